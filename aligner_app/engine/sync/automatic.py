"""Finds the map between two files' clocks: one frame-rate ratio, and an offset between each two breaks."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints, median, running_total
from ..bitext import Document
from ..bitext.time_map import Piece, TimeMap
from .beats import all_beats, spoken_beats
from .offsets import JUMP_COST, WINDOW, TargetCues, agreement, best_states, window_peaks

_FILM, _VIDEO = 24000 / 1001, 30000 / 1001
_SPEEDS = (25 / _FILM, _VIDEO / 25, 1.25, 25 / 24, 1.001)
_COMMON_RATIOS = (1.0, *(ratio for speed in _SPEEDS for ratio in (speed, 1 / speed)))
_DISTINCT_RATIOS = _COMMON_RATIOS[:7]  # a window of cues cannot tell the others from these
_SAME_RATIO = 0.003
_MOST_OFFSETS = 160
_LEAST_AGREEMENT = 1.0  # evidence a cue; versions of one film reach 3 to 5
_UNNOTICED = 0.25  # seconds; files that differ by less agree
_NEAR = 1.3  # seconds within which two cues are taken for the same
_ANCHOR_TOLERANCE = 3.0  # seconds by which an anchor may differ and still only bend the map

Points = Sequence[tuple[float, float]]  # (source time, target time)


class Run(NamedTuple):
    """Target cues that share an offset."""

    first: int
    stop: int
    offset: float


def _to_nearest(times: Floats, moments: Floats) -> Floats:
    after = np.minimum(np.searchsorted(times, moments), len(times) - 1)
    late, early = times[after] - moments, times[np.maximum(after - 1, 0)] - moments
    return np.where(np.abs(late) < np.abs(early), late, early)


def _is_unanimous(local_ratios: Floats, ratio: float) -> bool:
    """Whether the words leave no doubt of the ratio, so that the cues need not vote on it."""
    return int(np.count_nonzero(np.abs(local_ratios - ratio) < 0.01)) > max(100, len(local_ratios) / 2)


def _credible_spans(
    clues: TargetCues, evidence: Floats, offsets: Floats
) -> tuple[list[tuple[int, int]], float]:
    """The spans of cues whose offset is more than chance, and the evidence for them all.

    Cues that the source lacks fit nowhere, or by chance where other cues fit better.
    """
    edges = [0, *(np.flatnonzero(np.diff(offsets)) + 1).tolist(), len(offsets)]
    worth = {(first, stop): float(evidence[first:stop].sum()) for first, stop in pairwise(edges)}
    claimed: dict[tuple[int, int], tuple[float, float]] = {}
    for first, stop in sorted(worth, key=lambda span: -worth[span]):
        gathered = np.cumsum(evidence[first:stop]) / max(worth[first, stop], 1)
        core = first + np.array([np.argmax(gathered >= share) for share in (0.1, 0.9)])
        begins, ends = clues.start[core] + offsets[first]
        is_taken = any(low < (begins + ends) / 2 < high for low, high in claimed.values())
        is_strong = worth[first, stop] > max(JUMP_COST / 2, 0.5 * min(stop - first, 100))
        if not claimed or (is_strong and not is_taken) or not np.isnan(clues.by_anchor[first:stop]).all():
            claimed[first, stop] = begins, ends
    return sorted(claimed), sum(worth[span] for span in claimed) - JUMP_COST * (len(claimed) - 1)


class Synchronizer:
    """`source_times` and `target_times` are the starts of links that were found from the words."""

    def __init__(
        self, source: Document, target: Document, source_times: Floats, target_times: Floats
    ) -> None:
        self._source, self._target, self._shown = (
            spoken_beats(source),
            spoken_beats(target),
            all_beats(target),
        )
        self._source_ends = np.sort(self._source.end)
        order = np.argsort(target_times, kind="stable")
        self._pairs = source_times[order], target_times[order]
        self.has_times = self._source.tell_time and self._target.tell_time
        self.time_map: TimeMap | None = None  # None where the clocks have nothing in common
        self._last_obeyed: tuple[list[tuple[float, float]], TimeMap] | None = None
        if not self.has_times:
            return
        self._ratio = self._likeliest_ratio()
        for _ in range(3):
            self._offsets = self._candidate_offsets()
            runs, evidence = self._runs(())
            ratio = self._refined_ratio(runs)
            if ratio == self._ratio:
                break
            self._ratio, searched = ratio, self._ratio
        else:
            self._ratio = searched
        self.agreement = evidence / min(len(self._source.start), len(self._target.start))
        if self.agreement >= _LEAST_AGREEMENT:
            self.time_map = self._map(runs)

    def obeying(self, anchors: Points) -> TimeMap | None:
        """The map, with further breaks where it would pass far from an anchor."""
        if self.time_map is None or not anchors:
            return self.time_map
        source, target = np.array(anchors).T
        if np.abs(self.time_map.apply(target) - source).max() <= _ANCHOR_TOLERANCE:
            return self.time_map
        obeyed = self._last_obeyed
        if obeyed is None or obeyed[0] != list(anchors):
            obeyed = self._last_obeyed = list(anchors), self._map(self._runs(anchors)[0])
        return obeyed[1]

    def _cues_at(self, times: Floats) -> Ints:
        return np.maximum(np.searchsorted(self._target.start, times, side="right") - 1, 0)

    def _clues(self, ratio: float, anchors: Points = ()) -> TargetCues:
        start, end = self._target
        by_words, by_anchor = np.full((2, len(start)), np.nan)
        earliest, latest = np.full(len(start), -np.inf), np.full(len(start), np.inf)
        source, target = self._pairs
        by_words[self._cues_at(target)[::-1]] = (source - ratio * target)[::-1]
        if anchors:
            source, target = np.array(anchors).T
            cues = self._cues_at(target)
            by_anchor[cues] = source - ratio * target
            earliest[cues] = latest[cues] = ratio * start[cues] + by_anchor[cues]
            earliest, latest = (
                np.maximum.accumulate(earliest),
                np.minimum.accumulate(latest[::-1])[::-1].copy(),
            )
        return TargetCues(start * ratio, end * ratio, by_words, by_anchor, earliest, latest)

    def _peaks(self, ratio: float, stride: int) -> tuple[Floats, Floats]:
        source, target = self._pairs
        expected = np.interp(self._target.start, target, source) if len(source) else self._target.start
        return window_peaks(
            self._source, self._clues(ratio), np.searchsorted(self._source.start, expected), stride
        )

    def _likeliest_ratio(self) -> float:
        ratios = list(_DISTINCT_RATIOS)
        source, target = self._pairs
        apart = min(20, len(source) // 2)
        spans = target[apart:] - target[: len(target) - apart]
        if np.count_nonzero(spans > 1) >= 5:
            local_ratios = (source[apart:] - source[: len(source) - apart])[spans > 1] / spans[spans > 1]
            by_words = median(local_ratios)
            nearest = min(ratios, key=lambda ratio: abs(by_words - ratio))
            if abs(by_words - nearest) <= _SAME_RATIO and _is_unanimous(local_ratios, nearest):
                return nearest
            if 0.3 < by_words < 3 and abs(by_words - nearest) > _SAME_RATIO:
                ratios.append(by_words)
        stride = max(WINDOW, len(self._target.start) // 16)
        return max(ratios, key=lambda ratio: self._peaks(ratio, stride)[1].sum() + 2 * (ratio == 1))

    def _candidate_offsets(self) -> Floats:
        source, target = self._pairs
        tenths = Counter((2 * np.round(5 * (source - self._ratio * target))).tolist())
        for peak in np.round(10 * self._peaks(self._ratio, WINDOW // 2)[0]).tolist():
            tenths[peak] += 5
        # Offsets near a common one come last, so that a rare break keeps its candidate.
        chosen: dict[float, bool] = {}
        in_second: Counter[int] = Counter()
        for tenth, _ in tenths.most_common():
            in_second[round(tenth / 20)] += 1
            chosen[tenth] = in_second[round(tenth / 20)] > 4
        ranked = sorted(chosen, key=chosen.__getitem__)[: _MOST_OFFSETS + min(len(source) // 100, 200)]
        return np.array([0.0, *ranked]) / 10

    def _runs(self, anchors: Points) -> tuple[list[Run], float]:
        """The runs of cues between breaks, and the evidence for them all."""
        clues = self._clues(self._ratio, anchors)
        anchored = ~np.isnan(clues.by_anchor)
        offsets = np.append(self._offsets, sorted(set(clues.by_anchor[anchored].round(1).tolist())))
        evidence = agreement(self._source.start, self._source_ends, clues, offsets)
        states = best_states(evidence)
        kept, total = _credible_spans(clues, evidence[np.arange(len(states)), states], offsets[states])

        runs = [Run(0, len(states), offsets[states[kept[0][0]]])]
        for (before, _), (first, stop) in pairwise(kept):
            if states[before] == states[first]:
                continue
            searched = slice(runs[-1].first, stop)
            lead = running_total(evidence[searched, states[before]] - evidence[searched, states[first]])[1:-1]
            # A break adds time to one file, so the cues around it keep their order on both clocks.
            pauses = clues.start[searched][1:] - clues.end[searched][:-1]
            overlap = offsets[states[before]] - offsets[states[first]] - pauses
            cut = (
                runs[-1].first
                + 1
                + int(np.argmax(lead - 12 * (overlap > 1) + 0.3 * np.log1p(pauses.clip(0))))
            )
            runs[-1:] = [runs[-1]._replace(stop=cut), Run(cut, len(states), offsets[states[first]])]
        return runs, total

    def _errors(self, run: Run) -> tuple[Floats, Floats]:
        """The target times of the run's cues that start near a source cue, and how much later that starts."""
        times = self._target.start[run.first : run.stop]
        errors = _to_nearest(self._source.start, self._ratio * times + run.offset)
        return times[np.abs(errors) < _NEAR], errors[np.abs(errors) < _NEAR]

    def _exact_offset(self, run: Run) -> float:
        starts = self._errors(run)[1]
        if len(starts) < 3:
            return run.offset
        if np.mean(np.abs(starts - median(starts)) < 0.09) >= 0.5:  # both files come from one template
            return run.offset + median(starts)
        ends = _to_nearest(
            self._source_ends, self._ratio * self._target.end[run.first : run.stop] + run.offset
        )
        return run.offset + float(np.append(starts, ends[np.abs(ends) < _NEAR]).mean())

    def _refined_ratio(self, runs: Sequence[Run]) -> float:
        """Correct the ratio by the drift inside the runs, and round it to a common one if that fits."""
        covariance = variance = 0.0
        for times, errors in map(self._errors, runs):
            if len(times) >= 10:
                covariance += float((times - times.mean()) @ errors)
                variance += float(((times - times.mean()) ** 2).sum())
        if variance < 1e5:
            return self._ratio
        ratio = self._ratio + covariance / variance
        duration = self._target.start[-1] - self._target.start[0]
        nearest = min(_COMMON_RATIOS, key=lambda common: abs(common - ratio))
        for simpler in (nearest, self._ratio):
            if abs(simpler - ratio) < max(2 * _UNNOTICED / duration, 1 / np.sqrt(variance)):
                return simpler
        return ratio

    def _map(self, runs: Sequence[Run]) -> TimeMap:
        pieces: list[Piece] = []
        for run in runs:
            offset = round(float(self._exact_offset(run)), 3)
            if self._ratio == 1 and abs(offset) < _UNNOTICED:
                offset = 0.0
            if not pieces:
                pieces.append(Piece(min(0.0, float(self._shown.start[0])), self._ratio, offset))
            elif abs(offset - pieces[-1].offset) >= _UNNOTICED:
                start = self._break_before(run.first)
                if start > pieces[-1].start:
                    pieces.append(Piece(start, self._ratio, offset))
        return TimeMap(tuple(pieces))

    def _break_before(self, cue: int) -> float:
        """The middle of the longest pause since the last spoken cue."""
        start, end = self._shown
        first, last = np.searchsorted(start, self._target.start[cue - 1 : cue + 1])
        if not first < last < len(start):
            return float(self._target.start[cue])
        after = first + 1 + int(np.argmax(start[first + 1 : last + 1] - end[first:last]))
        return float(min(start[after], (end[after - 1] + start[after]) / 2))
