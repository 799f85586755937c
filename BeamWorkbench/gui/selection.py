"""FreeCAD's selection, as the keys of solids."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import FreeCAD
import FreeCADGui

from ..document import objects, store
from ..document.solids import keys_of, selection_of
from ..framing.settings.names import Index
from .qt import QtCore
from .session import Session


def _selected(doc: Any) -> Iterator[tuple[Any, str, Any]]:
    """(top object, subname, picked point) of each thing selected."""
    for item in FreeCADGui.Selection.getSelectionEx(doc.Name, 0):
        names = item.SubElementNames or ("",)
        points = item.PickedPoints if len(item.PickedPoints) == len(names) else [None] * len(names)
        for name, point in zip(names, points, strict=True):
            yield item.Object, name, point


def _leaf(top: Any, subname: str) -> Any:
    return (top.getSubObject(subname, 1) if subname else None) or top


def solid_keys(session: Session, top: Any, subname: str, point: Any = None) -> list[str]:
    """A report stands for its member, and an area load for what it lies on."""
    doc, leaf = session.doc, _leaf(top, subname)
    kind = objects.kind_of(leaf)
    if kind in (objects.REPORT, objects.CORRECTION):
        return [objects.key_of(leaf)]
    if kind == objects.AREA_LOAD:
        return keys_named(session, store.area_load_of(leaf)["on"])
    return [] if kind else keys_of(doc, top, subname, point, session.cache)


def keys_named(session: Session, names: Iterable[str]) -> list[str]:
    """The solids that saved settings mean by these keys or names of objects."""
    index = Index(session.solids())
    return list(dict.fromkeys(key for name in names for key in index.identified(name)))


def selected_solids(session: Session) -> list[str]:
    found = (key for each in _selected(session.doc) for key in solid_keys(session, *each))
    return list(dict.fromkeys(found))


def select(session: Session, keys: Iterable[str]) -> None:
    doc = session.doc
    FreeCADGui.Selection.clearSelection()
    for key in keys:
        if found := selection_of(doc, key, session.cache):
            FreeCADGui.Selection.addSelection(doc.Name, found[0].Name, found[1])


class SelectionObserver:
    """Many changes in a row make one call of `on_change`, with the last click among them."""

    def __init__(
        self,
        on_change: Callable[[tuple[Any, ...] | None], None],
        on_hover: Callable[[Any, str], None],
    ) -> None:
        self._on_change, self._on_hover = on_change, on_hover
        self._click: tuple[Any, ...] | None = None
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._tell)
        FreeCADGui.Selection.addObserver(self, 0)

    def ignore_changes_so_far(self) -> None:
        self._timer.stop()
        self._click = None

    def addSelection(self, doc: str, name: str, subname: str, point: Any) -> None:
        if any(point):
            self._click = FreeCAD.getDocument(doc).getObject(name), subname, point
        self._timer.start(0)

    def clearSelection(self, *_: object) -> None:
        self._click = None
        self._timer.start(0)

    removeSelection = setSelection = clearSelection

    def setPreselection(self, doc: str, name: str, subname: str) -> None:
        self._on_hover(FreeCAD.getDocument(doc).getObject(name), subname)

    def removePreselection(self, *_: object) -> None:
        self._on_hover(None, "")

    def _tell(self) -> None:
        click, self._click = self._click, None
        self._on_change(click)
