"""Fits a model as a conditional random field over the candidate links."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from aligner_app.engine.align.auto import align
from aligner_app.engine.align.auto.block import block_of
from aligner_app.engine.align.auto.candidates import find_candidates
from aligner_app.engine.align.auto.features import Features, describe
from aligner_app.engine.align.auto.frame import frame_of
from aligner_app.engine.align.auto.lattice import Lattice, forward_backward, lattice_of, transitions
from aligner_app.engine.align.auto.model import (
    Model,
    Network,
    exchanged,
    matrix,
    paired_columns,
    sentence_numbers,
)
from aligner_app.engine.align.auto.spans import Spans
from aligner_app.engine.align.request import Request
from aligner_app.engine.align.stretches import free_stretches
from aligner_app.engine.arrays import Floats, running_total

from .cases import Case

_EXCLUDED = 2.0  # what a path pays for each sentence that it places unlike the gold, which has its own errors
_LEAST_OUTPUT = 0.01  # the weight decay leaves some hidden units without effect


class Recipe(NamedTuple):
    hidden: int = 12
    hidden_alone: int = 8
    epochs: int = 40
    rate: float = 0.02
    linear_decay: float = 3.0
    hidden_decay: float = 2.5
    seed: int = 0
    fits: int = 3
    ridge: float = 2.0  # of the confidence


@dataclass(slots=True)
class Example:
    case: Case
    weight: float
    links: Spans
    lattice: Lattice
    features: Features
    errors: Floats  # for each link, its sentences that the gold places otherwise


def example_of(
    case: Case, weight: float, models: Callable[[str], Model], embeddings: str | None, kind: str = ""
) -> Example:
    """The candidates of the last pass, as the aligner sees them with these models."""
    request = Request(case.source, case.target, embeddings=embeddings, settings={"in_order": 1})
    align(request, models)
    estimates = request.memory["auto"]
    block = block_of(frame_of(free_stretches(request)), estimates.path.spans, estimates.parameters)
    candidates = find_candidates(block, estimates.path.spans)
    links, features = candidates.links, describe(block, candidates)
    for side in (features.source, features.target) if kind.endswith("embeddings") else ():
        for name in [name for name in side if name.startswith("voted")]:
            del side[name]
    return Example(case, weight, links, lattice_of(links), features, _errors(case, links))


def _errors(case: Case, links: Spans) -> Floats:
    """Where the gold link is no candidate, any link will do."""
    sides = [(tuple(range(i, i + a)), tuple(range(j, j + b))) for i, j, a, b in np.transpose(links).tolist()]
    reachable = set(case.gold) & set(sides)
    known = np.zeros(len(case.source.sentences)), np.zeros(len(case.target.sentences))
    for source, target in reachable:
        known[0][list(source)] = known[1][list(target)] = 1
    sources, targets = map(running_total, known)
    errors = (
        sources[links.source_stop]
        - sources[links.source]
        + targets[links.target_stop]
        - targets[links.target]
    )
    return errors * np.array([link not in reachable for link in sides])


def train(examples: Sequence[Example], recipe: Recipe) -> Model:
    """The mean of several fits from different starts, as one wider network. It varies less than each."""
    models = [_trained(examples, recipe, recipe.seed + number) for number in range(recipe.fits)]
    paired, alone, run, switch, _ = zip(*models, strict=True)
    return Model(_mean(paired), _mean(alone), float(np.mean(run)), float(np.mean(switch)), {})


def _mean(networks: Sequence[Network]) -> Network:
    names, weights, biases, _ = zip(*networks, strict=True)
    linear = np.mean([each[:, :1] for each in weights], axis=0)
    rows = np.hstack([linear, *(each[:, 1:] for each in weights)])
    outputs = np.concatenate([network.outputs for network in networks])
    is_used = np.abs(outputs) > _LEAST_OUTPUT
    return Network(
        names[0],
        rows[:, np.append(True, is_used)],
        np.concatenate(biases)[is_used],
        outputs[is_used] / len(networks),
    )


def _trained(examples: Sequence[Example], recipe: Recipe, seed: int) -> Model:
    """Adam, with one document a step and a falling rate."""
    chance = np.random.default_rng(seed)
    first = examples[0].features
    paired = _network(list(paired_columns(first)), recipe.hidden, chance)
    alone = _network(list(first.alone), recipe.hidden_alone, chance)
    runs = np.zeros(2, np.float32)
    parameters = [*paired[1:], *alone[1:], runs]
    decays = [*_decays(paired, recipe), *_decays(alone, recipe), 0.1]
    rows = [
        (matrix(paired_columns(e.features), paired.names), matrix(e.features.alone, alone.names))
        for e in examples
    ]
    means, squares = ([np.zeros_like(values) for values in parameters] for _ in range(2))
    steps = np.concatenate([chance.permutation(len(examples)) for _ in range(recipe.epochs)])
    for step, number in enumerate(steps, 1):
        gradients = _gradients(examples[number], rows[number][0], rows[number][1], paired, alone, runs)
        rate = recipe.rate * (1 - step / len(steps))
        for values, gradient, decay, mean, square in zip(
            parameters, gradients, decays, means, squares, strict=True
        ):
            whole = gradient + decay * values / len(examples)
            mean += 0.1 * (whole - mean)
            square += 0.01 * (whole**2 - square)
            values -= rate * mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.99**step)) + 1e-3)
            values[np.abs(values) < 1e-6] = 0  # denormal numbers are slow
    return Model(paired, alone, float(runs[0]), float(runs[1]), {})


def _network(names: list[str], hidden: int, chance: np.random.Generator) -> Network:
    weights = chance.normal(0, 0.1, (len(names), 1 + hidden)).astype(np.float32)
    weights[:, 0] = 0
    return Network(
        names, weights, np.zeros(hidden, np.float32), np.resize(np.array([0.1, -0.1], np.float32), hidden)
    )


def _decays(network: Network, recipe: Recipe) -> list[Floats | float]:
    by_column = np.array([recipe.linear_decay] + [recipe.hidden_decay] * len(network.biases), np.float32)
    return [by_column, 0.1, recipe.hidden_decay]


def _gradients(
    example: Example,
    rows: Floats,
    alone_rows: Floats,
    paired: Network,
    alone: Network,
    runs: Floats,
) -> list[Floats]:
    """Of the negative log-likelihood, in the order of the parameters."""
    two_sided, sentences = example.links.two_sided, sentence_numbers(example.links)
    exchange = exchanged(paired.names)
    both_ways = np.split(np.hstack((paired.weights, paired.weights[exchange])).T @ rows, 2)
    alone_sums = alone.weights.T @ alone_rows
    scores = np.empty(len(two_sided))
    scores[two_sided] = example.features.given + sum(map(paired.scores, both_ways))
    scores[~two_sided] = alone.scores(alone_sums)[sentences]

    following = transitions(*runs)
    free = forward_backward(example.lattice, scores, following)
    bound = forward_backward(example.lattice, scores - _EXCLUDED * example.errors, following)
    excess = (example.weight * (free[0] - bound[0])).astype(np.float32)
    in_runs = example.weight * (free[1] - bound[1])

    felt = np.flatnonzero(np.abs(excess[two_sided]) > 1e-4)
    one, other = (_back(paired, rows[:, felt], sums[:, felt], excess[two_sided][felt]) for sums in both_ways)
    by_sentence = np.bincount(sentences, excess[~two_sided], alone_rows.shape[1]).astype(np.float32)
    return [
        one[0] + other[0][exchange],
        one[1] + other[1],
        one[2] + other[2],
        *_back(alone, alone_rows, alone_sums, by_sentence),
        np.array([in_runs[1, 1] + in_runs[2, 2], in_runs[1, 2] + in_runs[2, 1]]),
    ]


def _back(network: Network, rows: Floats, sums: Floats, excess: Floats) -> list[Floats]:
    hidden = np.maximum(sums[1:] + network.biases[:, None], 0)
    at_hidden = (hidden > 0) * network.outputs[:, None] * excess
    return [rows @ np.vstack((excess, at_hidden)).T, at_hidden.sum(axis=1), hidden @ excess]
