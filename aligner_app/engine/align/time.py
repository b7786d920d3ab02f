"""Alignment by time-slot overlap, with the clocks synchronized through the anchors (Tiedemann 2008)."""

from collections.abc import Iterable

import numpy as np

from ..bitext import Anchor, Document, Link
from ..bitext.time_map import TimeMap
from ..sync.two_point import map_through
from .paths.slots import Slots, walk
from .request import Request, Result
from .stretches import free_stretches, with_confirmed

_STAGE = "Aligning by time"
# Subtitlers differ by some tenths of a second, so anchors closer than this say nothing of speed.
_LEAST_SPAN = 30.0
_SHORTEST_SLOT = 0.001


class Clocks:
    """The time slots of both documents."""

    def __init__(self, source: Document, target: Document) -> None:
        self.source, self.target = _slots(source), _slots(target)

    def map_through(self, anchors: Iterable[Anchor]) -> TimeMap:
        return map_through([(self.source[i, 0], self.target[j, 0]) for i, j in sorted(anchors)], _LEAST_SPAN)

    def synchronized_target(self, time_map: TimeMap) -> Slots:
        return time_map.apply(self.target, placed_by=self.target[:, :1])


def align(request: Request) -> Result:
    clocks = Clocks(request.source, request.target)
    return align_on(request, clocks, clocks.map_through(request.anchors))


def align_on(request: Request, clocks: Clocks, time_map: TimeMap) -> Result:
    """Link by overlap once the target's clock has gone through this map."""
    request.progress(0.0, _STAGE)
    target = clocks.synchronized_target(time_map)
    links = []
    for stretch in free_stretches(request):
        path, overlaps = walk(clocks.source[stretch.source], target[stretch.target], stretch.anchored)
        points, confidences = path.tolist(), _confidences(overlaps)
        for at, overlap in enumerate(overlaps[:, 0].tolist()):
            (i, j), (next_i, next_j) = points[at : at + 2]
            sources, targets = tuple(stretch.source[i:next_i]), tuple(stretch.target[j:next_j])
            extra = {"overlap": f"{overlap:.3f}"} if sources and targets else {}
            links.append(Link(sources, targets, confidences[at], extra=extra))
    request.progress(1.0, _STAGE)
    return Result(with_confirmed(request, links), time_map)


def _slots(document: Document) -> Slots:
    times = [(sentence.start or 0.0, sentence.end or 0.0) for sentence in document.sentences]
    slots = np.array(times, np.float64).reshape(-1, 2)
    slots[:, 1] = np.maximum(slots[:, 1], slots[:, 0] + _SHORTEST_SLOT)
    return slots


def _confidences(overlaps: np.ndarray) -> list[float]:
    """High where a link fits, no rival fits as well, and the links around it show the clocks in step."""
    if not len(overlaps):
        return []
    own, rival = overlaps.T
    around = np.convolve(np.pad(own, 3, mode="edge"), np.ones(7) / 7, mode="valid")
    fit = np.where(own > 0, own * (1 - rival**2 / 2), (1 - rival) * around)
    return np.clip(np.sqrt(np.maximum(fit * around, 0)), 0, 1).tolist()
