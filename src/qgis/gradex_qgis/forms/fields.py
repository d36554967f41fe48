"""Numbers as people type them, alone, in lists and in tables."""

import re
from typing import List, Sequence, Union

from qgis.PyQt.QtGui import QKeyEvent, QKeySequence
from qgis.PyQt.QtWidgets import QApplication, QHeaderView, QMessageBox, QTableWidget, QTableWidgetItem

from ..words import Refusal, language, say

Number = Union[int, float]


def number(text: str, what: str) -> Number:
    """In French it may have a decimal comma. In English, 1,440 could mean two things."""
    plain = text.strip().replace(",", ".") if language() == "fr" else text.strip()
    if not re.fullmatch(r"-?(\d+\.?\d*|\.\d+)(e[-+]?\d\d?)?", plain):
        raise Refusal(say("{}: “{}” is not a number.", what, text))
    return int(float(plain)) if float(plain).is_integer() else float(plain)


def numbers(text: str, what: str) -> List[Number]:
    """10,100 could be one number or two, so a comma must have a space after it."""
    if re.search(r",\d", text) or not text.strip():
        raise Refusal(say("{}: type numbers with spaces between them, and a point for decimals.", what))
    return [number(word, what) for word in re.split(r"[\s;,]+", text) if word]


def typed(values: Sequence[object]) -> str:
    return " ".join(f"{value:.10g}" if isinstance(value, float) else str(value) for value in values)


class Grid(QTableWidget):
    """A table that always has an empty row at its end, and takes cells pasted from a spreadsheet."""

    def __init__(self, headers: Sequence[str]) -> None:
        super().__init__(1, len(headers))
        self.headers = headers
        self.setHorizontalHeaderLabels(headers)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.cellChanged.connect(lambda row, _: self.setRowCount(max(self.rowCount(), row + 2)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            rows = [line.split("\t") for line in QApplication.clipboard().text().splitlines()]
            left = max(self.currentColumn(), 0)
            if any(cell.strip() for row in rows for cell in row[self.columnCount() - left:]):
                QMessageBox.warning(self, "Gradex", say("These cells have too many columns. The table takes: {}.",
                                                        ", ".join(self.headers[left:])))
            else:
                self.put(rows, max(self.currentRow(), 0), left)
        elif event.matches(QKeySequence.StandardKey.Delete):
            for item in self.selectedItems():
                item.setText("")
        else:
            super().keyPressEvent(event)

    def put(self, rows: Sequence[Sequence[object]], top: int, left: int = 0) -> None:
        self.setRowCount(max(self.rowCount(), top + len(rows) + 1))
        for row, cells in enumerate(rows, top):
            for column, cell in zip(range(left, self.columnCount()), cells):
                self.setItem(row, column, QTableWidgetItem(typed([cell])))

    def fill(self, rows: Sequence[Sequence[object]]) -> None:
        self.setRowCount(0)
        self.put(rows, 0)

    def texts(self) -> List[List[str]]:
        rows = [[self.item(row, column).text().strip() if self.item(row, column) else ""
                 for column in range(self.columnCount())] for row in range(self.rowCount())]
        return [row for row in rows if any(row)]

    def values(self) -> List[List[Number]]:
        return [[number(text, header) for text, header in zip(row, self.headers)] for row in self.texts()]
