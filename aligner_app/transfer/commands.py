"""What `anchorline import` and `anchorline export` do in the database: names in, rows of text out."""

import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.db.models import Q
from django.http import Http404
from django.utils.module_loading import autodiscover_modules
from rest_framework.exceptions import APIException

from aligner_app.alignments.access import alignment_for, visible_alignments
from aligner_app.alignments.parts import count_within_parts
from aligner_app.common.authentication import local_user
from aligner_app.common.rest import LARGEST_NUMBER
from aligner_app.engine.bitext import Note
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import Refused
from aligner_app.engine.progress import Progress
from aligner_app.engine.text.language import language_code
from aligner_app.jobs.models import ACTIVE, Job, State
from aligner_app.jobs.running import run_job
from aligner_app.projects.access import bitext_for, require_role, visible_projects
from aligner_app.projects.models import NAME_LENGTH, Project, Role
from aligner_app.projects.services import create_project
from aligner_app.transfer.exporting.contents import Content, content_of
from aligner_app.transfer.exporting.files import Choices
from aligner_app.transfer.importing import corrections, running, staging
from aligner_app.transfer.importing.pairing import propose_items
from aligner_app.transfer.importing.progress import items_of
from aligner_app.transfer.importing.storing import import_onto
from aligner_app.transfer.models import Import

Row = tuple[object, ...]

WAIT_SECONDS = 0.1


@dataclass
class Report:
    rows: list[Row] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)


def user_named(name: str | None) -> User:
    if name is None:
        return local_user()
    if user := User.objects.filter(username=name, is_active=True).first():
        return user
    raise Refused(f"There is no account {name}.")


def project_named(user: User, name: str, create: bool = False) -> Project:
    """A name comes before an id, since a project may be called 1984."""
    projects = visible_projects(user)
    found = list(projects.filter(name=name).order_by("pk"))
    if len(found) > 1:
        ids = ", ".join(str(project.pk) for project in found)
        raise Refused(f"Several projects are called {name}; give one of the ids {ids}.")
    if not found and name.isdecimal() and len(name) < len(str(LARGEST_NUMBER)):
        found = list(projects.filter(pk=int(name)))
    if found:
        return found[0]
    if create and not name.isdecimal():
        return create_project(user, name[:NAME_LENGTH])
    raise Refused(f"{user.username} is in no project {name}.")


def listed(user: User, project: str | None) -> Iterator[Row]:
    yield "alignment", "bitext", "project", "name", "kind", "links", "confirmed"
    alignments = visible_alignments(user).order_by("bitext__project", "bitext", "pk")
    if project:
        alignments = alignments.filter(bitext__project=project_named(user, project))
    found = list(alignments.select_related("bitext__project").defer("time_map", "warnings", "settings"))
    count_within_parts(found)
    for one in found:
        names = one.bitext.project.name, one.bitext.name
        yield one.pk, one.bitext_id, *names, one.kind, one.link_count, one.confirmed_count


def aligned(user: User, alignment_id: int) -> AlignedBitext:
    return exported(user, alignment_id, Choices()).bitext


def exported(user: User, alignment_id: int, choices: Choices) -> Content:
    with _as_refusal(f"{user.username} has no alignment {alignment_id}."):
        return content_of(alignment_for(user, alignment_id), choices.format, choices.keep, choices.whole)


def add_to_bitext(
    user: User,
    bitext_id: int,
    files: Mapping[str, bytes],
    name: str,
    format: str | None,
    encoding: str | None,
) -> Report:
    with _as_refusal(f"{user.username} has no bitext {bitext_id}."):
        bitext = bitext_for(user, bitext_id, Role.OWNER)
    report = Report()
    for alignment, notes in import_onto(bitext, user, files, name, format, encoding):
        report.rows.append((alignment.pk, alignment.name, alignment.link_count))
        report.warnings += [f"{alignment.name}: {note}" for note in notes]
    return report


@contextmanager
def drafted(
    user: User,
    files: Mapping[str, bytes],
    options: Mapping[str, Any],
    source_language: str | None,
    target_language: str | None,
    format: str | None,
) -> Iterator[Import]:
    """The files, staged and paired for as long as the command runs."""
    dropped = [staging.Dropped(name, ContentFile(content)) for name, content in files.items()]
    source_code = (language_code(source_language) or source_language)[:40] if source_language else ""
    batch = staging.begin_import(user, None, dropped, source_language=source_code, in_given_order=True)
    try:
        propose_items(batch, options=options)
        if format:
            ids = list(batch.files.order_by("pk").values_list("pk", flat=True))
            for item in batch.items.all():
                corrections.remove_item(batch, item)
            corrections.add_item(batch, ids, format)
        _set_languages(batch, source_language or "", target_language or "")
        yield batch
    finally:
        running.discard(batch)


def proposal(batch: Import) -> Report:
    rows: list[Row] = [
        (item.name or item.files()[0].name, item.format or "pair", *(file.name for file in item.files()))
        for item in items_of(batch)
    ]
    return Report(rows, _left_out(batch))


def run_import(
    batch: Import, project: str | None, name: str, recipe: Mapping[str, Any], progress: Progress
) -> Report:
    """Does the import's jobs in this process. The workers of a running server may take some of them."""
    count = batch.items.count()
    if not count:
        return Report(failures=_left_out(batch))
    if name:
        if count > 1:
            raise Refused(f"--name is for one bitext, and these files make {count}.")
        corrections.change_item(batch, batch.items.get(), {"name": name[:NAME_LENGTH]})
    running.start(batch, recipe, place=(lambda: _owned_project(batch.user, project)) if project else None)
    autodiscover_modules("tasks")
    own = Q(pk__in=Import.objects.filter(pk=batch.pk).values("job")) | Q(pk__in=batch.items.values("job"))
    while active := list(Job.objects.filter(own, state__in=ACTIVE).order_by("pk")):
        progress(items_of(batch).filter(Q(status__in=("done", "failed"))).count() / count, "Importing")
        if waiting := [job for job in active if job.state == State.QUEUED]:
            run_job(waiting[0].pk)
        else:
            time.sleep(WAIT_SECONDS)
    batch.refresh_from_db()
    return _outcome(batch)


def _owned_project(user: User, name: str) -> Project:
    project = project_named(user, name, create=True)
    with _as_refusal(f"{user.username} is in no project {name}."):
        require_role(user, project.pk, Role.OWNER)
    return project


def _set_languages(batch: Import, source: str, target: str) -> None:
    if batch.items.count() != 1:
        if target:
            raise Refused("--target-lang is for one pair. Of many files, give only those that you want.")
    elif (item := batch.items.get()).format:
        languages = [(language_code(word) or word)[:40] for word in (source, target)]
        corrections.change_item(batch, item, {"languages": languages})
    else:
        for file, language in zip(item.files(), (source, target), strict=True):
            if language:
                corrections.set_options(batch, file, {"language": language})


def _outcome(batch: Import) -> Report:
    report = Report(warnings=_left_out(batch))
    for item in items_of(batch):
        report.warnings += [f"{item.name}: {Note(**note)}" for note in item.notes]
        if item.alignment and item.alignment.ready:
            report.rows.append((item.alignment.pk, item.name, item.alignment.link_count))
        elif item.error:
            report.failures.append(item.error)
        else:
            job = item.job or batch.job
            report.failures.append(f"{item.name}: {job.error if job and job.error else 'it was stopped'}")
    return report


def _left_out(batch: Import) -> list[str]:
    return [f"{file.name}: {file.reason}" for file in batch.files.filter(parts=None).order_by("pk")]


@contextmanager
def _as_refusal(absent: str) -> Iterator[None]:
    try:
        yield
    except Http404:
        raise Refused(absent) from None
    except APIException as error:
        raise Refused(str(error.detail)) from None
