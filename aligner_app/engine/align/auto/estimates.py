"""What the aligner finds out about two documents. It is kept between calls, so realigning is quick."""

from collections.abc import Callable
from copy import copy
from typing import NamedTuple

import numpy as np

from ...progress import Progress, part_of
from ...sync.automatic import Points, Synchronizer
from ..embeddings import embed
from ..request import Region, Request
from .block import Parameters
from .clocks import Clocks, on_one_clock
from .frame import Frame
from .glossary import Glossary, Lexicons
from .keys import match_keys
from .model import Model, kind_of
from .rough_path import find_rough_path, first_rough_path
from .sides import read_side
from .similarity import SentenceVectors, centred, rescaled
from .spans import Path, Spans, joined, path_of
from .statistics import estimate_statistics, length_ratio

Models = Callable[[str], Model]

_ROUGH_CONFIDENCE = 0.7


class Task(NamedTuple):
    """One call."""

    frame: Frame
    confirmed: Path
    anchors: Points
    progress: Progress


class Estimates:
    parameters: Parameters  # of the last pass; `measure` sets it

    def __init__(self, request: Request, models: Models) -> None:
        self.documents = request.source, request.target
        self.embeddings = request.embeddings
        request.progress(0.0, "Reading words")
        self.sides = read_side(request.source), read_side(request.target)
        self.glossary = Glossary(self.sides[0].vocabulary, self.sides[1].vocabulary)
        self.synchronizer: Synchronizer | None = None
        self.path = path_of(())  # what the last pass learned from
        self.is_complete = False
        self._models = models
        self._whole = Region(range(len(self.sides[0])), range(len(self.sides[1])))
        self._vectors = self._embedded(request.embeddings, request.progress) if request.embeddings else None

    def copy(self) -> "Estimates":
        """Cheap, because its parts are replaced and never changed."""
        twin = copy(self)
        twin.glossary = copy(self.glossary)
        return twin

    def first_path(self, frame: Frame, progress: Progress) -> tuple[Path, bool]:
        """A rough path, and whether it is convincing and free of gaps."""
        matches = match_keys(frame, *self.sides, self.glossary.keys)
        guide, is_convincing = first_rough_path(frame, self.sides, matches, progress)
        return _rough(guide), is_convincing

    def rough_path(self, frame: Frame, clocks: Clocks | None) -> Path:
        matches = match_keys(frame, *self.sides, self.glossary.keys)
        return _rough(find_rough_path(frame, self.sides, matches, self._ratio, clocks)[0])

    def learn_from(self, task: Task, path: Path) -> None:
        """From now on, estimates rest on this path and the confirmed links."""
        self.path = joined([task.frame.in_documents(path), task.confirmed])
        self._ratio = length_ratio(*self.sides, self.path)
        self.glossary.take_examples(self.path)

    def learn_words(self, task: Task) -> Lexicons:
        return self.glossary.learn(self._whole, task.confirmed)

    def measure(self, task: Task, lexicons: Lexicons) -> Parameters:
        path = self.path.overruled_by(task.confirmed)
        vectors = rescaled(self._vectors, path) if self._vectors else None
        statistics = estimate_statistics(*self.sides, path)
        self.glossary.keep_pairs(lexicons)
        self.parameters = Parameters(self.sides, lexicons, statistics, self.clocks(task.anchors), vectors)
        self.measured_with = task.confirmed, self.glossary.hints
        return self.parameters

    def model_for(self, parameters: Parameters) -> Model:
        return self._models(kind_of(parameters.clocks is not None, parameters.vectors is not None))

    def synchronize(self) -> None:
        source, target = self.sides[0].timing, self.sides[1].timing
        if source and target:
            links = self.path.spans.take(self.path.spans.two_sided)
            starts = source.start[links.source], target.start[links.target]
            self.synchronizer = Synchronizer(*self.documents, *starts)

    def clocks(self, anchors: Points) -> Clocks | None:
        source, target = self.sides[0].timing, self.sides[1].timing
        time_map = self.synchronizer.obeying(anchors) if self.synchronizer else None
        return on_one_clock(source, target, time_map, self.path) if source and target and time_map else None

    def share_changed(self, task: Task, path: Path) -> float:
        known, found = self.path.spans, task.frame.in_documents(path).spans
        known, found = known.take(known.two_sided), found.take(found.two_sided)
        partner = np.full(len(self.sides[0]), -1)
        partner[known.source] = known.target
        return int(np.count_nonzero(partner[found.source] != found.target)) / (len(found.source) + 40)

    def _embedded(self, model: str, progress: Progress) -> SentenceVectors:
        texts = [" ".join(each.text.split()) for document in self.documents for each in document.sentences]
        source, target = np.split(embed(texts, model, part_of(progress, 0, 0.9)), [len(self.sides[0])])
        return SentenceVectors(centred(source, self.sides[0].length), centred(target, self.sides[1].length))


def _rough(guide: Spans) -> Path:
    return Path(guide, np.full(len(guide.source), _ROUGH_CONFIDENCE))
