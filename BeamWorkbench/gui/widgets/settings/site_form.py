"""The site: the building code, and what a building department gives for snow, wind and soil."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

from ....engine.base.display import Units, trimmed
from ....engine.base.errors import InputError
from ....engine.site import snow
from ....engine.site.codes import CODES
from ....framing.settings.site import Site, read_site, read_speed
from ...qt import Signal, translate
from ..common.controls import Fold, Notice, Text
from ..common.form import Form, all_well, mark_problems
from ..common.inputs import ChoiceInput, NumberInput, QuantityInput
from ..common.quantities import AREA_LOAD, LENGTH, STRESS, Quantity

_ONLY_2024 = ("snow_level", "winter_wind")


def _speed(mph: float, units: Units) -> str:
    return f"{trimmed(mph * 0.44704, 1)} m/s" if units.si else f"{trimmed(mph, 1)} mph"


_SPEED = Quantity(read_speed, "mph", "m/s", _speed)
_SOIL = Quantity(STRESS.parser, "psf", "kPa", AREA_LOAD.shown)


class SiteForm(Fold):
    """`site` is the setting as it was typed, and may be wrong."""

    edited = Signal()

    def __init__(self, site: object, units: Units) -> None:
        form, more = Form(), Form()
        derived, message = Text(), Notice(error=True)
        further = Fold(translate("BeamWorkbench", "More about the site"), more)
        super().__init__(translate("BeamWorkbench", "Site"), form, message, further, derived)
        self._site: dict[str, Any] = dict(site) if isinstance(site, Mapping) else {}
        self._units, self.derived, self.message = units, derived, message
        self._add_usual(form)
        self._add_further(more)
        self.rows = {**form.rows, **more.rows}
        read = self.read()
        for key, line in self.rows.items():
            # A choice is shown under its own spelling, whatever letter case it was typed in.
            spelled = isinstance(self._site.get(key), str)
            chosen = read and isinstance(line.field, ChoiceInput) and spelled
            line.field.set_value(str(getattr(read, key)) if chosen else self._site.get(key))
            line.field.edited.connect(partial(self._edited, key))
        further.set_open(any(key in self._site for key in more.rows))
        self._follow()

    def site(self) -> dict[str, Any] | None:
        return dict(self._site) or None

    def read(self) -> Site | None:
        """None while it is wrong."""
        try:
            return read_site(self._site)
        except InputError:
            return None

    def validate(self) -> bool:
        self._follow()
        return all_well(self.rows.values()) and not self.message.text()

    def _add_usual(self, form: Form) -> None:
        units, unknown = self._units, translate("BeamWorkbench", "Not known")
        codes: dict[str | None, str] = {None: translate("BeamWorkbench", "None")}
        codes |= {str(code): str(code) for code in CODES}
        form.add(
            "code",
            translate("BeamWorkbench", "Building code"),
            ChoiceInput(codes),
            translate("BeamWorkbench", "It sets the editions of ASCE 7 and the NDS."),
        )
        form.add(
            "ground_snow",
            translate("BeamWorkbench", "Ground snow"),
            QuantityInput(units, AREA_LOAD),
            translate(
                "BeamWorkbench",
                "From your building department. It gives the snow on roofs and open decks, with "
                "unbalanced snow and drifts.",
            ),
        )
        levels = {
            None: unknown,
            "asd": translate("BeamWorkbench", "ASD (the IRC's map)"),
            "strength": translate("BeamWorkbench", "Strength (IBC, ASCE 7-22)"),
        }
        form.add(
            "snow_level",
            translate("BeamWorkbench", "Snow level"),
            ChoiceInput(levels),
            translate(
                "BeamWorkbench",
                "The 2024 codes have two ground snow loads. Only the one at strength level is "
                "multiplied by 0.7.",
            ),
        )
        form.add(
            "wind_speed",
            translate("BeamWorkbench", "Wind speed"),
            QuantityInput(units, _SPEED),
            translate("BeamWorkbench", "The ultimate design wind speed, for roofs and walls"),
        )
        exposures = {
            None: unknown,
            "B": translate("BeamWorkbench", "B: suburbs or woods"),
            "C": translate("BeamWorkbench", "C: open country"),
            "D": translate("BeamWorkbench", "D: open water"),
        }
        form.add("exposure", translate("BeamWorkbench", "Exposure"), ChoiceInput(exposures))
        form.add(
            "soil",
            translate("BeamWorkbench", "Soil bearing"),
            QuantityInput(units, _SOIL),
            translate("BeamWorkbench", "The allowable pressure, for footings"),
        )

    def _add_further(self, form: Form) -> None:
        units, asked = self._units, translate("BeamWorkbench", "asked if it matters")
        form.add(
            "Ce",
            translate("BeamWorkbench", "Shelter, Ce"),
            NumberInput(asked),
            translate(
                "BeamWorkbench",
                "For snow: 1.0 for most roofs, 0.9 if open on all sides, and up to 1.2 if tight "
                "among evergreens",
            ),
        )
        form.add(
            "Ct",
            translate("BeamWorkbench", "Heating, Ct"),
            NumberInput(asked),
            translate(
                "BeamWorkbench",
                "For snow: 1.2 if unheated. A heated house has 1.0, or 1.1 under a cold, vented "
                "roof. Under the 2024 codes a vented roof has 1.2.",
            ),
        )
        porches = {
            None: translate("BeamWorkbench", "Not known"),
            False: translate("BeamWorkbench", "Open or unheated"),
            True: translate("BeamWorkbench", "Heated"),
        }
        form.add(
            "heated_porch",
            translate("BeamWorkbench", "Porch"),
            ChoiceInput(porches),
            translate("BeamWorkbench", "For snow: the space under a roof with no walls around it"),
        )
        form.add(
            "winter_wind",
            translate("BeamWorkbench", "Winter wind"),
            NumberInput(asked),
            translate("BeamWorkbench", "For drifts: W2 from the map in ASCE 7-22, 0.25 to 0.65"),
        )
        risks = {None: translate("BeamWorkbench", "II: houses, most buildings")}
        form.add(
            "risk_category",
            translate("BeamWorkbench", "Risk category"),
            ChoiceInput({**risks, **{each: each for each in snow.RISKS if each != "II"}}),
        )
        form.add(
            "mean_roof_height",
            translate("BeamWorkbench", "Roof height"),
            QuantityInput(units, LENGTH, placeholder=translate("BeamWorkbench", "as drawn")),
            translate(
                "BeamWorkbench",
                "For wind: from the ground to halfway up the roof. Give it if the model does not "
                "start at the ground.",
            ),
        )
        form.add(
            "upper_roof",
            translate("BeamWorkbench", "Higher roof"),
            QuantityInput(units, LENGTH, placeholder=asked),
            translate(
                "BeamWorkbench",
                "For the drift on a porch or a deck: the length of the house's roof behind it, if "
                "that is not drawn. Give 0 if there is none.",
            ),
        )

    def _edited(self, key: str) -> None:
        typed = {**self._site, key: self.rows[key].field.value()}
        self._site = {name: value for name, value in typed.items() if value is not None}
        if key == "code" and not str(typed[key]).endswith("2024"):
            for name in _ONLY_2024:
                self._site.pop(name, None)
                self.rows[name].field.set_value(None)
        self._follow()
        self.edited.emit()

    def _follow(self) -> None:
        for key in _ONLY_2024:
            self.rows[key].set_shown("2024" in str(self._site.get("code")) or key in self._site)
        self.message.say()
        self.derived.say()
        if mark_problems(self.rows.values()):
            return
        try:
            site = read_site(self._site)
        except InputError as error:
            line = self.rows.get(error.field.removeprefix("site."))
            (line.message if line else self.message).say(error.message)
            return
        self.set_summary(self._in_brief(site))
        self.derived.say(*self._derived(site))

    def _in_brief(self, site: Site) -> str:
        parts = [str(site.code)] if site.code else []
        if site.ground_snow is not None:
            load = AREA_LOAD.shown(site.ground_snow, self._units)
            parts.append(translate("BeamWorkbench", "snow {load}").format(load=load))
        if site.wind_speed is not None:
            parts.append(f"{_speed(site.wind_speed, self._units)} {site.exposure or ''}".strip())
        if site.soil is not None and not parts:
            parts.append(translate("BeamWorkbench", "soil only"))
        return ", ".join(parts) or translate("BeamWorkbench", "code, snow and wind not given")

    def _derived(self, site: Site) -> list[str]:
        said = []
        if site.code:
            said.append(f"{site.code.title(site.code.edition).partition(': ')[2]}.")
        if site.ground_snow:
            flat = self._units.area_load(snow.uniform(site.snow(), 0.0, 1.0).greatest / 144)
            known = site.Ce and site.Ct and (site.snow_level or not site.snow().is_22)
            exact = translate("BeamWorkbench", "Snow on a flat roof: {load}.")
            bound = translate("BeamWorkbench", "Snow on a flat roof: at most {load}.")
            said.append((exact if known else bound).format(load=flat))
        return said
