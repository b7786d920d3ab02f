"""The walk through two lists of time slots that links those shown together (Tiedemann 2008, section 3)."""

import numpy as np
from numpy.typing import NDArray

from ...kernels import kernel
from .band_search import Path

Slots = NDArray[np.float64]  # rows of (start, end)

_SHAPES = ((1, 1), (2, 1), (1, 2), (3, 1), (1, 3))


@kernel
def _overlap(source: Slots, target: Slots, i: int, j: int, down: int, across: int) -> float:
    """The share of their joint time in which both runs of sentences are shown."""
    if i + down > len(source) or j + across > len(target):
        return 0.0
    source_end, target_end = source[i + down - 1, 1], target[j + across - 1, 1]
    common = min(source_end, target_end) - max(source[i, 0], target[j, 0])
    return common / (max(source_end, target_end) - min(source[i, 0], target[j, 0])) if common > 0 else 0.0


@kernel
def walk(source: Slots, target: Slots, anchored: bool) -> tuple[Path, NDArray[np.float64]]:
    """The path, and for each of its links the overlap and that of the best link it was preferred to."""
    path = np.zeros((len(source) + len(target) + 1, 2), np.int64)
    overlaps = np.zeros((len(path), 2))
    i = j = count = 0
    while i < len(source) or j < len(target):
        source_first = j == len(target) or (i < len(source) and source[i, 1] <= target[j, 1])
        down, across = (1, 0) if source_first else (0, 1)
        best, rival = _overlap(source, target, i, j, 1, 1), 0.0
        forced = anchored and count == 0
        if best > 0 or forced:
            step = _SHAPES[0]
            for shape in _SHAPES[1:]:
                overlap = _overlap(source, target, i, j, shape[0], shape[1])
                # The last sentence is not taken in if it fits the other side's next one better.
                last_i, last_j = i + max(shape[0] - 1, 1), j + max(shape[1] - 1, 1)
                if overlap > best and overlap - best > _overlap(source, target, last_i, last_j, 1, 1) - 0.25:
                    step, best, rival = shape, overlap, best
                else:
                    rival = max(rival, overlap)
            without = _overlap(source, target, i + down, j + across, 1, 1)
            if forced or best >= without:
                down, across, rival = step[0], step[1], max(rival, without)
            else:
                best, rival = 0.0, best
        overlaps[count, 0], overlaps[count, 1] = best, rival
        i, j, count = i + down, j + across, count + 1
        path[count, 0], path[count, 1] = i, j
    return path[: count + 1], overlaps[:count]
