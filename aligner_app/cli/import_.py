"""`anchorline import`: files into a project of the data folder."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from aligner_app.engine.align.methods import DEFAULT_METHOD, METHODS
from aligner_app.engine.errors import InputError, Refused
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS
from aligner_app.engine.formats.documents import ReadOptions
from anchorline.alignment_files import alignment_files
from anchorline.documents import read_options
from anchorline.files import read_bytes

from .console import FILE, progress_bar, warn
from .options import (
    clean_option,
    encoding_option,
    frame_rate_option,
    input_format_option,
    lines_option,
    split_option,
)
from .site import data_option, database_failures, migrate, start_django

user_option = click.option(
    "--user", "username", metavar="NAME", help="Act as this account.  [default: the first administrator]"
)


@click.command()
@click.argument("paths", nargs=-1, required=True, type=FILE)
@click.option("--project", metavar="NAME", help="A name or an id; a new name makes it.  [default: My texts]")
@click.option("--onto", type=int, metavar="BITEXT", help="Add the alignment to the bitext with this id.")
@click.option("--name", default="", help="Of the one bitext, or of the alignment with --onto.")
@click.option("--method", type=click.Choice(list(METHODS)), default=DEFAULT_METHOD, show_default=True)
@click.option("--embeddings", metavar="MODEL", default="", help="Also use this model, such as minilm.")
@click.option("--source-lang", metavar="L", help="Of two files, the first's language; of many, the source's.")
@click.option("--target-lang", metavar="L", help="Of two files, the second's language.")
@click.option(
    "--alignment-format",
    type=click.Choice([name for name, format in ALIGNMENT_FORMATS.items() if format.can_read]),
    help="Read the files as one alignment, such as two texts that are Moses line pairs.",
)
@input_format_option
@lines_option
@split_option
@clean_option
@encoding_option
@frame_rate_option
@click.option("--dry-run", is_flag=True, help="Only show how the files would be paired.")
@user_option
@data_option
def command(
    paths: Sequence[Path],
    project: str | None,
    onto: int | None,
    name: str,
    method: str,
    embeddings: str,
    source_lang: str | None,
    target_lang: str | None,
    alignment_format: str | None,
    dry_run: bool,
    username: str | None,
    data: Path | None,
    **reading_choices: Any,
) -> None:
    """Put texts and alignments into a project: files, folders or zips.

    Texts are paired by name and language, and aligned. Each line of the result is an alignment's id, its
    name and its number of links. A server may be running on the same data.
    """
    if onto is not None and (project or dry_run):
        raise click.UsageError("--onto goes with neither --project nor --dry-run.")
    options = read_options(**reading_choices)
    files = _files_at(paths)
    start_django(data)
    migrate()

    from aligner_app.engine.align.embeddings import download_model
    from aligner_app.transfer import commands

    with database_failures():
        user = commands.user_named(username)
        if onto is not None:
            report = commands.add_to_bitext(user, onto, files, name, alignment_format, options.encoding)
        else:
            usual = asdict(ReadOptions())
            corrections = {key: value for key, value in asdict(options).items() if value != usual[key]}
            with commands.drafted(
                user, files, corrections, source_lang, target_lang, alignment_format
            ) as batch:
                if dry_run:
                    report = commands.proposal(batch)
                else:
                    with progress_bar() as progress:
                        download_model(embeddings, progress)  # here, since its jobs show no progress
                        recipe = {"method": method, "embeddings": embeddings}
                        report = commands.run_import(batch, project, name, recipe, progress)
    for row in report.rows:
        click.echo("\t".join(" ".join(str(cell).split()) for cell in row))
    for warning in report.warnings:
        warn(warning)
    for failure in report.failures:
        click.echo(f"Error: {failure}", err=True)
    if report.failures:
        raise SystemExit(1)


def _files_at(paths: Sequence[Path]) -> dict[str, bytes]:
    """By path from the folder that holds them all. A lone alignment file brings its documents."""
    from aligner_app.engine.formats.limits import MAX_ARCHIVE_ENTRIES, MAX_UNPACKED_BYTES, MEGABYTE

    found = [file for path in paths for file in _files_under(path)]
    if len(found) > MAX_ARCHIVE_ENTRIES or sum(file.stat().st_size for file in found) > MAX_UNPACKED_BYTES:
        most = f"{MAX_ARCHIVE_ENTRIES:,} files and {MAX_UNPACKED_BYTES // MEGABYTE} MB"
        raise Refused(f"One import may hold {most} at most. Import the files in several parts.")
    contents = {file.as_posix(): read_bytes(file) for file in found}
    if len(found) == 1 and found[0].is_file():
        with suppress(InputError):  # importing it will say why
            contents = alignment_files(found[0])
    places = {name: Path(os.path.normpath(Path(name).absolute())) for name in contents}
    try:
        # The folder itself stays in the names, as it may be the title or the language.
        root = Path(os.path.commonpath([place.parent for place in places.values()])).parent
    except ValueError:  # they are on several drives
        return contents
    return {places[name].relative_to(root).as_posix(): content for name, content in contents.items()}


def _files_under(path: Path) -> Iterator[Path]:
    if not path.is_dir():
        yield path
        return
    files = [file for file in sorted(path.rglob("*")) if file.is_file()]
    shown = [file for file in files if not any(part.startswith(".") for part in file.relative_to(path).parts)]
    if not shown:
        raise InputError(str(path), "the folder holds no files")
    yield from shown
