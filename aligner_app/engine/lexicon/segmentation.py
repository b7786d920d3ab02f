"""Finds from a document alone where its words begin, in languages that do not show it by spaces."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import regex

_SAMPLE = 2000  # word types
_LEAST_REST = 3  # letters that follow a prefix
# Shares of the word types that are a prefix followed by another word. Arabic reaches 0.06, French 0.01.
_CLITIC_LANGUAGE = 0.025
_CLITIC = 0.007

# A character of these scripts is a sound, and too common to mean anything. A Chinese one is a morpheme.
LETTER = regex.compile(r"[\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]")
_ROUNDS = 6
_ABOVE_CHANCE = 1.5
_WEAKEST = 0.05
_LEAST_PAIRS = 3
_LONGEST_WORD = 9


def attached_prefixes(words: Sequence[str]) -> list[str]:
    """Articles, conjunctions and prepositions that are written onto the next word, the longest first."""
    known = set(words)
    sample = words[:: len(words) // _SAMPLE + 1]
    counts = Counter(
        word[:cut]
        for word in sample
        for cut in range(1, min(4, len(word) - _LEAST_REST + 1))
        if word[cut:] in known and word.isalpha()
    )
    if max(counts.values(), default=0) < max(8, _CLITIC_LANGUAGE * len(sample)):
        return []
    common = [prefix for prefix, count in counts.items() if count >= max(4, _CLITIC * len(sample))]
    return sorted(common, key=len, reverse=True)


def without_prefixes(word: str, prefixes: Sequence[str], known: set[str]) -> str:
    """A single letter may belong to the word, so it goes only where the rest is a word too."""
    for _ in range(2):
        for prefix in prefixes:
            rest = word.removeprefix(prefix)
            if _LEAST_REST <= len(rest) < len(word) and (len(prefix) > 1 or rest in known):
                word = rest
                break
    return word


def with_letters_joined(pieces: list[list[str]]) -> list[list[str]]:
    """Joins the letters of scripts without spaces into the runs that recur, as byte-pair encoding does."""
    chosen = [at for at, piece in enumerate(pieces) if len(piece) > 1 and LETTER.match(piece[1])]
    for done in range(_ROUNDS):
        units = Counter(unit for at in chosen for unit in pieces[at])
        joinable = {unit for unit in units if LETTER.match(unit)}
        total = units.total()
        strengths = {}
        for (one, other), count in Counter(pair for at in chosen for pair in pairwise(pieces[at])).items():
            if count >= _LEAST_PAIRS and len(one + other) <= _LONGEST_WORD and {one, other} <= joinable:
                product = units[one] * units[other]
                strength = count / product**0.5
                if count * total > _ABOVE_CHANCE * product and strength > _WEAKEST * (2 - done / _ROUNDS):
                    strengths[one, other] = strength
        for at in chosen:
            pieces[at] = _joined(pieces[at], strengths)
    return pieces


def _joined(units: list[str], strengths: dict[tuple[str, str], float]) -> list[str]:
    """Each pair that is stronger than the pairs beside it becomes one unit."""
    bonds = [0.0, *(strengths.get(pair, 0.0) for pair in pairwise(units)), 0.0]
    joined = units[:1]
    for at in range(1, len(units)):
        if bonds[at - 1] < bonds[at] >= bonds[at + 1]:
            joined[-1] += units[at]
        else:
            joined.append(units[at])
    return joined
