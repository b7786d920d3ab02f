"""Staged and exported files, in Django's default storage, and their clearing."""

import uuid
from collections.abc import Iterable
from contextlib import suppress
from datetime import timedelta

from django.core.files.base import ContentFile, File
from django.core.files.storage import default_storage
from django.db.models import Q
from django.db.models.fields.files import FieldFile
from django.utils import timezone

from aligner_app.engine.errors import InputError
from aligner_app.jobs.models import ACTIVE
from aligner_app.transfer.models import STORAGE_FOLDER, Export, Import

KEPT = timedelta(days=1)  # an import that nobody started, and an export
KEPT_ONCE_STARTED = timedelta(days=7)  # so that failed pairs can still be corrected


def put(owner: Import | Export, content: bytes | File) -> str:
    """The name in the storage owes nothing to the user's."""
    file = ContentFile(content) if isinstance(content, bytes) else content
    return default_storage.save(path_in(owner, uuid.uuid4().hex), file)


def path_in(owner: Import | Export, name: str) -> str:
    return f"{STORAGE_FOLDER}/{owner.folder}/{name}"


def opened(stored: FieldFile, name: str) -> File:
    if stored.name:
        with suppress(FileNotFoundError):
            return default_storage.open(stored.name)
    raise InputError(name, "the file is no longer on the server")


def content_of(stored: FieldFile, name: str) -> bytes:
    with opened(stored, name) as stream:
        content: bytes = stream.read()
        return content


def remove(paths: Iterable[str | None]) -> None:
    for path in filter(None, paths):
        default_storage.delete(path)


def discard(owner: Import | Export) -> None:
    owner.delete()
    _remove_folder(str(owner.folder))


def clear_expired() -> None:
    now = timezone.now()
    unstarted = ~Q(state=Import.State.STARTED) & Q(touched_at__lt=now - KEPT)
    imports = Import.objects.filter(unstarted | Q(touched_at__lt=now - KEPT_ONCE_STARTED))
    for expired in (imports, Export.objects.filter(created_at__lt=now - KEPT)):
        for owner in expired.exclude(job__state__in=ACTIVE):
            discard(owner)
    # A row is made before its folder, so listing the folders first never takes a new one for an orphan.
    folders = set(_listing(STORAGE_FOLDER)[0])
    for model in (Import, Export):
        folders -= set(map(str, model.objects.values_list("folder", flat=True)))
    for folder in folders:
        _remove_folder(folder)


def _remove_folder(folder: str) -> None:
    path = f"{STORAGE_FOLDER}/{folder}"
    remove(f"{path}/{name}" for name in _listing(path)[1])
    with suppress(OSError):  # a job is still writing; the next clearing gets it
        default_storage.delete(path)


def _listing(path: str) -> tuple[list[str], list[str]]:
    try:
        return default_storage.listdir(path)
    except FileNotFoundError:
        return [], []
