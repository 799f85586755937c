"""Imports run one way, as the data does."""

import ast
import sys
from graphlib import CycleError, TopologicalSorter

import pytest
from support.jobs import ROOT

PACKAGE = ROOT / "BeamWorkbench"
QT = {"PySide", "PySide2", "PySide6", "shiboken2", "shiboken6"}
FREECAD = {"FreeCAD", "Part", "Mesh", "MeshPart", "Import"}

# By folder: what it may import, of ours and of others', beside the standard library. A name covers
# all that is below it.
CORE = {"engine/base", "engine/model", "engine/materials/material"}
CHECKED = {*CORE, "engine/statics", "engine/result", "engine/joint"}
RECORDS = {
    "numpy",
    *(f"framing/{name}" for name in ("model", "doubts", "thresholds", "supports", "labels")),
}
ALLOWED = {
    "engine": set(),
    "engine/base": set(),
    "engine/materials": CORE,
    "engine/statics": CORE,
    "engine/site": {*CORE, "engine/materials/tables"},
    "engine/checks": CHECKED,
    "engine/joints": {*CHECKED, "engine/materials", "engine/checks"},
    "engine/spec": {*CORE, "engine/materials", "engine/statics/combinations", "engine/site/layers"},
    "engine/sizing": {*CHECKED, "engine/materials", "engine/checks", "engine/check"},
    "framing": {"engine", "numpy"},
    "framing/settings": {"engine", "framing/model", "framing/labels", "framing/thresholds"},
    "framing/geometry": {"numpy", "framing/model", "framing/thresholds"},
    "framing/reading": {"engine/model", "framing/geometry", *RECORDS},
    "framing/loads": {"engine", "framing/geometry", "framing/settings", "framing/result", *RECORDS},
    "framing/questions": {
        "engine",
        "framing/loads",
        "framing/settings",
        "framing/result",
        *RECORDS,
    },
    "framing/joints": {"engine", "framing/loads", "framing/result", *RECORDS},
    "framing/fixing": {"engine", "framing", "numpy"},
    "report": {"engine", "framing", "numpy", *QT},
    "formats": {"engine/base", "framing", "numpy"},
    "document": {"engine", "framing", "formats", "report", "numpy", *FREECAD},
    "api": {"engine", "framing", "formats", "report", "document"},
    "cli": {"engine/base", "api"},
    "gui": {
        "engine",
        "framing",
        "formats",
        "report",
        "document",
        "numpy",
        "FreeCADGui",
        "pivy",
        *FREECAD,
        *QT,
    },
    "gui/widgets": {"engine", "framing", "report", "gui/qt"},
    "gui/widgets/common": {"engine", "report", "gui/qt"},
}


def imports(path):
    """What a file imports, in its functions too, as "engine/base/errors/InputError"."""
    package = path.relative_to(PACKAGE).parts[:-1]
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name.replace(".", "/") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else ()
            for alias in node.names:
                yield "/".join([*base, *filter(None, (node.module or "").split(".")), alias.name])


@pytest.mark.parametrize("layer", ALLOWED)
def test_a_layer_imports_only_those_before_it(layer):
    allowed = {*ALLOWED[layer], layer, "__version__", *sys.stdlib_module_names}
    starts = tuple(f"{name}/" for name in allowed)
    files = sorted((PACKAGE / layer).rglob("*.py"))
    assert files
    found = [(f.name, name) for f in files for name in imports(f)]
    assert [each for each in found if not f"{each[1]}/".startswith(starts)] == []


def test_every_layer_has_its_rule():
    folders = [*PACKAGE.glob("*/__init__.py"), *PACKAGE.glob("engine/*/__init__.py")]
    folders += PACKAGE.glob("framing/*/__init__.py")
    assert {path.parent.relative_to(PACKAGE).as_posix() for path in folders} <= set(ALLOWED)


def modules_imported(path, modules):
    """A name that is no module comes from the nearest module or package that holds it."""
    for name in imports(path):
        while name and name not in modules:
            name = name.rpartition("/")[0]
        if name:
            yield name


def test_no_modules_import_each_other_in_a_circle():
    """Imports inside functions count, and so do those for type checking."""
    modules = {
        path.relative_to(PACKAGE).with_suffix("").as_posix().removesuffix("/__init__"): path
        for path in PACKAGE.rglob("*.py")
    }
    graph = {name: set(modules_imported(path, modules)) - {name} for name, path in modules.items()}
    assert "document/freshness" in graph["document/watch"]  # which it imports in a function
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        pytest.fail(" imports ".join(error.args[1][::-1]))
