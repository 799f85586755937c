"""Controls whose text wraps: a line of links, and a button for a whole sentence."""

from __future__ import annotations

import html
from collections.abc import Callable, Mapping
from typing import Any

from ...qt import Qt, QtGui, QtWidgets, Signal, translate
from .controls import Text, column

_MOST_LINKS = 8


class Links(Text):
    """A heading and some names to click. All of the text is escaped."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.keys: list[str] = []
        self.setTextFormat(Qt.RichText)
        self.setTextInteractionFlags(Qt.LinksAccessibleByMouse | Qt.LinksAccessibleByKeyboard)
        self.linkActivated.connect(self._activated)

    def show_links(self, heading: str, names: Mapping[str, str]) -> None:
        """`names` is by the key that a click sends."""
        self.keys = list(names)[:_MOST_LINKS]
        self.ensurePolished()
        dark = self.palette().color(QtGui.QPalette.WindowText).lightness() > 128
        ink = "#8cc8ff" if dark else "#005a9e"
        links = ", ".join(
            f'<a href="{place}" style="color: {ink}">{html.escape(names[key])}</a>'
            for place, key in enumerate(self.keys)
        )
        if rest := len(names) - len(self.keys):
            links += " " + translate("BeamWorkbench", "and {count} more").format(count=rest)
        self.say(f"{html.escape(heading)} {links}" if names else "")

    def _activated(self, place: str) -> None:
        self.chosen.emit(self.keys[int(place)])


class WideButton(QtWidgets.QPushButton):
    def __init__(self, text: str, action: Callable[[], object], flat: bool = False) -> None:
        super().__init__()
        self.label = Text(text)
        self.label.setAttribute(Qt.WA_TransparentForMouseEvents)
        self.label.setStyleSheet("QLabel { background: transparent; }")
        self.setLayout(column(self.label, margin=5))
        self.setAccessibleName(text)
        self.setAutoDefault(False)
        self.setCursor(Qt.PointingHandCursor)
        self.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Preferred)
        if flat:
            self.setStyleSheet(
                "QPushButton { border: none; background: rgba(128, 128, 128, 40); }"
                "QPushButton:hover, QPushButton:focus { background: rgba(128, 128, 128, 90); }"
            )
        self.clicked.connect(lambda *_: action())

    def mouseDoubleClickEvent(self, event: Any) -> None:
        """The first click may have put another button here, which the user has not read."""
        event.accept()
