"""Bends a time map, so that it passes exactly through people's anchors."""

from collections.abc import Sequence

import numpy as np

from ..bitext.time_map import Piece, TimeMap

# Two subtitlers seldom start a line at the same moment, so the bend fades within this many seconds.
_FADE = 15.0


def pinned(time_map: TimeMap, points: Sequence[tuple[float, float]]) -> TimeMap:
    """`points` are (source time, target time). Of several at one target time, the first counts."""
    source_at = {target: source for source, target in reversed(points)}
    moments = np.array(sorted(source_at))
    errors = np.array([source_at[moment] for moment in moments]) - time_map.apply(moments)
    if not np.any(np.abs(errors) > 1e-6):
        return time_map
    far = np.diff(moments, prepend=-np.inf, append=np.inf) > 2 * _FADE + 1
    calm = np.concatenate((moments[far[:-1]] - _FADE, moments[far[1:]] + _FADE))
    knots = np.concatenate((moments, calm))
    order = np.argsort(knots)
    knots, bends = knots[order], np.append(errors, np.zeros(len(calm)))[order]

    starts = np.array(sorted({knots[0] - 1, *knots, *(piece.start for piece in time_map.pieces)}))
    stops = np.append(starts[1:], starts[-1] + 1)
    at_start = time_map.apply(starts) + np.interp(starts, knots, bends)
    at_stop = time_map.apply(stops, placed_by=starts) + np.interp(stops, knots, bends)
    ratios = np.maximum((at_stop - at_start) / (stops - starts), 0).round(9)
    offsets = (at_start - ratios * starts).round(9)
    return TimeMap(tuple(map(Piece, starts.tolist(), ratios.tolist(), offsets.tolist())))
