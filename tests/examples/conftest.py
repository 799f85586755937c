import importlib
from pathlib import Path

import FreeCAD
import pytest


@pytest.fixture
def doc():
    before = set(FreeCAD.listDocuments())
    yield FreeCAD.newDocument("Example")
    for name in set(FreeCAD.listDocuments()) - before:
        FreeCAD.closeDocument(name)


@pytest.fixture
def example(doc, monkeypatch):
    """Draws an example in `doc`, and gives its settings."""
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "examples")

    def draw(name):
        module = importlib.import_module(name)
        module.build(doc)
        return module.SETTINGS

    return draw
