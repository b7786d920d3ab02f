"""Limits a comparison to sample parts of a bitext."""

from bisect import bisect_right
from collections.abc import Collection, Iterable

from ..bitext import Link

# The source and the target sentences of a part, as ranges or other collections. Either may be empty.
Part = tuple[Collection[int], Collection[int]]


class Scope:
    """The sentences of the parts, or all sentences where `parts` is None."""

    def __init__(self, parts: Iterable[Part] | None) -> None:
        self._is_whole = parts is None
        listed = list(parts or ())
        self._edges = [_edges(part[side] for part in listed) for side in (0, 1)]

    def holds(self, side: int, sentence: int) -> bool:
        return self._is_whole or bisect_right(self._edges[side], sentence) % 2 == 1

    def touches(self, link: Link) -> bool:
        return any(self.holds(side, at) for side in (0, 1) for at in link.sides[side])

    def links(self, links: Iterable[Link]) -> list[Link]:
        """Those with a sentence in a part; a link given twice counts once."""
        return list({link.sides: link for link in links if self.touches(link)}.values())


def _edges(collections: Iterable[Collection[int]]) -> list[int]:
    """Start, stop, start, stop ... of the union. A range of keys may be far too long to list."""
    spans = []
    for numbers in collections:
        if not isinstance(numbers, range) or numbers.step != 1:
            spans += [(number, number + 1) for number in numbers]
        elif numbers:
            spans.append((numbers.start, numbers.stop))
    edges: list[int] = []
    for start, stop in sorted(spans):
        if edges and start <= edges[-1]:
            edges[-1] = max(edges[-1], stop)
        else:
            edges += [start, stop]
    return edges
