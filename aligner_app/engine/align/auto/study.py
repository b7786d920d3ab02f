"""What the aligner finds out about two documents. It is kept between calls, so that realigning is quick."""

from collections.abc import Callable, Sequence
from copy import copy
from typing import NamedTuple

import numpy as np

from ...lexicon import hints
from ...lexicon.entries import Entry
from ...lexicon.partners import Lexicon, hint_rows, learn_partners
from ...progress import Progress, part_of
from ...sync.automatic import Points, Synchronizer
from ..embeddings import embed
from ..request import Region, Request
from . import teaching
from .clocks import Clocks, on_one_clock
from .frame import Frame
from .habits import in_gaps, length_ratio, measure_habits, scales_for
from .meaning import Meanings, centred, rescaled
from .model import Model, kind_of
from .passes import run_pass
from .route import find_route, match_keys
from .scene import Knowledge
from .sides import read_side
from .spans import Path, Spans, joined, path_of

_ROUTE_CONFIDENCE = 0.7
_MOST_ROUTES = 6
_SETTLED_ROUTE = 0.1
_SETTLED_PASS = 0.02
_MOST_PASSES = 3
_LONG = 4000
_CONVINCING = 0.15
_UPHEAVAL = 0.25  # where constraints change this share of the links, what was learned is learned again


class Task(NamedTuple):
    """One call."""

    frame: Frame
    confirmed: Path
    anchors: Points
    progress: Progress


def _rough(guide: Spans) -> Path:
    return Path(guide, np.full(len(guide.source), _ROUTE_CONFIDENCE))


class Study:
    def __init__(self, request: Request, models: Callable[[str], Model]) -> None:
        self._models = models
        self.documents = request.source, request.target
        self.embeddings = request.embeddings
        self.sides = read_side(request.source), read_side(request.target)
        self.vocabularies = self.sides[0].vocabulary, self.sides[1].vocabulary
        self.whole = Region(range(len(self.sides[0])), range(len(self.sides[1])))
        self.synchronizer: Synchronizer | None = None
        self.is_done = False
        self.path = path_of(())  # what the last pass learned from
        self._meanings = self._embedded(request) if request.embeddings else None
        self._spelling = hints.spelled_alike(*self.vocabularies)
        self._entries: tuple[list[Entry], list[Entry]] = ([], [])
        self._from_entries: list[hints.Hints] = []
        self._sure_pairs: hints.Hints | None = None
        self._index_hints()

    def copy(self) -> "Study":
        """A study's parts are replaced and never changed, so copies can share them."""
        return copy(self)

    def use_entries(self, dictionary: Sequence[Entry], related: Sequence[Entry]) -> None:
        if self._entries != (entries := (list(dictionary), list(related))):
            self._entries = entries
            self._from_entries = [
                hints.from_entries(dictionary, *self.vocabularies, hints.DICTIONARY),
                hints.from_entries(related, *self.vocabularies, hints.RELATED),
            ]
            self._index_hints()

    def align_whole(self, task: Task) -> Path:
        """A path through the frame, which covers both documents but for their confirmed links."""
        if self.is_done:
            path = self._realign(task)
            if self._share_changed(task.frame.in_documents(path)) < _UPHEAVAL:
                return path
        return self._align_afresh(task)

    def align_region(self, task: Task, region: Region) -> Path:
        """Needs an earlier `align_whole`. The time it takes does not grow with the documents."""
        knowledge = self.knowledge._replace(
            lexicons=self._learn(region, task.confirmed), clocks=self._clocks(task.anchors)
        )
        return self._pass(task, self._route(task.frame, knowledge.clocks), knowledge)

    def learned(self) -> list[Entry]:
        if self._learned is None:
            self._learned = (
                teaching.entries_of(self._sure_pairs, *self.vocabularies) if self._sure_pairs else []
            )
        return self._learned

    def _align_afresh(self, task: Task) -> Path:
        frame, progress = task.frame, task.progress
        progress(0.0, "Finding the rough path")
        guide, convincing = self._first_route(frame)
        self._note(task, path := _rough(guide))
        self._find_cognates()
        for _ in range(_MOST_ROUTES):
            progress(0.1, "Learning words")
            lexicons = self._learn(self.whole)
            self._keep_pairs(lexicons)
            if convincing:
                break
            path = _rough(self._route(frame, None))
            convincing = self._share_changed(frame.in_documents(path)) < _SETTLED_ROUTE
            self._note(task, path)
            if convincing:
                break
        if self.sides[0].timing and self.sides[1].timing:
            progress(0.2, "Synchronizing")
            self._synchronize()
            path = _rough(self._route(frame, self._clocks(task.anchors)))
        passes = _MOST_PASSES
        for number in range(passes):
            self._note(task, path)
            if number:
                lexicons = self._learn(self.whole)
            if number == 1 and self.synchronizer:
                self._synchronize()
            self._measure(task, lexicons)
            share = part_of(progress, 0.25 + 0.75 * number / passes, 0.25 + 0.75 * (number + 1) / passes)
            path = self._pass(task._replace(progress=share), path.spans, self.knowledge)
            if self._share_changed(frame.in_documents(path)) < _SETTLED_PASS and (
                number or sum(frame.size) > _LONG
            ):
                break
        self._keep_pairs(lexicons)
        self.is_done = True
        return path

    def _realign(self, task: Task) -> Path:
        if not np.array_equal(task.confirmed.spans, self._taught_by.spans) or self._hints_changed:
            lexicons = self._learn(self.whole, task.confirmed)
            self._keep_pairs(lexicons)
            self._measure(task, lexicons)
        knowledge = self.knowledge._replace(clocks=self._clocks(task.anchors))
        return self._pass(task, self._route(task.frame, knowledge.clocks), knowledge)

    def _pass(self, task: Task, guide: Spans, knowledge: Knowledge) -> Path:
        model = self._models(kind_of(knowledge.clocks is not None, knowledge.meanings is not None))
        return run_pass(task.frame, guide, knowledge, model, task.progress)

    def _note(self, task: Task, path: Path) -> None:
        """Take this path, with the confirmed links, as what to learn from."""
        self.path = joined([task.frame.in_documents(path), task.confirmed])
        self._ratio = length_ratio(*self.sides, self.path)
        source, target = self.vocabularies
        links, weights = self.path.spans, 0.5 + self.path.confidence / 2
        self._lessons = (
            teaching.taught(teaching.no_lessons(len(self.sides[0])), source, target, links, weights),
            teaching.taught(
                teaching.no_lessons(len(self.sides[1])), target, source, links.swapped(), weights
            ),
        )

    def _measure(self, task: Task, lexicons: tuple[Lexicon, Lexicon]) -> None:
        path = joined([teaching.overruled(self.path, task.confirmed, *map(len, self.sides)), task.confirmed])
        meanings = rescaled(self._meanings, path) if self._meanings else None
        habits = measure_habits(*self.sides, path)
        self.knowledge = Knowledge(self.sides, lexicons, habits, self._clocks(task.anchors), meanings)
        self._taught_by, self._hints_changed = task.confirmed, False

    def _learn(self, region: Region, confirmed: Path | None = None) -> tuple[Lexicon, Lexicon]:
        source, target = self.vocabularies
        forward, backward = self._lessons
        if confirmed is not None and len(confirmed.confidence):
            forward = teaching.taught(forward, source, target, *confirmed)
            backward = teaching.taught(
                backward, target, source, confirmed.spans.swapped(), confirmed.confidence
            )
        return (
            learn_partners(source, target, region.source, forward, self._hint_rows[0]),
            learn_partners(target, source, region.target, backward, self._hint_rows[1]),
        )

    def _keep_pairs(self, lexicons: tuple[Lexicon, Lexicon]) -> None:
        self._sure_pairs = teaching.sure_pairs(*self.vocabularies, lexicons)
        self._keys = teaching.keys_of(self._hints, self._sure_pairs)
        self._learned: list[Entry] | None = None

    def _index_hints(self) -> None:
        self._hints = hints.strongest([self._spelling, *self._from_entries])
        self._hint_rows = (
            hint_rows(self._hints, len(self.vocabularies[0].counts)),
            hint_rows(self._hints.swapped(), len(self.vocabularies[1].counts)),
        )
        self._keys = teaching.keys_of(self._hints, self._sure_pairs)
        self._hints_changed = True

    def _find_cognates(self) -> None:
        links = self.path.spans
        middle = np.zeros(len(self.sides[0]) + 1, np.int64)
        middle[links.source[links.two_sided]] = links.target[links.two_sided]
        middle = np.maximum.accumulate(middle)
        lowest, highest = np.maximum(middle - 3, 0), np.minimum(middle + 5, len(self.sides[1]))
        self._spelling = hints.strongest(
            [self._spelling, hints.spelled_similarly(*self.vocabularies, lowest, highest)]
        )
        self._index_hints()

    def _first_route(self, frame: Frame) -> tuple[Spans, bool]:
        """Where much is missing on one side the totals mislead, so the mean lengths are tried too."""
        totals = [float(side.length.sum()) + len(side) + 30 for side in self.sides]
        by_totals = totals[1] / totals[0]
        by_means = by_totals * (len(self.sides[0]) + 1) / (len(self.sides[1]) + 1)
        matches = match_keys(frame, *self.sides, self._keys)
        guide, score = find_route(frame, *self.sides, matches, scales_for(by_totals), None)
        if score > _CONVINCING * sum(frame.size) and in_gaps(guide).mean() < 0.1:
            return guide, not in_gaps(guide).any()
        lowest, highest = sorted(np.log([by_totals, by_means]))
        steps = min(8, int((highest - lowest) / 0.13) + 4)
        for ratio in np.exp(np.linspace(lowest - 0.2, highest + 0.2, steps)):
            other, other_score = find_route(frame, *self.sides, matches, scales_for(ratio), None)
            if other_score > score:
                guide, score = other, other_score
        return guide, False

    def _route(self, frame: Frame, clocks: Clocks | None) -> Spans:
        times = (clocks.source.start, clocks.target.start) if clocks else None
        matches = match_keys(frame, *self.sides, self._keys)
        return find_route(frame, *self.sides, matches, scales_for(self._ratio), times)[0]

    def _synchronize(self) -> None:
        links = self.path.spans.take(self.path.spans.two_sided)
        source, target = self.sides[0].timing, self.sides[1].timing
        self.synchronizer = Synchronizer(
            *self.documents, source.start[links.source], target.start[links.target]
        )

    def _clocks(self, anchors: Points) -> Clocks | None:
        time_map = self.synchronizer.obeying(anchors) if self.synchronizer else None
        return (
            on_one_clock(self.sides[0].timing, self.sides[1].timing, time_map, self.path)
            if time_map
            else None
        )

    def _share_changed(self, path: Path) -> float:
        partner = np.full(len(self.sides[0]), -1)
        known, found = (spans.take(spans.two_sided) for spans in (self.path.spans, path.spans))
        partner[known.source] = known.target
        return np.count_nonzero(partner[found.source] != found.target) / (len(found.source) + 40)

    def _embedded(self, request: Request) -> Meanings:
        texts = [
            " ".join(sentence.text.split()) for document in self.documents for sentence in document.sentences
        ]
        vectors = embed(texts, request.embeddings, request.progress)
        source, target = self.sides
        return Meanings(
            centred(vectors[: len(source)], source.length), centred(vectors[len(source) :], target.length)
        )
