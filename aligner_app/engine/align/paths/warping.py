"""The recurrence of Lavecchia et al., section 4. Here a path's points are sentence pairs, not boundaries."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...kernels import kernel
from ..auto.band import Band
from .band_search import Path

_SMOOTHING = 1e-6  # the paper's ε
_DIAGONAL, _DOWN, _ACROSS = 0, 1, 2

Translations = tuple[NDArray[np.int64], NDArray[np.int64]]  # CSR starts and columns, by source word


class Words(NamedTuple):
    tokens: NDArray[np.int32]
    starts: NDArray[np.int64]  # by sentence
    stops: NDArray[np.int64]
    weights: NDArray[np.float64]  # by word


@kernel
def _row_measures(
    source: Words, target: Words, translations: Translations, row: int, low: int, high: int, heads: NDArray
) -> NDArray[np.float64]:
    """The F-measure of one source sentence with each of some target sentences. No word matches twice.

    `heads` has a -1 for each target word, before and after.
    """
    starts, translated = translations
    target_tokens, target_starts, target_stops, target_weights = target
    own = source.tokens[source.starts[row] : source.stops[row]]
    weights = source.weights[own]
    # For each target word, a chain of the places in this sentence that it could translate.
    size = (starts[own + 1] - starts[own]).sum()
    places, following, filled = np.empty(size, np.int64), np.empty(size, np.int64), 0
    for place in range(len(own)):
        for word in translated[starts[own[place]] : starts[own[place] + 1]]:
            places[filled], following[filled] = place, heads[word]
            heads[word], filled = filled, filled + 1
    measures, used_by = np.zeros(high - low + 1), np.full(len(own), -1)
    for column in range(low, high + 1):
        matched = 0.0
        for at in range(target_starts[column], target_stops[column]):
            entry = heads[target_tokens[at]]
            while entry >= 0 and used_by[places[entry]] == column:
                entry = following[entry]
            if entry >= 0:
                used_by[places[entry]] = column
                matched += min(weights[places[entry]], target_weights[target_tokens[at]])
        if matched:
            measures[column - low] = 2 * matched / (len(own) + target_stops[column] - target_starts[column])
    for word in own:
        for other in translated[starts[word] : starts[word + 1]]:
            heads[other] = -1
    return measures


@kernel
def warp(source: Words, target: Words, translations: Translations, diagonal: float, band: Band) -> Path:
    low, high, base, cells = band
    heads = np.full(len(target.weights), -1)
    moves = np.zeros(cells, np.uint8)
    above, totals = np.zeros(high[-1] + 1), np.zeros(high[-1] + 1)
    for row in range(len(low)):
        measures = _row_measures(source, target, translations, row, low[row], high[row], heads)
        for column in range(low[row], high[row] + 1):
            measure = measures[column - low[row]]
            gain = measure + _SMOOTHING
            # The diagonal is preferred only where words match.
            diagonal_gain = gain * diagonal if measure else gain
            best, move = (-1.0 if row or column else diagonal_gain), _DIAGONAL
            if row and low[row - 1] < column <= high[row - 1] + 1:
                best = above[column - 1] + diagonal_gain
            if row and column <= high[row - 1] and above[column] + gain > best:
                best, move = above[column] + gain, _DOWN
            if column > low[row] and totals[column - 1] + gain > best:
                best, move = totals[column - 1] + gain, _ACROSS
            totals[column], moves[base[row] + column] = best, move
        above, totals = totals, above
    row, column = len(low) - 1, high[-1]
    path = np.zeros((row + column + 1, 2), np.int64)
    at = len(path) - 1
    while row or column:
        path[at, 0], path[at, 1] = row, column
        move = moves[base[row] + column]
        row, column, at = row - (move != _ACROSS), column - (move != _DOWN), at - 1
    return path[at:]


@kernel
def measures_along(source: Words, target: Words, translations: Translations, path: Path) -> NDArray:
    heads = np.full(len(target.weights), -1)
    measures = np.empty(len(path))
    for at in range(len(path)):
        row, column = path[at, 0], path[at, 1]
        measures[at] = _row_measures(source, target, translations, row, column, column, heads)[0]
    return measures
