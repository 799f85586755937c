"""An area load: its use, its values by case and its deflection limits."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

from ....engine.base.display import Units
from ....engine.base.errors import InputError
from ....engine.model import CASES, WINDS
from ....engine.site.layers import read_layers
from ....framing.settings.preset_snow import has_snow, with_site
from ....framing.settings.uses import (
    PRESETS,
    USE_LIMITS,
    USES,
    WALL_PRESET,
    preset_loads,
    read_area_load,
)
from ...qt import QtWidgets, Signal, translate
from ..common import captions
from ..common.controls import Fold, Notice, Text, column, reveal
from ..common.form import Form, all_well, mark_problems
from ..common.inputs import ChoiceInput, QuantityInput, TextInput
from ..common.limits_input import LimitsInput
from ..common.quantities import AREA_LOAD
from .layers_table import LayersTable


def preset_names() -> dict[str, str]:
    names = {
        "floor": translate("BeamWorkbench", "Floor, living areas"),
        "floor_sleeping": translate("BeamWorkbench", "Floor, sleeping rooms"),
        "floor_tile": translate("BeamWorkbench", "Floor, tiled"),
        "deck": translate("BeamWorkbench", "Deck"),
        "deck_heavy": translate("BeamWorkbench", "Deck, heavy use"),
        "ceiling": translate("BeamWorkbench", "Ceiling, limited storage"),
        "ceiling_no_storage": translate("BeamWorkbench", "Ceiling, no storage"),
        "roof": translate("BeamWorkbench", "Roof, with snow"),
        "roof_no_snow": translate("BeamWorkbench", "Roof, no snow"),
        "roof_open": translate("BeamWorkbench", "Roof, snow, no ceiling"),
    }
    return {name: names.get(name, preset.title) for name, preset in PRESETS.items()}


def preset_keys(name: str, site: object = None) -> dict[str, Any]:
    """Spelled out, so that a saved load does not change if the preset does."""
    preset = PRESETS[name]
    loads = preset_loads(preset, has_snow(site))
    return {"use": preset.use, **loads, "deflection_limits": preset.deflection_limits}


def summed(value: object) -> object:
    """A load as one pressure, if it is given as layers."""
    if not isinstance(value, list | tuple):
        return value
    try:
        return f"{sum(layer.psi for layer in read_layers(value, '')) * 144:.6g} psf"
    except InputError:
        return None


def in_brief(load: Mapping[str, Any], units: Units) -> str:
    """As "D 10, L 40 psf"."""
    unit = AREA_LOAD.unit(units)
    given = ((case, summed(load[case]) or "?") for case in CASES if case in load)
    values = (f"{case} {AREA_LOAD.text(value, units)}" for case, value in given)
    return ", ".join(each.removesuffix(f" {unit}") for each in values) + f" {unit}"


def add_wall_weight(form: Form, units: Units) -> Any:
    tip = translate(
        "BeamWorkbench",
        "Per area of a wall's face. A stud wall with light siding and drywall is about {weight}.",
    ).format(weight=AREA_LOAD.text(WALL_PRESET, units))
    title = translate("BeamWorkbench", "Wall weight")
    return form.add("wall", title, QuantityInput(units, AREA_LOAD), tip)


class AreaLoadForm(QtWidgets.QWidget):
    """`load` is an entry of the settings' `area_loads`. One with no values starts from a preset.

    `site` is that setting as it was typed.
    """

    edited = Signal()

    def __init__(
        self, load: Mapping[str, Any], units: Units, target: str = "", site: Any = None
    ) -> None:
        super().__init__()
        self.setWindowTitle(translate("BeamWorkbench", "Area load"))
        self._load, self._site, self._units = dict(load), site, units
        if load.get("preset") in PRESETS:
            self._load = {**preset_keys(self._load.pop("preset"), site), **self._load}
        elif not any(case in load for case in CASES):
            use = load.get("use")
            self._load = {**preset_keys(use if use in USES else "floor", site), **load}
        self.form, self.message = Form(), Notice(error=True)
        self._typed_dead = summed(self._load.get("D"))
        self.layers = LayersTable(units)
        self._wrong_layer: Any = None  # the widget to turn to
        self.layers_fold = Fold(translate("BeamWorkbench", "Dead load layers"), self.layers)
        self.layers.edited.connect(self._layers_edited)
        self._add_fields(units)
        on = translate("BeamWorkbench", "On {target}").format(target=target) if target else ""
        self.advice = Text(
            translate("BeamWorkbench", "Presets are starting points. Snow and wind vary by site.")
        )
        self.setLayout(column(Text(on, bold=True), self.form, self.message, self.advice, None))
        self._show_values()

    def load(self) -> dict[str, Any]:
        return dict(self._load)

    def keep_to_values(self) -> None:
        """For a load whose use and name are not this form's to change."""
        self.advice.hide()
        for name in ("use", "name"):
            self.form.rows[name].set_shown(False)
        use, presets = self._load.get("use"), self.form["preset"]
        of_use = {name: text for name, text in preset_names().items() if PRESETS[name].use == use}
        presets.set_choices(of_use, presets.value())

    def follow_site(self, site: Mapping[str, Any] | None) -> None:
        before = {"site": self._site, "area_loads": [self._load]}
        (load,), self._site = with_site(before, site)["area_loads"], site
        if load != self._load:
            self._load = load
            self.form["S"].set_value(load.get("S"))
            self.edited.emit()
        self._show_implied()

    def rename(self, name: str) -> None:
        self._load["name"] = name
        self.form["name"].set_value(name)

    def validate(self) -> bool:
        self._mark()
        if self._wrong_layer:
            reveal(self._wrong_layer)
        return all_well(self.form.rows.values()) and not (self.message.text() or self._wrong_layer)

    def _add_fields(self, units: Units) -> None:
        add = self.form.add
        presets = ChoiceInput(preset_names(), blank=translate("BeamWorkbench", "Custom"))
        add("preset", translate("BeamWorkbench", "Preset"), presets)
        add(
            "use",
            translate("BeamWorkbench", "Use"),
            ChoiceInput(captions.uses()),
            translate(
                "BeamWorkbench",
                "A deck's framing is checked as wet, and as incised where its species needs that.",
            ),
        )
        tips = {
            "D": translate("BeamWorkbench", "Decking and finishes. The framing's weight is added."),
            "W": translate(
                "BeamWorkbench", "At right angles to the surface. Give uplift with a minus sign."
            ),
            "W2": translate(
                "BeamWorkbench",
                "A second wind, which acts in place of W and never with it. "
                "Give pressure as W, and uplift here with a minus sign.",
            ),
        }
        for case, title in captions.cases().items():
            add(case, title, QuantityInput(units, AREA_LOAD), tips.get(case, ""))
            if case == "D":
                self.form.add_wide(self.layers_fold)
        self.form.add_wide(Text(translate("BeamWorkbench", "Deflection limits")))
        add("deflection_limits", "", LimitsInput())
        add("name", translate("BeamWorkbench", "Name"), TextInput())
        for name, line in self.form.rows.items():
            line.field.edited.connect(partial(self._edited, name))

    def _show_values(self) -> None:
        for name, line in self.form.rows.items():
            if name != "deflection_limits":
                line.field.set_value(summed(self._load.get(name)))
        dead = self._load.get("D")
        self.layers.set_layers(dead if isinstance(dead, list | tuple) else ())
        self._show_implied()

    def _layers_edited(self) -> None:
        """With the last layer gone, the dead load is the one that was typed before them."""
        if not isinstance(self._load.get("D"), list | tuple):
            self._typed_dead = self._load.get("D")
        dead = [dict(entry) for entry in self.layers.entries] or self._typed_dead
        self._load = {k: v for k, v in {**self._load, "D": dead}.items() if v is not None}
        self.form["D"].set_value(summed(dead))
        self._show_implied()
        self._mark()
        self.edited.emit()

    def _show_implied(self) -> None:
        load, field = self._load, self.form["deflection_limits"]
        usual = list(USE_LIMITS.get(load.get("use", ""), USE_LIMITS["floor"]))
        if field.value() != load.get("deflection_limits", usual):
            field.set_value(load.get("deflection_limits", usual))
        values = {key: load[key] for key in ("use", *CASES) if key in load}
        snowy, count = has_snow(self._site), len(self.layers.entries)
        matches = (
            n for n, p in PRESETS.items() if {"use": p.use, **preset_loads(p, snowy)} == values
        )
        self.form["preset"].set_value(next(matches, None))
        self.form["D"].setReadOnly(bool(count))
        self.layers.use = load["use"] if load.get("use") in USES else "floor"
        self.layers_fold.set_summary(
            translate("BeamWorkbench", "{count} added up").format(count=count) if count else ""
        )
        windy = bool(self._site and self._site.get("wind_speed")) and "W" not in load
        for case, derived in (("S", snowy), ("W", windy), ("W2", windy and "W2" not in load)):
            from_site = derived and load.get("use") in (
                ("roof", "deck") if case == "S" else ("roof",)
            )
            hint = translate("BeamWorkbench", "from the site")
            self.form[case].setPlaceholderText(hint if from_site else AREA_LOAD.unit(self._units))

    def _edited(self, name: str) -> None:
        value = self.form[name].value()
        if name == "preset" and value:
            # No preset knows the wind, so it is not theirs to clear.
            kept = {k: each for k, each in self._load.items() if k not in CASES or k in WINDS}
            self._load = {**kept, **preset_keys(value, self._site)}
            self._show_values()
        elif name != "preset":
            self._load = {k: v for k, v in {**self._load, name: value}.items() if v is not None}
            self._show_implied()
        self._mark()
        self.edited.emit()

    def _mark(self) -> None:
        self.message.say()
        self.layers.clear_marks()
        self._wrong_layer = None
        if mark_problems(self.form.rows.values()):
            return
        if not any(case in self._load for case in CASES):
            self.message.say(translate("BeamWorkbench", "Give at least one load."))
            return
        try:
            read_area_load({**self._load, "on": []}, "load")
        except InputError as error:
            if error.field.startswith("load.D["):
                self._wrong_layer = self.layers.mark(
                    error.field.removeprefix("load."), error.message
                )
                return
            line = self.form.rows.get(error.field.removeprefix("load."))
            (line.message if line else self.message).say(error.message)
