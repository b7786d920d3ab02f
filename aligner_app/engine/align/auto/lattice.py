"""Probabilities over the candidate links, and the best alignment among them."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...kernels import kernel
from .spans import Spans

TWO_SIDED, SOURCE_ONLY, TARGET_ONLY = range(3)
_NEVER = -1e30


class Lattice(NamedTuple):
    """Each link leads from one node to a later one. Links are in the order of their first nodes."""

    start: Ints
    stop: Ints
    kind: Ints
    node_count: int


def lattice_of(links: Spans) -> Lattice:
    starts = links.source << 32 | links.target
    stops = links.source_stop << 32 | links.target_stop
    nodes = np.sort(np.concatenate((starts, stops)))
    nodes = nodes[np.diff(nodes, prepend=-1) > 0]
    kind = SOURCE_ONLY * (links.target_count == 0) + TARGET_ONLY * (links.source_count == 0)
    return Lattice(np.searchsorted(nodes, starts), np.searchsorted(nodes, stops), kind, len(nodes))


def transitions(run: float, switch: float) -> Floats:
    """Scores for a link's kind after another's. One-sided links come in runs, the source's first."""
    return np.array([[0, 0, 0], [0, run, switch], [0, switch - 4, run]], np.float64)


@kernel
def _log_sum(one: float, other: float) -> float:
    high, low = max(one, other), min(one, other)
    return high if low < high - 20 else high + np.log(1 + np.exp(low - high))


@kernel
def forward_backward(lattice: Lattice, scores: Floats, following: Floats) -> tuple[Floats, Floats, float]:
    """The probability of each link, the expected number of each transition, and the log of the total."""
    arriving = np.full((lattice.node_count, 3), _NEVER)  # by the kind of the link that ends here
    leaving = np.full((lattice.node_count, 3), _NEVER)  # by the kind of the link that starts here
    arriving[0, TWO_SIDED] = leaving[-1, TWO_SIDED] = 0
    probabilities = np.empty(len(scores))
    for link in range(len(scores)):
        start, stop, kind = lattice.start[link], lattice.stop[link], lattice.kind[link]
        before = _NEVER
        for last in range(3):
            before = _log_sum(before, arriving[start, last] + following[last, kind])
        probabilities[link] = before
        arriving[stop, kind] = _log_sum(arriving[stop, kind], before + scores[link])
    total = _log_sum(_log_sum(arriving[-1, 0], arriving[-1, 1]), arriving[-1, 2])
    for link in range(len(scores) - 1, -1, -1):
        start, stop, kind = lattice.start[link], lattice.stop[link], lattice.kind[link]
        after = _NEVER
        for then in range(3):
            after = _log_sum(after, following[kind, then] + leaving[stop, then])
        leaving[start, kind] = _log_sum(leaving[start, kind], scores[link] + after)
        probabilities[link] = np.exp(min(0.0, probabilities[link] + scores[link] + after - total))
    expected = np.zeros((3, 3))
    for node in range(lattice.node_count):
        for last in range(1, 3):
            for then in range(1, 3):
                share = arriving[node, last] + following[last, then] + leaving[node, then] - total
                if share > -20:
                    expected[last, then] += np.exp(share)
    return probabilities, expected, total


@kernel
def best_links(lattice: Lattice, gains: Floats) -> Ints:
    """The path from the first node to the last with the largest sum of gains."""
    best = np.full(lattice.node_count, _NEVER)
    best[0] = 0
    arrived_by = np.zeros(lattice.node_count, np.int64)
    for link in range(len(gains)):
        gain = best[lattice.start[link]] + gains[link]
        if gain > best[lattice.stop[link]]:
            best[lattice.stop[link]], arrived_by[lattice.stop[link]] = gain, link
    path = np.empty(lattice.node_count, np.int64)
    node, at = lattice.node_count - 1, len(path)
    while node:
        at -= 1
        path[at] = arrived_by[node]
        node = lattice.start[path[at]]
    return path[at:]


def pooled(links: Spans, lattice: Lattice, probabilities: Floats) -> Floats:
    """A sentence without a partner is the same link wherever it stands among the other side's."""
    result = probabilities.copy()
    for kind, sentences in ((SOURCE_ONLY, links.source), (TARGET_ONLY, links.target)):
        alone = lattice.kind == kind
        result[alone] = np.bincount(sentences[alone], probabilities[alone])[sentences[alone]]
    return np.minimum(result, 1)
