"""The shapes that links can have, which follow how finely each side of the bitext is split."""

import numpy as np

from ...arrays import Floats, Ints
from .spans import LONGEST, SHAPES, Spans

_COUNTS = np.arange(LONGEST + 1)
_USUAL_DECAY = 0.17  # how much rarer a link is with one more sentence on one side
_BOTH_DECAY = 0.04  # and with one more on both
_PRIOR_LINKS = 30
_RAREST = 1.5e-4


def shape_scores(links: Spans, same_language: float) -> Floats:
    """At [a, b]: the log-probability of a link with a source and b target sentences."""
    counts = _PRIOR_LINKS * _smooth_shapes(links, same_language)
    np.add.at(counts, (np.minimum(links.source_count, LONGEST), np.minimum(links.target_count, LONGEST)), 1)
    return np.log(counts / (len(links.source) + _PRIOR_LINKS))


def searched_shapes(links: Spans, same_language: float) -> Ints:
    """The usual shapes, and the longer ones that a bitext with these links is likely to have."""
    likely = _smooth_shapes(links, same_language) > _RAREST
    likely[0, :] = likely[:, 0] = likely[SHAPES[:, 0], SHAPES[:, 1]] = False
    return np.vstack((SHAPES, np.argwhere(likely)))


def _smooth_shapes(links: Spans, same_language: float) -> Floats:
    surplus = (links.source_count - links.target_count)[links.two_sided]
    source, target = max(_decay(surplus), 0.25 * same_language), max(_decay(-surplus), 0.25 * same_language)
    difference = _COUNTS[:, None] - _COUNTS
    shapes = np.where(difference > 0, source, target) ** np.abs(difference)
    shapes *= _BOTH_DECAY ** (np.minimum.outer(_COUNTS, _COUNTS) - 1.0)
    shapes *= 0.98 / (1 / (1 - source) + target / (1 - target))
    shapes[0, :] = shapes[:, 0] = 0.02 + 0.2 * same_language
    return shapes


def _decay(surplus: Ints) -> float:
    """Of a geometric distribution of the sentences that one side has more than the other."""
    more, links = surplus.clip(0).sum(), np.count_nonzero(surplus >= 0)
    return max(_USUAL_DECAY, float(more + 5 * _USUAL_DECAY) / float(more + links + 5))
