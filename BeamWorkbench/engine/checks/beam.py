"""All checks of one beam, gathered into its result."""

from __future__ import annotations

from itertools import pairwise

from ..model import Beam
from ..result import Check, CombinationRow, Details, Need, Result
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
from .needs import DECK, beam_needs
from .notches import notch_checks
from .rolled import Rolled, Supported, is_rolled, normal_design
from .shear import Shear
from .stringer import as_practice, stringer_warnings
from .warnings import member_warnings
from .weight import weight_steps

_ORDER = (
    "bending", "bending_weak", "combined_bending", "shear", "combined_shear", "deflection_live",
    "deflection_total", "bearing",
)  # fmt: skip


class _Checker:
    """The checks that each combination has a ratio for."""

    def __init__(self, beam: Beam) -> None:
        self.design = design = normal_design(beam) if beam.roll else Design(beam)
        self._supported = Supported(beam) if beam.roll else None
        self._rolled = Rolled(design) if is_rolled(beam) else None
        self.reactions = self._supported.reactions if self._supported else reactions(design)
        self.shear = Shear(design)

    def checks(self, bending: Bending, rows: Combinations) -> list[Check]:
        design, supported = self.design, self._supported
        checks = (
            bending_check(bending),
            self.shear.check(rows),
            deflection_check(design, rows, live=True),
            deflection_check(design, rows, live=False),
            supported.bearing(rows) if supported else bearing_check(design, self.reactions, rows),
        )
        found = [check for check in checks if check]
        if self._rolled:  # its checks take the place of those of the same name
            found += self._rolled.checks(bending, self.shear, rows)
            named = {check.name: check for check in found}
            found = sorted(named.values(), key=lambda check: _ORDER.index(check.name))
        if design.beam.stringer:
            found = [as_practice(design.beam, check) for check in found]
        return found


def check_beam(beam: Beam) -> Result:
    checker = _Checker(beam)
    design, found = checker.design, checker.reactions
    rows = design.combinations
    bending = Bending(design, rows)
    slenderness = slenderness_check(bending)
    axial = Axial(design) if beam.axial else None
    checks = (
        *checker.checks(bending, rows),
        *(axial.checks if axial else ()),
        *([slenderness] if slenderness else []),
        *notch_checks(design),
    )
    needs: tuple[Need, ...] = ()
    if all(check.ok for check in checks):
        needs = beam_needs(bending) + (DECK,) * bool(beam.roll and beam.held_by_deck)
    unreduced = checker.shear.unreduced(rows)
    result = Result(
        beam,
        warnings=(
            *(need.text for need in needs),
            *member_warnings(beam),
            *(stringer_warnings(beam, spans_of(beam)) if beam.stringer else ()),
            *assumptions.uplift_warnings(found),
            *(axial.warnings() if axial and bending.passes else ()),
        ),
        checks=checks,
        shear_unreduced=as_practice(beam, unreduced) if beam.stringer else unreduced,
        reactions=found,
        connections=tuple(assumptions.connections(design, found)),
        spans=spans_of(beam),
        self_weight=design.self_weight,
        moment_max=design.greatest(MOMENT, 1),
        moment_min=0.0 - design.greatest(MOMENT, -1),
        shear_max=max(design.greatest(SHEAR, 1), design.greatest(SHEAR, -1)),
        describe=lambda: _details(checker, bending, axial, checks),
        needs=needs,
    )
    bending.forget()
    return result


def spans_of(beam: Beam) -> tuple[float, ...]:
    return tuple(right.at - left.at for left, right in pairwise(beam.supports))


def _details(
    checker: _Checker, bending: Bending, axial: Axial | None, checks: tuple[Check, ...]
) -> Details:
    design, beam = bending.design, bending.beam
    table: dict[Combination, dict[str, float]] = {}
    for row in design.combinations:
        alone = checker.checks(Bending(design, [row]), [row])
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
