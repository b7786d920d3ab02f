"""One careful pass in three steps. Each works a block at a time, which bounds the memory."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ...progress import Progress
from .block import Parameters, block_of
from .candidates import find_candidates
from .confidence import calibrated
from .features import Features, describe
from .frame import Frame
from .lattice import best_links, forward_backward, lattice_of, pooled, transitions
from .model import Model, link_scores
from .spans import Path, Spans, joined, path_of

# What a link costs when it is proposed. Without it, doubt would always favour many small links.
_LINK_COST = 0.25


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
    for ((source, target), links, _), scores in scored:
        chosen, confidence = (
            Path(links, np.ones(len(links.source))) if scores is None else _best_path(links, scores, model)
        )
        paths.append(
            Path(chosen._replace(source=chosen.source + source, target=chosen.target + target), confidence)
        )
    return joined(paths)


def decide(links: Spans, features: Features, model: Model) -> Path:
    """Steps 6 and 7 for one block."""
    return _best_path(links, link_scores(model, features, links), model)


def _best_path(links: Spans, scores: Floats, model: Model) -> Path:
    """The alignment with the most right links to be expected."""
    lattice = lattice_of(links)
    probabilities = forward_backward(lattice, scores, transitions(model.run, model.switch))[0]
    probabilities = pooled(links, lattice, probabilities)
    chosen = best_links(lattice, (probabilities - _LINK_COST) * np.where(links.two_sided, 1, 0.5))
    return Path(
        links.take(chosen), calibrated(links.two_sided[chosen], probabilities[chosen], model.calibration)
    )
