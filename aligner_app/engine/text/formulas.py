"""Keeps a spreadsheet from running a cell, by an apostrophe that reading takes off again."""

import re


class FormulaGuard:
    def __init__(self, further_signs: str = "") -> None:
        # Also behind apostrophes of its own, so that there is always one to take off.
        self._needs_guard = re.compile(rf"'*\s*[=+\-@＝＋－＠{re.escape(further_signs)}]")

    def added(self, cell: str) -> str:
        return f"'{cell}" if self._needs_guard.match(cell) else cell

    def removed(self, cell: str) -> str:
        return cell[1:] if cell[:1] == "'" and self._needs_guard.match(cell) else cell
