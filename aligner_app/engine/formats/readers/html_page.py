"""HTML. Block elements are paragraphs and headings open sections; scripts and menus are not text."""

import re
from collections.abc import Iterator

from lxml import etree

from ...bitext import Document
from ..limits import MAX_XML_DEPTH, check_tags
from ..safe_xml import xml_safe
from .input_file import InputFile
from .prose import Paragraph, prose_document

_HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})
_BLOCKS = _HEADINGS | {
    *("address", "article", "aside", "blockquote", "body", "caption", "center", "dd", "details", "div", "dl"),
    *("dt", "figcaption", "figure", "footer", "form", "header", "hr", "li", "main", "ol", "p", "pre"),
    *("section", "summary", "table", "td", "th", "tr", "ul"),
}
_NOT_TEXT = frozenset(
    {
        "head",
        "title",
        "script",
        "style",
        "template",
        "noscript",
        "svg",
        "rt",
        "rp",
        "select",
        "button",
        "iframe",
    }
)
_SELF_CLOSED = re.compile(r"<(title|script|style|textarea|iframe)(?:\s[^<>]{0,400})?/>", re.IGNORECASE)


def recognises(file: InputFile) -> bool:
    if (
        file.root_tag in ("html", "head", "body", "meta")
        or file.head.lstrip()[:14].lower() == "<!doctype html"
    ):
        return True
    # A fragment, unless it is a list of sentences with hunalign's `<p>` between them.
    is_fragment = file.root_tag in _BLOCKS and f"</{file.root_tag}>" in file.head.lower()
    return is_fragment and file.options.splitting != "lines" and "<s id=" not in file.head


def read(file: InputFile) -> Document:
    root = parse_html(file, file.text)
    return prose_document(file, paragraphs_of(file, root), root.get("lang") or root.get("xml:lang"))


def parse_html(file: InputFile, text: str) -> etree._Element:
    check_tags(text, file.name)
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, no_network=True)
    # XHTML may close these in their start tag, which an HTML parser would take for an opening.
    text = _SELF_CLOSED.sub("", xml_safe(text))
    try:
        root = etree.fromstring(text.encode(), parser)
    except etree.XMLSyntaxError:
        root = None
    for fault in parser.error_log.filter_from_fatals():
        if "depth" in fault.message:
            raise file.error(
                f"elements are nested deeper than the limit of {MAX_XML_DEPTH} levels", fault.line
            )
        raise file.error(f"the HTML cannot be read: {fault.message.strip()}", fault.line)
    return etree.Element("html") if root is None else root


def paragraphs_of(file: InputFile, root: etree._Element) -> Iterator[Paragraph]:
    pieces: list[str] = []
    line = 0
    after_break = False
    walk = etree.iterwalk(root, events=("start", "end"))
    for event, element in walk:
        tag = element.tag
        # Two line breaks in a row part paragraphs, as they do for the eye.
        if tag in _BLOCKS or (tag == "br" and event == "start" and after_break):
            if pieces:
                yield Paragraph("".join(pieces), line, is_heading=event == "end" and tag in _HEADINGS)
            pieces = []
        if event == "start" and _is_hidden(file, element):
            walk.skip_subtree()
            continue
        if tag == "br" and event == "start":
            after_break = True
        text = (element.text if event == "start" else element.tail) or ""
        if tag == "br":
            text = f" {text}"
        if text.strip():
            line = line if pieces else element.sourceline or 0
            after_break = False
        if pieces or text.strip():
            pieces.append(text)
    yield Paragraph("".join(pieces), line)


def _is_hidden(file: InputFile, element: etree._Element) -> bool:
    if element.tag == "nav":
        file.note("a navigation menu was skipped", element.sourceline or 0)
        return True
    roles = f"{element.get('epub:type', '')} {element.get('role', '')}"
    is_marker = "noteref" in roles or "pagebreak" in roles
    return element.tag in _NOT_TEXT or "hidden" in element.attrib or is_marker
