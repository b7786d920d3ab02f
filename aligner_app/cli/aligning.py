"""Aligns one pair of files, for `anchorline align` and for each pair of a batch."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Request
from aligner_app.engine.bitext import Anchor, Document
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.bitext.rules import check_anchors
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments import ExportFilter, check_writable, line_positions
from aligner_app.engine.formats.documents import ReadOptions
from aligner_app.engine.lexicon.entries import Entry
from aligner_app.engine.progress import Progress, no_progress

from .alignment_output import check_output, save
from .console import warn
from .reading import read_bytes, read_file


@dataclass(frozen=True, slots=True)
class Choices:
    source: ReadOptions
    target: ReadOptions
    method: str
    anchors: Sequence[Anchor]
    settings: Mapping[str, float]
    dictionary: Path | None
    embeddings: str | None
    keep: ExportFilter


def align_pair(
    source_path: Path,
    target_path: Path,
    output: Path | None,
    format: str,
    choices: Choices,
    progress: Progress = no_progress,
    protected: Collection[Path] = (),
) -> None:
    """Neither the inputs nor the `protected` files are ever written over."""
    inputs = [source_path, target_path, *filter(None, [choices.dictionary]), *protected]
    check_output(format, output, inputs)
    source, target = read_file(source_path, choices.source), read_file(target_path, choices.target)
    check_writable(format, source, target)
    count_lines = choices.source.splitting == "lines"
    anchors = sorted(set(choices.anchors))
    if count_lines and anchors:
        anchors = _at_sentences(anchors, source, target)
    request = Request(
        source,
        target,
        anchors,
        dictionary=dictionary_in(choices.dictionary),
        embeddings=choices.embeddings,
        settings=choices.settings,
        progress=progress,
    )
    result = align(request, choices.method)
    for warning in result.warnings:
        warn(warning)
    links = [
        link if link.confidence is None else replace(link, confidence=round(float(link.confidence), 4))
        for link in result.links
    ]
    name = f"{source_path.name} and {target_path.name}" if output is None else output.name.partition(".")[0]
    bitext = AlignedBitext(source, target, links, anchors, result.time_map, name)
    save(bitext, format, choices.keep, output, inputs, count_lines)


@cache
def dictionary_in(path: Path | None) -> Sequence[Entry]:
    if path is None:
        return ()
    from aligner_app.engine.lexicon.dictionary_files import read_dictionary

    return read_dictionary(read_bytes(path), str(path))


def _at_sentences(anchors: Sequence[Anchor], source: Document, target: Document) -> list[Anchor]:
    """With --lines, the anchors count the files' lines, and are checked in those numbers."""
    sources, targets = line_positions(source), line_positions(target)
    check_anchors(anchors, len(sources), len(targets))
    placed = []
    for source_line, target_line in anchors:
        source_at, target_at = sources[source_line], targets[target_line]
        if source_at is None or target_at is None:
            name = source.name if source_at is None else target.name
            raise Refused(f"Anchor {source_line}:{target_line} is on a blank line of {name}; count from 0.")
        placed.append(Anchor(source_at, target_at))
    return placed
