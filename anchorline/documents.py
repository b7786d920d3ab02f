"""The two sides of a bitext: files, documents that were read already, or lists of sentences."""

from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from aligner_app.engine.bitext import Document, Sentence
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats import limits
from aligner_app.engine.formats.documents import ReadOptions
from aligner_app.engine.text.language import detect_language, language_code

from .files import read_file
from .notices import OnWarning, python_warning

FilePath = str | PathLike[str]
Side = FilePath | Document | Iterable[str]

_SAMPLED_SENTENCES = 2000  # for detecting the language


def read(
    path: FilePath,
    *,
    lines: bool = False,
    split: bool = False,
    lang: str | None = None,
    encoding: str | None = None,
    input_format: str | None = None,
    clean: bool = True,
    frame_rate: float | None = None,
    on_warning: OnWarning = python_warning,
) -> Document:
    """Reads a subtitle or prose file into sentences. What is not given is detected."""
    options = read_options(
        lines=lines,
        split=split,
        language=lang,
        encoding=encoding,
        input_format=input_format,
        clean=clean,
        frame_rate=frame_rate,
    )
    return read_file(Path(path), options, on_warning)


def read_options(
    *,
    lines: bool = False,
    split: bool = False,
    encoding: str | None = None,
    language: str | None = None,
    clean: bool = True,
    frame_rate: float | None = None,
    input_format: str | None = None,
) -> ReadOptions:
    if lines and split:
        raise Refused("lines and split exclude each other.")
    return ReadOptions(
        format=input_format,
        encoding=encoding,
        language=language,
        splitting="lines" if lines else "sentences" if split else "auto",
        clean=clean,
        frame_rate=frame_rate,
    )


def path_of(side: Side | None) -> Path | None:
    return Path(side) if isinstance(side, str | PathLike) else None


def document_of(side: Side, role: str, options: ReadOptions, warn: OnWarning) -> Document:
    """`role` names the side in messages where it has no file name."""
    if isinstance(side, str | PathLike):
        return read_file(Path(side), options, warn)
    if isinstance(side, Document):
        for note in side.notes:
            warn(f"{side.name}: {note}")
        return replace(side, language=_code(options.language)) if options.language else side
    if isinstance(side, bytes) or not isinstance(side, Iterable):
        raise Refused(
            f"The {role} must be a path, a document or a list of sentences, not {type(side).__name__}."
        )
    return _listed(list(side), role, options.language)


def _listed(texts: list[str], role: str, language: str | None) -> Document:
    """Nothing is split, cleaned or dropped, so a link's positions are those of the list."""
    if not texts:
        raise Refused(f"The {role} has no sentences.")
    limits.check_count(len(texts), role)
    for position, text in enumerate(texts):
        if not isinstance(text, str):
            raise Refused(f"Sentence {position} of the {role} is {type(text).__name__}, not text.")
        limits.check_length(text, role, position + 1)
    code = _code(language) if language else detect_language("\n".join(texts[:_SAMPLED_SENTENCES]))
    sentences = [Sentence(str(number), str(text), line=number) for number, text in enumerate(texts, 1)]
    return Document(sentences, role, code, extra={"splitting": "lines"})


def _code(language: str) -> str:
    return language_code(language) or language
