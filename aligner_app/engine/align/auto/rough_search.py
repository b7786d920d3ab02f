"""The inner loops of the rough alignment."""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...kernels import kernel
from .band import Band
from .keys import Matches

NEVER = -1e30
SOURCE_ONLY, TARGET_ONLY = 0, 1  # the first two steps
_FROM_GAP, _GAP_OPENS, _GAP_IN_TARGET = 32, 64, 128  # bits beside the step's number
_GAP_OPENING = -9.0


class Steps(NamedTuple):
    """The shapes that the search may take, at most 32, and their prices."""

    shapes: Ints
    scores: Floats
    gap: float  # for each further sentence of a gap
    spread: float  # of the difference in length, in square roots of the length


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
def search_steps(
    band: Band, source: RoughSide, target: RoughSide, matches: Matches, allowed: Steps
) -> tuple[Ints, float]:
    """Viterbi with a second state for gaps, which cost much to open and little to prolong."""
    last_row, width = len(band.low) - 1, band.high[-1] + 1
    shapes, step_scores = allowed.shapes, allowed.scores
    deepest, widest = len(source.own) - 1, len(target.own) - 1
    kept = 8 if deepest < 8 else 32  # only the last rows are kept
    ring = kept - 1
    best, in_gap = np.full((kept, width), NEVER), np.full((kept, width), NEVER)
    shared = np.zeros((kept, width))
    words = np.zeros((deepest + 1, width + 1))  # running totals of `shared` over the last source sentences
    paired, paired_step = np.empty(width), np.zeros(width, np.int64)
    choices = np.zeros(band.size, np.uint8)
    for i in range(last_row + 1):
        row, above, low, high = i & ring, (i - 1) & ring, band.low[i], band.high[i]
        for j in range(band.low[max(i - kept, 0)], high + 1):
            best[row, j], in_gap[row, j], shared[above, j], paired[j] = NEVER, NEVER, 0.0, NEVER
        if i:
            _add_shared(matches, i - 1, band.low[i - 1], high, shared[above])
        for down in range(1, deepest + 1):
            total = words[down, max(low - widest, 0)] = 0.0
            for j in range(max(low - widest, 0), high):
                total += shared[(i - down) & ring, j]
                words[down, j + 1] = words[down - 1, j + 1] + total

        for step in range(TARGET_ONLY + 1, len(shapes)):
            down, across = shapes[step, 0], shapes[step, 1]
            x, first = i - down, max(low, across)
            if x < 0 or first > high:
                continue
            # Views that all count from 0 let the compiler use vector instructions.
            starts, stops = slice(first - across, high + 1 - across), slice(first, high + 1)
            before, other_own, times = (
                best[x & ring, starts],
                target.own[across, starts],
                target.times[starts],
            )
            words_before, words_after = words[down, starts], words[down, stops]
            length_before, length_after = target.lengths[starts], target.lengths[stops]
            scores, steps = paired[stops], paired_step[stops]
            fixed, length = step_scores[step] + source.own[down, x], source.lengths[i] - source.lengths[x]
            moment, time_weight, spread = source.times[x], source.time_weight, allowed.spread
            dilution = (down * across) ** -0.25  # larger links share more words by chance
            for at in range(len(scores)):
                other_length = length_after[at] - length_before[at]
                score = before[at] + fixed + other_own[at] + dilution * (words_after[at] - words_before[at])
                score -= abs(length - other_length) / (spread * np.sqrt(length + other_length))
                score += time_weight * (6 / (1 + abs(moment - times[at])) - 2.5)
                steps[at] = step if score > scores[at] else steps[at]
                scores[at] = score if score > scores[at] else scores[at]

        for j in range(low, high + 1):
            top, choice = (NEVER if i or j else 0.0), 0
            if i and j and source.stretch[i - 1] == target.stretch[j - 1]:
                top, choice = paired[j], paired_step[j]
            gap, gap_choice = NEVER, 0
            for step, x, y in ((SOURCE_ONLY, i - 1, j), (TARGET_ONLY, i, j - 1)):
                if x < 0 or y < 0 or (source.anchored[x] if step == SOURCE_ONLY else target.anchored[y]):
                    continue
                last, direction = best[x & ring, y], (0 if step == SOURCE_ONLY else _GAP_IN_TARGET)
                if last + step_scores[step] > top:
                    top, choice = last + step_scores[step], step
                if last + _GAP_OPENING > gap:
                    gap, gap_choice = last + _GAP_OPENING, direction | _GAP_OPENS
                if in_gap[x & ring, y] + allowed.gap > gap:
                    gap, gap_choice = in_gap[x & ring, y] + allowed.gap, direction
            best[row, j], in_gap[row, j] = max(top, gap), gap
            choices[band.base[i] + j] = (_FROM_GAP if gap > top else choice) | gap_choice
    return _traced(band, shapes, choices), best[last_row & ring, width - 1]


@kernel
def _traced(band: Band, shapes: Ints, choices: Ints) -> Ints:
    i, j = len(band.low) - 1, band.high[-1]
    steps = np.empty(i + j, np.int64)
    at, inside_gap = len(steps), False
    while i or j:
        choice = choices[band.base[i] + j]
        step = choice & 31
        if inside_gap or choice & _FROM_GAP:
            step = TARGET_ONLY if choice & _GAP_IN_TARGET else SOURCE_ONLY
            inside_gap = not choice & _GAP_OPENS
        at -= 1
        steps[at] = step
        i, j = i - shapes[step, 0], j - shapes[step, 1]
    return steps[at:]
