"""What the aligner finds out about two documents. It is kept between calls, so realigning is quick."""

from collections.abc import Callable
from copy import copy
from typing import NamedTuple

import numpy as np

from ...progress import Progress, part_of
from ...sync.automatic import Points, Synchronizer
from ..embeddings import embed
from ..request import Region, Request
from .clocks import Clocks, on_one_clock
from .frame import Frame
from .glossary import Glossary, Lexicons
from .habits import length_ratio, measure_habits
from .keys import match_keys
from .meaning import Meanings, centred, rescaled
from .model import Model, kind_of
from .passes import run_pass
from .route import find_route, first_route
from .scene import Knowledge
from .sides import read_side
from .spans import Path, Spans, joined, path_of

Models = Callable[[str], Model]

_ROUTE_CONFIDENCE = 0.7
_MOST_ROUTES = 6
_PASSES = 3
_LONG = 4000  # sentences on both sides; so long a bitext may stop after fewer passes
# Shares of the links that change:
_SETTLED_ROUTE = 0.1
_SETTLED_PASS = 0.03
_UPHEAVAL = 0.25  # where constraints change more, everything is learned again


class Task(NamedTuple):
    """One call."""

    frame: Frame
    confirmed: Path
    anchors: Points
    progress: Progress


class Study:
    knowledge: Knowledge  # of the last pass; `align_whole` sets it

    def __init__(self, request: Request, models: Models) -> None:
        self.documents = request.source, request.target
        self.embeddings = request.embeddings
        request.progress(0.0, "Reading words")
        self.sides = read_side(request.source), read_side(request.target)
        self.glossary = Glossary(self.sides[0].vocabulary, self.sides[1].vocabulary)
        self.synchronizer: Synchronizer | None = None
        self.path = path_of(())  # what the last pass learned from
        self.is_done = False
        self._models = models
        self._whole = Region(range(len(self.sides[0])), range(len(self.sides[1])))
        self._meanings = self._embedded(request.embeddings, request.progress) if request.embeddings else None

    def copy(self) -> "Study":
        """Cheap, because a study's parts are replaced and never changed."""
        twin = copy(self)
        twin.glossary = copy(self.glossary)
        return twin

    def align_whole(self, task: Task) -> Path:
        """A path through the frame, which covers both documents but for their confirmed links."""
        if self.is_done:
            path = self._realign(task)
            if self._share_changed(task, path) < _UPHEAVAL:
                return path
        path, lexicons = self._rough_path(task)
        for number in range(_PASSES):
            if number:
                self._take(task, path)
                lexicons = self.glossary.learn(self._whole, task.confirmed)
            if number == 1:
                self._synchronize()
            self._measure(task, lexicons)
            progress = part_of(task.progress, (number + 1) / (_PASSES + 1), (number + 2) / (_PASSES + 1))
            path = self._pass(task._replace(progress=progress), path.spans, self.knowledge)
            if sum(task.frame.size) > _LONG and self._share_changed(task, path) < _SETTLED_PASS:
                break
        self.is_done = True
        return path

    def align_region(self, task: Task, region: Region) -> Path:
        """Needs an earlier `align_whole`, and takes little longer in a long bitext than in a short one."""
        lexicons = self.glossary.learn(region, task.confirmed)
        knowledge = self.knowledge._replace(lexicons=lexicons, clocks=self._clocks(task.anchors))
        return self._pass(task, self._route(task.frame, knowledge.clocks).spans, knowledge)

    def _rough_path(self, task: Task) -> tuple[Path, Lexicons]:
        """Routes and word pairs improve each other in turn."""
        task.progress(0.05, "Finding the rough path")
        matches = match_keys(task.frame, *self.sides, self.glossary.keys)
        guide, is_plain = first_route(task.frame, self.sides, matches, part_of(task.progress, 0.05, 0.1))
        path = _rough(guide)
        self._take(task, path)
        self.glossary.find_cognates(self.path.spans)
        for number in range(_MOST_ROUTES):
            task.progress(0.1 + 0.1 * number / _MOST_ROUTES, "Learning words")
            lexicons = self.glossary.learn(self._whole, task.confirmed)
            if is_plain:
                break
            self.glossary.keep_pairs(lexicons)
            path = self._route(task.frame, None)
            changed = self._share_changed(task, path)
            self._take(task, path)
            if changed < _SETTLED_ROUTE:
                break
        self._synchronize()
        if clocks := self._clocks(task.anchors):
            task.progress(0.2, "Synchronizing")
            path = self._route(task.frame, clocks)
            self._take(task, path)
        return path, lexicons

    def _realign(self, task: Task) -> Path:
        confirmed, hints = self._measured_with
        if hints is not self.glossary.hints or not np.array_equal(task.confirmed.spans, confirmed.spans):
            self._measure(task, self.glossary.learn(self._whole, task.confirmed))
        knowledge = self.knowledge._replace(clocks=self._clocks(task.anchors))
        return self._pass(task, self._route(task.frame, knowledge.clocks).spans, knowledge)

    def _pass(self, task: Task, guide: Spans, knowledge: Knowledge) -> Path:
        model = self._models(kind_of(knowledge.clocks is not None, knowledge.meanings is not None))
        return run_pass(task.frame, guide, knowledge, model, task.progress)

    def _route(self, frame: Frame, clocks: Clocks | None) -> Path:
        matches = match_keys(frame, *self.sides, self.glossary.keys)
        return _rough(find_route(frame, self.sides, matches, self._ratio, clocks)[0])

    def _take(self, task: Task, path: Path) -> None:
        """This path, with the confirmed links, is what to learn from."""
        self.path = joined([task.frame.in_documents(path), task.confirmed])
        self._ratio = length_ratio(*self.sides, self.path)
        self.glossary.take_lessons(self.path)

    def _measure(self, task: Task, lexicons: Lexicons) -> None:
        path = self.path.overruled_by(task.confirmed)
        meanings = rescaled(self._meanings, path) if self._meanings else None
        habits = measure_habits(*self.sides, path)
        self.glossary.keep_pairs(lexicons)
        self.knowledge = Knowledge(self.sides, lexicons, habits, self._clocks(task.anchors), meanings)
        self._measured_with = task.confirmed, self.glossary.hints

    def _synchronize(self) -> None:
        source, target = self.sides[0].timing, self.sides[1].timing
        if source and target:
            links = self.path.spans.take(self.path.spans.two_sided)
            starts = source.start[links.source], target.start[links.target]
            self.synchronizer = Synchronizer(*self.documents, *starts)

    def _clocks(self, anchors: Points) -> Clocks | None:
        source, target = self.sides[0].timing, self.sides[1].timing
        time_map = self.synchronizer.obeying(anchors) if self.synchronizer else None
        return on_one_clock(source, target, time_map, self.path) if source and target and time_map else None

    def _share_changed(self, task: Task, path: Path) -> float:
        known, found = self.path.spans, task.frame.in_documents(path).spans
        known, found = known.take(known.two_sided), found.take(found.two_sided)
        partner = np.full(len(self.sides[0]), -1)
        partner[known.source] = known.target
        return int(np.count_nonzero(partner[found.source] != found.target)) / (len(found.source) + 40)

    def _embedded(self, model: str, progress: Progress) -> Meanings:
        texts = [" ".join(each.text.split()) for document in self.documents for each in document.sentences]
        source, target = np.split(embed(texts, model, part_of(progress, 0, 0.9)), [len(self.sides[0])])
        return Meanings(centred(source, self.sides[0].length), centred(target, self.sides[1].length))


def _rough(guide: Spans) -> Path:
    return Path(guide, np.full(len(guide.source), _ROUTE_CONFIDENCE))
