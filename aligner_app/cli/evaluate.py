"""`anchorline evaluate`"""

import json
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

import anchorline
from anchorline.comparing import Evaluation
from anchorline.files import write_result
from anchorline.saving import check_output

from .console import FILE, output_option, warn
from .options import encoding_option, lines_option


@click.command()
@click.argument("gold", type=FILE)
@click.argument("test", type=FILE)
@click.option("--source", type=FILE, help="The source document, where the files do not bring it.")
@click.option("--target", type=FILE, help="The target document.")
@lines_option
@encoding_option
@click.option(
    "--by-text", is_flag=True, help="Compare the links' texts, even where their sentences are known."
)
@click.option("--errors", is_flag=True, help="Also list the partial, wrong and missed links.")
@click.option("--json", "as_json", is_flag=True, help="Print the counts and figures as JSON.")
@output_option
def command(
    gold: Path,
    test: Path,
    source: Path | None,
    target: Path | None,
    by_text: bool,
    errors: bool,
    as_json: bool,
    output: Path | None,
    **choices: Any,
) -> None:
    """Score the alignment TEST against GOLD. Each may be in any format that can be read."""
    if bool(source) != bool(target):
        raise click.UsageError("Give both --source and --target, or neither.")
    check_output("tsv", output, [path for path in (gold, test, source, target) if path])
    comparison = anchorline.evaluate(
        gold, test, source=source, target=target, by_text=by_text, on_warning=warn, **choices
    )
    if as_json:
        text = json.dumps(_as_data(comparison, errors), ensure_ascii=False, indent=2)
    else:
        text = "\n".join([*(_mistake_lines(comparison) if errors else ()), *_summary_lines(comparison)])
    write_result(f"{text}\n".encode(), output)


def _summary_lines(comparison: Evaluation) -> Iterator[str]:
    scores, agreement = comparison.scores, comparison.agreement
    for name, (precision, recall, f1) in (("strict", scores.strict), ("lax", scores.lax)):
        yield f"{name:11}precision {precision:.3f}  recall {recall:.3f}  F1 {f1:.3f}"
    shares = "  ".join(
        f"{kind} {getattr(scores, kind)} ({share:.3f})" for kind, share in scores.shares.items()
    )
    yield f"{'test':11}{shares}"
    yield f"{'gold':11}found {scores.found}  partly found {scores.partly_found}  missed {scores.missed}"
    for name, intervals in (("strict", comparison.intervals.strict), ("lax", comparison.intervals.lax)):
        precision_range, recall_range, f1_range = (f"{low:.3f}-{high:.3f}" for low, high in intervals)
        yield f"{'95% ' + name:11}precision {precision_range}  recall {recall_range}  F1 {f1_range}"
    yield f"{'links':11}test {scores.proposed}  gold {scores.wanted} two-sided"
    if agreement:
        counts = f"{agreement.shared} shared of {agreement.first} and {agreement.second} links"
        figures = f"link F1 {agreement.f1:.3f}  Jaccard {agreement.jaccard:.3f}  kappa {agreement.kappa:.3f}"
        yield f"{'agreement':11}{figures}  ({counts})"
    else:
        yield "Two-sided links were compared by their letters and digits."


def _mistake_lines(comparison: Evaluation) -> Iterator[str]:
    for kind, link, others in comparison.mistakes:
        yield f"{kind:9}{link}"
        yield from (f"  {'test' if kind == 'missed' else 'gold':7}{other}" for other in others)
        yield ""


def _as_data(comparison: Evaluation, with_mistakes: bool) -> dict[str, Any]:
    scores, agreement = comparison.scores, comparison.agreement
    data = {
        "compared_by": "sentences" if agreement else "text",
        "strict": scores.strict._asdict(),
        "lax": scores.lax._asdict(),
        "intervals": {
            "strict": comparison.intervals.strict._asdict(),
            "lax": comparison.intervals.lax._asdict(),
        },
        "counts": asdict(scores),
        "shares": scores.shares,
        "agreement": agreement
        and {**asdict(agreement), "f1": agreement.f1, "jaccard": agreement.jaccard, "kappa": agreement.kappa},
    }
    return data | {"errors": [each._asdict() for each in comparison.mistakes]} if with_mistakes else data
