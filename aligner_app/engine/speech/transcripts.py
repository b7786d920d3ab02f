"""Reads the timed output of other recognisers: JSON as the Whisper family writes it, CTM, and subtitles."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import orjson

from ..errors import InputError
from ..formats.documents import ReadOptions, read_document
from ..text.decoding import decode, split_lines
from .recognition import MAX_HOURS
from .script import MAX_CHARACTERS

HEAD_BYTES = 4096  # enough for `is_transcript`

_CTM_LINE = re.compile(r"(\S+\s+\S+)\s+(-?[\d.,]+(?:e-?\d+)?)\s+([\d.,]+(?:e-?\d+)?)\s+(\S+)")
_NOT_A_WORD = re.compile(r"\[[^\]]*\]|<[^>]*>|\(\d+\)$|^[%!]\w.*|^@$|^sil$")
_JSON_START = re.compile(r"\s*(?:\{|\[\s*[{\]])")
_LISTS = ("words", "word_segments", "segments", "transcription", "chunks", "result")


class TimedText(NamedTuple):
    start: float
    end: float
    text: str


def is_transcript(head: bytes) -> bool:
    """By the first bytes of a file, which may as well be sound."""
    text = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe").decode("latin-1")
    first = next(
        (line for line in map(str.strip, text.splitlines()) if line and not line.startswith(";")), ""
    )
    is_subtitles = re.match(r"\s*(?:WEBVTT|\d+\s+[\d:,.]+ *-->)", text)
    return bool(_JSON_START.match(text) or _CTM_LINE.match(first) or is_subtitles or text.startswith(";;"))


def read_transcript(data: bytes, name: str, language: str | None = None) -> list[TimedText]:
    """Words, or longer stretches where the file has no finer times, in order."""
    text = decode(data, name, language=language).text
    if _JSON_START.match(text):
        found = list(_from_json(_parsed(text, name), name))
    elif "-->" in text[:HEAD_BYTES]:
        cues = read_document(data, name, ReadOptions(language=language, clean=False)).cues
        found = [TimedText(cue.start, cue.end, cue.text) for cue in cues]
    else:
        found = list(_from_ctm(text, name))
    words = [word._replace(text=_NOT_A_WORD.sub("", word.text)) for word in found]
    words = sorted((word for word in words if word.text.strip()), key=lambda word: word.start)
    if not words:
        raise InputError(name, "the file holds no words with times; give Whisper's JSON or a CTM file")
    if max(word.end for word in words) > MAX_HOURS * 3600:
        raise InputError(name, f"the times go past the limit of {MAX_HOURS} hours; they must be in seconds")
    if sum(len(word.text) for word in words) > 2 * MAX_CHARACTERS:
        raise InputError(name, f"the words are longer than the limit of {2 * MAX_CHARACTERS:,} characters")
    return words


def _parsed(text: str, name: str) -> Any:
    try:
        return orjson.loads(
            re.sub(r"(?<=[:\[,]) ?(?:NaN|-?Infinity)(?=\s*[,}\]])", "null", text)
        )  # as Python writes
    except orjson.JSONDecodeError as error:
        raise InputError(name, f"line {error.lineno}: the JSON is broken or cut short") from error


def _from_json(value: Any, name: str, depth: int = 0) -> Iterator[TimedText]:
    """The finest timed parts. A word without times, as WhisperX leaves numbers, joins its neighbour."""
    if isinstance(value, dict) and depth < 4:
        for parts in (value[key] for key in _LISTS if isinstance(value.get(key), list)):
            if finer := list(_from_json(parts, name, depth + 1)):
                yield from finer
                return
        if (text := _text_of(value)) and (span := _span_of(value, name)):
            yield TimedText(*span, text)
    elif isinstance(value, list):
        found: list[TimedText] = []
        untimed = ""
        for entry in (entry for entry in value if isinstance(entry, dict)):
            if parts := list(_from_json(entry, name, depth)):
                found += [parts[0]._replace(text=untimed + parts[0].text), *parts[1:]]
                untimed = ""
            elif found:
                found[-1] = found[-1]._replace(text=f"{found[-1].text} {_text_of(entry)}")
            else:
                untimed += f"{_text_of(entry)} "
        yield from found


def _text_of(entry: dict[str, Any]) -> str:
    text = entry.get("word", entry.get("text"))
    return text if isinstance(text, str) else ""


def _span_of(entry: dict[str, Any], name: str) -> tuple[float, float] | None:
    times: Sequence[Any] = (entry.get("start"), entry.get("end"))
    unit = 1.0
    if isinstance(offsets := entry.get("offsets"), dict):  # whisper.cpp
        times, unit = (offsets.get("from"), offsets.get("to")), 0.001
    elif isinstance(stamp := entry.get("timestamp"), list) and len(stamp) == 2:  # Transformers
        times = stamp
    if times[0] is None:
        return None
    start, end = (_seconds(times[0] if time is None else time, name, "") * unit for time in times)
    return start, max(start, end)


def _seconds(value: Any, name: str, place: str) -> float:
    try:
        seconds = float(value.replace(",", ".") if isinstance(value, str) else value)
    except (TypeError, ValueError):
        seconds = math.nan
    if not math.isfinite(seconds):
        raise InputError(name, f"{place}{str(value)[:40]!r} is not a time in seconds")
    return max(seconds, 0.0)


def _from_ctm(text: str, name: str) -> Iterator[TimedText]:
    """Each line is: recording, channel, start, duration, word, and perhaps a confidence."""
    recording = None
    for number, line in enumerate(map(str.strip, split_lines(text)), 1):
        if not line or line.startswith(";") or "<ALT" in line:
            continue
        place = f"line {number}: "
        if not (fields := _CTM_LINE.match(line)):
            expected = "recording, channel, start, duration and word, as in CTM"
            raise InputError(name, f"{place}expected {expected}; or give Whisper's JSON")
        recording = recording or line.split()[0]
        if line.split()[0] != recording:
            raise InputError(name, f"{place}a second recording begins; give the lines of one recording only")
        start = _seconds(fields[2], name, place)
        yield TimedText(start, start + _seconds(fields[3], name, place), fields[4])
