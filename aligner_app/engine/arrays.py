"""Names for NumPy arrays, and operations that NumPy lacks."""

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer]
Floats = NDArray[np.floating]
Flags = NDArray[np.bool_]


def running_total(values: NDArray) -> NDArray:
    """With a leading zero, so that `total[stop] - total[start]` sums a span."""
    return np.concatenate(([0], np.cumsum(values)))


def spread_ranges(starts: Ints, counts: Ints) -> Ints:
    """Every number of each range, one range after the other."""
    offsets = running_total(counts)
    return np.repeat(starts - offsets[:-1], counts) + np.arange(offsets[-1])


def local_mean(values: NDArray, reach: int) -> Floats:
    """Of each value and up to `reach` others on each side."""
    total, at = running_total(values), np.arange(len(values))
    first, stop = np.maximum(at - reach, 0), np.minimum(at + reach + 1, len(values))
    return (total[stop] - total[first]) / (stop - first)


def median(values: Floats) -> float:
    """The upper median. `np.median` would import the masked arrays, which takes longer than a small job."""
    middle = len(values) // 2
    return float(np.partition(values, middle)[middle])
