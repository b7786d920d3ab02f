"""InterText and TEI documents.

Sentences are the `<s>` elements, and headings, verses and the like that have an id. Their inline markup
and the file around them are written back as they came. A file that marks no sentences is read as prose.
"""

import re
from collections.abc import Iterator

from lxml import etree

from ..bitext import Document
from .readers.input_file import InputFile
from .readers.prose import Paragraph, prose_document
from .readers.sentence_xml import DIVISIONS, METADATA, read_sentence_xml, retime, start_tag, written
from .safe_xml import XML_LANG, escaped, local_name, parse_xml_text

__all__ = ["read", "recognises", "retime", "write"]

_KEY = "intertext_xml"
_ROOTS = ("text", "tei", "tei.2", "teicorpus", "document", "doc")
_UNITS = ("s", "seg", "head", "l", "verse", "u", "item", "sentence", "p")
_BLOCKS = frozenset({*_UNITS, "ab"}) - {"seg"}
_MARKED_SENTENCE = re.compile(r"<(?:\w{1,20}:)?(?:s[\s>]|(?:seg|l|verse|u|sentence)\s[^<>]{0,200}\bid\s?=)")


def recognises(file: InputFile) -> bool:
    is_declared = file.head.lstrip().startswith("<?xml")
    if (
        file.options.splitting == "lines"
        and not is_declared
        and f"</{file.root_tag}>" not in file.text.lower()
    ):
        return False
    has_sentences = file.root_tag not in ("", "s") and re.search(r"<s\s[^<>]{0,200}\bid=", file.head)
    return is_declared or file.root_tag in _ROOTS or bool(has_sentences)


def read(file: InputFile) -> Document:
    if _MARKED_SENTENCE.search(file.text):
        return read_sentence_xml(file, _KEY, _UNITS)
    root = parse_xml_text(file.text, file.name, file.notes)
    paragraphs = list(_paragraphs(file, root))
    if not paragraphs:
        raise file.error(f"this XML file (<{local_name(root)}>) has neither <s> sentences nor <p> paragraphs")
    return prose_document(file, paragraphs, root.get(XML_LANG))


def write(document: Document) -> bytes:
    elements = [
        sentence.extra.get(_KEY) or f"{start_tag(sentence, True, True)}{escaped(sentence.text)}</s>"
        for sentence in document.sentences
    ]
    return written(document, _KEY, "text", elements)


def _paragraphs(file: InputFile, element: etree._Element) -> Iterator[Paragraph]:
    name, line = local_name(element), element.sourceline or 0
    if name in _BLOCKS:
        for note in list(element.iter("{*}note")):
            file.note("a note inside a paragraph was skipped", note.sourceline or 0)
            note.clear(keep_tail=True)
        for inner in element.iter("{*}lb", "{*}l", "{*}p", "{*}item"):
            inner.text = f" {inner.text or ''}"
        yield Paragraph("".join(map(str, element.itertext())), line, is_heading=name == "head")
    elif name not in METADATA:
        if name in DIVISIONS:
            yield Paragraph("", line, opens_section=True)
        if any(text and text.strip() for text in (element.text, *(child.tail for child in element))):
            file.note("text outside paragraphs was skipped", line)
        for child in element:
            yield from _paragraphs(file, child)
