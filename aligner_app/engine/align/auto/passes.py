"""One careful pass: survey the band, score the candidates, and choose among them."""

import numpy as np

from ...progress import Progress
from .confidence import calibrated
from .features import Features, describe
from .frame import Frame
from .lattice import best_links, forward_backward, lattice_of, pooled, transitions
from .model import Model, link_scores
from .scene import Knowledge, scene_of
from .spans import Path, Spans, joined, path_of
from .survey import survey

# What a link costs when it is proposed. Without it, doubt would always favour many small links.
_LINK_COST = 0.25


def run_pass(frame: Frame, guide: Spans, knowledge: Knowledge, model: Model, progress: Progress) -> Path:
    """Search near `guide`, a path through the whole frame."""
    paths = [path_of(())]
    for block, block_guide, source, target in frame.blocks(guide):
        progress((source + target) / sum(frame.size), "Aligning")
        links, confidence = _align_block(block, block_guide, knowledge, model)
        paths.append(
            Path(links._replace(source=links.source + source, target=links.target + target), confidence)
        )
    return joined(paths)


def _align_block(frame: Frame, guide: Spans, knowledge: Knowledge, model: Model) -> Path:
    if 0 in frame.size:
        return Path(guide, np.ones(len(guide.source)))
    scene = scene_of(frame, guide, knowledge)
    candidates = survey(scene, guide)
    return decide(candidates.links, describe(scene, candidates), model)


def decide(links: Spans, features: Features, model: Model) -> Path:
    """The alignment with the most right links to be expected."""
    lattice = lattice_of(links)
    scores = link_scores(model, features, links)
    probabilities = forward_backward(lattice, scores, transitions(model.run, model.switch))[0]
    probabilities = pooled(links, lattice, probabilities)
    chosen = best_links(lattice, (probabilities - _LINK_COST) * np.where(links.two_sided, 1, 0.5))
    return Path(
        links.take(chosen), calibrated(links.two_sided[chosen], probabilities[chosen], model.calibration)
    )
