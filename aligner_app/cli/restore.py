"""`anchorline restore`: a backup into a new data folder or database."""

from pathlib import Path

import click

from aligner_app.cli.console import FILE
from aligner_app.cli.site import data_option, database_failures, start_django


@click.command()
@click.argument("archive", type=FILE)
@data_option
def command(archive: Path, data: Path | None) -> None:
    """Bring back ARCHIVE, into a data folder or database that holds no work yet."""
    start_django(data)
    from aligner_app.operations.restore import restore_backup

    with database_failures():
        restore_backup(archive)
    click.echo(f"Restored {archive}.", err=True)
