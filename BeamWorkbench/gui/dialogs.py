"""Messages, progress and undo steps: what every command needs."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import FreeCADGui

from ..engine.base.errors import InputError
from .qt import Qt, QtWidgets, translate

PATIENCE = 0.7  # seconds of work before progress is shown
_BETWEEN_UPDATES = 0.05  # seconds


class Canceled(Exception):
    """The user stopped long work."""


@cache
def main_window() -> Any:
    """Held for good: once PySide lets go of it, it takes all its children for deleted."""
    return FreeCADGui.getMainWindow()


def tell(text: str) -> None:
    """A message box that does not hold up its caller."""
    box = QtWidgets.QMessageBox(main_window())
    box.setAttribute(Qt.WA_DeleteOnClose)
    box.setWindowTitle(translate("BeamWorkbench", "Beam Workbench"))
    box.setIcon(QtWidgets.QMessageBox.Information)
    box.setTextFormat(Qt.PlainText)
    box.setText(text)
    box.open()


def run_dialog(dialog: Any) -> bool:
    """Whether it was accepted. It can be read until the event loop turns again."""
    accepted = (getattr(dialog, "exec", None) or dialog.exec_)()  # PySide2 has only the latter
    dialog.deleteLater()
    return bool(accepted)


def mention(text: str) -> None:
    main_window().statusBar().showMessage(text, 10_000)


@contextmanager
def explained() -> Iterator[None]:
    """Ends a command with a message, where its input is bad or the user cancels."""
    try:
        yield
    except InputError as error:
        tell(str(error))
    except Canceled:
        mention(translate("BeamWorkbench", "Canceled. Nothing was changed."))


@contextmanager
def waiting() -> Iterator[None]:
    """For work that cannot tell how far along it is."""
    QtWidgets.QApplication.setOverrideCursor(Qt.WaitCursor)
    try:
        yield
    finally:
        QtWidgets.QApplication.restoreOverrideCursor()


@contextmanager
def progress(
    text: str, on_show: Callable[[], object] | None = None
) -> Iterator[Callable[[int, int], None]]:
    """Gives `report(done, total)`, which raises Canceled. Quick work shows no dialog."""
    dialog: Any = None
    due = time.monotonic() + PATIENCE

    def report(done: int, total: int) -> None:
        nonlocal dialog, due
        if time.monotonic() < due or (dialog is None and done >= total):
            return
        if dialog is None:
            if on_show:
                on_show()
            dialog = _progress_dialog(text)
        dialog.setMaximum(total)
        dialog.setValue(done)
        QtWidgets.QApplication.processEvents()
        if dialog.wasCanceled():
            raise Canceled
        due = time.monotonic() + _BETWEEN_UPDATES

    try:
        yield report
    finally:
        if dialog is not None:
            dialog.hide()
            dialog.deleteLater()


def _progress_dialog(text: str) -> Any:
    cancel = translate("BeamWorkbench", "Cancel")
    dialog = QtWidgets.QProgressDialog(text, cancel, 0, 0, main_window())
    dialog.setWindowTitle(translate("BeamWorkbench", "Beam Workbench"))
    dialog.setWindowModality(Qt.ApplicationModal)  # the model must not change under the work
    dialog.setAutoReset(False)
    dialog.setMinimumWidth(320)
    dialog.show()
    return dialog


@contextmanager
def undo_step(doc: Any, name: str) -> Iterator[None]:
    """All or nothing, also where the user has switched undo off."""
    mode, doc.UndoMode = doc.UndoMode, 1
    doc.openTransaction(name)
    try:
        yield
    except BaseException:
        doc.abortTransaction()
        raise
    else:
        doc.commitTransaction()
    finally:
        doc.UndoMode = mode
