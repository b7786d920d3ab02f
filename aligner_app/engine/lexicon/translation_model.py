"""IBM Model 2 in one direction, with fast_align's fixed preference for the diagonal (Dyer et al. 2013).

The passes go word by word through all of a word's occurrences, so the only row of the translation
table that is ever dense is the current word's. That keeps memory close to the corpus's own size.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..kernels import kernel
from ..progress import Progress
from .corpus import Corpus

_ROUNDS = 5
_ROUNDS_IF_LARGE, _LARGE = 3, 2_000_000  # tokens; beyond, time matters more than the last rounds
_TENSION = 4.0  # how sharply the diagonal is preferred; fast_align's starting value
_NO_PARTNER = 0.08  # the chance that a word translates nothing, as in fast_align
_MEAN_PREFERENCE = 0.38  # of exp(-tension * distance) over a sentence, to make it a distribution
_LEAST_KEPT = 5e-4  # smaller probabilities leave the table
_FLOOR = 1e-7
_SMOOTHING = 2.0  # added to each word's count, so that rare words do not attract everything


class _Index(NamedTuple):
    """Where the given side's words occur, and what each is set against."""

    word_starts: NDArray[np.int64]
    occurrences: NDArray[np.int32]  # positions of the given side's tokens, by word
    sentence_of: NDArray[np.int32]
    given_starts: NDArray[np.int64]
    given_slant: NDArray[np.float32]
    tokens: NDArray[np.int32]  # from here on, of the side that is explained
    starts: NDArray[np.int64]
    slant: NDArray[np.float32]
    vocabulary: int


class _Table(NamedTuple):
    """P(explained word | given word) as CSR arrays, and the probability of all pairs not in them."""

    starts: NDArray[np.int64]
    words: NDArray[np.int32]
    chances: NDArray[np.float32]
    others: float


def best_partners(given: Corpus, explained: Corpus, progress: Progress) -> NDArray[np.int32]:
    """For each token of `explained`, the position of its likeliest origin in `given`, or -1."""
    index = _Index(
        *given.occurrences(),
        given.sentence_of_tokens(),
        given.starts,
        _slants(given.starts),
        explained.tokens,
        explained.starts,
        _slants(explained.starts),
        len(explained.names),
    )
    shares = explained.counts() / len(explained.tokens)
    unexplained = (_NO_PARTNER * shares).astype(np.float32)[explained.tokens]
    nothing = np.zeros(len(given.names) + 1, np.int64), np.zeros(0, np.int32), np.zeros(0, np.float32)
    table = _Table(*nothing, 1 / len(explained.names))
    rounds = _ROUNDS_IF_LARGE if len(given.tokens) > _LARGE else _ROUNDS
    for done in range(rounds):
        progress(done / rounds, "Aligning words")
        totals, _ = _explain(index, table, unexplained, False)
        table = _Table(*_reestimate(index, table, totals), _FLOOR)
    return _explain(index, table, unexplained, True)[1]


@kernel
def _slants(starts: NDArray[np.int64]) -> NDArray[np.float32]:
    """exp(tension * place in the sentence): the smaller of two over the larger is their preference."""
    slants = np.empty(starts[-1], np.float32)
    for sentence in range(len(starts) - 1):
        first, stop = starts[sentence], starts[sentence + 1]
        for at in range(first, stop):
            slants[at] = np.exp(_TENSION * (at - first + 0.5) / (stop - first))
    return slants


@kernel
def _explain(
    index: _Index, table: _Table, unexplained: NDArray[np.float32], choose: bool
) -> tuple[NDArray[np.float32], NDArray[np.int32]]:
    """Each explained token's probability over all origins, and with `choose` its best origin."""
    word_starts, occurrences, sentence_of, given_starts, given_slant, tokens, starts, slant, size = index
    totals, best = unexplained.copy(), unexplained.copy()
    partners = np.full(len(tokens), -1, np.int32)
    row = np.full(size, table.others, np.float32)
    for word in range(len(word_starts) - 1):
        known = table.words[table.starts[word] : table.starts[word + 1]]
        row[known] = table.chances[table.starts[word] : table.starts[word + 1]]
        for origin in occurrences[word_starts[word] : word_starts[word + 1]]:
            sentence, own = sentence_of[origin], given_slant[origin]
            scale = 1 / (_MEAN_PREFERENCE * (given_starts[sentence + 1] - given_starts[sentence]))
            for at in range(starts[sentence], starts[sentence + 1]):
                chance = row[tokens[at]] * scale * min(own, slant[at]) / max(own, slant[at])
                totals[at] += chance
                if choose and chance > best[at]:
                    best[at], partners[at] = chance, origin
        row[known] = table.others
    return totals, partners


@kernel
def _reestimate(
    index: _Index, table: _Table, totals: NDArray[np.float32]
) -> tuple[NDArray[np.int64], NDArray[np.int32], NDArray[np.float32]]:
    word_starts, occurrences, sentence_of, given_starts, given_slant, tokens, starts, slant, size = index
    new_starts = np.zeros(len(word_starts), np.int64)
    words, chances = np.empty(size, np.int32), np.empty(size, np.float32)
    row = np.full(size, table.others, np.float32)
    counts, met = np.zeros(size), np.empty(size, np.int32)
    filled = 0
    for word in range(len(word_starts) - 1):
        known = table.words[table.starts[word] : table.starts[word + 1]]
        row[known] = table.chances[table.starts[word] : table.starts[word + 1]]
        met_count, total = 0, _SMOOTHING
        for origin in occurrences[word_starts[word] : word_starts[word + 1]]:
            sentence, own = sentence_of[origin], given_slant[origin]
            scale = 1 / (_MEAN_PREFERENCE * (given_starts[sentence + 1] - given_starts[sentence]))
            for at in range(starts[sentence], starts[sentence + 1]):
                token = tokens[at]
                share = row[token] * scale * min(own, slant[at]) / (max(own, slant[at]) * totals[at])
                if counts[token] == 0:
                    met[met_count], met_count = token, met_count + 1
                counts[token] += share
                total += share
        row[known] = table.others
        if filled + met_count > len(words):
            words, chances = np.concatenate((words, words)), np.concatenate((chances, chances))
        for token in met[:met_count]:
            if counts[token] >= _LEAST_KEPT * total:
                words[filled], chances[filled], filled = token, counts[token] / total, filled + 1
            counts[token] = 0
        new_starts[word + 1] = filled
    return new_starts, words[:filled], chances[:filled]
