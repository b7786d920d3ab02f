"""Fits the aligner's weights from nothing: `python -m benchmarks.aligner.fit [KIND]...`.

Only the subtitles, Text+Berg's development set and MAC's are read here.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from aligner_app.engine.align.auto.confidence import calibration_features
from aligner_app.engine.align.auto.model import WEIGHTS_FOLDER, Model, Network, kind_of, matrix
from aligner_app.engine.align.auto.passes import decide
from aligner_app.engine.align.embeddings import E5
from aligner_app.engine.bitext import Link

from . import variants
from .cases import MAC, SUBTITLES, TEXTBERG_DEV, Case, cases_of
from .scoring import judged
from .training import Example, Recipe, example_of, train

KINDS = {kind_of(timed, embedded): (timed, embedded) for embedded in (False, True) for timed in (True, False)}
_VARIANT_WEIGHT = 0.3
_FOLDS = 3


def _one_feature(name: str) -> Network:
    nothing = np.zeros(0, np.float32)
    return Network([name], np.full((1, 1), -1, np.float32), nothing, nothing)


# Follows the survey, and so gives the first examples.
_UNFITTED = Model(_one_feature("regret"), _one_feature("bias"), 0.0, 0.0, {})


def weighted_cases(timed: bool, embedded: bool) -> list[tuple[Case, float]]:
    """The gold, and variants of it with gaps, without times, or in a script that shares no spelling."""
    subtitles = cases_of(SUBTITLES)
    if timed:
        cases = subtitles
        others = [variants.with_omissions(case, 0) for case in subtitles[::2]]
        others += [] if embedded else [variants.enciphered(case) for case in subtitles[1::2]]
    else:
        parts = [part for case in cases_of(TEXTBERG_DEV) for part in variants.pieces(case, 3)]
        cases = [replace(part, work=part.name) for part in parts] + cases_of(MAC)
        others = [variants.with_omissions(case, 0) for case in cases]
        others += [variants.untimed(subtitles[number]) for number in (1, 2, 4)]
    return [(case, 1.0) for case in cases] + [(case, _VARIANT_WEIGHT) for case in others]


def fit(kind: str, left_out: Sequence[str] = ()) -> Model:
    """`left_out` names works. The second round learns from the passes that the first round's model makes."""
    timed, embedded = KINDS[kind]
    cases = [(case, weight) for case, weight in weighted_cases(timed, embedded) if case.work not in left_out]
    model = _UNFITTED
    for _ in range(2):
        models = defaultdict(lambda: _UNFITTED, {kind: model}).__getitem__
        examples = [example_of(case, weight, models, E5 if embedded else None) for case, weight in cases]
        model = train(examples, Recipe())
    return model._replace(calibration=_calibration(examples))


def _calibration(examples: Sequence[Example]) -> dict[str, float]:
    """Logistic regression on the links of models that never saw their document."""
    works = list(dict.fromkeys(example.case.work for example in examples))
    rows, judgements = [], []
    for fold in range(min(_FOLDS, len(works))):
        held_out = works[fold::_FOLDS]
        model = train([example for example in examples if example.case.work not in held_out], Recipe())
        for example in examples:
            if example.case.work in held_out and example.weight == 1:
                spans, probabilities = decide(example.links, example.features, model)
                links = [
                    Link(tuple(range(i, i + down)), tuple(range(j, j + across)))
                    for i, j, down, across in np.transpose(spans).tolist()
                ]
                right = {link.sides: judgement for link, judgement in judged(example.case, links)}
                judgements += [right.get(link.sides, True) for link in links if link.is_two_sided]
                known = calibration_features(spans.two_sided, probabilities)
                rows.append(matrix(known, list(known)))
    table, weights = np.hstack(rows).astype(np.float64), np.zeros(len(known))
    for _ in range(15):
        expected = 1 / (1 + np.exp(-weights @ table))
        curvature = (table * expected * (1 - expected)) @ table.T + 0.3 * np.eye(len(weights))
        weights -= np.linalg.solve(curvature, table @ (expected - judgements) + 0.3 * weights)
    return dict(zip(known, weights.round(4).tolist(), strict=True))


def as_json(model: Model) -> str:
    """With a line for each feature."""

    def row(values: np.ndarray) -> str:
        return json.dumps((values.astype(np.float64).round(4) + 0.0).tolist())

    def network(part: Network) -> str:
        lines = ",\n".join(
            f'   "{name}": {row(each)}' for name, each in zip(part.names, part.weights, strict=True)
        )
        layer = f'  "biases": {row(part.biases)},\n  "outputs": {row(part.outputs)}'
        return f'{{\n{layer},\n  "weights": {{\n{lines}\n  }}\n }}'

    fields = {
        "run": f"{model.run:.4f}",
        "switch": f"{model.switch:.4f}",
        "calibration": json.dumps(model.calibration),
        "paired": network(model.paired),
        "alone": network(model.alone),
    }
    return "{\n" + ",\n".join(f' "{name}": {value}' for name, value in fields.items()) + "\n}\n"


def main() -> None:
    kinds = sys.argv[1:] or list(KINDS)
    if unknown := set(kinds) - set(KINDS):
        sys.exit(f"There is no kind {min(unknown)}; choose from {', '.join(KINDS)}.")
    for kind in kinds:
        file = WEIGHTS_FOLDER / f"{kind}.json"
        file.write_text(as_json(fit(kind)), encoding="utf-8")
        print(f"Wrote {file.name}", flush=True)


if __name__ == "__main__":
    main()
