"""When a subtitle file speaks."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..bitext import Document

_LATEST = 1e8  # seconds


class Beats(NamedTuple):
    """Cues in the order of their starts."""

    start: Floats
    end: Floats

    @property
    def tell_time(self) -> bool:
        """False where a file gives most of its cues one and the same time."""
        return 0 < len(self.start) < 2 * (int(np.count_nonzero(np.diff(self.start))) + 1)


def spoken_beats(document: Document) -> Beats:
    """The cues that hold speech; descriptions and credits are seldom in both files."""
    spoken = {cue for sentence in document.sentences for cue in sentence.cues if cue < len(document.cues)}
    if spoken:
        return _beats([(document.cues[cue].start, document.cues[cue].end) for cue in spoken])
    return _beats([(sentence.start or 0.0, sentence.end or 0.0) for sentence in document.sentences])


def all_beats(document: Document) -> Beats:
    return (
        _beats([(cue.start, cue.end) for cue in document.cues]) if document.cues else spoken_beats(document)
    )


def _beats(spans: list[tuple[float, float]]) -> Beats:
    start, end = np.nan_to_num(np.array(sorted(spans), np.float64)).clip(-_LATEST, _LATEST).reshape(-1, 2).T
    return Beats(start.copy(), np.maximum(start, end))
