"""The jobs that align: read one revision, run the engine, and apply what still may be applied."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from aligner_app.alignments import evidence, history
from aligner_app.alignments.link_rows import all_anchors, all_links
from aligner_app.alignments.loading import KeyedBitext, kept_bitext, revisions_of, with_documents
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.scheduling import FOLLOW_UP, overtaken
from aligner_app.alignments.shared_sentences import locked_with_documents
from aligner_app.alignments.windows import window_around
from aligner_app.common.database import snapshot
from aligner_app.common.history import Author
from aligner_app.engine.align.methods import DEFAULT_METHOD, align
from aligner_app.engine.align.request import Region, Request, Result
from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.chains import out_of_order
from aligner_app.engine.bitext.changes import Change
from aligner_app.engine.bitext.job_results import applicable_change
from aligner_app.engine.bitext.rules import Boundaries, covers
from aligner_app.jobs.running import Run
from aligner_app.projects.documents import KEY_SPACING

RESYNCHRONIZING_REPEATS = 2
PREPARED_SENTENCES = 40  # on each side; the editor asks again when its cursor has gone that far


@dataclass
class Reading:
    """What a job saw."""

    alignment: Alignment
    keyed: KeyedBitext
    links: list[Link]  # of the part to realign, by key
    method: str
    request: Request


def realign(run: Run) -> None:
    assert run.job.alignment_id is not None
    follows_edit = run.job.kind == FOLLOW_UP
    # A new clock can move every link, and one link confirmed meanwhile would hold back them all.
    repeats = RESYNCHRONIZING_REPEATS if follows_edit and not run.job.arguments["ranges"] else 0
    while not run.finished:
        reading = read(run.job.alignment_id, run.job.arguments, with_neighbours=follows_edit)
        result = align(replace(reading.request, progress=run.progress), reading.method)
        _check(reading.request, result)
        links = reading.keyed.by_key(_rounded(link) for link in result.links)
        run.progress(1, "Storing")
        if reading.alignment.ready:
            _apply(run, reading, result, links, may_repeat=repeats > 0)
            repeats -= 1
        else:
            _apply_first(run, reading, result, links)


def prepare(alignment_id: int, key: int = 0) -> None:
    """Aligns around a source sentence and drops the result, which leaves the preparations in memory."""
    if Alignment.objects.get(pk=alignment_id).method == DEFAULT_METHOD:
        reach = PREPARED_SENTENCES * KEY_SPACING
        reading = read(alignment_id, {"ranges": {"source": (key - reach, key + reach)}}, with_neighbours=True)
        align(reading.request, reading.method)


def read(alignment_id: int, arguments: Mapping[str, Any], *, with_neighbours: bool) -> Reading:
    with snapshot():
        alignment = with_documents(alignment_id)
        keyed = kept_bitext(alignment.bitext)
        if arguments.get("relearn"):
            keyed.memories.pop(alignment_id, None)  # what the aligner learned while lost would mislead it
        region: Region | None = None
        if ranges := arguments["ranges"]:
            window = window_around(alignment, keyed, ranges, with_neighbours=with_neighbours)
            region, links, confirmed = window.region, window.links, window.confirmed
        else:
            links = all_links(alignment)
            confirmed = [link for link in links if link.confirmed]
        request = Request(
            keyed.source.content,
            keyed.target.content,
            anchors=keyed.anchors_by_position(all_anchors(alignment)),
            confirmed=keyed.by_position(confirmed),
            moved=keyed.by_position(link for link in out_of_order(links) if link.confirmed),
            region=region,
            dictionary=evidence.dictionary_entries(alignment.bitext),
            related=evidence.related_entries(alignment.bitext),
            embeddings=arguments.get("embeddings", alignment.embeddings) or None,
            settings=arguments.get("settings", alignment.settings),
            memory=keyed.memories.setdefault(alignment_id, {}),
        )
    return Reading(alignment, keyed, links, arguments.get("method", alignment.method), request)


def _check(request: Request, result: Result) -> None:
    """A fault in a method must fail its job, never damage an alignment."""
    boundaries = Boundaries(request.anchors)
    if not covers(result.links, *request.area) or any(map(boundaries.spanned_by, result.links)):
        raise RuntimeError("The method's links break the rules of an alignment")


def _rounded(link: Link) -> Link:
    if link.confirmed or link.confidence is None:
        return link
    return Link(link.source, link.target, round(float(link.confidence), 3), extra=link.extra)


def _apply_first(run: Run, reading: Reading, result: Result, links: list[Link]) -> None:
    """Stores nothing, so that the job reads again, if its ground has shifted."""
    with locked_with_documents(reading.alignment.pk) as alignment:
        if alignment.ready or revisions_of(alignment.bitext) != reading.keyed.revisions:
            return
        with run.finishing():
            change = _adopt(alignment, reading, result, Change(links_added=links))
            history.record(alignment, change, Author(run.job.user), "start", undoable=False, job_revision=0)
            if result.learned:
                evidence.store_learned(alignment.bitext, result.learned)


def _apply(run: Run, reading: Reading, result: Result, links: list[Link], may_repeat: bool) -> None:
    seen = reading.alignment.revision
    # Comparing all the links is the slow part, so it happens before the lock is taken.
    change = whole = applicable_change(reading.links, links, Change())
    with history.locked(reading.alignment.pk) as alignment:
        later = alignment.edits.filter(revision__gt=seen)
        if later.filter(job_revision__lte=seen).exists():
            return  # a job that knew no more than this one got in between: read again
        if meanwhile := history.change_of(later):
            change = applicable_change(whole.links_removed, whole.links_added, meanwhile)
            if may_repeat and len(change.links_added) < len(whole.links_added):
                return
        step = run.job.arguments.get("step")
        with run.finishing():
            if step:
                if not alignment.edits.filter(revision=step, status=Edit.Status.DONE).exists():
                    return  # its step can no longer be undone with it
                # Staying clear of later steps lets each of them be undone exactly, and then this one.
                since = _since_step(alignment, step)
                touched = Change(since.links_removed + since.links_added)
                change = applicable_change(change.links_removed, change.links_added, touched)
                if since.moves_anchors or len(change.links_added) < len(whole.links_added):
                    run.result = overtaken(alignment)
                meanwhile = replace(meanwhile, time_maps=meanwhile.time_maps or since.time_maps)
            if reading.request.region is None and not meanwhile.time_maps:
                change = _adopt(alignment, reading, result, change)
            if change:
                author = Author(run.job.user)
                history.record(alignment, change, author, "realign", job_revision=seen, joined_step=step)
            else:
                alignment.save()


def _since_step(alignment: Alignment, step: int) -> Change:
    """What has changed since the step, but for the realignments that belong to it or to earlier ones."""
    applied = min(history.last_application(alignment, step).values_list("revision", flat=True))
    later = alignment.edits.filter(revision__gt=applied)
    return history.change_of(later.exclude(job_revision__isnull=False, step__lte=step))


def _adopt(alignment: Alignment, reading: Reading, result: Result, change: Change) -> Change:
    """A run over the whole bitext sets its clock, and how later edits realign it."""
    alignment.method, alignment.settings = reading.method, dict(reading.request.settings)
    alignment.embeddings, alignment.warnings = reading.request.embeddings or "", result.warnings
    time_map = result.time_map.rows() if result.time_map else alignment.time_map
    return (
        change
        if time_map == alignment.time_map
        else replace(change, time_maps=(alignment.time_map, time_map))
    )
