"""Where commands write: results to standard output or a file, the rest to standard error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from aligner_app.engine.progress import Progress, no_progress

FILE = click.Path(path_type=Path)

output_option = click.option("-o", "--output", type=FILE, help="Write here, not to standard output.")


def warn(message: str) -> None:
    click.echo(f"Warning: {message}", err=True)


def note(message: str) -> None:
    click.echo(f"Note: {message}", err=True)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal; silence in a pipe or a log."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("Starting", total=1)
        yield lambda share, stage: bar.update(task, completed=share, description=stage)
