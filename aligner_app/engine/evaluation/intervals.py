"""95% intervals for precision, recall and F1.

One slip spoils several neighbouring links, so links are no independent trials. The variance is taken from
how blocks of neighbouring links differ, and gives the effective number of links for Wilson's interval.
"""

from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, field
from itertools import combinations_with_replacement
from math import sqrt
from typing import NamedTuple

from .scores import Scores

_Z = 1.96
_PAIRS = list(combinations_with_replacement(range(6), 2))  # of the fields of Scores
_LINKS_A_SLIP = 2  # the least that one slip spoils


class Interval(NamedTuple):
    low: float
    high: float


class Intervals(NamedTuple):
    precision: Interval
    recall: Interval
    f1: Interval


@dataclass(frozen=True, slots=True)
class BlockSums:
    """Sums over blocks, so that documents add up: `sum(each, BlockSums())`."""

    scores: Scores = field(default_factory=Scores)
    blocks: int = 0
    products: tuple[int, ...] = (0,) * len(_PAIRS)  # of each two counts of a block

    @classmethod
    def of(cls, blocks: Iterable[Scores]) -> "BlockSums":
        rows = [astuple(block) for block in blocks]
        products = tuple(sum(row[one] * row[other] for row in rows) for one, other in _PAIRS)
        return cls(Scores(*map(sum, zip(*rows, strict=True))), len(rows), products)

    @classmethod
    def from_numbers(cls, numbers: Sequence[int]) -> "BlockSums":
        return cls(Scores(*numbers[:6]), numbers[6], tuple(numbers[7:]))

    def numbers(self) -> list[int]:
        return [*astuple(self.scores), self.blocks, *self.products]

    def __add__(self, other: "BlockSums") -> "BlockSums":
        return self.from_numbers([*map(sum, zip(self.numbers(), other.numbers(), strict=True))])

    @property
    def strict(self) -> Intervals:
        return self._intervals(*self.scores.strict, counted=(1, 0, 0))

    @property
    def lax(self) -> Intervals:
        return self._intervals(*self.scores.lax, counted=(1, 1, 0))

    def _intervals(self, precision: float, recall: float, f1: float, counted: Sequence[int]) -> Intervals:
        proposed, wanted = self.scores.proposed, self.scores.wanted
        # How each figure moves with each of the six counts.
        of_precision = [(hit - precision) / max(proposed, 1) for hit in counted]
        of_recall = [(hit - recall) / max(wanted, 1) for hit in counted]
        scale = 2 / (precision + recall) ** 2 if f1 else 0.0
        of_f1 = [scale * recall**2 * one for one in of_precision]
        of_f1 += [scale * precision**2 * one for one in of_recall]
        return Intervals(
            self._interval(precision, [*of_precision, 0, 0, 0], proposed),
            self._interval(recall, [0, 0, 0, *of_recall], wanted),
            self._interval(f1, of_f1, min(proposed, wanted)),
        )

    def _interval(self, share: float, slopes: Sequence[float], links: int) -> Interval:
        if not links:
            return Interval(0.0, 1.0)
        pairs = zip(_PAIRS, self.products, strict=True)
        variance = sum(slopes[a] * slopes[b] * product * (1 + (a != b)) for (a, b), product in pairs)
        variance *= self.blocks / max(self.blocks - 1, 1)
        trials = links / _LINKS_A_SLIP
        if variance > 0 and 0 < share < 1:
            trials = min(trials, share * (1 - share) / variance * (_Z / _student(self.blocks - 1)) ** 2)
        pull = _Z**2 / trials
        middle = (share + pull / 2) / (1 + pull)
        reach = sqrt(pull * share * (1 - share) + pull**2 / 4) / (1 + pull)
        return Interval(max(0.0, min(middle - reach, share)), min(1.0, max(middle + reach, share)))


def _student(freedom: int) -> float:
    """Student's 97.5% point, by Fisher's series: a variance from few blocks is itself uncertain."""
    freedom = max(freedom, 1)
    return _Z + (_Z**3 + _Z) / (4 * freedom) + (5 * _Z**5 + 16 * _Z**3 + 3 * _Z) / (96 * freedom**2)
