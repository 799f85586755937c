"""Imports run one way, as the data does."""

import ast
import sys

import pytest
from support.jobs import ROOT

PACKAGE = ROOT / "BeamWorkbench"
QT = {"PySide", "PySide2", "PySide6", "shiboken2", "shiboken6"}
FREECAD = {"FreeCAD", "Part", "MeshPart", "Import"}

# By folder: what it may import, of ours and of others', beside the standard library.
ALLOWED = {
    "engine": set(),
    "framing": {"engine", "numpy"},
    "report": {"engine", "framing", "numpy", *QT},
    "document": {"engine", "framing", "report", "numpy", *FREECAD},
    "cli": {"engine", "framing", "report", "document"},
    "gui": {
        "engine",
        "framing",
        "report",
        "document",
        "numpy",
        "FreeCADGui",
        "pivy",
        *FREECAD,
        *QT,
    },
    "gui/widgets": {"engine", "framing", "report", "gui"},
}


def imports(path):
    """The layers and outside packages that a file imports, in its functions too."""
    package = path.relative_to(PACKAGE).parts[:-1]
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else ()
            for alias in node.names:
                yield [*base, *filter(None, (node.module or "").split(".")), alias.name][0]


@pytest.mark.parametrize("layer", ALLOWED)
def test_a_layer_imports_only_those_before_it(layer):
    allowed = {*ALLOWED[layer], layer, "__version__", *sys.stdlib_module_names}
    files = sorted((PACKAGE / layer).rglob("*.py"))
    assert files
    assert [(f.name, name) for f in files for name in imports(f) if name not in allowed] == []


def test_every_layer_has_its_rule():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} <= set(ALLOWED)
