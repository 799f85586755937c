"""Area load: a new one on the selection, or an old one again."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from ...document import objects, store
from ...engine.base.errors import InputError
from ...framing.settings.model_settings import Settings
from ...framing.settings.names import Index
from .. import selection
from ..dialogs import Canceled, explained
from ..qt import QtCore, translate
from ..session import Session
from ..widgets.common.captions import some
from ..widgets.common.controls import Notice, button
from ..widgets.common.inputs import ChoiceInput
from ..widgets.settings.area_load_form import AreaLoadForm
from .load_reach import Reach
from .task import Task, refuse_second

_PAUSE = 250  # ms without a keystroke before the colors follow


class _Way(NamedTuple):
    """What becomes of the loads that the selection has."""

    edited: str = ""  # the name of the object that the form stands for; empty for a new load
    replacing: bool = False


_ADD, _REPLACE = _Way(), _Way(replacing=True)


def start(session: Session, solid_keys: Sequence[str]) -> None:
    refuse_second()
    session.settle()
    AreaLoadTask(session, _names(session, solid_keys))


def edit(session: Session, obj: Any) -> None:
    refuse_second()
    session.settle()
    AreaLoadTask(session, store.area_load_of(obj)["on"], obj.Name)


def _names(session: Session, solid_keys: Sequence[str]) -> list[str]:
    keys = set(solid_keys)
    chosen = [s.key for s in session.solids() if s.key in keys and len(s.triangles)]
    if not chosen:
        raise InputError(
            translate("BeamWorkbench", "Select the joists, rafters or decking that carry the load.")
        )
    return Index(session.solids()).identities(chosen)


def _values(load: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in load.items() if key not in ("name", "on")}


def _quoted(loads: Sequence[dict[str, Any]]) -> str:
    return some([f"“{load['name']}”" for load in loads])


class AreaLoadTask(Task):
    icon_name = "area_load"

    def __init__(self, session: Session, on: list[str], edited: str = "") -> None:
        super().__init__(session)
        self._selected = on
        self._timer = QtCore.QTimer(self.form)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.follow_model)
        self._read_document()
        there = {} if edited else self._others_on(on, "")
        self._ways = self._ways_for(there)
        self._way = _Way(edited) if not there else self._plain_way(there)
        self.start(self._form(self._starting_load()))
        self.follow_model()

    def accept(self) -> bool:
        if self._way is None:
            self.widget.message.say(
                translate("BeamWorkbench", "First choose, at the top, what to do with this load.")
            )
            self.way_input.setFocus()
            return False
        return super().accept()

    def save(self) -> None:
        self._read_document()
        self.session.commit(translate("BeamWorkbench", "Area load"), self._settings(), self._on())

    def follow_model(self) -> None:
        if self.is_open:
            with suppress(InputError, Canceled):  # the form marks what is wrong
                self._read_document()
                self.notice.say(self._about_others(self.widget.load()["on"]))
                self.session.preview(self._settings(), self._on())

    def _read_document(self) -> None:
        self._result = self.session.check()
        self._reach = Reach(self._result.frame)
        found = objects.find(self.session.doc, objects.AREA_LOAD)
        self._loads = {obj.Name: store.area_load_of(obj) for obj in found}

    def _others_on(self, on: Sequence[str], edited: str) -> dict[str, dict[str, Any]]:
        others = ((name, load) for name, load in self._loads.items() if name != edited)
        return {name: load for name, load in others if self._reach.shared(on, load["on"])}

    def _can_replace(self, there: dict[str, dict[str, Any]]) -> bool:
        """A load on decking cannot be taken off one joist, nor a joist's off a part of it."""
        reach, on = self._reach, self._selected
        taken = reach.named(on)
        return not any(reach.shared(on, reach.without(e["on"], taken)) for e in there.values())

    def _ways_for(self, there: dict[str, dict[str, Any]]) -> dict[_Way, str]:
        if not there:
            return {}
        ways = {}
        if self._can_replace(there):
            ways[_REPLACE] = translate("BeamWorkbench", "Replace the load on the selection")
        text = translate("BeamWorkbench", "Edit all of “{load}”")
        ways |= {_Way(name): text.format(load=load["name"]) for name, load in there.items()}
        return ways | {_ADD: translate("BeamWorkbench", "Add another load on top")}

    def _plain_way(self, there: dict[str, dict[str, Any]]) -> _Way | None:
        """None where any guess could double a load, or lower one that the form does not show."""
        chosen = self._reach.named(self._selected)
        named = {name: self._reach.named(load["on"]) for name, load in there.items()}
        if list(named.values()) == [chosen]:
            self._ways.pop(_REPLACE, None)  # which would be the same
            return _Way(next(iter(named)))
        first, *rest = map(_values, there.values())
        once = sum(len(keys & chosen) for keys in named.values()) == len(
            chosen & set().union(*named.values())
        )
        alike = once and all(each == first for each in rest)
        return _REPLACE if alike and _REPLACE in self._ways else None

    def _starting_load(self) -> dict[str, Any]:
        if self._way and self._way.edited in self._loads:
            return self._loads[self._way.edited]
        on = self._selected
        if self._way == _REPLACE and (there := self._others_on(on, "")):
            return {**_values(next(iter(there.values()))), "on": on}
        keys, planes = self._reach.named(on), self._result.planes
        uses = (p.use for p in planes if not keys.isdisjoint((*p.members, *p.decking)))
        return {"use": next(uses, "floor"), "on": on}

    def _about_others(self, on: Sequence[str]) -> str:
        there = list(self._others_on(on, self._way.edited if self._way else "").values())
        if not there:
            return ""
        if self._way is None:
            text = translate("BeamWorkbench", "There is already a load on {marks}: {loads}.")
        elif self._way.replacing:
            text = translate("BeamWorkbench", "This takes the place of {loads} on {marks}.")
        else:
            text = translate("BeamWorkbench", "This adds to {loads} on {marks}.")
        keys = set().union(*(self._reach.shared(on, load["on"]) for load in there))
        return str(text.format(loads=_quoted(there), marks=some(self._reach.marks(keys))))

    def _on(self) -> list[str]:
        """The members that it loads get their reports with it."""
        keys = set(selection.keys_named(self.session, self.widget.load()["on"]))
        planes = self._result.planes
        return [*keys, *(key for p in planes if keys.intersection(p.decking) for key in p.members)]

    def _form(self, load: dict[str, Any]) -> AreaLoadForm:
        target = some(self._reach.marks(self._reach.named(load["on"])))
        saved = self.session.saved_settings()
        form = AreaLoadForm(load, saved.project.display, target, saved.to_dict().get("site"))
        form.edited.connect(lambda: self._timer.start(_PAUSE))
        self.move_button = button(
            translate("BeamWorkbench", "Put it on the selection"),
            self._move,
            translate("BeamWorkbench", "Select other joists or decking first"),
        )
        self.notice = Notice()
        self.way_input = ChoiceInput(blank=translate("BeamWorkbench", "Choose what to do…"))
        self.way_input.set_choices(self._ways, self._way)
        self.way_input.edited.connect(self._way_chosen)
        for place, widget in enumerate((self.move_button, self.notice, self.way_input), 1):
            form.layout().insertWidget(place, widget)
        self.way_input.setVisible(bool(self._ways))
        form.form.setEnabled(self._way is not None)
        return form

    def _way_chosen(self) -> None:
        if self.way_input.value() != self._way:
            self._way = self.way_input.value()
            self.put(self._form(self._starting_load()))
            self.follow_model()

    def _move(self) -> None:
        with explained():
            on = self._selected = _names(self.session, selection.selected_solids(self.session))
            if self._way and self._way.edited:
                self._ways = {}
            else:
                self._ways = self._ways_for(self._others_on(on, ""))
                self._way = None if self._ways else _ADD
            self.put(self._form({**self.widget.load(), "on": on}))
            self.follow_model()

    def _settings(self) -> Settings:
        saved = self.session.saved_settings()
        if self._way is None:
            return saved
        load, loads = self.widget.load(), dict(self._loads)
        if self._way.replacing:
            taken = self._reach.named(load["on"])
            for name, old in self._others_on(load["on"], "").items():
                loads[name] = {**old, "on": self._reach.without(old["on"], taken)}
                if not loads[name]["on"]:
                    del loads[name]
        loads[self._way.edited] = load
        return Settings({**saved.to_dict(), "area_loads": list(loads.values())})
