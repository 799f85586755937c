"""What the tables have in common."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ....engine.base.display import Units
from ....engine.model import CASES
from ...qt import Qt, QtCore, QtWidgets, Signal, translate
from .controls import tooltip

_RIGHT = int(Qt.AlignRight | Qt.AlignVCenter)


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


class _Cells(QtCore.QAbstractTableModel):
    """Not QTableWidgetItems: PySide2 hands out the wrappers of deleted ones for other objects."""

    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self.headings: Sequence[str] = ()
        self.rows: Sequence[Sequence[str]] = ()
        self.figures: Collection[int] = ()

    def rowCount(self, parent: Any = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.rows)

    def columnCount(self, parent: Any = None) -> int:
        return len(self.headings)

    def headerData(self, section: int, orientation: Any, role: Any = Qt.DisplayRole) -> Any:
        if orientation == Qt.Horizontal and role == Qt.DisplayRole:
            return self.headings[section]
        return self._alignment(section, role)

    def data(self, index: Any, role: Any = Qt.DisplayRole) -> Any:
        if role == Qt.DisplayRole:
            return self.rows[index.row()][index.column()]
        if role == Qt.ToolTipRole:
            return tooltip(" · ".join(filter(None, self.rows[index.row()])))
        return self._alignment(index.column(), role)

    def _alignment(self, place: int, role: Any) -> int | None:
        return _RIGHT if role == Qt.TextAlignmentRole and place in self.figures else None


class TextTable(QtWidgets.QTableView):
    """A short table of text. With `most_rows` it is just as tall as its rows, up to that many."""

    chosen = Signal()

    def __init__(self, headings: Sequence[str] = (), most_rows: int = 0) -> None:
        super().__init__()
        self._most_rows, self._headings, self._cells = most_rows, headings, _Cells(self)
        as_rows(self)
        self.setModel(self._cells)
        self.setMinimumWidth(100)
        self.horizontalHeader().setResizeContentsPrecision(50)
        self.horizontalScrollBar().rangeChanged.connect(self._fit_height)
        self.selectionModel().selectionChanged.connect(self._selection_changed)

    def rowCount(self) -> int:
        return len(self._cells.rows)

    def set_rows(self, rows: Sequence[Sequence[str]], figures: Collection[int] = ()) -> None:
        """`figures` are the columns to align right. No row is chosen afterward."""
        cells, header = self._cells, self.horizontalHeader()
        cells.beginResetModel()
        cells.headings, cells.rows, cells.figures = self._headings, rows, figures
        cells.endResetModel()
        header.setStretchLastSection(False)
        for place in range(len(self._headings)):
            widest = max(self.sizeHintForColumn(place), header.sectionSizeHint(place))
            self.setColumnWidth(place, min(widest + 6, 12 * self.fontMetrics().height()))
        if self._most_rows and not figures:
            self.setColumnWidth(len(self._headings) - 1, 60)  # it takes the rest, and is elided
        header.setStretchLastSection(not figures)
        self._fit_height()

    def current(self) -> int | None:
        return next((index.row() for index in self.selectionModel().selectedRows()), None)

    def set_current(self, line: int | None) -> None:
        if line is not None and line < self.rowCount():
            flags = QtCore.QItemSelectionModel
            index = self._cells.index(line, 0)
            self.selectionModel().setCurrentIndex(index, flags.ClearAndSelect | flags.Rows)

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self._fit_height()  # only now has a style sheet given it its margins

    def _selection_changed(self, *_: object) -> None:
        self.chosen.emit()

    def _fit_height(self, *_: object) -> None:
        if self._most_rows:
            lines, bar = min(self.rowCount(), self._most_rows), self.horizontalScrollBar()
            height = self.verticalHeader().defaultSectionSize() * lines + 2
            height += self.contentsMargins().top() + self.contentsMargins().bottom()
            height += bar.sizeHint().height() if bar.maximum() else 0
            self.setFixedHeight(height + self.horizontalHeader().sizeHint().height())


class ForceTable(TextTable):
    """Forces by load case at each of some places, with their extremes."""

    def show_forces(
        self,
        heading: str,
        places: Sequence[tuple[str, Mapping[str, float], float, float]],
        units: Units,
    ) -> None:
        """A place is its name, its forces by case, and their greatest and least combination."""
        cases = [case for case in CASES if any(place[1].get(case) for place in places)]
        ends = translate("BeamWorkbench", "Max"), translate("BeamWorkbench", "Min")
        self._headings = (heading, *cases, *ends)
        rows = [
            (name, *forces(units, *(by_case.get(case, 0.0) for case in cases), most, least))
            for name, by_case, most, least in places
        ]
        self.set_rows(rows, figures=range(1, len(cases) + 3))


def forces(units: Units, *pounds: float) -> list[str]:
    return [units.number(each, "lb", 0, group=True) for each in pounds]
