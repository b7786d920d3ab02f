"""What agreement in length is worth."""

import numpy as np

from ...arrays import Floats


def length_surprise(total: Floats, longest: int) -> Floats:
    """At [i, n]: one side's half of the log-odds for a perfect match of the n sentences from i on.

    An unusual length is seldom matched by chance. `total` is the running total of the lengths.
    """
    surprise = np.zeros((len(total), longest + 1))
    for taken in range(1, min(len(total) - 1, longest) + 1):
        logs = np.log(total[taken:] - total[:-taken])
        centred = logs - logs.sum() / len(logs)
        variance = (centred @ centred + 2.0 / taken) / (len(logs) + 4)
        unusual = np.minimum(centred**2 / (2 * variance), 2)
        surprise[: len(logs), taken] = (unusual + (np.log(variance) + logs) / 2 - 0.2) / 2
    return np.maximum(surprise, 0)
