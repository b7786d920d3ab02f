"""Bounds the wrong links among many by reading a random sample of them.

The sample is drawn without replacement and its size is fixed beforehand, so the number of wrong links in it
is hypergeometric. All sums are in whole numbers: the bound is exact.
"""

import random
from bisect import bisect_left
from collections.abc import Iterable
from math import comb, floor
from typing import NamedTuple

from ..bitext import Link, in_reading_order
from ..errors import Refused

_ODDS = 20  # the bound may fail in one audit of this many


class AuditResult(NamedTuple):
    unchecked: int  # links that the sample was drawn from
    read: int
    wrong: int
    most_wrong: int  # of all `unchecked`, with 95% confidence

    @property
    def bound(self) -> float:
        return self.most_wrong / self.unchecked

    def __str__(self) -> str:
        per_mille = -(-1000 * self.most_wrong // self.unchecked)  # a bound is never rounded down
        return (
            f"{self.wrong:,} wrong in {self.read:,} read; at most {per_mille / 10:g}% of the "
            f"{self.unchecked:,} unchecked links are wrong"
        )


def audit_result(unchecked: int, read: int, wrong: int) -> AuditResult:
    if not 0 <= wrong <= read <= unchecked or not read:
        raise Refused(f"There cannot be {wrong:,} wrong among {read:,} read of {unchecked:,} links.")
    possible = range(wrong, unchecked - (read - wrong) + 1)
    kept = bisect_left(possible, True, key=lambda total: _is_ruled_out(unchecked, total, read, wrong))
    return AuditResult(unchecked, read, wrong, possible[kept - 1])


def audit_size(unchecked: int, bound: float, allowed_wrong: int = 0) -> int:
    """How many links to read so that the bound is reached if no more than `allowed_wrong` are wrong."""
    too_many = floor(round(bound * unchecked, 9)) + 1
    if too_many > unchecked:
        return min(unchecked, 1)
    sizes = range(1, unchecked + 1)
    first = bisect_left(sizes, True, key=lambda read: _is_ruled_out(unchecked, too_many, read, allowed_wrong))
    return min(first + 1, unchecked)


def audit_sample(links: Iterable[Link], size: int, seed: int) -> list[Link]:
    """`size` of the links, each as likely as any other, in reading order."""
    ordered = in_reading_order(links)
    return [ordered[at] for at in sorted(random.Random(seed).sample(range(len(ordered)), size))]


def _is_ruled_out(links: int, all_wrong: int, read: int, wrong: int) -> bool:
    """Whether, with `all_wrong` wrong links, at most 5% of samples would hold as few as `wrong`."""
    few, many = sorted((all_wrong, read))  # the two may be swapped, and this keeps the numbers short
    least = max(0, few + many - links)
    ways, term = 0, comb(many, least) * comb(links - many, few - least)
    for found in range(least, min(wrong, few) + 1):
        ways += term
        term = term * (many - found) * (few - found) // ((found + 1) * (links - many - few + found + 1))
    return ways * _ODDS <= comb(links, few)
