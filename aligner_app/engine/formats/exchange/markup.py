"""Writing XML a line at a time, which is what keeps large alignments quick and easy to compare."""

import re
from collections.abc import Mapping
from dataclasses import replace

from ...bitext import Document
from ..bundles import UniqueNames
from ..safe_xml import xml_safe

DECLARATION = '<?xml version="1.0" encoding="utf-8"?>'

_UNFIT_IN_IDS = re.compile(r"[\s;]")
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)


def escaped(text: str) -> str:
    return xml_safe(text).translate(_ESCAPES)


def attributes(values: Mapping[str, str]) -> str:
    return " ".join(f'{name}="{escaped(value)}"' for name, value in values.items())


def with_linkable_ids(document: Document) -> Document:
    """`xtargets` parts ids by spaces and a semicolon, so an id must hold neither, and be unique."""
    ids = [sentence.id for sentence in document.sentences]
    if all(ids) and len(set(ids)) == len(ids) and not _UNFIT_IN_IDS.search(xml_safe("".join(ids))):
        return document
    names = UniqueNames()
    sentences = [
        replace(sentence, id=names.claim(_UNFIT_IN_IDS.sub("_", xml_safe(sentence.id)) or "s"))
        for sentence in document.sentences
    ]
    return replace(document, sentences=sentences)


def id_list(document: Document, positions: tuple[int, ...]) -> str:
    return " ".join(document.sentences[at].id for at in positions)
