"""F1 and confidence on the gold sets, with the shipped weights and with each title left out of the fit."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from importlib.util import find_spec
from itertools import pairwise

from aligner_app.engine.align.auto import align
from aligner_app.engine.align.auto.model import Model, fitted_model, kind_of
from aligner_app.engine.align.embeddings import MINILM
from aligner_app.engine.align.request import Request
from aligner_app.engine.bitext import Link

from . import variants
from .cases import (
    FITTED,
    MAC,
    ORWELL,
    REPORTED,
    SUBTITLES,
    TEXTBERG_DEV,
    TEXTBERG_TEST,
    TUNED,
    Case,
    cases_of,
)
from .fit import KINDS, examples_for
from .peers import gale_church
from .scoring import Score, score_of
from .training import Recipe, train

Row = Sequence[str]

DRIFTS = ("offset", "framerate", "breaks")
_BANDS = (0.0, 0.5, 0.7, 0.85, 0.95, 1.01)


def aligned(
    case: Case, embeddings: str | None = None, models: Callable[[str], Model] = fitted_model
) -> list[Link]:
    return align(Request(case.source, case.target, embeddings=embeddings), models).links


@cache
def shipped_score(name: str, embeddings: str | None = None) -> Score:
    return score_of((case, aligned(case, embeddings)) for case in cases_of(name))


@cache
def left_out_score(name: str, embeddings: str | None = None) -> Score:
    """A subtitle title, or two of MAC's chapters, is left out of the last round of the fit at a time."""
    works = list(dict.fromkeys(case.work for case in cases_of(name)))
    kind, score = kind_of(name == SUBTITLES, bool(embeddings), bool(embeddings)), Score()
    examples = examples_for(kind, fitted_model(kind))
    for fold in range(3):
        left_out = works[fold::3]
        model = train([example for example in examples if example.case.work not in left_out], Recipe())
        models = {each: fitted_model(each) for each in KINDS}
        models[kind] = model._replace(calibration=models[kind].calibration)
        for case in cases_of(name):
            if case.work in left_out:
                score.add(case, aligned(case, embeddings, models.__getitem__))
    return score


def accuracy_rows() -> Iterator[Row]:
    yield "Set", "Use", "F1", "Found", "Foreseen", "F1 of NLTK's Gale-Church"
    for use, names in (("fitted", FITTED), ("tuned", TUNED), ("reported", REPORTED)):
        for name in names:
            peer = ""
            if name in (SUBTITLES, TEXTBERG_DEV, MAC, TEXTBERG_TEST) and find_spec("nltk"):  # it is slow
                peer = f"{score_of((case, gale_church(case)) for case in cases_of(name)).f1:.3f}"
            yield name, use, *_figures(shipped_score(name)), peer


def model_rows() -> Iterator[Row]:
    yield "With `minilm`", "F1", "Found", "Foreseen"
    for name in (SUBTITLES, MAC, *TUNED, TEXTBERG_TEST):
        yield name, *_figures(shipped_score(name, MINILM))


def left_out_rows() -> Iterator[Row]:
    yield "Left out of the fit", "F1", "Found", "Foreseen"
    yield "subtitles: each title in turn", *_figures(left_out_score(SUBTITLES))
    yield "mac-dev: two chapters in turn", *_figures(left_out_score(MAC))
    yield "the same with `minilm`", *_figures(left_out_score(MAC, MINILM))


def calibration_rows() -> Iterator[Row]:
    """Only links of documents that the weights never saw."""
    scores = {name: left_out_score(name) for name in (SUBTITLES, MAC)}
    scores |= {name: shipped_score(name) for name in (TEXTBERG_TEST, ORWELL)}
    yield "Confidence", *scores
    for low, high in pairwise(_BANDS):
        cells = []
        for score in scores.values():
            shown = [(sure, right) for sure, right in score.two_sided if low <= sure < high]
            sure, right = (sum(link[column] for link in shown) / max(len(shown), 1) for column in (0, 1))
            cells.append(f"{right:.0%} at {sure:.0%} ({len(shown)})" if shown else "")
        yield f"{low:.0%} to {min(high, 1):.0%}", *cells


def drift_rows() -> Iterator[Row]:
    seeds = range(3)
    yield "Drift", *(f"F1, seed {seed}" for seed in seeds)
    for drift in DRIFTS:
        cases = ([variants.drifted(case, drift, seed) for case in cases_of(SUBTITLES)] for seed in seeds)
        yield drift, *(f"{score_of((case, aligned(case)) for case in each).f1:.3f}" for each in cases)


def gap_rows() -> Iterator[Row]:
    """Both scores count the same gold links: those outside the gap."""
    yield "Set", "Missing on one side", "F1 outside, text whole", "F1 outside, with the gap"
    for name, label, start, links in (
        (ORWELL, "the first 300 links", 0.0, 300),
        (ORWELL, "800 links in the middle", 0.4, 800),
        (ORWELL, "the second half", 0.5, 10**6),
        (TEXTBERG_DEV, "the first 100 links", 0.0, 100),
        (TEXTBERG_DEV, "150 links in the middle", 0.4, 150),
        (MAC, "40 links in each chapter", 0.4, 40),
    ):
        whole, gapped = Score(), Score()
        for case in cases_of(name):
            gap = range(int(start * len(case.gold)), int(start * len(case.gold)) + links)
            complete = aligned(case)
            for side in (0, 1):
                missing = {at for link in case.gold[gap.start : gap.stop] for at in link[1 - side]}
                whole.add(*_outside(case, complete, 1 - side, missing))
                cut = variants.with_gap(case, gap, side)
                gapped.add(*_outside(cut, aligned(cut), 1 - side, missing))
        yield name, label, f"{whole.f1:.3f}", f"{gapped.f1:.3f}"


def paragraph_rows() -> Iterator[Row]:
    yield "Set", "F1", "F1 with paragraph marks"
    for name in (TEXTBERG_DEV, MAC):
        marked = score_of((case, aligned(case)) for case in map(variants.with_paragraphs, cases_of(name)))
        yield name, f"{shipped_score(name).f1:.3f}", f"{marked.f1:.3f}"


def _outside(case: Case, links: list[Link], side: int, gap: set[int]) -> tuple[Case, list[Link]]:
    """Only the two-sided links that have a sentence outside the gap on this side."""
    gold = [sides for sides in case.gold if all(sides) and not gap.issuperset(sides[side])]
    kept = [link for link in links if link.is_two_sided and not gap.issuperset(link.sides[side])]
    return Case(case.name, case.work, case.source, case.target, gold), kept


def _figures(score: Score) -> tuple[str, str, str]:
    return f"{score.f1:.3f}", f"{score.found:.2f}", f"{score.foreseen:.2f}"
