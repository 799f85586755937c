"""Keeps saved results honest as documents are opened and saved, with or without a window.

FreeCAD imports this at every start. The heavy work is imported only for a document of ours.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import FreeCAD

from ..engine.base.errors import InputError
from . import objects


class _Observer:
    def __init__(self) -> None:
        self.installed = False
        self.paused = False
        self.follows_steps = False
        self.opened: set[str] = set()

    def slotActivateDocument(self, doc: Any) -> None:
        """FreeCAD has no signal for a finished load, but activates the document after it."""
        if doc.Name in self.opened or doc.Restoring or not doc.Objects:
            return
        self.opened.add(doc.Name)
        self._verify(doc)

    def slotStartSaveDocument(self, doc: Any, path: str) -> None:
        self._verify(doc)

    def slotOpenTransaction(self, doc: Any, name: str) -> None:
        if not self.follows_steps and objects.is_used(doc):
            from .recompute_marks import MarkObserver

            self.follows_steps, marks = True, MarkObserver()
            FreeCAD.addDocumentObserver(marks)
            marks.slotOpenTransaction(doc, name)

    def slotDeletedDocument(self, doc: Any) -> None:
        self.opened.discard(doc.Name)

    def _verify(self, doc: Any) -> None:
        # In FreeCAD's window the live check does this, and more.
        if self.paused or FreeCAD.GuiUp or not objects.is_used(doc):
            return
        from .freshness import verify

        try:
            verify(doc)
        except InputError as error:
            FreeCAD.Console.PrintWarning(f"{error}\n")


_observer = _Observer()


def install() -> None:
    if not _observer.installed:
        _observer.installed = True
        FreeCAD.addDocumentObserver(_observer)


@contextmanager
def paused() -> Iterator[None]:
    """For a caller that is about to check the model anyway."""
    before, _observer.paused = _observer.paused, True
    try:
        yield
    finally:
        _observer.paused = before
