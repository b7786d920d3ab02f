"""The options for reading documents, which several commands share."""

import click

from aligner_app.engine.formats.documents import DOCUMENT_FORMATS

lines_option = click.option("--lines", is_flag=True, help="Take each line as one sentence, as it is.")
split_option = click.option(
    "--split", is_flag=True, help="Split into sentences even where the text seems to have one a line."
)
encoding_option = click.option(
    "--encoding", metavar="E", help="Such as utf-8 or cp1251.  [default: detected]"
)
language_option = click.option(
    "--lang", "--language", "language", metavar="L", help="Such as en or deu.  [default: detected]"
)
clean_option = click.option(
    "--clean/--no-clean",
    default=True,
    help="Set the descriptions, speaker names, songs and credits of subtitles aside.  [default: clean]",
)
frame_rate_option = click.option(
    "--frame-rate", type=float, metavar="FPS", help="For MicroDVD subtitles that give none, such as 23.976."
)
input_format_option = click.option(
    "--input-format", type=click.Choice(list(DOCUMENT_FORMATS)), help="[default: recognised by content]"
)


def check_splitting(lines: bool, split: bool) -> None:
    if lines and split:
        raise click.UsageError("--lines and --split exclude each other.")
