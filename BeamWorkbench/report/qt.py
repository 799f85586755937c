"""Finds Qt: FreeCAD's own `PySide` where there is one, else PySide6 or PySide2."""

from __future__ import annotations

import sys
from functools import cache
from importlib import import_module
from typing import Any


@cache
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


def load(module: str) -> Any:
    """Such as "QtGui". Raises ImportError where there is no Qt."""
    return import_module(f"{_binding()}.{module}")
