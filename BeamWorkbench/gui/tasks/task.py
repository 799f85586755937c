"""What our task panels share."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from ...engine.base.errors import InputError
from ..dialogs import explained
from ..qt import QtCore, QtGui, QtWidgets, translate
from ..resources import icon
from ..session import Session
from ..widgets.common.controls import column

# QDialogButtonBox's own values are enums, which PySide2 and PySide6 convert differently.
OK, CANCEL, CLOSE = 0x400, 0x400000, 0x200000


class Task:
    """FreeCAD calls the methods in camel case, `accept` and `reject`."""

    current: Task | None = None
    icon_name = ""
    buttons = OK | CANCEL

    def __init__(self, session: Session) -> None:
        self.session = session
        self.widget: Any = None
        self.form = QtWidgets.QWidget()
        self.form.setLayout(column())
        self.form.setWindowIcon(QtGui.QIcon(icon(self.icon_name)))

    def start(self, widget: Any) -> None:
        self.put(widget)
        Task.current = self
        self.session.rechecked.connect(self._rechecked)
        self.form.destroyed.connect(self._gone)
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
        return Task.current is not self

    def reject(self) -> bool:
        if Task.current is self:
            self._gone()
            FreeCADGui.Control.closeDialog()
        return True

    def _rechecked(self) -> None:
        with explained():
            self.follow_model()

    def _gone(self, *_: object) -> None:
        """Also where FreeCAD, or another workbench, closed the panel."""
        if Task.current is self:
            Task.current = None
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
    if Task.current and Task.current.session is session:
        Task.current.reject()
