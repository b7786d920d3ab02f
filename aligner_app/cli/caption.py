"""`anchorline caption`: times captions to the speech of a recording."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from aligner_app.engine.bitext import Document
from aligner_app.engine.errors import InputError
from aligner_app.engine.progress import Progress, part_of
from aligner_app.engine.speech.extra import require_extra

from .console import FILE, output_option, progress_bar, warn, write_result
from .reading import (
    encoding_option,
    frame_rate_option,
    language_option,
    lines_option,
    read_bytes,
    read_file,
    read_options,
    split_option,
)

if TYPE_CHECKING:
    from aligner_app.engine.speech.script import Caption, Timing

_MOST_WARNINGS = 20


@click.command("caption")
@click.argument("media", type=FILE)
@click.argument("text", type=FILE)
@output_option
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["srt", "vtt", "json"]),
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
    lines: bool,
    split: bool,
    language: str | None,
    encoding: str | None,
    frame_rate: float | None,
    track: int | None,
    drop_unspoken: bool,
) -> None:
    """Time the captions in TEXT to the speech in MEDIA.

    TEXT is plain text, or subtitles whose times are wrong. MEDIA is English audio or video or, for any
    language, a recogniser's timed output (Whisper JSON, CTM).
    """
    require_extra()
    if output and not output.parent.is_dir():
        raise InputError(str(output), "its folder does not exist")
    options = read_options(
        lines=lines, split=split, encoding=encoding, language=language, clean=False, frame_rate=frame_rate
    )
    document = read_file(text, options)
    document.name = str(text)
    with progress_bar() as progress:
        timed = _timed(media, document, bool(language), track, progress)
    _warn_of_unspoken(timed, text)
    kept = [(caption, timing) for caption, timing in timed if not (drop_unspoken and timing.unspoken)]
    ending = output.suffix.lower()[1:] if output else ""
    write_result(_written(kept, output_format or (ending if ending in ("vtt", "json") else "srt")), output)


def _timed(
    media: Path, document: Document, is_language_chosen: bool, track: int | None, progress: Progress
) -> list[tuple[Caption, Timing]]:
    from aligner_app.engine.speech import transcripts
    from aligner_app.engine.speech.languages import spoken_language
    from aligner_app.engine.speech.listening import recognise
    from aligner_app.engine.speech.script import captions_of
    from aligner_app.engine.speech.sound import Sound
    from aligner_app.engine.speech.timing import time_captions
    from aligner_app.engine.speech.transcribed import recognition_of

    captions, name, hearing = captions_of(document), str(media), part_of(progress, 0, 0.95)
    if media.exists() and not media.is_file():
        raise InputError(name, "this is a folder or a pipe, not a file")
    with media.open("rb") as file:
        if transcripts.is_transcript(file.read(transcripts.HEAD_BYTES)):
            language = spoken_language(document, is_chosen=is_language_chosen, has_transcript=True)
            transcript = transcripts.read_transcript(read_bytes(media), name, language)
            recognition = recognition_of(transcript, name, language, hearing)
        else:
            with Sound(file, name, track) as sound:
                language = spoken_language(document, is_chosen=is_language_chosen, has_transcript=False)
                recognition = recognise(sound, captions, hearing)
    for note in recognition.notes:
        warn(note)
    timings = time_captions(captions, recognition, language, part_of(progress, 0.95, 1))
    return list(zip(captions, timings, strict=True))


def _warn_of_unspoken(timed: list[tuple[Caption, Timing]], path: Path) -> None:
    unspoken = [(number, caption) for number, (caption, timing) in enumerate(timed, 1) if timing.unspoken]
    for number, caption in unspoken[:_MOST_WARNINGS]:
        beginning = " ".join(caption.text.split())[:60]
        warn(f"{path}: caption {number} seems never to be spoken, so its time is a guess: {beginning!r}")
    if len(unspoken) > max(len(timed) / 2, 1):
        warn(f"{path}: {len(unspoken):,} of {len(timed):,} were not heard; is this the right recording?")
    elif len(unspoken) > _MOST_WARNINGS:
        warn(f"{path}: {len(unspoken):,} captions in all were not heard; --format json marks them")


def _written(timed: list[tuple[Caption, Timing]], output_format: str) -> bytes:
    from dataclasses import asdict

    import orjson

    from aligner_app.engine.formats.subtitle_writing import write_cues
    from aligner_app.engine.speech.script import timed_cues

    if output_format == "json":
        rows = [{"text": caption.text, **asdict(timing)} for caption, timing in timed]
        return orjson.dumps(rows, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
    return write_cues(
        timed_cues((caption.text, timing.start, timing.end) for caption, timing in timed), output_format
    )
