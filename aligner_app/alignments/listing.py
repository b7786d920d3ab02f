"""What lists of bitexts show, in a number of queries that does not grow with the list."""

from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db.models import Case, QuerySet, When

from aligner_app.alignments.access import visible_alignments
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import count_within_parts
from aligner_app.alignments.scheduling import ALIGN
from aligner_app.jobs.models import Job
from aligner_app.projects.models import Bitext


def by_preference(user: User) -> QuerySet[Alignment]:
    """The user's alignments. A bitext opens with its first: the finished gold, their own, or the oldest."""
    rank = Case(
        When(kind=Alignment.Kind.GOLD, finished_at__isnull=False, then=0),
        When(annotator=user, then=1),
        default=2,
    )
    return visible_alignments(user).exclude(kind=Alignment.Kind.MACHINE).order_by(rank, "pk")


def add_summaries(bitexts: Sequence[Bitext], user: User) -> None:
    """Gives each the `alignment` that opens for this user and, until that is ready, its `job`."""
    first: dict[int, Alignment] = {}
    for candidate in by_preference(user).filter(bitext__in=[bitext.pk for bitext in bitexts]):
        first.setdefault(candidate.bitext_id, candidate)
    count_within_parts(first.values())
    waiting = [alignment.pk for alignment in first.values() if not alignment.ready]
    jobs = {
        job.alignment_id: job for job in Job.objects.filter(alignment__in=waiting, kind=ALIGN).order_by("pk")
    }
    for bitext in bitexts:
        alignment = first.get(bitext.pk)
        vars(bitext).update(alignment=alignment, job=jobs.get(alignment.pk) if alignment else None)
