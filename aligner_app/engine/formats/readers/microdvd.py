"""MicroDVD, which counts frames. The frame rate is the user's, or else that of the file's first cue."""

import re
from collections.abc import Iterator

from ...bitext import Document
from .input_file import InputFile
from .subtitles import Move, Subtitle, reading_time, subtitle_document, without_markup

_CUE = re.compile(r"(?<![^\r\n])([ \t]{0,20})\{(\d{1,9})\}\{(\d{0,9})\}([^\r\n]*)")
_RATE = re.compile(r"\s*(\d{1,3}(?:[.,]\d{1,15})?)\s*(?:fps)?\s*", re.IGNORECASE)
_RATES = (1, 1000)


def recognises(file: InputFile) -> bool:
    lines = [line for line in file.head.split("\n", 40)[:40] if line.strip()]
    return 2 * sum(_CUE.match(line) is not None for line in lines) >= max(len(lines), 1)


def read(file: InputFile) -> Document:
    rate = _frame_rate(file)
    document = subtitle_document(file, _subtitles(file, rate))
    document.extra["frame_rate"] = str(rate)
    return document


def retime(file: InputFile, text: str, move: Move) -> str:
    rate = _frame_rate(file)

    def moved(cue: re.Match[str]) -> str:
        if _stated_rate(cue):
            return cue[0]
        start, end = (round(time * rate) for time in move(int(cue[2]) / rate, int(cue[3] or 0) / rate))
        return f"{cue[1]}{{{start}}}{{{end if cue[3] else ''}}}{cue[4]}"

    return _CUE.sub(moved, text)


def _stated_rate(cue: re.Match[str] | None) -> float | None:
    rate = _RATE.fullmatch(cue[4]) if cue and int(cue[2]) <= 1 else None
    return float(rate[1].replace(",", ".")) if rate else None


def _frame_rate(file: InputFile) -> float:
    rate = file.options.frame_rate
    if rate is None:
        rate = _stated_rate(_CUE.search(file.head))
    if rate is None:
        raise file.error(
            "MicroDVD counts frames and this file gives no frame rate: set one (--frame-rate 23.976)"
        )
    if not _RATES[0] <= rate <= _RATES[1]:
        raise file.error(
            f"the frame rate must be from {_RATES[0]} to {_RATES[1]}, not {rate:g} (--frame-rate)"
        )
    return rate


def _subtitles(file: InputFile, rate: float) -> Iterator[Subtitle]:
    for number, line in enumerate(file.lines(), 1):
        cue = _CUE.match(line)
        if cue is None:
            if line.strip():
                file.note("a line without frame numbers was skipped", number)
        elif not _stated_rate(cue):
            # A slash at the start of a line asks for italics.
            text = without_markup("\n".join(part.removeprefix("/") for part in cue[4].split("|")))
            start = int(cue[2]) / rate
            end = int(cue[3]) / rate if cue[3] else start + reading_time(text)
            yield Subtitle(round(start, 3), round(end, 3), text, number)
