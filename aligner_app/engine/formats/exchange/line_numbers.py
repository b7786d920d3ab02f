"""Beads and ladders count a file's own lines, blank ones too, where it holds one sentence a line."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from ...bitext import Anchor, Document, Link, Sentence, in_reading_order
from ...bitext.aligned import AlignedBitext


def line_positions(document: Document) -> list[int | None]:
    """For each line of the file, the position of its sentence; None for a blank line.

    A document that is not plain text with one sentence a line is counted by its sentences.
    """
    lines = [sentence.line for sentence in document.sentences]
    if "lines" not in document.extra or any(later <= earlier for earlier, later in pairwise([0, *lines])):
        return list(range(len(lines)))
    positions: list[int | None] = [None] * max([int(document.extra["lines"]), *lines[-1:]])
    for position, line in enumerate(lines):
        positions[line - 1] = position
    return positions


def with_blank_lines(bitext: AlignedBitext) -> AlignedBitext:
    """The bitext with an empty sentence for each blank line, in a one-sided link of its own."""
    source, source_lines, blank_sources = _padded(bitext.source)
    target, target_lines, blank_targets = _padded(bitext.target)
    if not blank_sources and not blank_targets:
        return bitext
    links = [
        replace(
            link,
            source=tuple(source_lines[at] for at in link.source),
            target=tuple(target_lines[at] for at in link.target),
        )
        for link in bitext.links
    ]
    links += [Link((line,), (), 1.0) for line in blank_sources]
    links += [Link((), (line,), 1.0) for line in blank_targets]
    anchors = [Anchor(source_lines[anchor.source], target_lines[anchor.target]) for anchor in bitext.anchors]
    links = in_reading_order(links, anchors)
    return replace(bitext, source=source, target=target, links=links, anchors=anchors)


def _padded(document: Document) -> tuple[Document, list[int], list[int]]:
    positions = line_positions(document)
    sentences = [Sentence("", "") if at is None else document.sentences[at] for at in positions]
    filled = [line for line, at in enumerate(positions) if at is not None]
    blank = [line for line, at in enumerate(positions) if at is None]
    return replace(document, sentences=sentences), filled, blank


def numbered_lines(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Trimmed and counted from 1, without blank lines and comments."""
    for number, line in enumerate(map(str.strip, lines), 1):
        if line and not line.startswith("#"):
            yield number, line
