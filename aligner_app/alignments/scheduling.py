"""Starts the jobs that align. `realigning.py` does them."""

from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.utils import timezone

from aligner_app.alignments import history
from aligner_app.alignments.access import check_machine_allowed
from aligner_app.alignments.anchor_requests import anchors_lost_passage
from aligner_app.alignments.checks import check_no_audit, is_being_audited
from aligner_app.alignments.link_rows import KeyRange, ranges_around, ranges_of
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.unaided import pair_again
from aligner_app.engine.align.methods import method_named
from aligner_app.engine.bitext.changes import SIDES, Change, Side
from aligner_app.engine.errors import Refused
from aligner_app.jobs.models import ACTIVE, Job, Queue, State
from aligner_app.jobs.services import cancel_jobs, restart_job, send_message, start_job
from aligner_app.projects.documents import KEY_SPACING
from aligner_app.projects.models import Bitext

ALIGN = "align"
FOLLOW_UP = "follow-up"
PREPARE_TASK = "anchorline.prepare"

QUICK_SENTENCES = 4000  # a side; a job on more would keep someone else's click waiting
# An anchor where the aligner was lost realigns a bitext of this length whole, and a longer one this far.
RELEARNED_SENTENCES = 10_000
LOST_REACH = 1000
SLOW_METHODS = ("plot", "dtw", "time-dictionary")


def check_recipe(bitext: Bitext, method: str, settings: Mapping[str, float], embeddings: str) -> None:
    from aligner_app.engine.align.embeddings.models import check_offered

    chosen = method_named(method)
    chosen.completed(settings)
    for document in (bitext.source, bitext.target):
        if chosen.needs_times and not document.timed:
            raise Refused(f"{document.name} has no times, which the method {method} needs.")
    if embeddings:
        check_offered(embeddings)


def start_aligning(
    alignment: Alignment,
    user: User,
    recipe: Mapping[str, Any],
    ranges: Mapping[Side, KeyRange] | None = None,
    *,
    key: str = "",
    in_batch: bool = False,
) -> Job:
    """`recipe` may hold `method`, `settings` and `embeddings`; without a method, the last ones serve."""
    check_machine_allowed(alignment)
    last = {"method": alignment.method, "settings": alignment.settings, "embeddings": alignment.embeddings}
    recipe = {**({"settings": {}, "embeddings": ""} if "method" in recipe else last), **recipe}
    check_recipe(alignment.bitext, **recipe)
    slow = in_batch or _is_slow(recipe["method"], recipe["embeddings"])
    with history.locked(alignment.pk):
        if key and (started := alignment.jobs.filter(key=key).first()):
            return started
        check_no_audit(alignment)
        return start_job(
            ALIGN,
            f"{'Realign' if alignment.ready else 'Align'} {alignment.bitext.name}",
            alignment.bitext.project_id,
            user,
            alignment=alignment,
            key=key,
            queue=Queue.BATCH if slow else _queue_for(alignment.bitext, ranges),
            arguments={**recipe, "ranges": ranges if alignment.ready else None},
        )


def follow_up(alignment: Alignment, user: User, change: Change) -> None:
    """Realigns around the step just recorded, or everything if an anchor may have changed more than that."""
    if is_being_audited(alignment):
        return
    bitext = alignment.bitext
    anchors = change.anchors_added + change.anchors_removed
    places = change.places | {place for anchor in anchors for place in zip(SIDES, anchor, strict=True)}
    edited = ranges_of(places)
    ranges = None if anchors and bitext.source.timed and bitext.target.timed else edited
    if alignment.unaided:
        if alignment.kind == Alignment.Kind.ANNOTATOR:
            pair_again(alignment, user, ranges)
        return
    was_lost = anchors_lost_passage(alignment, change, edited)
    if was_lost and ranges:
        ranges = None if _length(bitext) <= RELEARNED_SENTENCES else ranges_around(ranges, LOST_REACH)
    spans = {side: list(keys) for side, keys in ranges.items()} if ranges else None
    waiting = alignment.jobs.filter(kind=FOLLOW_UP, state=State.QUEUED, user=user)
    same = {pk: given for pk, given in waiting.values_list("pk", "arguments") if given["ranges"] == spans}
    if same:
        _set_aside(waiting.filter(pk__in=same), alignment)
    relearn = (was_lost and not ranges) or any(given.get("relearn") for given in same.values())
    slow = relearn and _is_slow(alignment.method, alignment.embeddings)
    start_job(
        FOLLOW_UP,
        f"Realign {bitext.name} after an edit",
        bitext.project_id,
        user,
        alignment=alignment,
        queue=Queue.BATCH if slow else _queue_for(bitext, ranges),
        arguments={"ranges": spans, "step": alignment.revision, "relearn": relearn},
    )


def overtaken(alignment: Alignment) -> dict[str, int]:
    """The result of a follow-up whose work a later step has made needless or impossible, in part or whole."""
    return {"overtaken_at": alignment.revision}


def _set_aside(jobs: QuerySet[Job], alignment: Alignment) -> None:
    ended = {"state": State.DONE, "finished_at": timezone.now(), "result": overtaken(alignment)}
    jobs.filter(state__in=ACTIVE).update(**ended)


def cancel_follow_ups(alignment: Alignment, user: User) -> None:
    """For a step that replaces what they would realign. They start again if that step is undone."""
    _set_aside(alignment.jobs.filter(kind=FOLLOW_UP, user=user), alignment)


def follow_undo(alignment: Alignment, step: int) -> None:
    """Stops the step's own realignment, and runs those again that the step had overtaken."""
    jobs = alignment.jobs.filter(kind=FOLLOW_UP)
    cancel_jobs(jobs.filter(arguments__step=step))
    standing = alignment.edits.filter(status=Edit.Status.DONE)
    for job in jobs.filter(state=State.DONE, arguments__step__lt=step, result__overtaken_at__gte=step):
        if standing.filter(revision=job.arguments["step"]).exists() and not is_being_audited(alignment):
            restart_job(job)


def follow_redo(alignment: Alignment, step: int) -> None:
    """Runs the step's realignment if its undo had stopped that."""
    for job in alignment.jobs.filter(kind=FOLLOW_UP, state=State.CANCELLED, arguments__step=step):
        if not is_being_audited(alignment):
            restart_job(job)


def prepare_for_edits(alignment: Alignment, key: int = 0) -> None:
    """Has a worker prepare the text around a source sentence while the person reads it."""
    if alignment.ready and not alignment.unaided:
        send_message(PREPARE_TASK, alignment.pk, Queue.INTERACTIVE, key)


def _queue_for(bitext: Bitext, ranges: Mapping[Side, KeyRange] | None) -> Queue:
    size = max(last - first for first, last in ranges.values()) // KEY_SPACING if ranges else _length(bitext)
    return Queue.INTERACTIVE if size <= QUICK_SENTENCES else Queue.BATCH


def _is_slow(method: str, embeddings: str) -> bool:
    return method in SLOW_METHODS or bool(embeddings)


def _length(bitext: Bitext) -> int:
    return max(bitext.source.sentence_count, bitext.target.sentence_count)
