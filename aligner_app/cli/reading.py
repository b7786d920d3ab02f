"""The options and the file reading that commands share."""

from pathlib import Path

import click

from aligner_app.engine.bitext import Document
from aligner_app.engine.errors import InputError
from aligner_app.engine.formats import limits
from aligner_app.engine.formats.documents import DOCUMENT_FORMATS, ReadOptions, read_document

from .console import warn

lines_option = click.option("--lines", is_flag=True, help="Take each line as one sentence, as it is.")
split_option = click.option(
    "--split", is_flag=True, help="Split into sentences even where the text seems to have one a line."
)
encoding_option = click.option(
    "--encoding", metavar="E", help="Such as utf-8 or cp1251.  [default: detected]"
)
language_option = click.option(
    "--lang", "--language", "language", metavar="L", help="Such as en or deu.  [default: detected]"
)
clean_option = click.option(
    "--clean/--no-clean",
    default=True,
    help="Set the descriptions, speaker names, songs and credits of subtitles aside.  [default: clean]",
)
frame_rate_option = click.option(
    "--frame-rate", type=float, metavar="FPS", help="For MicroDVD subtitles that give none, such as 23.976."
)
input_format_option = click.option(
    "--input-format", type=click.Choice(list(DOCUMENT_FORMATS)), help="[default: recognised by content]"
)


def read_options(
    *,
    lines: bool = False,
    split: bool = False,
    encoding: str | None = None,
    language: str | None = None,
    clean: bool = True,
    frame_rate: float | None = None,
    input_format: str | None = None,
) -> ReadOptions:
    """From the values of the options above."""
    if lines and split:
        raise click.UsageError("--lines and --split exclude each other.")
    return ReadOptions(
        format=input_format,
        encoding=encoding,
        language=language,
        splitting="lines" if lines else "sentences" if split else "auto",
        clean=clean,
        frame_rate=frame_rate,
    )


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


def read_file(path: Path, options: ReadOptions | None = None) -> Document:
    """Reads a document and warns of what was repaired or guessed. Messages name the path as given."""
    document = read_document(read_bytes(path), str(path), options or ReadOptions())
    document.name = path.name
    for note in document.notes:
        warn(f"{path}: {note}")
    return document
