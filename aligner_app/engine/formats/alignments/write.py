"""Writes one bitext, or many, in any format of the table."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...bitext import Document
from ...bitext.aligned import AlignedBitext
from ...errors import Refused
from ..bundles import OutputFile, UniqueNames, file_stem, gzipped
from ..exchange.export import Export, ExportFilter, encoded_lines, one_line
from ..exchange.line_numbers import with_blank_lines
from .table import format_named

_EVERY_LINK = ExportFilter()


def check_writable(format: str, source: Document, target: Document) -> None:
    if format_named(format).needs_times:
        for document in (source, target):
            if not document.is_timed:
                name = document.name or "A document"
                raise Refused(f"{name} has no times, which the format {format} needs.")


def write_alignment(
    format: str,
    bitext: AlignedBitext,
    stem: str,
    keep: ExportFilter = _EVERY_LINK,
    *,
    count_lines: bool = False,
    compressed: bool = False,
    list_sentences: bool = False,
) -> list[OutputFile]:
    """The format's files, the main one first. Their names begin with `stem`, made fit for any system.

    With `count_lines`, beads and ladders count the lines of the documents' files, not sentences.
    With `list_sentences`, the sentences that they count go with them.
    """
    chosen = format_named(format)
    check_writable(format, bitext.source, bitext.target)
    if count_lines and chosen.numbered:
        bitext = with_blank_lines(bitext)
    export = _export(bitext, file_stem(stem), keep, compressed)
    files: list[OutputFile] = chosen.module.write(export)
    if list_sentences and chosen.numbered:
        files += _sentence_lists(export)
    return [gzipped(file) for file in files] if compressed else files


def write_corpus(
    format: str, bitexts: Iterable[AlignedBitext], name: str, keep: ExportFilter = _EVERY_LINK
) -> Iterator[OutputFile]:
    """Many bitexts in a folder called `name`, taking one bitext at a time."""
    stems = UniqueNames()
    parts = (corpus_part(format, bitext, stems.claim(file_stem(bitext.name)), keep) for bitext in bitexts)
    return joined_corpus(format, parts, name)


def corpus_part(
    format: str, bitext: AlignedBitext, stem: str, keep: ExportFilter, *, gzip_xces: bool = True
) -> list[OutputFile]:
    """The slow share of `write_corpus` for one bitext. It needs no other, as long as `stem` is its own."""
    chosen, export = format_named(format), _export(bitext, stem, keep, gzip_xces and format == "xces")
    check_writable(format, *export.documents)
    files: list[OutputFile] = getattr(chosen.module, "corpus_part", chosen.module.write)(export)
    return files + _sentence_lists(export) if chosen.numbered else files


def joined_corpus(format: str, parts: Iterable[list[OutputFile]], name: str) -> Iterator[OutputFile]:
    module, folder = format_named(format).module, file_stem(name)
    if hasattr(module, "joined_corpus"):
        yield from module.joined_corpus(parts, folder)
    else:
        yield from (replace(file, name=f"{folder}/{file.name}") for part in parts for file in part)


def _export(bitext: AlignedBitext, stem: str, keep: ExportFilter, compressed: bool = False) -> Export:
    return Export(bitext, [link for link in bitext.links if keep.keeps(link)], stem, compressed)


def _sentence_lists(export: Export) -> list[OutputFile]:
    """The sentences that the numbers count, one a line."""
    return [
        OutputFile(
            f"{export.stem}.{side}.txt",
            encoded_lines([one_line(sentence.text) for sentence in document.sentences]),
        )
        for side, document in zip(export.side_names, export.documents, strict=True)
    ]
