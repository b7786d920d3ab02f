"""EPUB 2 and 3: the chapters in reading order, each opening a section."""

import posixpath
from collections.abc import Iterator
from urllib.parse import unquote

from lxml import etree

from ...bitext import Document
from ...text.decoding import decode, with_plain_line_ends
from ..containers import zip_members
from ..safe_xml import parse_xml
from .html_page import paragraphs_of, parse_html
from .input_file import InputFile
from .prose import Paragraph, prose_document

_CONTAINER = "META-INF/container.xml"
_ENCRYPTION = "META-INF/encryption.xml"
_MEDIA = (".jpg", ".jpeg", ".png", ".gif", ".webp", ".svg", ".ttf", ".otf", ".woff", ".woff2", ".mp3", ".mp4")


def recognises(file: InputFile) -> bool:
    return _CONTAINER in file.archive_paths


def read(file: InputFile) -> Document:
    members = zip_members(file.data, file.name, lambda path: not path.lower().endswith(_MEDIA))
    if _CONTAINER not in members:
        raise file.error(f"this is not an EPUB: it has no {_CONTAINER}")
    rootfile = parse_xml(members[_CONTAINER], f"{file.name}/{_CONTAINER}").find(".//{*}rootfile")
    path = "" if rootfile is None else rootfile.get("full-path", "")
    if path not in members:
        raise file.error("the EPUB's package file, which lists its chapters, is missing")
    package = parse_xml(members[path], f"{file.name}/{path}")
    chapters = _chapters(package, posixpath.dirname(path))
    if _ENCRYPTION in members:
        locked = parse_xml(members[_ENCRYPTION], f"{file.name}/{_ENCRYPTION}").iter("{*}CipherReference")
        if {unquote(reference.get("URI", "")) for reference in locked} & set(chapters):
            raise file.error("the EPUB is copy-protected (DRM), so its text cannot be read")
    return prose_document(file, _paragraphs(file, chapters, members), package.findtext(".//{*}language"))


def _chapters(package: etree._Element, folder: str) -> list[str]:
    paths = {
        item.get("id"): posixpath.normpath(
            posixpath.join(folder, unquote(item.get("href", "").partition("#")[0]))
        )
        for item in package.iterfind("{*}manifest/{*}item")
        if "nav" not in item.get("properties", "").split()
    }
    spine = (entry.get("idref") for entry in package.iterfind("{*}spine/{*}itemref"))
    return list(dict.fromkeys(paths[name] for name in spine if name in paths))


def _paragraphs(file: InputFile, chapters: list[str], members: dict[str, bytes]) -> Iterator[Paragraph]:
    for path in chapters:
        if path not in members:
            if not path.lower().endswith(_MEDIA):
                file.note(f"the chapter {path} is missing from the archive")
            continue
        decoded = decode(members[path], f"{file.name}/{path}", file.options.encoding, file.chosen_language)
        for note in decoded.notes:
            file.note(f"{path}: {note}")
        yield Paragraph("", opens_section=True)
        for paragraph in paragraphs_of(file, parse_html(file, with_plain_line_ends(decoded.text))):
            yield paragraph._replace(line=0)
