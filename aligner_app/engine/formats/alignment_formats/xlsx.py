"""Excel workbooks, one sheet a bitext. Every text is stored as text, whatever it begins with."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from typing import Any

from ...bitext.aligned import AlignedBitext
from ...errors import InputError, Refused
from ..bundles import OutputFile, zipped
from ..containers import zip_members
from ..exchange.columns import NumberedRow, has_two_texts, header, table_bitext
from ..exchange.export import Export, one_line
from ..exchange.file_set import GivenFile
from ..limits import check_count

_MOST_CELL_CHARS, _MOST_ROWS = 32_767, 1_048_576  # Excel's limits
_MOST_COLUMNS = 30  # that are read
_ESCAPED_CONTROL = re.compile(r"_x00[01][0-9A-F]_")
_NO_DATE = datetime(2000, 1, 1)


def recognises(file: GivenFile) -> bool:
    return "xl/workbook.xml" in file.archive_paths


def read_texts(file: GivenFile) -> list[AlignedBitext]:
    for name, content in zip_members(file.data, file.name).items():
        if name.endswith((".xml", ".rels")) and b"<!DOCTYPE" in content.replace(b"\0", b""):
            raise InputError(file.name, f"{name} in it declares a document type, which no workbook does")
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            sheets = dict(_sheets(file))
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise InputError(file.name, "it is not a workbook that can be read") from error
    tables = {name: rows for name, rows in sheets.items() if has_two_texts([row for _, row in rows[:200]])}
    if not tables:
        raise InputError(file.name, "no sheet has two columns of text")
    bitexts = [table_bitext(rows, file) for rows in tables.values()]
    if len(tables) > 1:
        for bitext, name in zip(bitexts, tables, strict=True):
            bitext.name = f"{file.stem} {name}"
    return bitexts


def _sheets(file: GivenFile) -> Iterator[tuple[str, list[NumberedRow]]]:
    from openpyxl import load_workbook

    workbook: Any = load_workbook(io.BytesIO(file.data), read_only=True, data_only=True, keep_links=False)
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # some programs state them wrongly
        rows: list[NumberedRow] = []
        values = islice(sheet.iter_rows(max_col=_MOST_COLUMNS, values_only=True), _MOST_ROWS)
        for line, row in enumerate(values, 1):
            if filled := [column for column, value in enumerate(row) if value is not None]:
                rows.append((line, [_text(value) for value in row[: max(filled[-1] + 1, 2)]]))
            check_count(len(rows), file.name, "rows")
        yield sheet.title, rows


def _text(value: object) -> str:
    return "" if value is None else _ESCAPED_CONTROL.sub(" ", str(value))


def write(export: Export) -> list[OutputFile]:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.writer.excel import ExcelWriter

    rows = list(export.rows())
    if len(rows) >= _MOST_ROWS or any(len(text) > _MOST_CELL_CHARS for row in rows for text in row[:2]):
        raise Refused(f"Excel holds at most {_MOST_ROWS:,} rows and {_MOST_CELL_CHARS:,} characters a cell.")
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "Anchorline"
    workbook.properties.created = workbook.properties.modified = _NO_DATE
    sheet = workbook.create_sheet("Alignment")
    sheet.freeze_panes = "A2"
    for column, width in zip("ABCDE", (70, 70, 12, 12, 18), strict=True):
        sheet.column_dimensions[column].width = width
    wrapped = Alignment(wrap_text=True, vertical="top")

    def text_cell(text: str, font: Font | None = None) -> Any:
        if not text:
            return None
        cell = WriteOnlyCell(sheet, text)
        cell.data_type = "s"
        cell.quotePrefix = text[0] in "=+-@"  # so that it also stays text when someone edits it
        cell.alignment = wrapped
        if font:
            cell.font = font
        return cell

    sheet.append([text_cell(heading, Font(bold=True)) for heading in header(export)])
    for source, target, link in rows:
        state = [link.confidence, "yes" if link.confirmed else "no", text_cell(one_line(link.confirmed_by))]
        sheet.append([text_cell(source), text_cell(target), *state])
    # `Workbook.save` would stamp the time, and so does the archive that it makes.
    buffer = io.BytesIO()
    ExcelWriter(workbook, zipfile.ZipFile(buffer, "w")).save()
    with zipfile.ZipFile(buffer) as archive:
        content = zipped(OutputFile(name, archive.read(name)) for name in archive.namelist())
    return [OutputFile(f"{export.stem}.xlsx", content)]
