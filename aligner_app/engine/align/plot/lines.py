"""Joins the Hough transform's short segments into the long lines of the bitext."""

import numpy as np
from numpy.typing import NDArray

from ...bitext.chains import heaviest_chain
from ...kernels import kernel
from .dotplot import Dots

# Costs are in dots, and distances in average sentences.
_JUMP = 7.0  # to go on anywhere else in the target
_BEND = 0.7  # for each sentence by which a step leaves the slope
_TOLL = 0.25  # for each sentence, as a share of the usual gain, so that no line runs on through noise
_WANDER = 0.15  # how much more a line may stray for each sentence without a dot
_BACKWARDS = 1.0  # word order may send a step so far back
_BREAK = 4.0  # a step that leaves the slope by more ends the line
_LOOK_BACK = 80  # dots
_LEAST_DOTS = 6
_TRUST = 20.0  # sentences of line that weigh as much as the assumed slope
_OVERHANG = 20.0  # how far the words beyond a line's last dot are still taken to follow it


def traced_lines(dots: Dots, slope: float, sentence: float) -> list[Dots]:
    """Lines in source order that share no part of either side. `sentence` is in source words."""
    trial = dots.only(_best_trace(dots, slope, sentence, 0.0))
    covered = np.minimum(np.diff(trial.x) / sentence, _BREAK).sum() + 1
    path = _best_trace(dots, slope, sentence, _TOLL * trial.weight.sum() / covered)
    # A moved passage is faint while its words are unlearned. Where both sides are free, it pays no toll.
    free = np.flatnonzero(_uncovered(dots, dots.only(path), slope, sentence))
    faint = free[_best_trace(dots.only(free), slope, sentence, 0.0)]
    runs = [faint[run] for run in _runs(dots.only(faint), slope, sentence) if len(run) >= 2 * _LEAST_DOTS]
    whole = dots.only(np.sort(np.concatenate([path, *runs])))
    lines = []
    taken = np.zeros(whole.y.max(initial=0) + 1, bool)
    for members in sorted(_runs(whole, slope, sentence), key=len, reverse=True):
        line = whole.only(members[~taken[whole.y[members]]])
        if len(line.x) >= max(_LEAST_DOTS, len(members) / 2) and not taken[line.y.min() : line.y.max()].any():
            taken[line.y.min() : line.y.max() + 1] = True
            lines.append(line)
    return sorted(lines, key=lambda line: line.x[0])


def _runs(path: Dots, slope: float, sentence: float) -> list[NDArray[np.int64]]:
    """The path's indices, split where a step leaves the slope."""
    down, across = np.diff(path.x) / sentence, np.diff(path.y) / slope / sentence
    astray = np.abs(across - down) > _BREAK + 2 * _WANDER * np.minimum(down, np.abs(across))
    return np.split(np.arange(len(path.x)), np.flatnonzero(astray | (across < -_BACKWARDS)) + 1)


def _uncovered(dots: Dots, path: Dots, slope: float, sentence: float) -> NDArray[np.bool_]:
    """The dots that are far from the path's on both sides."""
    far = np.ones(len(dots.x), bool)
    for own, taken, reach in (
        (dots.x, path.x, 2 * sentence),
        (dots.y, np.sort(path.y), 2 * sentence * slope),
    ):
        far &= np.searchsorted(taken, own - reach) == np.searchsorted(taken, own + reach)
    return far


def without_strays(lines: list[Dots], sentence_of: NDArray[np.int32], least: int) -> list[Dots]:
    """A line out of the others' order may not be much fainter, and needs dots in `least` source sentences."""
    starts = [(int(line.x[0]), int(line.y[0])) for line in lines]
    in_order = set(heaviest_chain(starts, [len(line.x) for line in lines]))
    densities = [len(line.x) / (np.ptp(line.x) + 1) for line in lines]
    usual = np.average(densities, weights=[len(line.x) for line in lines]) if lines else 0.0
    return [
        line
        for at, line in enumerate(lines)
        if at in in_order or (len(set(sentence_of[line.x])) >= least and densities[at] >= usual / 4)
    ]


def slope_along(lines: list[Dots], assumed: float, sentence: float) -> float:
    """Target words to a source word under the lines; near `assumed` if they are short."""
    down, across = sum(np.ptp(line.x) for line in lines), sum(np.ptp(line.y) for line in lines)
    return float((across + _TRUST * sentence * assumed) / (down + _TRUST * sentence))


def courses(lines: list[Dots], rows: int, slope: float, sentence: float) -> NDArray[np.float64]:
    """Two rows with a y or NaN for each source word: the lines continued forwards, and backwards."""
    heights, overhang = np.full((2, rows), np.nan), int(_OVERHANG * sentence)
    free = 0
    for line in lines:
        xs = np.arange(line.x[0], min(line.x[-1] + overhang + 1, rows))
        heights[0, xs] = np.interp(xs, line.x, line.y) + slope * np.maximum(xs - line.x[-1], 0)
        xs = np.arange(max(line.x[0] - overhang, free), line.x[0])
        heights[1, xs] = line.y[0] - slope * (line.x[0] - xs)
        free = line.x[-1] + 1
    return heights


@kernel
def _best_trace(dots: Dots, slope: float, sentence: float, toll: float) -> NDArray[np.int64]:
    """The dots, one at most for a source word, with the most weight less bends, jumps and toll."""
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
                total -= toll * down
                if total > best:
                    best, before[dot] = total, other
        totals[dot] = best + weights[dot]
    on_path = np.zeros(len(xs), np.bool_)
    at = np.argmax(totals) if len(xs) else -1
    while at >= 0:
        on_path[at] = True
        at = before[at]
    return np.flatnonzero(on_path)
