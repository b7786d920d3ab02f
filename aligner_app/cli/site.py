"""Starts Django, for the commands that need the database."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from aligner_app.config.environment import SETTINGS_MODULE

data_option = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    help="The data folder.  [default: ANCHORLINE_DATA, or the user's own]",
)


def start_django(data: Path | None) -> None:
    """The choices go into the environment, where workers inherit them."""
    import django

    if data:
        os.environ["ANCHORLINE_DATA"] = str(data.resolve())
    os.environ["DJANGO_SETTINGS_MODULE"] = SETTINGS_MODULE
    django.setup()


@contextmanager
def database_failures() -> Iterator[None]:
    from django.db import DatabaseError

    try:
        yield
    except DatabaseError as error:
        raise click.ClickException(f"The database failed: {' '.join(str(error).split())}") from error


def migrate() -> None:
    from aligner_app.operations.upgrading import upgrade

    with database_failures():
        if copy := upgrade():
            click.echo(f"The database was upgraded. Its earlier state is in {copy}.", err=True)
