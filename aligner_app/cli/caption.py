"""`anchorline caption`: times captions to the speech of a recording."""

from pathlib import Path
from typing import Any

import click

import anchorline
from aligner_app.engine.errors import InputError
from anchorline.captioning import CAPTION_FORMATS, caption_format
from anchorline.files import write_result

from .console import FILE, output_option, progress_bar, warn
from .options import (
    check_splitting,
    encoding_option,
    frame_rate_option,
    language_option,
    lines_option,
    split_option,
)


@click.command("caption")
@click.argument("media", type=FILE)
@click.argument("text", type=FILE)
@output_option
@click.option(
    "--format",
    "output_format",
    type=click.Choice(CAPTION_FORMATS),
    help="json adds each caption's confidence.  [default: by the ending of -o, else srt]",
)
@lines_option
@split_option
@language_option
@encoding_option
@frame_rate_option
@click.option("--track", type=click.IntRange(1), metavar="N", help="The sound track, counted from 1.")
@click.option("--drop-unspoken", is_flag=True, help="Leave out captions whose words were not heard.")
def command(
    media: Path,
    text: Path,
    output: Path | None,
    output_format: str | None,
    language: str | None,
    **values: Any,
) -> None:
    """Time the captions in TEXT to the speech in MEDIA.

    TEXT is plain text, or subtitles whose times are wrong. MEDIA is English audio or video or, for any
    language, a recogniser's timed output (Whisper JSON, CTM).
    """
    check_splitting(values["lines"], values["split"])
    if output and not output.parent.is_dir():
        raise InputError(str(output), "its folder does not exist")
    with progress_bar() as progress:
        captions = anchorline.caption(
            media, text, lang=language, processes=None, progress=progress, on_warning=warn, **values
        )
    write_result(captions.encoded(output_format or caption_format(output)), output)
