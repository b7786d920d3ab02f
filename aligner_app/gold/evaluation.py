"""Runs the methods on the bitexts that have a gold. A run sees the two documents and nothing else."""

from dataclasses import replace

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from aligner_app.alignments import history
from aligner_app.alignments.link_rows import all_links
from aligner_app.alignments.loading import load_bitext, revisions_of, with_documents
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.alignments.shared_sentences import lock_documents
from aligner_app.common.database import snapshot
from aligner_app.common.history import Author
from aligner_app.engine.align.methods import DEFAULT_METHOD, METHODS, align
from aligner_app.engine.align.request import Request, Result
from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.changes import replacing
from aligner_app.engine.bitext.rules import covers
from aligner_app.engine.errors import AnchorlineError, Refused
from aligner_app.engine.progress import Progress, part_of
from aligner_app.gold.comparisons import compare
from aligner_app.jobs.models import ACTIVE, Job, Queue, State
from aligner_app.jobs.running import Run
from aligner_app.jobs.services import start_job
from aligner_app.projects.members import lock_project
from aligner_app.projects.models import NAME_LENGTH, Project

EVALUATE = "evaluate"


def finished_golds(project_id: int) -> QuerySet[Alignment]:
    return Alignment.objects.filter(
        bitext__project=project_id, bitext__deleted_at=None, kind=Alignment.Kind.GOLD
    ).exclude(finished_at=None)


def _golds_for(project_id: int, method: str, embeddings: str, bitext: int | None, again: bool) -> list[int]:
    """Those that the method can align and, unless `again`, has not aligned since their last sentence edit."""
    golds = finished_golds(project_id)
    if bitext is not None:
        golds = golds.filter(bitext=bitext)
    if METHODS[method].needs_times:
        golds = golds.filter(bitext__source__timed=True, bitext__target__timed=True)
    if not again:
        followed = Edit.objects.filter(alignment=OuterRef("pk"), revision=OuterRef("revision"), follows=True)
        runs = Alignment.objects.filter(bitext=OuterRef("bitext"), **_identity(method, embeddings))
        golds = golds.filter(~Exists(runs.filter(~Exists(followed))))
    return list(golds.order_by("pk").values_list("pk", flat=True))


def _identity(method: str, embeddings: str) -> dict[str, str]:
    return {"kind": Alignment.Kind.MACHINE, "method": method, "embeddings": embeddings}


def _label(method: str, embeddings: str) -> str:
    return (METHODS[method].label + (f", with {embeddings}" if embeddings else ""))[:NAME_LENGTH]


def start_evaluation(
    project: Project, user: User, bitext: int | None, again: bool, with_embeddings: bool
) -> list[Job]:
    """A job for each method with something to do. Embeddings are much slower, so they are a choice."""
    from aligner_app.engine.align.embeddings import installed_embeddings

    recipes = [(method, "") for method in METHODS]
    if with_embeddings:
        recipes += [(DEFAULT_METHOD, name) for name in installed_embeddings()]
    if not _golds_for(project.pk, DEFAULT_METHOD, "", bitext, again=True):
        raise Refused("There is no finished gold to evaluate against.")
    jobs = []
    with transaction.atomic():
        lock_project(project.pk)
        active = list(
            project.jobs.filter(kind=EVALUATE, state__in=ACTIVE).values_list("arguments", flat=True)
        )
        for method, embeddings in recipes:
            arguments = {"method": method, "embeddings": embeddings, "bitext": bitext, "again": again}
            if arguments not in active and _golds_for(project.pk, method, embeddings, bitext, again):
                title = f"Evaluate {_label(method, embeddings)}"
                jobs.append(
                    start_job(EVALUATE, title, project.pk, user, queue=Queue.BATCH, arguments=arguments)
                )
    return jobs


def shown_jobs(project: Project, bitext: int | None) -> list[Job]:
    """Those under way, and each method's latest if it failed."""
    recent = project.jobs.filter(kind=EVALUATE).order_by("-pk")[:100]
    jobs = [job for job in recent if bitext is None or job.arguments["bitext"] in (None, bitext)][::-1]
    latest = {job.title: job for job in jobs}
    return [
        job for job in jobs if job.state in ACTIVE or (job.state == State.FAILED and latest[job.title] == job)
    ]


def evaluate(run: Run) -> None:
    """Each result is stored as it comes, so a cancelled or lost job has wasted nothing."""
    arguments, refusals = run.job.arguments, []
    golds = _golds_for(run.job.project_id, **arguments)
    for done, gold_id in enumerate(golds):
        progress = part_of(run.progress, done / len(golds), (done + 1) / len(golds))
        try:
            while not _run_method(
                gold_id, run.job.user, arguments["method"], arguments["embeddings"], progress
            ):
                pass
        except Alignment.DoesNotExist:
            continue  # its bitext was deleted for good
        except AnchorlineError as refusal:
            refusals.append(str(refusal))
    if refusals:
        raise Refused(f"{len(refusals):,} of {len(golds):,} bitexts could not be aligned. {refusals[0]}")


def _run_method(gold_id: int, user: User, method: str, embeddings: str, progress: Progress) -> bool:
    """False if the sentences changed meanwhile."""
    progress(0, "Reading")
    with snapshot():
        bitext = with_documents(gold_id).bitext
        keyed = load_bitext(bitext)
    request = Request(
        keyed.source.content, keyed.target.content, embeddings=embeddings or None, progress=progress
    )
    result = align(request, method)
    if not covers(result.links, *request.area):
        raise RuntimeError(f"The links of {method} do not cover the bitext")
    with transaction.atomic():
        lock_documents(bitext)
        if revisions_of(with_documents(gold_id).bitext) != keyed.revisions:
            return False
        stored, _ = bitext.alignments.get_or_create(
            **_identity(method, embeddings), defaults={"name": _label(method, embeddings)}
        )
        _store(stored.pk, user, keyed.by_key(result.links), result)
    compare(gold_id, stored.pk)
    return True


def _store(alignment_id: int, user: User, links: list[Link], result: Result) -> None:
    rounded = [Link(*link.sides, link.confidence and round(float(link.confidence), 3)) for link in links]
    with history.locked(alignment_id) as alignment:
        time_map = result.time_map.rows() if result.time_map else None
        change = replacing(all_links(alignment), rounded)
        if time_map != alignment.time_map:
            change = replace(change, time_maps=(alignment.time_map, time_map))
        alignment.warnings, kind = result.warnings, "realign" if alignment.ready else "start"
        history.record(alignment, change, Author(user), kind, undoable=False, job_revision=alignment.revision)
