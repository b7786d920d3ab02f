"""The stretches where two alignments differ, which are what an adjudicator visits."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from ..bitext import Link
from .parts import Part, Scope


@dataclass(frozen=True, slots=True)
class Difference:
    """A smallest group of each alignment's links over the same sentences: either can replace the other."""

    first: tuple[Link, ...]
    second: tuple[Link, ...]

    @property
    def source(self) -> tuple[int, ...]:
        return tuple(sorted({at for link in self.first + self.second for at in link.source}))

    @property
    def target(self) -> tuple[int, ...]:
        return tuple(sorted({at for link in self.first + self.second for at in link.target}))


def differences(
    first: Iterable[Link], second: Iterable[Link], parts: Iterable[Part] | None = None
) -> list[Difference]:
    """In the order of `first`. With `parts`, those that reach into one of them, each still whole."""
    first, second, scope = list(first), list(second), Scope(parts)
    shared = {link.sides for link in first} & {link.sides for link in second}
    links = [link for link in first if link.sides not in shared]
    first_count = len(links)
    links += [link for link in second if link.sides not in shared]
    return [
        Difference(
            tuple(links[number] for number in group if number < first_count),
            tuple(links[number] for number in group if number >= first_count),
        )
        for group in connected_groups(links)
        if any(scope.touches(links[number]) for number in group)
    ]


def connected_groups(links: list[Link]) -> list[list[int]]:
    """The links' indexes, grouped so that no two groups share a sentence. It takes linear time."""
    holders = defaultdict(list)
    for number, link in enumerate(links):
        for sentence in _sentences(link):
            holders[sentence].append(number)
    leaders: dict[int, int] = {}
    groups = defaultdict(list)
    for number in range(len(links)):
        waiting = [number]
        while waiting:
            reached = waiting.pop()
            if reached not in leaders:
                leaders[reached] = number
                for sentence in _sentences(links[reached]):
                    waiting += holders.pop(sentence, [])
        groups[leaders[number]].append(number)
    return list(groups.values())


def _sentences(link: Link) -> list[tuple[int, int]]:
    return [(side, at) for side in (0, 1) for at in link.sides[side]]
