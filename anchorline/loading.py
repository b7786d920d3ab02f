"""`anchorline.load`: alignment files in any format that can be read."""

from pathlib import Path

from aligner_app.engine.bitext import Document
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import InputError, Refused
from aligner_app.engine.formats.alignments import (
    ALIGNMENT_FORMATS,
    by_position,
    read_alignments,
    read_numbered,
    sort_files,
)

from .alignment import Alignment, Origin
from .alignment_files import alignment_files
from .documents import FilePath, Side, document_of, path_of, read_options
from .notices import Collector, OnWarning

Documents = tuple[Document, Document]


def load(
    path: FilePath,
    source: Side | None = None,
    target: Side | None = None,
    *,
    format: str | None = None,
    lines: bool = False,
    encoding: str | None = None,
    on_warning: OnWarning | None = None,
) -> Alignment:
    """Reads an alignment, with the documents that it names. `source` and `target` give them instead."""
    found = load_all(
        path, source, target, format=format, lines=lines, encoding=encoding, on_warning=on_warning
    )
    if len(found) != 1:
        raise InputError(str(path), f"it holds {len(found):,} bitexts, not one; load_all reads them all")
    return found[0]


def load_all(
    path: FilePath,
    source: Side | None = None,
    target: Side | None = None,
    *,
    format: str | None = None,
    lines: bool = False,
    encoding: str | None = None,
    on_warning: OnWarning | None = None,
) -> list[Alignment]:
    """The same for a file that may hold many bitexts, such as an OPUS corpus."""
    warn = Collector(on_warning)
    documents = given_documents(source, target, lines, encoding, warn)
    inputs = tuple(side.absolute() for side in map(path_of, (source, target)) if side)
    files = alignment_files(Path(path))
    name, data = next(iter(files.items()))
    if not format and (numbered := read_numbered(data, name)) is not None:
        links = by_position(numbered, *documents, name) if documents else numbered
        bitext = AlignedBitext(*(documents or (Document([]), Document([]))), links, name=name)
        return [Alignment(bitext, warn.messages, Origin(inputs, lines, has_documents=bool(documents)))]

    bitexts = read_alignments(
        files, *(documents or (None, None)), format=format, encoding=None if documents else encoding
    )
    formats = [ALIGNMENT_FORMATS[found.format] for found in sort_files(files).alignments]
    has_sentences = bool(formats) and all(each.keeps_sentences or each.numbered for each in formats)
    origin = Origin(
        inputs, lines, has_sentences or bool(documents), any(each.marks_checked for each in formats)
    )
    alignments = []
    for bitext in bitexts:
        own = Collector(on_warning)
        for note in bitext.notes:
            own(f"{name}: {note}")
        alignments.append(Alignment(bitext, warn.messages + own.messages, origin))
    return alignments


def given_documents(
    source: Side | None, target: Side | None, lines: bool, encoding: str | None, warn: OnWarning
) -> Documents | None:
    if source is None and target is None:
        return None
    if source is None or target is None:
        raise Refused("Give both the source and the target document, or neither.")
    options = read_options(lines=lines, encoding=encoding)
    return document_of(source, "source", options, warn), document_of(target, "target", options, warn)
