"""Freezes a project's gold as stored files, which no later edit, deletion or new version can change."""

import hashlib
import pickle
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import IO, Any

import orjson
from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from aligner_app.alignments.access import bitexts_with_hidden_gold
from aligner_app.alignments.loading import load_with_sample
from aligner_app.common.database import snapshot
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS, write_corpus
from aligner_app.engine.formats.bundles import file_stem, zipped
from aligner_app.gold.adjudication import GoldWithSources
from aligner_app.gold.evaluation import finished_golds
from aligner_app.gold.guidelines import guidelines_of
from aligner_app.gold.models import Provenance, Release, ReleaseFile
from aligner_app.gold.origins import with_origin
from aligner_app.gold.summaries import Tally
from aligner_app.jobs.running import Run
from aligner_app.jobs.services import cancel_jobs, start_job
from aligner_app.projects.members import lock_project
from aligner_app.projects.models import Bitext, Project

RELEASE = "release"
SUMMARY_FORMAT = "summary"
FORMATS = [name for name, known in ALIGNMENT_FORMATS.items() if not known.needs_times]
DEFAULT_FORMATS = ("xces", "intertext", "tmx", "beads", "tsv", "moses")


def releases_for(user: User, project: Project) -> QuerySet[Release]:
    """Each is `withheld` if it holds gold that the user may not see. The project has the user's `role`."""
    hidden = bitexts_with_hidden_gold(user, project.pk, vars(project)["role"])
    held = Release.bitexts.through.objects.filter(release=OuterRef("pk"), bitext__in=hidden.values("pk"))
    return project.releases.annotate(withheld=Exists(held)).order_by("-pk")


@transaction.atomic
def start_release(project: Project, user: User, name: str, note: str, formats: Sequence[str]) -> Release:
    lock_project(project.pk)
    if project.releases.filter(name=name).exists():
        raise Refused(f"There is a release named {name} already.")
    if not finished_golds(project.pk).exists():
        raise Refused("No bitext has a finished gold yet.")
    arguments = {"formats": [known for known in FORMATS if known in formats]}
    job = start_job(RELEASE, f"Release {name}", project.pk, user, arguments=arguments)
    return project.releases.create(name=name, note=note, user=user, job=job)


@transaction.atomic
def discard(release: Release) -> None:
    """Only for one that never came to be."""
    cancel_jobs(release.project.jobs.filter(pk=release.job_id or 0))
    if not Release.objects.filter(pk=release.pk, summary__isnull=True).delete()[0]:
        raise Refused("A release stays for as long as its project, since others may cite it.")


def build(run: Run) -> None:
    if not (release := Release.objects.filter(job=run.job).select_related("project", "user").first()):
        raise Refused("This release was discarded.")
    stem, formats = file_stem(f"{release.project.name}-{release.name}"), run.job.arguments["formats"]
    files: list[ReleaseFile] = []
    try:
        # Each bitext is read once, so that all formats hold the same links, and only one is in memory.
        with tempfile.TemporaryFile() as spool:
            total, rows = _gather(run, spool)
            for done, name in enumerate(formats):
                bitexts = _spooled(spool, len(rows), run, 0.3 + 0.7 * done / len(formats), name)
                content = zipped(write_corpus(name, bitexts, stem))
                files.append(_stored(release, name, f"{stem}.{name}.zip", content))
        described = _summary_file(release, total, list(rows.values()), files)
        files.append(_stored(release, SUMMARY_FORMAT, f"{stem}.summary.json", described))
        with run.finishing():
            ReleaseFile.objects.bulk_create(files)
            release.bitexts.set(Bitext.objects.filter(pk__in=list(rows)))
            Release.objects.filter(pk=release.pk).update(summary=total.json())
    finally:
        for file in () if run.finished else files:
            file.content.delete(save=False)


def _gather(run: Run, spool: IO[bytes]) -> tuple[Tally, dict[int, dict[str, Any]]]:
    golds = finished_golds(run.job.project_id)
    ids = list(golds.order_by("bitext").values_list("pk", flat=True))
    total, rows = Tally(), {}
    for done, gold_id in enumerate(ids):
        run.progress(0.3 * done / len(ids), "Reading the gold")
        with snapshot():
            if not (gold := golds.filter(pk=gold_id).first()):
                continue
            case, (aligned, inside) = GoldWithSources.of(gold), load_with_sample(gold_id)
            if case.undecided_count():
                raise Refused(f"{aligned.name} has undecided stretches again. Decide them, then retry.")
            released = aligned if inside is None else aligned.excerpt(inside)
            released = replace(released, links=[with_origin(link) for link in released.links])
            tally = Tally.of(case, released.links)
            sample = Provenance.objects.filter(gold=gold).values_list("sample", flat=True).first()
        pickle.dump(released, spool)
        total.add(tally)
        rows[gold.bitext_id] = {
            "name": aligned.name,
            "languages": [aligned.source.language, aligned.target.language],
            "sample": sample or None,
            "made_from": [source.name for source in case.sources],
            **tally.json(),
        }
    if not rows:
        raise Refused("No bitext has a finished gold any more.")
    return total, rows


def _spooled(spool: IO[bytes], count: int, run: Run, share: float, format: str) -> Iterator[AlignedBitext]:
    spool.seek(0)
    for _ in range(count):
        run.progress(share, f"Writing {ALIGNMENT_FORMATS[format].label}")
        yield pickle.load(spool)


def _stored(release: Release, format: str, name: str, content: bytes) -> ReleaseFile:
    digest = hashlib.sha256(content).hexdigest()
    file = ReleaseFile(release=release, format=format, name=name, size=len(content), sha256=digest)
    file.content.save(format, ContentFile(content), save=False)
    return file


def _summary_file(
    release: Release, total: Tally, rows: list[dict[str, Any]], files: list[ReleaseFile]
) -> bytes:
    summary = {
        "project": release.project.name,
        "release": release.name,
        "note": release.note,
        "made_by": release.user.username,
        "made_at": release.created_at,
        "anchorline": version("anchorline"),
        "guidelines": guidelines_of(release.project_id).text,
        "sha256": {file.name: file.sha256 for file in files},
        "total": total.json(),
        "bitexts": rows,
    }
    return orjson.dumps(summary, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
