"""`anchorline.caption`"""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import BinaryIO

import orjson

from aligner_app.engine.bitext import Document
from aligner_app.engine.errors import InputError, Refused
from aligner_app.engine.formats.subtitle_writing import write_cues
from aligner_app.engine.progress import Progress, no_progress, part_of
from aligner_app.engine.speech.extra import require_extra
from aligner_app.engine.speech.script import Caption, Timing, captions_of, timed_cues

from .documents import FilePath, Side, document_of, path_of, read_options
from .files import read_bytes, write_file
from .notices import Collector, OnWarning

CAPTION_FORMATS = ("srt", "vtt", "json")
_MOST_WARNINGS = 20


@dataclass(frozen=True, slots=True)
class TimedCaption:
    text: str
    start: float  # seconds
    end: float
    confidence: float  # that it is said here, from 0 to 1
    unspoken: bool  # its words were not heard, so its times are a guess


@dataclass(frozen=True, slots=True)
class Captions:
    captions: list[TimedCaption]
    warnings: list[str]

    def __iter__(self) -> Iterator[TimedCaption]:
        return iter(self.captions)

    def __len__(self) -> int:
        return len(self.captions)

    def __getitem__(self, index: int) -> TimedCaption:
        return self.captions[index]

    def encoded(self, format: str = "srt") -> bytes:
        if format not in CAPTION_FORMATS:
            raise Refused(f"There is no caption format {format}; choose from {', '.join(CAPTION_FORMATS)}.")
        if format == "json":
            return orjson.dumps(self.captions, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
        return write_cues(timed_cues((each.text, each.start, each.end) for each in self), format)

    def save(self, path: FilePath, format: str | None = None) -> None:
        write_file(self.encoded(format or caption_format(Path(path))), Path(path))


def caption_format(output: Path | None) -> str:
    ending = output.suffix.lower()[1:] if output else ""
    return ending if ending in CAPTION_FORMATS else "srt"


def caption(
    media: FilePath,
    text: Side,
    *,
    lines: bool = False,
    split: bool = False,
    lang: str | None = None,
    encoding: str | None = None,
    frame_rate: float | None = None,
    track: int | None = None,
    drop_unspoken: bool = False,
    processes: int | None = 1,
    progress: Progress = no_progress,
    on_warning: OnWarning | None = None,
) -> Captions:
    """Times the captions in `text` to English audio or video, or to a recogniser's timed output.

    More `processes` than one, or None for all cores, need the script's `if __name__ == "__main__":` guard.
    """
    require_extra()
    warn = Collector(on_warning)
    options = read_options(
        lines=lines, split=split, encoding=encoding, language=lang, clean=False, frame_rate=frame_rate
    )
    document = document_of(text, "text", options, warn)
    document = replace(document, name=str(path_of(text) or document.name))
    timed = _timed(Path(media), document, bool(lang), track, processes, progress, warn)
    _warn_of_unspoken(timed, document.name, warn)
    kept = [
        TimedCaption(each.text, **asdict(timing))
        for each, timing in timed
        if not (drop_unspoken and timing.unspoken)
    ]
    return Captions(kept, warn.messages)


def _timed(
    media: Path,
    document: Document,
    is_language_chosen: bool,
    track: int | None,
    processes: int | None,
    progress: Progress,
    warn: OnWarning,
) -> list[tuple[Caption, Timing]]:
    from aligner_app.engine.speech import transcripts
    from aligner_app.engine.speech.languages import spoken_language
    from aligner_app.engine.speech.listening import recognise
    from aligner_app.engine.speech.sound import Sound
    from aligner_app.engine.speech.timing import time_captions
    from aligner_app.engine.speech.transcribed import recognition_of

    captions, name, hearing = captions_of(document), str(media), part_of(progress, 0, 0.95)
    if media.exists() and not media.is_file():
        raise InputError(name, "this is a folder or a pipe, not a file")
    with _opened(media) as file:
        if transcripts.is_transcript(file.read(transcripts.HEAD_BYTES)):
            language = spoken_language(document, is_chosen=is_language_chosen, has_transcript=True)
            transcript = transcripts.read_transcript(read_bytes(media), name, language)
            recognition = recognition_of(transcript, name, language, hearing)
        else:
            with Sound(file, name, track) as sound:
                language = spoken_language(document, is_chosen=is_language_chosen, has_transcript=False)
                recognition = recognise(sound, captions, hearing, processes=processes)
    for note in recognition.notes:
        warn(note)
    timings = time_captions(captions, recognition, language, part_of(progress, 0.95, 1))
    return list(zip(captions, timings, strict=True))


def _warn_of_unspoken(timed: list[tuple[Caption, Timing]], path: str, warn: OnWarning) -> None:
    unspoken = [(number, caption) for number, (caption, timing) in enumerate(timed, 1) if timing.unspoken]
    for number, caption in unspoken[:_MOST_WARNINGS]:
        beginning = " ".join(caption.text.split())[:60]
        warn(f"{path}: caption {number} seems never to be spoken, so its time is a guess: {beginning!r}")
    if len(unspoken) > max(len(timed) / 2, 1):
        warn(f"{path}: {len(unspoken):,} of {len(timed):,} were not heard; is this the right recording?")
    elif len(unspoken) > _MOST_WARNINGS:
        warn(f"{path}: {len(unspoken):,} captions in all were not heard; --format json marks them")


def _opened(media: Path) -> BinaryIO:
    try:
        return media.open("rb")
    except OSError as error:
        raise InputError(str(media), error.strerror or str(error)) from error
