"""Dynamic time warping on the F-measure of matched words (Lavecchia, Smaïli and Langlois 2007).

The readers have already set descriptions aside. The clock plays no part.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..bitext import Link
from ..lexicon.corpus import Corpus, corpus_of
from ..lexicon.entries import Entry
from ..lexicon.lookup import known_pairs
from ..lexicon.thresholds import Thresholds
from ..lexicon.word_alignment import learn_dictionary, linked_texts
from ..progress import no_progress, part_of
from . import length
from .auto.band import Band
from .methods import METHODS
from .paths.band_search import Path, path_through, search_widening
from .paths.warping import Words, measures_along, warp
from .request import Request, Result
from .stretches import Stretch, free_stretches, with_confirmed

_STAGE = "Warping"
_LEARNING_ROUNDS = 3
_FUNCTION_WORDS = 50  # a document's commonest, which serves in any language
_LEAST_FUNCTION_WORD_COUNT = 5
_ALL_WORDS = Thresholds(letters=1, seen=2, alphabetic=False)


def align(request: Request) -> Result:
    settings = METHODS["dtw"].completed(request.settings)
    learned: Sequence[Entry] = ()
    if not request.dictionary:
        learned = _learn(replace(request, progress=part_of(request.progress, 0, 0.75)))
        request = replace(request, progress=part_of(request.progress, 0.75, 1))
    links = _Warper(request, settings).links(request, request.dictionary or learned)
    request.progress(1.0, _STAGE)
    return Result(links, learned=learned)


def _learn(request: Request) -> list[Entry]:
    """A dictionary from the whole pair itself, starting from its alignment by length."""
    key = (tuple(request.anchors), tuple(request.confirmed))
    if request.memory.get("dtw", (None,))[0] != key:
        whole = replace(request, region=None, settings={}, progress=no_progress)
        warper = _Warper(request, METHODS["dtw"].completed({}))
        links = length.align(whole).links
        for done in range(_LEARNING_ROUNDS):
            request.progress(done / _LEARNING_ROUNDS, "Learning a dictionary")
            entries = learn_dictionary(linked_texts(request.source, request.target, links), _ALL_WORDS)
            if done + 1 < _LEARNING_ROUNDS:
                links = warper.links(whole, entries)
        request.memory["dtw"] = key, entries
    return list(request.memory["dtw"][1])


class _Warper:
    def __init__(self, request: Request, settings: Mapping[str, float]) -> None:
        self.source, self.target = corpus_of(request.source), corpus_of(request.target)
        self.diagonal = float(settings["diagonal"])
        self.weights = [_weights(side, settings["function_words"]) for side in (self.source, self.target)]

    def links(self, request: Request, entries: Sequence[Entry]) -> list[Link]:
        pairs = known_pairs(self.source, self.target, entries)
        translations = pairs.indptr.astype(np.int64), pairs.indices.astype(np.int64)
        links: list[Link] = []
        done, total = 0, sum(map(len, request.area))
        for stretch in free_stretches(request):
            request.progress(done / total, _STAGE)
            done += len(stretch.source) + len(stretch.target)
            matched = list(self._matched(stretch, translations)) if stretch.source and stretch.target else []
            links += matched + _unmatched(stretch, matched)
        return with_confirmed(request, links)

    def _matched(self, stretch: Stretch, translations: tuple[NDArray, NDArray]) -> Iterator[Link]:
        """The path's pairs that match at all, joined where they share a sentence."""
        source = _words(self.source, stretch.source, self.weights[0])
        target = _words(self.target, stretch.target, self.weights[1])

        def search(band: Band) -> Path:
            return warp(source, target, translations, self.diagonal, band)

        guide = path_through(np.empty(0), len(stretch.source) - 1, len(stretch.target) - 1)
        path = search_widening(search, guide)
        measures = measures_along(source, target, translations, path)
        kept = measures > 0
        kept[0] |= stretch.anchored
        cells, measures = path[kept], measures[kept]
        breaks = np.flatnonzero((np.diff(cells, axis=0) > 0).all(axis=1)) + 1
        for group, own in zip(np.split(cells, breaks), np.split(measures, breaks), strict=True):
            if len(group):
                rows, columns = (sorted(set(side)) for side in group.T.tolist())
                sides = tuple(stretch.source[i] for i in rows), tuple(stretch.target[j] for j in columns)
                yield Link(*sides, confidence=float(own.mean()))


def _weights(corpus: Corpus, function_weight: float) -> NDArray[np.float64]:
    counts = corpus.counts()
    commonest = np.argsort(-counts, kind="stable")[:_FUNCTION_WORDS]
    weights = np.ones(len(counts))
    weights[commonest[counts[commonest] >= _LEAST_FUNCTION_WORD_COUNT]] = function_weight
    return weights


def _words(corpus: Corpus, positions: list[int], weights: NDArray[np.float64]) -> Words:
    at = np.array(positions)
    return Words(corpus.tokens, corpus.starts[at], corpus.starts[at + 1], weights)


def _unmatched(stretch: Stretch, matched: list[Link]) -> list[Link]:
    """No match says little of a short sentence or with a small dictionary, so these are all in doubt."""
    sources = set(stretch.source).difference(*(link.source for link in matched))
    targets = set(stretch.target).difference(*(link.target for link in matched))
    sure = 0.0 if stretch.source and stretch.target else 1.0
    return [Link((at,), (), sure) for at in sources] + [Link((), (at,), sure) for at in targets]
