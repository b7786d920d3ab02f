"""How far two alignments of the same sentences agree. Neither is taken to be right."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass
from itertools import pairwise

from ..bitext import Link
from .parts import Part, Scope


@dataclass(frozen=True, slots=True)
class Agreement:
    """Counts, so that documents add up: `sum(each, Agreement())`. With nothing to compare, figures are 1."""

    first: int = 0  # links, one-sided ones too
    second: int = 0
    shared: int = 0
    # The gaps between neighbouring sentences of either side, by who puts a link's boundary there.
    both_cut: int = 0
    only_first_cuts: int = 0
    only_second_cuts: int = 0
    neither_cuts: int = 0

    def __add__(self, other: "Agreement") -> "Agreement":
        return Agreement(*map(sum, zip(astuple(self), astuple(other), strict=True)))

    @property
    def f1(self) -> float:
        return 2 * self.shared / (self.first + self.second) if self.first or self.second else 1.0

    @property
    def jaccard(self) -> float:
        return self.shared / (self.first + self.second - self.shared) if self.first or self.second else 1.0

    @property
    def kappa(self) -> float:
        """Cohen's kappa on the gaps. It sees how sentences are grouped, not which groups are paired."""
        disputed = self.only_first_cuts + self.only_second_cuts
        if not disputed:
            return 1.0
        gaps = self.both_cut + disputed + self.neither_cuts
        first = (self.both_cut + self.only_first_cuts) / gaps
        second = (self.both_cut + self.only_second_cuts) / gaps
        disputed_by_chance = first * (1 - second) + second * (1 - first)
        return 1 - disputed / gaps / disputed_by_chance


def agreement(
    first: Iterable[Link], second: Iterable[Link], parts: Iterable[Part] | None = None
) -> Agreement:
    """With `parts`, only links that have a sentence in one of them count, and the gaps within such links
    or between them."""
    first, second, scope = list(first), list(second), Scope(parts)
    first_sides, second_sides = ({link.sides for link in scope.links(links)} for links in (first, second))
    cuts = Counter(cut for side in (0, 1) for cut in _cuts(first, second, side, scope))
    return Agreement(
        first=len(first_sides),
        second=len(second_sides),
        shared=len(first_sides & second_sides),
        both_cut=cuts[True, True],
        only_first_cuts=cuts[True, False],
        only_second_cuts=cuts[False, True],
        neither_cuts=cuts[False, False],
    )


def _cuts(
    first: Sequence[Link], second: Sequence[Link], side: int, scope: Scope
) -> Iterator[tuple[bool, bool]]:
    """For each gap whose two sentences both alignments have in scope: whether each of them cuts there."""
    sentences = sorted({at for link in (*first, *second) for at in link.sides[side]})
    ours, theirs = (
        {at: number for number, link in enumerate(scope.links(links)) for at in link.sides[side]}
        for links in (first, second)
    )
    for left, right in pairwise(sentences):
        if left in ours and right in ours and left in theirs and right in theirs:
            yield ours[left] != ours[right], theirs[left] != theirs[right]
