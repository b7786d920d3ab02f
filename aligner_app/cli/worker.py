"""`anchorline worker`: one Celery worker, which does one job at a time."""

from pathlib import Path

import click

from aligner_app.cli.site import data_option, migrate, start_django

QUEUES = ("interactive", "batch")


@click.command()
@click.option("--queue", "queues", type=click.Choice(QUEUES), multiple=True, help="[default: both]")
@data_option
@click.option("--supervised", is_flag=True, hidden=True, help="Stop when standard input closes.")
@click.option("--check", is_flag=True, help="Only try the database and the broker, for a health check.")
def command(queues: tuple[str, ...], data: Path | None, supervised: bool, check: bool) -> None:
    """Do jobs for a server that uses the same database and broker."""
    start_django(data)
    from aligner_app.config import celery  # noqa: F401  (it finds the apps' tasks)
    from aligner_app.jobs.worker import work
    from aligner_app.operations.health import health

    if check:
        if failing := [part for part, answers in health().items() if not answers]:
            raise click.ClickException(f"No answer from the {' and the '.join(failing)}.")
        return
    if not supervised:
        migrate()
    work(queues or QUEUES, supervised)
