"""The part of the lattice that is searched. Node (i, j) lies after i source and j target sentences."""

from typing import NamedTuple

import numpy as np

from ...arrays import Ints, running_total


class Band(NamedTuple):
    """Row i runs from `low[i]` to `high[i]`; both rise. Node (i, j) has the number `base[i] + j`."""

    low: Ints
    high: Ints
    base: Ints
    size: int

    def transposed(self) -> "Band":
        columns = np.arange(self.high[-1] + 1)
        return _band(
            np.searchsorted(self.high, columns), np.searchsorted(self.low, columns, side="right") - 1
        )

    def is_grazed(self, rows: Ints, columns: Ints, margin: int) -> bool:
        """Whether one of these nodes is so near the edge that a better path may lie outside."""
        last_row, last_column = len(self.low) - 1, self.high[-1]
        below = np.maximum(columns - margin, 0) < self.low[np.minimum(rows + margin, last_row)]
        above = np.minimum(columns + margin, last_column) > self.high[np.maximum(rows - margin, 0)]
        return bool((below | above).any())


def band_through(rows: Ints, columns: Ints, margin: int | Ints, reach: int | None = None) -> Band:
    """The rectangles between rising points, from (0, 0) to the last node, and a margin around them.

    With `reach`, a large rectangle is searched only that far from its diagonal.
    """
    every_row = np.arange(rows[-1] + 1)
    before = np.maximum(np.searchsorted(rows, every_row) - 1, 0)
    after = np.minimum(np.searchsorted(rows, every_row, side="right"), len(rows) - 1)
    low, high = columns[before], columns[after]
    if reach is not None:
        slope = (high - low) / np.maximum(rows[after] - rows[before], 1)
        middle = low + slope * (every_row - rows[before])
        inside = (after - before == 1) & (every_row > 0) & (every_row < rows[-1])
        width = reach + slope
        low = np.where(inside, np.maximum(low, middle - width), low).astype(np.int64)
        high = np.where(inside, np.minimum(high, middle + width), high).astype(np.int64)
    low = low[np.maximum(every_row - margin, 0)] - margin
    high = high[np.minimum(every_row + margin, rows[-1])] + margin
    low, high = np.minimum.accumulate(low[::-1])[::-1], np.maximum.accumulate(high)
    return _band(np.maximum(low, 0), np.minimum(high, columns[-1]))


def _band(low: Ints, high: Ints) -> Band:
    starts = running_total(high - low + 1)
    return Band(low, high, starts[:-1] - low, int(starts[-1]))
