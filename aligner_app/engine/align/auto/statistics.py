"""Statistics of one translation, measured on a first alignment. They adapt the score to the bitext."""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints, running_total, spread_ranges
from .sides import Ending, Side
from .spans import LONGEST, Path, Spans

_COUNTS = np.arange(LONGEST + 1)
_USUAL_SHAPES = (
    0.7 * 0.17 ** np.abs(_COUNTS[:, None] - _COUNTS) * 0.04 ** (np.minimum.outer(_COUNTS, _COUNTS) - 1.0)
)
_USUAL_SHAPES[0, :] = _USUAL_SHAPES[:, 0] = 0.02
_PARAGRAPH_WEIGHT = 0.4  # a mark is weighed again where a link would span it
_GAP = 6  # so many sentences in a row without a partner are a gap, and tell nothing of statistics


class SideStatistics(NamedTuple):
    scale: float  # makes its lengths comparable with the other side's
    token_length: float  # the same for its numbers of tokens
    joining: Floats  # log-odds that a sentence continues a link, from the punctuation before it
    paragraph_joining: float  # the same for the start of a paragraph
    omission: Floats  # log-odds that a sentence has no partner, from its words


class Statistics(NamedTuple):
    source: SideStatistics
    target: SideStatistics
    spread: float  # of the difference in length, in square roots of the length
    shapes: Floats  # log-probability by the number of sentences on each side
    endings: Floats  # log-odds for a link that ends so on each side
    paragraphs: Floats  # log-odds by whether each side opens a paragraph


def scales_for(ratio: float) -> tuple[float, float]:
    """Stretch the terser side. `ratio` is target characters to a source character."""
    return max(ratio, 1.0), max(1 / ratio, 1.0)


def length_ratio(source: Side, target: Side, path: Path) -> float:
    links, weights = path.take(path.spans.two_sided)
    own, other = _lengths(source, links), _lengths(target, links.swapped())
    return float((other @ weights + 30) / (own @ weights + 30))


def estimate_statistics(source: Side, target: Side, path: Path) -> Statistics:
    scales = scales_for(length_ratio(source, target, path))
    links, weights = path.take(path.spans.two_sided)
    own, other = _lengths(source, links) * scales[0], _lengths(target, links.swapped()) * scales[1]
    errors = np.minimum(np.abs(own - other) / np.sqrt(own + other), 5)
    spread = float((errors @ weights + 10) / (weights.sum() + 10))

    usual = path.spans.take(~in_gaps(path.spans))
    shapes = 30 * _USUAL_SHAPES
    np.add.at(shapes, (np.minimum(usual.source_count, LONGEST), np.minimum(usual.target_count, LONGEST)), 1)

    last_endings = source.ending[links.source_stop - 1], target.ending[links.target_stop - 1]
    openers = source.opens_paragraph[links.source], target.opens_paragraph[links.target]
    return Statistics(
        _side_statistics(source, usual, scales[0]),
        _side_statistics(target, usual.swapped(), scales[1]),
        max(spread, 0.3),
        np.log(shapes / (len(usual.source) + 30)),
        _association(*last_endings, weights, len(Ending)),
        _PARAGRAPH_WEIGHT
        * _association(openers[0].astype(np.int64), openers[1].astype(np.int64), weights, 2),
    )


def in_gaps(links: Spans) -> Flags:
    """Which links belong to a long run without partners."""
    run = np.cumsum(links.two_sided)
    return ~links.two_sided & (np.bincount(run, minlength=1)[run] > _GAP)


def _lengths(side: Side, links: Spans) -> Floats:
    total = running_total(side.length + 1)
    return total[links.source_stop] - total[links.source]


def _association(own: Ints, other: Ints, weights: Floats, kinds: int) -> Floats:
    """Pointwise mutual information. Where links are few, it leans towards like with like."""
    counts = np.bincount(own * kinds + other, weights, kinds * kinds).reshape(kinds, kinds)
    total = counts.sum() + 1
    rows, columns = (counts.sum(axis=1) + 1e-3) / total, (counts.sum(axis=0) + 1e-3) / total
    counts = counts + 10 * np.diag(np.minimum(rows, columns))
    expected = np.outer(counts.sum(axis=1), counts.sum(axis=0)) / counts.sum()
    return np.log((counts + 1) / (expected + 1)).clip(-3, 3)


def _side_statistics(side: Side, links: Spans, scale: float) -> SideStatistics:
    paired = links.take(links.two_sided)
    seen, continues, alone = np.zeros((3, len(side)))
    seen[spread_ranges(links.source, links.source_count)] = 1
    continues[spread_ranges(paired.source + 1, paired.source_count - 1)] = 1
    alone[links.source[(links.target_count == 0) & (links.source_count > 0)]] = 1

    rate = (continues.sum() + 1) / (seen.sum() + 8)
    context = np.roll(side.ending, 1) * 2 + side.opens_lower
    joins, chances = (
        np.bincount(context, continues)[context] - continues,
        np.bincount(context, seen)[context] - seen,
    )
    joining = np.log((joins + 2) / (rate * chances + 2))
    opens = side.opens_paragraph
    paragraph_joining = float(np.log((continues[opens].sum() + 0.2) / (rate * seen[opens].sum() + 1)))

    # The mean over its words, each judged by the other sentences that hold it.
    stems, starts = side.vocabulary.tokens
    counts = np.diff(starts)
    token_seen, token_alone = (
        np.repeat(seen / counts.clip(1), counts),
        np.repeat(alone / counts.clip(1), counts),
    )
    rate = (alone.sum() + 0.5) / (seen.sum() + 10)
    omitted = np.bincount(stems, token_alone)[stems] - token_alone
    chances = np.bincount(stems, token_seen)[stems] - token_seen
    odds = running_total(np.log((omitted + 0.3) / (rate * chances + 0.3)))
    token_length = scale * (side.length.sum() + len(side) + 5) / (len(stems) + 1)
    return SideStatistics(
        scale, token_length, joining, min(paragraph_joining, 0.0), np.diff(odds[starts]) / counts.clip(1)
    )
