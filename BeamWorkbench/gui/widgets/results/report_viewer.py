"""A member's report, page by page as it will print."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from ....engine.result import NamedResult
from ....engine.spec.project import Project
from ....report import colors
from ....report.drawing import Drawing
from ....report.member import member_pages
from ....report.paint import paint
from ...qt import Qt, QtCore, QtGui, QtWidgets, Signal, translate
from ..common.controls import Text, button, caption, column, holder, row

_GAP = 12  # pixels around a page
_ACTUAL = 96 / 72  # pixels to the point at 100%
_LEAST, _MOST, _WIDEST_FIT = 0.25, 4.0, 1.3


class _Pages(QtWidgets.QWidget):
    zoomed = Signal(float)

    def __init__(self) -> None:
        super().__init__()
        self.pages: Sequence[Drawing] = ()
        self.scale = _ACTUAL

    def lay_out(self) -> None:
        width = max((page.width for page in self.pages), default=0) * self.scale
        height = sum(page.height * self.scale + _GAP for page in self.pages)
        self.setMinimumSize(int(width) + 2 * _GAP, int(height) + _GAP)
        self.update()

    def _places(self) -> Iterator[tuple[Drawing, Any]]:
        top = float(_GAP)
        for page in self.pages:
            width, height = page.width * self.scale, page.height * self.scale
            yield page, QtCore.QRectF((self.width() - width) // 2, int(top), width, height)
            top += height + _GAP

    def paintEvent(self, event: Any) -> None:
        painter = QtGui.QPainter(self)
        try:
            painter.fillRect(event.rect(), QtGui.QColor("#777777"))
            for page, place in self._places():
                if place.intersects(QtCore.QRectF(event.rect())):
                    painter.resetTransform()
                    painter.fillRect(place, QtGui.QColor("white"))
                    painter.translate(place.topLeft())
                    painter.scale(self.scale, self.scale)
                    paint(painter, page)
        finally:
            painter.end()

    def wheelEvent(self, event: Any) -> None:
        if event.modifiers() & Qt.ControlModifier:
            self.zoomed.emit(1.1 ** (event.angleDelta().y() / 120))
        else:
            event.ignore()


class ReportViewer(QtWidgets.QWidget):
    export_requested = Signal(str)
    recheck_requested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._fitting = True
        self.sheet = _Pages()
        self.sheet.zoomed.connect(self.zoom_by)
        self.area = QtWidgets.QScrollArea()
        self.area.setWidgetResizable(True)
        self.area.setWidget(self.sheet)
        self.area.setVerticalScrollBarPolicy(Qt.ScrollBarAlwaysOn)
        self.banner = self._make_banner()
        layout = column(self._make_tools(), self.banner, self.area)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.set_outdated(False)

    @property
    def pages(self) -> Sequence[Drawing]:
        return self.sheet.pages

    def show_report(self, named: NamedResult, project: Project, outdated: bool = False) -> None:
        self.sheet.pages = member_pages(named, project)
        self.setWindowTitle(translate("BeamWorkbench", "Report {name}").format(name=named.name))
        self.count.setText(
            translate("BeamWorkbench", "Pages: {count}").format(count=len(self.pages))
        )
        self.set_outdated(outdated)
        self.sheet.lay_out()
        if self._fitting:
            self.fit()

    def set_outdated(self, outdated: bool) -> None:
        self.banner.setVisible(outdated)
        self.pdf_button.setEnabled(not outdated)
        self.html_button.setEnabled(not outdated)

    def zoom_by(self, factor: float) -> None:
        self._fitting = False
        self._zoom(self.sheet.scale / _ACTUAL * factor)

    def fit(self) -> None:
        """To the window's width, and so it stays until the user zooms."""
        self._fitting = True
        if self.pages:
            room = self.area.viewport().width() - 2 * _GAP - 1
            self._zoom(min(_WIDEST_FIT, room / self.pages[0].width / _ACTUAL))

    def resizeEvent(self, event: Any) -> None:
        if self._fitting:
            self.fit()

    showEvent = resizeEvent

    def sizeHint(self) -> Any:
        return QtCore.QSize(880, 900)

    def _zoom(self, zoom: float) -> None:
        zoom = min(max(zoom, _LEAST), _MOST)
        bar = self.area.verticalScrollBar()
        top = bar.value() / self.sheet.scale
        self.sheet.scale = zoom * _ACTUAL
        self.sheet.lay_out()
        self.sheet.resize(self.sheet.minimumSize().expandedTo(self.area.viewport().size()))
        bar.setValue(round(top * self.sheet.scale))
        self.percent.setText(f"{zoom:.0%}")

    def _make_tools(self) -> Any:
        self.percent, self.count = caption("100%"), caption("")
        self.pdf_button = button(
            translate("BeamWorkbench", "Export PDF…"), lambda: self.export_requested.emit("pdf")
        )
        self.html_button = button(
            translate("BeamWorkbench", "Export HTML…"), lambda: self.export_requested.emit("html")
        )
        out = button("−", lambda: self.zoom_by(0.8), translate("BeamWorkbench", "Zoom out"))
        closer = button("+", lambda: self.zoom_by(1.25), translate("BeamWorkbench", "Zoom in"))
        for each in (out, closer):
            each.setFixedWidth(2 * self.fontMetrics().height())
        fit = button(translate("BeamWorkbench", "Fit"), self.fit)
        zoom = (out, self.percent, closer, fit)
        return row(*zoom, self.count, None, self.pdf_button, self.html_button, margin=4)

    def _make_banner(self) -> Any:
        text = Text(
            translate("BeamWorkbench", "OUTDATED: the model has changed. Do not use this report.")
        )
        text.setStyleSheet(
            "QLabel { color: black; font-weight: bold; padding: 8px;"
            f" background: {colors.hex_code(colors.OUTDATED)}; }}"
        )
        self.recheck_button = button(
            translate("BeamWorkbench", "Check again"), self.recheck_requested.emit
        )
        layout = row(text, self.recheck_button, margin=4)
        layout.setStretch(0, 1)
        return holder(layout)
