"""Finds, on disk, the files that an alignment is read with."""

from pathlib import Path, PurePosixPath

from aligner_app.engine.formats.alignments import named_documents
from aligner_app.engine.formats.pairing import language_in_name

from .files import read_bytes

_FOLDERS_UP = 3  # OPUS's paths start at the corpus, above the alignment's own folder


def alignment_files(path: Path) -> dict[str, bytes]:
    """The file, with the XML documents that it names or its Moses partner, ready for `read_alignments`."""
    data = read_bytes(path)
    files = {path.as_posix(): data}
    for reference in named_documents(data, str(path)):
        if found := _located(PurePosixPath(reference.replace("\\", "/")), path):
            files[(path.parent / reference.replace("\\", "/")).as_posix()] = read_bytes(found)
    if partner := _moses_partner(path):
        files[partner.as_posix()] = read_bytes(partner)
    return files


def _located(reference: PurePosixPath, alignment: Path) -> Path | None:
    """Only XML is followed out of the folder, so that a file from a stranger cannot pull in just anything."""
    folders = alignment.resolve().parents[:_FOLDERS_UP]
    is_xml = reference.name.lower().removesuffix(".gz").endswith(".xml")
    places = [folder / reference for folder in folders] if is_xml and not reference.is_absolute() else []
    for place in [*places, folders[0] / reference.name]:
        plain = str(place).removesuffix(".gz")
        for candidate in (place, Path(plain), Path(f"{plain}.gz")):
            if candidate.is_file() and not candidate.samefile(alignment):
                return candidate
    return None


def _moses_partner(path: Path) -> Path | None:
    def is_side(file: Path) -> bool:
        return file.suffix in (".source", ".target") or language_in_name(file.name) == file.suffix[1:]

    if not is_side(path):
        return None
    others = [file for file in path.parent.iterdir() if file.stem == path.stem and file.name != path.name]
    partners = list(filter(is_side, others))
    return partners[0] if len(partners) == 1 else None
