"""`anchorline sentences`"""

from pathlib import Path
from typing import Any

import click

import anchorline
from aligner_app.engine.bitext import Document
from anchorline.files import write_result

from . import options
from .console import FILE, output_option, warn


@click.command()
@click.argument("file", type=FILE)
@options.lines_option
@options.split_option
@options.language_option
@options.encoding_option
@options.input_format_option
@options.clean_option
@options.frame_rate_option
@click.option("-v", "--verbose", is_flag=True, help="Say on standard error what was detected and set aside.")
@output_option
def command(file: Path, verbose: bool, output: Path | None, **choices: Any) -> None:
    """Print FILE's sentences as the aligner sees them, one a line."""
    options.check_splitting(choices["lines"], choices["split"])
    document = anchorline.read(file, lang=choices.pop("language"), on_warning=warn, **choices)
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
