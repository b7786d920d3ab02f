"""`anchorline lexicon`: learn a dictionary from translated files."""

import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from aligner_app.engine.align.methods import METHODS
from aligner_app.engine.align.request import Request
from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.containers import gunzipped
from aligner_app.engine.lexicon.dictionary_files import DICTIONARY_FORMATS, read_dictionary, write_dictionary
from aligner_app.engine.lexicon.thresholds import Thresholds
from aligner_app.engine.text.decoding import decode

from .console import FILE, output_option, progress_bar, warn, write_result
from .reading import encoding_option, lines_option, read_bytes, read_file, read_options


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
def command(
    files: tuple[Path, ...],
    aligned: bool,
    lines: bool,
    method: str | None,
    dictionary: Path | None,
    letters: int,
    seen: int | None,
    numbers: bool,
    format: str,
    source_lang: str | None,
    target_lang: str | None,
    encoding: str | None,
    output: Path | None,
) -> None:
    """Learn a dictionary from texts and their translations, the most frequent pairs first."""
    if len(files) % 2:
        raise click.UsageError(f"Give the files in pairs, source then target: {files[-1]} has no target.")
    if aligned and (method or dictionary):
        raise click.UsageError("--aligned leaves nothing for --method or --dictionary to do.")
    from aligner_app.engine.align.dictionary_procedure import learn_from_bitexts
    from aligner_app.engine.lexicon.word_alignment import learn_dictionary

    pairs = list(zip(files[::2], files[1::2], strict=True))
    thresholds = Thresholds(letters, seen, alphabetic=not numbers)
    if aligned:
        with progress_bar() as progress:
            entries = learn_dictionary(_line_pairs(pairs, encoding), thresholds, progress)
    else:
        known = read_dictionary(read_bytes(dictionary), str(dictionary)) if dictionary else []
        source_options = read_options(lines=lines, encoding=encoding, language=source_lang)
        target_options = read_options(lines=lines, encoding=encoding, language=target_lang)
        requests = [
            Request(read_file(source, source_options), read_file(target, target_options), dictionary=known)
            for source, target in pairs
        ]
        _warn_of_mixed_languages(pairs, requests)
        with progress_bar() as progress:
            entries = learn_from_bitexts(requests, thresholds, method, progress)
    if not entries:
        warn("No word pair passed the thresholds. Give more text, or lower --letters or --seen.")
    write_result(write_dictionary(entries, format), output)


def _line_pairs(pairs: Sequence[tuple[Path, Path]], encoding: str | None) -> Iterator[tuple[str, str]]:
    for source, target in pairs:
        sources, targets = _lines(source, encoding), _lines(target, encoding)
        if len(sources) != len(targets):
            cause = (
                f"it has {len(targets):,} lines and {source} has {len(sources):,}, so they are not aligned"
            )
            raise InputError(str(target), cause)
        yield from zip(sources, targets, strict=True)


def _lines(path: Path, encoding: str | None) -> list[str]:
    decoded = decode(gunzipped(read_bytes(path), str(path)), str(path), encoding)
    for note in decoded.notes:
        warn(f"{path}: {note}")
    text = unicodedata.normalize("NFC", decoded.text)
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\n").split("\n")


def _warn_of_mixed_languages(pairs: Sequence[tuple[Path, Path]], requests: Sequence[Request]) -> None:
    """A shell pattern such as *.srt easily turns a pair around."""
    languages = [(request.source.language, request.target.language) for request in requests]
    for (source, target), own in zip(pairs, languages, strict=True):
        if own[0] == own[1] != "und":
            warn(f"{source} and {target} are in the same language, {own[0]}.")
        elif own != languages[0] and "und" not in (*own, *languages[0]):
            warn(
                f"{source} and {target} are {'-'.join(own)}, but the first pair is {'-'.join(languages[0])}."
            )
