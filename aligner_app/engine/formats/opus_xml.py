"""OPUS sentence documents: `<s>` elements, raw or with `<w>` tokens, and `<time>` marks in subtitles.

A tokenized sentence's text is its tokens with spaces between them, as `opus_read` prints it. An imported
document is written back as it came. Any other is written with one `<w>` for each stretch between spaces,
so that `opus_read`, which by default reads tokens only, gives the text exactly.
"""

import re
from collections import defaultdict
from collections.abc import Sequence

from ..bitext import Document, Sentence
from .readers.input_file import InputFile
from .readers.sentence_xml import read_sentence_xml, retime, start_tag, written
from .readers.subtitles import clock
from .safe_xml import escaped, quoted, xml_safe

__all__ = ["read", "recognises", "retime", "write"]

_KEY = "opus_xml"
_WORD = re.compile(r"[^ \t\r\n]+")
_MARK_ID = re.compile(r'<time [^>]*?id="([^"]*)"')


def recognises(file: InputFile) -> bool:
    if file.root_tag in ("", "html", "tei", "tei.2", "teicorpus") or not re.search(r"<s[\s>]", file.head):
        return False
    is_opus_root = file.root_tag in ("document", "letsmt", "cesdoc")
    return is_opus_root or re.search(r"<w[\s>]|<time\s[^<>]{0,80}value", file.head) is not None


def read(file: InputFile) -> Document:
    return read_sentence_xml(file, _KEY, ["s"])


def write(document: Document) -> bytes:
    kept = [sentence.extra[_KEY] for sentence in document.sentences if _KEY in sentence.extra]
    is_raw = bool(kept) and not any("</w>" in element for element in kept)
    marks = _Marks(document, kept)
    elements = [
        sentence.extra.get(_KEY) or _element(sentence, marks, is_raw) for sentence in document.sentences
    ]
    return written(document, _KEY, "document", elements)


class _Marks:
    """Writes the edges of each cue once, where the sentences that were read from it have them."""

    def __init__(self, document: Document, kept: list[str]) -> None:
        self.cues = document.cues
        self.ids = {mark for element in kept for mark in _MARK_ID.findall(element)}
        self.opened: set[int] = set()
        self.last_in = {cue: sentence for sentence in document.sentences for cue in sentence.cues}

    def of(self, sentence: Sentence, words: list[str]) -> dict[int, list[str]]:
        """The sentence's marks, by the number of words before them."""
        marks: dict[int, list[str]] = defaultdict(list)
        if sentence.start is None or sentence.end is None:
            return marks
        cues = [cue for cue in sentence.cues if cue < len(self.cues)]
        if not cues:
            number = len(self.cues) + len(self.ids) // 2
            marks[0].append(self._mark(number, "S", sentence.start))
            marks[len(words)].append(self._mark(number, "E", sentence.end))
        place = 0
        for position in cues:
            cue = self.cues[position]
            is_first, is_last = position == cues[0], position == cues[-1]
            # The parts of a sentence that was split may all name its cues: the last part closes them.
            is_next = sentence.opens_cue if is_first else self.last_in[cues[0]] is sentence
            if is_next and position not in self.opened:
                self.opened.add(position)
                marks[place].append(self._mark(position, "S", cue.start))
            place = len(words) if is_last else _end_in_cue(words, place, cue.text)
            if self.last_in[position] is sentence and (sentence.closes_cue or not is_last):
                marks[place].append(self._mark(position, "E", cue.end))
        return marks

    def _mark(self, cue: int, edge: str, time: float) -> str:
        name = f"T{cue + 1}"
        while name + edge in self.ids:
            name += "b"
        self.ids.add(name + edge)
        return f'<time id="{name}{edge}" value="{clock(time)}" />'


def _end_in_cue(words: list[str], first: int, shown: str) -> int:
    """How far the words from `first` on are those that the cue shows."""
    cursor = 0
    for place in range(first, len(words) - 1):
        found = shown.find(words[place], cursor)
        if found < 0:
            return max(place, first + 1)
        cursor = found + len(words[place])
    return max(first, len(words) - 1)


def _has_mark(marks: Sequence[str], edge: str, time: float | None) -> bool:
    return bool(marks) and f'{edge}" value="{clock(time or 0)}"' in "".join(marks)


def _element(sentence: Sentence, marks: _Marks, is_raw: bool) -> str:
    text = xml_safe(sentence.text)
    words = _WORD.findall(text)
    placed = marks.of(sentence, words)
    has_start = _has_mark(placed.get(0, ()), "S", sentence.start)
    has_end = _has_mark(placed.get(len(words), ()), "E", sentence.end)
    start = start_tag(sentence, not has_start, not has_end)
    lines = words if (in_xml := escaped(text)) == text else _WORD.findall(in_xml)
    if not is_raw:
        prefix = quoted(f"w{sentence.id}.").removesuffix('"')
        lines = [f'<w id={prefix}{number}">{word}</w>' for number, word in enumerate(lines, 1)]
    for place in sorted(placed, reverse=True):
        lines[place:place] = placed[place]
    return f"{start}{' '.join(lines)}</s>" if is_raw else "\n      ".join([start, *lines]) + "\n    </s>"
