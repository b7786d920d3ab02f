"""Statistics of one translation, measured on a first alignment. They adapt the score to the bitext."""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints, running_total, spread_ranges
from .shapes import searched_shapes, shape_scores
from .sides import Ending, Side
from .spans import SHAPES, Path, Spans

_PARAGRAPH_WEIGHT = 0.4  # a mark is weighed again where a link would span it
_SHARED_WORDS = 0.18, 0.28  # a translation shares less, and a retelling more
_GAP = 6  # so many sentences in a row without a partner are a gap, and tell nothing of statistics
_NOTHING = np.zeros(0)


class SideStatistics(NamedTuple):
    scale: float  # makes its lengths comparable with the other side's
    token_length: float  # the same for its numbers of tokens
    joining: Floats  # log-odds that a sentence continues a link, from the punctuation before it
    paragraph_joining: float  # the same for the start of a paragraph
    omission: Floats  # log-odds that a sentence has no partner, from its words
    joining_after: Floats = _NOTHING  # what the last letters of the sentence before add to `joining`
    joining_at: Floats = _NOTHING  # and its own first word


class Statistics(NamedTuple):
    source: SideStatistics
    target: SideStatistics
    spread: float  # of the difference in length, in square roots of the length
    shapes: Floats  # log-probability by the number of sentences on each side
    endings: Floats  # log-odds for a link that ends so on each side
    paragraphs: Floats  # log-odds by whether each side opens a paragraph
    searched: Ints = SHAPES  # the shapes that candidates can have
    same_language: float = 0.0  # 1 for a text and its retelling

    @property
    def is_retelling(self) -> bool:
        return self.same_language > 0.5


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

    usual, same = path.spans.take(~in_gaps(path.spans)), same_language(source, target)

    last_endings = source.ending[links.source_stop - 1], target.ending[links.target_stop - 1]
    openers = source.opens_paragraph[links.source], target.opens_paragraph[links.target]
    return Statistics(
        _side_statistics(source, usual, scales[0]),
        _side_statistics(target, usual.swapped(), scales[1]),
        max(spread, 0.3),
        shape_scores(usual, same),
        _association(*last_endings, weights, len(Ending)),
        _PARAGRAPH_WEIGHT
        * _association(openers[0].astype(np.int64), openers[1].astype(np.int64), weights, 2),
        searched_shapes(usual, same),
        same,
    )


def same_language(source: Side, target: Side) -> float:
    """From 0 to 1, by the share of the running words that the two documents have in common."""
    own, other = source.vocabulary, target.vocabulary
    shared = [
        (number, other.stem_numbers[stem])
        for stem, number in own.stem_numbers.items()
        if stem in other.stem_numbers and stem.isalpha()
    ]
    sources, targets = np.array(shared, np.int64).reshape(-1, 2).T
    overlap = np.minimum(
        own.counts[sources] / (own.counts.sum() + 1), other.counts[targets] / (other.counts.sum() + 1)
    ).sum()
    return float(np.interp(overlap, _SHARED_WORDS, (0, 1)))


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
    expected = (joins + 2 * rate) / (chances + 2)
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
        scale,
        token_length,
        joining,
        min(paragraph_joining, 0.0),
        np.diff(odds[starts]) / counts.clip(1),
        _joining_by(np.roll(side.last_letters, 1), expected, continues, seen),
        _joining_by(np.append(stems, 0)[starts[:-1]], expected, continues, seen),
    )


def _joining_by(context: Ints, expected: Floats, continues: Floats, seen: Floats) -> Floats:
    """Log-odds of joining beyond the expected chance, by the other sentences in the same context."""
    joins, due, chances = (
        np.bincount(context, values)[context] - values for values in (continues, expected * seen, seen)
    )
    return np.log((joins + 1.5) / (due + 1.5)) - np.log((chances - joins + 1.5) / (chances - due + 1.5))
