"""Changes a project's dictionaries. People's decisions outrank imports, and imports outrank learning."""

import uuid
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from django.db import transaction

from aligner_app.common.database import insert_rows
from aligner_app.engine.errors import InputError
from aligner_app.engine.lexicon.entries import Entry
from aligner_app.lexicons.dictionaries import folded, tidied
from aligner_app.lexicons.languages import Languages
from aligner_app.lexicons.models import Dictionary, WordPair

State = WordPair.State
Words = tuple[str, str]

MAX_IMPORTED_ENTRIES = 500_000  # of one file; storing more would keep SQLite's other writers waiting

_COLUMNS = ("first_folded", "second_folded", "first", "second", "seen", "state")
_MOST_PARAMETERS = 900


class Merged(NamedTuple):
    added: int
    known: int
    rejected: int


def decide(languages: Languages, words: Words, state: str, replaces: Words | None = None) -> None:
    """Keeps or rejects a pair. A correction also rejects the pair that it replaces."""
    with _changing(languages) as dictionary:
        if replaces:
            _put(dictionary, _as_stored(languages, replaces), State.REJECTED)
        _put(dictionary, _as_stored(languages, words), state)


def import_entries(languages: Languages, entries: Sequence[Entry], name: str) -> Merged:
    if len(entries) > MAX_IMPORTED_ENTRIES:
        raise InputError(name, f"the file has more entries than the limit of {MAX_IMPORTED_ENTRIES:,}")
    incoming = _by_folded_words(languages, entries)
    with _changing(languages) as dictionary:
        return _merge(dictionary, incoming, State.IMPORTED)


def replace_learned(languages: Languages, entries: Iterable[Entry]) -> Merged:
    incoming = _by_folded_words(languages, entries)
    with _changing(languages) as dictionary:
        dictionary.pairs.filter(state=State.LEARNED).delete()
        return _merge(dictionary, incoming, State.LEARNED)


def clear(languages: Languages, state: str) -> None:
    with _changing(languages) as dictionary:
        dictionary.pairs.filter(state=state).delete()


@contextmanager
def _changing(languages: Languages) -> Iterator[Dictionary]:
    with transaction.atomic():
        dictionary, _ = Dictionary.objects.get_or_create(**languages.dictionary_fields)
        languages.dictionary().update(stamp=uuid.uuid4())  # which also locks it
        yield dictionary


def _as_stored(languages: Languages, words: Words) -> Words:
    source, target = map(tidied, words)
    return (target, source) if languages.flipped else (source, target)


def _put(dictionary: Dictionary, words: Words, state: str) -> None:
    first, second = words
    written = {"first": first, "second": second, "state": state}
    dictionary.pairs.update_or_create(
        first_folded=folded(first),
        second_folded=folded(second),
        defaults=written,
        create_defaults=written | {"seen": 0},
    )


def _by_folded_words(languages: Languages, entries: Iterable[Entry]) -> dict[Words, Entry]:
    """In the stored direction. Spellings that differ in case add up, under the first one."""
    found: dict[Words, Entry] = {}
    for entry in entries:
        first, second = _as_stored(languages, (entry.source, entry.target))
        key = first.casefold(), second.casefold()
        known = found.get(key)
        found[key] = (
            known._replace(seen=known.seen + entry.seen) if known else Entry(first, second, entry.seen)
        )
    return found


def _merge(dictionary: Dictionary, incoming: dict[Words, Entry], state: str) -> Merged:
    """Present pairs take the new count. Only a learned one also takes the new spelling and state."""
    rows = {key: (*key, *entry, str(state)) for key, entry in incoming.items()}
    replaced, rejected = [], 0
    for pk, *stored in dictionary.pairs.values_list("pk", *_COLUMNS):
        key, (first, second, seen, own_state) = (stored[0], stored[1]), stored[2:]
        if key not in rows:
            continue
        rejected += own_state == State.REJECTED
        if own_state != State.LEARNED:
            if seen == incoming[key].seen:
                del rows[key]
                continue
            rows[key] = (*key, first, second, incoming[key].seen, own_state)
        replaced.append(pk)
    for start in range(0, len(replaced), _MOST_PARAMETERS):
        WordPair.objects.filter(pk__in=replaced[start : start + _MOST_PARAMETERS]).delete()
    if rows:
        insert_rows(WordPair, ("dictionary_id", *_COLUMNS), ((dictionary.pk, *row) for row in rows.values()))
    added = len(rows) - len(replaced)
    return Merged(added, len(incoming) - added - rejected, rejected)
