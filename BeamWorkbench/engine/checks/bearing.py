"""Reactions, and bearing across the grain (NDS 3.10)."""

from __future__ import annotations

from typing import NamedTuple

from ..base.working import Step, Working, given, lesser
from ..materials.material import DesignValues
from ..model import PointLoad, Section, Service, Support
from ..result import Check, Reaction
from ..statics.combinations import Combination, combine
from ..statics.loading import is_normal
from . import clauses
from .design import Combinations, Design
from .factors import adjustments, product
from .symbols import adjusted, breadth, factor_table, inches

SHORT_BEARING = 6.0  # in: C_b applies below this
END_DISTANCE = 3.0  # in: and from this far from the member's end
_NO_FORCE = 1e-7  # lb: below this is rounding


def bearing_value(values: DesignValues, section: Section, service: Service) -> float:
    """F_c⊥' without C_b, on the weaker face."""
    weaker = min(values.Fc_perp, values.Fc_perp_top)
    return weaker * product(adjustments(values, section, service)["Fc_perp"])


def area_factor(length: float) -> float:
    return clauses.bearing_area_factor(length) if 0 < length < SHORT_BEARING else 1.0


def reactions(design: Design) -> tuple[Reaction, ...]:
    analysis, cos = design.analysis, design.cos
    full: dict[str, list[float]] = {}
    least: dict[str, list[float]] = {}
    most: dict[str, list[float]] = {}
    for case in analysis.cases:
        parts = [part.reactions for part in analysis.switched[case].values()]
        least[case], most[case], full[case] = [], [], []
        for fixed, *added in zip(analysis.fixed[case].reactions, *parts, strict=True):
            up = down = total = 0.0
            for force in added:
                total += force
                if force < 0.0:
                    up += force
                else:
                    down += force
            least[case].append((fixed + up) / cos)
            most[case].append((fixed + down) / cos)
            full[case].append((fixed + total) / cos)
        loads = [load for load in design.loads if load.case == case]
        tilted = cos != 1 and any(map(is_normal, loads))
        # With every span loaded, a carried member gives less than its greatest reaction.
        if tilted or any(
            isinstance(load, PointLoad) and load.extremes and load.extremes[1] != load.force
            for load in loads
        ):
            full[case] = analysis.vertical_reactions(loads)
            if tilted:
                least[case] = most[case] = full[case]

    found = []
    for i, support in enumerate(design.beam.supports):
        by_case, lows, highs = (
            {case: forces[i] if abs(forces[i]) > _NO_FORCE else 0.0 for case, forces in t.items()}
            for t in (full, least, most)
        )
        top = max(design.combinations, key=lambda row: combine(row.terms, highs))
        bottom = min(design.combinations, key=lambda row: combine(row.terms, lows))
        greatest = combine(top.terms, highs)
        found.append(
            Reaction(
                support, by_case, highs, lows, greatest, combine(bottom.terms, lows),
                top.name, bottom.name, _required_length(design, support, greatest),
            )
        )  # fmt: skip
    return tuple(found)


def _width(design: Design, support: Support) -> float:
    return design.b if support.width is None else min(design.b, support.width)


def _own_value(design: Design) -> float:
    return design.values.Fc_perp * product(design.factors["Fc_perp"])


def _from_end(design: Design, support: Support, length: float) -> bool:
    clear = min(support.at, design.beam.length - support.at) - length / 2
    return support.kind == "bearing" and clear >= END_DISTANCE - 1e-9


def _required_length(design: Design, support: Support, force: float) -> float:
    per_width = max(0.0, force) / _width(design, support)
    length = per_width / _own_value(design)
    shorter = length - 0.375  # where l·C_b = l + 0.375
    # Only where C_b holds for every length between the two, so that any longer bearing passes.
    if shorter > 0 and length <= SHORT_BEARING and _from_end(design, support, length):
        length = shorter
    return length if support.Fc_perp is None else max(length, per_width / support.Fc_perp)


def bearing_check(design: Design, found: tuple[Reaction, ...], rows: Combinations) -> Check | None:
    """None where only connections carry the member."""
    seats = [
        _seat(design, index, reaction, rows)
        for index, reaction in enumerate(found)
        if reaction.support.bearing > 0 and reaction.support.kind != "side"
    ]
    return _check(design, max(seats, key=lambda s: s.stress / s.value)) if seats else None


class _Seat(NamedTuple):
    number: int  # from 0
    row: Combination
    force: float
    Cb: float
    stress: float
    value: float


def _seat(design: Design, index: int, reaction: Reaction, rows: Combinations) -> _Seat:
    support = reaction.support
    forces = [combine(row.terms, reaction.max_by_case) for row in rows]
    row, force = rows[forces.index(max(forces))], max(0.0, *forces)
    Cb = area_factor(support.bearing) if _from_end(design, support, support.bearing) else 1.0
    own = _own_value(design) * Cb
    value = own if support.Fc_perp is None else min(own, support.Fc_perp)
    return _Seat(index, row, force, Cb, force / (_width(design, support) * support.bearing), value)


def _check(design: Design, seat: _Seat) -> Check:
    index, row, force, Cb, stress, value = seat
    support, analysis = design.beam.supports[index], design.analysis
    factors, width = {**design.factors["Fc_perp"], "Cb": Cb}, _width(design, support)
    pattern = frozenset(
        (case, on)
        for case, parts in analysis.switched.items()
        for on, part in parts.items()
        if part.reactions[index] > 0
    )

    def explain() -> list[Step]:
        working, section = Working(), design.section
        R = working.state(f"Reaction at support {index + 1}", given("R", force, "lb"))
        length = inches("l_b", support.bearing)
        if width < design.b:
            area = working.derive("Contact area", "A_b", inches("b_c", width) * length, "in2")
        elif section.plies > 1:
            one = breadth(section, one_ply=True) * length
            area = working.derive("Bearing area of one ply", "A_b", one, "in2")
            area = given("n", section.plies, digits=0) * area
        else:
            area = working.derive("Bearing area", "A_b", breadth(section) * length, "in2")
        working.derive("Bearing stress", "f_{c⊥}", R / area, "psi", 1, "NDS 3.10.2")
        if Cb > 1:
            formula = clauses.bearing_area_factor(length)
            working.derive("Bearing area factor", "C_b", formula, "", 3, "NDS 3.10.4", True)
        formula = adjusted("F_{c⊥}", design.values.Fc_perp, factors)
        if support.Fc_perp is not None:
            below = given("F_{c⊥,s}'", support.Fc_perp, "psi")
            formula = lesser(formula, working.state("Bearing value of the support", below))
        table = factor_table(design.values)
        working.derive("Adjusted bearing value", "F_{c⊥}'", formula, "psi", 2, table)
        return working.steps

    return Check(
        "bearing",
        "Bearing",
        "NDS 3.10.2",
        stress,
        value,
        "psi",
        row.name,
        analysis.describe(row.terms, pattern),
        support.at,
        factors,
        symbols=("f_{c⊥}", "F_{c⊥}'"),
        explain=explain,
    )
