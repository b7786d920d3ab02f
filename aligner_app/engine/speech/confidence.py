"""How sure it is that a caption was said where it was matched.

The evidence is how many of its neighbouring phonemes were both heard, one after the other. Single phonemes
tell less, as the matching finds a quarter of them in any speech.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Ints

UNSPOKEN_BELOW = 0.25

# Shares of the neighbours that are heard, measured on the benchmark's synthesized speech.
_BY_CHANCE = 0.11
_WHEN_SPOKEN = 0.4  # in noise; clean speech has 0.7
_INDEPENDENCE = 0.5  # a recogniser errs by the word, so each pair is less than one piece of evidence
_PRIOR_ODDS = (0.2, 3.0)  # where no caption of the recording is clearly heard, and where all are


class Agreement(NamedTuple):
    heard: int  # pairs of neighbours
    possible: int


def agreement_of(said: Ints, partners: Ints, codes: Ints) -> Agreement:
    """`partners` are places in `codes`, or -1. Phonemes that the caption lacks count against it too."""
    paired = partners[partners >= 0]
    if not len(paired):
        return Agreement(0, len(said))
    is_hit = (partners >= 0) & (codes[partners] == said)
    is_next = np.diff(partners) <= 2  # a pause may stand between
    length = max(len(said), int((codes[paired[0] : paired[-1] + 1] >= 0).sum()))
    return Agreement(int((is_hit[:-1] & is_hit[1:] & is_next).sum()), length - 1)


def confidences(agreements: Sequence[Agreement], pins: int) -> list[float]:
    """Each pin is a person's word that the captions belong to this recording."""
    clear = pins + sum(heard >= _WHEN_SPOKEN * possible for heard, possible in agreements)
    prior = math.log(np.interp(clear / max(pins + len(agreements), 1), (0, 1), _PRIOR_ODDS))
    for_hit, for_miss = math.log(_WHEN_SPOKEN / _BY_CHANCE), math.log((1 - _WHEN_SPOKEN) / (1 - _BY_CHANCE))
    evidence = (heard * for_hit + (possible - heard) * for_miss for heard, possible in agreements)
    return [round((1 + math.tanh((prior + _INDEPENDENCE * weight) / 2)) / 2, 3) for weight in evidence]
