"""Evidence from sentence embeddings, on a scale that does not depend on the model."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...kernels import kernel
from .rough_search import rising_chain
from .spans import Path, Spans
from .votes import TokenSide

# Cosines: of the sides, of their first and last sentences, and of the sentence least like the other side.
# A gain is what the least useful sentence of a side adds to the whole.
MEASURES = ("whole", "first", "last", "source weakest", "target weakest", "source gain", "target gain")
_WHOLE, _FIRST, _LAST, _WEAKEST, _GAIN = 0, 1, 2, 3, 5
_SAMPLE, _LEAST_SAMPLE = 400, 12  # sentences
_LEAST_IN_ORDER = 0.12  # of the rest; Chinese novels reach 0.4, and Tibetan, which MiniLM lacks, 0.01


class SentenceVectors(NamedTuple):
    """A vector a sentence. Its length grows with the sentence's, so the sum stands for several."""

    source: Floats
    target: Floats
    chance: float = 0.0  # the usual cosine between neighbouring links
    usual: float = 0.5  # and inside a link
    tokens: tuple[TokenSide, TokenSide] | None = None  # where the model has token vectors too


def centred(vectors: Floats, lengths: Floats) -> Floats:
    """Without what all sentences of the document share, which is mostly their language."""
    vectors = np.nan_to_num(vectors)
    vectors = vectors - vectors.sum(axis=0) / (len(vectors) + 1)
    norms = np.linalg.norm(vectors, axis=1) + 1e-9
    return (vectors * ((lengths + 1) ** 0.5 / norms)[:, None]).astype(np.float32)


def knows_both(vectors: SentenceVectors) -> bool:
    """In languages that the model knows, the nearest sentences lie in order more often than by chance."""
    source, target = sorted((vectors.source, vectors.target), key=len)
    source = source[:: len(source) // _SAMPLE + 1]
    if len(source) < _LEAST_SAMPLE:
        return True
    nearest = (source @ (target / (np.linalg.norm(target, axis=1, keepdims=True) + 1e-9)).T).argmax(axis=1)
    chance = 2 * len(source) ** 0.5 - 1.5 * len(source) ** (
        1 / 6
    )  # the longest rising chain of a random order
    least = max(_LEAST_IN_ORDER * (len(source) - chance), 2 * len(source) ** (1 / 6))
    return len(rising_chain(nearest)) - chance >= least


def rescaled(vectors: SentenceVectors, path: Path) -> SentenceVectors:
    links = path.spans.take((path.spans.source_count == 1) & (path.spans.target_count == 1))
    links = links.take(slice(None, None, len(links.source) // 2000 + 1))
    source, target = vectors.source[links.source], vectors.target[links.target]
    source = source / (np.linalg.norm(source, axis=1, keepdims=True) + 1e-9)
    target = target / (np.linalg.norm(target, axis=1, keepdims=True) + 1e-9)
    chance = float(np.sum(source[1:] * target[:-1]) + 0.5) / (len(source) + 5)
    usual = float(np.sum(source * target) + 2.5) / (len(source) + 5)
    return vectors._replace(chance=chance, usual=max(usual, chance + 0.1))


def similarity_measures(
    vectors: SentenceVectors, source: Ints, target: Ints, links: Spans
) -> dict[str, np.ndarray]:
    """The `MEASURES` of two-sided links between these sentences: 0 by chance, 1 in a usual link."""
    measures = _cosines(vectors.source[source], vectors.target[target], links)
    measures[:_GAIN] -= vectors.chance
    return dict(zip(MEASURES, measures / (vectors.usual - vectors.chance), strict=True))


@kernel
def _dot(one: Floats, other: Floats) -> float:
    total = np.float32(0)
    for at in range(len(one)):
        total += one[at] * other[at]
    return float(total)


@kernel
def _cosine(one: Floats, other: Floats) -> float:
    return _dot(one, other) / np.sqrt(_dot(one, one) * _dot(other, other) + 1e-9)


@kernel
def _cosines(source: Floats, target: Floats, links: Spans) -> Floats:
    measures = np.zeros((len(MEASURES), len(links.source)), np.float32)
    sums, rest = np.zeros((2, source.shape[1]), np.float32), np.zeros(source.shape[1], np.float32)
    for link in range(len(links.source)):
        sides = (
            source[links.source[link] : links.source[link] + links.source_count[link]],
            target[links.target[link] : links.target[link] + links.target_count[link]],
        )
        sums[:] = 0
        for side in range(2):
            for sentence in range(len(sides[side])):
                for at in range(len(rest)):
                    sums[side, at] += sides[side][sentence, at]
        measures[_WHOLE, link] = whole = _cosine(sums[0], sums[1])
        measures[_FIRST, link] = _cosine(sides[0][0], sides[1][0])
        measures[_LAST, link] = _cosine(sides[0][-1], sides[1][-1])
        for side in range(2):
            weakest, gain = (whole, 0.0) if len(sides[side]) == 1 else (1.0, 1.0)
            for sentence in range(len(sides[side]) if len(sides[side]) > 1 else 0):
                for at in range(len(rest)):
                    rest[at] = sums[side, at] - sides[side][sentence, at]
                weakest = min(weakest, _cosine(sides[side][sentence], sums[1 - side]))
                gain = min(gain, whole - _cosine(rest, sums[1 - side]))
            measures[_WEAKEST + side, link], measures[_GAIN + side, link] = weakest, gain
    return measures


def warm_up_kernel() -> None:
    """A run without embeddings does not reach it."""
    vector, first, one = np.ones((1, 2), np.float32), np.zeros(1, np.int64), np.ones(1, np.int64)
    similarity_measures(SentenceVectors(vector, vector), first, first, Spans(first, first, one, one))
