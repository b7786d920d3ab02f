"""`anchorline sync`: puts a subtitle file on another's clock."""

from pathlib import Path

import click

import anchorline
from anchorline.files import write_result

from .console import FILE, output_option, progress_bar, warn
from .options import encoding_option, frame_rate_option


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
    with progress_bar() as progress:
        synchronized = anchorline.sync(
            reference, file, encoding=encoding, frame_rate=frame_rate, progress=progress, on_warning=warn
        )
    write_result(synchronized.content, output)
