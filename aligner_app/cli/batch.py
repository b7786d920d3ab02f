"""`anchorline align --batch`: many pairs on all cores, where one that fails does not stop the rest."""

import io
from collections.abc import Collection
from contextlib import redirect_stderr
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import click

from aligner_app.engine.align.embeddings import download_model
from aligner_app.engine.errors import AnchorlineError, InputError

from .aligning import Choices, align_pair, dictionary_in
from .batch_list import Batch, Task, batch_in
from .console import progress_bar
from .processes import core_count, in_processes


class _Outcome(NamedTuple):
    warnings: str = ""
    failure: str = ""


_DIED = _Outcome(failure="its process died, perhaps for lack of memory; try fewer --jobs")


def align_batch(
    path: Path, folder: Path | None, format: str | None, choices: Choices, jobs: int | None
) -> None:
    """Prints each output's path when it is written."""
    dictionary_in(choices.dictionary)  # a bad one is refused once, not for each pair
    with TemporaryDirectory() as scratch:
        batch = batch_in(path, folder, format, choices, Path(scratch))
        if not batch.tasks and not batch.faults:
            raise InputError(str(path), "the list is empty")
        if choices.embeddings:  # here, since the pairs' processes show no progress
            with progress_bar() as progress:
                download_model(choices.embeddings, progress)
        _run_all(batch, jobs)


def _run_all(batch: Batch, jobs: int | None) -> None:
    failures = list(batch.faults)
    # The largest first, so that no core is left with a long one at the end.
    tasks = sorted(batch.tasks, key=_size, reverse=True)
    work = partial(_run, protected=frozenset(batch.inputs))
    with progress_bar() as progress:
        for done, (task, ended) in enumerate(in_processes(work, tasks, jobs or core_count()), 1):
            outcome = ended or _DIED
            click.echo(outcome.warnings, err=True, nl=False)
            if outcome.failure:
                failures.append(f"{task.source} with {task.target}: {outcome.failure}")
            else:
                click.echo(task.output)
            progress(done / len(tasks), f"{done} of {len(tasks)} pairs")
    for failure in failures:
        click.echo(f"Failed: {failure}", err=True)
    if failures:
        raise click.ClickException(f"{len(failures)} of {len(tasks) + len(batch.faults)} pairs failed.")


def _size(task: Task) -> int:
    try:
        return task.source.stat().st_size
    except OSError:
        return 0


def _run(task: Task, protected: Collection[Path]) -> _Outcome:
    warnings, failure = io.StringIO(), ""
    with redirect_stderr(warnings):
        try:
            task.output.parent.mkdir(parents=True, exist_ok=True)
            align_pair(task.source, task.target, task.output, task.format, task.choices, protected=protected)
        except (AnchorlineError, OSError) as error:
            failure = str(error)
        except Exception as error:  # whatever it is, the other pairs go on
            failure = f"{type(error).__name__}: {error}"
    return _Outcome(warnings.getvalue(), failure)
