"""Fits the aligner's weights from nothing: `python -m benchmarks.aligner.fit [KIND]...`.

Only the sets in `cases.FITTED` are read here.
"""

import json
import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from aligner_app.engine.align.auto.model import WEIGHTS_FOLDER, Model, Network
from aligner_app.engine.align.embeddings import MINILM

from . import hard_variants, variants
from .calibration import calibration
from .cases import CANDIDE_ES, CANDIDE_FR, MAC, SUBTITLES, TEXTBERG_DEV, Case, cases_of
from .training import Example, Recipe, example_of, train

# Whether each is timed, and the model that it is fitted with.
KINDS = {
    "subtitles": (True, None),
    "prose": (False, None),
    "subtitles-embeddings": (True, MINILM),
    "prose-embeddings": (False, MINILM),
    "prose-votes": (False, MINILM),
}
_RECIPES = {"prose-votes": Recipe(seed=9, ridge=15.0)}  # chosen among a few on the tuning sets


def _one_feature(name: str) -> Network:
    nothing = np.zeros(0, np.float32)
    return Network([name], np.full((1, 1), -1, np.float32), nothing, nothing)


# Follows the quick score of the candidates, and so gives the first examples.
_UNFITTED = Model(_one_feature("regret"), _one_feature("bias"), 0.0, 0.0, {})


def weighted_cases(timed: bool, embedded: bool) -> list[tuple[Case, float]]:
    """The gold and variants of it, each with its weight in the fit."""
    groups = _subtitle_groups(embedded) if timed else _prose_groups(embedded)
    return [(case, weight) for weight, cases in groups for case in cases]


def _subtitle_groups(embedded: bool) -> Iterator[tuple[float, Iterable[Case]]]:
    subtitles = cases_of(SUBTITLES)
    yield 1.0, subtitles
    yield 0.3, [variants.with_omissions(case, 0) for case in subtitles[::2]]
    yield 0.3, [] if embedded else map(variants.enciphered, subtitles[1::2])


def _prose_groups(embedded: bool) -> Iterator[tuple[float, Iterable[Case]]]:
    textberg = [replace(part, work=part.name) for part in variants.pieces(cases_of(TEXTBERG_DEV)[0], 3)]
    candide = [
        replace(part, work=f"candide {number}")
        for name in (CANDIDE_FR, CANDIDE_ES)
        for number, part in enumerate(variants.pieces(cases_of(name)[0], 6))
    ]
    european, chinese = textberg + candide, cases_of(MAC)
    foreign = european if embedded else list(map(variants.enciphered, european))
    yield 1.0, textberg + chinese
    yield 0.5, candide
    yield 0.3, [variants.with_omissions(case, 0) for case in textberg + chinese]
    yield 0.3, [hard_variants.abridged(case, at % 2) for at, case in enumerate(foreign[1::4])]
    yield 0.6, [hard_variants.split_at_clauses(case, at % 2) for at, case in enumerate(foreign[3::3])]
    yield 0.6, [hard_variants.split_at_clauses(case, 0) for case in chinese[::3]]
    yield 0.6, [hard_variants.with_long_sentences(case, at % 2) for at, case in enumerate(foreign[4::3])]
    yield 0.6, [hard_variants.with_long_sentences(case, 0) for case in chinese[1::3]]
    yield 0.6, [hard_variants.freely_translated(case, 0.6) for case in foreign[2::4]]
    yield 0.3, map(hard_variants.with_page_numbers, european[3::5])
    yield 0.15, [hard_variants.simplified(case, side) for case in european[:12] for side in (0, 1)]
    yield 0.05, [hard_variants.retold(case, at % 2) for at, case in enumerate(european[:10])]
    yield 0.1, map(hard_variants.presplit, european[5::5])
    yield 0.1, [variants.untimed(cases_of(SUBTITLES)[number]) for number in (1, 2, 4)]


def examples_for(kind: str, model: Model) -> list[Example]:
    """The candidates of each case, as the aligner finds them with this model."""
    timed, embeddings = KINDS[kind]

    def models(wanted: str) -> Model:
        # The kind without votes is fitted with a model that has them.
        return model if wanted in (kind, kind.replace("prose-embeddings", "prose-votes")) else _UNFITTED

    cases = weighted_cases(timed, bool(embeddings))
    examples = [example_of(case, weight, models, embeddings, kind) for case, weight in cases]
    return [example for example in examples if not embeddings or "similarity" in example.features.pair]


def fit(kind: str) -> Model:
    """The second round learns from the passes that the first round's model makes."""
    model = _UNFITTED
    for recipe in (Recipe(fits=1, epochs=20), _RECIPES.get(kind, Recipe())):
        examples = examples_for(kind, model)
        model = train(examples, recipe)._replace(calibration=calibration(examples, recipe.ridge))
    return model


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
