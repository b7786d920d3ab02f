"""Takes dropped files into an import, unread."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.core.files.base import File
from django.db import transaction
from django.db.models import Sum
from django.utils import timezone

from aligner_app.common.errors import TooLarge
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.limits import MAX_ARCHIVE_ENTRIES, MAX_UNPACKED_BYTES, MEGABYTE
from aligner_app.projects.models import NAME_LENGTH, Project
from aligner_app.transfer import storage
from aligner_app.transfer.models import Import, StagedFile

LONGEST_NAME = 500


class Dropped(NamedTuple):
    name: str
    content: File


@contextmanager
def locked(batch: Import) -> Iterator[None]:
    """A transaction in which `batch` is current and nobody else changes it. It is saved at the end."""
    with transaction.atomic():
        try:
            batch.refresh_from_db(from_queryset=Import.objects.select_for_update(no_key=True))
        except Import.DoesNotExist:
            raise Refused("This import has been discarded.") from None
        yield
        batch.touched_at = timezone.now()
        batch.save()


def begin_import(user: User, project: Project | None, files: Sequence[Dropped], **fields: Any) -> Import:
    name = plain_name(files[0].name).split("/")[0]
    batch = Import.objects.create(user=user, project=project, name=name[:NAME_LENGTH], **fields)
    try:
        add_files(batch, files)
    except BaseException:
        storage.discard(batch)
        raise
    return batch


def add_files(batch: Import, files: Sequence[Dropped]) -> None:
    """The import then waits to be sorted. A file that it already has is not taken twice."""
    known = {file.name: file for file in batch.files.exclude(content="")}
    fresh = [file for file in files if not _is_same(known.get(plain_name(file.name)), file)]
    check_room(batch, [file.content.size for file in fresh])
    staged = [new_file(batch, name, content, may_be_archive=True) for name, content in fresh]
    with removing_on_failure(staged), locked(batch):
        if batch.files.count() == len(staged) == 1:
            batch.in_given_order = True
        save_files(batch, staged)
        mark_unsorted(batch)


def mark_unsorted(batch: Import) -> None:
    """Call in `locked`."""
    if batch.state == Import.State.STARTED:
        raise Refused("This import has been started. Drop further files on the project's page.")
    batch.state, batch.version = Import.State.SORTING, batch.version + 1


def check_room(batch: Import, sizes: Sequence[int], instead_of: StagedFile | None = None) -> None:
    others = batch.files.exclude(pk=instead_of.pk) if instead_of else batch.files.all()
    size = (others.aggregate(size=Sum("size"))["size"] or 0) + sum(sizes)
    if others.count() + len(sizes) > MAX_ARCHIVE_ENTRIES or size > MAX_UNPACKED_BYTES:
        most = f"{MAX_ARCHIVE_ENTRIES:,} files and {MAX_UNPACKED_BYTES // MEGABYTE} MB"
        raise TooLarge(f"One import may hold {most} at most. Import the files in several parts.")


def new_file(batch: Import, name: str, content: bytes | File, **fields: Any) -> StagedFile:
    """In the storage, and not yet in the database."""
    size = len(content) if isinstance(content, bytes) else content.size
    path = storage.put(batch, content)
    return StagedFile(batch=batch, name=plain_name(name), content=path, size=size, **fields)


def save_files(batch: Import, files: Sequence[StagedFile]) -> None:
    """Call in `locked`. A name that is taken goes into a numbered folder, so that its ending still tells."""
    taken = set(batch.files.values_list("name", flat=True))
    for file in files:
        wanted, number = file.name, 1
        while file.name in taken:
            number += 1
            file.name = f"{number}/{wanted}"
        taken.add(file.name)
    StagedFile.objects.bulk_create(files)


@contextmanager
def removing_on_failure(files: Sequence[StagedFile]) -> Iterator[None]:
    try:
        yield
    except BaseException:
        storage.remove(file.content.name for file in files)
        raise


def plain_name(path: str) -> str:
    shown = "".join(letter if letter.isprintable() else " " for letter in path.replace("\\", "/"))
    parts = [part for part in shown[-LONGEST_NAME:].split("/") if part.strip() not in ("", ".", "..")]
    return "/".join(parts) or "file"


def _is_same(known: StagedFile | None, file: Dropped) -> bool:
    if known is None or known.size != file.content.size:
        return False
    return storage.content_of(known.content, known.name) == b"".join(file.content.chunks())
