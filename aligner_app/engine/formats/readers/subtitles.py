"""What the subtitle formats share: markup, clock times, and the way from cues to a document."""

import html
import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from ...bitext import Cue, Document
from ...text.cue_sentences import sentences_of_cues
from .. import limits
from .input_file import InputFile

# Gives a cue's new start and end for its old ones.
Move = Callable[[float, float], tuple[float, float]]

CHARS_A_SECOND = 17  # a usual reading speed
_TWO_DIGITS = [f"{number:02}" for number in range(60)]

# Only known tags are markup, so that "a < b and c > d" stays text.
_TAG = re.compile(
    r"</?(?:[ibus]|em|strong|ruby|c(?:\.[^\s<>]{0,80})?) ?>"
    r"|</?(?:font|span|lang|v|p|div|color)(?:[ .=][^<>\n]{0,200})?>|<[\d:.]{5,13}>"
    r"|<rt>[^<>]{0,80}(?:</rt>)?|\{\\[^{}]{0,400}\}|\{[a-z]:[^{}]{0,80}\}|\{/?[ibu]\}",
    re.IGNORECASE,
)
_LINE_BREAK = re.compile(r"(?i:<br ?/?>|\[br\])|\\N")
_MARKUP_SIGN = re.compile(r"[<{\[\\&]")
_USUAL_STAMP = re.compile(r"(\d\d):(\d\d):(\d\d)[,.](\d\d\d)")
_ENTITY = re.compile(r"&#?\w{1,10};")
# With the colour codes of text that was copied from a terminal.
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]{0,20}m|[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]"
)


@dataclass(slots=True)
class Subtitle:
    """A cue as its reader found it, once the markup is gone."""

    start: float
    end: float
    text: str
    line: int
    voices: dict[int, str] = field(default_factory=dict)  # speakers that markup named, by line of the text


def without_markup(text: str) -> str:
    if _MARKUP_SIGN.search(text):
        text = unescaped(_TAG.sub("", _LINE_BREAK.sub("\n", text.replace("\\h", " "))))
    return tidied(text)


def unescaped(text: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def tidied(text: str) -> str:
    """With single spaces, and no empty lines or invisible characters."""
    lines = (" ".join(line.split()) for line in _INVISIBLE.sub("", text).split("\n"))
    return unicodedata.normalize("NFC", "\n".join(filter(None, lines)))


@lru_cache(maxsize=8)  # a sentence's times are mostly those of its cues, which were written just before
def clock(seconds: float, separator: str = ",", digits: int = 3, hour_digits: int = 2) -> str:
    whole, fraction = divmod(round(max(seconds, 0.0) * 10**digits), 10**digits)
    minutes, second = divmod(whole, 60)
    hours, last = str(minutes // 60).zfill(hour_digits), str(fraction).zfill(digits)
    return f"{hours}:{_TWO_DIGITS[minutes % 60]}:{_TWO_DIGITS[second]}{separator}{last}"


def seconds_of(stamp: str) -> float:
    """Reads `01:02:03,500`, `02:03.5`, `1:02:03` and `01:02:03:500`."""
    if usual := _USUAL_STAMP.fullmatch(stamp):
        return (int(usual[1]) * 3_600_000 + int(usual[2]) * 60_000 + int(usual[3] + usual[4])) / 1000
    fields = re.findall(r"\d+", stamp)
    has_fraction = len(fields) == 4 or (len(fields) == 3 and re.search(r"[,.،] ?\d+\s*$", stamp))
    fraction = fields.pop() if has_fraction else "0"
    whole = sum(int(value) * 60**place for place, value in enumerate(reversed(fields)))
    # A rounding fault of some editors writes a full second as ",1000".
    seconds = whole + (1.0 if fraction == "1000" else float(f"0.{fraction}"))
    return 0.0 if stamp.startswith("-") else round(seconds, 3)


def subtitle_document(file: InputFile, found: Iterable[Subtitle], language: str | None = None) -> Document:
    """`language` is what the file declares, if anything."""
    subtitles: list[Subtitle] = []
    for subtitle in found:
        limits.check_length(subtitle.text, file.name, subtitle.line, "cue")
        if subtitle.text:
            subtitles.append(subtitle)
            limits.check_count(len(subtitles), file.name, "cues")
    if not subtitles:
        raise file.error("no cue with text was found")
    subtitles = _unrolled(file, _in_order(file, subtitles))
    cues = [Cue(subtitle.start, subtitle.end, subtitle.text, subtitle.line) for subtitle in subtitles]
    language = file.language(" ".join(cue.text for cue in cues), language)
    whole_cues = file.options.splitting == "lines"
    voices = [subtitle.voices for subtitle in subtitles]
    sentences, asides = sentences_of_cues(cues, language, file.options.clean, whole_cues, voices)
    if not sentences:
        raise file.error("the cues hold only descriptions, songs or credits: turn cleaning off (--no-clean)")
    extra = {"splitting": "lines" if whole_cues else "sentences"}
    return Document(sentences, language=language, cues=cues, asides=asides, extra=extra)


def _in_order(file: InputFile, subtitles: list[Subtitle]) -> list[Subtitle]:
    """Sorted by time, with no cue twice and none that ends before it starts."""
    early = next((after for before, after in pairwise(subtitles) if after.start < before.start), None)
    if early:
        file.note("the cues were out of order and were sorted by time", early.line)
        subtitles = sorted(subtitles, key=lambda subtitle: subtitle.start)
    kept: dict[tuple[float, float, str], Subtitle] = {}
    for position, subtitle in enumerate(subtitles):
        if kept.setdefault((subtitle.start, subtitle.end, subtitle.text), subtitle) is not subtitle:
            file.note("a cue that repeats another, with the same times, was skipped", subtitle.line)
        elif subtitle.end < subtitle.start:
            file.note("a cue ended before it started, so its end was estimated", subtitle.line)
            following = subtitles[position + 1].start if position + 1 < len(subtitles) else math.inf
            subtitle.end = min(subtitle.start + reading_time(subtitle.text), following)
    return list(kept.values())


def reading_time(text: str) -> float:
    """How long a cue whose end is unknown is taken to last."""
    return round(1 + len(text) / CHARS_A_SECOND, 3)


def _unrolled(file: InputFile, subtitles: list[Subtitle]) -> list[Subtitle]:
    """Live and automatic captions show each line again above the next. Keeps its first showing."""
    fresh = [subtitles[0].text, *(_fresh_text(before, after) for before, after in pairwise(subtitles))]
    repeating = [text for text, subtitle in zip(fresh, subtitles, strict=True) if text != subtitle.text]
    if len(repeating) < 0.4 * len(subtitles) or not any(repeating):
        return subtitles
    file.note("these are rolling captions: each line was taken once")
    kept: list[Subtitle] = []
    for text, subtitle in zip(fresh, subtitles, strict=True):
        if text:
            voices = subtitle.voices if text == subtitle.text else {}
            kept.append(Subtitle(subtitle.start, subtitle.end, text, subtitle.line, voices))
        else:
            kept[-1].end = max(kept[-1].end, subtitle.end)
    return kept


def _fresh_text(before: Subtitle, after: Subtitle) -> str:
    """What `after` adds to the lines that it carries over, which may also grow word by word."""
    if after.start - before.end > 0.5:
        return after.text
    shown = before.text.split("\n")[-4:]
    for first in range(len(shown)):
        carried = "\n".join(shown[first:])
        if after.text.startswith(carried) and after.text[len(carried) :][:1] in ("", " ", "\n"):
            return after.text[len(carried) :].strip()
    return after.text
