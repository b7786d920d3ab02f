"""Plain text: running, or one sentence a line. Blank lines part paragraphs; headings open sections."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...bitext import Document, Sentence
from ...text.splitting import STOPS, first_letter, has_final_stop, split_sentences
from .. import limits
from .input_file import InputFile
from .prose import Paragraph, prose_document, sample_of

_HEADING = re.compile(
    r"#{1,6} \S|第[\d一二三四五六七八九十百千零〇]{1,8}[章回部卷]|(?-i:[IVXLC]{1,7})\.?$"
    r"|(?:chapter|part|book|kapitel|teil|chapitre|partie|livre|cap[ií]tulo|capitolo|parte|hoofdstuk|luku"
    r"|rozdział|kapitola|глава|часть|розділ) (?:\d{1,3}|(?-i:[IVXLC]{1,7})|\w{1,12}\.?$)(?!\w)",
    re.IGNORECASE,
)
_PARAGRAPH_MARK = "<p>"  # on a line of its own, as hunalign takes it
_MAY_END_SENTENCE = re.compile(f"[{STOPS};\u0e01-\u0eff]")  # Thai and Lao need no stop
_SAMPLE_LINES = 2000
_WIDEST_WRAP = 135


def recognises(file: InputFile) -> bool:
    return bool(file.head)


def read(file: InputFile) -> Document:
    lines = file.lines()
    if file.options.splitting != "lines":
        lines = ["" if line.strip().lower() == _PARAGRAPH_MARK else line for line in lines]
    filled = [text for line in lines if (text := line.strip())]
    limits.check_count(len(filled), file.name, "lines of text")
    if file.options.splitting == "lines":
        return _by_lines(file, lines, file.language(sample_of(filled)))
    for number, line in enumerate(lines, 1):
        if len(line) > limits.MAX_SENTENCE_CHARS and not _MAY_END_SENTENCE.search(line):
            limits.check_length(line.strip(), file.name, number)
    is_wrapped = _is_wrapped(lines[:_SAMPLE_LINES])
    if file.options.splitting == "auto" and not is_wrapped:
        language = file.language(sample_of(filled))
        if _is_sentence_a_line(filled[:_SAMPLE_LINES], language):
            return _by_lines(file, lines, language)
    return prose_document(file, _paragraphs(lines, is_wrapped))


def _by_lines(file: InputFile, lines: list[str], language: str) -> Document:
    sentences: list[Sentence] = []
    paragraph = section = 0
    follows_blank = follows_heading = False
    for number, line in enumerate(lines, 1):
        text = line.strip()
        if not text:
            follows_blank = True
            continue
        limits.check_length(text, file.name, number, "line")
        is_heading = _is_heading(text)
        if sentences:
            paragraph += follows_blank or is_heading or follows_heading or text == _PARAGRAPH_MARK
            section += is_heading and not follows_heading
        sentences.append(Sentence(str(len(sentences) + 1), text, paragraph, section, line=number))
        follows_blank, follows_heading = False, is_heading
    return Document(sentences, language=language, extra={"splitting": "lines", "lines": str(len(lines))})


def _is_heading(line: str) -> bool:
    return len(line) < 80 and _HEADING.match(line) is not None


def _is_wrapped(lines: list[str]) -> bool:
    """Whether lines end where the margin is, in the middle of sentences."""
    texts = [line.strip() for line in lines]
    neighbours = [(line, following) for line, following in pairwise(texts) if line and following]
    if not neighbours:
        return False
    widths = sorted(len(line) for line, _ in neighbours)
    width = widths[len(widths) * 9 // 10]
    unfinished = [pair for pair in neighbours if not has_final_stop(pair[0]) and pair[0][-1] not in ":;"]
    if width > _WIDEST_WRAP or len(unfinished) < 0.4 * len(neighbours):
        return False
    # Text without any stop, such as a list of titles, has only its lines to go by.
    if not any(map(has_final_stop, texts)):
        return False
    continued = sum(first_letter(following).islower() for _, following in unfinished)
    full = sum(len(line) > 0.75 * width for line, _ in unfinished)
    return continued >= 0.4 * len(unfinished) or (full >= 0.8 * len(unfinished) and len(unfinished) > 2)


def _is_sentence_a_line(lines: list[str], language: str) -> bool:
    if any(len(line) > limits.MAX_SENTENCE_CHARS for line in lines):
        return False
    sample = lines[:: 1 + len(lines) // 300]
    return sum(len(split_sentences(line, language)) > 1 for line in sample) <= 0.15 * len(sample)


def _paragraphs(lines: list[str], is_wrapped: bool) -> Iterator[Paragraph]:
    block: list[str] = []
    for number, line in enumerate([*lines, ""], 1):
        text = line.strip()
        if block and (not text or not is_wrapped or _opens_paragraph(block, line)):
            is_heading = len(block) == 1 and _is_heading(block[0].strip())
            yield Paragraph("\n".join(block), number - len(block), is_heading=is_heading)
            block = []
        if text:
            block.append(line)


def _opens_paragraph(block: list[str], line: str) -> bool:
    """In wrapped text that has no blank lines: after a heading, or at an indent."""
    previous = block[-1]
    if len(block) == 1 and _is_heading(previous.strip()) and not first_letter(line).islower():
        return True
    is_indented = len(line) - len(line.lstrip()) > len(previous) - len(previous.lstrip())
    return has_final_stop(previous) and (is_indented or _is_heading(line.strip()))
