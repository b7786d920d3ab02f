"""Recovers jobs from their rows, when a worker or a message is lost.

Redis would redeliver only after its visibility timeout, an hour, and not at all once emptied.
"""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import connection
from django.db.models import F, Max
from django.utils import timezone

from aligner_app.jobs.celery import app
from aligner_app.jobs.models import Job, Queue, State
from aligner_app.jobs.services import send_job

log = logging.getLogger(__name__)

SWEEP_SECONDS = 2
SILENCE = timedelta(seconds=12)  # a running job without a heartbeat has lost its worker
GRACE = timedelta(seconds=3)  # a message may be on its way for this long
MOST_LOSSES = 3


def sweep() -> None:
    _recover_silent_jobs()
    for queue in Queue:
        _resend_lost_messages(queue)


def is_last_chance(job: Job) -> bool:
    return job.losses + 1 >= MOST_LOSSES


@contextmanager
def sweeping() -> Iterator[None]:
    stop = threading.Event()
    threading.Thread(target=_keep_sweeping, args=(stop,), daemon=True).start()
    try:
        yield
    finally:
        stop.set()


def _keep_sweeping(stop: threading.Event) -> None:
    while not stop.wait(SWEEP_SECONDS):
        try:
            sweep()
        except Exception as error:
            log.warning("Jobs cannot be recovered just now: %s", type(error).__name__)
            connection.close()
    connection.close()


def _recover_silent_jobs() -> None:
    now = timezone.now()
    silent = Job.objects.filter(state=State.RUNNING, heartbeat_at__lt=now - SILENCE)
    for job in silent:
        row = silent.filter(pk=job.pk, attempt=job.attempt)
        if is_last_chance(job):
            reason = f"Its worker stopped {MOST_LOSSES} times while running it, perhaps for lack of memory."
            row.update(state=State.FAILED, error=reason, finished_at=now)
        elif row.update(state=State.QUEUED, losses=F("losses") + 1, sent_at=now, heartbeat_at=None):
            log.warning("Job %s lost its worker and starts again", job.pk)
            send_job(job)


def _resend_lost_messages(queue: Queue) -> None:
    """A waiting job has lost its message if the broker holds none, or if later jobs have overtaken it."""
    jobs = Job.objects.filter(queue=queue)
    lost = jobs.filter(state=State.QUEUED, sent_at__lt=timezone.now() - GRACE)
    if not lost.exists():
        return
    if message_count(queue):
        started = jobs.filter(heartbeat_at__isnull=False).aggregate(latest=Max("sent_at"))["latest"]
        lost = lost.filter(sent_at__lt=started - GRACE) if started else lost.none()
    for job in lost.order_by("pk"):
        if lost.filter(pk=job.pk).update(sent_at=timezone.now()):
            send_job(job)


def message_count(queue: Queue) -> int:
    with app.connection_for_write() as broker:
        # Not passively: Kombu's check that a Redis queue exists ignores the key prefix.
        return int(broker.default_channel.queue_declare(queue.value).message_count)
