"""`anchorline sentences`"""

from pathlib import Path
from typing import Any

import click

from aligner_app.engine.bitext import Document

from . import reading
from .console import FILE, output_option, write_result


@click.command()
@click.argument("file", type=FILE)
@reading.lines_option
@reading.split_option
@reading.language_option
@reading.encoding_option
@reading.input_format_option
@reading.clean_option
@reading.frame_rate_option
@click.option("-v", "--verbose", is_flag=True, help="Say on standard error what was detected and set aside.")
@output_option
def command(file: Path, verbose: bool, output: Path | None, **choices: Any) -> None:
    """Print FILE's sentences as the aligner sees them, one a line."""
    document = reading.read_file(file, reading.read_options(**choices))
    if verbose:
        _describe(document)
    lines = (" ".join(sentence.text.splitlines()) + "\n" for sentence in document.sentences)
    write_result("".join(lines).encode(), output)


def _describe(document: Document) -> None:
    facts = {
        "format": document.format,
        "encoding": document.encoding,
        "language": document.language,
        "splitting": document.extra["splitting"],
        "sentences": len(document.sentences),
    }
    click.echo(", ".join(f"{name}: {value}" for name, value in facts.items()), err=True)
    for aside in document.asides:
        click.echo(f"line {aside.line}: {aside.kind} set aside: {aside.text}", err=True)
