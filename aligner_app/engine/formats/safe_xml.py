"""XML from outside. No DTD is fetched and no external entity is resolved."""

import re
from collections.abc import Iterator
from html.entities import html5
from typing import Any

from lxml import etree

from ..bitext import Note
from ..errors import InputError
from ..text.decoding import decode
from .limits import MAX_XML_DEPTH, check_file_size, check_tags

XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"

_SAFE: dict[str, Any] = {
    "resolve_entities": "internal",
    "load_dtd": False,
    "no_network": True,
    "huge_tree": False,
    "collect_ids": False,
    "remove_comments": True,
    "remove_pis": True,
    "encoding": "utf-8",
}
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_AMPERSAND_OR_VERBATIM = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)"
    r"|&(?!(?:amp|lt|gt|quot|apos|#\d{1,8}|#x[0-9a-fA-F]{1,8});)(?P<name>[\w.-]{1,40};)?",
    re.DOTALL,
)
_DECLARATION = re.compile(r"\s*(?:<\?xml\s[^>]{0,200}>)?")
_PLAIN_VALUE = re.compile(r"[\w .,:;-]*", re.ASCII)  # as most ids, times and numbers are
_IN_ATTRIBUTES = str.maketrans({'"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"})
_CHUNK_CHARS = 1 << 16


class _NothingOutside(etree.Resolver):
    def resolve(self, system_url: str | None, public_id: str | None, context: object, /) -> Any:
        return self.resolve_string("", context)


def _isolated(parser: etree.XMLParser) -> etree.XMLParser:
    # With `collect_ids` off, which files with untidy ids need, libxml2 asks for the DTD despite `load_dtd`.
    parser.resolvers.add(_NothingOutside())
    return parser


def parse_xml(data: bytes, name: str) -> etree._Element:
    """The root element, whatever encoding the file is really in."""
    check_file_size(len(data), name)
    return parse_xml_text(decode(data, name).text, name)


def parse_xml_text(text: str, name: str, notes: list[Note] | None = None) -> etree._Element:
    check_tags(text, name)
    try:
        return etree.fromstring(_repaired(text, notes).encode(), _isolated(etree.XMLParser(**_SAFE)))
    except etree.XMLSyntaxError as error:
        raise _refusal(error, name) from error


def xml_events(text: str, name: str, notes: list[Note], tags: list[str]) -> Iterator[tuple[str, Any]]:
    """The "start" and "end" of the named elements, for a caller that clears them to save memory."""
    check_tags(text, name)
    text = _repaired(text, notes)
    parser = etree.XMLPullParser(("start", "end"), tag=[f"{{*}}{tag}" for tag in tags], **_SAFE)
    _isolated(parser)
    try:
        for start in range(0, len(text), _CHUNK_CHARS):
            parser.feed(text[start : start + _CHUNK_CHARS].encode())
            yield from parser.read_events()
        parser.close()
        yield from parser.read_events()
    except etree.XMLSyntaxError as error:
        raise _refusal(error, name) from error


def local_name(element: etree._Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def xml_safe(text: str) -> str:
    """The text with a space for each character that XML cannot hold."""
    return text if text.isprintable() else _FORBIDDEN.sub(" ", text)


def escaped(text: str) -> str:
    return xml_safe(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def fully_escaped(value: str) -> str:
    """Also its quotation marks, tabs and line breaks, as an attribute needs."""
    return value if _PLAIN_VALUE.fullmatch(value) else escaped(value).translate(_IN_ATTRIBUTES)


def quoted(value: str) -> str:
    """An attribute's value, with its quotation marks."""
    return f'"{fully_escaped(value)}"'


def _repaired(text: str, notes: list[Note] | None) -> str:
    """Mends what hand editing leaves: control characters, a bare `&`, the entities of HTML."""
    notes = [] if notes is None else notes
    prolog = _DECLARATION.match(text)
    if prolog and prolog.end():
        text = "\n" * prolog[0].count("\n") + text[prolog.end() :]
    if control := _FORBIDDEN.search(text):
        line = text.count("\n", 0, control.start()) + 1
        notes.append(Note("control characters, which XML forbids, were read as spaces", line))
        text = xml_safe(text)
    if "&" not in text:
        return text
    declared = {f"{name};" for name in re.findall(r"<!ENTITY\s{1,20}([\w.-]{1,40})", text)}
    bare: list[int] = []

    def mend(match: re.Match[str]) -> str:
        name = match["name"]
        if match[0].startswith("<") or name in declared:
            return match[0]
        if name in html5:
            return "".join(f"&#{ord(character)};" for character in html5[name])
        if not bare:
            bare.append(match.start())
        return f"&amp;{name or ''}"

    mended = _AMPERSAND_OR_VERBATIM.sub(mend, text)
    if bare:
        notes.append(
            Note("an & that begins no known entity was kept as text", text.count("\n", 0, bare[0]) + 1)
        )
    return mended


def _refusal(error: etree.XMLSyntaxError, name: str) -> InputError:
    reason = " ".join(re.sub(r", line \d+, column \d+$", "", error.msg or "no element found").split())
    if "Excessive depth" in reason:
        cause = f"elements are nested deeper than the limit of {MAX_XML_DEPTH} levels"
    elif "amplification" in reason or "entity reference loop" in reason:
        cause = "its entities expand to more text than is allowed"
    elif re.match(r"Entity '.*' not defined", reason):
        cause = f"{reason}: external entities are never loaded"
    else:
        cause = f"the XML is not well-formed: {reason[:200]}"
    return InputError(name, f"line {error.lineno or 1}: {cause}")
