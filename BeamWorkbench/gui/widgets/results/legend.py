"""What the colors in the 3D view mean."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ....report import colors
from ...qt import Qt, QtGui, QtWidgets, translate
from ..common.controls import Card, caption, column, holder, qcolor, row, status_sign


class _Swatch(QtWidgets.QWidget):
    def __init__(self, status: str) -> None:
        super().__init__()
        self._status = status
        self.setFixedSize(self.fontMetrics().height() + 6, self.fontMetrics().height() + 2)

    def paintEvent(self, event: Any) -> None:
        painter = QtGui.QPainter(self)
        painter.fillRect(self.rect(), qcolor(colors.status_color(self._status)))
        if self._status == "UNCHECKED":
            painter.setPen(QtGui.QPen(qcolor((0, 0, 0), 1 - colors.STRIPE), 2))
            for left in (-self.height() // 2, self.width() - self.height() // 2):
                painter.drawLine(left, self.height(), left + self.height(), 0)
        painter.setPen(QtGui.QColor("black"))
        painter.drawText(self.rect(), int(Qt.AlignCenter), status_sign(self._status))
        painter.end()


class _Scale(QtWidgets.QWidget):
    def paintEvent(self, event: Any) -> None:
        gradient = QtGui.QLinearGradient(0, 0, self.width(), 0)
        for csi, color in colors.CSI_SCALE:
            gradient.setColorAt(csi, qcolor(color))
        painter = QtGui.QPainter(self)
        painter.fillRect(self.rect(), QtGui.QBrush(gradient))
        painter.end()


class Legend(Card):
    def __init__(self) -> None:
        super().__init__()
        self._names = {
            "OK": translate("BeamWorkbench", "OK (CSI ≤ 1)"),
            "NG": translate("BeamWorkbench", "NG (CSI > 1)"),
            "UNCHECKED": translate("BeamWorkbench", "Unchecked"),
            "OUTDATED": translate("BeamWorkbench", "Outdated"),
        }
        self._swatches = {status: _Swatch(status) for status in self._names}
        self.counts = {status: caption("") for status in self._names}
        self._lines = {
            status: holder(row(self._swatches[status], caption(name), None, self.counts[status]))
            for status, name in self._names.items()
        }
        bar = _Scale()
        bar.setFixedHeight(12)
        ticks = row(caption("0"), None, caption("0.5"), None, caption("1"))
        self.scale = holder(column(bar, ticks))
        first, *rest = self._lines.values()
        self.setLayout(column(first, self.scale, *rest, margin=6))
        self.setStyleSheet("QWidget { background: transparent; }")
        self.set_mode(False)
        self.set_counts({})

    def set_mode(self, by_csi: bool) -> None:
        self.scale.setVisible(by_csi)
        self._swatches["OK"].setVisible(not by_csi)
        self._fit()

    def set_counts(self, counts: Mapping[str, int]) -> None:
        for status, label in self.counts.items():
            label.setText(f"  {counts.get(status, 0):,}" if counts else "")
        self._lines["OUTDATED"].setVisible(bool(counts.get("OUTDATED")))
        self._fit()

    def _fit(self) -> None:
        for line in self._lines.values():  # or a longer count is seen only after the next event
            line.layout().activate()
        self.layout().activate()
        self.adjustSize()
