"""The inner loops of synchronization: votes for offsets, and the best path through them."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..kernels import kernel
from .beats import Beats

WINDOW = 24  # cues that vote together
JUMP_COST = 15.0
_BIN = 0.25  # seconds
_BINS = 1 << 16
_REACH = 600  # source cues searched on each side of the expected one
_ANCHOR_SLACK = 2.0  # seconds
_FORBIDDEN = -1000.0


class TargetCues(NamedTuple):
    """For each target cue, with its times already multiplied by the ratio. NaN stands for none."""

    start: Floats
    end: Floats
    by_words: Floats  # the offset that its link suggests
    by_anchor: Floats  # the offset that a person gave it
    earliest: Floats  # the source times between which the anchors leave it
    latest: Floats


@kernel
def window_peaks(source: Beats, clues: TargetCues, expected: Ints, stride: int) -> tuple[Floats, Floats]:
    """The offset that most cues of each window agree on, and its votes."""
    firsts = np.arange(0, len(clues.start), stride)
    offsets, peaks = np.zeros(len(firsts)), np.zeros(len(firsts))
    votes = np.zeros(_BINS, np.float32)
    for window in range(len(firsts)):
        first = window * stride
        votes[:] = 0
        for cue in range(first, min(first + WINDOW, len(clues.start))):
            if not np.isnan(clues.by_words[cue]):
                middle = int(np.floor(clues.by_words[cue] / _BIN))
                for near in range(middle - 2, middle + 3):
                    votes[near & (_BINS - 1)] += 0.5
        peak, peak_bin = np.float32(0), 0
        for cue in range(first, min(first + WINDOW, len(clues.start))):
            start, end = clues.start[cue], clues.end[cue]
            reach = slice(max(expected[cue] - _REACH, 0), expected[cue] + _REACH)
            starts, ends = source.start[reach], source.end[reach]
            for other in range(len(starts)):
                offset = starts[other] - start
                vote = np.float32(2 if abs(ends[other] - end - offset) < 0.4 else 1)
                lower = int(np.floor(offset / _BIN - 0.5))
                for near in (lower, lower + 1):
                    total = votes[near & (_BINS - 1)] + vote
                    votes[near & (_BINS - 1)] = total
                    if total > peak:
                        peak, peak_bin = total, near
        if peak:
            peaks[window], offsets[window] = peak, (peak_bin + 0.5) * _BIN
    return offsets, peaks


@kernel
def _closeness(times: Floats, moment: float, near: int) -> tuple[float, int]:
    """Log-odds that `moment` is one of `times`, slightly negative for a chance moment, and where it falls."""
    while near < len(times) and times[near] < moment:
        near += 1
    while near and times[near - 1] >= moment:
        near -= 1
    after = times[near] - moment if near < len(times) else 1e3
    before = moment - times[near - 1] if near else 1e3
    distance = min(before, after)
    return 2.5 / (1 + distance * (1.0 + 4 * distance)) - 3.2 / (before + after + 1.3), near


@kernel
def agreement(source_starts: Floats, source_ends: Floats, clues: TargetCues, offsets: Floats) -> Floats:
    """At [cue, k]: the evidence that the cue has the k-th offset. The source's times are sorted."""
    evidence = np.empty((len(clues.start), len(offsets)), np.float32)
    for state, offset in enumerate(offsets):
        near_start = near_end = 0
        for cue in range(len(clues.start)):
            start = clues.start[cue] + offset
            by_start, near_start = _closeness(source_starts, start, near_start)
            by_end, near_end = _closeness(source_ends, clues.end[cue] + offset, near_end)
            score = 0.8 * by_start + 0.5 * by_end
            if not np.isnan(clues.by_words[cue]):
                score += 3.5 / (1 + ((clues.by_words[cue] - offset) / 1.2) ** 2)
            if not clues.earliest[cue] - _ANCHOR_SLACK <= start <= clues.latest[cue] + _ANCHOR_SLACK:
                score = -2.0
            if abs(clues.by_anchor[cue] - offset) > _ANCHOR_SLACK:
                score = _FORBIDDEN
            evidence[cue, state] = score
    return evidence


@kernel
def best_states(evidence: Floats) -> Ints:
    """Viterbi: an offset for each cue, where each change costs the same."""
    cues, states = evidence.shape
    scores = np.zeros(states)
    jumped = np.zeros((cues, states), np.bool_)
    leader = np.zeros(cues + 1, np.int64)
    for cue in range(cues):
        by_jump = scores[leader[cue]] - JUMP_COST
        for state in range(states):
            jumped[cue, state] = by_jump > scores[state]
            scores[state] = max(scores[state], by_jump) + evidence[cue, state]
        leader[cue + 1] = np.argmax(scores)
    path = np.empty(cues, np.int64)
    state = int(leader[cues])
    for cue in range(cues - 1, -1, -1):
        path[cue] = state
        if jumped[cue, state]:
            state = int(leader[cue])
    return path
