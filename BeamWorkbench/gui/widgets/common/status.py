"""A status as a tag, and a ratio as a bar. Each brings its own ground and ink."""

from __future__ import annotations

from typing import Any

from ....engine.base.display import ratio
from ....report import colors
from ...qt import Qt, QtCore, QtGui, QtWidgets
from .controls import qcolor, status_name, status_sign


def paint_status(painter: Any, rect: Any, status: str) -> None:
    """A colored tag that says the status in a sign and a word too."""
    painter.save()
    painter.setRenderHint(QtGui.QPainter.Antialiasing)
    painter.setPen(Qt.NoPen)
    painter.setBrush(qcolor(colors.status_color(status)))
    painter.drawRoundedRect(QtCore.QRectF(rect), 3, 3)
    font = painter.font()
    font.setBold(True)
    painter.setFont(font)
    painter.setPen(QtGui.QColor("black"))
    text = f"{status_sign(status)} {status_name(status)}".strip()
    if painter.fontMetrics().horizontalAdvance(text) > rect.width() - 2:
        text = status_sign(status)
    painter.drawText(rect, int(Qt.AlignCenter), text)
    painter.restore()


def paint_ratio(painter: Any, rect: Any, csi: float, outdated: bool = False) -> None:
    """A bar that is full at 1.00, with the figure on it."""
    color = colors.OUTDATED if outdated else colors.OK if csi <= 1 else colors.NG
    filled = QtCore.QRect(rect)
    filled.setWidth(round(rect.width() * min(1.0, csi)))
    painter.save()
    painter.fillRect(rect, QtGui.QColor("#e4e4e4"))
    painter.fillRect(filled, qcolor(color, 0.55 if csi <= 1 else 0.85))
    font = painter.font()
    font.setBold(csi > 1)
    font.setStrikeOut(outdated)
    painter.setFont(font)
    painter.setPen(QtGui.QColor("black"))
    painter.drawText(rect, int(Qt.AlignCenter), ratio(csi))
    painter.restore()


class StatusTag(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.set_status("UNCHECKED")

    def set_status(self, status: str) -> None:
        self.status = status
        self.setAccessibleName(status_name(status))
        self.setSizePolicy(QtWidgets.QSizePolicy.Fixed, QtWidgets.QSizePolicy.Fixed)
        self.updateGeometry()
        self.update()

    def sizeHint(self) -> Any:
        metrics = self.fontMetrics()
        name = status_name(self.status) or status_name("OK")
        width = metrics.horizontalAdvance(name) * 1.2 + 2.4 * metrics.height()
        return QtCore.QSize(round(width), metrics.height() + 10)

    def paintEvent(self, event: Any) -> None:
        painter = QtGui.QPainter(self)
        paint_status(painter, self.rect(), self.status)
        painter.end()


class RatioBar(QtWidgets.QWidget):
    def __init__(self, csi: float, outdated: bool = False) -> None:
        super().__init__()
        self.csi, self.outdated = csi, outdated
        self.setAccessibleName(ratio(csi))
        self.setFixedSize(6 * self.fontMetrics().height(), self.fontMetrics().height() + 2)

    def paintEvent(self, event: Any) -> None:
        painter = QtGui.QPainter(self)
        paint_ratio(painter, self.rect(), self.csi, self.outdated)
        painter.end()
