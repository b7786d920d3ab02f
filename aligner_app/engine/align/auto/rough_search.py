"""The inner loops of the rough alignment."""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...kernels import kernel
from .band import Band
from .keys import Matches

STEPS = np.array([(1, 1), (1, 2), (2, 1), (1, 3), (3, 1), (2, 2), (1, 4), (4, 1), (1, 0), (0, 1)])
NEVER = -1e30
_SOURCE_ONLY, _TARGET_ONLY = 8, 9
_FROM_GAP, _GAP_OPENS, _GAP_IN_TARGET = 16, 32, 64  # bits beside the step's number
_GAP_OPENING = -9.0
_GAP_SENTENCE = -0.35
_LENGTH_SPREAD = 1.5
_DILUTION = STEPS.prod(axis=1).clip(1) ** -0.25  # larger links share more words by chance


class RoughSide(NamedTuple):
    lengths: Floats  # running total
    own: Floats  # at [n, i]: what the n sentences from i on add to a two-sided link
    stretch: Ints
    anchored: Flags
    times: Floats
    time_weight: float  # 0 if the clocks are unknown


@kernel
def _first_at_least(values: Ints, low: int, high: int, wanted: int) -> int:
    while low < high:
        middle = (low + high) // 2
        if values[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    return low


@kernel
def rising_chain(values: Ints) -> Ints:
    tails, depths = np.empty(len(values), np.int64), np.empty(len(values), np.int64)
    length = 0
    for at, value in enumerate(values):
        depths[at] = _first_at_least(tails, 0, length, value)
        tails[depths[at]] = value
        length = max(length, depths[at] + 1)
    chain = np.empty(length, np.int64)
    for at in range(len(values) - 1, -1, -1):
        if depths[at] == length - 1:
            length -= 1
            chain[length] = at
    return chain


@kernel
def _add_shared(matches: Matches, sentence: int, low: int, high: int, shared: Floats) -> None:
    """Add the weight of the keys that this source sentence shares with each target sentence."""
    for at in range(matches.starts[sentence], matches.starts[sentence + 1]):
        key = matches.keys[at]
        stop = matches.target_starts[key + 1]
        place = _first_at_least(matches.targets, matches.target_starts[key], stop, low)
        while place < stop and matches.targets[place] <= high:
            shared[matches.targets[place]] += matches.weights[key]
            place += 1


@kernel
def best_steps(
    band: Band, source: RoughSide, target: RoughSide, matches: Matches, step_scores: Floats
) -> tuple[Ints, float]:
    """Viterbi with a second state for gaps, which cost much to open and little to prolong."""
    last_row, width = len(band.low) - 1, band.high[-1] + 1
    # Only the last eight rows are kept.
    best, in_gap, shared = np.full((8, width), NEVER), np.full((8, width), NEVER), np.zeros((8, width))
    words = np.zeros((5, width + 1))  # running totals of `shared` over the last 0 to 4 source sentences
    paired, paired_step = np.empty(width), np.zeros(width, np.int64)
    choices = np.zeros(band.size, np.uint8)
    for i in range(last_row + 1):
        row, above, low, high = i & 7, (i - 1) & 7, band.low[i], band.high[i]
        for j in range(band.low[max(i - 8, 0)], high + 1):
            best[row, j], in_gap[row, j], shared[above, j], paired[j] = NEVER, NEVER, 0.0, NEVER
        if i:
            _add_shared(matches, i - 1, band.low[i - 1], high, shared[above])
        for down in range(1, 5):
            total = words[down, max(low - 4, 0)] = 0.0
            for j in range(max(low - 4, 0), high):
                total += shared[(i - down) & 7, j]
                words[down, j + 1] = words[down - 1, j + 1] + total

        for step in range(_SOURCE_ONLY):
            down, across = STEPS[step, 0], STEPS[step, 1]
            x, first = i - down, max(low, across)
            if x < 0 or first > high:
                continue
            # Views that all count from 0 let the compiler use vector instructions.
            starts, stops = slice(first - across, high + 1 - across), slice(first, high + 1)
            before, other_own, times = best[x & 7, starts], target.own[across, starts], target.times[starts]
            words_before, words_after = words[down, starts], words[down, stops]
            length_before, length_after = target.lengths[starts], target.lengths[stops]
            scores, steps = paired[stops], paired_step[stops]
            fixed, length = step_scores[step] + source.own[down, x], source.lengths[i] - source.lengths[x]
            dilution, moment, time_weight = _DILUTION[step], source.times[x], source.time_weight
            for at in range(len(scores)):
                other_length = length_after[at] - length_before[at]
                score = before[at] + fixed + other_own[at] + dilution * (words_after[at] - words_before[at])
                score -= abs(length - other_length) / (_LENGTH_SPREAD * np.sqrt(length + other_length))
                score += time_weight * (6 / (1 + abs(moment - times[at])) - 2.5)
                steps[at] = step if score > scores[at] else steps[at]
                scores[at] = score if score > scores[at] else scores[at]

        for j in range(low, high + 1):
            top, choice = (NEVER if i or j else 0.0), 0
            if i and j and source.stretch[i - 1] == target.stretch[j - 1]:
                top, choice = paired[j], paired_step[j]
            gap, gap_choice = NEVER, 0
            for step, x, y in ((_SOURCE_ONLY, i - 1, j), (_TARGET_ONLY, i, j - 1)):
                if x < 0 or y < 0 or (source.anchored[x] if step == _SOURCE_ONLY else target.anchored[y]):
                    continue
                last, direction = best[x & 7, y], (0 if step == _SOURCE_ONLY else _GAP_IN_TARGET)
                if last + step_scores[step] > top:
                    top, choice = last + step_scores[step], step
                if last + _GAP_OPENING > gap:
                    gap, gap_choice = last + _GAP_OPENING, direction | _GAP_OPENS
                if in_gap[x & 7, y] + _GAP_SENTENCE > gap:
                    gap, gap_choice = in_gap[x & 7, y] + _GAP_SENTENCE, direction
            best[row, j], in_gap[row, j] = max(top, gap), gap
            choices[band.base[i] + j] = (_FROM_GAP if gap > top else choice) | gap_choice
    return _traced(band, choices), best[last_row & 7, width - 1]


@kernel
def _traced(band: Band, choices: Ints) -> Ints:
    i, j = len(band.low) - 1, band.high[-1]
    steps = np.empty(i + j, np.int64)
    at, inside_gap = len(steps), False
    while i or j:
        choice = choices[band.base[i] + j]
        step = choice & 15
        if inside_gap or choice & _FROM_GAP:
            step = _TARGET_ONLY if choice & _GAP_IN_TARGET else _SOURCE_ONLY
            inside_gap = not choice & _GAP_OPENS
        at -= 1
        steps[at] = step
        i, j = i - STEPS[step, 0], j - STEPS[step, 1]
    return steps[at:]
