"""A person's edits to links and anchors."""

from collections.abc import Sequence
from dataclasses import replace

from aligner_app.alignments import checks, history
from aligner_app.alignments.link_rows import all_anchors, links_holding, links_spanning
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.scheduling import follow_up
from aligner_app.common.history import Author
from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.changes import SIDES, Change, combined, places_in, replacing
from aligner_app.engine.bitext.edits import cut_at, put_links
from aligner_app.engine.errors import Refused
from aligner_app.projects.documents import present_sentences

_GOLD_ATTRIBUTES = ("origin", "from")  # where a gold link came from is for the server to say


def edit_links(
    alignment_id: int,
    author: Author,
    kind: str,
    links: Sequence[Link] = (),
    anchors_added: Sequence[Anchor] = (),
    anchors_removed: Sequence[Anchor] = (),
    realign: bool | None = None,
) -> None:
    def write(alignment: Alignment) -> None:
        checks.check_ready(alignment)
        present = links_holding(alignment, places_in(links))
        history.check_fresh(alignment, author, places_in([*links, *present]))
        reserved = _GOLD_ATTRIBUTES if alignment.kind == Alignment.Kind.GOLD else ()
        change = replacing(
            present, put_links(present, _signed(links, present, author.user.username, reserved))
        )
        change = with_anchors(alignment, change, anchors_added, anchors_removed)
        checks.check_boundaries(alignment, change)
        history.record(alignment, change, author, kind, undoable=bool(change), only_links=True)
        if change and (change.moves_anchors if realign is None else realign):
            follow_up(alignment, author.user, change)

    history.write_once(history.locked(alignment_id), author, write)


def _signed(links: Sequence[Link], present: Sequence[Link], name: str, reserved: Sequence[str]) -> list[Link]:
    """A link that stays as it is keeps its imported attributes, and whoever confirmed it first."""
    unchanged = {link.sides: link for link in present}
    signed = []
    for link in links:
        old = unchanged.get(link.sides, Link((), ()))
        by = old.confirmed_by if old.confirmed else name
        extra = {**old.extra, **{key: value for key, value in link.extra.items() if key not in reserved}}
        signed.append(replace(link, confirmed_by=by if link.confirmed else "", extra=extra))
    return signed


def with_anchors(
    alignment: Alignment, change: Change, added: Sequence[Anchor], removed: Sequence[Anchor]
) -> Change:
    """A change of links, followed by one of anchors and by the cuts that the new anchors need."""
    if not added and not removed:
        return change
    before = set(all_anchors(alignment))
    after = before - set(removed) | set(added)
    new = sorted(after - before)
    _check_sentences_exist(alignment, new, change)
    checks.check_anchor_order(alignment, after, new)

    replaced = set(change.links_removed)
    spanning = {link: None for anchor in new for link in links_spanning(alignment, anchor)}
    links = before_cuts = [link for link in spanning if link not in replaced] + change.links_added
    for anchor in new:
        for link in links:
            if link.confirmed and link.spans(anchor):
                raise Refused(
                    f"An anchor at {checks.anchor_name(alignment, anchor)} would cut the confirmed link of "
                    f"{checks.link_name(alignment, link)}. Unconfirm that link first."
                )
        links = [
            part for link in links for part in (cut_at([link], anchor) if link.spans(anchor) else [link])
        ]
    anchors = Change(anchors_removed=sorted(before - after), anchors_added=new)
    return combined([change, replacing(before_cuts, links), anchors])


def _check_sentences_exist(alignment: Alignment, anchors: Sequence[Anchor], change: Change) -> None:
    coming = {(sentence.side, sentence.key) for sentence in change.sentences if sentence.after}
    for anchor in anchors:
        for side, key in zip(SIDES, anchor, strict=True):
            stored = present_sentences(checks.document_id(alignment, side)).filter(key=key)
            if (side, key) not in coming and not stored.exists():
                raise Refused("An anchor names a sentence that does not exist.")
