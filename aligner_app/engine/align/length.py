"""Alignment by sentence length in characters (Gale and Church 1993)."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from ..bitext import Document, Link
from .methods import METHODS
from .paths.band_search import path_through
from .paths.beads import Model, Side, best_links, length_score, no_evidence
from .request import Request, Result
from .stretches import free_stretches, with_confirmed

_PRIORS = {(1, 1): 0.89, (1, 0): 0.0099, (0, 1): 0.0099, (2, 1): 0.089, (1, 2): 0.089, (2, 2): 0.011}
_STAGE = "Aligning by length"
# The paper aligns paragraphs first and never revises them. A reward survives a missing break.
_PARAGRAPHS_MEET = 3.0


def align(request: Request) -> Result:
    settings = METHODS["length"].completed(request.settings)
    variance = settings["variance"]
    lengths = scaled_lengths(request.source, request.target, settings["ratio"])
    opens = paragraph_rewards(request.source, request.target)
    links: list[Link] = []
    done, total = 0, sum(map(len, request.area))
    for stretch in free_stretches(request):
        source = _side(lengths[0][stretch.source], opens[0][stretch.source], variance)
        target = _side(lengths[1][stretch.target], opens[1][stretch.target], variance)
        rows, columns = len(stretch.source), len(stretch.target)
        shapes, priors = np.array(list(_PRIORS), np.int64), np.log(list(_PRIORS.values()))
        model = Model(shapes, priors, float(variance), source, target, no_evidence(rows), stretch.anchored)
        level = np.searchsorted(target.ends, source.ends * target.ends[-1] / max(source.ends[-1], 1))
        guide = path_through(np.column_stack([np.arange(rows + 1), level]), rows, columns)
        links += best_links(model, stretch, guide, partial(request.progress, done / total, _STAGE))
        done += rows + columns
    request.progress(1.0, _STAGE)
    return Result(with_confirmed(request, links))


def scaled_lengths(
    source: Document, target: Document, ratio: float = 0.0
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Sentence lengths, the terser side's stretched by `ratio`: target over source, 0 to measure it."""
    sources, targets = (
        np.array([max(len(sentence.text), 1) for sentence in document.sentences], np.float64)
        for document in (source, target)
    )
    ratio = ratio or max(targets.sum(), 1) / max(sources.sum(), 1)
    return sources * max(ratio, 1), targets * max(1 / ratio, 1)


def paragraph_rewards(source: Document, target: Document) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """What each sentence's start is worth as a boundary. Nothing, unless the paragraphs are comparable."""
    sources, targets = (
        np.diff([sentence.paragraph for sentence in document.sentences], prepend=-1) != 0
        for document in (source, target)
    )
    fewer, more = sorted((sources.sum(), targets.sum()))
    telling = 2 * fewer >= more and not (sources.all() or targets.all() or source.is_timed or target.is_timed)
    reward = _PARAGRAPHS_MEET if telling else 0.0
    return sources * reward, targets * reward


def _side(lengths: NDArray[np.float64], opens: NDArray[np.float64], variance: float) -> Side:
    unlinked = np.array([length_score(length, 0.0, float(variance)) for length in lengths], np.float64)
    return Side(np.append(0.0, np.cumsum(lengths)), unlinked, np.append(opens, 0.0))
