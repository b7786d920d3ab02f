"""The columns of a history. An app adds the foreign key to whatever it keeps the history of."""

from django.conf import settings
from django.db import models
from django.utils import timezone


class Revision(models.Model):
    """One stored change, by a person or by a job that they started."""

    class Status(models.TextChoices):
        DONE = "done"  # can be undone
        UNDONE = "undone"  # can be redone
        DROPPED = "dropped"  # undone, and then its user went another way
        FIXED = "fixed"  # no step of anyone's: the start, an undo, a change that came from elsewhere

    revision = models.PositiveIntegerField()
    key = models.CharField(max_length=64)
    client = models.CharField(max_length=64, blank=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    kind = models.CharField(max_length=40)  # a label for people; a client may choose it, so no rule reads it
    job_revision = models.PositiveIntegerField(null=True)  # on a job's result: the revision that it saw
    # Edits that are undone together share their first revision here, as do their undos and redos.
    step = models.PositiveIntegerField()
    status = models.CharField(max_length=10, choices=Status)

    class Meta:
        abstract = True


class Receipt(models.Model):
    """The outcome of a write that added no revision, kept so that its key always gets the same answer."""

    class Outcome(models.TextChoices):
        ACCEPTED = "accepted"
        REFUSED = "refused"
        STALE = "stale"

    key = models.CharField(max_length=64)
    digest = models.CharField(max_length=32)
    outcome = models.CharField(max_length=10, choices=Outcome)
    reason = models.TextField(blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.key}: {self.outcome}"
