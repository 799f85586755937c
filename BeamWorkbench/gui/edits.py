"""Tells each document's session what FreeCAD does to the document."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from ..document import objects
from .session import Session

# FreeCAD sets these as it goes about its own business.
_IDLE = frozenset(("_GroupTouched", "_LinkTouched", "Label2", "Proxy", "ExpressionEngine"))


class EditObserver:
    """FreeCAD calls the methods named `slot…`."""

    def __init__(
        self,
        sessions: Mapping[str, Session],
        on_close: Callable[[str], None],
        on_switch: Callable[[], None],
    ) -> None:
        self._sessions, self._on_close, self._on_switch = sessions, on_close, on_switch

    def slotChangedObject(self, obj: Any, prop: str) -> None:
        doc = obj.Document
        if prop in _IDLE or doc is None or not self._sessions:
            return
        ours = bool(objects.kind_of(obj))
        if not ours:
            self._touch(obj)
        self._edited(doc, ours)

    def slotCreatedObject(self, obj: Any) -> None:
        if obj.Document is not None:
            self._touch(obj)
            self._edited(obj.Document, ours=True)  # a report may have lost or regained its solid

    slotDeletedObject = slotCreatedObject

    def slotRecomputedDocument(self, doc: Any) -> None:
        self._edited(doc, ours=False)  # a failed recompute changes no property

    def slotUndoDocument(self, doc: Any) -> None:
        self._edited(doc, ours=True)

    slotRedoDocument = slotAbortTransaction = slotUndoDocument

    def slotStartSaveDocument(self, doc: Any, path: str) -> None:
        if doc.Name in self._sessions:
            self._sessions[doc.Name].before_save()

    def slotActivateDocument(self, doc: Any) -> None:
        self._on_switch()

    def slotDeletedDocument(self, doc: Any) -> None:
        self._on_close(doc.Name)
        self._edited(doc, ours=False)

    def _touch(self, obj: Any) -> None:
        if session := self._sessions.get(obj.Document.Name):
            session.note_object(obj.Name)

    def _edited(self, doc: Any, ours: bool) -> None:
        name = doc.Name
        for session in self._sessions.values():
            if name in session.sources:
                session.note_edit(ours)
