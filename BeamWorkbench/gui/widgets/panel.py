"""A long form whose head and foot stay in sight."""

from __future__ import annotations

from typing import Any

from ..qt import QtCore, QtWidgets
from .parts import column, holder, scrolling

_LEAST_HEIGHT = 260


class Panel(QtWidgets.QWidget):
    """Inside another scroll area, as FreeCAD's task panel is, it takes just the room left there."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.setWindowTitle(title)
        self.setMinimumWidth(19 * self.fontMetrics().height())  # FreeCAD widens its dock to suit
        self._area: Any = None  # held, or PySide forgets its viewport too

    def arrange(self, head: Any, body: Any, *foot: Any) -> None:
        body.setContentsMargins(0, 0, 3, 0)  # clear of the scroll bar
        self.body = scrolling(holder(body))
        layout = column(head, self.body, *foot)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def sizeHint(self) -> Any:
        return QtCore.QSize(300, 640)

    def showEvent(self, event: Any) -> None:
        area = self.parentWidget()
        while area is not None and not isinstance(area, QtWidgets.QScrollArea):
            area = area.parentWidget()
        if area is not None and self._area is None:
            self._area = area
            area.viewport().installEventFilter(self)
            self._timer_to_fit = QtCore.QTimer(self)
            self._timer_to_fit.setSingleShot(True)
            self._timer_to_fit.timeout.connect(self._fit)
            self._timer_to_fit.start(0)

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() == QtCore.QEvent.Resize:
            self._timer_to_fit.start(0)
        return False

    def _fit(self) -> None:
        area = self._area
        above = self.mapTo(area.widget(), QtCore.QPoint(0, 0)).y()
        self.setFixedHeight(max(_LEAST_HEIGHT, area.viewport().height() - above - 28))
