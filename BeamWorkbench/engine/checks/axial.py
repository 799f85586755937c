"""A beam that is pushed or pulled along its length as well: a tied rafter, or its tie (NDS 3.9).

The greatest axial force of a combination is taken to act at its greatest bending ratio.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..base.display import rounded
from ..base.errors import OutOfScopeError
from ..base.working import Expr, Working, given
from ..model import Beam, Bracing, Post
from ..result import Check
from ..statics.combinations import Combination, combinations, combine, pattern_range
from . import clauses
from .bending_search import Bending
from .column import Column, Forces
from .design import Design
from .rolled import Rolled, is_rolled

_INTERACTIONS = ("combined", "combined_tension")


def is_apart(beam: Beam) -> bool:
    """Whether it is framing of the IRC's span tables, which take bending alone."""
    return beam.conventional and beam.service.repetitive and beam.values.kind == "dimension"


class Axial:
    def __init__(self, design: Design) -> None:
        self.design, beam = design, design.beam
        if beam.section.flat:
            raise OutOfScopeError(
                "The member lies flat and carries an axial force. That case is not checked."
            )
        least: dict[str, float] = {}
        most: dict[str, float] = {}
        for load in beam.axial:
            low, high = sorted(pattern_range(load.case, load.force, load.extremes))
            least[load.case] = least.get(load.case, 0.0) + low
            most[load.case] = most.get(load.case, 0.0) + high
        length = max(bay.length for bay in design.bays if not bay.overhang)
        held = Bracing(beam.top.spacing, self._braces())
        if beam.stringer:
            raise OutOfScopeError("A cut stringer with an axial force is not checked.")
        post = Post(beam.values, beam.section, length, (), beam.service, weak=held)
        rolled = Rolled(design) if is_rolled(beam) else None
        self.by_row: dict[Combination, list[Check]] = {}
        worst: dict[str, Check] = {}
        for row in combinations(frozenset((*design.analysis.cases, *most)), beam.service):
            push, pull = max(0.0, combine(row.terms, most)), max(0.0, -combine(row.terms, least))
            found = list(_BentColumn(design, post, row, (push, pull), rolled).checks())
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


class _BentColumn(Column):
    """A beam as a column, under the worst bending that its own search finds in a combination."""

    def __init__(
        self,
        design: Design,
        post: Post,
        row: Combination,
        axial: tuple[float, float],
        rolled: Rolled | None,
    ) -> None:
        cases = design.analysis.cases
        acting = row._replace(terms=tuple(term for term in row.terms if term[0] in cases))
        bending = Bending(design, [acting])
        assert bending.worst is not None
        self.worst, self.Emin = bending.worst, bending.Emin
        sideways = rolled.greatest_moment(acting.terms) if rolled else 0.0
        super().__init__(post, row, Forces(*axial, self.worst.moment, sideways))

    def checks(self) -> Iterator[Check]:
        for check in super().checks():
            if check.name == "slenderness":  # the beam has one of that name
                check = replace(check, name="column_slenderness", title="Slenderness as a column")
            if self.forces.compression or check.name in ("tension", "combined_tension"):
                yield check

    def _strong_bending(self, working: Working) -> tuple[Expr, Expr, Expr, Expr | None]:
        """F_b' stands for F_b* too, which is on the safe side."""
        ratio, value = self.worst.ratio, self.worst.capacity
        fb = working.state("Bending stress", given("f_b", ratio * value.Fb, "psi", 1))
        Fb = working.state("Adjusted bending value", given("F_b'", value.Fb, "psi", 1))
        if not value.RB:
            return fb, Fb, Fb, None
        FbE = given("F_{bE}", clauses.beam_buckling_value(self.Emin, value.RB), "psi", 1)
        return fb, Fb, Fb, working.state("Buckling value", FbE)
