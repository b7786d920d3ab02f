"""SubRip. Only the time lines are relied on: numbers, blank lines and milliseconds may be missing."""

import re
from collections.abc import Iterator

from ...bitext import Document
from .input_file import InputFile
from .subtitles import Move, Subtitle, clock, reading_time, seconds_of, subtitle_document, without_markup

_STAMP = r"-?\d{1,4}: ?\d{1,2}(?:[:.] ?\d{1,2}(?!\d))?(?:[,.:،] ?\d{1,6})?"
_SPACE = r"[ \t\xa0\ufeff\u200e\u200f]{0,80}"
TIME_LINE = re.compile(
    rf"(?<![^\r\n]){_SPACE}(?:\d{{1,7}}[ \t]{{1,8}})?(?P<start>{_STAMP})"
    rf"{_SPACE}(?:[-–—]{{1,3}} ?(?:>|&gt;)|→){_SPACE}(?P<end>{_STAMP})"
)
_DAMAGED_TIME_LINE = re.compile(r"\s*(?=\S*\d\S*:|-->\s*\d+:)[^>]{0,30}-->")
_POSITION = re.compile(r"\b(?:[XY][12]|align|position|line|size|region|vertical):\S+", re.IGNORECASE)


def recognises(file: InputFile) -> bool:
    first = TIME_LINE.search(file.head)
    return first is not None and len(file.head[: first.start()].split()) < 200 and file.root_tag != "html"


def read(file: InputFile) -> Document:
    return subtitle_document(file, _subtitles(file))


def retime(file: InputFile, text: str, move: Move) -> str:
    return TIME_LINE.sub(lambda match: moved_times(match, move), text)


def moved_times(match: re.Match[str], move: Move) -> str:
    start, end = move(seconds_of(match["start"]), seconds_of(match["end"]))
    before = match.string[match.start() : match.start("start")]
    arrow = match.string[match.end("start") : match.start("end")]
    return before + stamp_like(match["start"], start) + arrow + stamp_like(match["end"], end)


def stamp_like(old: str, seconds: float) -> str:
    if seconds == seconds_of(old):
        return old
    stamp = clock(seconds, "." if "." in old else ",")
    return stamp.removeprefix("00:") if re.fullmatch(r"\d\d:\d\d\.\d{3}", old) else stamp


def _subtitles(file: InputFile) -> Iterator[Subtitle]:
    lines = file.lines()
    time_lines = {
        number: times
        for number, line in enumerate(lines)
        if ":" in line and ((times := TIME_LINE.match(line)) or _DAMAGED_TIME_LINE.match(line[:100]))
    }
    starts = list(time_lines)
    if not starts:
        raise file.error("no time line such as 00:00:01,000 --> 00:00:02,000 was found")
    is_numbered = any(start > 0 and _is_number(lines[start - 1]) for start in starts[:3])
    title = [line for line in lines[: starts[0]] if line.strip() and not _is_number(line)]
    if title:
        file.note("the text before the first cue was skipped", lines.index(title[0]) + 1)
    previous_end = 0.0
    for first, following in zip(starts, [*starts[1:], len(lines)], strict=True):
        body = lines[first + 1 : following]
        if following < len(lines):
            body = _without_next_number(body, is_numbered)
        if times := time_lines[first]:
            text = without_markup("\n".join([_POSITION.sub("", lines[first][times.end() :]), *body]))
            start, end = seconds_of(times["start"]), seconds_of(times["end"])
        else:
            file.note("the times cannot be read, so the cue was placed after the one before", first + 1)
            text = without_markup("\n".join(body))
            upcoming = time_lines.get(following)
            start, end = previous_end, previous_end + reading_time(text)
            end = max(start, min(end, seconds_of(upcoming["start"]))) if upcoming else end
        previous_end = end
        yield Subtitle(start, end, text, first + 1)


def _is_number(line: str) -> bool:
    return line.strip(" \t\xa0\ufeff\u200e\u200f").isdecimal()


def _without_next_number(body: list[str], is_numbered: bool) -> list[str]:
    """A cue's text may itself be a number, so its place decides."""
    filled = [row for row, line in enumerate(body) if line.strip()]
    if not filled or not _is_number(body[filled[-1]]):
        return body
    last = filled[-1]
    follows_gap = last > 0 and not body[last - 1].strip()
    touches_times = last == len(body) - 1
    is_counter = (touches_times and is_numbered) or (follows_gap and (touches_times or len(filled) > 1))
    return body[:last] if is_counter else body
