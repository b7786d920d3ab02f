"""Dictionaries as files: TSV with counts, two words a line, and hunalign's `target @ source`."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress

from ..errors import InputError, Refused
from ..formats import limits
from ..formats.containers import gunzipped
from ..text.decoding import decode
from ..text.formulas import FormulaGuard
from .entries import Entry

DICTIONARY_FORMATS = {
    "tsv": "Source, target and count, separated by tabs",
    "words": "Two words a line",
    "hunalign": "hunalign: target @ source",
}
MAX_ENTRY_CHARS = 200  # on each side

_HUNALIGN = " @ "
_SEPARATORS = ("\t", _HUNALIGN, ";", ",", "|", " ")  # of those that fit equally well, the first counts
_SAMPLE_LINES = 200
_LINE_BREAK = re.compile(r"\r\n?|\n")
_NO_ENTRY = re.compile(r'[\s,;"]*$|#|"?sep=.?"?[\s,;]*$')
_COUNT = re.compile(r"\d{1,9}(?:[.,]0{1,2})?|\d{1,3}(?:[,. ']\d{3}){1,2}")
_SCORE = re.compile(r"-?\d*[.,]?\d+(?:[eE][-+]?\d+)?")
_COUNT_NAMES = {"count", "seen", "frequency", "freq", "score", "probability"}
_UNPRINTED = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f]")
_GUARD = FormulaGuard("#")  # the reader would skip that as a comment


def read_dictionary(data: bytes, name: str) -> list[Entry]:
    """The entries in the file's order, in whichever format it has. Repeated pairs add up."""
    limits.check_file_size(len(data), name)
    text = unicodedata.normalize("NFC", decode(gunzipped(data, name), name).text)
    text = _UNPRINTED.sub("", text).replace("\xa0", " ")
    if max(text.count("\n"), text.count("\r")) > limits.MAX_LINES:
        raise InputError(name, f"the file has more lines than the limit of {limits.MAX_LINES:,}")
    lines = [(at, line) for at, line in enumerate(_LINE_BREAK.split(text), 1) if not _NO_ENTRY.match(line)]
    limits.check_count(len(lines), name, "entries")
    seen: Counter[tuple[str, str]] = Counter()
    for source, target, times in _entries(lines, name):
        seen[source, target] += times
    if not seen:
        raise InputError(name, "the dictionary holds no entries")
    if all(_SCORE.fullmatch(target) and not _SCORE.fullmatch(source) for source, target in seen):
        raise InputError(name, "it lists words with numbers, and no translations")
    return [Entry(*pair, times) for pair, times in seen.items()]


def write_dictionary(entries: Iterable[Entry], format: str = "tsv") -> bytes:
    if format not in DICTIONARY_FORMATS:
        raise Refused(f"There is no dictionary format {format}; choose from {', '.join(DICTIONARY_FORMATS)}.")
    stream = io.StringIO()
    table = csv.writer(stream, delimiter="\t", lineterminator="\n")
    rows = [(_cell(entry.source), _cell(entry.target), entry.seen) for entry in entries]
    # Only a tab can tell where a phrase ends.
    spaced = format == "words" and all(re.fullmatch(r'[^ ",;|]+', side) for row in rows for side in row[:2])
    for source, target, seen in rows:
        if format == "hunalign":
            if "@" in f"{source} {target}".split():
                raise Refused(f"hunalign's format cannot hold the lone @ in {source!r}, {target!r}; use tsv.")
            stream.write(f"{target}{_HUNALIGN}{source}\n")
        elif spaced:
            stream.write(f"{source} {target}\n")
        else:
            table.writerow([source, target, seen] if format == "tsv" else [source, target])
    return stream.getvalue().encode()


def _cell(text: str) -> str:
    return _GUARD.added(" ".join(text.split()))


def _entries(lines: list[tuple[int, str]], name: str) -> Iterator[Entry]:
    sample = [line for _, line in lines[:_SAMPLE_LINES]]
    separator = _separator(sample)
    for number, cells in _below_header([(number, _cells(line, separator)) for number, line in lines]):
        if not _is_entry(cells):
            raise InputError(name, f"line {number}: {_fault(cells, separator)}")
        if max(map(len, cells[:2])) > MAX_ENTRY_CHARS:
            raise InputError(name, f"line {number}: an entry is longer than {MAX_ENTRY_CHARS} characters")
        source, target = cells[1::-1] if separator == _HUNALIGN else cells[:2]
        yield Entry(source, target, _count(cells[2]) if len(cells) > 2 else 1)


def _separator(sample: list[str]) -> str:
    """Spaces split nearly anything, so any other separator that fits most lines comes first."""
    for mark in _SEPARATORS:
        if sample and {"source", "target"} <= set(_cells(sample[0].casefold(), mark)):
            return mark
    fits = {mark: sum(_is_entry(_cells(line, mark)) for line in sample) for mark in _SEPARATORS}
    best = max(_SEPARATORS[:-1], key=lambda mark: fits[mark])
    if 2 * fits[best] >= max(fits[" "], 1):
        return best
    return "\t" if not fits[" "] and any("\t" in line for line in sample) else " "


def _cells(line: str, separator: str) -> list[str]:
    cells = line.split(separator.strip(" ") or None if separator != _HUNALIGN else separator)
    if '"' in line and separator not in (" ", _HUNALIGN):
        with suppress(csv.Error):  # then the quotation mark is part of the entry
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
    cells = [" ".join(cell.split()) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return list(map(_GUARD.removed, cells))


def _is_entry(cells: list[str]) -> bool:
    numbered = len(cells) == 3 and bool(_COUNT.fullmatch(cells[2]) or _SCORE.fullmatch(cells[2]))
    return (len(cells) == 2 or numbered) and bool(cells[0] and cells[1])


def _below_header(rows: list[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    """Without the column names and any title above them. Named columns may come in any order."""
    for at, (_, cells) in enumerate(rows[:4]):
        names = [cell.casefold() for cell in cells]
        counts = [column for column, name in enumerate(names) if name in _COUNT_NAMES]
        if {"source", "target"} <= set(names) and not any(map(_SCORE.fullmatch, names)):
            order = [names.index("source"), names.index("target"), *counts[:1]]
            return [(number, _picked(row, order)) for number, row in rows[at + 1 :]]
        if len(names) == 3 and 2 in counts:
            return rows[at + 1 :]
        if len(cells) > 1:
            break
    return rows


def _picked(cells: list[str], columns: list[int]) -> list[str]:
    picked = [cells[column] if column < len(cells) else "" for column in columns]
    return picked if picked[-1] else picked[:2]


def _count(cell: str) -> int:
    """Another tool's probability or score is no count."""
    if _COUNT.fullmatch(cell) and not re.match(r"0[.,]", cell):
        return max(int(re.sub(r"[.,]0{1,2}$|\D", "", cell)), 1)
    value = float(cell.replace(",", "."))
    return int(value) if 1 <= value < 1e9 and value.is_integer() else 1


def _fault(cells: list[str], separator: str) -> str:
    if len(cells) < 2 or not (cells[0] and cells[1]):
        return "an entry needs a word on each side, as `source<tab>target` or `target @ source`"
    if separator == " ":
        return "there are more than two words; put a tab between the source and the target"
    return "after the source and the target only a count may follow"
