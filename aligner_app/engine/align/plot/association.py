"""Lexical translation probabilities (section 2.1), as sparse matrices of source by target words."""

from collections.abc import Sequence

import numpy as np
from anyascii import anyascii
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.special import xlogy

from ...bitext import Link
from ...lexicon.cognates import cognates
from ...lexicon.corpus import Corpus

MUTUAL_INFORMATION, DICE, DICTIONARY = range(3)

_MOST_WORD_PAIRS = 8_000_000  # counted; the links of a longer text are sampled
_MOST_WORDS = 200  # in one side of a link
# The pairs come from the bitext itself, so one that met by chance would draw dots on a wrong alignment.
_LEAST_LIKELIHOOD_RATIO = 19.0
_LEAST_SHARE_OF_BEST = 0.5
_COGNATE_SIMILARITY = 0.75
_MOST_COGNATE_COMPARISONS = 4_000_000  # among the words that begin alike


def cognate_pairs(source: Corpus, target: Corpus) -> csr_array:
    """Words that begin alike and are spelled much alike in Latin letters, with their LCSR."""
    sources, targets = _by_beginning(source), _by_beginning(target)
    rows, columns, ratios = [], [], []
    for beginning, own in sources.items():
        others = targets.get(beginning, {})
        if len(own) * len(others) <= _MOST_COGNATE_COMPARISONS:
            for first, second, ratio in cognates(own, others, similarity=_COGNATE_SIMILARITY):
                rows.append(own[first])
                columns.append(others[second])
                ratios.append(ratio)
    return csr_array((ratios, (rows, columns)), shape=(len(source.names), len(target.names)), dtype=float)


def associated_pairs(source: Corpus, target: Corpus, links: Sequence[Link], measure: int) -> csr_array:
    """Dice or mutual information, scaled to at most 1, of the words that these links bring together."""
    links = [link for link in links if link.is_two_sided]
    sources = _words_in(source, [link.source for link in links])
    targets = _words_in(target, [link.target for link in links])
    source_sizes, target_sizes = np.diff(sources.indptr), np.diff(targets.indptr)
    usable = np.flatnonzero(np.maximum(source_sizes, target_sizes) <= _MOST_WORDS)
    pairs = int(source_sizes[usable].astype(np.int64) @ target_sizes[usable])
    usable = usable[:: pairs // _MOST_WORD_PAIRS + 1]
    sources, targets, total = sources[usable], targets[usable], len(usable)

    together = (sources.T @ targets).tocoo()
    repeated = together.data >= 2
    rows, columns, both = together.row[repeated], together.col[repeated], together.data[repeated]
    left, right = sources.sum(axis=0)[rows], targets.sum(axis=0)[columns]
    strength = _likelihood_ratio(both, left, right, total) * (both * total > left * right)
    kept = strength >= _LEAST_LIKELIHOOD_RATIO
    for words, size in zip((rows, columns), together.shape, strict=True):
        best = np.zeros(size)
        np.maximum.at(best, words, strength)
        kept &= strength >= _LEAST_SHARE_OF_BEST * best[words]
    both, left, right = both[kept], left[kept], right[kept]
    if measure == DICE:
        values = 2 * both / (left + right)
    else:
        values = np.log(both * total / (left * right)) / np.log(total / both)
    return csr_array((values, (rows[kept], columns[kept])), shape=together.shape)


def _by_beginning(corpus: Corpus) -> dict[str, dict[str, int]]:
    groups: dict[str, dict[str, int]] = {}
    for number, word in enumerate(corpus.names):
        if len(word) > 1 and word.isalpha():
            spelling = anyascii(word).lower()
            groups.setdefault(spelling[:2], {})[spelling] = number
    return groups


def _words_in(corpus: Corpus, groups: Sequence[tuple[int, ...]]) -> csr_array:
    """Groups of sentences by words, with a 1 where the word occurs."""
    shape = corpus.size, len(corpus.names)
    sentences = csr_array((np.ones(len(corpus.tokens)), corpus.tokens, corpus.starts), shape, copy=True)
    members = np.array([at for group in groups for at in group], np.int64)
    starts = np.cumsum([0, *map(len, groups)])
    return (
        csr_array((np.ones(len(members)), members, starts), (len(groups), corpus.size)) @ sentences
    ).sign()


def _likelihood_ratio(both: NDArray, left: NDArray, right: NDArray, total: int) -> NDArray[np.float64]:
    """Dunning's G² of each two-by-two table."""
    cells = both, left - both, right - both, total - left - right + both, total
    margins = left, total - left, right, total - right
    return 2 * np.subtract(sum(xlogy(n, n) for n in cells), sum(xlogy(n, n) for n in margins))
