"""Reads staged files with the user's corrections, for previews and for importing alike."""

import posixpath
from dataclasses import replace

from aligner_app.engine.bitext import Document
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.alignments import read_alignments
from aligner_app.engine.formats.documents import ReadOptions, read_document
from aligner_app.engine.formats.exchange.linking import flipped
from aligner_app.transfer import storage
from aligner_app.transfer.models import Item, StagedFile


def document_of(file: StagedFile) -> Document:
    if not file.content and file.reason and not file.size:
        raise InputError(file.name, file.reason)  # an archive that could not be unpacked
    options = ReadOptions(**{"language": file.language or None, **file.options})
    document = read_document(storage.content_of(file.content, file.name), file.name, options)
    document.name = posixpath.basename(file.name)
    return document


def alignments_of(item: Item) -> list[AlignedBitext]:
    main, *others = item.files()
    contents = {main.name: storage.content_of(item.excerpt or main.content, main.name)}
    contents |= {file.name: storage.content_of(file.content, file.name) for file in others}
    bitexts = read_alignments(contents, format=item.format, encoding=main.options.get("encoding"))
    if not bitexts:
        raise InputError(main.name, "it holds no alignment")
    return [_corrected(bitext, item, is_alone=len(bitexts) == 1) for bitext in bitexts]


def _corrected(bitext: AlignedBitext, item: Item, is_alone: bool) -> AlignedBitext:
    source, target = (
        replace(document, name=posixpath.basename(document.name), language=language or document.language)
        for document, language in zip((bitext.source, bitext.target), item.languages or ("", ""), strict=True)
    )
    name = item.name if item.name and is_alone else bitext.name
    bitext = replace(bitext, source=source, target=target, name=name)
    return flipped(bitext) if item.swapped else bitext
