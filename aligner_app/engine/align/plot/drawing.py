"""Reduces an analysis to the bounded map that the editor stores."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ...bitext import Anchor, Link
from ...lexicon.corpus import Corpus
from ..proposals import Proposal
from .analysis import Analysis
from .bitext_map import FULL_WEIGHT, BitextMap, Line, heaviest, point_records

_MOST_POINTS = 60_000  # in a stage
_DOTS_TO_A_CORNER = 25
_MOST_CORNERS = 400  # of a line
_SURE = 0.9
_SPACING = 20  # sentences between proposed anchors


def drawn(analysis: Analysis) -> BitextMap:
    source, target = analysis.source, analysis.target
    source_places, target_places = _places(source), _places(target)
    stages = {}
    for name, dots in analysis.picture.stages.items():
        x, y, weight = dots.only(heaviest(dots.weight, _MOST_POINTS))
        full = np.quantile(weight, 0.98) if len(weight) else 1.0
        levels = np.ceil(np.minimum(weight / full, 1) * FULL_WEIGHT)
        target_words = target.tokens[y] + len(source.names)
        stages[name] = point_records(
            source_places[x], target_places[y], levels, source.tokens[x], target_words
        )
    lines = []
    for line in analysis.picture.lines:
        count = min(len(line.x) // _DOTS_TO_A_CORNER + 2, _MOST_CORNERS)
        at = np.linspace(0, len(line.x) - 1, count).astype(int)
        corners = np.column_stack([source_places[line.x[at]], target_places[line.y[at]]]).round(2)
        middle = int(source_places[line.x[len(line.x) // 2]])
        moved = any(middle in passage.source for passage in analysis.moved)
        lines.append(Line(tuple(map(tuple, corners.tolist())), len(line.x), moved))
    words, proposals = source.names + target.names, _proposals(analysis)
    passages = analysis.omitted, analysis.moved, _crossed(analysis)
    return BitextMap(source.size, target.size, stages, words, lines, proposals, *passages)


def _crossed(analysis: Analysis) -> list[Link]:
    """An aligner that keeps the order may have linked a moved passage, and left these out instead."""
    starts = [Anchor(moved.source.start, moved.target.start) for moved in analysis.moved]
    return [
        link
        for block in analysis.blocks
        for link in block.links
        if not block.moved and link.is_two_sided and any(map(link.spans, starts))
    ]


def _places(corpus: Corpus) -> NDArray[np.float64]:
    """The middle of each word, in sentences."""
    sentence = corpus.sentence_of_tokens()
    within = np.arange(len(sentence)) - corpus.starts[sentence] + 0.5
    return sentence + within / np.diff(corpus.starts)[sentence]


def _proposals(analysis: Analysis) -> list[Proposal]:
    """Boundaries between two sure links on a line. None stands in the way of a moved passage's links."""
    on_lines = {Anchor(i, j) for line in analysis.linker.lines for i, j in line.tolist()}
    proposals: list[Proposal] = []
    for block in analysis.blocks:
        last = -_SPACING
        for before, link in pairwise([] if block.moved else block.links):
            if not link.is_two_sided:
                continue
            anchor = Anchor(link.source[0], link.target[0])
            sure = before.is_two_sided and min(before.confidence or 0, link.confidence or 0) >= _SURE
            free = not any(passage.links[0].spans(anchor) for passage in analysis.moved)
            if sure and free and anchor in on_lines and anchor.source - last >= _SPACING:
                proposals.append(Proposal(anchor, "On a line of the map"))
                last = anchor.source
    return proposals
