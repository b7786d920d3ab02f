"""Writes an alignment's files, and never over an input."""

from collections.abc import Collection
from pathlib import Path

from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import InputError, Refused
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS, ExportFilter, write_alignment
from aligner_app.engine.formats.bundles import zipped

from .files import write_result
from .notices import OnWarning, python_warning


def format_for(format: str | None, output: Path | None) -> str:
    """The chosen format, else the one that the output's ending stands for, else TSV."""
    return format or (output and format_of_ending(output)) or "tsv"


def format_of_ending(output: Path) -> str | None:
    ending = Path(output.name.lower().removesuffix(".gz")).suffix
    return next((each.name for each in ALIGNMENT_FORMATS.values() if ending and each.suffix == ending), None)


def title_of(output: Path) -> str:
    return output.name.partition(".")[0]


def check_output(format: str, output: Path | None, inputs: Collection[Path]) -> None:
    """Refuses what can be known to fail before the work of aligning."""
    if output is None:
        if ALIGNMENT_FORMATS[format].several_files:
            raise Refused(f"The format {format} is several files, so give -o FILE; the rest go beside it.")
    elif _is_among(output, inputs):
        raise InputError(str(output), "this is one of the inputs; choose another name for the output")
    elif output.is_dir():
        raise InputError(str(output), "this is a folder; name the file to write")
    elif not output.parent.is_dir():
        raise InputError(str(output), f"there is no folder {output.parent}")


def save(
    bitext: AlignedBitext,
    format: str,
    keep: ExportFilter,
    output: Path | None,
    inputs: Collection[Path],
    count_lines: bool = False,
    list_sentences: bool = False,
    warn: OnWarning = python_warning,
) -> None:
    """`out.zip` holds all the files, and with `out.xml.gz` each is gzipped. None is standard output."""
    ending = output.suffix.lower() if output else ""
    stem = _stem(output, format, bitext) if output else "alignment"
    while True:
        files = write_alignment(
            format,
            bitext,
            stem,
            keep,
            count_lines=count_lines,
            compressed=ending == ".gz",
            list_sentences=list_sentences,
        )
        # Moses has two files of equal rank, and -o is the start of both names.
        beside = files if format == "moses" else files[1:]
        if output is None or ending == ".zip":
            break
        paths = [output.with_name(file.name) for file in beside]
        taken = [*inputs] if format == "moses" else [*inputs, output]
        if not (clash := next((path for path in paths if _is_among(path, taken)), None)):
            break
        stem += ".aligned"
        warn(f"{clash} is in use, so the files beside {output} begin with {stem}")
        if stem.endswith(".aligned" * 3):
            raise InputError(str(output), "the files beside it would replace an input; choose another name")

    for note in files[0].notes:
        warn(note)
    if output is None or ending == ".zip":
        write_result(zipped(files) if output else files[0].content, output)
        return
    for file in beside:
        write_result(file.content, output.with_name(file.name))
    if format != "moses":
        write_result(files[0].content, output)  # last, so that it never names files that are not there


def _stem(output: Path, format: str, bitext: AlignedBitext) -> str:
    path = Path(output.stem if output.suffix.lower() == ".gz" else output.name)
    source, target = bitext.source.language, bitext.target.language
    if format == "moses" and path.suffix not in (".zip", ".txt", f".{source}", f".{target}"):
        return path.name
    return path.stem.removesuffix(f".{source}.{target}")  # InterText's own way to name an alignment


def _is_among(path: Path, others: Collection[Path]) -> bool:
    """Also under another name: by a link, or in another case where the file system ignores it."""
    if path in others:
        return True
    return path.is_file() and any(other.exists() and path.samefile(other) for other in others)
