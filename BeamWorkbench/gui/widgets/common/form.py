"""Rows of labeled fields, each with room under it for what is wrong."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ...qt import Qt, QtWidgets
from .controls import Notice, Text, reveal, tooltip

_LABEL_WIDTH = 6.4  # lines of text; fixed, so that forms one above the other line up


class Row:
    def __init__(self, title: str, field: Any, tip: str) -> None:
        self.field = field
        self.label = Text(title)
        self.message = Notice(error=True)
        self._titled = bool(title)
        self.label.setBuddy(field)
        self.label.setToolTip(tooltip(tip))
        field.setToolTip(tooltip(tip))
        field.setAccessibleName(title)

    def mark(self, message: str) -> None:
        self.message.say(message)

    def set_shown(self, shown: bool) -> None:
        self.label.setVisible(shown and self._titled)
        self.field.setVisible(shown)
        if not shown:
            self.mark("")

    def problem(self) -> str:
        return "" if self.field.isHidden() else str(self.field.problem())


class Form(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.rows: dict[str, Row] = {}
        self._label_width = round(_LABEL_WIDTH * self.fontMetrics().height())
        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        self._grid.setColumnStretch(1, 1)

    def add(self, name: str, title: str, field: Any, tip: str = "") -> Any:
        """A field with no title takes the whole width."""
        row = self.rows[name] = Row(title, field, tip)
        line = self._grid.rowCount()
        row.label.setFixedWidth(self._label_width)
        if hasattr(field, "take_label"):  # it has lines that need the whole width
            field.take_label(row.label)
            self._grid.addWidget(field, line, 0, 1, 2)
        elif title:
            self._grid.addWidget(row.label, line, 0, Qt.AlignVCenter)
            self._grid.addWidget(field, line, 1)
        else:
            row.label.setParent(self)
            self._grid.addWidget(field, line, 0, 1, 2)
        self._grid.addWidget(row.message, line + 1, 0, 1, 2)
        return field

    def add_wide(self, widget: Any) -> Any:
        self._grid.addWidget(widget, self._grid.rowCount(), 0, 1, 2)
        return widget

    def __getitem__(self, name: str) -> Any:
        return self.rows[name].field


def mark_problems(rows: Iterable[Row]) -> list[Row]:
    """Marks the rows whose text cannot be read, clears the others, and gives the former."""
    bad = []
    for row in rows:
        row.mark(row.problem())
        if row.message.text():
            bad.append(row)
    return bad


def all_well(rows: Iterable[Row]) -> bool:
    """If a row is marked, takes the user to it."""
    bad = next((row for row in rows if row.message.text()), None)
    if bad:
        reveal(bad.field)
    return bad is None
