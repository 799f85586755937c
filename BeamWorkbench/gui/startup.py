"""What runs when FreeCAD's window starts. The rest is imported once a document needs it."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from ..document import objects
from . import view_providers
from .qt import QtCore
from .resources import ROOT
from .workbench import BeamWorkbench

_RETRY = 100  # ms, while a document is still loading


class _Lookout:
    """Watches for documents that hold our objects, in whatever workbench the user is."""

    def __init__(self) -> None:
        self._waiting: set[str] = set()

    def slotActivateDocument(self, doc: Any) -> None:
        self.look_at(doc)

    slotCreatedDocument = slotActivateDocument

    def look_at(self, doc: Any) -> None:
        if not self._waiting:
            QtCore.QTimer.singleShot(0, self._look)
        self._waiting.add(doc.Name)

    def _look(self) -> None:
        docs = FreeCAD.listDocuments()
        if any(doc.Restoring or doc.Importing for doc in docs.values()):
            QtCore.QTimer.singleShot(_RETRY, self._look)
            return
        names, self._waiting = self._waiting, set()
        for doc in (docs[name] for name in names if name in docs):
            if not doc.Partial and objects.is_used(doc):
                from .window import window

                window().session(doc)


_lookout = _Lookout()


def install() -> None:
    if BeamWorkbench.__name__ in FreeCADGui.listWorkbenches():
        return
    FreeCADGui.addLanguagePath(str(ROOT / "translations"))
    FreeCADGui.addWorkbench(BeamWorkbench())
    FreeCAD.addDocumentObserver(_lookout)
    objects.VIEW_ATTACHERS.append(view_providers.attach)
    view_providers.ON_ATTACH.append(_lookout.look_at)


def show_results(doc: Any) -> None:
    """For a script: switch to the workbench, and show a checked document colored and whole."""
    from .window import window

    install()
    FreeCADGui.activateWorkbench(BeamWorkbench.__name__)
    FreeCADGui.setActiveDocument(doc.Name)
    session = window().session(doc)
    session.refresh()
    window().show_panel()
    QtCore.QCoreApplication.processEvents()  # the view has its size once the panel has its own
    window().scene(session).show_whole()
