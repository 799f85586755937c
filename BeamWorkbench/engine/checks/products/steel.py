"""A steel W-beam in a wood frame (AISC 360, allowable strength design)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ...base.errors import OutOfScopeError
from ...base.working import Expr, Step, Working, given
from ...materials.material import STEEL_E, Shape
from ...model import Beam
from ...result import Check, Need, Result
from ...statics.analysis import NO_MOMENT
from ...statics.solver import MOMENT, SHEAR
from ..bearing import reactions
from ..design import Combinations, Design
from ..symbols import inches
from . import common, steel_web
from .steel_bending import Flexure

_HOTTEST = 150.0  # F: as for the wood around it

_HELD_AT_SUPPORTS = Need(
    "held at supports",
    "The bottom flange is in compression over a support, and a post alone does not keep it from "
    "kicking out. Hold the beam against twisting at each support, with fitted stiffeners and a "
    "bolted cap plate, or with bracing to both flanges.",
)


def check_steel(beam: Beam, shape: Shape) -> Result:
    _refuse_uncovered(beam)
    # What adjusts wood does nothing to steel, and it does not creep.
    service = replace(
        beam.service, wet=False, incised=False, repetitive=False, temperature=100.0, durations=()
    )
    design = Design(replace(beam, service=replace(service, Cr=None), dead_deflection_factor=1.0))
    found = tuple(
        replace(each, bearing_required=steel_web.required_length(design, shape, each))
        for each in reactions(design)
    )
    flexure = Flexure(design, shape)
    stiffness = common.Stiffness("IBC 1604.3", "Deflection", partial(_deflection, design, shape))

    def under(rows: Combinations) -> list[Check]:
        return [
            flexure.check(rows),
            _shear(design, shape, rows),
            *common.deflections(design, rows, stiffness),
            *steel_web.at_supports(design, shape, found, rows),
            *common.crushing(design, found, rows),
            *steel_web.under_loads(design, shape, rows),
        ]

    hogging = design.greatest(MOMENT, -1)
    # A stub past an end bearing gives next to none.
    over_supports = len(design.bays) > 1 and hogging > max(NO_MOMENT, 0.01 * shape.Fy * shape.Sx)
    return common.gather(
        beam,
        design,
        found,
        under(design.combinations),
        under=under,
        weight=shape.weight / 12,
        assumed=lambda: _assumptions(flexure),
        warnings=_warnings(beam),
        needs=[_HELD_AT_SUPPORTS] * over_supports,
    )


def _refuse_uncovered(beam: Beam) -> None:
    common.refuse_other_actions(beam, "A steel beam")
    if beam.notches:
        raise OutOfScopeError(
            "A steel beam with a cope or a notch is not checked. Leave it out, or have an "
            "engineer check the cut section."
        )
    if beam.service.temperature > _HOTTEST:
        raise OutOfScopeError(f"Steel is checked up to {_HOTTEST:g} F only.")


def _shear(design: Design, shape: Shape, rows: Combinations) -> Check:
    row, peak = max(
        (
            (row, design.analysis.peak(SHEAR, sign, bay, row.terms))
            for row in rows
            for sign in (1, -1)
            for bay in design.bays
        ),
        key=lambda each: each[1].value,
    )
    shear = max(0.0, peak.value)
    omega = 1.5 if shape.h_tw <= 2.24 * (STEEL_E / shape.Fy) ** 0.5 else 1.67

    def explain() -> list[Step]:
        working, clause = Working(), "AISC 360 G2.1"
        working.state("Shear, from the analysis", given("V", shear, "lb", 0))
        web = inches("d", shape.d) * inches("t_w", shape.tw)
        area = working.derive("Web area", "A_w", web, "in2", 3)
        formula = 0.6 * given("F_y", shape.Fy, "psi", 0) * area
        nominal = working.derive("Nominal strength", "V_n", formula, "lb", 0, clause)
        title = f"Safety factor, for a {'stocky' if omega == 1.5 else 'thin'} web"
        safety = working.state(title, given("Ω_v", omega), clause)
        allowed = common.times_plies(design, nominal) / safety
        working.derive("Allowable strength", "V_a", allowed, "lb", 0)
        return working.steps

    capacity = design.section.plies * 0.6 * shape.Fy * shape.d * shape.tw / omega
    return Check(
        "shear", "Shear", "AISC 360 G2.1", shear, capacity, "lb", row.name,
        common.pattern_at(design, peak), peak.at * design.cos, symbols=("V", "V_a"),
        explain=explain,
    )  # fmt: skip


def _deflection(design: Design, shape: Shape, working: Working, w: Expr, L: Expr) -> Expr:
    inertia = common.times_plies(design, given("I_x", shape.Ix, "in4", 1))
    return 5 * w * L**4 / (384 * given("E", STEEL_E, "psi", 0) * inertia)


def _warnings(beam: Beam) -> Iterator[str]:
    if beam.service.wet:
        yield "The steel is in wet service. Galvanize or paint it: no loss to rust is allowed for."
    if beam.effective_length is not None:
        yield "The effective length has no effect on steel. Give where its flanges are braced."
    if beam.stiffeners:
        yield "Stiffeners are not counted on steel: its web is checked without them."
    if any(load.side for load in beam.loads):
        yield "Load on its side is taken as acting through the web. Twisting is not checked."


def _assumptions(flexure: Flexure) -> Iterator[str]:
    yield "Steel takes no load duration factor, and does not creep."
    yield from flexure.assumptions()
    yield "Not checked: holes, bearing and cap plates, bolts, welds, vibration and fire protection."
