from django.conf import settings
from django.db import models
from django.utils import timezone

NAME_LENGTH = 200


class Project(models.Model):
    name = models.CharField(max_length=NAME_LENGTH)
    created_at = models.DateTimeField(default=timezone.now)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    """Each may do all that the next may."""

    OWNER = "owner"
    ANNOTATOR = "annotator"
    VIEWER = "viewer"


class Membership(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role_a_project")]

    def __str__(self) -> str:
        return f"{self.user} is {self.role} of {self.project}"


class Document(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="documents")
    name = models.TextField()
    language = models.CharField(max_length=40)
    encoding = models.CharField(max_length=40)
    format = models.CharField(max_length=40)
    timed = models.BooleanField()
    sentence_count = models.PositiveIntegerField()
    character_count = models.PositiveBigIntegerField()  # as imported; it gives the usual length ratio
    notes = models.JSONField(default=list)
    revision = models.PositiveIntegerField(default=0)  # counts changes to its sentences
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name


class Original(models.Model):
    """The bulky part of a document, which never changes."""

    document = models.OneToOneField(Document, models.CASCADE, primary_key=True, related_name="original")
    data = models.BinaryField()  # the uploaded bytes
    details = models.BinaryField()  # JSON: the cues, and what the format needs for an unchanged export

    def __str__(self) -> str:
        return f"Original of document {self.pk}"


class Sentence(models.Model):
    class State(models.TextChoices):
        PRESENT = "present"
        ASIDE = "aside"
        MERGED = "merged"  # into its neighbour; the row stays, so that its key is never used again

    document = models.ForeignKey(Document, models.CASCADE, related_name="sentences", db_index=False)
    # Both its identity and its place. Keys are spaced apart, so a split moves no other sentence.
    key = models.BigIntegerField()
    state = models.CharField(max_length=10, choices=State)
    label = models.TextField()  # its id in exports
    text = models.TextField()
    original = models.TextField(blank=True)  # the imported text, once it differs
    paragraph = models.IntegerField()
    start = models.FloatField(null=True)
    end = models.FloatField(null=True)
    aside_kind = models.CharField(max_length=20, blank=True)
    details = models.TextField()  # JSON: the engine's other fields, which no query needs

    class Meta:
        constraints = [models.UniqueConstraint(fields=["document", "key"], name="one_sentence_a_key")]

    def __str__(self) -> str:
        return self.text


class Bitext(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="bitexts")
    name = models.CharField(max_length=NAME_LENGTH)
    source = models.ForeignKey(Document, models.RESTRICT, related_name="bitexts_as_source")
    target = models.ForeignKey(Document, models.RESTRICT, related_name="bitexts_as_target")
    frozen = models.BooleanField(default=False)  # its sentences may not be changed
    created_at = models.DateTimeField(default=timezone.now)
    deleted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name
