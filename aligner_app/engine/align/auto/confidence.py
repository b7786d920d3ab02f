"""From a link's probability in the lattice to the chance that a person would accept it.

The lattice does not weigh the links that it cannot make, such as crossing ones. They show in the
trouble that they cause nearby.
"""

import numpy as np

from ...arrays import Flags, Floats

_LARGEST_LOG_ODDS = 7.0


def calibration_features(two_sided: Flags, probabilities: Floats) -> dict[str, np.ndarray]:
    """For each two-sided link of a path."""
    log_odds = np.log((probabilities + 1e-4) / (1 - probabilities + 1e-4))
    around, alone_around = np.pad(log_odds, 1, "edge"), np.pad(~two_sided, 1)
    columns = {
        "bias": np.ones(len(log_odds)),
        "log odds": log_odds,
        "doubt": 1 - probabilities,
        "weaker neighbour": np.minimum(around[:-2], around[2:]) / 2,
        "beside one-sided": alone_around[:-2] | alone_around[2:],
    }
    return {name: values[two_sided] for name, values in columns.items()}


def calibrated(two_sided: Flags, probabilities: Floats, weights: dict[str, float]) -> Floats:
    """One-sided links keep their probability."""
    confidence = probabilities.copy()
    if weights:
        log_odds = sum(
            weights[name] * values for name, values in calibration_features(two_sided, probabilities).items()
        )
        confidence[two_sided] = 1 / (1 + np.exp(-np.clip(log_odds, -_LARGEST_LOG_ODDS, _LARGEST_LOG_ODDS)))
    return confidence
