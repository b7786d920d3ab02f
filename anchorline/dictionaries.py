"""Word pairs: as the aligner takes them, and as `anchorline.lexicon` learns them."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from aligner_app.engine.align.request import Request
from aligner_app.engine.errors import InputError, Refused
from aligner_app.engine.formats.containers import gunzipped
from aligner_app.engine.lexicon.dictionary_files import read_dictionary
from aligner_app.engine.lexicon.entries import Entry
from aligner_app.engine.lexicon.thresholds import Thresholds
from aligner_app.engine.progress import Progress, no_progress
from aligner_app.engine.text.decoding import decode

from .documents import FilePath, Side, document_of, path_of, read_options
from .files import read_bytes
from .notices import OnWarning, python_warning

Dictionary = FilePath | Iterable[tuple[str, str] | Entry]


def entries_of(dictionary: Dictionary | None) -> Sequence[Entry]:
    if dictionary is None:
        return ()
    if isinstance(dictionary, str | PathLike):
        return read_dictionary(read_bytes(Path(dictionary)), str(dictionary))
    entries = []
    for pair in dictionary.items() if isinstance(dictionary, dict) else dictionary:
        if (
            not isinstance(pair, tuple | list)
            or len(pair) not in (2, 3)
            or not all(isinstance(word, str) for word in pair[:2])
        ):
            raise Refused(f"A dictionary holds pairs of a source and a target word, not {pair!r}.")
        entries.append(Entry(*pair))
    return entries


def lexicon(
    pairs: Iterable[tuple[Side, Side]],
    *,
    aligned: bool = False,
    method: str | None = None,
    dictionary: Dictionary | None = None,
    letters: int = 5,
    seen: int | None = None,
    numbers: bool = False,
    source_lang: str | None = None,
    target_lang: str | None = None,
    lines: bool = False,
    encoding: str | None = None,
    progress: Progress = no_progress,
    on_warning: OnWarning = python_warning,
) -> list[Entry]:
    """Learns word pairs from texts and their translations, the most frequent first."""
    # These two load Numba.
    from aligner_app.engine.align.dictionary_procedure import learn_from_bitexts
    from aligner_app.engine.lexicon.word_alignment import learn_dictionary

    pairs, thresholds = list(pairs), Thresholds(letters, seen, alphabetic=not numbers)
    if aligned:
        return list(learn_dictionary(_line_pairs(pairs, encoding, on_warning), thresholds, progress))
    known, options = entries_of(dictionary), read_options(lines=lines, encoding=encoding)
    requests = [
        Request(
            document_of(source, "source", replace(options, language=source_lang), on_warning),
            document_of(target, "target", replace(options, language=target_lang), on_warning),
            dictionary=known,
        )
        for source, target in pairs
    ]
    _warn_of_mixed_languages(pairs, requests, on_warning)
    return list(learn_from_bitexts(requests, thresholds, method, progress))


def _line_pairs(
    pairs: Sequence[tuple[Side, Side]], encoding: str | None, warn: OnWarning
) -> Iterator[tuple[str, str]]:
    for source, target in pairs:
        sources, targets = _lines(source, encoding, warn), _lines(target, encoding, warn)
        if len(sources) != len(targets):
            counts = (
                f"it has {len(targets):,} lines and {path_of(source) or 'the source'} has {len(sources):,}"
            )
            raise InputError(str(path_of(target) or "target"), f"{counts}, so they are not aligned")
        yield from zip(sources, targets, strict=True)


def _lines(side: Side, encoding: str | None, warn: OnWarning) -> list[str]:
    if not (path := path_of(side)):
        return [sentence.text for sentence in document_of(side, "text", read_options(), warn).sentences]
    decoded = decode(gunzipped(read_bytes(path), str(path)), str(path), encoding)
    for note in decoded.notes:
        warn(f"{path}: {note}")
    text = unicodedata.normalize("NFC", decoded.text)
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\n").split("\n")


def _warn_of_mixed_languages(
    pairs: Sequence[tuple[Side, Side]], requests: Sequence[Request], warn: OnWarning
) -> None:
    """A shell pattern such as *.srt easily turns a pair around."""
    languages = [(request.source.language, request.target.language) for request in requests]
    for sides, own in zip(pairs, languages, strict=True):
        source, target = (
            path_of(side) or f"a {role}" for side, role in zip(sides, ("source", "target"), strict=True)
        )
        if own[0] == own[1] != "und":
            warn(f"{source} and {target} are in the same language, {own[0]}.")
        elif own != languages[0] and "und" not in (*own, *languages[0]):
            warn(
                f"{source} and {target} are {'-'.join(own)}, but the first pair is {'-'.join(languages[0])}."
            )
