"""New Beam: one simple span, from its size and its loads."""

from __future__ import annotations

from typing import Any

from ....engine.base.errors import InputError
from ....framing import layouts
from ....framing.result import FrameResult
from ....framing.settings.model_settings import Settings
from ....framing.settings.uses import PRESETS, needs_incising
from ...qt import translate
from ..common import captions
from ..common.inputs import ChoiceInput, FlagInput, WeightInput
from ..common.quantities import AREA_LOAD, DIMENSION, LENGTH, LINE_LOAD
from ..settings.area_load_form import preset_names
from .dialog import LayoutDialog, counts

_CASES = ("D", "L", "Lr", "S")
_USUAL = 3.5, 11.25


class BeamDialog(LayoutDialog):
    def __init__(self, parent: Any, saved: Settings) -> None:
        about = translate(
            "BeamWorkbench",
            "Draws one beam on two piers. Point loads and more supports can be added afterward, "
            "with Check.",
        )
        super().__init__(parent, translate("BeamWorkbench", "New Beam"), about, saved)
        self._add_beam()
        self._add_loads()
        self["span"].setFocus()
        self["span"].selectAll()
        self.check_now()

    def _add_beam(self) -> None:
        form = self.left
        tip = translate("BeamWorkbench", "From the center of one bearing to that of the other")
        title = translate("BeamWorkbench", "Span")
        self.add_length(form, "span", title, LENGTH, ("12 ft", "3.6 m"), tip)
        self.add_material(form).edited.connect(lambda: self.offer_sizes("size", _USUAL))
        self.add(form, "size", translate("BeamWorkbench", "Size"), ChoiceInput(), None)
        self.offer_sizes("size", _USUAL)
        self.add(form, "plies", translate("BeamWorkbench", "Plies"), counts(1, 4), 1)
        tip = translate("BeamWorkbench", "How much of each end rests on its support")
        title = translate("BeamWorkbench", "Bearing")
        self.add_length(form, "bearing", title, DIMENSION, ("3 in", "75 mm"), tip)

    def _add_loads(self) -> None:
        form, title = self.right, translate("BeamWorkbench", "It carries")
        tip = translate("BeamWorkbench", "Fills in the usual loads, and sets the deflection limits")
        self.add(form, "use", title, ChoiceInput(preset_names()), "floor", tip)
        self["use"].edited.connect(self._take_preset)
        tip = translate(
            "BeamWorkbench",
            "The width of floor or roof that the beam carries: half the span of the joists on "
            "each side of it",
        )
        title = translate("BeamWorkbench", "Tributary width")
        self.add_length(form, "width", title, LENGTH, ("6 ft", "1.8 m"), tip)
        tip = translate("BeamWorkbench", "Per area, as 40 psf, or per length, as 300 plf")
        for case in _CASES:
            field = WeightInput(self.units, AREA_LOAD, LINE_LOAD)
            self.add(form, case, captions.cases()[case], field, None, tip)
        braced = FlagInput(translate("BeamWorkbench", "Joists or decking brace its top edge"))
        self.add(form, "braced", "", braced, True)
        self.add(form, "wet", "", FlagInput(translate("BeamWorkbench", "Wet service")), False)
        tip = translate("BeamWorkbench", "Treated lumber with slits cut into its faces")
        self.add(form, "incised", "", FlagInput(translate("BeamWorkbench", "Incised")), False, tip)
        self["material"].edited.connect(self._take_service)
        self._take_preset()

    def _take_preset(self) -> None:
        for case in _CASES:
            self[case].set_value(PRESETS[self["use"].value()].loads.get(case))
        self["wet"].set_value(self._is_deck())
        self["incised"].set_value(False)
        self._take_service()

    def _is_deck(self) -> bool:
        return PRESETS[self["use"].value()].use == "deck"

    def _take_service(self) -> None:
        """As the members of a drawn deck are taken."""
        material = self["material"].material()
        if material and self._is_deck():
            self["incised"].set_value(material.kind == "sawn" and needs_incising(material.species))

    def read(self) -> layouts.Layout:
        loads = [self._load(case) for case in _CASES if self[case].value() is not None]
        if not loads:
            raise InputError(translate("BeamWorkbench", "Type at least one load."), "D")
        keys = {
            "loads": loads,
            "deflection_limits": PRESETS[self["use"].value()].deflection_limits,
            "bracing": {"top": "braced" if self["braced"].value() else "unbraced"},
            **{name: True for name in ("wet", "incised") if self[name].value()},
        }
        section = self.section("size", self["plies"].value())
        span, bearing = self.length("span", LENGTH), self.length("bearing", DIMENSION)
        return layouts.beam(self.material().name, section, span, bearing, keys)

    def _load(self, case: str) -> dict[str, Any]:
        typed = self[case].value()
        if not AREA_LOAD.accepts(typed):
            return {"case": case, "line": typed}
        if self.length("width", LENGTH) <= 0:
            raise InputError(translate("BeamWorkbench", "It must be more than zero."), "width")
        return {"case": case, "area": typed, "width": self["width"].value()}

    def show_result(self, result: FrameResult) -> None:
        if len(result.members) != 1:
            raise InputError(translate("BeamWorkbench", "That is not read as one beam."), "size")
        self.verdict.show_result(result.members[0].named.result)
