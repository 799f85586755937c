"""The optional libraries, and how to get one that is missing. This module needs none."""

from __future__ import annotations

import importlib
import sys
from importlib.util import find_spec
from typing import Any

from ..engine.base.errors import InputError

# The module that reads each kind of file.
READERS = {
    ".obj": "trimesh",
    ".stl": "trimesh",
    ".gltf": "trimesh",
    ".glb": "trimesh",
    ".dae": "collada",
    ".ifc": "ifcopenshell",
}
NEEDS = "Reading this file needs the Python package"
_PACKAGES = {"collada": "pycollada"}


def missing(suffix: str) -> list[str]:
    """The modules that this kind of file needs, and this Python lacks."""
    needed = ("numpy", READERS[suffix]) if suffix in READERS else ("numpy",)
    return [name for name in needed if not (sys.modules.get(name) or find_spec(name))]


def advice(modules: list[str], cause: str = "which is not installed") -> str:
    packages = [_PACKAGES.get(name, name) for name in modules]
    need = f"{NEEDS} {packages[-1]}, {cause}."
    if (freecad := sys.modules.get("FreeCAD")) and freecad.GuiUp:
        version = "{}.{}".format(*sys.version_info)
        return (
            f"{need} Install it for FreeCAD's Python {version}: reinstall Beam Workbench in the "
            "Addon Manager and tick its optional packages, or run this with that Python, and "
            f'restart FreeCAD:\n\npython -m pip install --target "{freecad.getUserMacroDir(True)}" '
            f'"numpy=={sys.modules["numpy"].__version__}" {packages[-1]}'
        )
    return f'{need} To get it, run: "{sys.executable}" -m pip install {" ".join(packages)}'


def library(name: str) -> Any:
    package = name.partition(".")[0]
    try:
        return importlib.import_module(name)
    except ImportError as error:
        if error.name == package:
            raise InputError(advice([package])) from None
        raise InputError(advice([package], f"which does not load ({error})")) from None
