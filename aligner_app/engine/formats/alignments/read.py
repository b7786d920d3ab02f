"""Reads the alignments among some files, whatever their formats."""

from collections.abc import Mapping
from dataclasses import replace

from ...bitext import Document, Link
from ...bitext.aligned import AlignedBitext
from ...errors import InputError, Refused
from ..alignment_formats import moses
from ..exchange.file_set import Documents, FileSet, GivenFile
from ..exchange.linking import completed
from ..exchange.numbered import with_documents
from ..pairing import language_in_name
from .detection import FoundAlignment, alignments_in, format_of
from .projection import carry_over
from .table import ALIGNMENT_FORMATS, format_named


def read_alignments(
    files: Mapping[str, bytes],
    source: Document | None = None,
    target: Document | None = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
) -> list[AlignedBitext]:
    """Every alignment in these files, which may be zips. Each bitext's notes say what was repaired.

    With `source` and `target`, the links come back between those two documents, or are refused.
    `format` is for what content cannot show, such as two plain texts that are Moses line pairs.
    """
    if (source is None) != (target is None):
        raise Refused("Give both the source and the target document, or neither.")
    given = None if source is None or target is None else (source, target)
    file_set = FileSet(files, encoding)
    bitexts = [bitext for found in _chosen(file_set, format) for bitext in _read(found, file_set, given)]
    return bitexts if given is None else _carried(bitexts, given)


def read_numbered(data: bytes, name: str) -> list[Link] | None:
    """The links of a beads or ladder file just as they stand, without documents; None for other files."""
    file = GivenFile(data, name)
    format = format_of(file)
    return format.module.read_links(file) if format and format.numbered else None


def named_documents(data: bytes, name: str) -> list[str]:
    """The paths of the sentence documents that an XCES or InterText file names, as it spells them."""
    file = GivenFile(data, name)
    format = format_of(file)
    groups = format.module.link_groups(file) if format and format.keeps_sentences else []
    return list(dict.fromkeys(path for group in groups for path in group.references if path))


def _chosen(file_set: FileSet, format: str | None) -> list[FoundAlignment]:
    names = list(file_set.files)
    if not names:
        raise Refused("There are no files to read an alignment from.")
    if format and not format_named(format).can_read:
        raise Refused(f"The format {format} can only be written.")
    if found := [each for each in alignments_in(file_set) if format in (None, each.format)]:
        return found
    if format == "moses":
        if len(names) != 2:
            raise Refused(f"Moses line pairs are two files, not {len(names)}.")
        return [FoundAlignment(names[0], format, (names[1],))]
    if format and (len(names) == 1 or format in ("tsv", "csv")):
        return [FoundAlignment(name, format) for name in names]
    if len(names) == 2 and all(map(moses.is_named_as_side, names)):
        return [FoundAlignment(names[0], "moses", (names[1],))]
    for file in map(file_set.open, names[:3]):  # a file that is not text says so here
        if not file.archive_paths and not file.text.strip():
            raise InputError(file.name, "the file is empty")
    readable = ", ".join(name for name, each in ALIGNMENT_FORMATS.items() if each.can_read)
    shown = ", ".join(names[:3]) + ", ..." * (len(names) > 3)
    raise InputError(shown, f"no alignment was recognised; the formats are {readable}")


def _read(found: FoundAlignment, file_set: FileSet, given: Documents | None) -> list[AlignedBitext]:
    file, format = file_set.open(found.name), format_named(found.format)
    bitexts: list[AlignedBitext]
    if format.name == "moses":
        bitexts = [moses.read_pair(file, file_set.open(found.uses[0]))]
    elif format.keeps_sentences:
        bitexts = format.module.read(file, file_set, given)
    elif format.numbered:
        links = format.module.read_links(file)
        if not given and not found.uses:
            raise InputError(file.name, "it holds only sentence numbers; give its source and target text too")
        source, target = given or (
            file_set.document(name, language_in_name(name), True) for name in found.uses
        )
        bitexts = [completed(replace(with_documents(links, source, target, file.name), name=file.stem))]
    else:
        bitexts = format.module.read_texts(file)
    return bitexts


def _carried(bitexts: list[AlignedBitext], given: Documents) -> list[AlignedBitext]:
    """Of a corpus, only the bitexts that are about these documents."""
    carried, refusals = [], []
    for bitext in bitexts:
        try:
            is_there = bitext.source is given[0] and bitext.target is given[1]
            carried.append(bitext if is_there else carry_over(bitext, *given))
        except Refused as refusal:
            refusals.append(refusal)
    if not carried:
        raise refusals[0]
    return carried
