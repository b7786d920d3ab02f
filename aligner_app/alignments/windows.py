"""Finds the part of an alignment that a job realigns: whole links, with no gap between them."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass

from aligner_app.alignments.link_rows import KeyRange, links_reaching, ranges_of, read_links, rows_reaching
from aligner_app.alignments.loading import KeyedBitext
from aligner_app.alignments.models import Alignment
from aligner_app.engine.align.request import Region
from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.changes import SIDES, Side, places_in

NEIGHBOURHOOD = 25  # sentences on each side of an edit that are realigned after it
TEACHING_DISTANCE = 500  # sentences; confirmed links this near feed the lexicon


@dataclass(frozen=True)
class Window:
    region: Region
    links: list[Link]  # by key, as are the next
    confirmed: list[Link]


def window_around(
    alignment: Alignment, keyed: KeyedBitext, ranges: Mapping[Side, KeyRange], *, with_neighbours: bool
) -> Window:
    keys = {"source": keyed.source.keys, "target": keyed.target.keys}
    covered, links = _closed(alignment, dict(ranges))
    if with_neighbours and covered:
        # A far anchor has cut many links, and their sentences need as much room again.
        margin = NEIGHBOURHOOD + sum(not link.is_two_sided for link in links) // 2
        wider = {side: _widened(keys[side], span, margin) for side, span in covered.items()}
        covered, links = _closed(alignment, wider)
    confirmed = {link.sides: link for link in links if link.confirmed}
    if "source" in covered:
        near = rows_reaching(
            alignment, "source", _widened(keys["source"], covered["source"], TEACHING_DISTANCE)
        )
        confirmed |= {link.sides: link for link in read_links(near.filter(confirmed=True))}
    region = Region(*(_positions(keys[side], covered.get(side)) for side in SIDES))
    return Window(region, links, list(confirmed.values()))


def _closed(alignment: Alignment, ranges: dict[Side, KeyRange]) -> tuple[dict[Side, KeyRange], list[Link]]:
    while True:
        links = links_reaching(alignment, ranges)
        covered = ranges_of(places_in(links))
        if covered == ranges:
            return ranges, links
        ranges = covered


def _positions(keys: list[int], span: KeyRange | None) -> range:
    return range(bisect_left(keys, span[0]), bisect_right(keys, span[1])) if span else range(0)


def _widened(keys: list[int], span: KeyRange, margin: int) -> KeyRange:
    inside = _positions(keys, span)
    return keys[max(inside.start - margin, 0)], keys[min(inside.stop + margin, len(keys)) - 1]
