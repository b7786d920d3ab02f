"""The paper's image filters (sections 2.3 to 2.5), each evaluated at the dots of a sparse plot."""

import math

import numpy as np
from numpy.typing import NDArray

from ...kernels import kernel
from .dotplot import Dots

# In the order of the `filter` setting. Rows are source words and columns target words.
MASKS = (
    np.array(
        [
            [-0.04, -0.11, -0.20, -0.15, -0.11],
            [0.08, -0.01, -0.25, -0.19, -0.15],
            [-0.13, 0.27, 1.00, 0.27, -0.13],
            [-0.13, -0.16, -0.22, 0.02, 0.11],
            [-0.10, -0.14, -0.19, -0.10, -0.02],
        ]
    ),
    np.array([[-1.0, -1, -1], [2, 2, 2], [-1, -1, -1]]),
    np.array([[2.0, -1, -1], [-1, 2, -1], [-1, -1, 2]]),
)

# Flatter and steeper lines, which the paper also counts, come from one repeated word.
# Of equally good angles the first wins.
_ANGLES = np.radians(sorted(range(24, 67, 3), key=lambda degrees: abs(degrees - 45)))
_STRIP = 12  # sentences; a bitext's line wanders, and is straight only for about so long
_LEAST_SHARE_OF_PEAK = 0.6


def normalized(dots: Dots) -> Dots:
    """Each value times its share of its row and its column (their geometric mean)."""
    rows, columns = np.bincount(dots.x, dots.weight), np.bincount(dots.y, dots.weight)
    return dots.weighed(dots.weight**2 / np.sqrt(rows[dots.x] * columns[dots.y]))


@kernel
def _row_starts(dots: Dots, rows: int) -> NDArray[np.int64]:
    return np.searchsorted(dots.x, np.arange(rows + 1))


@kernel
def _first_from(ys: NDArray[np.int64], start: int, stop: int, y: int) -> int:
    while start < stop:
        middle = (start + stop) // 2
        start, stop = (middle + 1, stop) if ys[middle] < y else (start, middle)
    return start


@kernel
def convolved(dots: Dots, mask: NDArray[np.float64], rows: int) -> NDArray[np.float64]:
    xs, ys, weights = dots
    starts, reach = _row_starts(dots, rows), len(mask) // 2
    values = np.zeros(len(xs))
    for dot in range(len(xs)):
        x, y = xs[dot], ys[dot]
        for row in range(max(x - reach, 0), min(x + reach + 1, rows)):
            at = _first_from(ys, starts[row], starts[row + 1], y - reach)
            while at < starts[row + 1] and ys[at] <= y + reach:
                values[dot] += weights[at] * mask[row - x + reach, ys[at] - y + reach]
                at += 1
    return values / mask[reach, reach]


@kernel
def texture(at: Dots, binary: Dots, rows: int, width: int, height: int, resolution: int) -> NDArray:
    """Density plus power density around each dot of `at`, both per word of the window."""
    xs, ys, plotted = at.x, at.y, binary.y
    starts = _row_starts(binary, rows)
    values, projection = np.zeros(len(xs)), np.zeros(2 * width + 1)
    for dot in range(len(xs)):
        projection[:] = 0
        top = xs[dot] - width
        for row in range(max(top, 0), min(xs[dot] + width + 1, rows)):
            first = _first_from(plotted, starts[row], starts[row + 1], ys[dot] - height)
            count = _first_from(plotted, first, starts[row + 1], ys[dot] + height + 1) - first
            if count:
                projection[row - top] = 1 / count
                power = 0.0
                for before in range(max(row - top - resolution, 0), row - top):
                    power += projection[before] / count
                values[dot] += 1 / count + power
    return values / len(projection)


@kernel
def hough(binary: Dots, slope: float, sentence: float, threshold: float) -> tuple[NDArray, NDArray]:
    """For each dot, the incidence and the slope of the best line through it; 0 if none is kept.

    The transform is taken in overlapping strips of the source. `slope` counts as 45 degrees, and a
    line is as wide as a source `sentence` is long.
    """
    incidences, slopes = np.zeros(len(binary.x)), np.zeros(len(binary.x))
    height = max(int(_STRIP * sentence), 2)
    for top in range(-height // 2, binary.x[-1] + 1 if len(binary.x) else 0, height // 2):
        first, stop = np.searchsorted(binary.x, top), np.searchsorted(binary.x, top + height)
        if stop - first <= threshold:
            continue
        best, best_slope = np.zeros(stop - first), np.zeros(stop - first)
        for angle in _ANGLES:
            distances = binary.y[first:stop] / slope * math.cos(angle) - binary.x[first:stop] * math.sin(
                angle
            )
            order, end = np.argsort(distances), 0
            for start in range(len(order)):
                reached = end
                while end < len(order) and distances[order[end]] <= distances[order[start]] + sentence:
                    end += 1
                if end > reached and end - start > threshold:
                    for at in range(start, end):
                        if end - start > best[order[at]]:
                            best[order[at]], best_slope[order[at]] = end - start, slope * math.tan(angle)
        least = _LEAST_SHARE_OF_PEAK * best.max()
        for at in range(len(best)):
            if best[at] >= least and best[at] > incidences[first + at]:
                incidences[first + at], slopes[first + at] = best[at], best_slope[at]
    return incidences, slopes


@kernel
def one_to_one(dots: Dots, rows: int, columns: int) -> NDArray[np.bool_]:
    """Which dots remain when the heaviest come first and each word takes one."""
    kept = np.zeros(len(dots.x), np.bool_)
    row_taken, column_taken = np.zeros(rows, np.bool_), np.zeros(columns, np.bool_)
    for dot in np.argsort(-dots.weight):
        if not (row_taken[dots.x[dot]] or column_taken[dots.y[dot]]):
            kept[dot] = row_taken[dots.x[dot]] = column_taken[dots.y[dot]] = True
    return kept
