"""Lets an undo or a redo restore FreeCAD's recompute marks along with the shapes.

FreeCAD marks every object that it restores, though the step brings back the right shape too. Each
such member would have a notice in its report that its shape may be out of date.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import objects

_SHAPELESS = frozenset(("Visibility", "Label", "Label2", "_GroupTouched", "_LinkTouched", "Proxy"))


class _Step(NamedTuple):
    """Names of the objects that awaited a recompute, on each side of an undo step."""

    before: set[str]
    after: set[str]


@dataclass
class _History:
    """The latest steps, as far back as nothing was edited between them."""

    done: list[_Step | None] = field(default_factory=list)
    undone: list[_Step | None] = field(default_factory=list)
    opened: set[str] | None = None
    restored: set[str] = field(default_factory=set)


def _marked(doc: Any) -> set[str]:
    return {obj.Name for obj in doc.Objects if "Touched" in obj.State}


class MarkObserver:
    """Follows the documents that hold our objects. FreeCAD calls the methods named `slot…`."""

    def __init__(self) -> None:
        self._histories: dict[str, _History] = {}

    def slotOpenTransaction(self, doc: Any, name: str) -> None:
        if objects.is_used(doc):
            self._histories.setdefault(doc.Name, _History()).opened = _marked(doc)

    def slotCommitTransaction(self, doc: Any) -> None:
        if history := self._histories.get(doc.Name):
            before, history.opened = history.opened, None
            history.done.append(None if before is None else _Step(before, _marked(doc)))
            history.undone.clear()

    def slotAbortTransaction(self, doc: Any) -> None:
        if history := self._histories.get(doc.Name):
            before, history.opened = history.opened, None
            history.undone.clear()
            self._unmark(doc, history, before)

    def slotUndoDocument(self, doc: Any) -> None:
        if history := self._histories.get(doc.Name):
            step = history.done.pop() if history.done else None
            history.undone.append(step)
            self._unmark(doc, history, step.before if step else None)

    def slotRedoDocument(self, doc: Any) -> None:
        if history := self._histories.get(doc.Name):
            step = history.undone.pop() if history.undone else None
            history.done.append(step)
            self._unmark(doc, history, step.after if step else None)

    def slotChangedObject(self, obj: Any, prop: str) -> None:
        doc = obj.Document
        history = self._histories.get(doc.Name) if self._histories and doc is not None else None
        if history is None:
            return
        if doc.Transacting:
            if obj.Name:  # an object that an undo is removing has none
                history.restored.add(obj.Name)
        elif history.opened is None and prop not in _SHAPELESS and not objects.kind_of(obj):
            # No step holds this edit, so a restored shape may no longer fit its object.
            del self._histories[doc.Name]

    def slotCreatedObject(self, obj: Any) -> None:
        self.slotChangedObject(obj, "")

    def slotDeletedDocument(self, doc: Any) -> None:
        self._histories.pop(doc.Name, None)

    def _unmark(self, doc: Any, history: _History, marked: set[str] | None) -> None:
        restored, history.restored = history.restored, set()
        for obj in map(doc.getObject, () if marked is None else restored - marked):
            # A spreadsheet and the like do need the recompute: a step restores only their input.
            if hasattr(obj, "Placement"):
                obj.purgeTouched()
