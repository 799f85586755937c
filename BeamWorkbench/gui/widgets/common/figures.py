"""The report's drawings, in a panel."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ....report.drawing import DARK, LIGHT, Drawing
from ....report.paint import paint
from ...qt import QtGui
from .controls import Card

_MARGIN = 4  # pixels
_TEXT = 10.5  # pixels of line height for each pixel to the point


class Figures(Card):
    """Drawings one under the other, made anew for each width, and only while they can be seen."""

    def __init__(self) -> None:
        super().__init__()
        self._make: Callable[[float], Sequence[Drawing | None]] = lambda width: ()
        self.drawings: list[Drawing] = []
        self.setFixedHeight(0)

    def show_drawings(self, make: Callable[[float], Sequence[Drawing | None]]) -> None:
        """`make` takes the width in points."""
        self._make = make
        self._lay_out()

    def _scale(self) -> float:
        return float(min(max(1.25, self.fontMetrics().height() / _TEXT), self.width() / 210))

    def _lay_out(self) -> None:
        if not self.isVisible() or self.width() < 100:
            return
        made = self._make((self.width() - 2 * _MARGIN) / self._scale())
        self.drawings = [drawing for drawing in made if drawing is not None]
        height = sum(drawing.height for drawing in self.drawings) * self._scale()
        self.setFixedHeight(round(height) + 2 * _MARGIN if height else 0)
        self.update()

    def showEvent(self, event: Any) -> None:
        self._lay_out()

    def resizeEvent(self, event: Any) -> None:
        if event.size().width() != event.oldSize().width():
            self._lay_out()

    def paintEvent(self, event: Any) -> None:
        palette = DARK if self.is_dark() else LIGHT
        painter = QtGui.QPainter(self)
        try:
            painter.fillRect(self.rect(), QtGui.QColor(palette["paper"]))
            painter.translate(_MARGIN, _MARGIN)
            painter.scale(self._scale(), self._scale())
            for drawing in self.drawings:
                paint(painter, drawing, palette)
                painter.translate(0, drawing.height)
        finally:
            painter.end()
