"""The table of document formats, and the one way to read a document.

To add a format, write a module in `readers/` and list it in `DOCUMENT_FORMATS`. The module has
`recognises(file) -> bool`, which looks at content only, and `read(file) -> Document`, which usually
hands cues to `subtitle_document` or paragraphs to `prose_document`. A timed format also has
`retime(file, text, move) -> str`, which changes nothing in the text but its times.
"""

from collections import Counter
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Literal

from ..bitext import Document, Note
from ..errors import InputError
from . import limits
from .containers import is_zip
from .readers.input_file import InputFile, ReadOptions

__all__ = ["DOCUMENT_FORMATS", "DocumentFormat", "ReadOptions", "read_document"]

_NOTES_OF_A_KIND = 10
_DETECT_EVERYTHING = ReadOptions()
_ALIGNMENT_ROOTS = {"cesalign": "XCES", "linkgrp": "InterText", "tmx": "TMX"}


@dataclass(frozen=True, slots=True)
class DocumentFormat:
    name: str
    label: str
    module: str  # imported on first use
    extensions: tuple[str, ...]  # for file dialogs; formats are recognised by content
    has_cues: bool = False
    built_on: Literal["text", "markup", "zip"] = "text"  # spares other files the import

    @property
    def reader(self) -> ModuleType:
        return import_module(self.module, __package__)


# In the order in which they are tried.
DOCUMENT_FORMATS = {
    entry.name: entry
    for entry in (
        DocumentFormat("docx", "Word (DOCX)", ".readers.docx", (".docx",), built_on="zip"),
        DocumentFormat("epub", "EPUB", ".readers.epub", (".epub",), built_on="zip"),
        DocumentFormat("vtt", "WebVTT", ".readers.webvtt", (".vtt",), has_cues=True),
        DocumentFormat("ass", "ASS/SSA", ".readers.substation", (".ass", ".ssa"), has_cues=True),
        DocumentFormat("sami", "SAMI", ".readers.sami", (".smi", ".sami"), has_cues=True, built_on="markup"),
        DocumentFormat(
            "ttml", "TTML", ".readers.ttml", (".ttml", ".dfxp", ".xml"), has_cues=True, built_on="markup"
        ),
        DocumentFormat("srt", "SubRip", ".readers.subrip", (".srt",), has_cues=True),
        DocumentFormat("microdvd", "MicroDVD", ".readers.microdvd", (".sub", ".txt"), has_cues=True),
        DocumentFormat("opus", "OPUS XML", ".opus_xml", (".xml",), built_on="markup"),
        DocumentFormat("html", "HTML", ".readers.html_page", (".html", ".htm", ".xhtml"), built_on="markup"),
        DocumentFormat("intertext", "InterText or TEI XML", ".intertext_xml", (".xml",), built_on="markup"),
        DocumentFormat("text", "Plain text", ".readers.plain_text", (".txt",)),
    )
}


def read_document(data: bytes, name: str, options: ReadOptions = _DETECT_EVERYTHING) -> Document:
    """A document of at least one sentence, or an InputError that says why there is none."""
    file = InputFile(data, name, options)
    if options.splitting not in ("auto", "sentences", "lines"):
        raise file.error(f"{options.splitting!r} is not a way of splitting; use auto, sentences or lines")
    is_archive = is_zip(file.data)
    if not is_archive and (not file.text or file.text.isspace()):
        raise file.error("the file is empty")
    chosen = _format_of(file)
    document: Document = chosen.reader.read(file)
    if not document.sentences:
        raise file.error(f"read as {chosen.label}, the file holds no text")
    limits.check_count(len(document.sentences), name)
    for sentence in document.sentences:
        limits.check_length(sentence.text, name, sentence.line)
    document.name, document.format, document.data = name, chosen.name, data
    document.encoding = "utf-8" if is_archive else file.decoded.encoding
    document.notes = _abridged(file.notes)
    return document


def _format_of(file: InputFile) -> DocumentFormat:
    if name := file.options.format:
        if name not in DOCUMENT_FORMATS:
            raise file.error(f"{name!r} is not a document format; use one of {', '.join(DOCUMENT_FORMATS)}")
        return DOCUMENT_FORMATS[name]
    if kind := _ALIGNMENT_ROOTS.get(file.root_tag):
        raise file.error(f"this is an alignment file ({kind}), not a document: import it as an alignment")
    may_be = {"text": bool(file.head), "markup": file.head.lstrip().startswith("<"), "zip": is_zip(file.data)}
    for entry in DOCUMENT_FORMATS.values():
        if may_be[entry.built_on] and entry.reader.recognises(file):
            return entry
    raise _archive_refusal(file)


def _archive_refusal(file: InputFile) -> InputError:
    if "xl/workbook.xml" in file.archive_paths:
        return file.error("this is a spreadsheet, not a document: import it as an alignment")
    if "content.xml" in file.archive_paths:
        return file.error("this is an OpenDocument file: save it as DOCX or plain text")
    return file.error("this is a zip archive, not a single document: unpack it first")


def _abridged(notes: list[Note]) -> list[Note]:
    """A fault that is all over a file is listed a few times, and then counted."""
    counts: Counter[str] = Counter()
    kept = []
    for note in notes:
        counts[note.message] += 1
        if counts[note.message] <= _NOTES_OF_A_KIND:
            kept.append(note)
    for message, count in counts.items():
        if count > _NOTES_OF_A_KIND:
            kept.append(Note(f"in {count - _NOTES_OF_A_KIND:,} more places: {message}"))
    return kept
