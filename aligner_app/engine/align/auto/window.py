"""Aligns a region of a long bitext of which nothing is known yet, as after a worker's restart.

Aligning a whole novel for the sake of one page would keep the user waiting.
"""

from dataclasses import replace

from ..request import Region, Request
from ..stretches import free_stretches
from .estimates import Estimates, Models, Task
from .frame import Frame, frame_of
from .spans import Path, path_of
from .steps import align_bitext, realign_region

_MARGIN = 400  # sentences read on each side of the region


class Window:
    """Estimates from the sentences around a region. It counts them from the first."""

    def __init__(self, request: Request, models: Models) -> None:
        self._area = sources, targets = widened(request, _MARGIN)
        source = replace(request.source, sentences=request.source.sentences[sources.start : sources.stop])
        target = replace(request.target, sentences=request.target.sentences[targets.start : targets.stop])
        part = Request(source, target, embeddings=request.embeddings, progress=request.progress)
        self.estimates = Estimates(part, models)
        self.estimates.glossary.use_entries(request.dictionary, request.related)
        align_bitext(self.estimates, Task(frame_of(free_stretches(part)), path_of(()), [], request.progress))

    def serves(self, request: Request) -> bool:
        return self.estimates.embeddings == request.embeddings and all(
            whole.start <= part.start and part.stop <= whole.stop
            for whole, part in zip(self._area, request.area, strict=True)
        )

    def own_frame(self, frame: Frame) -> Frame:
        return Frame._make(
            free._replace(positions=free.positions - span.start)
            for free, span in zip(frame, self._area, strict=True)
        )

    def own_links(self, path: Path) -> Path:
        return path.within(*self._area)

    def align(self, request: Request, task: Task) -> Path:
        sources, targets = self._area
        region = request.area
        inside = [anchor.source in sources and anchor.target in targets for anchor in sorted(request.anchors)]
        anchors = [times for times, is_inside in zip(task.anchors, inside, strict=False) if is_inside]
        self.estimates.glossary.use_entries(request.dictionary, request.related)
        return realign_region(
            self.estimates,
            Task(self.own_frame(task.frame), self.own_links(task.confirmed), anchors, task.progress),
            Region(_counted_from(region.source, sources.start), _counted_from(region.target, targets.start)),
        )


def is_small_part(request: Request) -> bool:
    total = len(request.source.sentences) + len(request.target.sentences)
    return 2 * sum(map(len, widened(request, _MARGIN))) < total


def widened(request: Request, margin: int) -> Region:
    sources, targets = (
        range(max(span.start - margin, 0), min(span.stop + margin, len(document.sentences)))
        for span, document in zip(request.area, (request.source, request.target), strict=True)
    )
    return Region(sources, targets)


def _counted_from(span: range, origin: int) -> range:
    return range(span.start - origin, span.stop - origin)
