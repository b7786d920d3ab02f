"""Tells, by content, which of many files are alignments and which are documents."""

import posixpath
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from ...errors import InputError
from ..alignment_formats import moses
from ..exchange.file_set import FileSet, GivenFile, base_name, stem_of
from ..pairing import language_in_name
from .table import ALIGNMENT_FORMATS, AlignmentFormat


@dataclass(frozen=True, slots=True)
class FoundAlignment:
    name: str
    format: str
    uses: tuple[str, ...] = ()  # the other given files that it is read with
    missing: tuple[str, ...] = ()  # what it needs and was not given, in words fit to show


@dataclass(frozen=True, slots=True)
class SortedFiles:
    files: dict[str, bytes]  # everything by name, with zips unpacked
    alignments: list[FoundAlignment]
    documents: list[str]  # the files that no alignment is or uses; reading may yet refuse them


def sort_files(files: Mapping[str, bytes]) -> SortedFiles:
    """Only a zip that cannot be unpacked is refused here; other bad files count as documents."""
    file_set = FileSet(files)
    alignments = alignments_in(file_set)
    used = {name for alignment in alignments for name in (alignment.name, *alignment.uses)}
    return SortedFiles(file_set.files, alignments, [name for name in file_set.files if name not in used])


def format_of(file: GivenFile) -> AlignmentFormat | None:
    """Of the formats that one file can show by itself, which leaves out Moses."""
    for format in ALIGNMENT_FORMATS.values():
        if format.can_read and format.name != "moses" and format.module.recognises(file):
            return format
    return None


def alignments_in(file_set: FileSet) -> list[FoundAlignment]:
    found: dict[str, FoundAlignment] = {}
    for name in file_set.files:
        with suppress(InputError):  # it is not text; reading it as a document will say why
            if format := format_of(file := file_set.open(name)):
                is_linked = format.keeps_sentences
                found[name] = (
                    _with_named(file, format, file_set) if is_linked else FoundAlignment(name, format.name)
                )
    used = {name for alignment in found.values() for name in (alignment.name, *alignment.uses)}
    others = [name for name in file_set.files if name not in used]
    for name, alignment in found.items():
        if ALIGNMENT_FORMATS[alignment.format].numbered:
            uses = _counted_documents(name, others)
            missing = () if uses else ("the two texts whose lines it counts",)
            found[name] = FoundAlignment(name, alignment.format, uses, missing)
            used.update(uses)
    return [*found.values(), *_line_pairs((name for name in others if name not in used), file_set)]


def _with_named(file: GivenFile, format: AlignmentFormat, file_set: FileSet) -> FoundAlignment:
    try:
        groups = format.module.link_groups(file)
    except InputError:  # reading it will say why
        groups = []
    found = [
        pair for group in groups for pair in zip(group.references, group.found_in(file_set), strict=True)
    ]
    uses = dict.fromkeys(name for _, name in found if name)
    missing = dict.fromkeys(path or "its sentence documents" for path, name in found if not name)
    return FoundAlignment(file.name, format.name, tuple(uses), tuple(missing))


def _counted_documents(name: str, others: list[str]) -> tuple[str, ...]:
    """The two texts that are named like it, or lie beside it, or are the only two."""
    stem = stem_of(name)
    beside = [other for other in others if posixpath.dirname(other) == posixpath.dirname(name)]
    namesakes = [
        [other for other in files if base_name(other).startswith(starts)]
        for files in (beside, others)
        for starts in (f"{stem}.", (f"{stem}_", f"{stem}-"))
    ]
    for choice in (*namesakes, beside, others):
        if len(choice) == 2:
            first, second = choice
            is_backwards = f"{language_in_name(second)}-{language_in_name(first)}" in name
            return (second, first) if is_backwards or ".source." in base_name(second) else (first, second)
    return ()


def _line_pairs(names: Iterable[str], file_set: FileSet) -> Iterator[FoundAlignment]:
    namesakes = defaultdict(list)
    for name in filter(moses.is_named_as_side, names):
        namesakes[posixpath.dirname(name), stem_of(name)].append(name)
    for sides in namesakes.values():
        with suppress(InputError):
            if len(sides) == 2 and moses.are_sides(*map(file_set.open, sides)):
                source, target = moses.in_order(*sides)
                yield FoundAlignment(source, "moses", (target,))
