"""What lists of bitexts show, in a number of queries that does not grow with the list."""

from collections.abc import Sequence

from django.contrib.auth.models import User

from aligner_app.alignments.access import visible_alignments
from aligner_app.alignments.scheduling import ALIGN
from aligner_app.jobs.models import Job
from aligner_app.projects.models import Bitext


def add_summaries(bitexts: Sequence[Bitext], user: User) -> None:
    """Gives each the `alignment` that opens for this user and, until that is ready, its `job`."""
    alignments = visible_alignments(user).filter(bitext__in=[bitext.pk for bitext in bitexts])
    first = {alignment.bitext_id: alignment for alignment in alignments.order_by("-pk")}
    waiting = [alignment.pk for alignment in first.values() if not alignment.ready]
    jobs = {
        job.alignment_id: job for job in Job.objects.filter(alignment__in=waiting, kind=ALIGN).order_by("pk")
    }
    for bitext in bitexts:
        alignment = first.get(bitext.pk)
        vars(bitext).update(alignment=alignment, job=jobs.get(alignment.pk) if alignment else None)
