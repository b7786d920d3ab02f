"""Reads a project's dictionaries, in either direction."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.db.models import Case, Count, F, Q, QuerySet, When

from aligner_app.engine.lexicon.entries import Entry
from aligner_app.lexicons.languages import Languages, bitext_counts, languages_of
from aligner_app.lexicons.models import Dictionary, WordPair
from aligner_app.projects.models import Bitext

State = WordPair.State


def tidied(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def folded(text: str) -> str:
    """Spellings that differ only in case are one word."""
    return tidied(text).casefold()


def entries_for(bitext: Bitext) -> Sequence[Entry]:
    return entries_in_use(languages_of(bitext))


def entries_in_use(languages: Languages) -> Sequence[Entry]:
    """All but the rejected ones. While nothing changes, this is one small query and the same object."""
    found = languages.dictionary().values_list("pk", "stamp").first()
    return _loaded(*found, languages.flipped) if found else ()


@lru_cache(maxsize=8)
def _loaded(dictionary_id: int, stamp: UUID, flipped: bool) -> Sequence[Entry]:
    rows = WordPair.objects.filter(dictionary=dictionary_id).exclude(state=State.REJECTED)
    entries = (Entry(a, b, max(seen, 1)) for a, b, seen in rows.values_list(*_columns(flipped), "seen"))
    return tuple(sorted(entries, key=lambda entry: (-entry.seen, entry)))


def _columns(flipped: bool) -> tuple[str, str]:
    return ("second", "first") if flipped else ("first", "second")


def looked_up(languages: Languages, search: str = "", state: str = "") -> QuerySet[WordPair, Any]:
    """Entries that hold the text on either side: the word itself first, then those that begin with it."""
    source, target = _columns(languages.flipped)
    rows = WordPair.objects.filter(dictionary__in=languages.dictionary())
    if state:
        rows = rows.filter(state=state)
    order: list[Any] = ["-seen", f"{source}_folded", f"{target}_folded"]
    if word := folded(search).strip("*"):
        rows = rows.filter(_on_either_side("contains", word))
        same, begins = _on_either_side("exact", word), _on_either_side("startswith", word)
        order.insert(0, Case(When(same, then=0), When(begins, then=1), default=2))
    return rows.order_by(*order).values("seen", "state", source=F(source), target=F(target))


def _on_either_side(lookup: str, word: str) -> Q:
    return Q(**{f"first_folded__{lookup}": word}) | Q(**{f"second_folded__{lookup}": word})


def summaries(project_id: int) -> list[dict[str, Any]]:
    """For each pair of languages that has a bitext or an entry, how many it has."""
    bitexts = bitext_counts(project_id)
    entries: dict[Languages, dict[str, int]] = {languages: {} for languages in bitexts}
    counted = (
        Dictionary.objects.filter(project=project_id, pairs__isnull=False)
        .values_list("first_language", "second_language", "pairs__state")
        .annotate(count=Count("pk"))
        .order_by("first_language", "second_language")
    )
    for first, second, state, count in counted:
        backward = Languages(project_id, second, first)
        languages = backward if backward in bitexts else Languages(project_id, first, second)
        entries.setdefault(languages, {})[state] = count
    return [
        {
            "source_language": languages.source,
            "target_language": languages.target,
            "bitexts": bitexts.get(languages, 0),
            "entries": dict.fromkeys(State.values, 0) | counts,
        }
        for languages, counts in entries.items()
    ]
