"""Starts an import, and reads its items in jobs.

A job reads a few items, starts the jobs that align them, and queues its own successor behind those.
So a thousand pairs never stand in the batch queue at once, and other people's jobs get their turn.
"""

import logging
import time
from collections.abc import Callable, Collection, Mapping
from typing import Any

from django.db import InterfaceError, OperationalError, transaction
from django.db.models import F

from aligner_app.alignments.creating import align_documents
from aligner_app.engine.bitext import Note
from aligner_app.engine.errors import AnchorlineError, Refused
from aligner_app.engine.formats.limits import MEGABYTE
from aligner_app.jobs.models import ACTIVE, Job, State
from aligner_app.jobs.running import Run
from aligner_app.jobs.services import cancel_jobs, retry_job, start_job
from aligner_app.projects.models import Project
from aligner_app.projects.services import default_project
from aligner_app.transfer import storage
from aligner_app.transfer.access import own_imports
from aligner_app.transfer.importing import staging
from aligner_app.transfer.importing.corrections import OPEN
from aligner_app.transfer.importing.pairing import propose_items
from aligner_app.transfer.importing.previews import described_notes, shown
from aligner_app.transfer.importing.staged_files import alignments_of, document_of
from aligner_app.transfer.importing.storing import store_bitext
from aligner_app.transfer.models import Import, Item, item_files

log = logging.getLogger(__name__)

READ = "read-files"

# Gives the project of an import that has none, inside the transaction, so that a failure makes none.
Place = Callable[[], Project]

ITEMS_A_JOB = 10
SECONDS_A_JOB = 3
MOST_TRIES = 2  # fewer than a job's own, so that the job outlives a pair that kills its worker
QUICK_BYTES = 4 * MEGABYTE  # a lone item up to this size is read in the web request


def start(
    batch: Import, recipe: Mapping[str, Any], only: Collection[int] | None = None, place: Place | None = None
) -> None:
    """Imports all that is proposed, and tries again all that failed or was stopped, or `only` these items."""
    if batch.state == Import.State.SORTING:
        raise Refused("The files are still being sorted.")
    items = batch.items.all() if only is None else batch.items.filter(pk__in=only)
    if not items.exists():
        raise Refused("There is nothing to import yet: it takes two texts, or an alignment file.")
    if lone := _lone_quick_item(batch):
        _import_at_once(batch, lone, recipe, place)
        return
    with staging.locked(batch):
        _mark_started(batch, recipe, place)
        items.filter(state__in=OPEN).update(state=Item.State.WAITING, tries=0, error="")
        unaligned = items.filter(alignment__revision=0, alignment__bitext__deleted_at=None)
        for job in Job.objects.filter(
            pk__in=unaligned.values("job"), state__in=(State.FAILED, State.CANCELLED)
        ):
            retry_job(job)
        if not (batch.job and batch.job.kind == READ and batch.job.state in ACTIVE):
            _queue_reading(batch)


def stop(batch: Import) -> None:
    """What is stored stays, and `start` goes on from here."""
    with staging.locked(batch):
        batch.items.filter(state=Item.State.WAITING).update(state=Item.State.PROPOSED)
        cancel_jobs(Job.objects.filter(pk=batch.job_id or 0))
        cancel_jobs(Job.objects.filter(pk__in=batch.items.values("job")))


def discard(batch: Import) -> None:
    """Bitexts that it has made stay in their project, and are still aligned."""
    cancel_jobs(Job.objects.filter(pk=batch.job_id or 0))
    storage.discard(batch)


def sort_in_job(run: Run) -> None:
    propose_items(_import_of(run), run.progress)


def read_in_job(run: Run) -> None:
    batch, deadline = _import_of(run), time.monotonic() + SECONDS_A_JOB
    waiting = batch.items.filter(state=Item.State.WAITING).order_by("pk").prefetch_related(item_files())
    for done, item in enumerate(waiting[:ITEMS_A_JOB]):
        run.progress(done / ITEMS_A_JOB, "Reading")
        _attempt(batch, item)
        if time.monotonic() > deadline:
            break
    if not waiting.exists():
        _release_files(batch)
    with staging.locked(batch), run.finishing():
        _queue_reading(batch)


def _import_of(run: Run) -> Import:
    if batch := own_imports(run.job.user).filter(pk=run.job.arguments["import"]).first():
        return batch
    raise Refused("The import has been discarded, or its user no longer owns the project.")


def _lone_quick_item(batch: Import) -> Item | None:
    items = list(batch.items.prefetch_related(item_files())[:2])
    is_lone = batch.state == Import.State.DRAFT and len(items) == 1
    return items[0] if is_lone and sum(file.size for file in items[0].files()) <= QUICK_BYTES else None


def _import_at_once(batch: Import, item: Item, recipe: Mapping[str, Any], place: Place | None) -> None:
    """A failure leaves the draft as it was."""
    try:
        store = _read(batch, item, in_batch=False)
    except AnchorlineError as error:
        raise Refused(shown(error)) from error
    with staging.locked(batch):
        if batch.state == Import.State.DRAFT:
            _mark_started(batch, recipe, place)
            store()
    _release_files(batch)


def _mark_started(batch: Import, recipe: Mapping[str, Any], place: Place | None) -> None:
    batch.state, batch.recipe = Import.State.STARTED, dict(recipe) or batch.recipe
    batch.project = batch.project or (place() if place else default_project(batch.user))


def _queue_reading(batch: Import) -> None:
    if batch.project_id and batch.items.filter(state=Item.State.WAITING).exists():
        title, arguments = "Read the dropped files", {"import": batch.pk}
        batch.job = start_job(READ, title, batch.project_id, batch.user, arguments=arguments)


def _attempt(batch: Import, item: Item) -> None:
    row = batch.items.filter(pk=item.pk, state=Item.State.WAITING)
    try:
        if item.tries >= MOST_TRIES:
            raise Refused(
                f"The worker stopped {MOST_TRIES} times on these files, perhaps for lack of memory."
            )
        row.update(tries=F("tries") + 1)
        store = _read(batch, item, in_batch=True)
        with transaction.atomic():
            if row.update(state=Item.State.STORED):
                store()
    except AnchorlineError as error:
        row.update(state=Item.State.FAILED, error=shown(error))
    except (OperationalError, InterfaceError, OSError):
        raise  # no fault of this item's, and the next would fare no better
    except Exception as error:
        log.exception("Item %s of import %s failed", item.pk, batch.pk)
        reason = f"An internal error stopped it ({type(error).__name__}). The server's log has the details."
        row.update(state=Item.State.FAILED, error=reason)


def _read(batch: Import, item: Item, in_batch: bool) -> Callable[[], None]:
    """Does the slow part, and gives the writing, for the caller's transaction."""
    bitexts = alignments_of(item) if item.format else []
    documents = [] if item.format else [document_of(file) for file in item.files()]

    def store() -> None:
        assert batch.project is not None
        if documents:
            source, target = documents
            item.alignment = align_documents(
                batch.project, batch.user, source, target, item.name, batch.recipe, in_batch=in_batch
            )
            item.job = item.alignment.jobs.first()
        else:
            item.alignment, *_ = [store_bitext(batch.project, batch.user, bitext) for bitext in bitexts]
        notes = [note for bitext in bitexts for note in bitext.notes]
        notes += [Note(f"{document.name}: {note}") for document in documents for note in document.notes]
        item.name, item.notes = item.alignment.bitext.name, described_notes(notes)
        item.state = Item.State.STORED
        item.save(update_fields=["name", "notes", "state", "alignment", "job"])

    return store


def _release_files(batch: Import) -> None:
    """The project now has its own copy. What a failed or unpaired file needs is kept."""
    stored, unstored = Item.State.STORED, (*OPEN, Item.State.WAITING)
    with staging.locked(batch):
        files = batch.files.filter(parts__item__state=stored).exclude(parts__item__state__in=unstored)
        items = batch.items.filter(state=stored)
        paths = {*files.values_list("content", flat=True), *items.values_list("excerpt", flat=True)}
        files.update(content="")
        items.update(excerpt="")
    storage.remove(paths)
