"""`anchorline export`: an alignment or a whole project of the data folder, as files."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS, OutputFile
from aligner_app.engine.formats.bundles import zipped
from anchorline.saving import check_output, format_for, save

from .console import output_option, progress_bar, warn
from .import_ import user_option
from .site import data_option, database_failures, migrate, start_django

WHICH = ("best", "all", "main", "annotator", "gold", "machine", "imported")


@click.command()
@click.option("--project", metavar="NAME", help="A name or an id. -o is then a .zip, or a folder.")
@click.option("--alignment", type=int, metavar="ID", help="One alignment; its id is in the editor's address.")
@click.option("--list", "listing", is_flag=True, help="List the alignments, of --project or of all projects.")
@click.option(
    "--format",
    type=click.Choice(list(ALIGNMENT_FORMATS)),
    help="[default: xces for a project; else by the ending of -o, or tsv]",
)
@click.option(
    "--which",
    type=click.Choice(WHICH),
    default="best",
    help="Of each bitext's alignments.  [default: best, the gold where there is one]",
)
@click.option("--confirmed-only", is_flag=True, help="Leave out links that nobody has confirmed.")
@click.option("--two-sided-only", is_flag=True, help="Leave out links that have an empty side.")
@click.option(
    "--least-confidence", type=click.FloatRange(0, 1), default=0, help="Leave out less confident links."
)
@click.option("--whole", is_flag=True, help="Of work on a sample, also write the unchecked rest.")
@click.option(
    "--gzip/--no-gzip",
    default=None,
    help="Gzip each file of a project. For one alignment, end -o in .gz.  [default: only XCES]",
)
@output_option
@user_option
@data_option
def command(
    project: str | None,
    alignment: int | None,
    listing: bool,
    format: str | None,
    output: Path | None,
    username: str | None,
    data: Path | None,
    **filters: Any,
) -> None:
    """Write an alignment or a whole project. A server may be running on the same data."""
    if not listing and (project is None) == (alignment is None):
        raise click.UsageError("Give --project or --alignment; --list shows what there is.")
    if project and not listing and output is None:
        raise click.UsageError("A project is many files, so give -o FILE.zip or -o FOLDER.")
    if filters["gzip"] and alignment is not None:
        raise click.UsageError("For one alignment, end the name after -o in .gz.")
    start_django(data)
    migrate()

    from aligner_app.transfer import commands
    from aligner_app.transfer.exporting.files import Choices, project_files, select

    with database_failures():
        user = commands.user_named(username)
        if listing:
            for row in commands.listed(user, project):
                click.echo("\t".join(" ".join(str(cell).split()) for cell in row))
        elif alignment is not None:
            choices = Choices(format_for(format, output), **filters)
            check_output(choices.format, output, ())
            content = commands.exported(user, alignment, choices)
            numbering = {"count_lines": not content.is_excerpt, "list_sentences": content.is_excerpt}
            save(content.bitext, choices.format, choices.keep, output, (), **numbering, warn=warn)
            for note in content.notes:
                warn(note)
        elif project and output:
            chosen, choices = commands.project_named(user, project), Choices(format or "xces", **filters)
            selection = select(user, chosen, choices)
            with progress_bar() as progress:
                _write_all(project_files(chosen, selection, choices, progress), output)
            for note in selection.notes:
                warn(note)


def _write_all(files: Iterable[OutputFile], output: Path) -> None:
    if not output.parent.is_dir():
        raise InputError(str(output), f"there is no folder {output.parent}")
    if output.suffix.lower() == ".zip":
        output.write_bytes(zipped(files))
        return
    # Files left from an earlier export would pass for a part of this one.
    if output.exists() and (not output.is_dir() or any(output.iterdir())):
        raise InputError(str(output), "this is in use; name a new or empty folder, or a .zip")
    for file in files:
        path = output / file.name.partition("/")[2]
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(file.content)
