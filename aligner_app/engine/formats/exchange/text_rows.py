"""Makes a bitext of pairs of texts. Each text becomes one sentence, as the file does not tell its parts."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...bitext import Document, Link, Note, Sentence
from ...bitext.aligned import AlignedBitext
from ...errors import InputError
from ...text.language import detect_language
from ..limits import check_count, check_file_size, check_length
from .export import encoded_lines, one_line
from .file_set import GivenFile


class TextRow(NamedTuple):
    source: str
    target: str
    line: int
    state: Link = Link((), ())


def bitext_of(
    rows: Iterable[TextRow],
    file: GivenFile,
    languages: Sequence[str | None] = (None, None),
    notes: Sequence[Note] = (),
) -> AlignedBitext:
    sides: tuple[list[Sentence], list[Sentence]] = ([], [])
    links, size = [], 0
    for row in rows:
        size += len(row.source) + len(row.target)
        check_file_size(size, file.name)  # a workbook stores a text once, however often it repeats
        source, target = _add(sides[0], row.source, row, file), _add(sides[1], row.target, row, file)
        if source or target:
            links.append(replace(row.state, source=source, target=target))
    if not links:
        raise InputError(file.name, "it holds no pairs of texts")
    codes = [
        language or detect_language(" ".join(sentence.text for sentence in sentences[:2000]))
        for language, sentences in zip(languages, sides, strict=True)
    ]
    labels = codes if len({*codes, "und"}) == 3 else ["source", "target"]
    first, second = (
        Document(
            sentences,
            name=f"{file.stem}.{label}.txt",
            language=code,
            extra={"splitting": "lines"},
            data=encoded_lines([sentence.text for sentence in sentences]),
        )
        for sentences, code, label in zip(sides, codes, labels, strict=True)
    )
    return AlignedBitext(first, second, links, name=file.stem, notes=[*file.notes, *notes])


def _add(sentences: list[Sentence], text: str, row: TextRow, file: GivenFile) -> tuple[int, ...]:
    check_length(text, file.name, row.line, "text")
    if not (text := unicodedata.normalize("NFC", one_line(text)).strip()):
        return ()
    check_count(len(sentences) + 1, file.name)
    number = len(sentences) + 1
    sentences.append(Sentence(str(number), text, line=number))
    return (number - 1,)
