"""A quick, rough alignment over a wide band. It places the narrow band of the careful passes."""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints, running_total, spread_ranges
from ...kernels import kernel
from .band import Band, band_through
from .frame import Frame, Free
from .lengths import length_surprise
from .sides import Side
from .spans import Spans

_WHOLE_LATTICE = 250_000  # nodes; a smaller lattice needs no band
_MARGIN = 16
_MOST_NODES = 8_000_000
_MOST_NODES_A_SENTENCE = 400

_STEPS = np.array([(1, 1), (1, 2), (2, 1), (1, 3), (3, 1), (2, 2), (1, 0), (0, 1)])
_STEP_SCORES = np.array([0.0, -1.7, -1.7, -3.0, -3.0, -3.2, -3.5, -3.5])
_GAP_OPENING = -7.0
_GAP_SENTENCE = -0.3
_NEVER = -1e30
_FROM_GAP, _GAP_OPENS, _GAP_IN_TARGET = 8, 16, 32  # bits beside the step's number


class Keys(NamedTuple):
    """Pairs of stems that probably translate each other."""

    source: Ints
    target: Ints


class Matches(NamedTuple):
    """Source sentence i holds the keys `keys[starts[i] : starts[i + 1]]`; each key has its target sentences."""

    starts: Ints
    keys: Ints
    target_starts: Ints
    targets: Ints
    weights: Floats


class RouteSide(NamedTuple):
    lengths: Floats  # running total
    surprise: Floats  # of the length of 0 to 3 sentences from here on: what a good match of it is worth
    room: Ints
    stretch: Ints
    anchored: Flags
    times: Floats  # empty if the clocks are unknown


def find_route(
    frame: Frame,
    source: Side,
    target: Side,
    matches: Matches,
    scales: tuple[float, float],
    times: tuple[Floats, Floats] | None,
) -> tuple[Spans, float]:
    """The best rough path and its score. `scales` make the lengths comparable; `times` are on one clock."""
    source_times, target_times = times or (None, None)
    sides = (
        _route_side(frame.source, source.length * scales[0], source_times),
        _route_side(frame.target, target.length * scales[1], target_times),
    )
    rows, columns = frame.cuts()
    if np.sum(np.diff(rows) * np.diff(columns)) > _WHOLE_LATTICE:
        rows, columns = _landmarks(frame, matches, rows, columns)
    most_nodes = max(_MOST_NODES, _MOST_NODES_A_SENTENCE * max(frame.size))
    margin = _MARGIN
    while True:
        band = band_through(rows, columns, margin, reach=most_nodes // (2 * frame.size[0] + 2))
        steps, score = _best_steps(band, *sides, matches)
        counts = _STEPS[steps].T.copy()
        rows, columns = running_total(counts[0]), running_total(counts[1])
        margin *= 3
        if 4 * margin * min(frame.size) > most_nodes or not band.is_grazed(rows, columns, 4):
            return Spans(rows[:-1], columns[:-1], counts[0], counts[1]), score


def match_keys(frame: Frame, source: Side, target: Side, keys: Keys) -> Matches:
    """A key is named by its target stem."""
    key_of = np.full(len(source.vocabulary.counts), -1)
    key_of[keys.source] = keys.target
    key_count = len(target.vocabulary.counts)
    source_counts = np.bincount(keys.target, source.vocabulary.counts[keys.source], key_count)
    counts = np.maximum(source_counts, target.vocabulary.counts)
    weights = 0.6 * np.log(max(min(len(source), len(target)), 30) / (4 * counts))
    is_telling = np.append((weights > 0) & (source_counts > 0), False)

    sentences, stems = _stems_by_sentence(frame.source, source)
    held = key_of[stems]
    sources, source_keys = _distinct_pairs(sentences, held, is_telling[held])
    sentences, stems = _stems_by_sentence(frame.target, target)
    target_keys, targets = _distinct_pairs(stems, sentences, is_telling[stems])
    source_starts = running_total(np.bincount(sources, minlength=frame.size[0]))
    return Matches(
        source_starts,
        source_keys,
        running_total(np.bincount(target_keys, minlength=key_count)),
        targets,
        weights,
    )


def _stems_by_sentence(free: Free, side: Side) -> tuple[Ints, Ints]:
    stems, starts = side.vocabulary.tokens
    counts = starts[free.positions + 1] - starts[free.positions]
    return np.repeat(np.arange(len(counts)), counts), stems[spread_ranges(starts[free.positions], counts)]


def _distinct_pairs(first: Ints, second: Ints, chosen: Flags) -> tuple[Ints, Ints]:
    pairs = np.sort(first[chosen].astype(np.int64) << 32 | second[chosen])
    pairs = pairs[np.diff(pairs, prepend=-1) > 0]
    return pairs >> 32, pairs & 0xFFFFFFFF


def _route_side(free: Free, lengths: Floats, times: Floats | None) -> RouteSide:
    total = running_total(lengths[free.positions] + 1)
    moments = np.zeros(0) if times is None else np.append(times[free.positions], 0.0)
    return RouteSide(total, length_surprise(total, 3), free.room(), free.stretch, free.anchored, moments)


def _landmarks(frame: Frame, matches: Matches, cut_rows: Ints, cut_columns: Ints) -> tuple[Ints, Ints]:
    """The cuts, and between them the longest rising chain of sentences that share a rare key."""
    target_counts = np.diff(matches.target_starts)
    pairs = np.bincount(matches.keys, minlength=len(target_counts)) * target_counts
    order = np.argsort(pairs, kind="stable")
    rare = np.zeros(len(pairs), bool)
    rare[order[np.cumsum(pairs[order]) <= 8 * sum(frame.size)]] = True
    held = rare[matches.keys]
    keys = matches.keys[held]
    rows = np.repeat(np.repeat(np.arange(frame.size[0]), np.diff(matches.starts))[held], target_counts[keys])
    columns = matches.targets[spread_ranges(matches.target_starts[keys], target_counts[keys])]
    allowed = frame.source.stretch[rows] == frame.target.stretch[columns]
    points = np.sort(rows[allowed] << 32 | (0xFFFFFFFF - columns[allowed]))
    rows, columns = points >> 32, 0xFFFFFFFF - (points & 0xFFFFFFFF)
    chain = _rising_chain(columns)
    rows, columns = rows[chain], columns[chain]
    # Chance matches fill the gaps of a chain. True ones come in close, straight runs.
    down, across = np.diff(rows), np.diff(columns)
    straight = running_total((np.abs(down - across) <= 2 + np.minimum(down, across) // 2) & (down < 20))
    trusted = 3 + np.flatnonzero(straight[6:] - straight[:-6] == 6)
    return np.sort(np.append(rows[trusted], cut_rows)), np.sort(np.append(columns[trusted], cut_columns))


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
def _rising_chain(values: Ints) -> Ints:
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
def _best_steps(band: Band, source: RouteSide, target: RouteSide, matches: Matches) -> tuple[Ints, float]:
    """Viterbi with a second state for gaps, which cost much to open and little to prolong."""
    last_row, last_column = len(band.low) - 1, band.high[-1]
    # Only the last four rows are kept.
    best = np.full((4, last_column + 1), _NEVER)
    in_gap = np.full((4, last_column + 1), _NEVER)
    shared = np.zeros((4, last_column + 1))
    choices = np.zeros(band.size, np.uint8)
    for i in range(last_row + 1):
        row, above = i & 3, (i - 1) & 3
        for j in range(band.low[max(i - 4, 0)], band.high[i] + 1):
            best[row, j], in_gap[row, j], shared[above, j] = _NEVER, _NEVER, 0.0
        if i:
            for at in range(matches.starts[i - 1], matches.starts[i]):
                key = matches.keys[at]
                stop = matches.target_starts[key + 1]
                place = _first_at_least(matches.targets, matches.target_starts[key], stop, band.low[i - 1])
                while place < stop and matches.targets[place] <= band.high[i]:
                    shared[above, matches.targets[place]] += matches.weights[key]
                    place += 1
        for j in range(band.low[i], band.high[i] + 1):
            top, choice = (_NEVER if i or j else 0.0), 0
            for step in range(6):
                down, across = _STEPS[step, 0], _STEPS[step, 1]
                x, y = i - down, j - across
                if x < 0 or y < 0 or source.room[x] < down or target.room[y] < across:
                    continue
                if source.stretch[x] != target.stretch[y]:
                    continue
                score = (
                    best[x & 3, y]
                    + _STEP_SCORES[step]
                    + source.surprise[x, down]
                    + target.surprise[y, across]
                )
                for one in range(x, i):
                    for other in range(y, j):
                        score += shared[one & 3, other]
                if len(source.times):
                    score += 6 / (1 + abs(source.times[x] - target.times[y])) - 2.5
                if score > top:
                    own, other_length = (
                        source.lengths[i] - source.lengths[x],
                        target.lengths[j] - target.lengths[y],
                    )
                    score -= abs(own - other_length) / np.sqrt(1.3 * (own + other_length))
                    if score > top:
                        top, choice = score, step
            gap, gap_choice = _NEVER, 0
            for step in range(6, 8):
                x, y = i - _STEPS[step, 0], j - _STEPS[step, 1]
                if x < 0 or y < 0 or (source.anchored[x] if step == 6 else target.anchored[y]):
                    continue
                before, direction = best[x & 3, y], (0 if step == 6 else _GAP_IN_TARGET)
                if before + _STEP_SCORES[step] > top:
                    top, choice = before + _STEP_SCORES[step], step
                if before + _GAP_OPENING > gap:
                    gap, gap_choice = before + _GAP_OPENING, direction | _GAP_OPENS
                if in_gap[x & 3, y] + _GAP_SENTENCE > gap:
                    gap, gap_choice = in_gap[x & 3, y] + _GAP_SENTENCE, direction
            best[row, j], in_gap[row, j] = max(top, gap), gap
            choices[band.base[i] + j] = (_FROM_GAP if gap > top else choice) | gap_choice

    steps = np.empty(last_row + last_column, np.int64)
    i, j, at, inside_gap = last_row, last_column, len(steps), False
    while i or j:
        choice = choices[band.base[i] + j]
        step = choice & 7
        if inside_gap or choice & _FROM_GAP:
            step = 7 if choice & _GAP_IN_TARGET else 6
            inside_gap = not choice & _GAP_OPENS
        at -= 1
        steps[at] = step
        i, j = i - _STEPS[step, 0], j - _STEPS[step, 1]
    return steps[at:], best[last_row & 3, last_column]
