"""Undo, redo and restore. Each adds a revision, so the history only ever grows."""

from collections.abc import Sequence
from dataclasses import replace

from django.db import transaction
from django.db.models import Max, Min

from aligner_app.alignments import checks, history
from aligner_app.alignments.editing import with_anchors
from aligner_app.alignments.history import Author
from aligner_app.alignments.links import links_holding
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.scheduling import cancel_follow_ups, follow_up
from aligner_app.alignments.shared_sentences import locked_with_documents, state_of, write_sentences
from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.changes import Change, SentenceChange, combined, places_in, replacing
from aligner_app.engine.bitext.edits import put_links, without
from aligner_app.engine.errors import Refused
from aligner_app.projects.documents import present_sentences
from aligner_app.projects.models import Sentence


def undo(alignment_id: int, author: Author) -> None:
    _turn_step(alignment_id, author, "undo")


def redo(alignment_id: int, author: Author) -> None:
    _turn_step(alignment_id, author, "redo")


def _turn_step(alignment_id: int, author: Author, kind: str) -> None:
    backwards = kind == "undo"
    status, turned = (Edit.Status.DONE, Edit.Status.UNDONE)[:: 1 if backwards else -1]
    with locked_with_documents(alignment_id) as alignment:
        if history.is_applied(alignment, author):
            return
        steps = history.steps_of(alignment, author.user, status)
        if (step := steps.aggregate(step=Max("step") if backwards else Min("step"))["step"]) is None:
            raise Refused(f"There is nothing to {kind}.")
        edits = steps.filter(step=step)
        wanted = history.change_of(edits).inverted() if backwards else history.change_of(edits)
        history.check_fresh(alignment, author, wanted.places)
        try:
            with transaction.atomic():
                change = _reapplied(alignment, author, wanted)
        except Refused as refusal:
            # Left in place, this step would bar the way to all the others.
            edits.update(status=Edit.Status.FIXED if backwards else Edit.Status.DROPPED)
            reason = f"Cannot {kind} revision {step}. {refusal} {kind.capitalize()} again to go past it."
        else:
            lacks_realignment = wanted.moves_anchors and not edits.exclude(job_revision=None).exists()
            edits.update(status=turned)
            summary = f"Revision {step} {'undone' if backwards else 'redone'}"
            history.record(alignment, change, author, kind, summary=summary, undoable=False, turned_step=step)
            cancel_follow_ups(alignment, author.user)
            if lacks_realignment and not backwards:
                follow_up(alignment, author.user, change)
            return
    raise Refused(reason)


def restore(alignment_id: int, author: Author, revision: int) -> None:
    with locked_with_documents(alignment_id) as alignment:
        if history.is_applied(alignment, author):
            return
        if not 1 <= revision <= alignment.revision:
            raise Refused(f"There is no revision {revision}.")
        later = history.changes_of(alignment.edits.filter(revision__gt=revision))
        change = combined(later).inverted()
        history.check_fresh(alignment, author, change.places)
        write_sentences(alignment, author, change.sentences)
        _return_merged_asides(alignment, later)
        history.record(alignment, change, author, "restore", summary=f"Revision {revision} restored")
        cancel_follow_ups(alignment, author.user)


def _return_merged_asides(alignment: Alignment, undone: Sequence[Change]) -> None:
    """One that was brought back and then merged away is absent at both ends, so no change names it."""
    sentences = [sentence for change in undone for sentence in change.sentences]
    for first in {(sentence.side, sentence.key): sentence for sentence in reversed(sentences)}.values():
        if not first.before and not first.joined:
            row = Sentence.objects.filter(document=checks.document_id(alignment, first.side), key=first.key)
            row.filter(state=Sentence.State.MERGED).update(state=Sentence.State.ASIDE)


def _reapplied(alignment: Alignment, author: Author, wanted: Change) -> Change:
    """An earlier change, fitted to the present. It may override a machine, but no person."""
    _check_sentences_unchanged(alignment, wanted.sentences)
    expected = {link.sides for link in wanted.links_removed if link.confirmed}
    present = links_holding(alignment, places_in([*wanted.links_removed, *wanted.links_added]))
    for link in present:
        if link.confirmed and link.sides not in expected:
            raise Refused(f"The link of {checks.link_name(alignment, link)} has changed since.")

    gone = {(change.side, change.key) for change in wanted.sentences if not change.after}
    new = [change for change in wanted.sentences if not change.before]
    loose = [Link((key,), ()) if side == "source" else Link((), (key,)) for side, key, *_ in new]
    change = replacing(present, put_links([*without(present, gone), *loose], wanted.links_added))
    change = replace(change, sentences=wanted.sentences)
    change = with_anchors(alignment, change, wanted.anchors_added, wanted.anchors_removed)
    for side, key in gone:
        held = alignment.anchors.filter(**{side: key}).values_list("source", "target").first()
        if held and held not in change.anchors_removed:
            raise Refused(f"An anchor begins at {side} sentence {checks.number_of(alignment, side, key)}.")
    checks.check_boundaries(alignment, change)
    write_sentences(alignment, author, change.sentences)
    if wanted.time_maps:
        change = replace(change, time_maps=(alignment.time_map, wanted.time_maps[1]))
    return change


def _check_sentences_unchanged(alignment: Alignment, changes: Sequence[SentenceChange]) -> None:
    for side, key, before, *_ in changes:
        stored = present_sentences(checks.document_id(alignment, side)).filter(key=key).first()
        if (state_of(stored) if stored else None) != before:
            raise Refused(f"Sentence {checks.number_of(alignment, side, key)} has changed since.")
