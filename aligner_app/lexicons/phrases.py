"""Finds a word or phrase in texts of any script and case: roughly in the database, then exactly."""

import unicodedata
from collections import defaultdict
from functools import cache
from itertools import pairwise

from django.db import connection
from django.db.models import BooleanField, F, Func, Q, Value

from aligner_app.engine.errors import Refused
from aligner_app.engine.text.tokens import is_unspaced, word_spans

_GAP = " "
# The database sees only a phrase's beginning, which bounds its backtracking.
_MOST_CHARACTERS = 14
_MOST_WORDS = 3
_LETTER = "[a-zA-Zа-яА-Я]"  # beside a whole word there is surely none of these
_LAST_CASED = 0x1E943


class Phrase:
    """Whole words in a row. A `*` before or after them lets the word at that end go on."""

    def __init__(self, typed: str) -> None:
        typed = unicodedata.normalize("NFC", typed).strip()
        spans = word_spans(typed)
        if not spans:
            raise Refused("Search for a word: letters or digits.")
        self._words = [_fold(typed[start:end]) for start, end in spans]
        self._open_start, self._open_end = typed.startswith("*"), typed.endswith("*")
        gaps = ["" if end == start else _GAP for (_, end), (start, _) in pairwise(spans)]
        self.text = "".join(word + gap for word, gap in zip(self._words, [*gaps, ""], strict=True))

    def spans_in(self, text: str) -> list[tuple[int, int]]:
        spans, size = word_spans(text), len(self._words)
        words = [_fold(text[start:end]) for start, end in spans]
        found, at = [], 0
        while at + size <= len(words):
            if all(self._fits(place, words[at + place]) for place in range(size)):
                found.append((spans[at][0], spans[at + size - 1][1]))
                at += size
            else:
                at += 1
        return found

    def _fits(self, place: int, word: str) -> bool:
        wanted = self._words[place]
        more_before = self._open_start and place == 0
        more_after = self._open_end and place == len(self._words) - 1
        if more_before:
            return wanted in word if more_after else word.endswith(wanted)
        return word.startswith(wanted) if more_after else word == wanted

    def condition(self, column: str) -> Q:
        """Holds for the texts with the phrase, and for few others. The databases fold only ASCII's case."""
        beginning = _GAP.join(self.text.split(_GAP)[:_MOST_WORDS])[:_MOST_CHARACTERS].rstrip()
        places = _places(beginning, self.text)
        pattern = "".join(
            ".{0,6}" if letters == _GAP else f"[{letters}]{'?' * optional}" for letters, optional in places
        )
        if not (self._open_start or is_unspaced(self._words[0])):
            pattern = f"(?<!{_LETTER}){pattern}"
        if beginning == self.text and not (self._open_end or is_unspaced(self._words[-1])):
            pattern += f"(?!{_LETTER})"
        matches = Q(**{f"{column}__regex": pattern})
        if connection.vendor != "sqlite":
            return matches
        # SQLite calls Python for a regular expression. Its own GLOB is far quicker, given a first letter.
        rest = "".join("*" if optional or each == _GAP else f"[{each}]" for each, optional in places[1:])
        globs = (
            Func(Value(f"*{first}{rest}*"), F(column), function="glob", output_field=BooleanField())
            for first in places[0][0]
        )
        return Q(*globs, _connector=Q.OR) & matches


def _fold(word: str) -> str:
    """Turkish pairs its dotted and dotless i unlike other languages, so all count as one."""
    return word.casefold().replace("i\u0307", "i").replace("\u0131", "i")


def _places(beginning: str, whole: str) -> list[tuple[str, bool]]:
    """What may stand for each folded character, and whether nothing may, as for the second s of ß."""
    places, covered = [], 0
    for at, character in enumerate(beginning):
        folds = [whole[at : at + size] for size in (1, 2, 3) if whole[at : at + size] in _unfolded()]
        letters = {character}.union(*(_unfolded()[fold] for fold in folds))
        places.append(("".join(sorted(letters)), at < covered))
        covered = max(covered, at + max(map(len, folds), default=1))
    return places


@cache
def _unfolded() -> dict[str, set[str]]:
    letters = defaultdict(set)
    for letter in map(chr, range(_LAST_CASED + 1)):
        if (fold := _fold(letter)) != letter:
            letters[fold].add(letter)
    return dict(letters)
