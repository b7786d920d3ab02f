"""`anchorline sync`: puts a subtitle file on another's clock."""

from pathlib import Path

import click

from aligner_app.engine.errors import InputError

from .console import FILE, output_option, progress_bar, warn, write_result
from .reading import encoding_option, frame_rate_option, read_file, read_options


@click.command("sync")
@click.argument("reference", type=FILE)
@click.argument("file", type=FILE)
@output_option
@encoding_option
@frame_rate_option
def command(
    reference: Path, file: Path, output: Path | None, encoding: str | None, frame_rate: float | None
) -> None:
    """Retime FILE's cues to the clock of REFERENCE, in any two languages.

    Finds the offset, the frame rate and any breaks, and changes nothing but the times.
    """
    from aligner_app.engine.align.auto import synchronize
    from aligner_app.engine.formats.retiming import retimed
    from aligner_app.engine.sync.time_map import TimeMap

    options = read_options(encoding=encoding, frame_rate=frame_rate)
    source, target = read_file(reference, options), read_file(file, options)
    for path, document in ((reference, source), (file, target)):
        if not document.is_timed:
            raise InputError(str(path), "this file has no times to synchronize")
    with progress_bar() as progress:
        result = synchronize(source, target, progress)
    for warning in result.warnings:
        warn(warning)
    write_result(retimed(target, result.time_map or TimeMap()), output)
