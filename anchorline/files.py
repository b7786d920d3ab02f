"""Reads files from disk within the limits, and writes results."""

import sys
from pathlib import Path

from aligner_app.engine.bitext import Document
from aligner_app.engine.errors import InputError
from aligner_app.engine.formats import limits
from aligner_app.engine.formats.documents import ReadOptions, read_document

from .notices import OnWarning, python_warning


def read_bytes(path: Path) -> bytes:
    """The content of a file or a pipe, unless it is past the size limit."""
    try:
        if path.is_dir():
            raise InputError(str(path), "this is a folder, not a file")
        limits.check_file_size(path.stat().st_size, str(path))
        content = bytearray()
        with path.open("rb") as stream:
            while chunk := stream.read(limits.MEGABYTE):
                content += chunk
                limits.check_file_size(len(content), str(path))
    except OSError as error:
        raise InputError(str(path), error.strerror or str(error)) from error
    return bytes(content)


def read_file(path: Path, options: ReadOptions | None = None, warn: OnWarning = python_warning) -> Document:
    """Reads a document and warns of what was repaired or guessed. Messages name the path as given."""
    document = read_document(read_bytes(path), str(path), options or ReadOptions())
    document.name = path.name
    for note in document.notes:
        warn(f"{path}: {note}")
    return document


def write_result(content: bytes, output: Path | None) -> None:
    if output is None:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    else:
        write_file(content, output)


def write_file(content: bytes, path: Path) -> None:
    try:
        path.write_bytes(content)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(str(path), error.strerror or str(error)) from error
