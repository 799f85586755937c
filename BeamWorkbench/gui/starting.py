"""The ways in from an empty window: a new beam, a new deck, or an example."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Callable
from typing import Any

import FreeCAD

from ..document import api
from ..document.drawing import draw_layout
from ..framing.layouts import Layout
from ..framing.settings.model_settings import Settings
from .dialogs import main_window, run_dialog
from .qt import QtCore, QtWidgets, translate
from .resources import ROOT
from .session import Session
from .widgets.common.controls import Text, column
from .widgets.new.beam import BeamDialog
from .widgets.new.dialog import LayoutDialog
from .widgets.new.platform import PlatformDialog
from .window import window


def new_beam() -> None:
    _new(BeamDialog)


def new_platform() -> None:
    _new(PlatformDialog)


def _new(dialog_of: Callable[[Any, Settings], LayoutDialog]) -> None:
    doc = FreeCAD.ActiveDocument
    dialog = dialog_of(main_window(), window().session(doc).saved_settings() if doc else Settings())
    title = dialog.windowTitle()
    if run_dialog(dialog) and dialog.drawn:
        _draw(window().session(doc or FreeCAD.newDocument(dialog.drawn.name)), dialog.drawn, title)


def _draw(session: Session, layout: Layout, title: str) -> None:
    saved, others, timbers = session.saved_settings(), session.solids(), list[str]()
    placed = layout.beside(others, saved.up)
    if not others:  # the members that are drawn later start from the same material
        defaults = {**saved.defaults, "material": layout.material}
        saved = Settings({**saved.to_dict(), "defaults": defaults})

    def edit() -> Settings:
        names = draw_layout(session.doc, placed)
        timbers.extend(names[key] for key in layout.timbers)
        return placed.settings(saved, names)

    session.commit(title, also=timbers if others else None, edit=edit)
    show_whole(session)
    if len(keys := session.member_keys(timbers)) == 1:
        window().select(session, keys)


def show_whole(session: Session) -> None:
    window().show_panel()
    QtCore.QCoreApplication.processEvents()  # the view has its size once the panel has its own
    window().scene(session).show_whole()


def examples() -> dict[str, tuple[str, str]]:
    """Each one's title and what it shows, by its file in `examples`."""
    return {
        "deck": (
            translate("BeamWorkbench", "Deck"),
            translate("BeamWorkbench", "Three joists fail under an outdoor kitchen. Try Fix All."),
        ),
        "stair_floor": (
            translate("BeamWorkbench", "Floor with a stair opening"),
            translate("BeamWorkbench", "Joists hang on a header, which hangs on trimmers."),
        ),
        "house": (
            translate("BeamWorkbench", "Two-story house"),
            translate("BeamWorkbench", "Loads go from the rafters through the walls to the slab."),
        ),
        "ranch": (
            translate("BeamWorkbench", "House with I-joists on a steel girder"),
            translate("BeamWorkbench", "Its snow and wind follow from the site."),
        ),
    }


class ExampleDialog(QtWidgets.QDialog):
    """One click opens an example."""

    def __init__(self) -> None:
        super().__init__(main_window())
        self.setWindowTitle(translate("BeamWorkbench", "Open Example"))
        self.chosen, self.choices = "", {}
        for name, (title, about) in examples().items():
            self.choices[name] = choice = QtWidgets.QCommandLinkButton(title, about)
            choice.clicked.connect(lambda *_, name=name: self._choose(name))
        cancel = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.Cancel)
        cancel.rejected.connect(self.reject)
        about = Text(translate("BeamWorkbench", "Each opens in a new document, already checked."))
        self.setLayout(column(about, *self.choices.values(), cancel, margin=12))
        self.setMinimumWidth(30 * self.fontMetrics().height())

    def _choose(self, name: str) -> None:
        self.chosen = name
        self.accept()


def open_example() -> None:
    dialog = ExampleDialog()
    if run_dialog(dialog):
        example, doc = _load(dialog.chosen), FreeCAD.newDocument(dialog.chosen.capitalize())
        doc.Label = examples()[dialog.chosen][0]
        example.build(doc)
        api.save_settings(doc, example.SETTINGS)
        session = window().session(doc)
        session.commit(translate("BeamWorkbench", "Check All"), None, None)
        doc.clearUndos()
        show_whole(session)


def _load(name: str) -> Any:
    """The examples are plain scripts, whose names other add-ons may use too."""
    names, folder = dict.fromkeys((name, "house", "timber")), str(ROOT / "examples")
    others = {each: sys.modules.pop(each) for each in names if each in sys.modules}
    sys.path.insert(0, folder)
    try:
        return importlib.import_module(name)
    finally:
        sys.path.remove(folder)
        for each in names:
            sys.modules.pop(each, None)
        sys.modules.update(others)
