"""Every write to an alignment passes here: it is stored and entered in the history as one revision."""

from collections.abc import Collection
from contextlib import AbstractContextManager

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.dispatch import Signal

from aligner_app.alignments.checks import check_no_audit
from aligner_app.alignments.encoding import decode_change, encode_change
from aligner_app.alignments.link_rows import write_change
from aligner_app.alignments.models import Alignment, Edit, EditReceipt
from aligner_app.common.compiled import update
from aligner_app.common.history import Author, History
from aligner_app.engine.bitext.changes import Change, Place, combined
from aligner_app.engine.errors import Refused

FOLLOWING_EDIT = "sentences-elsewhere"  # the label of an edit by which an alignment follows its sentences

# Sent with `alignment` and `change` after each revision, in its transaction. A sentence edit sends it once,
# when all the alignments of the text have followed.
revised = Signal()

_history: History[Alignment, Edit] = History(Alignment, Edit, EditReceipt, "alignment")
write_once, turn, next_step = _history.write_once, _history.turn, _history.next_step
is_answered = _history.is_answered


def locked(alignment_id: int) -> AbstractContextManager[Alignment]:
    return _history.locked(alignment_id)


def is_applied(alignment: Alignment, author: Author) -> bool:
    return _history.is_applied(alignment, author)


def check_fresh(alignment: Alignment, author: Author, places: Collection[Place]) -> None:
    def clashes(edit: Edit) -> bool:
        return not decode_change(edit.change).places.isdisjoint(places)

    _history.check_fresh(alignment, author, clashes, "these links")


def changes_of(edits: QuerySet[Edit]) -> list[Change]:
    return list(map(decode_change, edits.order_by("revision").values_list("change", flat=True)))


def change_of(edits: QuerySet[Edit]) -> Change:
    return combined(changes_of(edits))


def steps_of(alignment: Alignment, user: User, status: Edit.Status) -> QuerySet[Edit]:
    return _history.steps_of(alignment, user, status)


def last_application(alignment: Alignment, step: int) -> QuerySet[Edit]:
    """The edit that made the step or last turned it, and the results of jobs that have joined it since."""
    edits = alignment.edits.filter(revision__gte=step, step=step)
    turned = edits.filter(job_revision=None).order_by("-revision").values_list("revision", flat=True).first()
    return edits.filter(revision__gte=turned or step)


def record(
    alignment: Alignment,
    change: Change,
    author: Author,
    kind: str,
    *,
    summary: str = "",
    undoable: bool = True,
    job_revision: int | None = None,
    joins_step: bool = False,
    turned_step: int | None = None,
    only_links: bool = False,
    joined_step: int | None = None,
    follows: bool = False,
) -> Edit:
    """Writes the links and anchors of a checked change to a locked alignment.

    It joins `joined_step`, or with `joins_step` the user's latest. `only_links` promises that the caller has
    changed none of the alignment's own fields, which is quicker.
    """
    # Checked under the lock, this also stops a retried job, and an edit that raced the submission.
    if alignment.closed and alignment.ready and not follows:
        raise Refused("This alignment has been handed in, and cannot change until it is reopened.")
    if job_revision is not None:
        check_no_audit(alignment)
    write_change(alignment, change)
    alignment.revision += 1
    if only_links and not change.time_maps:
        update(alignment, ("revision", "link_count", "confirmed_count", "reach"))
    else:
        alignment.save()
    if joins_step:
        joined_step = next_step(alignment, author.user, backwards=True)
    encoded = encode_change(change)
    edit = _history.add(
        alignment,
        author,
        undoable=undoable,
        step=turned_step or joined_step,
        kind=kind,
        job_revision=job_revision,
        follows=follows,
        summary=summary or summary_of(change),
        place=_place(change),
        size=len(encoded),
        change=encoded,
    )
    if not follows:
        revised.send(Alignment, alignment=alignment, change=change)
    return edit


def summary_of(change: Change) -> str:
    before = {link.sides: link.confirmed for link in change.links_removed}
    kept = [link for link in change.links_added if link.sides in before]
    counts = (
        (len(change.anchors_added), "anchor", "set"),
        (len(change.anchors_removed), "anchor", "removed"),
        (len(change.sentences), "sentence", "changed"),
        (len(change.links_added) - len(kept), "link", "made"),
        (sum(link.confirmed > before[link.sides] for link in kept), "link", "confirmed"),
        (sum(link.confirmed < before[link.sides] for link in kept), "link", "unconfirmed"),
    )
    parts = [f"{count:,} {noun}{'s' * (count > 1)} {verb}" for count, noun, verb in counts if count]
    return ", ".join(parts) or "No link changed"


def _place(change: Change) -> dict[str, str | int] | None:
    places: list[Place] = [(sentence.side, sentence.key) for sentence in change.sentences if sentence.after]
    places += [("source", anchor.source) for anchor in change.anchors_added + change.anchors_removed]
    if not places:
        before = {link.sides for link in change.links_removed}
        links = [link for link in change.links_added if link.sides not in before] or change.links_added
        places = [("source", link.source[0]) if link.source else ("target", link.target[0]) for link in links]
    if not places:
        return None
    side, key = min(places)
    return {"side": side, "key": key}
