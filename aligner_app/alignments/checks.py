"""The data model's rules, checked against a stored alignment, with reasons that people can follow."""

from collections.abc import Iterable

from aligner_app.alignments.link_rows import all_anchors
from aligner_app.alignments.models import Alignment, Audit
from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.changes import SIDES, Change, Side
from aligner_app.engine.bitext.rules import Boundaries, clashing_anchors
from aligner_app.engine.errors import Refused
from aligner_app.projects.documents import present_sentences


def document_id(alignment: Alignment, side: Side) -> int:
    return alignment.bitext.source_id if side == "source" else alignment.bitext.target_id


def number_of(alignment: Alignment, side: Side, key: int) -> int:
    """The sentence's number as the editor shows it."""
    return present_sentences(document_id(alignment, side)).filter(key__lt=key).count() + 1


def anchor_name(alignment: Alignment, anchor: Anchor) -> str:
    return " ↔ ".join(str(number_of(alignment, side, key)) for side, key in zip(SIDES, anchor, strict=True))


def link_name(alignment: Alignment, link: Link) -> str:
    side: Side = "source" if link.source else "target"
    return f"{side} sentence {number_of(alignment, side, getattr(link, side)[0])}"


def check_ready(alignment: Alignment) -> None:
    if not alignment.ready:
        raise Refused("The first alignment is not finished yet.")


def check_anchor_order(alignment: Alignment, anchors: Iterable[Anchor], new: Iterable[Anchor]) -> None:
    if clash := clashing_anchors(anchors):
        old, added = clash if clash[1] in new else clash[::-1]
        fault = "shares a sentence with" if old[0] == added[0] or old[1] == added[1] else "would cross"
        raise Refused(
            f"An anchor at {anchor_name(alignment, added)} {fault} the anchor at "
            f"{anchor_name(alignment, old)}. Remove that one first."
        )


def check_boundaries(alignment: Alignment, change: Change) -> None:
    """No link that the change makes may span an anchor."""
    before = {link.sides for link in change.links_removed}
    made = [link for link in change.links_added if link.sides not in before]
    if not made:
        return
    boundaries = Boundaries({*all_anchors(alignment)} - {*change.anchors_removed} | {*change.anchors_added})
    for link in made:
        if anchor := boundaries.spanned_by(link):
            raise Refused(
                f"The link would span the anchor at {anchor_name(alignment, anchor)}. Remove it first."
            )


def is_being_audited(alignment: Alignment) -> bool:
    return alignment.audits.filter(state=Audit.State.OPEN).exists()


def check_no_audit(alignment: Alignment) -> None:
    if is_being_audited(alignment):
        raise Refused("Nothing is realigned while an audit is open. Finish or abandon it first.")
