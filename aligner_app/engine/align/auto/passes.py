"""One careful pass in three steps. Each works a block at a time, which bounds the memory."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...progress import Progress
from .block import Parameters, block_of
from .candidates import find_candidates
from .confidence import calibrated, joins_in, not_lost
from .features import Features, describe
from .frame import Frame
from .lattice import best_links, forward_backward, lattice_of, pooled, transitions
from .model import Model, link_scores
from .spans import Path, Spans, joined, path_of

_SHARPNESS = 0.8  # the scores are surer than they may be on other kinds of text
# What a link costs when it is proposed. Without it, doubt would always favour many small links.
_LINK_COST = 0.2
# A right one-sided link gives the corpus nothing, and a wrong one loses a pair, so it must be more probable.
_ALONE_WORTH, _ALONE_COST = 0.5, 0.6


class BlockCandidates(NamedTuple):
    corner: tuple[int, int]  # the block's first sentences in the frame
    links: Spans
    features: Features | None  # None where a side is empty, so that there is nothing to choose


def run_pass(frame: Frame, guide: Spans, parameters: Parameters, model: Model, progress: Progress) -> Path:
    return choose_links(score_candidates(candidates_near(frame, guide, parameters, progress), model), model)


def candidates_near(
    frame: Frame, guide: Spans, parameters: Parameters, progress: Progress
) -> Iterator[BlockCandidates]:
    """`guide` is a path through the whole frame."""
    for part, part_guide, source, target in frame.blocks(guide):
        progress((source + target) / sum(frame.size), "Aligning")
        if 0 in part.size:
            yield BlockCandidates((source, target), part_guide, None)
        else:
            block = block_of(part, part_guide, parameters)
            candidates = find_candidates(block, part_guide)
            yield BlockCandidates((source, target), candidates.links, describe(block, candidates))


def score_candidates(
    blocks: Iterable[BlockCandidates], model: Model
) -> Iterator[tuple[BlockCandidates, Floats | None]]:
    for block in blocks:
        yield block, link_scores(model, block.features, block.links) if block.features else None


def choose_links(scored: Iterable[tuple[BlockCandidates, Floats | None]], model: Model) -> Path:
    paths = [path_of(())]
    for ((source, target), links, features), scores in scored:
        chosen, confidence = Path(links, np.ones(len(links.source)))
        if features and scores is not None:
            chosen, confidence = best_path(links, features, scores, model)[1]
        paths.append(
            Path(chosen._replace(source=chosen.source + source, target=chosen.target + target), confidence)
        )
    return joined(paths)


def decide(links: Spans, features: Features, model: Model) -> Path:
    """Steps 6 and 7 for one block."""
    return best_path(links, features, link_scores(model, features, links), model)[1]


def best_path(links: Spans, features: Features, scores: Floats, model: Model) -> tuple[Ints, Path]:
    """The numbers of the chosen candidates, and their path."""
    chosen, probabilities = likeliest_links(links, scores, model)
    path = Path(links.take(chosen), probabilities[chosen])
    confidence = calibrated(
        path.spans.two_sided, path.confidence, model.calibration, joins_in(path.spans, features.size)
    )
    return chosen, Path(path.spans, confidence * not_lost(links, features, chosen, path.confidence))


def likeliest_links(links: Spans, scores: Floats, model: Model) -> tuple[Ints, Floats]:
    """The alignment with the most right links to be expected, and the probability of every candidate."""
    lattice = lattice_of(links)
    probabilities = forward_backward(
        lattice, _SHARPNESS * scores, _SHARPNESS * transitions(model.run, model.switch)
    )[0]
    probabilities = pooled(links, lattice, probabilities)
    gains = np.where(
        links.two_sided, probabilities - _LINK_COST, _ALONE_WORTH * (probabilities - _ALONE_COST)
    )
    return best_links(lattice, gains), probabilities
