"""`anchorline align`"""

import re
from pathlib import Path
from typing import Any

import click

from aligner_app.engine.align.methods import DEFAULT_METHOD, METHODS
from aligner_app.engine.bitext import Anchor
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS, ExportFilter
from anchorline.documents import read_options
from anchorline.saving import format_for

from . import options
from .aligning import Choices, align_pair
from .console import FILE, output_option, progress_bar


def _anchors(context: click.Context, option: click.Parameter, values: tuple[str, ...]) -> list[Anchor]:
    for value in values:
        if not re.fullmatch(r"\d{1,9}:\d{1,9}", value.strip()):
            raise click.BadParameter(f"{value!r} is not two sentence numbers, such as 12:15.")
    return [Anchor(*map(int, value.split(":"))) for value in values]


def _settings(context: click.Context, option: click.Parameter, values: tuple[str, ...]) -> dict[str, float]:
    settings = {}
    for value in values:
        name, _, number = value.partition("=")
        try:
            settings[name.strip()] = float(number)
        except ValueError:
            raise click.BadParameter(f"{value!r} is not a name and a number, such as window=40.") from None
    return settings


def _settings_help() -> str:
    lines = [
        f"  {method.name}: " + ", ".join(f"{each.name}={each.default:g}" for each in method.settings)
        for method in METHODS.values()
        if method.settings
    ]
    return "\n".join(["\b", "Settings for --set, with their defaults:", *lines])


@click.command(epilog=_settings_help())
@click.argument("source", type=FILE, required=False)
@click.argument("target", type=FILE, required=False)
@output_option
@click.option(
    "--format", type=click.Choice(list(ALIGNMENT_FORMATS)), help="[default: by -o's ending, or tsv]"
)
@click.option("--method", type=click.Choice(list(METHODS)), default=DEFAULT_METHOD, show_default=True)
@click.option(
    "--anchor",
    "anchors",
    metavar="I:J",
    multiple=True,
    callback=_anchors,
    help="Source sentence I and target sentence J, counted from 0, both begin a link. Repeatable.",
)
@click.option(
    "--set",
    "settings",
    metavar="NAME=VALUE",
    multiple=True,
    callback=_settings,
    help="A setting of the method. Repeatable.",
)
@click.option("--dictionary", type=FILE, help="A list of word pairs, source first.")
@click.option("--embeddings", metavar="MODEL", help="Also use this model, such as minilm.")
@click.option("--source-lang", metavar="L", help="Such as en or deu.  [default: detected]")
@click.option("--target-lang", metavar="L", help="[default: detected]")
@options.lines_option
@options.split_option
@options.encoding_option
@options.input_format_option
@options.clean_option
@options.frame_rate_option
@click.option("--two-sided-only", is_flag=True, help="Leave out links that have an empty side.")
@click.option(
    "--least-confidence", type=click.FloatRange(0, 1), default=0, help="Leave out less confident links."
)
@click.option(
    "--batch",
    metavar="LIST",
    type=FILE,
    help="Align many pairs: a list with a line SOURCE, tab, TARGET, tab, OUTPUT for each, or a folder, "
    "zip or list of files to pair by name. -o names the folder for the results.",
)
@click.option("-j", "--jobs", type=click.IntRange(1), help="Processes for --batch.  [default: all cores]")
def command(
    source: Path | None,
    target: Path | None,
    output: Path | None,
    format: str | None,
    batch: Path | None,
    jobs: int | None,
    **values: Any,
) -> None:
    """Align SOURCE with its translation TARGET, sentence by sentence."""
    choices = _choices(**values)
    if batch:
        if source or choices.anchors:
            raise click.UsageError("--batch takes neither SOURCE and TARGET nor --anchor.")
        from .batch import align_batch

        align_batch(batch, output, format, choices, jobs)
    elif source and target:
        with progress_bar() as progress:
            align_pair(source, target, output, format_for(format, output), choices, progress)
    else:
        raise click.UsageError("Give SOURCE and TARGET, or --batch LIST.")


def _choices(
    *,
    method: str,
    anchors: list[Anchor],
    settings: dict[str, float],
    dictionary: Path | None,
    embeddings: str | None,
    source_lang: str | None,
    target_lang: str | None,
    two_sided_only: bool,
    least_confidence: float,
    **reading_values: Any,
) -> Choices:
    options.check_splitting(reading_values["lines"], reading_values["split"])
    METHODS[method].completed(settings)  # a wrong setting is refused before any work is done
    return Choices(
        source=read_options(language=source_lang, **reading_values),
        target=read_options(language=target_lang, **reading_values),
        method=method,
        anchors=anchors,
        settings=settings,
        dictionary=dictionary,
        embeddings=embeddings,
        keep=ExportFilter(two_sided_only=two_sided_only, least_confidence=least_confidence),
    )
