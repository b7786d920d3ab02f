"""Chooses the part of a job's result that may be applied: people outrank machines."""

from collections.abc import Sequence

from .changes import Change, places_in, replacing
from .groups import connected_groups
from .links import Anchor, Link
from .rules import Boundaries

# A smaller change of confidence tells a person nothing, and would only swell the history.
LEAST_CONFIDENCE_STEP = 0.02


def applicable_change(seen: Sequence[Link], proposed: Sequence[Link], meanwhile: Change) -> Change:
    """From the links that the job saw to those it proposes, wherever nothing happened `meanwhile`."""
    proposals = {link.sides: link for link in proposed}
    settled = {link.sides for link in seen if _stands(link, proposals.get(link.sides))}
    old = [link for link in seen if link.sides not in settled]
    links = old + [link for link in proposed if link.sides not in settled]

    edited = meanwhile.places
    decided = [link for link in meanwhile.links_added if link.confirmed and link.is_two_sided]
    anchors = Boundaries(meanwhile.anchors_added)
    decisions = Boundaries(Anchor(link.source[0], link.target[0]) for link in decided)
    removed, added = [], []
    for group in connected_groups(links):
        before = [links[at] for at in group if at < len(old)]
        after = [links[at] for at in group if at >= len(old)]
        if (
            not any(link.confirmed for link in before)
            and edited.isdisjoint(places_in(before))
            and not any(anchors.spanned_by(link) or decisions.spanned_by(link) for link in after)
        ):
            removed += before
            added += after
    return replacing(removed, added)


def _stands(link: Link, proposal: Link | None) -> bool:
    if proposal is None:
        return False
    if link.confirmed or proposal.confidence is None:
        return True
    return link.confidence is not None and abs(link.confidence - proposal.confidence) < LEAST_CONFIDENCE_STEP
