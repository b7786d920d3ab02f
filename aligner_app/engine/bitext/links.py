"""Links and anchors.

They name sentences by whole numbers that rise in reading order: positions from 0 for the
aligners and formats, stored keys in the database.
"""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Anchor(NamedTuple):
    """A hard boundary just before these two sentences."""

    source: int
    target: int


@dataclass(frozen=True, slots=True)
class Link:
    """A set of sentences on each side, in rising order. One side may be empty."""

    source: tuple[int, ...]
    target: tuple[int, ...]
    confidence: float | None = None
    confirmed: bool = False
    confirmed_by: str = ""
    # Imported attributes that an export gives back, and a gold link's origin.
    extra: Mapping[str, str] = field(default_factory=dict, hash=False)

    @property
    def sides(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        return self.source, self.target

    @property
    def is_two_sided(self) -> bool:
        return bool(self.source and self.target)

    def starts_before(self, anchor: Anchor) -> bool:
        return any(side and side[0] < at for side, at in zip(self.sides, anchor, strict=True))

    def ends_after(self, anchor: Anchor) -> bool:
        return any(side and side[-1] >= at for side, at in zip(self.sides, anchor, strict=True))

    def spans(self, anchor: Anchor) -> bool:
        return self.starts_before(anchor) and self.ends_after(anchor)


def in_reading_order(links: Iterable[Link], anchors: Iterable[Anchor] = ()) -> list[Link]:
    """By source sentence. A link without one stands before the next target sentence's link."""
    links, anchors = list(links), sorted(anchors)
    anchor_targets = [anchor.target for anchor in anchors]
    places = [((link.source[0], 1, 0), link) for link in links if link.source]
    next_source = 1 << 62
    for link in sorted((link for link in links if link.target), key=lambda link: -link.target[0]):
        if link.source:
            next_source = link.source[0]
            continue
        passed = bisect_right(anchor_targets, link.target[0])
        if passed < len(anchors) and anchors[passed].source <= next_source:
            places.append(((anchors[passed].source, -1, link.target[0]), link))
        else:
            places.append(((next_source, 0, link.target[0]), link))
    return [link for _, link in sorted(places, key=lambda place: place[0])]
