"""Runs one job in a worker: claims its row, keeps it alive, and ends it exactly once."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.db import DatabaseError, InterfaceError, OperationalError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from aligner_app.engine.errors import AnchorlineError
from aligner_app.jobs.models import Job, State
from aligner_app.jobs.sweeper import is_last_chance

log = logging.getLogger(__name__)

QUIET_SECONDS = 0.5  # most jobs end before their progress is worth a further database connection
PROGRESS_SECONDS = 0.3
HEARTBEAT_SECONDS = 2.0


class Abandoned(BaseException):
    """The job was cancelled, or given to another worker. No handler should catch this."""


class Run:
    """One attempt at a job, as its handler sees it."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.result: dict[str, Any] = {}  # stored on the job when it finishes
        self.finished = False
        self._progress = (0.0, "")
        self._abandoned = False

    def progress(self, share: float, stage: str) -> None:
        if self._abandoned:
            raise Abandoned
        self._progress = (float(share), stage)

    @contextmanager
    def finishing(self) -> Iterator[None]:
        """The transaction for the job's writes. They stand only if it also marks the job done."""
        with transaction.atomic():
            yield
            if not self._end(State.DONE, progress=1, stage="", result=self.result):
                raise Abandoned
        self.finished = True

    def fail(self, reason: str) -> None:
        connection.close_if_unusable_or_obsolete()
        self._end(State.FAILED, error=reason)

    def release(self) -> None:
        """Give the job back, for a worker that is stopping."""
        self._row().update(state=State.QUEUED, progress=0, stage="", heartbeat_at=None)

    def _row(self) -> QuerySet[Job]:
        return Job.objects.filter(pk=self.job.pk, state=State.RUNNING, attempt=self.job.attempt)

    def _end(self, state: State, **fields: Any) -> bool:
        return bool(self._row().update(state=state, finished_at=timezone.now(), **fields))

    @contextmanager
    def heartbeat(self) -> Iterator[None]:
        stop = threading.Event()
        threading.Thread(target=self._beat, args=(stop,), daemon=True).start()
        try:
            yield
        finally:
            stop.set()

    def _beat(self, stop: threading.Event) -> None:
        written, written_at = self._progress, time.monotonic()
        stop.wait(QUIET_SECONDS)
        while not stop.wait(PROGRESS_SECONDS):
            if self._progress == written and time.monotonic() - written_at < HEARTBEAT_SECONDS:
                continue
            written, written_at = self._progress, time.monotonic()
            try:
                alive = self._row().update(progress=written[0], stage=written[1], heartbeat_at=timezone.now())
                self._abandoned = not alive
            except (DatabaseError, InterfaceError):
                connection.close()
        connection.close()


Handler = Callable[[Run], None]

_handlers: dict[str, Handler] = {}
current_runs: set[Run] = set()


def handler(kind: str) -> Callable[[Handler], Handler]:
    """Registers the function, in an app's `tasks.py`, that does jobs of this kind."""
    return lambda function: _handlers.setdefault(kind, function)


def run_job(job_id: int) -> None:
    if not (job := _claim(job_id)):
        return  # a second delivery, or cancelled while it waited
    run, started = Run(job), time.monotonic()
    current_runs.add(run)
    try:
        with run.heartbeat(), suppress(Abandoned):
            _handlers[job.kind](run)
            if not run.finished:
                with run.finishing():
                    pass
    except AnchorlineError as error:
        run.fail(str(error))
    except Exception as error:
        log.exception("Job %s (%s) failed", job.pk, job.kind)
        # Storage may come back. A job that is left silent is started again by the sweeper.
        may_pass = isinstance(error, OperationalError | InterfaceError | OSError)
        if not may_pass or is_last_chance(job):
            run.fail(_reason(error))
    finally:
        current_runs.discard(run)
        log.info("Job %s (%s) ended after %.2f s", job.pk, job.kind, time.monotonic() - started)


@transaction.atomic
def _claim(job_id: int) -> Job | None:
    waiting = Job.objects.filter(pk=job_id, state=State.QUEUED)
    if waiting.update(state=State.RUNNING, attempt=F("attempt") + 1, heartbeat_at=timezone.now()):
        return Job.objects.select_related("user").get(pk=job_id)
    return None


def _reason(error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "The worker ran out of memory."
    if isinstance(error, DatabaseError | InterfaceError | OSError):
        return "The database or the disk failed, so nothing was changed."
    return f"An internal error stopped the job ({type(error).__name__}). The server's log has the details."
