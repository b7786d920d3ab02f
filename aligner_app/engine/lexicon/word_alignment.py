"""Learns a dictionary from sentence pairs: word-align both ways, intersect, count (Tiedemann 2008, 4.3)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import count

import numpy as np
from numpy.typing import NDArray

from ..bitext import Document, Link
from ..progress import Progress, no_progress, part_of
from ..text.tokens import is_unspaced, words
from .corpus import Corpus, CorpusBuilder
from .entries import Entry
from .thresholds import Thresholds
from .translation_model import best_partners

_MOST_WORDS = 200  # in one side of a pair; the work grows with the square, and such pairs teach little
_LONGEST_COMPOUND = 4  # characters that may join into one word


def linked_texts(source: Document, target: Document, links: Iterable[Link]) -> Iterator[tuple[str, str]]:
    """The two sides of each two-sided link."""
    for link in links:
        if link.is_two_sided:
            yield (
                " ".join(source.sentences[at].text for at in link.source),
                " ".join(target.sentences[at].text for at in link.target),
            )


def learn_dictionary(
    pairs: Iterable[tuple[str, str]], thresholds: Thresholds | None = None, progress: Progress = no_progress
) -> list[Entry]:
    """The word pairs that both directions align, the most frequent first. `pairs` is read once."""
    thresholds = thresholds or Thresholds()
    sources, targets = CorpusBuilder(), CorpusBuilder()
    for texts in pairs:
        source_words, target_words = map(words, texts)
        if 0 < len(source_words) <= _MOST_WORDS and 0 < len(target_words) <= _MOST_WORDS:
            sources.add(source_words)
            targets.add(target_words)
    source, target = sources.finished(), targets.finished()
    if not source.size:
        return []
    to_source = best_partners(source, target, part_of(progress, 0, 0.45))
    to_target = best_partners(target, source, part_of(progress, 0.45, 0.9))
    progress(0.9, "Counting word pairs")
    source_at = np.flatnonzero((to_target >= 0) & (to_source[to_target] == np.arange(len(to_target))))
    source_forms, source_names = _whole_words(source, source_at, to_target)
    target_forms, target_names = _whole_words(target, to_target[source_at], to_source)
    keys, counts = np.unique(source_forms * len(target_names) + target_forms, return_counts=True)
    often = counts >= thresholds.least_seen(source.size)
    seen: Counter[tuple[str, str]] = Counter()
    for key, times in zip(keys[often].tolist(), counts[often].tolist(), strict=True):
        pair = source_names[key // len(target_names)], target_names[key % len(target_names)]
        if all(map(thresholds.admits, pair)):
            seen[pair] += times
    progress(1.0, "Counting word pairs")
    return sorted((Entry(*pair, times) for pair, times in seen.items()), key=lambda e: (-e.seen, e))


def _whole_words(
    side: Corpus, linked: NDArray[np.integer], partners: NDArray[np.int32]
) -> tuple[NDArray[np.int64], list[str]]:
    """The word at each linked token, as a number in the returned list.

    Scripts without spaces come as single characters. Neighbours with one partner make a word.
    """
    tokens, names = side.tokens, side.names
    forms = tokens[linked].astype(np.int64)
    unspaced = np.array([is_unspaced(name) for name in names])[tokens]
    joined = unspaced[1:] & unspaced[:-1] & (partners[1:] == partners[:-1])
    if not joined.any():
        return forms, names
    starts = np.flatnonzero(np.concatenate([[True], ~joined, [True]]))
    run = np.searchsorted(starts, linked, side="right")
    first, stop = starts[run - 1], starts[run]
    numbers: defaultdict[str, int] = defaultdict(count(len(names)).__next__)
    for at in np.flatnonzero((stop - first > 1) & (stop - first <= _LONGEST_COMPOUND)):
        forms[at] = numbers["".join(names[token] for token in tokens[first[at] : stop[at]])]
    return forms, [*names, *numbers]
