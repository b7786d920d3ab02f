import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone

from aligner_app.alignments.models import Alignment
from aligner_app.jobs.models import Job
from aligner_app.projects.models import NAME_LENGTH, Project

STORAGE_FOLDER = "transfer"


class Import(models.Model):
    """Files that one user dropped together. Nothing of them is in a project until it is started."""

    class State(models.TextChoices):
        SORTING = "sorting"  # it has files that are not paired yet
        DRAFT = "draft"
        STARTED = "started"

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="imports")
    folder = models.UUIDField(default=uuid.uuid4)  # of its files in the storage
    name = models.CharField(max_length=NAME_LENGTH)
    state = models.CharField(max_length=10, choices=State, default=State.SORTING)
    version = models.PositiveIntegerField(default=0)  # counts the changes that call for sorting again
    source_language = models.CharField(max_length=40, blank=True)
    languages = models.JSONField(default=list)  # those of the pairs that sorting found
    in_given_order = models.BooleanField(default=False)  # of two files, the first is the source
    recipe = models.JSONField(default=dict)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")  # sorts it, or reads it
    touched_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class StagedFile(models.Model):
    batch = models.ForeignKey(Import, models.CASCADE, related_name="files")
    name = models.TextField()  # a relative path, unique in the import; never a path in the storage
    content = models.FileField(max_length=200, blank=True)  # empty once it is imported
    size = models.PositiveBigIntegerField()
    may_be_archive = models.BooleanField(default=False)
    language = models.CharField(max_length=40, blank=True)  # by which it was paired
    options = models.JSONField(default=dict)  # the user's corrections: fields of ReadOptions
    reason = models.TextField(blank=True)  # why it is in no item

    def __str__(self) -> str:
        return self.name


class Item(models.Model):
    """A pair of documents to align, or an alignment file with the files that it needs."""

    class State(models.TextChoices):
        PROPOSED = "proposed"
        WAITING = "waiting"
        STORED = "stored"
        FAILED = "failed"

    batch = models.ForeignKey(Import, models.CASCADE, related_name="items")
    name = models.CharField(max_length=NAME_LENGTH, blank=True)  # blank: as the alignment file has it
    format = models.CharField(max_length=20, blank=True)  # of the alignment; blank for a pair
    excerpt = models.FileField(max_length=200, blank=True)  # its share of a corpus's alignment file
    swapped = models.BooleanField(default=False)  # an alignment's sides; a pair's parts change places
    languages = models.JSONField(default=list)  # corrections for an alignment's sides, in the file's order
    corrected = models.BooleanField(default=False)  # by the user, so sorting again leaves it alone

    state = models.CharField(max_length=10, choices=State, default=State.PROPOSED)
    tries = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)
    notes = models.JSONField(default=list)
    alignment = models.ForeignKey(Alignment, models.SET_NULL, null=True, related_name="+")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")  # aligns it

    def __str__(self) -> str:
        return self.name

    def files(self) -> list[StagedFile]:
        """A pair's source and target; an alignment's own file first."""
        return [part.file for part in self.parts.all()]


class Part(models.Model):
    item = models.ForeignKey(Item, models.CASCADE, related_name="parts")
    file = models.ForeignKey(StagedFile, models.CASCADE, related_name="parts")
    position = models.IntegerField()

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return f"File {self.file_id} of item {self.item_id}"


def item_files() -> models.Prefetch:
    """For `prefetch_related`. The lookup "parts__file" makes an OR for each file, too many for SQLite."""
    return models.Prefetch("parts", Part.objects.select_related("file"))


class Export(models.Model):
    """A file that is made for one user, to be fetched later or mailed."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    project = models.ForeignKey(Project, models.CASCADE, related_name="exports")
    alignment = models.ForeignKey(Alignment, models.CASCADE, null=True, related_name="+")  # else the project
    folder = models.UUIDField(default=uuid.uuid4)
    choices = models.JSONField()
    by_mail = models.BooleanField(default=False)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    name = models.TextField(blank=True)  # of the file, once it is made
    content = models.FileField(max_length=200, blank=True)
    size = models.PositiveBigIntegerField(default=0)
    notes = models.JSONField(default=list)
    included = models.JSONField(default=list)  # alignment ids, checked again when it is fetched

    def __str__(self) -> str:
        return self.name
