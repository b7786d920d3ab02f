from django.conf import settings
from django.db import models
from django.utils import timezone

from aligner_app.common.models import Receipt, Revision
from aligner_app.engine.align.methods import DEFAULT_METHOD
from aligner_app.jobs.models import Job
from aligner_app.projects.models import NAME_LENGTH, Bitext


class OutsideBin(models.Manager["Alignment"]):
    def get_queryset(self) -> models.QuerySet["Alignment"]:
        return super().get_queryset().filter(deleted_at=None)


class Alignment(models.Model):
    class Kind(models.TextChoices):
        MAIN = "main"  # made with the bitext, and open to all its annotators
        ANNOTATOR = "annotator"
        GOLD = "gold"
        MACHINE = "machine"
        IMPORTED = "imported"

    bitext = models.ForeignKey(Bitext, models.CASCADE, related_name="alignments")
    name = models.CharField(max_length=NAME_LENGTH)
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.MAIN)
    revision = models.PositiveIntegerField(default=0)  # 0 until it has links
    created_at = models.DateTimeField(default=timezone.now)
    deleted_at = models.DateTimeField(null=True)

    # An alignment with an annotator is an assignment. A withdrawn one keeps its kind, and has none.
    annotator = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="assignments"
    )
    finished_at = models.DateTimeField(null=True)  # an assignment was submitted, or a gold completed
    reopened = models.BooleanField(default=False)  # so its annotator may have seen the others' work
    unaided = models.BooleanField(default=False)  # no aligner may change it
    parts = models.JSONField(null=True)  # the sample that the work is limited to; see parts.py
    part_counts = models.JSONField(null=True)  # a revision, and its links and confirmed links in the parts

    # How it was last aligned as a whole, which is how corrections realign it.
    method = models.CharField(max_length=40, default=DEFAULT_METHOD)
    settings = models.JSONField(default=dict)
    embeddings = models.TextField(blank=True)
    time_map = models.JSONField(null=True)
    warnings = models.JSONField(default=list)

    link_count = models.PositiveIntegerField(default=0)
    confirmed_count = models.PositiveIntegerField(default=0)
    # No link's side was ever wider, in keys. It bounds the index search for a sentence's link.
    reach = models.BigIntegerField(default=0)

    objects = OutsideBin()
    with_binned = models.Manager["Alignment"]()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["bitext", "annotator"], name="one_assignment_an_annotator"),
            models.UniqueConstraint(
                fields=["bitext"], condition=models.Q(kind="gold", deleted_at=None), name="one_gold"
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def ready(self) -> bool:
        return self.revision > 0

    @property
    def closed(self) -> bool:
        """Submitted or withdrawn: it changes only to follow its sentences."""
        return self.kind == self.Kind.ANNOTATOR and bool(self.finished_at or not self.annotator_id)


Job.add_to_class("alignment", models.ForeignKey(Alignment, models.CASCADE, null=True, related_name="jobs"))


class Link(models.Model):
    alignment = models.ForeignKey(Alignment, models.CASCADE, related_name="links", db_index=False)
    source = models.TextField()  # rising sentence keys, joined by commas
    target = models.TextField()
    source_first = models.BigIntegerField(null=True)
    source_last = models.BigIntegerField(null=True)
    target_first = models.BigIntegerField(null=True)
    target_last = models.BigIntegerField(null=True)
    confidence = models.FloatField(null=True)
    confirmed = models.BooleanField()
    confirmed_by = models.TextField()  # a name, since an imported link's annotator has no account
    extra = models.TextField()  # JSON, or empty

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["alignment", "source_first"], name="one_link_a_source"),
            models.UniqueConstraint(fields=["alignment", "target_first"], name="one_link_a_target"),
        ]

    def __str__(self) -> str:
        return f"[{self.source}]:[{self.target}]"


class Anchor(models.Model):
    alignment = models.ForeignKey(Alignment, models.CASCADE, related_name="anchors", db_index=False)
    source = models.BigIntegerField()
    target = models.BigIntegerField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["alignment", "source"], name="one_anchor_a_source")]

    def __str__(self) -> str:
        return f"{self.source}:{self.target}"


class Edit(Revision):
    """One revision. Replaying an alignment's changes from nothing gives its links and anchors."""

    alignment = models.ForeignKey(Alignment, models.CASCADE, related_name="edits", db_index=False)
    follows = models.BooleanField(default=False)  # it only follows a sentence edit of another alignment
    summary = models.TextField()
    place = models.JSONField(null=True)
    size = models.PositiveIntegerField()  # of `change`, in bytes
    change = models.BinaryField()  # JSON

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["alignment", "revision"], name="one_edit_a_revision"),
            models.UniqueConstraint(fields=["alignment", "key"], name="one_edit_a_key"),
        ]
        indexes = [models.Index(fields=["alignment", "user", "status", "step"])]

    def __str__(self) -> str:
        return f"{self.revision}: {self.summary}"


class EditReceipt(Receipt):
    alignment = models.ForeignKey(Alignment, models.CASCADE, related_name="+", db_index=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["alignment", "key", "digest"], name="one_edit_receipt")
        ]


class Mark(models.Model):
    """A bookmark or comment. It hangs on a sentence, so it outlives every realignment."""

    class Kind(models.TextChoices):
        BOOKMARK = "bookmark"
        COMMENT = "comment"

    alignment = models.ForeignKey(Alignment, models.CASCADE, related_name="marks")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    kind = models.CharField(max_length=10, choices=Kind)
    side = models.CharField(max_length=6, choices=[("source", "source"), ("target", "target")])
    sentence = models.BigIntegerField()
    text = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"{self.kind} {self.text}"


class Audit(models.Model):
    """A person reads a random sample of the unchecked links. The record outlives its alignment."""

    class State(models.TextChoices):
        OPEN = "open"
        FINISHED = "finished"
        ABANDONED = "abandoned"

    bitext = models.ForeignKey(Bitext, models.CASCADE, related_name="audits")
    alignment = models.ForeignKey(Alignment, models.SET_NULL, null=True, related_name="audits")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    started_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)

    wanted_bound = models.FloatField()
    seed = models.PositiveIntegerField()
    unchecked = models.PositiveIntegerField()
    covered = models.BinaryField()  # JSON: the sides of the links that were unchecked
    drawn = models.JSONField()  # and of those to read

    # Set when it ends.
    read = models.PositiveIntegerField(default=0)
    wrong_links = models.JSONField(default=list)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["alignment"], condition=models.Q(state="open"), name="one_open_audit"
            )
        ]

    def __str__(self) -> str:
        return f"Audit {self.pk}"


class LearnedWords(models.Model):
    """Word pairs from a bitext's first machine alignment, so they carry nobody's decisions."""

    bitext = models.OneToOneField(Bitext, models.CASCADE, primary_key=True, related_name="learned_words")
    entries = models.BinaryField()  # JSON

    def __str__(self) -> str:
        return f"Words of bitext {self.pk}"
