"""What TSV, CSV and xlsx share: which column holds what, and where the table starts."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from ...bitext import Link, Note
from ...bitext.aligned import AlignedBitext
from ...errors import InputError
from ...text.language import language_code
from .export import Export, confidence_in
from .file_set import GivenFile
from .text_rows import TextRow, bitext_of

NumberedRow = tuple[int, Sequence[str]]

_HEADINGS = {
    "source": ("source", "src", "original", "source text", "source sentence", "source_text"),
    "target": ("target", "tgt", "trg", "translation", "target text", "target sentence", "target_text"),
    "confidence": ("confidence", "certainty", "score", "probability"),
    "confirmed": ("confirmed",),
    "confirmed by": ("confirmed by",),
}
_ROLES = {heading: role for role, headings in _HEADINGS.items() for heading in headings}
_YES = {"yes", "y", "true", "1", "x"}
_HEADING = re.compile(r"([^()]*)(?:\(([^()]*)\))?")
_NUMBER_OR_ID = re.compile(r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?\s?%?|[A-Za-z_#]{0,8}[\d:._-]+|#[A-Z/0!?]+|NaN|n/a")
_HEADER_WITHIN = 8  # rows; title rows may stand above it
_SAMPLE = 200


@dataclass(slots=True)
class _Layout:
    columns: dict[str, int] = field(default_factory=dict)  # by role
    languages: list[str | None] = field(default_factory=lambda: [None, None])
    unused: int = 0  # further columns of text


def header(export: Export) -> list[str]:
    source, target = (document.language for document in export.documents)
    return [f"source ({source})", f"target ({target})", "confidence", "confirmed", "confirmed by"]


def has_header(rows: Iterable[Sequence[str]]) -> bool:
    return any(_named_layout(row) for row in islice(rows, _HEADER_WITHIN))


def has_two_texts(rows: Sequence[Sequence[str]]) -> bool:
    return len(_text_columns(rows)) >= 2


def table_bitext(rows: Iterable[NumberedRow], file: GivenFile) -> AlignedBitext:
    filled = ((line, cells) for line, cells in rows if any(cell.strip() for cell in cells))
    sample = list(islice(filled, _SAMPLE))
    layout, titles, start = _layout([cells for _, cells in sample], file)
    notes = [Note("a title above the table was skipped", line) for line, _ in sample[:titles]]
    if layout.unused:
        used = f"columns {layout.columns['source'] + 1} and {layout.columns['target'] + 1}"
        notes.append(Note(f"only {used} were read; to choose others, head them source and target"))
    return bitext_of(_text_rows(chain(sample[start:], filled), layout, file), file, layout.languages, notes)


def _layout(sample: Sequence[Sequence[str]], file: GivenFile) -> tuple[_Layout, int, int]:
    """The layout, the count of title rows, and the row where the links start."""
    for number, cells in enumerate(sample[:_HEADER_WITHIN]):
        is_below_titles = all(len(_text_columns([above])) < 2 for above in sample[:number])
        if (layout := _named_layout(cells)) and (is_below_titles or "confidence" in layout.columns):
            return layout, number, number + 1
    width = max(map(len, sample), default=0)
    if width < 2:
        raise InputError(file.name, "it needs two columns, one for the source and one for the target")
    if sum(_plain(cell).partition("(")[0].strip().casefold() in _ROLES for cell in sample[0]) >= 2:
        raise InputError(file.name, "its header needs a column source and a column target")
    texts = _text_columns(sample)
    source, target = texts[:2] if len(texts) >= 2 else (0, 1)
    layout = _Layout({"source": source, "target": target}, unused=len(texts[2:]))
    scores = [cells[target + 1] for cells in sample if len(cells) > target + 1]
    if target + 1 not in texts and any(re.search(r"[.,%]", _plain(score)) for score in scores):
        layout.columns["confidence"] = target + 1
    # Spreadsheets pad a title with empty cells. In a scored table, its missing score gives it away.
    is_scored = "confidence" in layout.columns
    start = next(
        (number for number, cells in enumerate(sample) if (any(cells[1:]) if is_scored else len(cells) > 1)),
        0,
    )
    return layout, start, start


def _named_layout(cells: Sequence[str]) -> _Layout | None:
    """From headings such as `source (en)`, or two names of languages."""
    layout, languages = _Layout(), []
    for column, cell in enumerate(cells):
        if len(cell) > 40 or not (found := _HEADING.fullmatch(_plain(cell))):
            continue
        word = found[1].strip()
        if role := _ROLES.get(word.casefold()):
            layout.columns.setdefault(role, column)
            if role in ("source", "target") and found[2] and found[2] != "und":
                layout.languages[role == "target"] = language_code(found[2])
        elif _may_name_language(word) and (code := language_code(word)):
            languages.append((column, code))
    if "source" in layout.columns and "target" in layout.columns:
        return layout
    if len({code for _, code in languages}) < 2:
        return None
    layout.columns |= {"source": languages[0][0], "target": languages[1][0]}
    layout.languages, layout.unused = [languages[0][1], languages[1][1]], len(languages) - 2
    return layout


def _plain(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell).strip()


def _may_name_language(word: str) -> bool:
    """As codes, "No" and "Ja" would be Norwegian and Japanese, and "id" Indonesian."""
    return word.casefold() != "id" and (len(word) > 3 or not word.istitle())


def _text_columns(rows: Sequence[Sequence[str]]) -> list[int]:
    """Those that hold more than numbers and ids."""
    balance: dict[int, int] = {}
    for cells in rows:
        for column, cell in enumerate(map(_plain, cells)):
            if cell:
                is_number = len(cell) < 30 and _NUMBER_OR_ID.fullmatch(cell)
                balance[column] = balance.get(column, 0) + (-1 if is_number else 3)
    return sorted(column for column, votes in balance.items() if votes > 0)


def _text_rows(rows: Iterable[NumberedRow], layout: _Layout, file: GivenFile) -> Iterator[TextRow]:
    has_bad_score = False
    for line, cells in rows:
        values = {role: cells[column] for role, column in layout.columns.items() if column < len(cells)}
        confirmed = values.get("confirmed", "").strip().casefold() in _YES
        confidence = confidence_in(values.get("confidence"))
        if confidence is None and values.get("confidence", "").strip() and not has_bad_score:
            file.note("from here on, a confidence that is not a number was left out", line)
            has_bad_score = True
        state = Link((), (), confidence, confirmed, values.get("confirmed by", "").strip())
        yield TextRow(values.get("source", ""), values.get("target", ""), line, state)
