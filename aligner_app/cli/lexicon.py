"""`anchorline lexicon`: learn a dictionary from translated files."""

from pathlib import Path
from typing import Any

import click

import anchorline
from aligner_app.engine.align.methods import METHODS
from aligner_app.engine.lexicon.dictionary_files import DICTIONARY_FORMATS, write_dictionary
from anchorline.files import write_result

from .console import FILE, output_option, progress_bar, warn
from .options import encoding_option, lines_option


@click.command("lexicon")
@click.argument("files", nargs=-1, required=True, type=FILE, metavar="SOURCE TARGET [SOURCE TARGET]...")
@click.option("--aligned", is_flag=True, help="The files are aligned already, line by line.")
@lines_option
@click.option(
    "--method",
    type=click.Choice(list(METHODS)),
    help="How to align the sentences.  [default: time-cognates for subtitles, else auto]",
)
@click.option("--dictionary", type=FILE, help="Align with this one, such as an earlier run's.")
@click.option(
    "--letters", type=click.IntRange(min=1), default=5, show_default=True, help="Least word length."
)
@click.option(
    "--seen", type=click.IntRange(min=1), help="Least count.  [default: 6, down to 2 for a small corpus]"
)
@click.option("--numbers", is_flag=True, help="Also keep words that hold digits.")
@click.option("--format", type=click.Choice(list(DICTIONARY_FORMATS)), default="tsv", show_default=True)
@click.option("--source-lang", metavar="L", help="Such as en or deu.  [default: detected]")
@click.option("--target-lang", metavar="L", help="The same for the targets.")
@encoding_option
@output_option
def command(files: tuple[Path, ...], format: str, output: Path | None, **values: Any) -> None:
    """Learn a dictionary from texts and their translations, the most frequent pairs first."""
    if len(files) % 2:
        raise click.UsageError(f"Give the files in pairs, source then target: {files[-1]} has no target.")
    if values["aligned"] and (values["method"] or values["dictionary"]):
        raise click.UsageError("--aligned leaves nothing for --method or --dictionary to do.")
    with progress_bar() as progress:
        pairs = zip(files[::2], files[1::2], strict=True)
        entries = anchorline.lexicon(pairs, progress=progress, on_warning=warn, **values)
    if not entries:
        warn("No word pair passed the thresholds. Give more text, or lower --letters or --seen.")
    write_result(write_dictionary(entries, format), output)
