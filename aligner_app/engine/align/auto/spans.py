"""Links as arrays, and the shapes that they can have."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints, spread_ranges
from ...bitext import Link

LONGEST = 16
_MOST_HOLES = 6
_WIDE_SHAPES = ((0, 1), (1, 2), (1, 3), (2, 3), (1, 4), (2, 4), (1, 5), (1, 6))
SHAPES = np.array([(1, 1), (2, 2), (3, 3), *_WIDE_SHAPES, *(shape[::-1] for shape in _WIDE_SHAPES)])


class Spans(NamedTuple):
    """Links of neighbouring sentences: the first on each side, and how many."""

    source: Ints
    target: Ints
    source_count: Ints
    target_count: Ints

    @property
    def source_stop(self) -> Ints:
        return self.source + self.source_count

    @property
    def target_stop(self) -> Ints:
        return self.target + self.target_count

    @property
    def two_sided(self) -> Flags:
        return (self.source_count > 0) & (self.target_count > 0)

    def swapped(self) -> "Spans":
        return Spans(self.target, self.source, self.target_count, self.source_count)

    def take(self, chosen: Ints | Flags | slice) -> "Spans":
        return Spans(*(column[chosen] for column in self))


class Path(NamedTuple):
    """An alignment."""

    spans: Spans
    confidence: Floats

    def take(self, chosen: Ints | Flags | slice) -> "Path":
        return Path(self.spans.take(chosen), self.confidence[chosen])

    def overruled_by(self, confirmed: "Path") -> "Path":
        """With these links in place of those that share a sentence with them."""
        kept = _is_clear(self.spans, confirmed.spans) & _is_clear(
            self.spans.swapped(), confirmed.spans.swapped()
        )
        return joined([self.take(kept), confirmed])

    def within(self, sources: range, targets: range) -> "Path":
        """The two-sided links among these sentences, counted from the first of them."""
        links = self.spans._replace(
            source=self.spans.source - sources.start, target=self.spans.target - targets.start
        )
        inside = (links.source >= 0) & (links.source_stop <= len(sources))
        inside &= (links.target >= 0) & (links.target_stop <= len(targets))
        return Path(links, self.confidence).take(inside & links.two_sided)


def _is_clear(links: Spans, others: Spans) -> Flags:
    taken = np.sort(spread_ranges(others.source, others.source_count))
    return np.searchsorted(taken, links.source) == np.searchsorted(taken, links.source_stop)


def joined(paths: Sequence[Path]) -> Path:
    columns = zip(*(path.spans for path in paths), strict=True)
    return Path(Spans(*map(np.concatenate, columns)), np.concatenate([path.confidence for path in paths]))


def links_of(path: Path, sources: Ints, targets: Ints) -> list[Link]:
    """`sources` and `targets` give the number that each sentence of the path has in the links."""
    own, other = tuple(sources.tolist()), tuple(targets.tolist())
    rows = zip(*(column.tolist() for column in (*path.spans, path.confidence)), strict=True)
    return [Link(own[i : i + down], other[j : j + across], sure) for i, j, down, across, sure in rows]


def path_of(links: Iterable[Link]) -> Path:
    """Confirmed links, each stretched over its holes. Those scattered widely are left out."""
    rows = []
    for link in links:
        source, target = link.source or (0, -1), link.target or (0, -1)
        counts = source[-1] + 1 - source[0], target[-1] + 1 - target[0]
        if sum(counts) <= len(link.source) + len(link.target) + _MOST_HOLES:
            rows.append((source[0], target[0], *counts))
    return Path(Spans(*np.array(rows, np.int64).reshape(-1, 4).T.copy()), np.ones(len(rows)))
