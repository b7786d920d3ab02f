"""An assignment and a gold are alignments; these rows hold what goes with them."""

import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone

from aligner_app.alignments.models import Alignment
from aligner_app.jobs.models import Job
from aligner_app.projects.models import NAME_LENGTH, Bitext, Project


class Guidelines(models.Model):
    project = models.OneToOneField(Project, models.CASCADE, primary_key=True, related_name="guidelines")
    text = models.TextField(blank=True)
    revision = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"Guidelines of project {self.pk}"


class Sample(models.Model):
    """The parts to which work on a bitext is limited, and how they were drawn."""

    bitext = models.OneToOneField(Bitext, models.CASCADE, primary_key=True, related_name="sample")
    description = models.TextField()
    parts = models.JSONField()

    def __str__(self) -> str:
        return self.description


class Provenance(models.Model):
    """What a gold was made from. The decisions themselves are in its links."""

    gold = models.OneToOneField(Alignment, models.CASCADE, primary_key=True, related_name="provenance")
    sources = models.JSONField()  # each alignment's id and the revision that was read, in the order shown
    sample = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Provenance of gold {self.pk}"


class Comparison(models.Model):
    """Counts kept for the project's figures. They hold while both alignments stay at these revisions."""

    first = models.ForeignKey(Alignment, models.CASCADE, related_name="+", db_index=False)
    second = models.ForeignKey(Alignment, models.CASCADE, related_name="+")
    first_revision = models.PositiveIntegerField()
    second_revision = models.PositiveIntegerField()
    agreement = models.TextField()  # JSON: a list of counts, which comparisons.py reads
    scores = models.TextField()  # and another, with the first as the reference

    class Meta:
        constraints = [models.UniqueConstraint(fields=["first", "second"], name="one_comparison_a_pair")]

    def __str__(self) -> str:
        return f"{self.first_id} and {self.second_id}"


class Release(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="releases")
    name = models.CharField(max_length=NAME_LENGTH)
    note = models.TextField(blank=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    summary = models.JSONField(null=True)  # set once, together with the files
    bitexts = models.ManyToManyField(Bitext, related_name="+")  # only to tell who may see it

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_release_a_name")]

    def __str__(self) -> str:
        return self.name


def stored_name(file: "ReleaseFile", given: str) -> str:
    return f"releases/{uuid.uuid4().hex}"


class ReleaseFile(models.Model):
    release = models.ForeignKey(Release, models.CASCADE, related_name="files")
    format = models.CharField(max_length=40)
    name = models.TextField()
    size = models.PositiveBigIntegerField()
    sha256 = models.CharField(max_length=64)
    content = models.FileField(upload_to=stored_name)

    def __str__(self) -> str:
        return self.name
