"""What the tables have in common."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from ..qt import Qt, QtWidgets
from .parts import tooltip


def as_rows(view: Any, many: bool = False) -> None:
    """Sets a table view up as a list of whole rows that are read, not typed in."""
    kinds = QtWidgets.QAbstractItemView
    view.setSelectionBehavior(kinds.SelectRows)
    view.setSelectionMode(kinds.ExtendedSelection if many else kinds.SingleSelection)
    view.setEditTriggers(kinds.NoEditTriggers)
    view.setHorizontalScrollMode(kinds.ScrollPerPixel)
    view.setTabKeyNavigation(False)
    view.setWordWrap(False)
    view.setShowGrid(False)
    view.verticalHeader().hide()
    view.verticalHeader().setMinimumSectionSize(1)
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 8)
    header = view.horizontalHeader()
    header.setHighlightSections(False)
    header.setMinimumSectionSize(20)
    header.setDefaultAlignment(Qt.AlignLeft | Qt.AlignVCenter)
    header.setStyleSheet("QHeaderView::section { padding: 2px 3px; }")


class TextTable(QtWidgets.QTableWidget):
    """A short table of text. With `most_rows` it is just as tall as its rows, up to that many."""

    def __init__(self, headings: Sequence[str] = (), most_rows: int = 0) -> None:
        super().__init__()
        self._most_rows = most_rows
        as_rows(self)
        self.setMinimumWidth(100)
        self.horizontalHeader().setStretchLastSection(True)
        if most_rows:
            self.setHorizontalScrollBarPolicy(Qt.ScrollBarAlwaysOff)
        self.set_headings(headings)

    def set_headings(self, headings: Sequence[str]) -> None:
        self.setColumnCount(len(headings))
        self.setHorizontalHeaderLabels(list(headings))

    def set_rows(self, rows: Sequence[Sequence[str]], figures: Collection[int] = ()) -> None:
        """`figures` are the columns to align right."""
        self.clearSelection()
        self.setRowCount(len(rows))
        for line, cells in enumerate(rows):
            tip = tooltip(" · ".join(filter(None, cells)))
            for place, text in enumerate(cells):
                item = QtWidgets.QTableWidgetItem(text)
                item.setToolTip(tip)
                if place in figures:
                    item.setData(Qt.TextAlignmentRole, int(Qt.AlignRight | Qt.AlignVCenter))
                self.setItem(line, place, item)
        for place in figures:
            aligned = int(Qt.AlignRight | Qt.AlignVCenter)
            self.horizontalHeaderItem(place).setData(Qt.TextAlignmentRole, aligned)
        for place in range(self.columnCount()):
            widest = max(
                self.sizeHintForColumn(place), self.horizontalHeader().sectionSizeHint(place)
            )
            self.setColumnWidth(place, min(widest + 4, 12 * self.fontMetrics().height()))
        if self._most_rows:
            height = self.verticalHeader().defaultSectionSize() * min(len(rows), self._most_rows)
            self.setFixedHeight(height + self.horizontalHeader().sizeHint().height() + 6)

    def texts(self, line: int) -> list[str]:
        return [self.item(line, place).text() for place in range(self.columnCount())]

    def current(self) -> int | None:
        return next((index.row() for index in self.selectionModel().selectedRows()), None)

    def set_current(self, line: int | None) -> None:
        if line is not None and line < self.rowCount():
            self.setCurrentCell(line, 0)
            self.selectRow(line)
