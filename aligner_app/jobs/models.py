from django.conf import settings
from django.db import models
from django.utils import timezone

from aligner_app.projects.models import Project


class Queue(models.TextChoices):
    INTERACTIVE = "interactive"  # someone is watching the editor for it
    BATCH = "batch"


class State(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


ACTIVE = (State.QUEUED, State.RUNNING)


class Job(models.Model):
    """An app whose things have jobs adds its own foreign key to this model, as `alignments` does."""

    kind = models.CharField(max_length=40)
    title = models.TextField()
    project = models.ForeignKey(Project, models.CASCADE, related_name="jobs")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    key = models.CharField(max_length=64, blank=True)  # of the request, so that a retry starts no second job
    queue = models.CharField(max_length=20, choices=Queue, default=Queue.BATCH)
    arguments = models.JSONField(default=dict)
    result = models.JSONField(default=dict)

    state = models.CharField(max_length=20, choices=State, default=State.QUEUED)
    progress = models.FloatField(default=0)
    stage = models.TextField(blank=True)
    error = models.TextField(blank=True)
    attempt = models.PositiveIntegerField(default=0)  # only the worker with the latest may finish the job
    losses = models.PositiveIntegerField(default=0)  # how often its worker or its storage failed it

    created_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(default=timezone.now)
    heartbeat_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        indexes = [models.Index(fields=["state", "queue"]), models.Index(fields=["queue", "sent_at"])]

    def __str__(self) -> str:
        return self.title
