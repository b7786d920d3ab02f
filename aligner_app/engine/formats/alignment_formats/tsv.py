"""Source, tab, target, tab, confidence. It is meant for programs, so nothing is quoted."""

import csv
import io
import re
from collections.abc import Iterator

from ...bitext.aligned import AlignedBitext
from ..bundles import OutputFile
from ..exchange.columns import NumberedRow, has_header, has_two_texts, table_bitext
from ..exchange.export import Export, certainty, encoded_lines
from ..exchange.file_set import GivenFile

_SCORE = re.compile(r"\s*-?\d+[.,]\d+\s*")
_CELL = re.compile(r'(?:"([^"]*+(?:""[^"]*+)*+)"|([^"\t\n]*+))(?:[\t\n]|\Z)')


def recognises(file: GivenFile) -> bool:
    """Nearly every line has a tab, and two texts or a score: indented prose has neither."""
    rows = [line.split("\t") for line in file.first_lines]
    if has_header(rows):
        return True
    tabbed = [row for row in rows if len(row) > 1]
    if len(tabbed) < max(0.8 * (len(rows) - 2), 1):
        return False
    is_scored = all(len(row) == 3 and _SCORE.fullmatch(row[2]) for row in tabbed)
    return is_scored or sum(has_two_texts([row]) for row in tabbed) >= 0.3 * len(rows)


def read_texts(file: GivenFile) -> list[AlignedBitext]:
    return [table_bitext(_rows(file), file)]


def _rows(file: GivenFile) -> Iterator[NumberedRow]:
    if _is_quoted(file.text, has_windows_line_ends="\r\n" in file.decoded.text):
        file.note("the quotation marks around cells were taken for a spreadsheet's, and removed")
        reader = csv.reader(io.StringIO(file.text, newline=""), "excel-tab")
        return ((reader.line_num, cells) for cells in reader)
    return enumerate((line.split("\t") for line in file.lines()), 1)


def _is_quoted(text: str, has_windows_line_ends: bool) -> bool:
    """Whether a spreadsheet put in the quotation marks. Dialogue has them too, so it takes evidence."""
    if '"' not in text:
        return False
    quoted, bare, at = [], [], 0
    while at < len(text):
        if not (cell := _CELL.match(text, at)) or len(cell[0]) >= csv.field_size_limit():
            return False
        if cell[1] is not None:
            quoted.append(cell[1])
        elif cell[2]:
            bare.append(cell[2])
        at = cell.end()
    if not quoted:
        return False
    is_all_text_quoted = len(quoted) >= 6 and not any(map(str.isalpha, "".join(bare)))
    is_for_commas = has_windows_line_ends and all("," in cell for cell in quoted) and "," not in "".join(bare)
    has_escapes = any('""' in cell or ("\n" in cell and "\t" not in cell) for cell in quoted)
    holds_tabs = any("\t" in cell for cell in quoted) and _is_evened_by_quotes(text)
    return has_escapes or holds_tabs or is_all_text_quoted or is_for_commas


def _is_evened_by_quotes(text: str) -> bool:
    as_quoted = {len(cells) for cells in csv.reader(io.StringIO(text, newline=""), "excel-tab") if cells}
    return len(as_quoted) == 1 and len({line.count("\t") for line in text.split("\n") if line}) > 1


def write(export: Export) -> list[OutputFile]:
    lines = (f"{source}\t{target}\t{certainty(link) or 0:.4f}" for source, target, link in export.rows())
    return [OutputFile(f"{export.stem}.tsv", encoded_lines(lines))]
