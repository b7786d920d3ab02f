"""Undo and redo. Each adds a revision, so the history only ever grows."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from aligner_app.alignments import checks, history
from aligner_app.alignments.editing import with_anchors
from aligner_app.alignments.link_rows import links_holding
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.scheduling import follow_redo, follow_undo
from aligner_app.alignments.shared_sentences import locked_with_documents, state_of, write_sentences
from aligner_app.common.history import Author, StepName
from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.changes import Change, Place, SentenceChange, places_in, replacing
from aligner_app.engine.bitext.edits import put_links, without
from aligner_app.engine.errors import Refused
from aligner_app.projects.documents import present_sentences


def undo(alignment_id: int, author: Author, step: StepName = None) -> None:
    _turn_step(alignment_id, author, step, backwards=True)


def redo(alignment_id: int, author: Author, step: StepName = None) -> None:
    _turn_step(alignment_id, author, step, backwards=False)


def _turn_step(alignment_id: int, author: Author, name: StepName, *, backwards: bool) -> None:
    kind, done, follow = ("undo", "undone", follow_undo) if backwards else ("redo", "redone", follow_redo)

    def write(alignment: Alignment) -> Refused | None:
        def fit(step: int) -> Callable[[], None]:
            # An undo inverts the step as it was last applied, and a redo inverts that undo.
            edits = history.last_application(alignment, step)
            wanted = history.change_of(edits).inverted()
            history.check_fresh(alignment, author, wanted.places)
            change = _reapplied(alignment, author, wanted, min(edits.values_list("revision", flat=True)))

            def store() -> None:
                summary = f"Revision {step} {done}"
                history.record(
                    alignment, change, author, kind, summary=summary, undoable=False, turned_step=step
                )
                follow(alignment, step)

            return store

        return history.turn(alignment, author, name, fit, backwards=backwards)

    history.write_once(locked_with_documents(alignment_id), author, write)


def _reapplied(alignment: Alignment, author: Author, wanted: Change, made_at: int) -> Change:
    """An earlier change, fitted to the present. It may override a machine, but no person."""
    _check_sentences_unchanged(alignment, wanted.sentences)
    present = links_holding(alignment, places_in([*wanted.links_removed, *wanted.links_added]))
    expected = {(link.sides, link.confirmed, link.confirmed_by) for link in wanted.links_removed}
    if changed := [
        link for link in present if (link.sides, link.confirmed, link.confirmed_by) not in expected
    ]:
        by_people = _changed_by_people(alignment, made_at)
        for link in changed:
            if link.confirmed or not by_people.isdisjoint(places_in([link])):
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


def _changed_by_people(alignment: Alignment, revision: int) -> set[Place]:
    """The sentences whose links a person has changed after the revision, in a step that still stands."""
    undone = alignment.edits.filter(status__in=(Edit.Status.UNDONE, Edit.Status.DROPPED)).values("step")
    later = alignment.edits.filter(revision__gt=revision, job_revision=None).exclude(step__in=undone)
    return {place for change in history.changes_of(later) for place in change.places}


def _check_sentences_unchanged(alignment: Alignment, changes: Sequence[SentenceChange]) -> None:
    for side, key, before, *_ in changes:
        stored = present_sentences(checks.document_id(alignment, side)).filter(key=key).first()
        if (state_of(stored) if stored else None) != before:
            raise Refused(f"Sentence {checks.number_of(alignment, side, key)} has changed since.")
