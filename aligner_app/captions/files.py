"""A track's files in `default_storage`."""

import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO

from django.core.files import File
from django.core.files.storage import default_storage
from django.db.models.fields.files import FieldFile


@contextmanager
def storing() -> Iterator[Callable[[IO[bytes] | File], str]]:
    """Gives a function that stores a file and names it. If the block fails, those files are deleted."""
    names: list[str] = []

    def store(file: IO[bytes] | File) -> str:
        file.seek(0)
        names.append(default_storage.save(f"captions/{uuid.uuid4().hex}", file))
        return names[-1]

    try:
        yield store
    except BaseException:
        for name in names:
            default_storage.delete(name)
        raise


def content_of(file: FieldFile) -> bytes:
    with file.open("rb"):
        return bytes(file.read())
