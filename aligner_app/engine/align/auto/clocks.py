"""Both sides' sentences on one clock."""

from typing import NamedTuple

import numpy as np

from ...arrays import median
from ...bitext.time_map import TimeMap
from .sides import Timing
from .spans import Path

_NEIGHBOURS = 10  # links on each side that correct the clock
_LARGEST_CORRECTION = 2.0  # seconds


class Clocks(NamedTuple):
    source: Timing
    target: Timing
    looseness: float  # seconds by which the starts of a link usually differ


def on_one_clock(source: Timing, target: Timing, time_map: TimeMap, path: Path) -> Clocks:
    """The map is straight between breaks; the links nearby correct what is left."""
    start = time_map.apply(target.start)
    end = np.maximum(start, time_map.apply(target.end, placed_by=target.last_cue_start))
    links = path.spans.take(path.spans.two_sided & (path.confidence > 0.5))
    links = links.take(np.argsort(links.target))
    links = links.take(np.abs(source.start[links.source] - start[links.target]) < 2 * _LARGEST_CORRECTION)
    looseness = 0.3
    if len(links.source) > 2 * _NEIGHBOURS:
        errors = source.start[links.source] - start[links.target]
        windows = np.lib.stride_tricks.sliding_window_view(
            np.pad(errors, _NEIGHBOURS, "reflect"), 2 * _NEIGHBOURS + 1
        )
        local = np.sort(windows, axis=1)[:, _NEIGHBOURS].clip(-_LARGEST_CORRECTION, _LARGEST_CORRECTION)
        correction = np.interp(np.arange(len(start)), links.target, local)
        lingering = median(source.end[links.source_stop - 1] - end[links.target_stop - 1] - local)
        start, end = start + correction, end + correction + np.clip(lingering, -1, 1)
        looseness = float(np.minimum(np.abs(errors - local), 1).mean()) + 0.05
    mapped = Timing(start, np.maximum(start, end), start, target.opens_cue, target.closes_cue)
    return Clocks(source, mapped, looseness)
