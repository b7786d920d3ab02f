"""Matches the captions' phonemes with the recognised ones by dynamic programming (Takahashi et al.).

The paper's recurrence has a row for each phoneme of the captions. Here a further row stands between any two
captions, where whatever is heard passes cheaply, and pauses are columns that only such a row takes freely.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Flags, Floats, Ints, running_total
from ..kernels import kernel
from .search_limits import band_of

BETWEEN = -1  # the code of a row between captions
PAUSE = -1  # the code of a column that is a pause

# The paper's best penalties.
_INSERT_VOWEL, _INSERT_CONSONANT = 0.75, 0.75
_DELETE_VOWEL, _DELETE_CONSONANT = 0.75, 0.5

_UNCAPTIONED = 0.5  # for a phoneme between captions
_FREE_PAUSE = 0.5  # seconds that a speaker may pause inside a caption at no cost
_PAUSE_COST = 2.5  # times the logarithm of how much longer the pause is
_EDGE_WITHOUT_PAUSE = 2.5  # for a caption that runs into uncaptioned speech, or out of it
_JOINT_WITHOUT_PAUSE = 1.5  # for one that runs into the next caption
_CLEAR_PAUSE = 0.3  # seconds
_EDGE_INSIDE_WORD = 0.5

_MATCH, _DELETE, _INSERT = 0, 1, 2
_JOINED = 4  # added in a row between captions, where the next had best follow at once


@dataclass(frozen=True, slots=True)
class Columns:
    """What was heard, as phonemes and pauses."""

    codes: Ints
    starts: Floats
    ends: Floats
    opens_word: Flags

    def within(self, start: float, end: float) -> "Columns":
        middles = (self.starts + self.ends) / 2
        kept = slice(*np.searchsorted(middles, [start, end]))
        return Columns(self.codes[kept], self.starts[kept], self.ends[kept], self.opens_word[kept])


def match(rows: Ints, columns: Columns, distance: Floats, is_vowel: Flags) -> Ints:
    """For each row, the column that it is matched with, or -1. The first and last rows are BETWEEN."""
    is_pause = columns.codes == PAUSE
    pauses = np.where(is_pause, columns.ends - columns.starts, 0)
    inside = np.where(
        is_pause,
        _PAUSE_COST * np.log(np.maximum(pauses / _FREE_PAUSE, 1)),
        np.where(is_vowel[columns.codes], _INSERT_VOWEL, _INSERT_CONSONANT),
    )
    outside = np.where(is_pause, 0, _UNCAPTIONED)
    deletion = np.where(is_vowel[rows], _DELETE_VOWEL, _DELETE_CONSONANT)
    beside = np.maximum(np.append(pauses, _CLEAR_PAUSE), np.insert(pauses, 0, _CLEAR_PAUSE))
    running = 1 - np.minimum(beside / _CLEAR_PAUSE, 1)
    inside_word = _EDGE_INSIDE_WORD * np.append(~columns.opens_word, False)
    edge, joint = _EDGE_WITHOUT_PAUSE * running + inside_word, _JOINT_WITHOUT_PAUSE * running + inside_word
    first, stop = band_of(rows, columns.codes)
    offsets = running_total(stop - first)
    moves = _fill(rows, columns.codes, first, stop, offsets, distance, deletion, inside, outside, edge, joint)
    return _trace(moves, first, offsets, len(columns.codes))


@kernel
def _fill(
    rows: Ints,
    columns: Ints,
    first: Ints,
    stop: Ints,
    offsets: Ints,
    distance: Floats,
    deletion: Floats,
    inside: Floats,
    outside: Floats,
    edge: Floats,
    joint: Floats,
) -> Ints:
    """The best move into each cell of the band. Cell (i, j) has taken in row i and j columns."""
    moves = np.empty(offsets[-1], np.uint8)
    above, costs = np.full(len(columns) + 1, np.inf), np.full(len(columns) + 1, np.inf)
    above[0] = 0
    for i in range(len(rows)):
        is_between = rows[i] == BETWEEN
        insertion = outside if is_between else inside
        left = np.inf
        for j in range(first[i], stop[i]):
            best, move = above[j] + (edge[j] if is_between else deletion[i]), _DELETE
            if j > 0:
                if left + insertion[j - 1] < best:
                    best, move = left + insertion[j - 1], _INSERT
                if not is_between and columns[j - 1] != PAUSE:
                    matched = above[j - 1] + distance[rows[i], columns[j - 1]]
                    if matched <= best:
                        best, move = matched, _MATCH
            left = costs[j] = best
            if is_between:  # what it costs for the next caption to begin here
                costs[j] = min(best + edge[j], above[j] + joint[j])
                move += _JOINED if above[j] + joint[j] < best + edge[j] else 0
            moves[offsets[i] + j - first[i]] = move
        above[first[max(i - 1, 0)] : stop[max(i - 1, 0)]] = np.inf
        above, costs = costs, above
    return moves


@kernel
def _trace(moves: Ints, first: Ints, offsets: Ints, column_count: int) -> Ints:
    partners = np.full(len(first), -1, np.int64)
    i, j = len(first) - 1, column_count
    is_new_row = True
    while i > 0:
        move = moves[offsets[i] + j - first[i]]
        move = _DELETE if is_new_row and move >= _JOINED else move % _JOINED
        is_new_row = move != _INSERT
        if move != _DELETE:
            j -= 1
        if move == _MATCH:
            partners[i] = j
        if is_new_row:
            i -= 1
    return partners
