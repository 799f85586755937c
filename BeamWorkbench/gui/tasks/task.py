"""What our task panels share."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import FreeCAD
import FreeCADGui

from ...engine.base.errors import InputError
from ..dialogs import explained
from ..qt import QtCore, QtGui, QtWidgets, translate
from ..resources import icon
from ..session import Session
from ..widgets.common.controls import column

# QDialogButtonBox's own values are enums, which PySide2 and PySide6 convert differently.
OK, CANCEL, CLOSE = 0x400, 0x400000, 0x200000


_open: dict[str, Task] = {}  # by the place of each


def _place(doc: Any) -> str:
    """The document's name where each has a task panel, as in FreeCAD 26.3. Else there is one."""
    if doc is None:
        return ""
    try:
        FreeCADGui.Control.activeDialog(FreeCADGui.getDocument(doc.Name))
    except TypeError:
        return ""
    return str(doc.Name)


class _Tasks(type):
    @property
    def current(cls) -> Task | None:
        """The one in sight."""
        return _open.get(_place(FreeCAD.ActiveDocument)) if _open else None


class Task(metaclass=_Tasks):
    """FreeCAD calls the methods in camel case, `accept` and `reject`."""

    icon_name = ""
    buttons = OK | CANCEL

    def __init__(self, session: Session) -> None:
        self.session = session
        self._place = _place(session.doc)
        self.widget: Any = None
        self.form = QtWidgets.QWidget()
        self.form.setLayout(column())
        self.form.setWindowIcon(QtGui.QIcon(icon(self.icon_name)))

    @property
    def is_open(self) -> bool:
        """Also while another document is in front."""
        return _open.get(self._place) is self

    def start(self, widget: Any) -> None:
        self.put(widget)
        _open[self._place] = self
        self.session.rechecked.connect(self._rechecked)
        self.form.destroyed.connect(self._gone)
        if self._place:
            dialog = FreeCADGui.Control.showDialog(self, FreeCADGui.getDocument(self._place))
            dialog.setDocumentName(self._place)
            dialog.setAutoCloseOnDeletedDocument(True)
        else:
            FreeCADGui.Control.showDialog(self)
        self.session.changed.emit()

    def put(self, widget: Any) -> None:
        if self.widget is not None:
            self.widget.hide()
            self.widget.deleteLater()
        self.widget = widget
        self.form.layout().addWidget(widget)
        self.form.setWindowTitle(widget.windowTitle())

    def save(self) -> None:
        """Makes the one undo step."""

    def follow_model(self) -> None:
        """The model was edited while the panel was open."""

    def getStandardButtons(self) -> int:
        return self.buttons

    def accept(self) -> bool:
        if self.widget.validate():
            with explained():
                self.save()
                self.reject()
        return not self.is_open

    def reject(self) -> bool:
        if self.is_open:
            self._gone()
            self._close()
        return True

    def _close(self) -> None:
        if not self._place:
            FreeCADGui.Control.closeDialog()
            return
        # Given no document, FreeCAD would close the panel of the one in front.
        with suppress(NameError):  # ours is gone, and its panel with it
            if doc := FreeCADGui.getDocument(self._place):
                FreeCADGui.Control.closeDialog(doc)

    def _rechecked(self) -> None:
        with explained():
            self.follow_model()

    def _gone(self, *_: object) -> None:
        """Also where FreeCAD, or another workbench, closed the panel."""
        if self.is_open:
            del _open[self._place]
            self.session.rechecked.disconnect(self._rechecked)
            self.session.end_preview()
            QtCore.QTimer.singleShot(0, FreeCADGui.Command.update)


def is_open() -> bool:
    return bool(Task.current or FreeCADGui.Control.activeDialog())


def refuse_second() -> None:
    if is_open():
        raise InputError(
            translate("BeamWorkbench", "Close the panel under Tasks first, with OK or Cancel.")
        )


def close_for(session: Session) -> None:
    for task in [task for task in _open.values() if task.session is session]:
        task.reject()
