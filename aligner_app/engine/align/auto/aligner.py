"""From a request to arrays, through the steps in `steps.py`, and back to links."""

from dataclasses import replace

import numpy as np

from ...bitext import Document, Link
from ...bitext.time_map import TimeMap
from ...errors import Refused
from ...progress import Progress, no_progress
from ...sync.automatic import Points
from ...sync.pinning import pinned
from ...sync.two_point import map_through
from ..request import Request, Result
from ..stretches import free_stretches, with_confirmed
from .diagnostics import clock_fault, warnings_for
from .estimates import Estimates, Models, Task
from .frame import Frame, frame_of
from .model import fitted_model
from .reordering import with_passages
from .spans import Path, links_of, path_of
from .steps import align_bitext, passages_out_of_order, realign_bitext, realign_region
from .window import Window, is_small_part, widened

_ESTIMATES, _WINDOWS = "auto", "auto windows"
_KEPT_WINDOWS = 12  # enough for a novel that is checked in any order
_TEACHING_MARGIN = 500  # sentences on each side of a region whose confirmed links it learns from
_LEAST_RATIO_SPAN = 60.0  # seconds between two anchors that may give a frame rate


def align(request: Request, models: Models = fitted_model) -> Result:
    """`models` gives the weights for each kind of bitext; cross-validation passes its own."""
    request = replace(request, progress=_never_falling(request.progress))
    if request.region is not None:
        request = _with_nearby_constraints(request)
    frame = frame_of(free_stretches(request))
    task = Task(frame, path_of(request.confirmed), _anchor_times(request), request.progress)
    estimates = request.memory.get(_ESTIMATES)
    if estimates and estimates.embeddings != request.embeddings:
        estimates = None

    if estimates is None and request.region and is_small_part(request):
        window = _window_for(request, models)
        path = window.align(request, task)
        # A window's clock and words must not pass for the whole bitext's.
        result = Result(_links(request, frame, path, window.estimates, window))
    else:
        # A run that is cancelled must not leave half-changed estimates behind.
        estimates = estimates.copy() if estimates else Estimates(request, models)
        estimates.glossary.use_entries(request.dictionary, request.related)
        if request.region is None:
            path = (realign_bitext if estimates.is_complete else align_bitext)(estimates, task)
        else:
            if not estimates.is_complete:
                align_bitext(estimates, task._replace(frame=_whole_frame(request)))
            path = realign_region(estimates, task, request.region)
        request.memory[_ESTIMATES] = estimates
        request.memory.pop(_WINDOWS, None)
        links = _links(request, frame, path, estimates)
        warnings = warnings_for(estimates, frame.in_documents(path), links) if request.region is None else []
        result = Result(links, _time_map(estimates, task.anchors), warnings, estimates.glossary.learned())
    request.progress(1.0, "Aligned")
    return result


def synchronize(reference: Document, document: Document, progress: Progress = no_progress) -> Result:
    """An alignment for the sake of its time map. Refuses files whose clocks have nothing in common."""
    request = Request(reference, document, progress=progress)
    result = align(request)
    if fault := clock_fault(request.memory[_ESTIMATES]):
        raise Refused(fault)
    return result


def _window_for(request: Request, models: Models) -> Window:
    kept: list[Window] = request.memory.get(_WINDOWS, [])
    window = next((one for one in kept if one.serves(request)), None) or Window(request, models)
    request.memory[_WINDOWS] = [window, *(one for one in kept if one is not window)][:_KEPT_WINDOWS]
    return window


def _never_falling(progress: Progress) -> Progress:
    """Some calls repeat stages, and each stage counts from its own start."""
    reached = 0.0

    def report(share: float, stage: str) -> None:
        nonlocal reached
        reached = max(reached, share)
        progress(reached, stage)

    return report


def _whole_frame(request: Request) -> Frame:
    return frame_of(free_stretches(replace(request, region=None)))


def _links(
    request: Request, frame: Frame, path: Path, estimates: Estimates, window: Window | None = None
) -> list[Link]:
    links = links_of(path, frame.source.positions, frame.target.positions)
    if round(request.settings.get("in_order", 0)):
        return with_confirmed(request, links)
    anchors = np.array(sorted(request.anchors), np.int64).reshape(-1, 2).T
    sources, targets = (np.searchsorted(anchors[side], frame[side].positions, "right") for side in (0, 1))
    seen, moved = frame, path_of(link for link in request.moved if link.is_two_sided)
    if window:
        seen, moved = window.own_frame(frame), window.own_links(moved)
    passages = passages_out_of_order(estimates, seen, path, (sources, targets), moved.spans)
    return with_confirmed(request, with_passages(links, frame, passages))


def _anchor_times(request: Request) -> Points:
    if not (request.anchors and request.source.is_timed and request.target.is_timed):
        return []
    sources, targets = request.source.sentences, request.target.sentences
    return [
        (sources[own].start or 0.0, targets[other].start or 0.0) for own, other in sorted(request.anchors)
    ]


def _time_map(estimates: Estimates, anchors: Points) -> TimeMap | None:
    if estimates.synchronizer is None:
        return None
    if found := estimates.synchronizer.obeying(anchors):
        return pinned(found, anchors)
    return map_through(anchors, _LEAST_RATIO_SPAN)


def _with_nearby_constraints(request: Request) -> Request:
    if len(request.confirmed) <= 2 * _TEACHING_MARGIN:
        return request
    sources, targets = widened(request, _TEACHING_MARGIN)
    near = [
        link
        for link in request.confirmed
        if (link.source[0] in sources if link.source else link.target[0] in targets)
    ]
    return replace(request, confirmed=near)
