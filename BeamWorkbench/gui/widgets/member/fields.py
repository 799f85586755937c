"""The fields of the member editor that each set one key, in groups."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from ....engine.base.display import Units
from ....engine.materials.user_materials import STRESS_RANGES
from ....engine.model import WINDS
from ....engine.statics.combinations import LOAD_DURATION
from ...qt import translate
from ..common import captions
from ..common.bracing_input import BracingInput
from ..common.inputs import (
    ChoiceInput,
    FlagInput,
    NotesInput,
    NumberInput,
    QuantityInput,
    TextInput,
    WeightInput,
)
from ..common.limits_input import LimitsInput
from ..common.quantities import (
    AREA_LOAD,
    DIMENSION,
    FORCE,
    LENGTH,
    ROLL,
    SLOPE,
    STRESS,
    TEMPERATURE,
)

BEAM, POST, SKIPPED = frozenset({"beam"}), frozenset({"post"}), frozenset({"skipped"})
MEMBER = BEAM | POST
ANY = MEMBER | SKIPPED
WOOD, JOIST, STEEL = frozenset({"wood"}), frozenset({"ijoist"}), frozenset({"steel"})


class Field(NamedTuple):
    path: str  # the key, or "key.part"
    title: str
    widget: Any
    tip: str = ""
    default: Any = None  # what holds where the key is not given
    kinds: frozenset[str] = MEMBER  # shown if every piece edited is one of these
    of: frozenset[str] = WOOD | JOIST | STEEL  # and is made of one of these


def _flag(path: str, text: str, tip: str, default: bool = False, **more: Any) -> Field:
    return Field(path, "", FlagInput(text), tip, default, **more)


def _choice(
    path: str,
    title: str,
    choices: dict[Any, str],
    tip: str,
    kinds: frozenset[str] = BEAM,
    of: frozenset[str] = WOOD,
) -> Field:
    return Field(path, title, ChoiceInput(choices), tip, next(iter(choices)), kinds, of)


def main_bracing(units: Units) -> Iterator[Field]:
    tip = translate(
        "BeamWorkbench",
        "What keeps the top edge from moving sideways between supports. "
        "Sheathing or decking nailed to it braces it throughout.",
    )
    title = translate("BeamWorkbench", "Top bracing")
    yield Field("bracing.top", title, BracingInput(units), tip, "unbraced", BEAM)
    tip = translate("BeamWorkbench", "What keeps the post from buckling this way between its ends")
    for side, title in (
        ("strong", translate("BeamWorkbench", "Strong axis")),
        ("weak", translate("BeamWorkbench", "Weak axis")),
    ):
        yield Field(f"bracing.{side}", title, BracingInput(units), tip, "unbraced", POST)


def reading(units: Units) -> Iterator[Field]:
    yield Field(
        "role", translate("BeamWorkbench", "Role"), ChoiceInput(captions.roles()), kinds=ANY
    )
    tip = translate(
        "BeamWorkbench",
        'Of one ply. Sawn lumber goes by its nominal size, "2x10", or is "2x10 rough" if it '
        'measures a full 2 by 10 in. Glulam and composite lumber go by actual size, "3.5x11.875". '
        'An I-joist goes by its depth, "11.875 in", and steel by its shape, "W8x10".',
    )
    yield Field("size", translate("BeamWorkbench", "Size"), TextInput(), tip)
    yield _flag(
        "rough",
        translate("BeamWorkbench", "Rough-sawn, as large as drawn"),
        translate(
            "BeamWorkbench",
            "Lumber drawn at its nominal size is otherwise checked at the smaller, dressed size.",
        ),
        of=WOOD,
    )
    tip = translate("BeamWorkbench", "Pieces side by side, fastened to act as one")
    yield Field("plies", translate("BeamWorkbench", "Plies"), NumberInput(), tip, 1)
    tip = translate("BeamWorkbench", "From end to end. A sloped member is measured level, in plan.")
    yield Field("length", translate("BeamWorkbench", "Length"), QuantityInput(units, LENGTH), tip)
    tip = translate("BeamWorkbench", "A pitch such as 6:12, or degrees")
    slope = QuantityInput(units, SLOPE)
    yield Field("slope", translate("BeamWorkbench", "Slope"), slope, tip, "0 deg", BEAM)
    yield from _roll_and_steps(units)
    yield _flag(
        "accept_cuts",
        translate("BeamWorkbench", "Holes and cuts checked by others"),
        translate(
            "BeamWorkbench", "Check the member as if it had no holes or cuts. The report says so."
        ),
    )
    yield _flag(
        "exclude",
        translate("BeamWorkbench", "Not part of the structure"),
        translate("BeamWorkbench", "The solid is not checked, carries nothing and weighs nothing."),
        kinds=ANY,
    )


def _roll_and_steps(units: Units) -> Iterator[Field]:
    tip = translate(
        "BeamWorkbench",
        "How far the member is turned about its own length, as a purlin is set square to its "
        "roof. Give degrees, or the roof's pitch such as 6:12.",
    )
    title = translate("BeamWorkbench", "Roll")
    yield Field("roll", title, QuantityInput(units, ROLL), tip, "0 deg", BEAM, WOOD)
    yield _flag(
        "held_by_deck",
        translate("BeamWorkbench", "The deck holds it down the slope"),
        translate(
            "BeamWorkbench",
            "Only a stiff deck, such as plywood tied across the ridge, can do this. The member is "
            "then not checked for bending sideways.",
        ),
        kinds=BEAM,
        of=WOOD,
    )
    tip = translate("BeamWorkbench", "Of the steps that are cut in a stair stringer")
    for side, title in (
        ("rise", translate("BeamWorkbench", "Step rise")),
        ("run", translate("BeamWorkbench", "Step run")),
    ):
        size = QuantityInput(units, DIMENSION, placeholder=translate("BeamWorkbench", "no steps"))
        yield Field(f"stringer.{side}", title, size, tip, None, BEAM, WOOD)


def answers() -> Iterator[Field]:
    """What the to-do list may have set. Each can be given, changed or cleared here too."""
    unsaid = {None: translate("BeamWorkbench", "As drawn")}
    yes_no = {True: translate("BeamWorkbench", "Yes"), False: translate("BeamWorkbench", "No")}
    joints = {
        "braced": translate("BeamWorkbench", "Braced"),
        "spliced": translate("BeamWorkbench", "Spliced"),
    }
    carried = {
        "roof": translate("BeamWorkbench", "A roof"),
        "floor": translate("BeamWorkbench", "A floor"),
        "nothing": translate("BeamWorkbench", "Nothing"),
    }
    titles = {
        "bears": translate("BeamWorkbench", "Carries the framing on it"),
        "grounded": translate("BeamWorkbench", "On a footing not drawn"),
        "by_others": translate("BeamWorkbench", "Designed by others"),
        "idle": translate("BeamWorkbench", "Carries only its weight"),
        "held_down": translate("BeamWorkbench", "Held down"),
        "uncut": translate("BeamWorkbench", "Uncut where crossed"),
        "covered": translate("BeamWorkbench", "Sheltered from snow"),
        "adds": translate("BeamWorkbench", "Its area loads add up"),
        "joint": translate("BeamWorkbench", "Its end joint"),
        "carries": translate("BeamWorkbench", "Carries, not drawn"),
    }
    special: dict[str, dict[Any, str]] = {"joint": joints, "carries": carried}
    for key, title in titles.items():
        yield Field(key, title, ChoiceInput({**unsaid, **special.get(key, yes_no)}), kinds=ANY)
    tip = translate("BeamWorkbench", "Wind on an exterior wall bends its studs and posts.")
    title = translate("BeamWorkbench", "In an exterior wall")
    yield Field("exterior", title, ChoiceInput({**unsaid, **yes_no}), tip, kinds=POST)


def weights(units: Units) -> Iterator[Field]:
    tip = translate("BeamWorkbench", "Of a wall or its top plate, per area of the wall's face")
    title = translate("BeamWorkbench", "Wall weight")
    yield Field("wall", title, WeightInput(units, AREA_LOAD), tip, kinds=SKIPPED)
    tip = translate("BeamWorkbench", "The whole load of this solid, for the members under it")
    for case, title in captions.cases().items():
        force = (QuantityInput if case in WINDS else WeightInput)(units, FORCE)
        yield Field(f"weight.{case}", title, force, tip, kinds=SKIPPED)


def service(units: Units) -> Iterator[Field]:
    yield _flag(
        "wet",
        translate("BeamWorkbench", "Wet service"),
        translate("BeamWorkbench", "Exposed to weather, or otherwise damp for long periods"),
        of=WOOD,
    )
    yield _flag(
        "incised",
        translate("BeamWorkbench", "Incised"),
        translate("BeamWorkbench", "Slit all over to take preservative"),
        of=WOOD,
    )
    yield _flag(
        "repetitive",
        translate("BeamWorkbench", "Repetitive use"),
        translate(
            "BeamWorkbench",
            "One of three or more, at most 24 in apart, joined by a floor or roof that shares "
            "their load. It raises the capacity.",
        ),
        of=WOOD,
    )
    yield Field(
        "repetitive.factor",
        translate("BeamWorkbench", "Repetitive factor"),
        NumberInput(translate("BeamWorkbench", "by the NDS")),
        translate(
            "BeamWorkbench",
            "Your own repetitive member factor, from 1.0 to 1.15. "
            "Blank takes 1.15 for lumber and 1.04 for composites.",
        ),
        of=WOOD,
    )
    yield _flag(
        "flat",
        translate("BeamWorkbench", "Flat use"),
        translate("BeamWorkbench", "Loaded on its wide face, as a plank is"),
        kinds=BEAM,
        of=WOOD,
    )
    tip = translate("BeamWorkbench", "Sustained, up to 150 °F (65 °C)")
    heat = QuantityInput(units, TEMPERATURE)
    yield Field(
        "temperature", translate("BeamWorkbench", "Temperature"), heat, tip, "100 F", of=WOOD
    )


def durations() -> Iterator[Field]:
    tip = translate(
        "BeamWorkbench",
        "The load duration factor: 0.9 permanent, 1.0 ten years, 1.15 two months, 1.25 seven "
        "days, 1.6 ten minutes. Blank takes the NDS value shown.",
    )
    for case, title in captions.cases().items():
        blank = translate("BeamWorkbench", "as W") if case == "W2" else f"{LOAD_DURATION[case]}"
        yield Field(f"load_duration.{case}", title, NumberInput(blank), tip, of=WOOD | JOIST)


def deflection() -> Iterator[Field]:
    yield Field("deflection_limits", "", LimitsInput(), "", "floor", BEAM)
    yield _choice(
        "dead_deflection_factor",
        translate("BeamWorkbench", "Dead load"),
        {
            1.0: translate("BeamWorkbench", "× 1, immediate"),
            "long_term": translate("BeamWorkbench", "Long-term (creep)"),
            0.5: translate("BeamWorkbench", "× 0.5"),
            1.5: translate("BeamWorkbench", "× 1.5"),
            2.0: translate("BeamWorkbench", "× 2"),
        },
        translate(
            "BeamWorkbench",
            "How dead load counts in total deflection. Long-term is NDS 3.5.2: 1.5 dry, 2 wet.",
        ),
        of=WOOD | JOIST,
    )
    tip = translate(
        "BeamWorkbench",
        "Wind may deflect the post by its height over this: 360 with plaster or stucco, 240 with "
        "other brittle finishes, 180 with gypsum board, and 120 with flexible finishes.",
    )
    title = translate("BeamWorkbench", "Wind limit, H/")
    yield Field("sway_limit", title, NumberInput("180"), tip, kinds=POST)


def stability(units: Units) -> Iterator[Field]:
    tip = translate(
        "BeamWorkbench",
        "What keeps the bottom edge from moving sideways. That matters over inner supports, "
        "at overhangs and in uplift.",
    )
    title = translate("BeamWorkbench", "Bottom bracing")
    yield Field("bracing.bottom", title, BracingInput(units), tip, "unbraced", BEAM)
    yield _choice(
        "hogging_length",
        translate("BeamWorkbench", "Over a support"),
        {
            "zero_moment": translate("BeamWorkbench", "To zero moment"),
            "full_span": translate("BeamWorkbench", "The full span"),
        },
        translate(
            "BeamWorkbench",
            "The bottom edge's unbraced length where the top is braced throughout. "
            "“To zero moment” needs blocking where the negative moment ends.",
        ),
    )
    yield _choice(
        "stability_width",
        translate("BeamWorkbench", "Plies buckle"),
        {
            "all_plies": translate("BeamWorkbench", "Together"),
            "one_ply": translate("BeamWorkbench", "Each on its own"),
        },
        translate(
            "BeamWorkbench", "Plies buckle together only if they are fastened to act as one."
        ),
    )
    blank = translate("BeamWorkbench", "by NDS Table 3.3.3")
    length = QuantityInput(units, LENGTH, placeholder=blank)
    title = translate("BeamWorkbench", "Effective length")
    yield Field("effective_length", title, length, kinds=BEAM, of=WOOD)
    tip = translate("BeamWorkbench", "Buckling length factor: 1 if both ends are held, 2.1 if not")
    yield Field("Ke", translate("BeamWorkbench", "Ke"), NumberInput("1"), tip, kinds=POST)
    yield _choice(
        "fastening",
        translate("BeamWorkbench", "Plies are"),
        {
            "nailed": translate("BeamWorkbench", "Nailed"),
            "bolted": translate("BeamWorkbench", "Bolted"),
        },
        translate("BeamWorkbench", "How a built-up post is fastened, to NDS 15.3"),
        POST,
    )


def analysis(units: Units) -> Iterator[Field]:
    yield _flag("self_weight", translate("BeamWorkbench", "Add its own weight"), "", True)
    yield _flag(
        "patterns",
        translate("BeamWorkbench", "Pattern the loads"),
        translate("BeamWorkbench", "Live load on or off, and snow full or half, span by span"),
        True,
        kinds=BEAM,
    )
    yield _choice(
        "shear_at",
        translate("BeamWorkbench", "Shear at"),
        {
            "d_from_center": translate("BeamWorkbench", "d from the center"),
            "d_from_face": translate("BeamWorkbench", "d from the face"),
            "support": translate("BeamWorkbench", "The support"),
        },
        translate(
            "BeamWorkbench",
            "NDS 3.4.3.1 leaves out load within the member's depth, d, of a support. "
            "Choose where that is measured from.",
        ),
        of=WOOD,
    )
    tip = translate("BeamWorkbench", "Replaces the table's reference design value")
    for name in STRESS_RANGES:
        value = QuantityInput(units, STRESS, placeholder=translate("BeamWorkbench", "as tabulated"))
        title = name.replace("_perp", "⊥").replace("_neg", "−")
        yield Field(f"design_values.{name}", title, value, tip, of=WOOD)


def notes() -> Iterator[Field]:
    yield Field("notes", "", NotesInput(), translate("BeamWorkbench", "Printed in the report"))
