"""All checks of one beam, gathered into its result."""

from __future__ import annotations

from itertools import pairwise

from ..model import Beam
from ..result import Check, CombinationRow, Details, Reaction, Result
from ..statics.combinations import Combination
from ..statics.solver import DEFLECTION, MOMENT, SHEAR
from . import assumptions, diagrams
from .axial import Axial
from .bearing import bearing_check, reactions
from .bending import bending_check, slenderness_check
from .bending_search import Bending
from .deflection import deflection_check
from .design import Combinations, Design
from .factor_table import factor_rows, section_steps
from .needs import beam_needs
from .notches import notch_checks
from .shear import Shear
from .warnings import member_warnings
from .weight import weight_steps


def _strength_and_stiffness(
    bending: Bending, shear: Shear, found: tuple[Reaction, ...], rows: Combinations
) -> list[Check]:
    design = bending.design
    checks = (
        bending_check(bending),
        shear.check(rows),
        deflection_check(design, rows, live=True),
        deflection_check(design, rows, live=False),
        bearing_check(design, found, rows),
    )
    return [check for check in checks if check]


def check_beam(beam: Beam) -> Result:
    design = Design(beam)
    rows, found = design.combinations, reactions(design)
    bending, shear = Bending(design, rows), Shear(design)
    slenderness = slenderness_check(bending)
    axial = Axial(design) if beam.axial else None
    checks = (
        *_strength_and_stiffness(bending, shear, found, rows),
        *(axial.checks if axial else ()),
        *([slenderness] if slenderness else []),
        *notch_checks(design),
    )
    needs = beam_needs(bending) if all(check.ok for check in checks) else ()
    return Result(
        beam,
        warnings=(
            *(need.text for need in needs),
            *member_warnings(beam),
            *assumptions.uplift_warnings(found),
            *(axial.warnings() if axial and bending.passes else ()),
        ),
        checks=checks,
        shear_unreduced=shear.unreduced(rows),
        reactions=found,
        connections=tuple(assumptions.connections(design, found)),
        spans=spans_of(beam),
        self_weight=design.self_weight,
        moment_max=design.greatest(MOMENT, 1),
        moment_min=0.0 - design.greatest(MOMENT, -1),
        shear_max=max(design.greatest(SHEAR, 1), design.greatest(SHEAR, -1)),
        describe=lambda: _details(bending, shear, axial, found, checks),
        needs=needs,
    )


def spans_of(beam: Beam) -> tuple[float, ...]:
    return tuple(right.at - left.at for left, right in pairwise(beam.supports))


def _details(
    bending: Bending,
    shear: Shear,
    axial: Axial | None,
    found: tuple[Reaction, ...],
    checks: tuple[Check, ...],
) -> Details:
    design, beam = bending.design, bending.beam
    table: dict[Combination, dict[str, float]] = {}
    for row in design.combinations:
        alone = _strength_and_stiffness(Bending(design, [row]), shear, found, [row])
        ratios = {check.name: check.csi for check in alone}
        if len(row.terms) == 1:
            ratios.pop("deflection_live", None)
        table[row] = ratios
    for row, each in axial.by_row.items() if axial else ():
        table.setdefault(row, {}).update((c.name, c.csi) for c in each if not c.limit)
    length, span = beam.length / design.cos, sum(spans_of(beam)) / design.cos
    return Details(
        section=section_steps(beam.section),
        weight=weight_steps(beam.values, beam.section, beam.service, length, span),
        factors=factor_rows(beam, checks),
        combinations=tuple(CombinationRow(row.name, row.CD, table[row]) for row in table),
        assumptions=tuple(assumptions.assumptions(design, bending)),
        clear_spans=diagrams.clear_spans(design),
        shear=diagrams.diagram(design, SHEAR),
        moment=diagrams.diagram(design, MOMENT),
        deflection=diagrams.diagram(design, DEFLECTION),
        moment_equation=diagrams.moment_equation(design),
    )
