"""Gale and Church's search over link shapes, with optional word evidence, and link posteriors."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...bitext import Link
from ...kernels import kernel
from ..auto.band import Band
from ..stretches import Stretch
from .band_search import Path, band_around, search_widening

_IMPOSSIBLE = -1e30
_STEPS_PER_DEVIATION = 64
_TABLED_DEVIATIONS = 30
# The log of the chance that a standard normal value is further from 0 than each step.
_LOG_TAIL = np.log(
    [
        math.erfc(step / _STEPS_PER_DEVIATION / math.sqrt(2))
        for step in range(_STEPS_PER_DEVIATION * _TABLED_DEVIATIONS + 1)
    ]
)


class Side(NamedTuple):
    ends: NDArray[np.float64]  # the length of the text before each boundary
    unlinked: NDArray[np.float64]  # each sentence's score for having no counterpart
    opens: NDArray[np.float64]  # at each boundary; two that meet score the smaller of their values


class Evidence(NamedTuple):
    """Scores for sentence pairs that share a link, as the arrays of a CSR matrix."""

    starts: NDArray[np.int64]
    columns: NDArray[np.int64]
    scores: NDArray[np.float64]


class Model(NamedTuple):
    shapes: NDArray[np.int64]  # rows of (source sentences, target sentences)
    priors: NDArray[np.float64]  # logs, by shape
    variance: float  # of the length difference, for each character
    source: Side
    target: Side
    evidence: Evidence
    anchored: bool


def no_evidence(rows: int) -> Evidence:
    return Evidence(np.zeros(rows + 1, np.int64), np.zeros(0, np.int64), np.zeros(0))


def best_links(
    model: Model, stretch: Stretch, guide: Path, checkpoint: Callable[[], None], reach: int | None = None
) -> list[Link]:
    """The likeliest links, each with its posterior. `checkpoint` is called before each search."""

    def search(band: Band) -> Path:
        checkpoint()
        return _best_path(model, band)

    path = search_widening(search, guide, reach)
    confidences = _posteriors(model, band_around(path, 6), path).tolist()
    points = path.tolist()
    return [
        Link(tuple(stretch.source[i:next_i]), tuple(stretch.target[j:next_j]), confidence)
        for (i, j), (next_i, next_j), confidence in zip(points, points[1:], confidences, strict=False)
    ]


@kernel
def length_score(source: float, target: float, variance: float) -> float:
    """The log of the chance that a translation's length differs at least this much."""
    deviations = abs(source - target) / math.sqrt(variance * max((source + target) / 2, 1.0))
    if deviations >= _TABLED_DEVIATIONS:
        return _LOG_TAIL[-1] - (deviations**2 - _TABLED_DEVIATIONS**2) / 2
    return _LOG_TAIL[int(deviations * _STEPS_PER_DEVIATION)]


@kernel
def _row_scores(model: Model, band: Band, row: int, scores: NDArray[np.float64]) -> None:
    """Fill `scores[shape, column - low]` for the links that end in this row."""
    low, high = band.low[row], band.high[row]
    target_ends, target_opens, target_unlinked = model.target.ends, model.target.opens, model.target.unlinked
    starts, columns, evidence = model.evidence
    opens, variance = model.source.opens[row], model.variance
    scores[:, : high - low + 1] = _IMPOSSIBLE
    for shape in range(len(model.shapes)):
        down, across = model.shapes[shape, 0], model.shapes[shape, 1]
        if down > row:
            continue
        top, prior = row - down, model.priors[shape]
        first, last = max(low, band.low[top] + across), min(high, band.high[top] + across)
        if model.anchored and top == 0 and not (down and across):
            first = max(first, across + 1)
        length = model.source.ends[row] - model.source.ends[top]
        unlinked = model.source.unlinked[top] if down else 0.0
        for column in range(first, last + 1):
            if down and across:
                score = length_score(length, target_ends[column] - target_ends[column - across], variance)
                score += min(opens, target_opens[column])
            else:
                score = unlinked if down else target_unlinked[column - 1]
            scores[shape, column - low] = prior + score
        for at in range(starts[top], starts[row]):
            for column in range(max(first, columns[at] + 1), min(last, columns[at] + across) + 1):
                scores[shape, column - low] += evidence[at]


@kernel
def _best_path(model: Model, band: Band) -> Path:
    shapes, (low, high, base, cells) = model.shapes, band
    widest, depth = (high - low).max() + 1, shapes[:, 0].max() + 1
    scores = np.empty((len(shapes), widest))
    totals = np.zeros((depth, widest))  # only the rows that a link can reach back to
    chosen = np.zeros(cells, np.uint8)
    for row in range(len(low)):
        _row_scores(model, band, row, scores)
        slots = (row - shapes[:, 0]) % depth
        for column in range(low[row], high[row] + 1):
            best = _IMPOSSIBLE if row or column else 0.0
            for shape in range(len(shapes)):
                score = scores[shape, column - low[row]]
                if score > _IMPOSSIBLE:
                    score += totals[slots[shape], column - shapes[shape, 1] - low[row - shapes[shape, 0]]]
                    if score > best:
                        best, chosen[base[row] + column] = score, shape
            totals[row % depth, column - low[row]] = best
    row, column = len(low) - 1, high[-1]
    path = np.zeros((row + column + 1, 2), np.int64)
    at = len(path) - 1
    while row or column:
        path[at, 0], path[at, 1] = row, column
        step = chosen[base[row] + column]
        row, column, at = row - shapes[step, 0], column - shapes[step, 1], at - 1
    return path[at:]


@kernel
def _log_sum(first: float, second: float) -> float:
    gap = abs(first - second)
    return max(first, second) + (math.log1p(math.exp(-gap)) if gap < 20 else 0.0)


@kernel
def _posteriors(model: Model, band: Band, path: Path) -> NDArray[np.float64]:
    shapes, (low, high, base, cells) = model.shapes, band
    scores = np.empty((len(shapes), (high - low).max() + 1))
    forward, backward = np.full(cells, _IMPOSSIBLE), np.full(cells, _IMPOSSIBLE)
    forward[0] = backward[-1] = 0.0
    for row in range(len(low)):
        _row_scores(model, band, row, scores)
        for column in range(low[row], high[row] + 1):
            for shape in range(len(shapes)):
                score = scores[shape, column - low[row]]
                if score > _IMPOSSIBLE:
                    start, end = base[row - shapes[shape, 0]] + column - shapes[shape, 1], base[row] + column
                    forward[end] = _log_sum(forward[end], forward[start] + score)
    posteriors = np.zeros(len(path) - 1)
    at = len(path) - 1
    for row in range(len(low) - 1, -1, -1):
        _row_scores(model, band, row, scores)
        for column in range(high[row], low[row] - 1, -1):
            on_path = at > 0 and path[at, 0] == row and path[at, 1] == column
            for shape in range(len(shapes)):
                score = scores[shape, column - low[row]]
                if score > _IMPOSSIBLE:
                    top, left = row - shapes[shape, 0], column - shapes[shape, 1]
                    start, onward = base[top] + left, score + backward[base[row] + column]
                    backward[start] = _log_sum(backward[start], onward)
                    if on_path and path[at - 1, 0] == top and path[at - 1, 1] == left:
                        posteriors[at - 1] = math.exp(min(forward[start] + onward - forward[-1], 0.0))
            if on_path:
                at -= 1
    return posteriors
