"""`anchorline worker`: one Celery worker, which does one job at a time."""

from pathlib import Path

import click

from aligner_app.cli.site import data_option, start_django

QUEUES = ("interactive", "batch")


@click.command()
@click.option("--queue", "queues", type=click.Choice(QUEUES), multiple=True, help="[default: both]")
@data_option
@click.option("--supervised", is_flag=True, hidden=True, help="Stop when standard input closes.")
def command(queues: tuple[str, ...], data: Path | None, supervised: bool) -> None:
    """Do jobs for a server that uses the same database and broker."""
    start_django(data)
    from aligner_app.jobs.worker import work

    work(queues or QUEUES, supervised)
