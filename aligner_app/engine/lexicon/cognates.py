"""Words that are spelled alike, by the longest common subsequence ratio (LCSR)."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product

import numpy as np
from rapidfuzz.distance import LCSseq
from rapidfuzz.process import cdist

from ..text.tokens import words

_CELLS_AT_ONCE = 4_000_000


def cognates(
    source_words: Iterable[str], target_words: Iterable[str], letters: int = 5, similarity: float = 0.6
) -> Iterator[tuple[str, str, float]]:
    """Each pair of words that are long enough and alike enough, with its LCSR."""
    sources = sorted({word for word in source_words if len(word) >= letters})
    targets = sorted({word for word in target_words if len(word) >= letters})
    step = _CELLS_AT_ONCE // (len(targets) + 1) + 1
    for start in range(0, len(sources) if targets else 0, step):
        ratios = cdist(sources[start : start + step], targets, scorer=LCSseq.normalized_similarity)
        # The margin keeps 3 letters of 5 at 0.6 in spite of rounding.
        for row, column in np.argwhere(ratios >= similarity - 1e-6).tolist():
            yield sources[start + row], targets[column], float(ratios[row, column])


def sentences_with_cognates(
    sources: Sequence[str], targets: Sequence[str], letters: int = 5, similarity: float = 0.6
) -> Iterator[tuple[int, int, str]]:
    """Each pair of sentences that holds cognates, with the source's word."""
    source_places, target_places = word_places(map(words, sources)), word_places(map(words, targets))
    for source, target, _ in cognates(source_places, target_places, letters, similarity):
        for i, j in product(source_places[source], target_places[target]):
            yield i, j, source


def word_places(sentences: Iterable[Iterable[str]], first: int = 0) -> dict[str, list[int]]:
    """The sentences that hold each word, counted from `first`."""
    places: dict[str, list[int]] = {}
    for position, sentence in enumerate(sentences, first):
        for word in dict.fromkeys(sentence):
            places.setdefault(word, []).append(position)
    return places
