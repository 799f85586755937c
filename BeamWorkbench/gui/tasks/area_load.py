"""Area load: a new one on the selection, or an old one again."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ...document import objects, store
from ...engine.base.errors import InputError
from ...framing.settings.model_settings import Settings
from ...framing.settings.names import Index
from .. import selection
from ..dialogs import Canceled, explained
from ..qt import QtCore, translate
from ..session import Session
from ..widgets.common.captions import some
from ..widgets.common.controls import button
from ..widgets.settings.area_load_form import AreaLoadForm
from .task import Task, refuse_second

_PAUSE = 250  # ms without a keystroke before the colors follow


def start(session: Session, solid_keys: Sequence[str]) -> None:
    refuse_second()
    session.settle()
    on, keys = _names(session, solid_keys), set(solid_keys)
    planes = (p for p in session.check().planes if not keys.isdisjoint((*p.members, *p.decking)))
    AreaLoadTask(session, {"use": next((plane.use for plane in planes), "floor"), "on": on}, None)


def edit(session: Session, obj: Any) -> None:
    refuse_second()
    session.settle()
    AreaLoadTask(session, store.area_load_of(obj), obj.Name)


def _names(session: Session, solid_keys: Sequence[str]) -> list[str]:
    keys = set(solid_keys)
    chosen = [solid.key for solid in session.solids() if solid.key in keys]
    if not chosen:
        raise InputError(
            translate("BeamWorkbench", "Select the joists, rafters or decking that carry the load.")
        )
    return Index(session.solids()).identities(chosen)


class AreaLoadTask(Task):
    icon_name = "area_load"

    def __init__(self, session: Session, load: dict[str, Any], name: str | None) -> None:
        super().__init__(session)
        self._name = name  # of the object being edited
        self._timer = QtCore.QTimer(self.form)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.follow_model)
        self.start(self._form(load))
        self.follow_model()

    def save(self) -> None:
        self.session.commit(translate("BeamWorkbench", "Area load"), self._settings(), self._on())

    def follow_model(self) -> None:
        if Task.current is self:
            with suppress(InputError, Canceled):  # the form marks what is wrong
                self.session.preview(self._settings(), self._on())

    def _on(self) -> list[str]:
        """The members that it loads get their reports with it."""
        keys = set(selection.keys_named(self.session, self.widget.load()["on"]))
        planes = self.session.check().planes
        return [*keys, *(key for p in planes if keys.intersection(p.decking) for key in p.members)]

    def _form(self, load: dict[str, Any]) -> AreaLoadForm:
        session = self.session
        keys = set(selection.keys_named(session, load["on"]))
        pieces = (p for p in session.check().frame.pieces.values() if p.key in keys)
        target = some([piece.mark or piece.label for piece in pieces])
        form = AreaLoadForm(load, session.saved_settings().project.display, target)
        form.edited.connect(lambda: self._timer.start(_PAUSE))
        self.move_button = button(
            translate("BeamWorkbench", "Put it on the selection"),
            self._move,
            translate("BeamWorkbench", "Select other joists or decking first"),
        )
        form.layout().insertWidget(1, self.move_button)
        return form

    def _move(self) -> None:
        with explained():
            on = _names(self.session, selection.selected_solids(self.session))
            self.put(self._form({**self.widget.load(), "on": on}))
            self.follow_model()

    def _settings(self) -> Settings:
        data = self.session.saved_settings().to_dict()
        loads = data.setdefault("area_loads", [])
        names = [obj.Name for obj in objects.find(self.session.doc, objects.AREA_LOAD)]
        place = names.index(self._name) if self._name in names else len(loads)
        loads[place : place + 1] = [self.widget.load()]
        return Settings(data)
