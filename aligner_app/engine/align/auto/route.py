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

_STEPS = np.array([(1, 1), (1, 2), (2, 1), (1, 3), (3, 1), (2, 2), (1, 4), (4, 1), (1, 0), (0, 1)])
_SOURCE_ONLY, _TARGET_ONLY = 8, 9
_STEP_ODDS = np.array([1, 0.13, 0.13, 0.02, 0.02, 0.03, 0.004, 0.004, 0.02, 0.02])
_GAP_OPENING = -9.0
_GAP_SENTENCE = -0.35
_LENGTH_SPREAD = 1.5
_KEY_WEIGHT = 1.15
_KEYS_KEPT = 0.6  # how often a translation has the partner of a key
_DILUTION = _STEPS.prod(axis=1).clip(1) ** -0.25  # larger links share more words by chance
_NEVER = -1e30
_FROM_GAP, _GAP_OPENS, _GAP_IN_TARGET = 16, 32, 64  # bits beside the step's number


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
    source_misses: Floats  # what each sentence loses if none of its keys is matched
    target_misses: Floats


class RouteSide(NamedTuple):
    lengths: Floats  # running total
    own: Floats  # at [n, i]: what the n sentences from i on add to a two-sided link
    stretch: Ints
    anchored: Flags
    times: Floats
    time_weight: float  # 0 if the clocks are unknown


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
        _route_side(frame.source, source.length * scales[0], matches.source_misses, source_times),
        _route_side(frame.target, target.length * scales[1], matches.target_misses, target_times),
    )
    step_scores = _step_scores(
        (source.length.mean() + 1) * scales[0] / ((target.length.mean() + 1) * scales[1])
    )
    rows, columns = frame.cuts()
    if np.sum(np.diff(rows) * np.diff(columns)) > _WHOLE_LATTICE:
        rows, columns = _landmarks(frame, matches, rows, columns)
    most_nodes = max(_MOST_NODES, _MOST_NODES_A_SENTENCE * max(frame.size))
    margin = _MARGIN
    while True:
        band = band_through(rows, columns, margin, reach=most_nodes // (2 * frame.size[0] + 2))
        steps, score = _best_steps(band, *sides, matches, step_scores)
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
    target_counts = target.vocabulary.counts
    kept = _KEYS_KEPT * np.minimum(source_counts, target_counts) / np.maximum(source_counts, target_counts)
    chance = np.maximum(source_counts, target_counts) / max(min(len(source), len(target)), 30)
    is_telling = np.append(kept > 1.5 * chance, False)
    misses = _KEY_WEIGHT * np.log(1 - kept) / 2
    weights = _KEY_WEIGHT * np.log(1 + kept / chance) - 2 * misses

    sentences, stems = _stems_by_sentence(frame.source, source)
    held = key_of[stems]
    sources, source_keys = _distinct_pairs(sentences, held, is_telling[held])
    sentences, stems = _stems_by_sentence(frame.target, target)
    target_keys, targets = _distinct_pairs(stems, sentences, is_telling[stems])
    return Matches(
        running_total(np.bincount(sources, minlength=frame.size[0])),
        source_keys,
        running_total(np.bincount(target_keys, minlength=key_count)),
        targets,
        weights,
        np.bincount(sources, misses[source_keys], frame.size[0]),
        np.bincount(targets, misses[target_keys], frame.size[1]),
    )


def _step_scores(sentence_ratio: float) -> Floats:
    """Tilted, so that the steps take this many target sentences for a source sentence."""
    tilts = np.linspace(-2.5, 2.5, 51)[:, None]
    odds = _STEP_ODDS * np.exp(tilts * (_STEPS[:, 1] - _STEPS[:, 0]) * _STEPS.all(axis=1))
    sources, targets = (odds @ _STEPS).T
    chosen = odds[np.argmin(np.abs(np.log(targets / sources / sentence_ratio)))]
    return np.log(chosen / chosen.sum())


def _stems_by_sentence(free: Free, side: Side) -> tuple[Ints, Ints]:
    stems, starts = side.vocabulary.tokens
    counts = starts[free.positions + 1] - starts[free.positions]
    return np.repeat(np.arange(len(counts)), counts), stems[spread_ranges(starts[free.positions], counts)]


def _distinct_pairs(first: Ints, second: Ints, chosen: Flags) -> tuple[Ints, Ints]:
    pairs = np.sort(first[chosen].astype(np.int64) << 32 | second[chosen])
    pairs = pairs[np.diff(pairs, prepend=-1) > 0]
    return pairs >> 32, pairs & 0xFFFFFFFF


def _route_side(free: Free, lengths: Floats, misses: Floats, times: Floats | None) -> RouteSide:
    total, missed = running_total(lengths[free.positions] + 1), running_total(misses)
    own = length_surprise(total, 4)
    for taken in range(1, 5):
        own[:-taken, taken] += missed[taken:] - missed[:-taken]
        own[free.room() < taken, taken] = _NEVER
    moments = np.zeros(len(total)) if times is None else np.append(times[free.positions], 0.0)
    return RouteSide(total, own.T.copy(), free.stretch, free.anchored, moments, float(times is not None))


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
def _best_steps(
    band: Band, source: RouteSide, target: RouteSide, matches: Matches, step_scores: Floats
) -> tuple[Ints, float]:
    """Viterbi with a second state for gaps, which cost much to open and little to prolong."""
    last_row, width = len(band.low) - 1, band.high[-1] + 1
    # Only the last eight rows are kept.
    best, in_gap, shared = np.full((8, width), _NEVER), np.full((8, width), _NEVER), np.zeros((8, width))
    words = np.zeros((5, width + 1))  # running totals of `shared` over the last 0 to 4 source sentences
    paired, paired_step = np.empty(width), np.zeros(width, np.int64)
    choices = np.zeros(band.size, np.uint8)
    for i in range(last_row + 1):
        row, above, low, high = i & 7, (i - 1) & 7, band.low[i], band.high[i]
        for j in range(band.low[max(i - 8, 0)], high + 1):
            best[row, j], in_gap[row, j], shared[above, j], paired[j] = _NEVER, _NEVER, 0.0, _NEVER
        if i:
            _add_shared(matches, i - 1, band.low[i - 1], high, shared[above])
        for down in range(1, 5):
            total = words[down, max(low - 4, 0)] = 0.0
            for j in range(max(low - 4, 0), high):
                total += shared[(i - down) & 7, j]
                words[down, j + 1] = words[down - 1, j + 1] + total

        for step in range(_SOURCE_ONLY):
            down, across = _STEPS[step, 0], _STEPS[step, 1]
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
            top, choice = (_NEVER if i or j else 0.0), 0
            if i and j and source.stretch[i - 1] == target.stretch[j - 1]:
                top, choice = paired[j], paired_step[j]
            gap, gap_choice = _NEVER, 0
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
        i, j = i - _STEPS[step, 0], j - _STEPS[step, 1]
    return steps[at:]
