"""Word pairs that a project can lend to the aligner."""

from collections import Counter
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import lru_cache

import orjson
from django.db.models import QuerySet

from aligner_app.alignments.models import LearnedWords
from aligner_app.engine.lexicon.entries import Entry
from aligner_app.projects.models import Bitext

RELATED_BITEXTS = 10

_dictionary: Callable[[Bitext], Sequence[Entry]] | None = None


def store_learned(bitext: Bitext, entries: Sequence[Entry]) -> None:
    encoded = orjson.dumps([(entry.source, entry.target, int(entry.seen)) for entry in entries])
    LearnedWords.objects.get_or_create(bitext=bitext, defaults={"entries": encoded})


def own_entries(bitext: Bitext) -> Sequence[Entry]:
    return _pooled(tuple(_stored(Bitext.objects.filter(pk=bitext.pk))))


def related_entries(bitext: Bitext) -> Sequence[Entry]:
    """What the project's latest other bitexts in the same two languages have taught."""
    if "und" in (bitext.source.language, bitext.target.language):
        return ()
    others = Bitext.objects.filter(
        project=bitext.project_id,
        deleted_at=None,
        source__language=bitext.source.language,
        target__language=bitext.target.language,
    )
    return _pooled(tuple(_stored(others.exclude(pk=bitext.pk))[:RELATED_BITEXTS]))


def dictionary_entries(bitext: Bitext) -> Sequence[Entry]:
    """The project's dictionary for the bitext's languages."""
    return _dictionary(bitext) if _dictionary else ()


def use_dictionary(entries_for: Callable[[Bitext], Sequence[Entry]]) -> None:
    """For the app that keeps the dictionaries."""
    global _dictionary
    _dictionary = entries_for


def _stored(bitexts: QuerySet[Bitext]) -> QuerySet[Bitext, tuple[int, datetime]]:
    return bitexts.exclude(learned_words=None).order_by("-pk").values_list("pk", "created_at")


@lru_cache(maxsize=32)
def _pooled(bitexts: tuple[tuple[int, datetime], ...]) -> Sequence[Entry]:
    """Learned words never change, and the same object tells the aligner that its preparations hold."""
    counts: Counter[tuple[str, str]] = Counter()
    stored = LearnedWords.objects.filter(bitext__in=[pk for pk, _ in bitexts]).order_by("pk")
    for encoded in stored.values_list("entries", flat=True):
        for source, target, seen in orjson.loads(encoded):
            counts[source, target] += seen
    return tuple(Entry(source, target, seen) for (source, target), seen in counts.items())
