"""The one import of Qt: FreeCAD's own `PySide` where there is one, else PySide6 or PySide2."""

from __future__ import annotations

from typing import Any

from ..report.qt import load

__all__ = ["QT_TRANSLATE_NOOP", "Qt", "QtCore", "QtGui", "QtWidgets", "Signal", "translate"]

QtCore: Any = load("QtCore")
QtGui: Any = load("QtGui")
QtWidgets: Any = load("QtWidgets")
Qt: Any = QtCore.Qt
Signal: Any = QtCore.Signal


def translate(context: str, text: str) -> str:
    """Call it with two literals, so that Qt's lupdate finds the text."""
    return str(QtCore.QCoreApplication.translate(context, text))


def QT_TRANSLATE_NOOP(context: str, text: str) -> str:
    """Marks a literal for lupdate, to be translated where it is shown."""
    return text
