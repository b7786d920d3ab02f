"""What the prose formats share: the way from paragraphs to a document."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from ...bitext import Document, Sentence
from ...text.splitting import sentence_spans, separator
from .. import limits
from .input_file import InputFile

_INVISIBLE = re.compile("\x1b\\[[0-9;]{0,20}m|[\x00-\x08\x0e-\x1b\x7f\xad\u200b\ufeff]")
_SPACES = re.compile(r"[^\S\xa0\u202f]{2,}|[^\S \xa0\u202f]")


class Paragraph(NamedTuple):
    text: str  # with the line breaks that the file has in it
    line: int = 0
    opens_section: bool = False
    is_heading: bool = False


def prose_document(file: InputFile, found: Iterable[Paragraph], language: str | None = None) -> Document:
    """`language` is what the file declares, if anything."""
    paragraphs = []
    opens_section = False
    for paragraph in found:
        opens_section |= paragraph.opens_section or paragraph.is_heading
        if _tidied(paragraph.text):
            paragraphs.append(paragraph._replace(opens_section=opens_section))
            opens_section = False
            limits.check_count(len(paragraphs), file.name, "paragraphs")
    language = file.language(sample_of([paragraph.text for paragraph in paragraphs]), language)
    keep_whole = file.options.splitting == "lines"
    sentences: list[Sentence] = []
    section = 0
    for number, paragraph in enumerate(paragraphs):
        # A title and its subtitle open one section.
        section += number > 0 and paragraph.opens_section and not paragraphs[number - 1].is_heading
        for text, line in _sentences(paragraph, language, keep_whole or paragraph.is_heading):
            limits.check_length(text, file.name, line)
            sentences.append(Sentence(str(len(sentences) + 1), text, number, section, line=line))
            limits.check_count(len(sentences), file.name)
    return Document(sentences, language=language, extra={"splitting": "lines" if keep_whole else "sentences"})


def sample_of(texts: list[str]) -> str:
    """Text from all over a document, to tell its language by."""
    return " ".join(texts[:: 1 + len(texts) // 400])


def _tidied(text: str) -> str:
    return unicodedata.normalize("NFC", _SPACES.sub(" ", _INVISIBLE.sub("", text)).strip())


def _sentences(paragraph: Paragraph, language: str, keep_whole: bool) -> Iterator[tuple[str, int]]:
    rows = [(row, text) for row, text in enumerate(map(_tidied, paragraph.text.split("\n"))) if text]
    lines = [text for _, text in rows]
    joined = [*(line + _line_joint(line, following) for line, following in pairwise(lines)), lines[-1]]
    ends = list(accumulate(map(len, joined)))
    text = "".join(joined)
    for start, end in [(0, len(text))] if keep_whole else sentence_spans(text, language):
        yield text[start:end], paragraph.line and paragraph.line + rows[bisect_right(ends, start)][0]


def _line_joint(line: str, following: str) -> str:
    is_hyphenated = line.endswith("-") and line[-2:-1].isalpha() and following[0].isalpha()
    return "" if is_hyphenated else separator(line, following)
