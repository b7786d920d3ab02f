"""The stretches where two alignments differ, which are what an adjudicator visits."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..bitext import Link
from ..bitext.groups import connected_groups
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
