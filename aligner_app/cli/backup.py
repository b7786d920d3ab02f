"""`anchorline backup`: one archive of all that a server holds."""

from pathlib import Path

import click

from aligner_app.cli.console import FILE
from aligner_app.cli.site import data_option, database_failures, start_django


@click.command()
@click.argument("archive", type=FILE)
@data_option
def command(archive: Path, data: Path | None) -> None:
    """Write users, projects, history and files to ARCHIVE. The server may keep running."""
    if archive.exists():
        raise click.ClickException(f"{archive}: this file exists already; choose another name")
    start_django(data)
    from aligner_app.operations.backup import write_backup

    with database_failures():
        write_backup(archive)
    click.echo(f"Wrote {archive} ({archive.stat().st_size / 2**20:.1f} MiB).", err=True)
