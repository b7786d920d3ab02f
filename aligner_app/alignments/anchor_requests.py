"""Where the aligner is lost in a stored alignment. However long that is, only a part of it is read."""

from collections.abc import Mapping
from dataclasses import replace

from django.db.models import Count, F

from aligner_app.alignments.access import check_machine_allowed
from aligner_app.alignments.checks import is_being_audited
from aligner_app.alignments.link_rows import (
    KeyRange,
    all_anchors,
    all_links,
    links_reaching,
    ranges_around,
    ranges_of,
)
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import scope_of
from aligner_app.engine.align.anchor_request import LOW_CONFIDENCE, AnchorRequest, anchor_request, is_lost_at
from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.changes import Change, Side, places_in
from aligner_app.projects.documents import KEY_SPACING

MOST_LINKS_READ = 2000  # reading more would keep the server from saving edits
_BLOCK = 50  # sentences; of a longer alignment, the most doubtful blocks and their surroundings are read
_BLOCKS_TRIED = 3
_SURROUNDINGS = 500  # sentences on each side of a block or an anchor


def request_of(alignment: Alignment) -> AnchorRequest | None:
    """By key. Call in the `snapshot` in which the alignment was read."""
    check_machine_allowed(alignment)
    if is_being_audited(alignment):
        return None  # an anchor would realign nothing
    anchors = all_anchors(alignment)
    if alignment.link_count <= MOST_LINKS_READ:
        return anchor_request(_within_sample(alignment, all_links(alignment)), anchors)
    for key in _most_doubtful_keys(alignment):
        if request := anchor_request(_within_sample(alignment, _links_around(alignment, key)), anchors):
            return request
    return None


def anchors_lost_passage(alignment: Alignment, change: Change, ranges: Mapping[Side, KeyRange]) -> bool:
    """Whether a stored change within these ranges sets an anchor where the aligner was lost before it."""
    if not change.anchors_added:
        return False
    near = links_reaching(alignment, ranges_around(ranges, _SURROUNDINGS))
    links = set(near).difference(change.links_added).union(change.links_removed)
    anchors = set(all_anchors(alignment)).difference(change.anchors_added).union(change.anchors_removed)
    return is_lost_at(change.anchors_added, links, anchors)


def _most_doubtful_keys(alignment: Alignment) -> list[int]:
    width = _BLOCK * KEY_SPACING
    doubtful = alignment.links.filter(confirmed=False, confidence__lt=LOW_CONFIDENCE, source_first__gte=0)
    blocks = doubtful.values(block=F("source_first") / width).annotate(links=Count("*"))
    return [row["block"] * width for row in blocks.order_by("-links", "block")[:_BLOCKS_TRIED]]


def _links_around(alignment: Alignment, key: int) -> list[Link]:
    links = links_reaching(alignment, ranges_around({"source": (key, key)}, _SURROUNDINGS))
    # Once more, for the links between them that have no source sentence.
    return links_reaching(alignment, ranges_of(places_in(links)))


def _within_sample(alignment: Alignment, links: list[Link]) -> list[Link]:
    """Links outside an assignment's sample are not its annotator's work, so they count as decided."""
    if alignment.parts is None:
        return links
    scope = scope_of(alignment.parts)
    return [link if scope.touches(link) else replace(link, confirmed=True) for link in links]
