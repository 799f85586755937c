"""Small pieces that the panels share.

A FreeCAD style sheet need not set the palette, so whatever is painted here brings both its own
background and its own ink, and all other text is left to labels, which the style sheet reaches.
"""

from __future__ import annotations

import html
from collections.abc import Callable
from typing import Any

from ....report import colors
from ...qt import Qt, QtCore, QtGui, QtWidgets, translate

INK = "#1a1a1a"
_SIGNS = {"OK": "✓", "NG": "✕", "OUTDATED": "!", "PENDING": "…"}


def qcolor(color: colors.Color, alpha: float = 1.0) -> Any:
    return QtGui.QColor.fromRgbF(*color, alpha)


def status_sign(status: str) -> str:
    return _SIGNS.get(status, "?")


def status_name(status: str) -> str:
    return {
        "OK": translate("BeamWorkbench", "OK"),
        "NG": translate("BeamWorkbench", "NG"),
        "OUTDATED": translate("BeamWorkbench", "Outdated"),
        "PENDING": "",
    }.get(status, translate("BeamWorkbench", "Unchecked"))


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is markup. This one is, with the text escaped; so it wraps."""
    return "<p>{}</p>".format(html.escape(text).replace("\n", "<br>")) if text else ""


class Text(QtWidgets.QLabel):
    """Plain text that wraps, takes no room when empty, and never widens its panel."""

    def __init__(self, text: str = "", bold: bool = False) -> None:
        super().__init__()
        self.setTextFormat(Qt.PlainText)
        self.setWordWrap(True)
        self.setMinimumWidth(1)
        self.set_bold(bold)
        self.setText(text)
        if not text:
            self.hide()

    def set_bold(self, bold: bool) -> None:
        self.setStyleSheet(f"QLabel {{ font-weight: {'bold' if bold else 'normal'}; }}")

    def say(self, *lines: str) -> None:
        self.setText("\n".join(line for line in lines if line))
        self.setVisible(bool(self.text()))


class Notice(Text):
    """A message on a tint, with a colored edge."""

    def __init__(self, text: str = "", error: bool = False) -> None:
        super().__init__(text)
        edge, tint = (colors.hex_code(colors.NG), "#fde6d6") if error else ("#e69f00", "#fdf3d4")
        self.setStyleSheet(
            f"QLabel {{ color: {INK}; background: {tint}; padding: 3px;"
            f" border: none; border-left: 3px solid {edge}; }}"
        )


def caption(text: str) -> Any:
    """Plain text on one line."""
    label = QtWidgets.QLabel(text)
    label.setTextFormat(Qt.PlainText)
    return label


def button(text: str, action: Callable[[], object], tip: str = "") -> Any:
    made = QtWidgets.QPushButton(text.replace("&", "&&"))
    made.setAutoDefault(False)
    made.setToolTip(tooltip(tip))
    # FreeCAD's style sheets pad buttons so much that three do not fit a side panel.
    made.setStyleSheet("QPushButton { min-width: 0px; padding: 4px 8px; }")
    made.clicked.connect(lambda *_: action())
    return made


def _filled(layout: Any, items: tuple[Any, ...], margin: int) -> Any:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(4)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QtWidgets.QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout


def column(*items: Any, margin: int = 0) -> Any:
    """Widgets and layouts, top to bottom. None is a stretch."""
    return _filled(QtWidgets.QVBoxLayout(), items, margin)


def row(*items: Any, margin: int = 0) -> Any:
    return _filled(QtWidgets.QHBoxLayout(), items, margin)


def holder(layout: Any) -> Any:
    widget = QtWidgets.QWidget()
    widget.setLayout(layout)
    return widget


def veil(widget: Any) -> Any:
    """While it is enabled, the widget is out of sight but keeps its place."""
    effect = QtWidgets.QGraphicsOpacityEffect(widget)
    effect.setOpacity(0)
    widget.setGraphicsEffect(effect)
    return effect


def scrolling(content: Any) -> Any:
    """Up and down only."""
    area = QtWidgets.QScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QtWidgets.QFrame.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarAlwaysOff)
    area.setWidget(content)
    content.setAutoFillBackground(False)
    area.viewport().setAutoFillBackground(False)
    return area


class Card(QtWidgets.QWidget):
    """An opaque ground for labels, fit to float over the 3D view."""

    def __init__(self) -> None:
        super().__init__()
        self._probe = QtWidgets.QLabel(self)
        self._probe.hide()

    def is_dark(self) -> bool:
        """Told by a label's ink, which both a palette and a style sheet set."""
        self._probe.ensurePolished()
        return bool(self._probe.palette().color(QtGui.QPalette.WindowText).lightness() > 128)

    def paintEvent(self, event: Any) -> None:
        painter = QtGui.QPainter(self)
        painter.setBrush(QtGui.QColor("#333333" if self.is_dark() else "#fafafa"))
        painter.setPen(QtGui.QColor("#808080"))
        painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
        painter.end()


class Fold(QtWidgets.QWidget):
    """A section that opens on a click of its title."""

    def __init__(self, title: str, *items: Any) -> None:
        super().__init__()
        self.title = title
        self.header = QtWidgets.QToolButton()
        self.header.setCheckable(True)
        self.header.setToolButtonStyle(Qt.ToolButtonTextBesideIcon)
        self.header.setIconSize(QtCore.QSize(10, 10))
        self.header.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self.header.setStyleSheet(
            "QToolButton { border: none; border-radius: 0px; margin: 0px; padding: 3px;"
            " background: rgba(128, 128, 128, 50); }"
            "QToolButton:hover, QToolButton:focus { background: rgba(128, 128, 128, 100); }"
        )
        self.body = holder(column(*items, margin=2))
        self.setLayout(column(self.header, self.body))
        self.header.toggled.connect(self.set_open)
        self.set_summary("")
        self.set_open(False)

    def is_open(self) -> bool:
        return bool(self.header.isChecked())

    def set_open(self, is_open: bool = True) -> None:
        self.header.setChecked(is_open)
        self.header.setArrowType(Qt.DownArrow if is_open else Qt.RightArrow)
        self.body.setVisible(is_open)

    def set_summary(self, summary: str) -> None:
        """What is in force inside, so that folding hides nothing that matters."""
        text = f"{self.title}: {summary}" if summary else self.title
        self.header.setText(text.replace("&", "&&"))
        self.header.setToolTip(tooltip(summary))


def ancestors(widget: Any) -> list[Any]:
    """All of them: PySide takes the children of a parent that it has let go of for deleted."""
    parent = widget.parentWidget()
    return [] if parent is None else [parent, *ancestors(parent)]


def reveal(widget: Any) -> None:
    """Opens the folds and the tab around a widget, scrolls to it and gives it the focus."""
    for parent in ancestors(widget):
        if isinstance(parent, QtWidgets.QTabWidget):
            pages = map(parent.widget, range(parent.count()))
            for page in (each for each in pages if each.isAncestorOf(widget)):
                parent.setCurrentWidget(page)
        if isinstance(parent, Fold):
            parent.set_open()
        if isinstance(parent, QtWidgets.QScrollArea):
            QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.LayoutRequest)
            parent.ensureWidgetVisible(widget, 0, 80)
    widget.setFocus()
