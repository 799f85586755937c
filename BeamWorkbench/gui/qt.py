"""The one import of Qt: FreeCAD's own `PySide` where there is one, else PySide6 or PySide2."""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Any

__all__ = ["QT_TRANSLATE_NOOP", "Qt", "QtCore", "QtGui", "QtWidgets", "Signal", "translate"]


def _binding() -> str:
    """The package that is already running wins: two versions of Qt cannot share a process."""
    names = ("PySide", "PySide6", "PySide2")
    for name in sorted(names, key=lambda name: f"{name}.QtCore" not in sys.modules):
        try:
            core = import_module(f"{name}.QtCore")
        except ImportError:
            continue
        # FreeCAD's `PySide` only forwards to the real package, and in 0.20 lacks QtWidgets.
        return str(core.QObject.__module__.partition(".")[0])
    raise ImportError("Qt was not found. Run inside FreeCAD, or install PySide6.")


_PACKAGE = _binding()
QtCore: Any = import_module(f"{_PACKAGE}.QtCore")
QtGui: Any = import_module(f"{_PACKAGE}.QtGui")
QtWidgets: Any = import_module(f"{_PACKAGE}.QtWidgets")
Qt: Any = QtCore.Qt
Signal: Any = QtCore.Signal


def translate(context: str, text: str) -> str:
    """Call it with two literals, so that Qt's lupdate finds the text."""
    return str(QtCore.QCoreApplication.translate(context, text))


def QT_TRANSLATE_NOOP(context: str, text: str) -> str:
    """Marks a literal for lupdate, to be translated where it is shown."""
    return text
