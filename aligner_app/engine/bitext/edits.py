"""Edits on links. Each takes the links that it may touch, and gives those that replace them."""

from collections.abc import Callable, Iterable, Sequence

from ..errors import Refused
from .changes import SIDES, Place, places_in
from .links import Anchor, Link


def put_links(present: Iterable[Link], given: Sequence[Link]) -> list[Link]:
    """The given links take their sentences from the present ones, whose remains stay together."""
    present, taken = list(present), places_in(given)
    if not all(link.source or link.target for link in given):
        raise Refused("A link needs at least one sentence.")
    if len(taken) < sum(len(link.source) + len(link.target) for link in given):
        raise Refused("A sentence can be in one link only.")
    if not taken <= places_in(present):
        raise Refused("A link names a sentence that does not exist.")
    return [*given, *without(present, taken)]


def without(links: Iterable[Link], places: set[Place]) -> list[Link]:
    return [rest for link in links for rest in _part(link, lambda place: place not in places)]


def cut_at(links: Iterable[Link], anchor: Anchor) -> list[Link]:
    """Each link that spans the anchor becomes its parts before and after."""
    at = dict(zip(SIDES, anchor, strict=True))
    return [
        part
        for link in links
        for is_part in (lambda place: place[1] < at[place[0]], lambda place: place[1] >= at[place[0]])
        for part in _part(link, is_part)
    ]


def joined(links: Sequence[Link]) -> Link:
    """One link of them all. Nobody has checked it as a whole."""
    source, target = (tuple(sorted(at for link in links for at in getattr(link, side))) for side in SIDES)
    return Link(source, target)


def _part(link: Link, keeps: Callable[[Place], bool]) -> list[Link]:
    source, target = (tuple(at for at in getattr(link, side) if keeps((side, at))) for side in SIDES)
    if (source, target) == link.sides:
        return [link]
    return [Link(source, target)] if source or target else []
