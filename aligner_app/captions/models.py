from django.db import models
from django.utils import timezone

from aligner_app.common.models import Receipt, Revision
from aligner_app.jobs.models import Job
from aligner_app.projects.models import NAME_LENGTH, Project


class Track(models.Model):
    """The captions of one recording."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="caption_tracks")
    name = models.CharField(max_length=NAME_LENGTH)
    language = models.CharField(max_length=40)
    caption_count = models.PositiveIntegerField()
    notes = models.JSONField(default=list)
    created_at = models.DateTimeField(default=timezone.now)

    # As uploaded. A track has a recording, another recogniser's transcript, or both.
    text = models.FileField()
    media = models.FileField(blank=True)
    media_name = models.TextField(blank=True)
    sound_track = models.PositiveIntegerField(null=True)
    transcript = models.FileField(blank=True)
    transcript_name = models.TextField(blank=True)

    # What the first job makes of them.
    recognition = models.FileField(blank=True)
    sound = models.FileField(blank=True)
    peaks = models.FileField(blank=True)
    duration = models.FloatField(default=0)

    revision = models.PositiveIntegerField(default=0)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")  # the latest

    def __str__(self) -> str:
        return self.name

    @property
    def ready(self) -> bool:
        return self.revision > 0

    @property
    def has_sound(self) -> bool:
        return bool(self.sound)


class Caption(models.Model):
    track = models.ForeignKey(Track, models.CASCADE, related_name="captions", db_index=False)
    position = models.PositiveIntegerField()
    text = models.TextField()
    start = models.FloatField(default=0)
    end = models.FloatField(default=0)
    confidence = models.FloatField(default=0)
    unspoken = models.BooleanField(default=False)
    pinned = models.BooleanField(default=False)
    given = models.JSONField(null=True)  # its start and end in the uploaded subtitles
    revision = models.PositiveIntegerField(default=0)  # of the track, when this caption last changed

    class Meta:
        constraints = [models.UniqueConstraint(fields=["track", "position"], name="one_caption_a_position")]

    def __str__(self) -> str:
        return self.text


class Step(Revision):
    """One change to a track."""

    class Kind(models.TextChoices):
        EDIT = "edit"
        RETIME = "retime"
        UNDO = "undo"
        REDO = "redo"

    track = models.ForeignKey(Track, models.CASCADE, related_name="steps", db_index=False)
    changes = models.JSONField()  # by position, the caption's state before and after

    class Meta:
        constraints = [models.UniqueConstraint(fields=["track", "key"], name="one_caption_step_a_key")]
        indexes = [models.Index(fields=["track", "revision"])]

    def __str__(self) -> str:
        return f"{self.kind} at revision {self.revision}"


class StepReceipt(Receipt):
    track = models.ForeignKey(Track, models.CASCADE, related_name="+", db_index=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["track", "key", "digest"], name="one_caption_receipt")]
