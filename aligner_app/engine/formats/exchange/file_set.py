"""The files that were given together. A name in one of them can only ever lead to another of them."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import takewhile
from urllib.parse import unquote

from ...bitext import Document
from ...errors import InputError
from .. import limits
from ..containers import is_zip, zip_members, zip_paths
from ..documents import ReadOptions, read_document
from ..readers.input_file import InputFile

Documents = tuple[Document, Document]  # source and target

_DOCUMENT_MARKERS = {"[Content_Types].xml", "mimetype", "META-INF/container.xml", "word/document.xml"}
_MOST_NESTING = 2  # OPUS ships a zip for each language, and people zip those together


class GivenFile(InputFile):
    def __init__(self, data: bytes, name: str, encoding: str | None = None) -> None:
        super().__init__(data, name, ReadOptions(encoding=encoding))
        self.stem = stem_of(name)

    @cached_property
    def first_lines(self) -> list[str]:
        """Those that are not blank, enough of them to know a format by; none for XML or a zip."""
        lines = self.head.split("\n")
        is_markup = self.root_tag and not re.search(r"\S\t", lines[0])  # a table may open with <i>
        if is_markup or not self.head:
            return []
        whole = lines[:-1] if len(self.head) < len(self.text) and len(lines) > 1 else lines
        return [line for line in whole if line.strip()][:200]


class FileSet:
    """Keeps the files packed, so that a large corpus is unpacked one file at a time."""

    def __init__(self, files: Mapping[str, bytes], encoding: str | None = None) -> None:
        self.files = unpacked(files)
        self._encoding = encoding
        self._documents: dict[tuple[str, ReadOptions], Document] = {}
        self._by_base_name = defaultdict(list)
        for name in self.files:
            self._by_base_name[base_name(name).casefold()].append(name)

    def open(self, name: str) -> GivenFile:
        return GivenFile(self.files[name], name, self._encoding)

    def find(self, reference: str, beside: str) -> str | None:
        """The file that `beside` names: by relative path, else the one best match with that base name."""
        for spelling in (reference, unquote(reference)):
            wanted = _parts(spelling)
            exact = _parts("/".join([*_parts(beside)[:-1], *wanted]))
            ranked = sorted(
                (_fit(_parts(name), wanted, exact), name.endswith(".gz") == spelling.endswith(".gz"), name)
                for name in self._by_base_name.get(wanted[-1].casefold(), ())
                if name != beside
            )
            if len(ranked) == 1 or (ranked and ranked[-1][:2] != ranked[-2][:2]):
                return ranked[-1][2]
        return None

    def document(self, name: str, language: str | None = None, by_lines: bool = False) -> Document:
        """A file that several alignments name is read once, and they share the one object."""
        options = ReadOptions(None, self._encoding, language, "lines" if by_lines else "auto")
        if (name, options) not in self._documents:
            self._documents[name, options] = read_document(self.files[name], name, options)
        return self._documents[name, options]


def unpacked(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Zips are replaced by what they hold; DOCX, EPUB and xlsx files stay whole.

    Unless a zip is all that was given, its files are put in a folder named after it.
    """
    found: dict[str, bytes] = {}
    entries = size = 0

    def add(name: str, data: bytes, depth: int) -> None:
        nonlocal entries, size
        if (
            not is_zip(data)
            or depth == _MOST_NESTING
            or _DOCUMENT_MARKERS.intersection(zip_paths(data, name))
        ):
            while name in found:
                name = f"again/{name}"
            found[name] = data
            return
        members = zip_members(data, name)
        entries, size = entries + len(members), size + sum(map(len, members.values()))
        if entries > limits.MAX_ARCHIVE_ENTRIES or size > limits.MAX_UNPACKED_BYTES:
            most = (
                f"{limits.MAX_ARCHIVE_ENTRIES:,} files or {limits.MAX_UNPACKED_BYTES // limits.MEGABYTE} MB"
            )
            raise InputError(name, f"the archives together hold more than the limit of {most}")
        folder = "" if len(files) == 1 and not depth else f"{posixpath.splitext(name)[0]}/"
        for member, content in members.items():
            add(folder + member, content, depth + 1)

    for name, data in files.items():
        add(name, data, 0)
    return found


def base_name(path: str) -> str:
    return _parts(path)[-1]


def stem_of(path: str) -> str:
    return posixpath.splitext(base_name(path))[0]


def _parts(path: str) -> list[str]:
    """A name with and without .gz is the same file: OPUS's alignments say .gz, its zips do not."""
    return posixpath.normpath(path.replace("\\", "/")).removesuffix(".gz").split("/")


def _fit(parts: list[str], wanted: list[str], exact: list[str]) -> tuple[bool, int, int]:
    """The relative path itself, else the longest common ending, else the nearest folder."""
    return parts == exact, _shared(reversed(parts), reversed(wanted)), _shared(parts, exact)


def _shared(first: Iterable[str], second: Iterable[str]) -> int:
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(first, second, strict=False))))
