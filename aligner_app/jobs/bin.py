"""Jobs stop while their project or bitext is in the bin, and start again when it is restored."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from django.db.models import Q
from django.dispatch import receiver

from aligner_app.jobs.models import Job, State
from aligner_app.jobs.services import cancel_jobs, retry_job
from aligner_app.projects.bin import Binnable, moved_to_bin, restored
from aligner_app.projects.models import Project

# For each kind of thing that goes to the bin, which jobs are its own.
JOBS_OF: dict[type[Binnable], Callable[[Any], Q]] = {Project: lambda project: Q(project=project)}


@receiver(moved_to_bin)
def _stop(item: Binnable, **signal: Any) -> None:
    cancel_jobs(Job.objects.filter(JOBS_OF[type(item)](item)))


@receiver(restored)
def _start_again(item: Binnable, deleted_at: datetime, **signal: Any) -> None:
    stopped = Job.objects.filter(
        JOBS_OF[type(item)](item), state=State.CANCELLED, finished_at__gte=deleted_at
    )
    for job in stopped.order_by("pk"):
        retry_job(job)
