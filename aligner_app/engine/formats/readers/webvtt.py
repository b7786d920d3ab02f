"""WebVTT, with voices, word times and the rolling lines of automatic captions."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...bitext import Document
from .input_file import InputFile
from .subrip import TIME_LINE, moved_times, stamp_like
from .subtitles import Move, Subtitle, seconds_of, subtitle_document, tidied, unescaped, without_markup

_OTHER_BLOCK = re.compile(r"(?:NOTE|STYLE|REGION)(?:\s|$)")
_VOICE = re.compile(r"<v(?:\.[^\s<>]{0,80})?\s([^<>]{1,80})>")
_LANGUAGE = re.compile(r"^Language: ?(\S+)", re.MULTILINE)
_TIMES = re.compile(rf"{TIME_LINE.pattern}|<(?P<word>(?:\d{{1,4}}:)?\d\d:\d\d\.\d{{3}})>")


def recognises(file: InputFile) -> bool:
    return file.head.lstrip().startswith("WEBVTT")


def read(file: InputFile) -> Document:
    declared = _LANGUAGE.search(file.head[:500])
    return subtitle_document(file, _subtitles(file), declared[1] if declared else None)


def retime(file: InputFile, text: str, move: Move) -> str:
    cue_start = 0.0

    def moved(match: re.Match[str]) -> str:
        nonlocal cue_start
        if word := match["word"]:
            return f"<{stamp_like(word, move(cue_start, seconds_of(word))[1])}>"
        cue_start = seconds_of(match["start"])
        return moved_times(match, move)

    return _TIMES.sub(moved, text)


def _subtitles(file: InputFile) -> Iterator[Subtitle]:
    lines = file.lines()
    starts = [
        number
        for number, line in enumerate(lines)
        if ">" in line and ("-->" in line or TIME_LINE.match(line))
    ]
    for first, following in pairwise([*starts, len(lines)]):
        times = TIME_LINE.match(lines[first])
        if times is None:
            file.note("a cue whose times cannot be read was skipped", first + 1)
            continue
        subtitle = Subtitle(seconds_of(times["start"]), seconds_of(times["end"]), "", first + 1)
        shown: list[str] = []
        for line in _payload(lines[first + 1 : following], is_last=following == len(lines)):
            # Each voice begins a line of its own.
            for piece in re.split(r"(?=<v[ .])", line):
                if voice := _VOICE.match(piece):
                    subtitle.voices[len(shown)] = tidied(unescaped(voice[1]))
                shown += without_markup(piece).splitlines()
        subtitle.text = "\n".join(shown)
        yield subtitle


def _payload(body: list[str], is_last: bool) -> Iterator[str]:
    """A cue's lines, without the comments and the next cue's name that follow them."""
    if not is_last and _ends_in_name(body):
        body = body[:-1]
    is_text = True
    for row, line in enumerate(body):
        if row and not body[row - 1].strip() and line.strip():
            is_text = not _OTHER_BLOCK.match(line)
        if is_text:
            yield line


def _ends_in_name(body: list[str]) -> bool:
    if len(body) < 2:
        return False
    # Automatic captions begin a cue with a line of one space, which is no gap between cues.
    is_set_off = not body[-2].strip() or body[-1].strip().isdecimal()
    return body[-2] == "" or (is_set_off and any(line.strip() for line in body[:-1]))
