"""Starting, cancelling and repeating jobs."""

import logging
from collections.abc import Sequence
from functools import partial
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from aligner_app.common.compiled import insert
from aligner_app.engine.errors import Refused
from aligner_app.jobs.celery import app
from aligner_app.jobs.models import ACTIVE, Job, Queue, State

log = logging.getLogger(__name__)

RUN_TASK = "anchorline.run_job"


def start_job(kind: str, title: str, project_id: int, user: User, **fields: Any) -> Job:
    """`kind` names a handler (see `running.handler`). The message leaves when the transaction commits."""
    job = Job(kind=kind, title=title, project_id=project_id, user=user, **fields)
    insert(job)
    transaction.on_commit(partial(send_job, job))
    return job


def send_job(job: Job) -> None:
    send_message(RUN_TASK, job.pk, Queue(job.queue))


def send_message(task: str, row_id: int, queue: Queue, *arguments: int) -> None:
    try:
        app.send_task(task, [row_id, *arguments], queue=queue.value, ignore_result=True, retry=False)
    except Exception as error:
        # The row is safe, and the sweeper sends it again.
        log.warning("The broker took no message for %s %s: %s", task, row_id, type(error).__name__)


def cancel_jobs(jobs: QuerySet[Job]) -> int:
    return jobs.filter(state__in=ACTIVE).update(state=State.CANCELLED, finished_at=timezone.now())


def retry_job(job: Job) -> None:
    if not restart_job(job, (State.FAILED, State.CANCELLED)):
        raise Refused("Only a failed or cancelled job can be retried.")


@transaction.atomic
def restart_job(job: Job, ended_as: Sequence[State] = (State.DONE, State.FAILED, State.CANCELLED)) -> bool:
    ended = Job.objects.filter(pk=job.pk, state__in=ended_as)
    fresh = {"progress": 0, "stage": "", "error": "", "losses": 0, "heartbeat_at": None, "finished_at": None}
    if restarted := ended.update(state=State.QUEUED, sent_at=timezone.now(), result={}, **fresh):
        transaction.on_commit(partial(send_job, job))
    return bool(restarted)
