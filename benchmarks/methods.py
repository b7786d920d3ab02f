"""Every method on the public sets: `python -m benchmarks.methods [METHOD]... [--write]`."""

import argparse
import re
import runpy
import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path

from aligner_app.engine.align.methods import METHODS, align
from aligner_app.engine.align.plot import compute_map
from aligner_app.engine.align.request import Request
from aligner_app.engine.bitext import Link
from aligner_app.engine.evaluation import Scores, score
from aligner_app.engine.evaluation.text_pairs import score_texts
from aligner_app.engine.formats.documents import read_document
from aligner_app.engine.lexicon.word_alignment import linked_texts

from .aligner.cases import MAC, ORWELL, SUBTITLES, TEXTBERG_DEV, TEXTBERG_TEST, Case, cases_of
from .data import shared_folder

DOC = Path(__file__).parents[1] / "docs" / "methods.md"
SETS = (SUBTITLES, TEXTBERG_DEV, TEXTBERG_TEST, MAC, ORWELL)
DRIFTS = ("offset", "framerate", "breaks")
# Where a passage starts, where the next starts and where that ends, as shares of the gold links.
CUTS = ((0.1, 0.2, 0.35), (0.3, 0.42, 0.6), (0.65, 0.8, 0.9))

Row = Sequence[str]


@cache
def drifted_cases(drift: str) -> list[Case]:
    """The subtitles with the clocks that `score.py --drift` gives them."""
    drifted = runpy.run_path(str(shared_folder() / "score.py"))["drifted"]
    cases = []
    for case in cases_of(SUBTITLES):
        file = case.files[1]
        data = drifted(file.read_bytes(), drift, f"0 {file.parent.name} {file.name}")
        cases.append(replace(case, target=read_document(data, file.name)))
    return cases


def scored(case: Case, links: list[Link]) -> Scores:
    if not case.gold_texts:
        return score([Link(*sides) for sides in case.gold], links)
    gold = case.files[0].with_name(f"{case.name.split('/')[1]}.gold").read_text(encoding="utf-8")
    rows = [line.split("\t") for line in gold.split("\n")]
    pairs = [(row[0], row[1]) for row in rows if len(row) > 1]
    return score_texts(pairs, linked_texts(case.source, case.target, links))[0]


def measure(method: str, cases: list[Case]) -> tuple[Scores, float]:
    """The scores, and the processor seconds that aligning took."""
    started = time.process_time()
    results = [align(Request(case.source, case.target), method) for case in cases]
    seconds = time.process_time() - started
    return sum((scored(c, r.links) for c, r in zip(cases, results, strict=True)), Scores()), seconds


def accuracy_rows(methods: list[str]) -> Iterator[Row]:
    yield "Set", "Method", "F1", "Precision", "Recall", "Correct", "Partial", "Wrong", "Seconds"
    for method in methods:
        measure(method, cases_of(SUBTITLES)[:1])  # loads the kernels
    for name, method in product(SETS, methods):
        if name == SUBTITLES or not METHODS[method].needs_times:
            scores, seconds = measure(method, cases_of(name))
            precision, recall, f1 = scores.strict
            figures = (f"{value:.3f}" for value in (f1, precision, recall, *scores.shares.values()))
            yield name, f"`{method}`", *figures, f"{seconds:.2f}"


def drift_rows(methods: list[str]) -> Iterator[Row]:
    yield "Method", *(f"`{drift}`" for drift in DRIFTS)
    for method in methods:
        yield f"`{method}`", *(f"{measure(method, drifted_cases(d))[0].strict.f1:.3f}" for d in DRIFTS)


def passage_rows() -> Iterator[Row]:
    """A passage counts as found if the reported and the true source sentences overlap by two thirds."""
    yield "Set", "Deleted passages found", "Swapped passages found"
    for name in (TEXTBERG_DEV, MAC):
        trials = list(product(cases_of(name), CUTS))
        found = [sum(finds(case, cut, swap) for case, cut in trials) for swap in (False, True)]
        yield name, *(f"{count} of {len(trials)}" for count in found)


def finds(case: Case, cut: tuple[float, ...], swap: bool) -> bool:
    linked = [sides for sides in case.gold if all(sides)]
    rows, (first, second, end) = ([linked[int(at * len(linked))][side][0] for at in cut] for side in (0, 1))
    old = case.target.sentences
    middle = old[second:end] + (old[first:second] if swap else [])
    target = replace(case.target, sentences=old[:first] + middle + old[end:])
    found = compute_map(case.source, target)
    true = [set(range(rows[0], rows[1]))]
    reported = [passage.sentences for passage in found.omitted if passage.side == "source"]
    if swap:
        true.append(set(range(rows[1], rows[2])))
        reported = [passage.source for passage in found.moved]
    return any(3 * len(a.intersection(b)) >= 2 * len(a.union(b)) for a, b in product(true, reported))


def printed(rows: Iterable[Row]) -> str:
    lines: list[str] = []
    for row in rows:
        new = [f"| {' | '.join(row)} |"] + ([] if lines else ["|" + " --- |" * len(row)])
        print(*new, sep="\n", flush=True)
        lines += new
    print()
    return "\n".join(lines)


def with_table(doc: str, name: str, table: str) -> str:
    marked = re.compile(rf"(<!-- {name} -->\n).*?(<!-- /{name} -->)", re.DOTALL)
    doc, count = marked.subn(lambda match: f"{match[1]}{table}\n{match[2]}", doc)
    if count != 1:
        raise SystemExit(f"{DOC} must mark one place for the table {name}.")
    return doc


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", metavar="METHOD", help=f"of {', '.join(METHODS)}")
    parser.add_argument("--write", action="store_true", help="rewrite the tables in docs/methods.md")
    options = parser.parse_args()
    if not set(options.methods) <= set(METHODS) or (options.write and options.methods):
        parser.error("name known methods, or none with --write")
    methods = options.methods or list(METHODS)
    tables = {"accuracy": printed(accuracy_rows(methods)), "drift": printed(drift_rows(methods))}
    if "plot" in methods:
        tables["passages"] = printed(passage_rows())
    if options.write:
        doc = DOC.read_text(encoding="utf-8")
        for name, table in tables.items():
            doc = with_table(doc, name, table)
        DOC.write_text(doc, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
