"""From a link's probability in the lattice to the chance that a person would accept it.

The lattice only compares the links that it can make, so it is sure of the best among bad ones. The links
around show how far to believe it: how freely the text is translated, and whether its words agree at all.
"""

from collections.abc import Iterator

import numpy as np

from ...arrays import Flags, Floats, Ints, local_mean
from .features import Columns, Features
from .spans import Path, Spans

_LARGEST_LOG_ODDS = 7.0
_REACH = 40  # links on each side
# Unrelated texts reach a support of 0.65, since some path always fits a little. Translations start at 0.9.
_SUPPORT = 0.65, 0.95
_LOST = 0.3  # the share of its confidence that a link keeps without support
_SMALL_BITEXT = (40, 200), (0.4, 1)  # so few sentences teach fewer words, and reach that share of it
_TELLING = 20, 50  # sentences; fewer tell nothing
_RIVAL_TEMPERATURE = 20.0  # words are far from independent


def calibration_features(two_sided: Flags, probabilities: Floats, joins: Floats | None = None) -> Columns:
    """For each link of a path. `joins` is what `joins_in` gives."""
    log_odds = np.log((probabilities + 1e-4) / (1 - probabilities + 1e-4))
    alone_around = np.pad(~two_sided, 1)
    columns = {
        "bias": np.ones(len(log_odds)),
        "log odds": log_odds,
        "doubt": 1 - probabilities,
        "beside one-sided": alone_around[:-2] * 1.0 + alone_around[2:],
        "one-sided around": local_mean(~two_sided, _REACH),
    }
    if joins is not None:
        columns["joins around"] = np.log(_mean_around(joins, two_sided) + 0.05)
    return columns


def joins_in(links: Spans, size: int) -> Floats:
    """How far each link is from 1:1. A bitext of few sentences cannot show that it is an easy one."""
    return np.log1p((links.source_count + links.target_count - 2) * links.two_sided) + 4 / (size + 2)


def calibrated(
    two_sided: Flags, probabilities: Floats, weights: dict[str, float], joins: Floats | None = None
) -> Floats:
    """One-sided links have weights of their own, whose names begin with "alone"."""
    if not weights:
        return probabilities
    log_odds = sum(
        np.where(two_sided, weights.get(name, 0), weights.get(f"alone {name}", 0)) * values
        for name, values in calibration_features(two_sided, probabilities, joins).items()
    )
    return 1 / (1 + np.exp(-np.clip(log_odds, -_LARGEST_LOG_ODDS, _LARGEST_LOG_ODDS)))


def not_lost(links: Spans, features: Features, chosen: Ints, probabilities: Floats) -> Floats:
    """For each chosen candidate, the chance that the path around it is more than the best fit of chance."""
    two_sided = links.two_sided[chosen]
    rows = (np.cumsum(links.two_sided) - 1)[chosen[two_sided]]
    words = np.zeros(len(chosen))
    words[two_sided] = (features.source["ordered words"][rows] + features.target["ordered words"][rows]) / 2
    # Lengths and times that leave no choice are support too.
    support = _mean_around(words, two_sided) + 4 * (_mean_around(probabilities, two_sided) - 0.75).clip(0)
    support /= np.interp(features.size, *_SMALL_BITEXT)
    return 1 - np.interp(support, _SUPPORT, (1 - _LOST, 0)) * np.interp(features.size, _TELLING, (0, 1))


def _mean_around(values: np.ndarray, two_sided: Flags) -> Floats:
    """Over the two-sided links near each link."""
    return local_mean(values * two_sided, _REACH) / (local_mean(two_sided, _REACH) + 1 / (2 * _REACH))


def doubted_by(path: Path, rival: Path, lead: float) -> Path:
    """Links that a rival path lacks are only as sure as the choice between the two. `lead` is in log-odds."""
    theirs = set(_names(rival.spans))
    is_shared = np.array([link in theirs for link in _names(path.spans)], bool)
    chance = 1 / (1 + np.exp(-lead / _RIVAL_TEMPERATURE))
    return Path(path.spans, path.confidence * np.where(is_shared, 1, chance))


def _names(links: Spans) -> Iterator[tuple[int, ...]]:
    """A sentence without a partner is the same link wherever it stands."""
    source, target = links.source * (links.source_count > 0), links.target * (links.target_count > 0)
    return zip(*(column.tolist() for column in (source, target, *links[2:])), strict=True)
