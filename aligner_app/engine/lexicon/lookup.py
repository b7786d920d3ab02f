"""Finds a dictionary's entries in tokenized text."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product

import numpy as np
from scipy.sparse import csr_array

from ..text.tokens import is_unspaced, words
from .cognates import word_places
from .corpus import Corpus
from .entries import Entry
from .thresholds import Thresholds

_LONGEST_PHRASE = 8  # tokens


def known_pairs(source: Corpus, target: Corpus, entries: Iterable[Entry]) -> csr_array:
    """Source words by target words, with a 1 where they are spelled the same or make an entry.

    Each character of an unspaced word stands for the word. Other phrases are left out.
    """
    rows, columns = source.numbers(), target.numbers()
    pairs = {(word, word) for word in rows if word in columns}
    for entry in entries:
        sides = words(entry.source), words(entry.target)
        if all(len(side) == 1 or all(map(is_unspaced, side)) for side in sides):
            pairs.update(pair for pair in product(*sides) if pair[0] in rows and pair[1] in columns)
    cells = np.array(sorted((rows[a], columns[b]) for a, b in pairs), np.int64).reshape(-1, 2)
    return csr_array((np.ones(len(cells)), tuple(cells.T)), shape=(len(rows), len(columns)))


class Translations:
    """The entries, phrases too, that are long enough to mark a place in a text."""

    def __init__(self, entries: Iterable[Entry], letters: int) -> None:
        thresholds = Thresholds(letters, alphabetic=False)
        self._targets: dict[str, set[str]] = {}
        for entry in entries:
            if thresholds.admits(entry.source) and thresholds.admits(entry.target):
                source, target = " ".join(words(entry.source)), " ".join(words(entry.target))
                self._targets.setdefault(source, set()).add(target)

    def sentences_sharing(
        self, sources: Sequence[str], targets: Sequence[str]
    ) -> Iterator[tuple[int, int, str]]:
        """Each pair of sentences that holds both sides of an entry, with its source side."""
        target_places = word_places(map(_phrases, targets))
        for source, rows in word_places(map(_phrases, sources)).items():
            for target in self._targets.get(source, ()):
                for i, j in product(rows, target_places.get(target, ())):
                    yield i, j, source


def _phrases(text: str) -> Iterator[str]:
    tokens = words(text)
    for start in range(len(tokens)):
        for stop in range(start + 1, min(start + _LONGEST_PHRASE, len(tokens)) + 1):
            yield " ".join(tokens[start:stop])
