"""Aligns one pair of files, for `anchorline align` and for each pair of a batch."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import anchorline
from aligner_app.engine.bitext import Anchor, Document
from aligner_app.engine.bitext.rules import check_anchors
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments import ExportFilter, check_writable, line_positions
from aligner_app.engine.formats.documents import ReadOptions
from aligner_app.engine.lexicon.entries import Entry
from aligner_app.engine.progress import Progress, no_progress
from anchorline.dictionaries import entries_of
from anchorline.files import read_file
from anchorline.saving import check_output, save, title_of

from .console import note, warn

_QUOTED_LETTERS = 120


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
    source, target = (
        read_file(source_path, choices.source, warn),
        read_file(target_path, choices.target, warn),
    )
    check_writable(format, source, target)
    count_lines = choices.source.splitting == "lines"
    anchors = sorted(set(choices.anchors))
    alignment = anchorline.align(
        replace(source, notes=[]),  # they have been shown
        replace(target, notes=[]),
        method=choices.method,
        anchors=_at_sentences(anchors, source, target) if count_lines and anchors else anchors,
        settings=choices.settings,
        dictionary=dictionary_in(choices.dictionary),
        embeddings=choices.embeddings,
        progress=progress,
        on_warning=warn,
    )
    bitext = alignment._bitext if output is None else replace(alignment._bitext, name=title_of(output))
    save(bitext, format, choices.keep, output, inputs, count_lines, warn=warn)
    if request := alignment.anchor_request:
        note(_asking(request, source, target, count_lines))


def _asking(request: anchorline.AnchorRequest, source: Document, target: Document, count_lines: bool) -> str:
    """In the numbers that --anchor takes."""
    unit, numbers = "sentence", list(range(len(source.sentences)))
    if count_lines:
        unit, numbers = "line", [line for line, at in enumerate(line_positions(source)) if at is not None]
    first, last, asked = (numbers[at] for at in (request.source[0], request.source[-1], request.sentence))
    text = source.sentences[request.sentence].text
    quoted = text if len(text) <= _QUOTED_LETTERS else f"{text[:_QUOTED_LETTERS]}…"
    return (
        f"The aligner is lost in {unit}s {first}–{last} of {source.name}, counted from 0. "
        f"Find the {unit} J of {target.name} where the translation of {unit} {asked} begins, "
        f"and align again with --anchor {asked}:J. It reads: {quoted}"
    )


@cache
def dictionary_in(path: Path | None) -> Sequence[Entry]:
    return entries_of(path)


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
