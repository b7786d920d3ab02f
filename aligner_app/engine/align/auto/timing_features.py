"""The features of subtitles. Times are on the source's clock."""

import numpy as np

from ...arrays import Floats, running_total
from .block import BlockSide
from .clocks import Clocks
from .sides import Timing
from .spans import LONGEST, Spans


def of_pair(source: BlockSide, target: BlockSide, clocks: Clocks, links: Spans) -> dict[str, np.ndarray]:
    starts = source.start[links.source], target.start[links.target]
    ends = source.end[links.source_stop - 1], target.end[links.target_stop - 1]
    overlap = np.minimum(*ends) - np.maximum(*starts)
    start_error, end_error = np.abs(starts[0] - starts[1]), np.abs(ends[0] - ends[1])
    open_cues = (
        source.of(clocks.source.opens_cue)[links.source] & target.of(clocks.target.opens_cue)[links.target]
    )
    close_cues = (
        source.of(clocks.source.closes_cue)[links.source_stop - 1]
        & target.of(clocks.target.closes_cue)[links.target_stop - 1]
    )
    return {
        "overlap": 2 * overlap.clip(0) / (np.abs(np.maximum(*ends) - np.minimum(*starts)) + 0.1),
        "apart": _seconds(-overlap),
        "start error": _seconds(start_error),
        "end error": _seconds(end_error),
        "same start": open_cues / (1 + (start_error / clocks.looseness) ** 2),
        "same end": close_cues / (1 + (end_error / clocks.looseness) ** 2),
        "both open cues": open_cues,
        "both close cues": close_cues,
    }


def of_side(half: BlockSide, other: BlockSide, timing: Timing, links: Spans) -> dict[str, np.ndarray]:
    first, last = links.source, links.source_stop - 1
    other_start, other_end = other.start[links.target], other.end[links.target_stop - 1]
    opens_cue, pauses = half.of(timing.opens_cue), _pauses(half)
    longest_pause = np.zeros(len(first))
    for later in range(1, LONGEST):
        longest_pause = np.maximum(longest_pause, pauses[np.minimum(first + later, last)] * (first < last))
    cues, paused = running_total(opens_cue), running_total(pauses)
    return {
        "starts early": _seconds(other_start - half.start[first]),
        "ends late": _seconds(half.end[last] - other_end),
        "first covered": _covered(half.start[first], half.end[first], other_start, other_end),
        "last covered": _covered(half.start[last], half.end[last], other_start, other_end),
        "joins cues": cues[last + 1] - cues[first + 1],
        "joins pauses": paused[last + 1] - paused[first + 1],
        "longest pause": longest_pause,
        "opens cue": opens_cue[first],
        "closes cue": half.of(timing.closes_cue)[last],
        "pause before": np.minimum(pauses[first], 2),
        "pause after": np.minimum(pauses[last + 1], 2),
    }


def of_sentences(half: BlockSide, other: BlockSide, timing: Timing) -> dict[str, np.ndarray]:
    pauses = _pauses(half)
    # How long the other side has spoken by each moment.
    moments = np.maximum.accumulate(np.append(-1e9, np.column_stack((other.start, other.end))))
    spoken = running_total(np.diff(moments) * (np.arange(len(moments) - 1) % 2))
    heard = np.interp(half.end, moments, spoken) - np.interp(half.start, moments, spoken)
    heard_near = np.interp(half.end + 1.5, moments, spoken) - np.interp(half.start - 1.5, moments, spoken)
    duration = half.end - half.start
    return {
        "covered": heard / (duration + 0.1),
        "covered nearby": heard_near / (duration + 3),
        "duration": _seconds(duration),
        "opens cue": half.of(timing.opens_cue),
        "closes cue": half.of(timing.closes_cue),
        "pause before": np.minimum(pauses[:-1], 2),
        "pause after": np.minimum(pauses[1:], 2),
    }


def _seconds(duration: Floats) -> Floats:
    return np.log1p(2 * duration.clip(0, 30).astype(np.float32))


def _pauses(half: BlockSide) -> Floats:
    """Before each sentence, and after the last."""
    return _seconds(np.append(half.start, np.inf) - np.append(-np.inf, half.end))


def _covered(start: Floats, end: Floats, other_start: Floats, other_end: Floats) -> Floats:
    return (np.minimum(end, other_end) - np.maximum(start, other_start)).clip(0) / (end - start + 0.1)
