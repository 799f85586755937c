import FreeCAD
import pytest

from BeamWorkbench.document import watch


@pytest.fixture
def documents():
    watch.install()  # as Init.py does
    before = set(FreeCAD.listDocuments())
    yield
    for name in set(FreeCAD.listDocuments()) - before:
        FreeCAD.closeDocument(name)
