"""A quick, rough alignment over a wide band. It places the narrow band of the careful passes."""

import numpy as np

from ...arrays import Floats, Ints, running_total, spread_ranges
from ...progress import Progress
from .band import band_through
from .clocks import Clocks
from .frame import Frame, Free
from .keys import Matches
from .lengths import length_surprise
from .rough_search import NEVER, RoughSide, Steps, rising_chain, search_steps
from .sides import Side
from .spans import LONGEST, Spans
from .statistics import in_gaps, same_language, scales_for

CHEAP_GAPS, DEAR_GAPS = -0.35, -1.5  # for each sentence
_SURPLUS_ODDS = np.array([1, 0.13, 0.02, *(0.004 * 0.25 ** np.arange(LONGEST - 3))])
_BOTH_ODDS, _ALONE_ODDS = 0.03, 0.02
_LENGTH_SPREAD = 1.5
_WHOLE_LATTICE = 250_000  # nodes; a smaller lattice needs no band
_MARGIN = 16
_MOST_NODES = 8_000_000
_MOST_NODES_A_SENTENCE = 400
_CONVINCING = 0.15  # score a sentence


def first_rough_paths(
    frame: Frame, sides: tuple[Side, Side], matches: Matches, progress: Progress
) -> tuple[list[tuple[Spans, float]], bool]:
    """Rough paths for which the length ratio is yet unknown, each with its price of a gap.

    Where the texts differ in size, text may be missing or one side may just be split more finely. Unless the
    shared words decide it, there is a path for each. The flag tells that one is convincing and free of gaps.
    """
    source, target = sides
    by_totals = float(target.length.sum() + len(target) + 30) / float(source.length.sum() + len(source) + 30)
    path, score = find_rough_path(frame, sides, matches, by_totals, None)
    gaps = np.count_nonzero(in_gaps(path))
    if score >= _CONVINCING * sum(frame.size) and gaps <= 0.05 * sum(frame.size):
        return [(path, CHEAP_GAPS)], not gaps
    # Missing text misleads the ratio of the totals, and unlike sentence splitting that of the means.
    by_means = by_totals * (len(source) + 1) / (len(target) + 1)
    lowest, highest = sorted(np.log([by_totals, by_means]))
    tries = min(8, int((highest - lowest) / 0.13) + 4)
    tried = [(path, score)]
    for done, ratio in enumerate(np.exp(np.linspace(lowest - 0.2, highest + 0.2, tries))):
        progress(done / tries, "Finding the rough path")
        tried.append(find_rough_path(frame, sides, matches, ratio, None))
    (path, score), *others = sorted(tried, key=lambda one: -one[1])
    paths = [(path, CHEAP_GAPS)]
    if score < _CONVINCING * sum(frame.size):
        if in_gaps(path).any():
            paths.append((find_rough_path(frame, sides, matches, by_totals, None, DEAR_GAPS)[0], DEAR_GAPS))
        if same_language(source, target) < 1:  # the length ratio of a retelling tells little
            paths += [(other, CHEAP_GAPS) for other, _ in others if _differ(path, other)][:1]
    return paths, False


def _differ(path: Spans, other: Spans) -> bool:
    """Whether most of the other path's links start where none of this one's do."""
    return bool(np.isin(other.source << 32 | other.target, path.source << 32 | path.target).mean() < 0.5)


def find_rough_path(
    frame: Frame,
    sides: tuple[Side, Side],
    matches: Matches,
    ratio: float,
    clocks: Clocks | None,
    gap: float = CHEAP_GAPS,
) -> tuple[Spans, float]:
    """The best rough path and its score. `ratio` is target characters to a source character."""
    lengths = [(side.length + 1) * scale for side, scale in zip(sides, scales_for(ratio), strict=True)]
    means = [(side.sum() + 100) / (len(side) + 2) for side in lengths]
    allowed_steps = Steps(*_steps_for(means[0] / means[1]), gap, _LENGTH_SPREAD)
    deepest, widest = allowed_steps.shapes.max(axis=0)
    times = (clocks.source.start, clocks.target.start) if clocks else (None, None)
    source = _rough_side(frame.source, lengths[0], matches.source_misses, times[0], deepest)
    target = _rough_side(frame.target, lengths[1], matches.target_misses, times[1], widest)
    rows, columns = frame.cuts()
    if np.sum(np.diff(rows) * np.diff(columns)) > _WHOLE_LATTICE:
        rows, columns = _landmarks(frame, matches, rows, columns)
    most_nodes = max(_MOST_NODES, _MOST_NODES_A_SENTENCE * max(frame.size))
    margin = _MARGIN
    while True:
        band = band_through(rows, columns, margin, reach=most_nodes // (2 * frame.size[0] + 2))
        steps, score = search_steps(band, source, target, matches, allowed_steps)
        counts = allowed_steps.shapes[steps].T.copy()
        rows, columns = running_total(counts[0]), running_total(counts[1])
        margin *= 3
        if 4 * margin * min(frame.size) > most_nodes or not band.is_grazed(rows, columns, 4):
            return Spans(rows[:-1], columns[:-1], counts[0], counts[1]), score


def _steps_for(sentence_ratio: float) -> tuple[Ints, Floats]:
    """Shapes and their scores, such that a path takes this many target sentences for a source sentence."""
    longest = int(np.clip(8 * max(sentence_ratio, 1 / sentence_ratio) - 6, 4, LONGEST))
    finer = [(1, count) for count in range(5, longest + 1)] + [
        (2, count) for count in range(3, longest // 2 + 1)
    ]
    usual = [(1, 0), (0, 1), (1, 1), (1, 2), (2, 1), (1, 3), (3, 1), (2, 2), (1, 4), (4, 1)]
    shapes = np.array(usual + [shape if sentence_ratio > 1 else shape[::-1] for shape in finer])
    surplus, fewer = shapes[:, 1] - shapes[:, 0], shapes.min(axis=1)
    tilts = np.linspace(-2.5, 2.5, 101)[:, None]
    paired = _SURPLUS_ODDS[np.abs(surplus)] * _BOTH_ODDS ** (fewer - 1.0) * np.exp(tilts * surplus)
    odds = np.where(fewer > 0, paired, _ALONE_ODDS)
    sources, targets = (odds @ shapes).T
    chosen = odds[np.argmin(np.abs(np.log(targets / sources / sentence_ratio)))]
    return shapes, np.log(chosen / chosen.sum())


def _rough_side(free: Free, lengths: Floats, misses: Floats, times: Floats | None, longest: int) -> RoughSide:
    total, missed = running_total(lengths[free.positions]), running_total(misses)
    own = length_surprise(total, longest)
    for taken in range(1, longest + 1):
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
