"""Pairs of languages, by which a project's dictionaries go."""

from typing import Any, NamedTuple

from django.db.models import Q, QuerySet

from aligner_app.engine.errors import Refused
from aligner_app.lexicons.models import Dictionary
from aligner_app.projects.models import Bitext, Document


class Languages(NamedTuple):
    """A project's pair of languages, in the direction in which someone looks at it."""

    project_id: int
    source: str
    target: str

    @property
    def flipped(self) -> bool:
        """Whether the dictionary holds them the other way round."""
        return self.source > self.target

    @property
    def dictionary_fields(self) -> dict[str, Any]:
        first, second = sorted((self.source, self.target))
        return {"project_id": self.project_id, "first_language": first, "second_language": second}

    def dictionary(self) -> QuerySet[Dictionary]:
        return Dictionary.objects.filter(**self.dictionary_fields)

    def bitexts(self) -> QuerySet[Bitext]:
        """Those of either direction."""
        forward = Q(source__language=self.source, target__language=self.target)
        backward = Q(source__language=self.target, target__language=self.source)
        return Bitext.objects.filter(forward | backward, project=self.project_id, deleted_at=None)


def languages_of(bitext: Bitext) -> Languages:
    return Languages(bitext.project_id, bitext.source.language, bitext.target.language)


def languages_named(project_id: int, source: str, target: str) -> Languages:
    """Also takes other names of a language, such as "deu" or "German"."""
    from aligner_app.engine.text.language import language_code

    documents = Document.objects.filter(project=project_id)
    in_use = {"und", *documents.values_list("language", flat=True).distinct()}

    def code(name: str) -> str:
        if found := name if name in in_use else language_code(name):
            return found
        raise Refused(f"{name} is not a known language. Give its code, such as en or de.")

    return Languages(project_id, code(source), code(target))


def bitext_counts(project_id: int) -> dict[Languages, int]:
    """Each pair of languages once, in the direction of its oldest bitext."""
    counts: dict[Languages, int] = {}
    bitexts = Bitext.objects.filter(project=project_id, deleted_at=None).order_by("pk")
    for source, target in bitexts.values_list("source__language", "target__language"):
        backward = Languages(project_id, target, source)
        languages = backward if backward in counts else Languages(project_id, source, target)
        counts[languages] = counts.get(languages, 0) + 1
    return counts
