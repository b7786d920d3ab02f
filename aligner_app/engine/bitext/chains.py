"""Picks, among weighed points of a bitext, those that agree on one order."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence

from .links import Anchor, Link


def heaviest_chain(points: Sequence[tuple[int, int]], weights: Sequence[float]) -> list[int]:
    """The indices, in order, of the heaviest set of points that rises on both sides."""
    # The best chains so far, by their last target; one that ends later is kept only if heavier.
    targets: list[int] = []
    chains: list[tuple[float, int]] = []
    before: dict[int, int] = {}
    for at in sorted(range(len(points)), key=lambda at: (points[at][0], -points[at][1])):
        start = stop = bisect_left(targets, points[at][1])
        weight, before[at] = chains[start - 1] if start else (0.0, -1)
        weight += weights[at]
        while stop < len(chains) and chains[stop][0] <= weight:
            stop += 1
        if stop == len(chains) or targets[stop] != points[at][1]:
            targets[start:stop], chains[start:stop] = [points[at][1]], [(weight, at)]
    chain = []
    at = chains[-1][1] if chains else -1
    while at >= 0:
        chain.append(at)
        at = before[at]
    return chain[::-1]


def out_of_order(links: Sequence[Link]) -> list[Link]:
    """The fewest two-sided links without which the rest do not cross."""
    chain = longest_chain(link_starts(links))
    return [link for link in links if link.is_two_sided and (link.source[0], link.target[0]) not in chain]


def link_starts(links: Iterable[Link]) -> set[Anchor]:
    return {Anchor(link.source[0], link.target[0]) for link in links if link.is_two_sided}


def longest_chain(starts: Iterable[Anchor]) -> set[Anchor]:
    """The largest subset in which the targets rise with the sources."""
    points = list(starts)
    return {points[at] for at in heaviest_chain(points, [1] * len(points))}
