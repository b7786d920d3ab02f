"""Exports that are kept for fetching, or mailed: made at once where they are small, else by a job."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from tempfile import SpooledTemporaryFile

from django.contrib.auth.models import User
from django.core.files import File
from django.db import transaction

from aligner_app.alignments.access import visible_alignments
from aligner_app.alignments.checks import check_ready
from aligner_app.alignments.models import Alignment
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.bundles import file_stem, write_zip
from aligner_app.engine.formats.limits import MEGABYTE
from aligner_app.engine.progress import Progress, no_progress
from aligner_app.jobs.running import Run
from aligner_app.jobs.services import start_job
from aligner_app.projects.models import Project
from aligner_app.transfer import storage
from aligner_app.transfer.access import own_exports
from aligner_app.transfer.exporting import mailing
from aligner_app.transfer.exporting.files import (
    Choices,
    PartWriter,
    alignment_file,
    parts_of,
    project_files,
    select,
)
from aligner_app.transfer.exporting.sharing import SharedExport
from aligner_app.transfer.models import Export

EXPORT = "export"

# What a web request writes by itself.
QUICK_LINKS = 10_000
QUICK_ALIGNMENTS = 20

_MOST_BYTES_IN_MEMORY = 16 * MEGABYTE


def export_project(user: User, project: Project, choices: Choices, by_mail: bool = False) -> Export:
    selection = select(user, project, choices)
    export = Export(user=user, project=project, choices=asdict(choices), by_mail=by_mail)
    if by_mail or selection.link_count > QUICK_LINKS or len(selection.alignments) > QUICK_ALIGNMENTS:
        return _queued(export, project.name)
    with _made(export) as file:
        export.save()
        export.content = storage.put(export, file)
    export.save()
    return export


def mail_alignment(user: User, alignment: Alignment, choices: Choices) -> Export:
    check_ready(alignment)
    export = Export(user=user, project_id=alignment.bitext.project_id, alignment=alignment, by_mail=True)
    export.choices = asdict(choices)
    return _queued(export, alignment.bitext.name)


def export_in_job(run: Run) -> None:
    export = own_exports(run.job.user).filter(pk=run.job.arguments["export"]).first()
    if export is None:
        raise Refused("The export has expired, or its user has left the project.")
    with _made(export, run.progress, SharedExport(export, run.job.attempt).parts) as file:
        if export.by_mail:
            run.progress(1, "Sending")
            mailing.send(export, file)
        export.content = storage.put(export, file)
    with run.finishing():
        export.save(update_fields=["name", "content", "size", "notes", "included"])


def fetched(export: Export) -> File:
    if not export.content:
        raise Refused("The export is not finished yet.")
    visible = visible_alignments(export.user).filter(bitext__project=export.project_id)
    if not set(export.included) <= set(visible.values_list("pk", flat=True)):
        raise Refused("This export holds an alignment that is no longer open to you. Export again.")
    return storage.opened(export.content, export.name)


@transaction.atomic
def _queued(export: Export, title: str) -> Export:
    if export.by_mail:
        mailing.check_address(export.user)
        mailing.check_allowance(export.user)
    export.save()
    arguments = {"export": export.pk}
    export.job = start_job(EXPORT, f"Export {title}", export.project_id, export.user, arguments=arguments)
    export.save()
    return export


@contextmanager
def _made(
    export: Export, progress: Progress = no_progress, write_parts: PartWriter = parts_of
) -> Iterator[File]:
    """By what the user may see now, which may be less than when they asked."""
    choices = Choices(**export.choices)
    with SpooledTemporaryFile(_MOST_BYTES_IN_MEMORY) as stream:
        if export.alignment_id is None:
            selection = select(export.user, export.project, choices)
            write_zip(project_files(export.project, selection, choices, progress, write_parts), stream)
            export.name = f"{file_stem(export.project.name)}.{choices.format}.zip"
            export.notes, export.included = selection.notes, [each.pk for each in selection.alignments]
        elif alignment := visible_alignments(export.user).filter(pk=export.alignment_id).first():
            file = alignment_file(alignment, choices)
            stream.write(file.content)
            export.name, export.notes, export.included = file.name, list(file.notes), [alignment.pk]
        else:
            raise Refused("The alignment is no longer open to the user who asked for it.")
        export.size = stream.tell()
        stream.seek(0)
        yield File(stream)
