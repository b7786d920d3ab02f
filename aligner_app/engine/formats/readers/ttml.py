"""TTML and DFXP, with clock, offset, frame and tick times, which count from the parent's begin."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from lxml import etree

from ...bitext import Document
from ..safe_xml import XML_LANG, local_name, parse_xml_text
from .input_file import InputFile
from .subtitles import Move, Subtitle, clock, reading_time, subtitle_document, tidied

_CLOCK = re.compile(r"(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2}(?:[.,]\d{1,9})?)(?::(\d{1,3})(?:\.\d+)?)?")
_OFFSET = re.compile(r"(\d{1,18}(?:\.\d{1,18})?)(h|ms|m|s|f|t|)")
_TAG = re.compile(
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<(?P<name>[^\s<>/!?]++)(?:[^<>\"']|\"[^<\"]*\"|'[^<']*')*+>",
    re.S,
)
_TIME_ATTRIBUTE = re.compile(r"""(?<=\s)(begin|end|dur)(\s{0,9}=\s{0,9}["'])([^"']*)""")
_NOT_SHOWN = ("head", "metadata", "set")


@dataclass(frozen=True, slots=True)
class _Rates:
    frames: float
    ticks: float

    @classmethod
    def of(cls, root: etree._Element) -> "_Rates":
        def numbers(name: str) -> list[float]:
            return [float(word) for word in re.findall(r"[1-9]\d{0,11}", _attribute(root, name))]

        multiplier = numbers("frameRateMultiplier")
        frames = (numbers("frameRate") or [30])[0] * (multiplier[0] / multiplier[1] if multiplier[1:] else 1)
        return cls(frames, (numbers("tickRate") or [frames if numbers("frameRate") else 1])[0])

    def unit(self, metric: str) -> float:
        return {"h": 3600, "m": 60, "ms": 0.001, "f": 1 / self.frames, "t": 1 / self.ticks}.get(metric, 1)

    def seconds(self, value: str | None) -> float | None:
        if offset := _OFFSET.fullmatch((value or "").strip()):
            return float(offset[1]) * self.unit(offset[2])
        if time := _CLOCK.fullmatch((value or "").strip()):
            hours, minutes, seconds, frames = (float(part.replace(",", ".")) for part in time.groups("0"))
            return hours * 3600 + minutes * 60 + seconds + frames / self.frames
        return None

    def spelled_like(self, old: str, seconds: float) -> str:
        seconds = max(seconds, 0.0)
        if offset := _OFFSET.fullmatch(old.strip()):
            digits = {"h": 7, "m": 5, "s": 3, "": 3, "t": 0 if self.ticks >= 1000 else 3}.get(offset[2], 0)
            return f"{seconds / self.unit(offset[2]):.{digits}f}{offset[2]}"
        if old.count(":") == 3:
            frames = min(round(seconds % 1 * self.frames), round(self.frames) - 1)
            return f"{clock(int(seconds)).partition(',')[0]}:{frames:02}"
        return clock(seconds, ".")


@dataclass(frozen=True, slots=True)
class _Span:
    """An element's times on the clock of the whole file."""

    element: etree._Element
    origin: float  # what its own begin and end count from
    begin: float
    end: float | None
    is_timed: bool


def recognises(file: InputFile) -> bool:
    return file.root_tag == "tt"


def read(file: InputFile) -> Document:
    root = parse_xml_text(file.text, file.name, file.notes)
    return subtitle_document(file, _subtitles(file, root), root.get(XML_LANG))


def retime(file: InputFile, text: str, move: Move) -> str:
    root = parse_xml_text(text.encode(errors="replace").decode(), file.name)
    rates = _Rates.of(root)
    if any(element.get("timeContainer") == "seq" for element in root.iter()):
        raise file.error("its cues are timed in sequence (timeContainer), which cannot be retimed in place")
    spans = _spans(root, rates)
    new_begins: dict[etree._Element | None, float] = {}

    def moved_tag(tag: re.Match[str]) -> str:
        span = next(spans, None) if tag["name"] else None
        if span is None:
            return tag[0]
        origin = new_begins.get(span.element.getparent(), 0.0)
        if not _TIME_ATTRIBUTE.search(tag[0]):
            new_begins[span.element] = origin
            return tag[0]
        begin, end = move(span.begin, span.begin if span.end is None else span.end)
        # A container that begins at its origin stays there, so that its cues can move either way.
        stays = "begin" not in span.element.attrib or (
            local_name(span.element) != "p" and span.begin == span.origin
        )
        if local_name(span.element) != "p" and span.end is not None:
            end = max(end, move(span.end, span.end)[1])
        begin = new_begins[span.element] = origin if stays else max(begin, origin)
        values = {"begin": begin - origin, "end": end - origin, "dur": end - begin}

        def moved(match: re.Match[str]) -> str:
            is_readable = rates.seconds(match[3]) is not None
            return (
                match[1] + match[2] + rates.spelled_like(match[3], values[match[1]])
                if is_readable
                else match[0]
            )

        return _TIME_ATTRIBUTE.sub(moved, tag[0])

    return _TAG.sub(moved_tag, text)


def _attribute(element: etree._Element, name: str) -> str:
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), "")


def _spans(
    element: etree._Element, rates: _Rates, outer: _Span | None = None, origin: float = 0.0
) -> Iterator[_Span]:
    """Every element's times, in the order of the file."""
    begin, end, duration = (rates.seconds(element.get(name)) for name in ("begin", "end", "dur"))
    start = origin + (begin or 0.0)
    finish = origin + end if end is not None else start + duration if duration is not None else None
    is_timed = begin is not None or finish is not None or (outer is not None and outer.is_timed)
    span = _Span(element, origin, start, outer.end if finish is None and outer else finish, is_timed)
    yield span
    for child in element:
        inner = _spans(child, rates, span, start)
        own = next(inner)
        yield own
        yield from inner
        if element.get("timeContainer") == "seq" and own.end is not None:
            start = own.end


def _subtitles(file: InputFile, root: etree._Element) -> Iterator[Subtitle]:
    spans = {span.element: span for span in _spans(root, _Rates.of(root))}
    for paragraph in root.iterfind("{*}body//{*}p"):
        text, line = tidied(_text_of(paragraph)), paragraph.sourceline or 0
        # A paragraph without times of its own may hold spans that have them.
        inside = [
            spans[element] for element in paragraph.iter() if element.get("begin") and spans[element].is_timed
        ]
        timed = inside if inside and not paragraph.get("begin") else [spans[paragraph]]
        if not timed[0].is_timed:
            if text:
                file.note("a cue whose times cannot be read was skipped", line)
            continue
        start = min(span.begin for span in timed)
        end = max((span.end for span in timed if span.end is not None), default=start + reading_time(text))
        yield Subtitle(round(start, 3), round(end, 3), text, line)


def _text_of(element: etree._Element) -> str:
    pieces = [(element.text or "").replace("\n", " ")]
    for child in element:
        if local_name(child) == "br":
            pieces.append("\n")
        elif local_name(child) not in _NOT_SHOWN and _attribute(child, "ruby") not in ("text", "delimiter"):
            pieces.append(_text_of(child))
        pieces.append((child.tail or "").replace("\n", " "))
    return "".join(pieces)
