"""How far the work on each bitext has come, in a number of queries that does not grow with the project."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Case, Count, Exists, OuterRef, Q, QuerySet, Value, When

from aligner_app.alignments.access import visible_alignments
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.parts import count_within_parts
from aligner_app.alignments.scheduling import ALIGN
from aligner_app.gold.models import Sample
from aligner_app.jobs.models import Job
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects.models import Bitext, Project, Role

Kind = Alignment.Kind


def _touched() -> Exists:
    steps = [status for status in Edit.Status if status != Edit.Status.FIXED]
    return Exists(Edit.objects.filter(alignment=OuterRef("pk"), user=OuterRef("annotator"), status__in=steps))


def _first_that_holds(otherwise: str, *states: tuple[str, Any]) -> Case:
    return Case(
        *(When(condition, then=Value(state)) for state, condition in states), default=Value(otherwise)
    )


def with_states(alignments: QuerySet[Alignment]) -> QuerySet[Any]:
    """Each gets a `state`, which is empty unless it is an assignment or a gold."""
    later_gold = Alignment.objects.filter(
        bitext=OuterRef("bitext"), kind=Kind.GOLD, finished_at__gte=OuterRef("finished_at")
    )
    return alignments.annotate(
        state=_first_that_holds(
            "assigned",
            ("adjudicating", Q(kind=Kind.GOLD, finished_at=None)),
            ("finished", Q(kind=Kind.GOLD)),
            ("", ~Q(kind=Kind.ANNOTATOR)),
            ("withdrawn", Q(annotator=None)),
            ("adjudicated", Exists(later_gold)),
            ("submitted", Q(finished_at__isnull=False)),
            ("in-progress", _touched()),
        )
    )


def bitexts_with_states(project: Project) -> QuerySet[Any]:
    assigned = Alignment.objects.filter(bitext=OuterRef("pk"), annotator__isnull=False)
    gold = Alignment.objects.filter(bitext=OuterRef("pk"), kind=Kind.GOLD)
    begun = Exists(assigned.filter(Q(finished_at__isnull=False) | _touched()))
    under_way = _first_that_holds("assigned", ("in-progress", begun))
    at_rest = _first_that_holds(
        "unassigned",
        ("adjudicated", Exists(gold.exclude(finished_at=None))),
        ("adjudicating", Exists(gold)),
        ("submitted", Exists(assigned)),
    )
    state = Case(When(Exists(assigned.filter(finished_at=None)), then=under_way), default=at_rest)
    return project.bitexts.filter(deleted_at=None).annotate(state=state)


def described(alignments: QuerySet[Alignment], user: User) -> list[dict[str, Any]]:
    """`visible` tells whether the user may open it: an owner follows the progress of work closed to them."""
    seen = Exists(visible_alignments(user).filter(pk=OuterRef("pk")))
    listed = list(with_states(alignments).annotate(visible=seen).defer("time_map", "warnings", "settings"))
    count_within_parts(listed)
    waiting = Job.objects.filter(alignment__in=[one.pk for one in listed if not one.ready], kind=ALIGN)
    jobs = {job.alignment_id: JobSerializer(job).data for job in waiting.order_by("pk")}
    plain = ("id", "name", "kind", "state", "visible", "ready", "link_count", "confirmed_count")
    return [
        {name: getattr(alignment, name) for name in (*plain, "finished_at", "unaided", "reopened")}
        | {
            "bitext": alignment.bitext_id,
            "annotator": alignment.annotator_id,
            "sampled": alignment.parts is not None,
            "job": jobs.get(alignment.pk) if vars(alignment)["visible"] else None,
        }
        for alignment in listed
    ]


def progress_rows(bitexts: Sequence[Bitext], user: User) -> list[dict[str, Any]]:
    ids = [bitext.pk for bitext in bitexts]
    followed = Q(kind__in=(Kind.MAIN, Kind.GOLD)) | Q(annotator__isnull=False)
    alignments = defaultdict(list)
    for alignment in described(Alignment.objects.filter(followed, bitext__in=ids).order_by("pk"), user):
        alignments[alignment["bitext"]].append(alignment)
    samples = dict(Sample.objects.filter(bitext__in=ids).values_list("bitext", "description"))
    return [
        {name: getattr(bitext, name) for name in ("id", "name", "state", "frozen")}
        | {"sample": samples.get(bitext.pk, ""), "alignments": alignments[bitext.pk]}
        for bitext in bitexts
    ]


def state_counts(project: Project) -> dict[str, int]:
    return dict(bitexts_with_states(project).values_list("state").annotate(Count("pk")))


def workloads(project: Project) -> list[dict[str, Any]]:
    """Everyone who can be given work, with their assignments counted by state."""
    assigned = Alignment.objects.filter(
        bitext__project=project, bitext__deleted_at=None, annotator__isnull=False
    )
    counts: dict[int, dict[str, int]] = defaultdict(dict)
    for annotator, state, count in (
        with_states(assigned).values_list("annotator", "state").annotate(Count("pk"))
    ):
        counts[annotator][state] = count
    workers = project.memberships.filter(role__in=(Role.OWNER, Role.ANNOTATOR), user__is_active=True)
    return [
        {"id": pk, "name": name, "role": role, "states": counts[pk]}
        for pk, name, role in workers.order_by("user__username").values_list("user", "user__username", "role")
    ]
