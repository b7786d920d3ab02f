"""The fitted score of a link: a linear term, and one small hidden layer for what is not linear.

The layer sees each link twice, with its sides exchanged, so the score does not depend on which
document is the source. `python -m benchmarks.aligner.fit` writes the weights.
"""

import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from .features import Columns, Features
from .spans import Spans

WEIGHTS_FOLDER = Path(__file__).parent / "weights"


class Network(NamedTuple):
    """`weights` has a row for each feature: its linear weight, then its weight in each hidden unit."""

    names: list[str]
    weights: Floats
    biases: Floats
    outputs: Floats

    def scores(self, sums: Floats) -> Floats:
        """From the weighted sums of the features, with a column a link."""
        return sums[0] + self.outputs @ np.maximum(sums[1:] + self.biases[:, None], 0)


class Model(NamedTuple):
    paired: Network
    alone: Network
    run: float  # for a one-sided link after another on the same side
    switch: float  # and on the other side
    calibration: dict[
        str, float
    ]  # weights of `confidence.calibration_features`; without any, probabilities stay as they are


def kind_of(timed: bool, embedded: bool, voted: bool = False) -> str:
    if voted and not timed:
        return "prose-votes"
    return ("subtitles" if timed else "prose") + ("-embeddings" if embedded else "")


@cache
def fitted_model(kind: str) -> Model:
    stored = json.loads((WEIGHTS_FOLDER / f"{kind}.json").read_text(encoding="utf-8"))
    paired, alone = (
        Network(
            list(part["weights"]),
            *(
                np.array(rows, np.float32)
                for rows in (list(part["weights"].values()), part["biases"], part["outputs"])
            ),
        )
        for part in (stored["paired"], stored["alone"])
    )
    return Model(paired, alone, stored["run"], stored["switch"], stored["calibration"])


def paired_columns(features: Features, swapped: bool = False) -> Columns:
    own, other = (features.target, features.source) if swapped else (features.source, features.target)
    return (
        features.pair
        | {f"own {name}": own[name] for name in own}
        | {f"other {name}": other[name] for name in other}
    )


def matrix(columns: Columns, names: Sequence[str]) -> Floats:
    rows = np.empty((len(names), len(columns[names[0]])), np.float32)
    for row, name in zip(rows, names, strict=True):
        row[:] = columns[name]
    return rows


def exchanged(names: Sequence[str]) -> list[int]:
    """For each feature, the number of the same feature on the other side."""
    opposite = {"own": "other", "other": "own"}
    parts = (name.partition(" ") for name in names)
    return [names.index(opposite.get(side, side) + space + rest) for side, space, rest in parts]


def sentence_numbers(links: Spans) -> np.ndarray:
    """The column of `Features.alone` for each one-sided link."""
    alone = links.take(~links.two_sided)
    return np.where(alone.source_count > 0, alone.source, links.source_stop.max() + alone.target)


def link_scores(model: Model, features: Features, links: Spans) -> Floats:
    paired, alone = model.paired, model.alone
    rows = matrix(paired_columns(features), paired.names)
    scores = np.empty(len(links.source))
    scores[links.two_sided] = features.given + sum(
        paired.scores(weights.T @ rows)
        for weights in (paired.weights, paired.weights[exchanged(paired.names)])
    )
    by_sentence = alone.scores(alone.weights.T @ matrix(features.alone, alone.names))
    scores[~links.two_sided] = by_sentence[sentence_numbers(links)]
    return scores
