"""A beam that is pushed or pulled along its length as well: a tied rafter, or its tie (NDS 3.9).

The greatest axial force of a combination is taken to act at its greatest bending ratio.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from . import clauses
from .bending_search import Bending
from .column import Column, Forces
from .combinations import Combination, combinations, combine, pattern_range
from .design import Design
from .display import rounded
from .errors import OutOfScopeError
from .model import Beam, Bracing, Post
from .result import Check
from .working import Expr, Working, given

_INTERACTIONS = ("combined", "combined_tension")


def is_apart(beam: Beam) -> bool:
    """Whether it is framing of the IRC's span tables, which take bending alone."""
    return beam.conventional and beam.service.repetitive and beam.values.kind == "dimension"


class Axial:
    def __init__(self, design: Design) -> None:
        self.design, beam = design, design.beam
        if beam.section.flat:
            raise OutOfScopeError("It lies flat under an axial force, which is not checked.")
        least: dict[str, float] = {}
        most: dict[str, float] = {}
        for load in beam.axial:
            low, high = sorted(pattern_range(load.case, load.force, load.extremes))
            least[load.case] = least.get(load.case, 0.0) + low
            most[load.case] = most.get(load.case, 0.0) + high
        length = max(bay.length for bay in design.bays if not bay.overhang)
        held = Bracing(beam.top.spacing, self._braces())
        post = Post(beam.values, beam.section, length, (), beam.service, weak=held)
        self.by_row: dict[Combination, list[Check]] = {}
        worst: dict[str, Check] = {}
        for row in combinations(frozenset((*design.analysis.cases, *most)), beam.service):
            push, pull = max(0.0, combine(row.terms, most)), max(0.0, -combine(row.terms, least))
            found = list(self._checks(Column(post, row, Forces(push, pull, 0.0, 0.0))))
            for check in found:
                if check.name not in worst or check.csi > worst[check.name].csi:
                    worst[check.name] = check
            self.by_row[row] = [check for check in found if self._counts(check)]
        self.checks = [check for check in worst.values() if self._counts(check)]
        self._left_out = [check for check in worst.values() if not self._counts(check)]

    def _counts(self, check: Check) -> bool:
        return not (check.name in _INTERACTIONS and is_apart(self.design.beam))

    def _braces(self) -> tuple[float, ...]:
        """Single braces count on one span, from its start."""
        design = self.design
        first, *others = design.analysis.layout.supports
        points = design.beam.top.points if len(others) == 1 else ()
        return tuple(x / design.cos - first for x in points)

    def warnings(self) -> Iterator[str]:
        for check in (each for each in self._left_out if not each.ok):
            yield (
                f"{check.title} together come to {rounded(check.csi, 2)} by {check.clause} under "
                f"{check.combination}. That is not counted, since the IRC's span tables, which "
                "cover such framing, leave it out. Where the tables do not govern, go up a size."
            )

    def _checks(self, column: Column) -> Iterator[Check]:
        alone = {check.name: check for check in column.checks()}
        if column.forces.compression:
            yield alone["compression"]
            if limit := alone.get("slenderness"):
                yield replace(limit, name="column_slenderness", title="Slenderness as a column")
            yield from self._with_compression(column, alone["compression"])
        if tension := alone.get("tension"):
            yield tension
            working = Working()
            ft = working.state("Tension stress", given("f_t", tension.demand, "psi", 1))
            Ft = working.state("Adjusted tension value", given("F_t'", tension.capacity, "psi", 1))
            fb, Fb, _ = self._bending(working, column.row)
            total = working.derive("Interaction", "Σ", ft / Ft + fb / Fb, "", 3, "NDS Eq. 3.9-1")
            yield _summed("combined_tension", "Tension and bending", tension, total, working)

    def _bending(self, working: Working, row: Combination) -> tuple[Expr, Expr, Expr | None]:
        """f_b, F_b' and F_bE, where bending is worst under one combination."""
        cases = self.design.analysis.cases
        acting = row._replace(terms=tuple(term for term in row.terms if term[0] in cases))
        bending = Bending(self.design, [acting])
        assert bending.worst is not None
        ratio, value = bending.worst.ratio, bending.worst.capacity
        fb = working.state("Bending stress", given("f_b", ratio * value.Fb, "psi", 1))
        Fb = working.state("Adjusted bending value", given("F_b'", value.Fb, "psi", 1))
        if not value.RB:
            return fb, Fb, None
        FbE = given("F_{bE}", clauses.beam_buckling_value(bending.Emin, value.RB), "psi", 1)
        return fb, Fb, working.state("Buckling value", FbE)

    def _with_compression(self, column: Column, alone: Check) -> Iterator[Check]:
        working, (Fc, _, axes, _) = Working(), column.compression
        fc = working.state("Axial stress", given("f_c", alone.demand, "psi", 1))
        working.state("Adjusted compression value", Fc)
        FcE1 = working.state("Buckling value", axes[True].FcE)
        fb, Fb, FbE = self._bending(working, column.row)
        if FbE and False in axes:
            shown = Working()
            shown.steps += working.steps
            formula = fc / shown.state("Buckling value", axes[False].FcE) + (fb / FbE) ** 2
            total = shown.derive("Buckling sum", "Σ", formula, "", 3, "NDS Eq. 3.9-4")
            title = "Buckling under compression and bending"
            yield replace(_summed("combined_buckling", title, alone, total, shown), limit=True)
        if fc.value < FcE1.value:  # past it the denominator turns negative, and compression fails
            formula = clauses.compression_with_bending(fc, Fc, (fb, Fb), None, FcE1, None, None)
            total = working.derive("Interaction", "Σ", formula, "", 3, "NDS Eq. 3.9-3")
            yield _summed("combined", "Compression and bending", alone, total, working)


def _summed(name: str, title: str, alone: Check, total: Expr, working: Working) -> Check:
    return Check(
        name, title, "NDS 3.9.1" if alone.name == "tension" else "NDS 3.9.2", total.value, 1.0, "",
        alone.combination, factors=alone.factors, symbols=("Σ", "1"), explain=lambda: working.steps,
    )  # fmt: skip
