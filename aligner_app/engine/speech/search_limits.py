"""Which cells of the matching's table are worth filling, so that an hour needs no table of two billion."""

import numpy as np

from ..arrays import Ints
from ..bitext.chains import heaviest_chain

_WHOLE_TABLE = 4_000_000  # cells; a table this small is filled entirely
_MOST_CELLS = 150_000_000  # a byte each
_LEAST_WIDTH = 600
_RUN = 8  # phonemes in a row that make a landmark, if they occur once on each side
_DOUBTED = 3  # the band reaches past this many landmarks, in case they are wrong
_MARGIN = 100  # phonemes


def band_of(rows: Ints, columns: Ints) -> tuple[Ints, Ints]:
    """For each row, its first column and the one past its last. Negative codes stand for no phoneme."""
    height, width = len(rows), len(columns) + 1
    if height * width <= _WHOLE_TABLE:
        return np.zeros(height, np.int64), np.full(height, width, np.int64)
    down, across = np.array([(-1, 0), *_landmarks(rows, columns), (height, width)]).T
    each = np.arange(height)
    before = np.searchsorted(down, each - _MARGIN) - 1 - _DOUBTED
    after = np.searchsorted(down, each + _MARGIN) + _DOUBTED
    first = (across[before.clip(min=0)] - _MARGIN).clip(min=0)
    stop = (across[after.clip(max=len(down) - 1)] + _MARGIN).clip(max=width)

    # Where landmarks are too far apart, keep to the straight line between them.
    reach = width
    middle = np.interp(each, down, across).astype(np.int64)
    while np.minimum(stop - first, 2 * reach).sum() > _MOST_CELLS and 2 * reach > _LEAST_WIDTH:
        reach = reach * 3 // 4
    first, stop = np.maximum(first, middle - reach), np.minimum(stop, middle + reach)
    first[0], stop[-1] = 0, width
    stop[:-1] = np.maximum(stop[:-1], first[1:] + 1)
    return first, stop


def _landmarks(rows: Ints, columns: Ints) -> list[tuple[int, int]]:
    in_rows, in_columns = _unique_runs(rows), _unique_runs(columns)
    shared = [(row, in_columns[run]) for run, row in in_rows.items() if run in in_columns]
    landmarks: list[tuple[int, int]] = []
    for row, column in (shared[at] for at in heaviest_chain(shared, [1.0] * len(shared))):
        if not landmarks or row >= landmarks[-1][0] + 2 * _RUN:  # runs that overlap are one piece of evidence
            landmarks.append((row, column))
    return landmarks


def _unique_runs(codes: Ints) -> dict[int, int]:
    """Where each run that occurs once begins, by a hash of the run."""
    places = np.flatnonzero(codes >= 0)
    if len(places) < _RUN:
        return {}
    factors = np.uint64(1_000_003) ** np.arange(_RUN, dtype=np.uint64)
    hashes = np.lib.stride_tricks.sliding_window_view(codes[places].astype(np.uint64), _RUN) @ factors
    runs, firsts, counts = np.unique(hashes, return_index=True, return_counts=True)
    return dict(zip(runs[counts == 1].tolist(), places[firsts[counts == 1]].tolist(), strict=True))
