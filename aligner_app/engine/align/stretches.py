"""Turns people's decisions into stretches of free sentences, which a method aligns one by one."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from ..bitext import Anchor, Link, in_reading_order
from ..bitext.chains import link_starts, longest_chain
from .request import Request


class Stretch(NamedTuple):
    source: list[int]  # rising positions, with holes where sentences are confirmed
    target: list[int]
    anchored: bool  # an anchor names the first sentence of each side, so one link should hold both


def free_stretches(request: Request) -> list[Stretch]:
    """Cut the area at the anchors, and at the confirmed links that lie in order."""
    sources, targets = request.area
    confirmed = confirmed_inside(request)
    taken_sources = {position for link in confirmed for position in link.source}
    taken_targets = {position for link in confirmed for position in link.target}
    anchors = set(request.anchors)
    cuts = {Anchor(sources.start, targets.start), Anchor(sources.stop, targets.stop)}
    cuts |= {Anchor(_clamp(anchor.source, sources), _clamp(anchor.target, targets)) for anchor in anchors}
    cuts |= link_starts(confirmed) & longest_chain(
        link_starts(request.confirmed) - link_starts(request.moved)
    )
    stretches = []
    for start, stop in pairwise(sorted(cuts)):
        source = [at for at in range(start.source, stop.source) if at not in taken_sources]
        target = [at for at in range(start.target, stop.target) if at not in taken_targets]
        if source or target:
            anchored = bool(source and target) and Anchor(source[0], target[0]) in anchors
            stretches.append(Stretch(source, target, anchored))
    return stretches


def confirmed_inside(request: Request) -> list[Link]:
    sources, targets = request.area
    return [
        link
        for link in request.confirmed
        if (link.source[0] in sources if link.source else link.target[0] in targets)
    ]


def with_confirmed(request: Request, links: Iterable[Link]) -> list[Link]:
    """A method's links for the free stretches, completed to the whole area."""
    return in_reading_order([*links, *confirmed_inside(request)], request.anchors)


def _clamp(position: int, span: range) -> int:
    return min(max(position, span.start), span.stop)
