"""Alignment from nothing: sentences stand side by side in order, and shift after each correction.

Nothing here reads the text. All-one-sided links would put each text in a block of its own, and a person
could never see a sentence beside its translation.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest

from django.contrib.auth.models import User

from aligner_app.alignments import history
from aligner_app.alignments.link_rows import KeyRange, all_anchors, all_links, links_reaching, ranges_of
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import StoredParts
from aligner_app.common.history import Author
from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.chains import out_of_order
from aligner_app.engine.bitext.changes import Side, places_in, replacing
from aligner_app.projects.documents import KEY_SPACING

SHIFTED_SENTENCES = 150  # below a correction; shifting the whole text would make each edit cost as much


def paired(sources: Iterable[int], targets: Iterable[int], *cuts: Sequence[Anchor]) -> list[Link]:
    """One to one, in order, and across none of the cuts."""
    groups: dict[tuple[int, ...], tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, keys in enumerate((sources, targets)):
        edges = [sorted(cut[side] for cut in each) for each in cuts]
        for key in sorted(keys):
            groups[tuple(bisect_right(each, key) for each in edges)][side].append(key)
    return [
        Link(() if source is None else (source,), () if target is None else (target,))
        for group in groups.values()
        for source, target in zip_longest(*group)
    ]


def part_starts(parts: StoredParts) -> list[Anchor]:
    """Without these cuts, the two sides of a late part would begin pages apart."""
    return [Anchor(part["source"][0], part["target"][0]) for part in parts or () if part["target"]]


def pair_again(alignment: Alignment, user: User, ranges: Mapping[Side, KeyRange] | None) -> None:
    """After the user's edit of these keys, or of anything. The alignment is locked."""
    starts = part_starts(alignment.parts)
    if ranges:
        ahead = SHIFTED_SENTENCES * KEY_SPACING
        links = links_reaching(alignment, {side: (span[0], span[1] + ahead) for side, span in ranges.items()})
        links = links_reaching(alignment, ranges_of(places_in(links)))
        # Where a person has been, their word on the part's start is better than the guess.
        starts = [cut for cut in starts if all(getattr(cut, side) > span[1] for side, span in ranges.items())]
    else:
        links = all_links(alignment)
    crossing = set(out_of_order(links))
    decided = [link for link in links if link.confirmed and link.is_two_sided and link not in crossing]
    free = [link for link in links if not link.confirmed]
    fresh = paired(
        (key for link in free for key in link.source),
        (key for link in free for key in link.target),
        all_anchors(alignment),
        [Anchor(link.source[0], link.target[0]) for link in decided],
        starts,
    )
    if change := replacing(free, fresh):
        history.record(
            alignment, change, Author(user), "realign", job_revision=alignment.revision, joins_step=True
        )
