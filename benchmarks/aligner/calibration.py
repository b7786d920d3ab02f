"""Fits the confidence: a logistic regression on the links of models that never saw their document."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from aligner_app.engine.align.auto.confidence import calibration_features, joins_in, not_lost
from aligner_app.engine.align.auto.features import Columns
from aligner_app.engine.align.auto.model import Model, link_scores, matrix
from aligner_app.engine.align.auto.passes import likeliest_links
from aligner_app.engine.align.auto.spans import Path, links_of
from aligner_app.engine.arrays import Flags, Floats

from .scoring import judged
from .training import Example, Recipe, train

_FOLDS = 3
_WHOLE_FIT = 0.15  # log-odds by which the shipped model, which saw all the folds, is more often right


class Judged(NamedTuple):
    """The links that a model chose in one document."""

    columns: Columns
    two_sided: Flags
    is_right: Flags
    weights: Floats


def calibration(examples: Sequence[Example], ridge: float) -> dict[str, float]:
    weights = regression(list(held_out(examples)), ridge)
    return weights | {"bias": round(weights["bias"] + _WHOLE_FIT, 4)}


def held_out(examples: Sequence[Example]) -> Iterator[Judged]:
    works = list(dict.fromkeys(example.case.work for example in examples))
    for fold in range(min(_FOLDS, len(works))):
        unseen = works[fold::_FOLDS]
        model = train(
            [example for example in examples if example.case.work not in unseen], Recipe(fits=1, epochs=25)
        )
        yield from (judged_by(model, one) for one in examples if one.case.work in unseen)


def judged_by(model: Model, example: Example) -> Judged:
    case, links, features = example.case, example.links, example.features
    chosen, probabilities = likeliest_links(links, link_scores(model, features, links), model)
    path = Path(links.take(chosen), probabilities[chosen])
    found = links_of(path, np.arange(len(case.source.sentences)), np.arange(len(case.target.sentences)))
    right = {link.sides: judgement for link, judgement in judged(case, found)}
    # Links where the path is lost get their low confidence from `not_lost`.
    is_placed = not_lost(links, features, chosen, path.confidence) > 0.9
    return Judged(
        calibration_features(path.spans.two_sided, path.confidence, joins_in(path.spans, features.size)),
        path.spans.two_sided,
        np.array([right.get(link.sides, False) for link in found]),
        example.weight * np.array([link.sides in right for link in found]) * is_placed,
    )


def regression(documents: Sequence[Judged], ridge: float) -> dict[str, float]:
    """Where the links tell nothing, the confidence stays the probability."""
    names, fitted = list(documents[0].columns), dict[str, float]()
    table = np.hstack([matrix(document.columns, names) for document in documents]).astype(np.float64)
    two_sided, is_right, shares = map(np.concatenate, zip(*(each[1:] for each in documents), strict=True))
    unchanged = np.array([name == "log odds" for name in names], np.float64)
    for prefix, counts in (("", shares * two_sided), ("alone ", shares * ~two_sided)):
        weights = unchanged * 0
        for _ in range(25):
            expected = 1 / (1 + np.exp(-weights @ table))
            curvature = (table * counts * expected * (1 - expected)) @ table.T + ridge * np.eye(len(names))
            slope = table @ (counts * (expected - is_right)) + ridge * (weights - unchanged)
            weights -= np.linalg.solve(curvature, slope)
        fitted |= {
            prefix + name: round(weight, 4) for name, weight in zip(names, weights.tolist(), strict=True)
        }
    return {name: weight for name, weight in fitted.items() if weight}
