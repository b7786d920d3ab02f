import uuid

from django.db import models
from django.utils import timezone

from aligner_app.projects.models import Project


class Dictionary(models.Model):
    """One serves both directions of a pair of languages, which it holds in alphabetical order."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="dictionaries")
    first_language = models.CharField(max_length=40)
    second_language = models.CharField(max_length=40)
    # New at every change. A counter could repeat itself after a backup is restored.
    stamp = models.UUIDField(default=uuid.uuid4)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["project", "first_language", "second_language"], name="one_dictionary_a_pair"
            )
        ]

    def __str__(self) -> str:
        return f"{self.first_language}-{self.second_language}"


class WordPair(models.Model):
    class State(models.TextChoices):
        LEARNED = "learned"  # the next learning replaces it
        IMPORTED = "imported"
        KEPT = "kept"  # added, corrected or approved by a person
        REJECTED = "rejected"  # stays, so that neither learning nor an import brings it back

    dictionary = models.ForeignKey(Dictionary, models.CASCADE, related_name="pairs", db_index=False)
    first = models.TextField()
    second = models.TextField()
    first_folded = models.TextField()
    second_folded = models.TextField()
    seen = models.PositiveBigIntegerField()
    state = models.CharField(max_length=10, choices=State)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["dictionary", "first_folded", "second_folded"], name="one_entry_a_word_pair"
            )
        ]

    def __str__(self) -> str:
        return f"{self.first}: {self.second}"


class StoredMap(models.Model):
    """It learns from its alignment's links, so it is that alignment's own, and hidden with it."""

    alignment = models.OneToOneField(
        "alignments.Alignment", models.CASCADE, primary_key=True, related_name="stored_map"
    )
    source_revision = models.PositiveIntegerField()
    target_revision = models.PositiveIntegerField()
    settings = models.JSONField()
    computed_at = models.DateTimeField(default=timezone.now)
    findings = models.BinaryField()  # JSON, as the API shows it
    picture = models.BinaryField()  # BitextMap.to_bytes

    def __str__(self) -> str:
        return f"Map of alignment {self.pk}"
