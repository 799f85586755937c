"""The code around the panels needs FreeCAD to run, so under PySide6 only its names can be tried."""

import ast
from functools import reduce

from support.jobs import ROOT

from BeamWorkbench.gui import qt

MODULES = ("Qt", "QtCore", "QtGui", "QtWidgets")


def qt_names(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Attribute):
            parts = ast.unparse(node).split(".")
            if parts[0] in MODULES and all(map(str.isidentifier, parts)):
                yield tuple(parts)


def test_every_name_taken_from_qt_exists():
    names = {name for path in (ROOT / "BeamWorkbench/gui").rglob("*.py") for name in qt_names(path)}
    assert len(names) > 50
    missing = object()
    found = {name: reduce(lambda at, part: getattr(at, part, missing), name, qt) for name in names}
    assert [name for name, value in found.items() if value is missing] == []
