"""Functions of release 0.1.0 whose present forms take or give more. Only `old_names.py` refers to them."""

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...progress import Progress
from .band import Band
from .confidence import calibration_features
from .features import Columns
from .frame import Frame
from .keys import Matches
from .rough_path import CHEAP_GAPS, first_rough_paths
from .rough_search import RoughSide, Steps, search_steps
from .sides import Side
from .spans import Spans

STEPS = np.array([(1, 1), (1, 2), (2, 1), (1, 3), (3, 1), (2, 2), (1, 4), (4, 1), (1, 0), (0, 1)])


def best_steps(
    band: Band, source: RoughSide, target: RoughSide, matches: Matches, step_scores: Floats
) -> tuple[Ints, float]:
    source, target = (side._replace(own=side.own.T.copy()) for side in (source, target))
    allowed = Steps(np.roll(STEPS, 2, axis=0), np.roll(step_scores, 2), CHEAP_GAPS, 1.5)
    steps, score = search_steps(band, source, target, matches, allowed)
    return (steps - 2) % len(STEPS), score


def first_route(
    frame: Frame, sides: tuple[Side, Side], matches: Matches, progress: Progress
) -> tuple[Spans, bool]:
    paths, is_convincing = first_rough_paths(frame, sides, matches, progress)
    return paths[0][0], is_convincing


def clues(two_sided: Flags, probabilities: Floats) -> Columns:
    return {
        name: values[two_sided] for name, values in calibration_features(two_sided, probabilities).items()
    }
