"""The window on FreeCADs that are not at hand: one with Python 3.8, and 26.3."""

import FreeCAD
import FreeCADGui
from support import freecad_window

from BeamWorkbench.gui import exports
from BeamWorkbench.gui.tasks import task
from BeamWorkbench.gui.tasks.task import Task

# Put before our Init.py, this makes FreeCAD's Python claim to be 3.8, to us alone.
OLD = """
import sys, types
import BeamWorkbench
BeamWorkbench.sys = types.SimpleNamespace(version_info=(3, 8, 10), modules=sys.modules)
"""
LOOK = """
import os, sys, FreeCADGui
from PySide import QtCore, QtGui

def look():
    try:
        FreeCADGui.activateWorkbench("BeamWorkbench")
        boxes = FreeCADGui.getMainWindow().findChildren(QtGui.QMessageBox)
        with open("seen", "w") as file:
            print(*(box.text() for box in boxes if box.isVisible()), file=file)
            print(*sorted(name for name in sys.modules if "BeamWorkbench." in name), file=file)
    finally:
        os._exit(0)

QtCore.QTimer.singleShot(0, look)
"""


def test_an_old_python_is_told_what_is_needed(tmp_path, monkeypatch):
    home = tmp_path / "home"
    (tmp_path / "add-on").mkdir()
    for name in set(freecad_window.ADD_ON) - {"Init.py"}:
        (tmp_path / "add-on" / name).symlink_to(freecad_window.ROOT / name)
    (tmp_path / "add-on" / "Init.py").write_text(
        OLD + (freecad_window.ROOT / "Init.py").read_text()
    )
    monkeypatch.setattr(freecad_window, "ROOT", tmp_path / "add-on")
    (tmp_path / "look.py").write_text(LOOK)
    process = freecad_window.start(tmp_path / "look.py", home)
    try:
        process.wait(freecad_window.PATIENCE)
    finally:
        freecad_window.stop(process)
    message, modules = (home / "seen").read_text().splitlines()
    assert "needs Python 3.10 or later, and this FreeCAD has Python 3.8" in message
    log = (home / "log").read_text(errors="replace")
    assert message in log and "Traceback" not in log
    assert modules.replace("BeamWorkbench.", "") == "gui gui.resources gui.too_old"


class PanelsByDocument:
    """`FreeCADGui.Control` with the signatures of 26.3's stubs. No FreeCAD at hand has them."""

    def __init__(self):
        self.shown, self.closing = {}, set()

    def _name(self, document):
        return (document or FreeCADGui.ActiveDocument).Document.Name

    def activeDialog(self, document=None, /):
        return bool(self.shown) and self._name(document) in self.shown

    def showDialog(self, dialog, document=None, /):
        assert not self.activeDialog(document)
        self.shown[self._name(document)] = dialog
        return self

    def closeDialog(self, document=None, /):
        del self.shown[self._name(document)]

    def setDocumentName(self, name, /):
        self.name = name

    def setAutoCloseOnDeletedDocument(self, enabled, /):
        self.closing.add(self.name)

    def slotDeletedDocument(self, gui_document):
        if gui_document.Document.Name in self.closing:
            self.shown.pop(gui_document.Document.Name, None)


def open_settings(user):
    doc = user.beam(checked=False)
    assert not task.is_open()
    user.command("Beam_Project")
    return doc, Task.current


def test_each_document_has_its_own_panel(user, monkeypatch):
    control = PanelsByDocument()
    monkeypatch.setattr(FreeCADGui, "Control", control)
    (first, one), (second, other) = open_settings(user), open_settings(user)
    assert control.shown == {first.Name: one, second.Name: other} and one.is_open
    one.reject()
    assert control.shown == {second.Name: other} and Task.current is other
    FreeCADGui.setActiveDocument(first.Name)
    FreeCAD.setActiveDocument(first.Name)
    assert not task.is_open()
    user.command("Beam_Project")
    FreeCADGui.addDocumentObserver(control)
    try:
        FreeCAD.closeDocument(second.Name)
    finally:
        FreeCADGui.removeDocumentObserver(control)
    assert control.shown == {first.Name: Task.current} and not other.is_open
    Task.current.reject()


def test_this_freecad_has_one_panel_for_all_documents(user):
    first, one = open_settings(user)
    FreeCAD.newDocument("Other")
    assert Task.current is one and task.is_open()
    FreeCAD.closeDocument(first.Name)
    user.wait(lambda: not task.is_open())


def test_an_export_names_the_characters_that_have_no_font(user, tmp_path):
    doc = user.beam()
    with user.editing(doc):
        doc.Beam.Label = "Beam \U0001b170"  # a letter of Nushu
    with user.choosing(tmp_path / "beam.pdf"):
        exports.export_one(user.session, next(iter(user.session.members)), "pdf")
    (message,) = user.messages()
    assert "print as boxes in a PDF: \U0001b170" in message and (tmp_path / "beam.pdf").exists()
