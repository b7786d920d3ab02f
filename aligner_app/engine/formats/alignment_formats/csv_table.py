"""CSV for spreadsheets: a byte-order mark, a header, and no cell that would be taken for a formula."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ...bitext.aligned import AlignedBitext
from ...errors import InputError
from ...text.formulas import FormulaGuard
from ..bundles import OutputFile
from ..exchange.columns import NumberedRow, has_header, has_two_texts, header, table_bitext
from ..exchange.export import Export, one_line
from ..exchange.file_set import GivenFile, base_name

_SEPARATORS = ",;|"
_NO_ROW = re.compile(r"^[{\[]\d+[}\]][{\[]|\d,\d{3}\b")  # a MicroDVD cue; prose with a figure like 1,000
_DECLARED = re.compile(r'"?sep=([^"\r\n])"?(?:\r\n?|\n)')
_GUARD = FormulaGuard()


def recognises(file: GivenFile) -> bool:
    """Prose has commas too, so it takes a header, the name, or even rows with no space after a separator."""
    separator = _separator(file)
    rows = _sample(file, separator)
    if has_header(rows):
        return True
    if not has_two_texts(rows):
        return False
    is_even = len(rows) >= 2 and len({len(row) for row in rows}) == 1
    is_tight = not any(cell.startswith(" ") for row in rows for cell in row)
    is_table = is_even and is_tight and not all(map(_NO_ROW.search, file.first_lines))
    return is_table or base_name(file.name).lower().endswith(".csv")


def read_texts(file: GivenFile) -> list[AlignedBitext]:
    return [table_bitext(_rows(file), file)]


def _rows(file: GivenFile) -> Iterator[NumberedRow]:
    stream = io.StringIO(file.text, newline="")
    reader = csv.reader(stream, delimiter=_separator(file), skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            if line > 1 or not _DECLARED.match(file.text):
                yield line, list(map(_GUARD.removed, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        cause = f"line {line}: a cell is too long, or its quotation marks do not pair up ({error})"
        raise InputError(file.name, cause) from error


def _separator(file: GivenFile) -> str:
    if declared := _DECLARED.match(file.text):
        return declared[1]

    def evidence(separator: str) -> tuple[bool, int, int]:
        rows = _sample(file, separator)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        spaced = sum(cell.startswith(" ") for row in rows for cell in row)
        return has_header(rows), max(widths.values(), default=0), -spaced

    return max(_SEPARATORS, key=evidence)


def _sample(file: GivenFile, separator: str) -> Sequence[Sequence[str]]:
    try:
        return list(csv.reader(file.first_lines, delimiter=separator))
    except csv.Error:
        return []


def write(export: Export) -> list[OutputFile]:
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(header(export))
    for source, target, link in export.rows():
        confidence = "" if link.confidence is None else f"{link.confidence:.4f}"
        state = [confidence, "yes" if link.confirmed else "no", _GUARD.added(one_line(link.confirmed_by))]
        writer.writerow([_GUARD.added(source), _GUARD.added(target), *state])
    return [OutputFile(f"{export.stem}.csv", stream.getvalue().encode("utf-8-sig"))]
