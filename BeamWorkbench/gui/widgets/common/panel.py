"""A long form whose head and foot stay in sight."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

from ...qt import Qt, QtCore, QtWidgets
from .controls import ancestors, column, holder, scrolling

_LEAST_HEIGHT = 260
_DOCK_WIDTH = 23  # lines of text


class Panel(QtWidgets.QWidget):
    """Inside another scroll area, as FreeCAD's task panel is, it takes just the room left there."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.setWindowTitle(title)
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
        areas = [each for each in ancestors(self) if isinstance(each, QtWidgets.QScrollArea)]
        if areas and self._area is None:
            self._area = areas[0]
            self._area.viewport().installEventFilter(self)
            self._timer_to_fit = QtCore.QTimer(self)
            self._timer_to_fit.setSingleShot(True)
            self._timer_to_fit.timeout.connect(self._fit)
            self._timer_to_fit.start(0)
            self._widen_dock()

    def _widen_dock(self) -> None:
        """Not by a minimum width, which FreeCAD 0.20 meets by cutting the panel off."""
        wanted = _DOCK_WIDTH * self.fontMetrics().height()
        for dock, window in pairwise(ancestors(self)):
            docked = isinstance(dock, QtWidgets.QDockWidget)
            if docked and isinstance(window, QtWidgets.QMainWindow) and dock.width() < wanted:
                window.resizeDocks([dock], [wanted], Qt.Horizontal)

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() == QtCore.QEvent.Resize:
            self._timer_to_fit.start(0)
        return False

    def _fit(self) -> None:
        area = self._area
        above = self.mapTo(area.widget(), QtCore.QPoint(0, 0)).y()
        self.setFixedHeight(max(_LEAST_HEIGHT, area.viewport().height() - above - 28))
