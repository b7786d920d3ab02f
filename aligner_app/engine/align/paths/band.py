"""A corridor through the grid of sentence boundaries, which follows the path and widens on need."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Path = NDArray[np.int64]  # rows of (source, target) that never fall, from (0, 0) to the far corner

_FIRST_CELLS = 3_000_000  # smaller grids are searched whole
_MOST_CELLS = 120_000_000  # a byte each


class Band(NamedTuple):
    """Row `i` holds the columns `low[i]` to `high[i]`; cell (i, j) is stored at `base[i] + j`."""

    low: NDArray[np.int64]
    high: NDArray[np.int64]
    base: NDArray[np.int64]
    cells: int


def band_around(path: Path, reach: int) -> Band:
    """The cells within `reach` rows and columns of the straight steps between the path's points."""
    last_row, last_column = path[-1]
    rows = np.arange(last_row + 1)
    before = np.maximum(np.searchsorted(path[:, 0], rows - reach, side="left") - 1, 0)
    after = np.minimum(np.searchsorted(path[:, 0], rows + reach, side="right"), len(path) - 1)
    low = np.maximum(path[before, 1] - reach, 0)
    high = np.minimum(path[after, 1] + reach, last_column)
    ends = np.cumsum(high - low + 1)
    return Band(low, high, ends - high - 1, int(ends[-1]))


def path_through(points: NDArray[np.floating] | Path, rows: int, columns: int) -> Path:
    """A path with a point in each row that follows these points as far as it can without falling."""
    inside = np.clip(np.reshape(points, (-1, 2)), 0, (rows, columns))
    known = np.maximum.accumulate(np.vstack([(0, 0), inside, (rows, columns)]), axis=0)
    every_row = np.arange(rows + 1)
    between = np.column_stack([every_row, np.interp(every_row, known[:, 0], known[:, 1])])
    return np.vstack([(0, 0), between, (rows, columns)]).astype(np.int64)


def search_widening(search: Callable[[Band], Path], guide: Path, reach: int | None = None) -> Path:
    """Search around the guide, and again more widely around each path that came near the edge."""
    reach = reach or max(12, _FIRST_CELLS // (2 * int(guide[-1].sum()) + 1))
    band = band_around(guide, reach)
    while True:
        path = search(band)
        margin = band_around(path, reach // 3)
        if (margin.low >= band.low).all() and (margin.high <= band.high).all():
            return path
        reach *= 2
        band = band_around(path, reach)
        if band.cells > _MOST_CELLS:
            return path
