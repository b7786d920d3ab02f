"""Searches a band of the grid of sentence boundaries, which follows the path and widens on need."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..auto.band import Band, band_through

Path = NDArray[np.int64]  # rows of (source, target) that never fall, from (0, 0) to the far corner

_FIRST_CELLS = 3_000_000  # smaller grids are searched whole
_MOST_CELLS = 120_000_000  # a byte each


def band_around(path: Path, reach: int) -> Band:
    return band_through(path[:, 0], path[:, 1], reach)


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
        if not band.is_grazed(path[:, 0], path[:, 1], reach // 3):
            return path
        reach *= 2
        band = band_around(path, reach)
        if band.size > _MOST_CELLS:
            return path
