"""Word documents: the body with its tables and text boxes, with tracked changes taken as accepted."""

import re
from collections.abc import Iterator

from lxml import etree

from ...bitext import Document
from ..containers import zip_members
from ..safe_xml import local_name, parse_xml
from .input_file import InputFile
from .prose import Paragraph, prose_document

_BODY = re.compile(r"word/document\d?\.xml")
_STYLES = "word/styles.xml"
# Deleted and moved-away text, the second copy of a text box, and readings above Japanese words.
_NOT_SHOWN = frozenset({"del", "moveFrom", "Fallback", "rt", "pPr"})
_CHARACTERS = {"tab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_HEADING_NAME = re.compile(r"heading ?\d|title", re.IGNORECASE)


def recognises(file: InputFile) -> bool:
    return any(map(_BODY.fullmatch, file.archive_paths))


def read(file: InputFile) -> Document:
    members = zip_members(file.data, file.name, lambda path: path == _STYLES or bool(_BODY.fullmatch(path)))
    styles = members.pop(_STYLES, None)
    if not members:
        raise file.error("this is not a Word document: it has no word/document.xml")
    path = min(members)
    body = parse_xml(members[path], f"{file.name}/{path}")
    headings = _heading_styles(parse_xml(styles, f"{file.name}/{_STYLES}")) if styles else set()
    if next(body.iter("{*}footnoteReference", "{*}endnoteReference"), None) is not None:
        file.note("footnotes and endnotes were skipped")
    return prose_document(file, _paragraphs(body, headings))


def _value(element: etree._Element | None, name: str = "val") -> str:
    attributes = [] if element is None else element.items()
    return next((value for key, value in attributes if key.rpartition("}")[2] == name), "")


def _has_outline_level(element: etree._Element) -> bool:
    return _value(element.find("{*}pPr/{*}outlineLvl")) not in ("", "9")


def _heading_styles(styles: etree._Element) -> set[str]:
    """A style's id is in the user's language; its name is always in English."""
    return {
        _value(style, "styleId")
        for style in styles.iter("{*}style")
        if _HEADING_NAME.fullmatch(_value(style.find("{*}name"))) or _has_outline_level(style)
    }


def _paragraphs(element: etree._Element, headings: set[str]) -> Iterator[Paragraph]:
    for child in element:
        name = local_name(child)
        if name == "p":
            style = _value(child.find("{*}pPr/{*}pStyle"))
            is_heading = (
                style in headings or bool(_HEADING_NAME.fullmatch(style)) or _has_outline_level(child)
            )
            yield Paragraph("".join(_texts(child)), is_heading=is_heading)
        if name not in _NOT_SHOWN and len(child):
            yield from _paragraphs(child, headings)


def _texts(element: etree._Element) -> Iterator[str]:
    for child in element:
        name = local_name(child)
        if name == "t":
            yield child.text or ""
        elif name in _CHARACTERS:
            yield _CHARACTERS[name]
        elif name not in _NOT_SHOWN and name != "p" and not (name == "r" and _is_hidden(child)):
            yield from _texts(child)


def _is_hidden(run: etree._Element) -> bool:
    vanish = run.find("{*}rPr/{*}vanish")
    return vanish is not None and _value(vanish) not in ("0", "false")
