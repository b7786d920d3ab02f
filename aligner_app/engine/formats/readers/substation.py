"""SubStation Alpha (SSA) and Advanced SubStation (ASS). Comments and drawings are not text."""

import re
from collections.abc import Iterator

from ...bitext import Document
from .input_file import InputFile
from .subtitles import Move, Subtitle, clock, seconds_of, subtitle_document, tidied

_USUAL_FIELDS = ["layer", "start", "end", "style", "name", "marginl", "marginr", "marginv", "effect", "text"]
_STAMP = re.compile(r"\s*-?\d{1,4}:\d{1,2}:\d{1,2}(?:[.:]\d{1,3})?\s*")
_OVERRIDES = re.compile(r"(\{[^{}]*\})")
_DRAWING_MODE = re.compile(r"\\p(\d)")
_SIGNATURE = re.compile(
    r"^ ?(?:\[(?:Script Info|V4\+? Styles)\]|Dialogue: ?[\w=]{1,12}, ?\d:\d\d:)", re.I | re.M
)


def recognises(file: InputFile) -> bool:
    return _SIGNATURE.search(file.head) is not None


def read(file: InputFile) -> Document:
    return subtitle_document(file, _subtitles(file))


def retime(file: InputFile, text: str, move: Move) -> str:
    lines = re.split(r"(\r\n?|\n)", text)
    for position, kind, event in _events(lines):
        if _has_times(event):
            times = move(seconds_of(event["start"]), seconds_of(event["end"]))
            event["start"], event["end"] = (clock(time, ".", digits=2, hour_digits=1) for time in times)
            lines[position] = f"{kind}:{','.join(event.values())}"
    return "".join(lines)


def _events(lines: list[str]) -> Iterator[tuple[int, str, dict[str, str]]]:
    fields = _USUAL_FIELDS
    for position, line in enumerate(lines):
        kind, _, values = line.partition(":")
        if kind.strip().lower() == "format":
            named = [name.strip().lower() for name in values.split(",")]
            if {"start", "end", "text"} <= set(named) and len(set(named)) == len(named):
                fields = named
        elif kind.strip().lower() in ("dialogue", "comment"):
            yield position, kind, dict(zip(fields, values.split(",", len(fields) - 1), strict=False))


def _has_times(event: dict[str, str]) -> bool:
    return all(_STAMP.fullmatch(event.get(edge, "")) for edge in ("start", "end"))


def _subtitles(file: InputFile) -> Iterator[Subtitle]:
    previous_speaker = ""
    for position, kind, event in _events(file.lines()):
        if kind.strip().lower() != "dialogue":
            continue
        if not _has_times(event) or "text" not in event:
            file.note("a dialogue line that cannot be read was skipped", position + 1)
            continue
        speaker = tidied(event.get("name") or event.get("actor") or "")
        voices = {0: speaker} if speaker and speaker != previous_speaker else {}
        previous_speaker = speaker
        text = _shown(event["text"])
        yield Subtitle(seconds_of(event["start"]), seconds_of(event["end"]), text, position + 1, voices)


def _shown(text: str) -> str:
    shown = []
    is_drawing = False
    for number, piece in enumerate(_OVERRIDES.split(text)):
        if number % 2:
            for scale in _DRAWING_MODE.findall(piece):
                is_drawing = scale != "0"
        elif not is_drawing:
            shown.append(piece)
    return tidied("".join(shown).replace("\\N", "\n").replace("\\n", "\n").replace("\\h", " "))
