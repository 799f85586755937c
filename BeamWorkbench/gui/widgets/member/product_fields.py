"""The member editor's fields that only an I-joist or a steel beam has."""

from __future__ import annotations

from collections.abc import Iterator

from ....engine.base.display import Units
from ....engine.materials.joist_values import QUANTITIES, REACTIONS
from ....engine.materials.replacing import JOIST_KEYS
from ...qt import translate
from ..common.inputs import FlagInput, QuantityInput, TextInput
from ..common.quantities import STRESS
from .fields import BEAM, JOIST, STEEL, Field


def at_supports() -> Iterator[Field]:
    text = translate("BeamWorkbench", "Web stiffeners at the supports")
    tip = translate("BeamWorkbench", "Blocks on both sides of the web raise the allowed reaction.")
    yield Field("stiffeners", "", FlagInput(text), tip, False, BEAM, JOIST)
    tip = translate(
        "BeamWorkbench",
        'The lumber under the flange where it is not drawn, such as "SPF No.2", or the stress '
        "that it can bear",
    )
    title, blank = translate("BeamWorkbench", "Bears on"), translate("BeamWorkbench", "as drawn")
    yield Field("bears_on", title, TextInput(blank), tip, None, BEAM, JOIST | STEEL)


def _joist_titles() -> dict[str, str]:
    titles = {
        "flange_width": translate("BeamWorkbench", "Flange width"),
        "weight": translate("BeamWorkbench", "Weight"),
        "EI": translate("BeamWorkbench", "Stiffness, EI"),
        "M": translate("BeamWorkbench", "Moment"),
        "V": translate("BeamWorkbench", "Shear"),
        "K": translate("BeamWorkbench", "Shear deflection, K"),
        "end_short": translate("BeamWorkbench", "Short end bearing"),
        "end_long": translate("BeamWorkbench", "Long end bearing"),
        "int_short": translate("BeamWorkbench", "Short inner bearing"),
        "int_long": translate("BeamWorkbench", "Long inner bearing"),
    }
    plain = translate("BeamWorkbench", "Reaction on {bearing}")
    stiffened = translate("BeamWorkbench", "Reaction on {bearing}, stiffened")
    for name in REACTIONS:
        bearing = titles[name.removeprefix("R_").removesuffix("_stiff")].lower()
        titles[name] = (stiffened if name.endswith("_stiff") else plain).format(bearing=bearing)
    return titles


def design_values(units: Units) -> Iterator[Field]:
    tip = translate("BeamWorkbench", "From the maker's table. It replaces the value on file.")
    titles = _joist_titles()
    for name in JOIST_KEYS:
        blank = translate("BeamWorkbench", "as on file ({unit})").format(unit=QUANTITIES[name].unit)
        yield Field(f"design_values.{name}", titles[name], TextInput(blank), tip, of=JOIST)
    stress = QuantityInput(units, STRESS, placeholder=translate("BeamWorkbench", "as tabulated"))
    title = translate("BeamWorkbench", "Yield stress")
    yield Field("design_values.Fy", title, stress, of=STEEL)
