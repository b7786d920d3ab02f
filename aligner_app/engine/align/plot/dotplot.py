"""The word-level dotplot, held as its dots. x counts source words and y target words."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from ...kernels import kernel
from ...lexicon.corpus import Corpus

_MOST_DOTS = 1_000_000
_DOTS_PER_WORD = 20


class Dots(NamedTuple):
    """Sorted by x, then y."""

    x: NDArray[np.int64]
    y: NDArray[np.int64]
    weight: NDArray[np.float64]

    def only(self, chosen: NDArray) -> "Dots":
        return Dots(self.x[chosen], self.y[chosen], self.weight[chosen])

    def ordered(self) -> "Dots":
        return self.only(np.argsort(self.x << 32 | self.y))

    def weighed(self, weight: NDArray[np.float64]) -> "Dots":
        """With these weights, and without the dots whose weight is not above 0."""
        return Dots(self.x, self.y, weight).only(weight > 0)


def whole_plot(source: Corpus, target: Corpus, pairs: csr_array) -> Dots:
    """The dots of as many word pairs as fit, the rarest first: common words blacken the plot evenly."""
    cells = pairs.tocoo()
    sizes = source.counts()[cells.row] * target.counts()[cells.col]
    order = np.argsort(sizes, kind="stable")
    room = min(_MOST_DOTS, _DOTS_PER_WORD * len(source.tokens))
    kept = order[np.cumsum(sizes[order]) <= room]
    rare = csr_array((cells.data[kept], (cells.row[kept], cells.col[kept])), pairs.shape)
    low = np.zeros(len(source.tokens), np.int64)
    return plot_between(source, target, rare, low, low + len(target.tokens))


def plot_between(
    source: Corpus, target: Corpus, pairs: csr_array, low: NDArray[np.int64], high: NDArray[np.int64]
) -> Dots:
    """The dots of all these pairs for which `low[x] <= y < high[x]`."""
    table = pairs.indptr.astype(np.int64), pairs.indices.astype(np.int64), pairs.data.astype(np.float64)
    return Dots(*_plot(source.tokens, table, target.occurrences(), low, high)).ordered()


@kernel
def _plot(tokens: NDArray, table: tuple, occurrences: tuple, low: NDArray, high: NDArray) -> tuple:
    (starts, partners, values), (word_starts, places) = table, occurrences
    xs, ys, weights = np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0)
    for filling in (False, True):
        count = 0
        for x in range(len(tokens)):
            for pair in range(starts[tokens[x]], starts[tokens[x] + 1]):
                own = places[word_starts[partners[pair]] : word_starts[partners[pair] + 1]]
                for at in range(np.searchsorted(own, low[x]), np.searchsorted(own, high[x])):
                    if filling:
                        xs[count], ys[count], weights[count] = x, own[at], values[pair]
                    count += 1
        if not filling:
            xs, ys, weights = np.empty(count, np.int64), np.empty(count, np.int64), np.empty(count)
    return xs, ys, weights
