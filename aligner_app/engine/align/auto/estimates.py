"""What the aligner finds out about two documents. It is kept between calls, so realigning is quick."""

from collections.abc import Callable
from copy import copy
from typing import NamedTuple

import numpy as np

from ...progress import Progress, part_of
from ...sync.automatic import Points, Synchronizer
from ..embeddings import embed, embed_tokens
from ..request import Region, Request
from .block import Parameters
from .clocks import Clocks, on_one_clock
from .frame import Frame
from .glossary import Glossary, Lexicons
from .keys import match_keys
from .model import Model, kind_of
from .rough_path import CHEAP_GAPS, find_rough_path, first_rough_paths
from .sides import read_side
from .similarity import SentenceVectors, centred, knows_both, rescaled
from .spans import Path, Spans, joined, path_of
from .statistics import estimate_statistics, length_ratio, same_language
from .votes import token_sides

Models = Callable[[str], Model]

_ROUGH_CONFIDENCE = 0.7


class Task(NamedTuple):
    """One call."""

    frame: Frame
    confirmed: Path
    anchors: Points
    progress: Progress


class Estimates:
    parameters: Parameters  # for the whole bitext; `measure` sets them
    last_parameters: Parameters  # of the last pass, which may know only the words of its region

    def __init__(self, request: Request, models: Models) -> None:
        self.documents = request.source, request.target
        self.embeddings = request.embeddings
        request.progress(0.0, "Reading words")
        self.sides = read_side(request.source), read_side(request.target)
        self.glossary = Glossary(self.sides[0].vocabulary, self.sides[1].vocabulary)
        self.synchronizer: Synchronizer | None = None
        self.path = path_of(())  # what the last pass learned from
        self.is_complete = False
        self.gap = CHEAP_GAPS
        self._models = models
        self._whole = Region(range(len(self.sides[0])), range(len(self.sides[1])))
        self._vectors = self._embedded(request.embeddings, request.progress) if request.embeddings else None

    @property
    def ignores_model(self) -> bool:
        return bool(self.embeddings) and self._vectors is None

    def copy(self) -> "Estimates":
        """Cheap, because its parts are replaced and never changed."""
        twin = copy(self)
        twin.glossary = copy(self.glossary)
        return twin

    def first_paths(self, frame: Frame, progress: Progress) -> tuple[list[tuple[Path, float]], bool]:
        """Rough paths with their prices of a gap, and whether the first is convincing and free of gaps."""
        matches = match_keys(frame, *self.sides, self.glossary.keys)
        guides, is_convincing = first_rough_paths(frame, self.sides, matches, progress)
        return [(_rough(guide), gap) for guide, gap in guides], is_convincing

    def rough_path(self, frame: Frame, clocks: Clocks | None, gap: float | None = None) -> Path:
        matches = match_keys(frame, *self.sides, self.glossary.keys)
        return _rough(find_rough_path(frame, self.sides, matches, self._ratio, clocks, gap or self.gap)[0])

    def adopt(self, twin: "Estimates") -> None:
        vars(self).update(vars(twin))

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
        self.last_parameters = self.parameters
        self.measured_with = task.confirmed, self.glossary.hints
        return self.parameters

    def model_for(self, parameters: Parameters) -> Model:
        clocks, vectors = parameters.clocks, parameters.vectors
        return self._models(
            kind_of(clocks is not None, vectors is not None, bool(vectors and vectors.tokens))
        )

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

    def _embedded(self, model: str, progress: Progress) -> SentenceVectors | None:
        """None if the model does not know these languages, since it would then only add noise."""
        texts = [" ".join(each.text.split()) for document in self.documents for each in document.sentences]
        source, target = np.split(embed(texts, model, part_of(progress, 0, 0.9)), [len(self.sides[0])])
        vectors = SentenceVectors(
            centred(source, self.sides[0].length), centred(target, self.sides[1].length)
        )
        if same_language(*self.sides) < 1 and not knows_both(vectors):
            return None
        tokens = embed_tokens(texts, model)
        return vectors._replace(tokens=token_sides(tokens, len(source)) if tokens else None)


def _rough(guide: Spans) -> Path:
    return Path(guide, np.full(len(guide.source), _ROUGH_CONFIDENCE))
