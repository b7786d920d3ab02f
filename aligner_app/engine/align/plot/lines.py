"""Joins the Hough transform's short segments into the long lines of the bitext."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from ..chains import heaviest_chain
from .dotplot import Dots

# Costs are in dots, and distances in average sentences.
_JUMP = 7.0  # to go on anywhere else in the target
_BEND = 0.7  # for each sentence by which a step leaves the slope
_WANDER = 0.15  # how much more a line may stray for each sentence without a dot
_BACKWARDS = 1.0  # word order may send a step so far back
_BREAK = 4.0  # a step that leaves the slope by more ends the line
_LOOK_BACK = 80  # dots
_LEAST_DOTS = 6
_OVERHANG = 4.0  # how far the words beyond a line's last dot are still taken to follow it


def traced_lines(dots: Dots, slope: float, sentence: float) -> list[Dots]:
    """Lines in source order that share no part of either side. `sentence` is in source words."""
    path = dots.only(_best_trace(dots, slope, sentence))
    down, across = np.diff(path.x) / sentence, np.diff(path.y) / slope / sentence
    astray = np.abs(across - down) > _BREAK + 2 * _WANDER * np.minimum(down, np.abs(across))
    breaks = np.flatnonzero(astray | (across < -_BACKWARDS)) + 1
    lines = []
    taken = np.zeros(path.y.max(initial=0) + 1, bool)
    for members in sorted(np.split(np.arange(len(path.x)), breaks), key=len, reverse=True):
        line = path.only(members[~taken[path.y[members]]])
        if len(line.x) >= max(_LEAST_DOTS, len(members) / 2) and not taken[line.y.min() : line.y.max()].any():
            taken[line.y.min() : line.y.max() + 1] = True
            lines.append(line)
    return sorted(lines, key=lambda line: line.x[0])


def without_strays(lines: list[Dots], sentence_of: NDArray[np.int32], least: int) -> list[Dots]:
    """A line out of the others' order must have dots in `least` source sentences to be believed."""
    starts = [(int(line.x[0]), int(line.y[0])) for line in lines]
    in_order = set(heaviest_chain(starts, [len(line.x) for line in lines]))
    return [line for at, line in enumerate(lines) if at in in_order or len(set(sentence_of[line.x])) >= least]


def course(lines: list[Dots], rows: int, slope: float, sentence: float) -> NDArray[np.float64]:
    """For each source word, the y of the line that it is on or near, else NaN."""
    heights, nearest = np.full(rows, np.nan), np.full(rows, np.inf)
    overhang = int(_OVERHANG * sentence)
    for line in lines:
        xs = np.arange(max(line.x[0] - overhang, 0), min(line.x[-1] + overhang + 1, rows))
        beyond = xs - np.clip(xs, line.x[0], line.x[-1])
        closer = np.abs(beyond) < nearest[xs]
        heights[xs[closer]] = (np.interp(xs, line.x, line.y) + slope * beyond)[closer]
        nearest[xs[closer]] = np.abs(beyond[closer])
    return heights


@njit(nogil=True, cache=True)
def _best_trace(dots: Dots, slope: float, sentence: float) -> NDArray[np.int64]:
    """The dots, at most one for each source word, with the most weight less bends and jumps."""
    xs, ys, weights = dots
    totals, before = np.zeros(len(xs)), np.full(len(xs), -1)
    leader, settled = -1, 0
    for dot in range(len(xs)):
        while xs[settled] < xs[dot]:
            if leader < 0 or totals[settled] > totals[leader]:
                leader = settled
            settled += 1
        best = 0.0
        if leader >= 0 and totals[leader] > _JUMP:
            best, before[dot] = totals[leader] - _JUMP, leader
        for other in range(max(settled - _LOOK_BACK, 0), settled):
            down, across = (xs[dot] - xs[other]) / sentence, (ys[dot] - ys[other]) / slope / sentence
            if across >= -_BACKWARDS and across != 0:
                total = totals[other] - _BEND * abs(across - down) / (1 + _WANDER * min(down, abs(across)))
                if total > best:
                    best, before[dot] = total, other
        totals[dot] = best + weights[dot]
    on_path = np.zeros(len(xs), np.bool_)
    at = np.argmax(totals) if len(xs) else -1
    while at >= 0:
        on_path[at] = True
        at = before[at]
    return np.flatnonzero(on_path)
