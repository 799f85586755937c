import FreeCAD
import pytest


@pytest.fixture
def doc():
    before = set(FreeCAD.listDocuments())
    yield FreeCAD.newDocument("Reading")
    for name in set(FreeCAD.listDocuments()) - before:
        FreeCAD.closeDocument(name)
