"""Keeps the aligner away from alignments that people make alone, whichever route starts it."""

from typing import Any

from django.utils import timezone

from aligner_app.alignments.access import check_machine_allowed
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.scheduling import ALIGN, FOLLOW_UP
from aligner_app.gold.pairing import pair_again
from aligner_app.jobs.models import Job, State


def divert_job(instance: Job, **signal: Any) -> None:
    """Runs before a job is stored. For a follow-up, that is inside the edit's own transaction."""
    job, alignment = instance, instance.alignment
    if job.pk or not alignment or not alignment.unaided:
        return
    if job.kind == ALIGN:
        check_machine_allowed(alignment)
    if job.kind == FOLLOW_UP:
        if alignment.kind == Alignment.Kind.ANNOTATOR:
            pair_again(alignment, job.user, job.arguments["ranges"])
        job.state, job.progress, job.finished_at = State.DONE, 1, timezone.now()
