"""Evidence from sentence embeddings, on a scale that does not depend on the model."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...kernels import kernel
from .spans import Path, Spans

MEASURES = (
    "similarity",
    "source weakest",
    "target weakest",
    "source gain",
    "target gain",
    "source first",
    "target first",
    "source last",
    "target last",
)


class Meanings(NamedTuple):
    """A vector a sentence. Its length grows with the sentence's, so the sum stands for several."""

    source: Floats
    target: Floats
    chance: float = 0.0  # the usual cosine between neighbouring links
    usual: float = 0.5  # and inside a link


def centred(vectors: Floats, lengths: Floats) -> Floats:
    """Without what all sentences of the document share, which is mostly their language."""
    vectors = vectors - vectors.sum(axis=0) / (len(vectors) + 1)
    norms = np.linalg.norm(vectors, axis=1) + 1e-9
    return (vectors * ((lengths + 1) ** 0.5 / norms)[:, None]).astype(np.float32)


def rescaled(meanings: Meanings, path: Path) -> Meanings:
    links = path.spans.take((path.spans.source_count == 1) & (path.spans.target_count == 1))
    links = links.take(slice(None, None, len(links.source) // 2000 + 1))
    source, target = meanings.source[links.source], meanings.target[links.target]
    source = source / (np.linalg.norm(source, axis=1, keepdims=True) + 1e-9)
    target = target / (np.linalg.norm(target, axis=1, keepdims=True) + 1e-9)
    chance = float(np.sum(source[1:] * target[:-1]) + 0.5) / (len(source) + 5)
    usual = float(np.sum(source * target) + 2.5) / (len(source) + 5)
    return meanings._replace(chance=chance, usual=max(usual, chance + 0.1))


def meaning_measures(meanings: Meanings, source: Ints, target: Ints, links: Spans) -> Floats:
    """The `MEASURES` of two-sided links between these sentences: 0 by chance, 1 in a usual link."""
    measures = _cosines(meanings.source[source], meanings.target[target], links)
    gains = np.array(["gain" in name for name in MEASURES])
    measures[~gains] -= meanings.chance
    return measures / (meanings.usual - meanings.chance)


@kernel
def _dot(one: Floats, other: Floats) -> float:
    total = np.float32(0)
    for at in range(len(one)):
        total += one[at] * other[at]
    return total


@kernel
def _cosines(source: Floats, target: Floats, links: Spans) -> Floats:
    measures = np.zeros((len(MEASURES), len(links.source)), np.float32)
    sums = np.zeros((2, source.shape[1]), np.float32)
    for link in range(len(links.source)):
        sides = (
            source[links.source[link] : links.source[link] + links.source_count[link]],
            target[links.target[link] : links.target[link] + links.target_count[link]],
        )
        sums[:] = 0
        for side in range(2):
            for vector in sides[side]:
                for at in range(len(vector)):
                    sums[side, at] += vector[at]
        shared = _dot(sums[0], sums[1])
        squares = (_dot(sums[0], sums[0]) + 1e-9, _dot(sums[1], sums[1]) + 1e-9)
        measures[0, link] = whole = shared / np.sqrt(squares[0] * squares[1])
        for side in range(2):
            weakest, least_gain = 1.0, 1.0 if len(sides[side]) > 1 else 0.0
            for number, vector in enumerate(sides[side]):
                own, across = _dot(vector, vector) + 1e-9, _dot(vector, sums[1 - side])
                cosine = across / np.sqrt(own * squares[1 - side])
                weakest = min(weakest, cosine)
                if len(sides[side]) > 1:
                    rest = max(squares[side] - 2 * _dot(vector, sums[side]) + own, 1e-6)
                    least_gain = min(
                        least_gain, whole - (shared - across) / np.sqrt(rest * squares[1 - side])
                    )
                if number == 0:
                    measures[5 + side, link] = _dot(vector, sides[1 - side][0]) / np.sqrt(
                        own * _dot(sides[1 - side][0], sides[1 - side][0]) + 1e-9
                    )
                measures[7 + side, link] = _dot(vector, sides[1 - side][-1]) / np.sqrt(
                    own * _dot(sides[1 - side][-1], sides[1 - side][-1]) + 1e-9
                )
            measures[1 + side, link], measures[3 + side, link] = weakest, least_gain
    return measures


def warm_up_kernel() -> None:
    """A run without embeddings does not reach it."""
    vector, first, one = np.ones((1, 2), np.float32), np.zeros(1, np.int64), np.ones(1, np.int64)
    meaning_measures(Meanings(vector, vector), first, first, Spans(first, first, one, one))
