"""A quick, rough alignment over a wide band. It places the narrow band of the careful passes."""

import numpy as np

from ...arrays import Floats, Ints, running_total, spread_ranges
from ...progress import Progress
from .band import band_through
from .clocks import Clocks
from .frame import Frame, Free
from .keys import Matches
from .lengths import length_surprise
from .rough_search import NEVER, STEPS, RoughSide, best_steps, rising_chain
from .sides import Side
from .spans import Spans
from .statistics import in_gaps, scales_for

_STEP_ODDS = np.array([1, 0.13, 0.13, 0.02, 0.02, 0.03, 0.004, 0.004, 0.02, 0.02])
_WHOLE_LATTICE = 250_000  # nodes; a smaller lattice needs no band
_MARGIN = 16
_MOST_NODES = 8_000_000
_MOST_NODES_A_SENTENCE = 400
_CONVINCING = 0.15  # score a sentence


def first_rough_path(
    frame: Frame, sides: tuple[Side, Side], matches: Matches, progress: Progress
) -> tuple[Spans, bool]:
    """A rough path for which the length ratio is yet unknown, and whether it is convincing and free of gaps.

    Missing text misleads the ratio of the totals, and unlike sentence splitting that of the means.
    """
    source, target = sides
    by_totals = float(target.length.sum() + len(target) + 30) / float(source.length.sum() + len(source) + 30)
    path, score = find_rough_path(frame, sides, matches, by_totals, None)
    gaps = np.count_nonzero(in_gaps(path))
    if score >= _CONVINCING * sum(frame.size) and gaps <= 0.05 * sum(frame.size):
        return path, not gaps
    by_means = by_totals * (len(source) + 1) / (len(target) + 1)
    lowest, highest = sorted(np.log([by_totals, by_means]))
    tries = min(8, int((highest - lowest) / 0.13) + 4)
    for done, ratio in enumerate(np.exp(np.linspace(lowest - 0.2, highest + 0.2, tries))):
        progress(done / tries, "Finding the rough path")
        other, other_score = find_rough_path(frame, sides, matches, ratio, None)
        if other_score > score:
            path, score = other, other_score
    return path, False


def find_rough_path(
    frame: Frame, sides: tuple[Side, Side], matches: Matches, ratio: float, clocks: Clocks | None
) -> tuple[Spans, float]:
    """The best rough path and its score. `ratio` is target characters to a source character."""
    lengths = [(side.length + 1) * scale for side, scale in zip(sides, scales_for(ratio), strict=True)]
    source = _rough_side(
        frame.source, lengths[0], matches.source_misses, clocks.source.start if clocks else None
    )
    target = _rough_side(
        frame.target, lengths[1], matches.target_misses, clocks.target.start if clocks else None
    )
    means = [(side.sum() + 100) / (len(side) + 2) for side in lengths]
    step_scores = _step_scores(means[0] / means[1])
    rows, columns = frame.cuts()
    if np.sum(np.diff(rows) * np.diff(columns)) > _WHOLE_LATTICE:
        rows, columns = _landmarks(frame, matches, rows, columns)
    most_nodes = max(_MOST_NODES, _MOST_NODES_A_SENTENCE * max(frame.size))
    margin = _MARGIN
    while True:
        band = band_through(rows, columns, margin, reach=most_nodes // (2 * frame.size[0] + 2))
        steps, score = best_steps(band, source, target, matches, step_scores)
        counts = STEPS[steps].T.copy()
        rows, columns = running_total(counts[0]), running_total(counts[1])
        margin *= 3
        if 4 * margin * min(frame.size) > most_nodes or not band.is_grazed(rows, columns, 4):
            return Spans(rows[:-1], columns[:-1], counts[0], counts[1]), score


def _step_scores(sentence_ratio: float) -> Floats:
    """Tilted, so that the steps take this many target sentences for a source sentence."""
    tilts = np.linspace(-2.5, 2.5, 51)[:, None]
    odds = _STEP_ODDS * np.exp(tilts * (STEPS[:, 1] - STEPS[:, 0]) * STEPS.all(axis=1))
    sources, targets = (odds @ STEPS).T
    chosen = odds[np.argmin(np.abs(np.log(targets / sources / sentence_ratio)))]
    return np.log(chosen / chosen.sum())


def _rough_side(free: Free, lengths: Floats, misses: Floats, times: Floats | None) -> RoughSide:
    total, missed = running_total(lengths[free.positions]), running_total(misses)
    own = length_surprise(total, 4)
    for taken in range(1, 5):
        own[:-taken, taken] += missed[taken:] - missed[:-taken]
        own[free.room() < taken, taken] = NEVER
    moments = np.zeros(len(total)) if times is None else np.append(times[free.positions], 0.0)
    return RoughSide(total, own.T.copy(), free.stretch, free.anchored, moments, float(times is not None))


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
    chain = rising_chain(columns)
    rows, columns = rows[chain], columns[chain]
    # Chance matches fill the gaps of a chain. True ones come in close, straight runs.
    down, across = np.diff(rows), np.diff(columns)
    straight = running_total((np.abs(down - across) <= 2 + np.minimum(down, across) // 2) & (down < 20))
    trusted = 3 + np.flatnonzero(straight[6:] - straight[:-6] == 6)
    return np.sort(np.append(rows[trusted], cut_rows)), np.sort(np.append(columns[trusted], cut_columns))
