"""All checks of one post or stud, gathered into its result."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..base.errors import InputError, OutOfScopeError
from ..base.working import Step, Working, given
from ..model import AxialLoad, Post, Seat, Support
from ..result import Check, CombinationRow, Details, Reaction, Result
from ..statics.combinations import Combination, combinations, combine, in_order, pattern_range
from . import clauses
from .assumptions import LEAST_UPLIFT, force
from .bearing import area_factor
from .column import Column, Forces, is_free_at_top, moment, unbraced_length
from .factor_table import factor_rows, section_steps
from .factors import adjustments
from .lateral import Lateral
from .needs import post_needs
from .shear import GLULAM_SHEAR_REDUCTION
from .symbols import adjusted, breadth, factor_table, inches
from .warnings import member_warnings
from .weight import self_weight, weight_steps

Range = tuple[dict[str, float], dict[str, float]]  # least and greatest, by case
_FIRST = ("compression", "slenderness", "bending", "bending_weak")


def check_post(post: Post) -> Result:
    _validate(post)
    loads = [load for load in post.loads if load.force or any(load.extremes or ())]
    lateral = Lateral(post) if any(load.w for load in post.lateral) else None
    if not (loads or lateral):
        raise OutOfScopeError("The post carries no load. Add a load on or above it.")
    weight = self_weight(post.values, post.section, post.service) if post.self_weight else 0.0
    loads.append(AxialLoad("D", weight * post.length))
    cases = {load.case for load in loads} | {load.case for load in post.lateral if load.w}
    rows = combinations(frozenset(cases), post.service)
    axial = _range(loads, lambda load: 1.0)
    strong = _range(loads, lambda load: load.eccentricity)
    weak = _range(loads, lambda load: load.eccentricity_weak)
    if post.section.flat:  # its depth is then the weak way
        strong, weak = weak, strong

    def forces_under(row: Combination) -> Forces:
        least, most = (combine(row.terms, by_case) for by_case in axial)
        M1, M2 = (max(abs(combine(row.terms, m)) for m in moments) for moments in (strong, weak))
        across = lateral.loads(row.terms) if lateral else (0.0, 0.0)
        return Forces(max(0.0, most), max(0.0, -least), M1, M2, True, across)

    forces = {row: forces_under(row) for row in rows}
    by_row = [_checks(post, row, forces[row], lateral) for row in rows]
    if any(any(load.shear) for load in loads):
        shears = (
            _range(loads, lambda load: load.shear[0]),
            _range(loads, lambda load: load.shear[1]),
        )
        for row, found in zip(rows, by_row, strict=True):
            along_d, along_b = (max(abs(combine(row.terms, v)) for v in each) for each in shears)
            across = lateral.greatest_shear((row,)) if lateral else 0.0
            found.append(_thrust_shear(post, row, math.hypot(along_d, along_b) + across))
    worst: dict[str, Check] = {}
    for check in (check for found in by_row for check in found):
        if check.name not in worst or check.csi > worst[check.name].csi:
            worst[check.name] = check
    # Bending is worked before the interactions that use it, whichever combination brings it.
    checks = tuple(sorted(worst.values(), key=lambda check: check.name not in _FIRST))
    table = tuple(
        CombinationRow(row.name, row.CD, {c.name: c.csi for c in found if not c.limit})
        for row, found in zip(rows, by_row, strict=True)
    )
    reaction = _reaction(loads, axial, rows)
    uplift: tuple[str, ...] = ()
    if reaction.uplift >= LEAST_UPLIFT:
        pull = f"{force(reaction.uplift)} under {reaction.min_combination}"
        uplift = (f"Uplift: both ends must be tied down against {pull}.",)
    needs = post_needs(post, forces) if all(check.ok for check in checks) else ()
    return Result(
        post,
        warnings=(*(need.text for need in needs), *member_warnings(post), *uplift),
        needs=needs,
        checks=checks,
        reactions=(reaction,),
        connections=(*uplift, *(lateral.connections(rows) if lateral else ())),
        self_weight=weight,
        moment_max=max(_greatest_moment(post, each) for each in forces.values()),
        shear_max=lateral.greatest_shear(rows) if lateral else 0.0,
        describe=lambda: Details(
            section_steps(replace(post.section, flat=False)),
            weight_steps(post.values, post.section, post.service, post.length, None),
            factor_rows(post, checks),
            table,
            tuple(_assumptions(post, lateral)),
        ),
    )


def _greatest_moment(post: Post, forces: Forces) -> float:
    strong, weak = (moment(post, w, post.length) for w in forces.across)
    return max(forces.strong + strong, forces.weak + weak)


def _checks(post: Post, row: Combination, forces: Forces, lateral: Lateral | None) -> list[Check]:
    crushing = [_crushing(seat, row, forces.compression) for seat in post.seats]
    return [
        *Column(post, row, forces).checks(),
        *(lateral.checks(row) if lateral else ()),
        *sorted(crushing, key=lambda c: c.csi)[-1:],
    ]


def _validate(post: Post) -> None:
    sizes = (post.length, post.Ke, post.section.b, post.section.d, *(s.area for s in post.seats))
    numbers = [
        x
        for load in post.loads
        for x in (load.force, load.eccentricity, load.eccentricity_weak, *(load.extremes or ()))
    ]
    numbers += (load.w for load in post.lateral)
    if not all(map(math.isfinite, (*sizes, *numbers))) or min(*sizes, post.sway_limit) <= 0:
        raise InputError("A size, a length or a load is not a usable number.")
    if post.section.flat and post.section.plies > 1:
        raise OutOfScopeError(
            "The plies stand edge to edge, but a built-up post has them face to face (NDS 15.3). "
            "Turn flat use off, or check each piece as a post of its own."
        )


def _range(loads: list[AxialLoad], arm: Callable[[AxialLoad], float]) -> Range:
    """Each variable load may be on while another is off."""
    least = dict.fromkeys(in_order({load.case for load in loads}), 0.0)
    most = dict(least)
    for load in loads:
        low, high = sorted(
            arm(load) * x for x in pattern_range(load.case, load.force, load.extremes)
        )
        least[load.case] += low
        most[load.case] += high
    return least, most


def _reaction(loads: list[AxialLoad], axial: Range, rows: tuple[Combination, ...]) -> Reaction:
    least, most = axial
    full = {case: sum(load.force for load in loads if load.case == case) for case in most}
    top = max(rows, key=lambda row: combine(row.terms, most))
    bottom = min(rows, key=lambda row: combine(row.terms, least))
    return Reaction(
        Support(0.0, 0.0), full, most, least, combine(top.terms, most),
        combine(bottom.terms, least), top.name, bottom.name, 0.0,
    )  # fmt: skip


def _thrust_shear(post: Post, row: Combination, shear: float) -> Check:
    working, section = Working(), replace(post.section, flat=False)
    factors = {"CD": row.CD, **adjustments(post.values, section, post.service)["Fv"]}
    if post.values.kind == "glulam":
        factors["Cvr"] = GLULAM_SHEAR_REDUCTION  # at a connection
    V = working.state("Shear from the thrust of its braces", given("V", shear, "lb"))
    formula = clauses.shear_stress(V, breadth(section), inches("d", section.d))
    fv = working.derive("Shear stress", "f_v", formula, "psi", 2, "NDS 3.4.2")
    formula, table = adjusted("F_v", post.values.Fv, factors), factor_table(post.values)
    Fv = working.derive("Adjusted shear value", "F_v'", formula, "psi", 2, table)
    return Check(
        "shear", "Shear at a brace", "NDS 3.4", fv.value, Fv.value, "psi", row.name,
        factors=factors, symbols=("f_v", "F_v'"), explain=lambda: working.steps,
    )  # fmt: skip


def _crushing(seat: Seat, row: Combination, load: float) -> Check:
    Cb = area_factor(seat.length)

    def explain() -> list[Step]:
        working = Working()
        P = working.state("Axial load", given("P", load, "lb"))
        area = working.state(f"Contact area on {seat.label}", given("A_b", seat.area, "in2"))
        working.derive("Bearing stress", "f_{c⊥}", P / area, "psi", 1, "NDS 3.10.2")
        value = given("F_{c⊥,s}'", seat.Fc_perp, "psi")
        working.state("Bearing value of that timber", value)
        factor = given("C_b", 1.0)
        if Cb > 1:
            formula = clauses.bearing_area_factor(inches("l_b", seat.length))
            factor = working.derive(
                "Bearing area factor", "C_b", formula, "", 3, "NDS 3.10.4", True
            )
        working.derive("Adjusted bearing value", "F_{c⊥}'", value * factor, "psi")
        return working.steps

    return Check(
        "bearing", "Crushing at an end", "NDS 3.10.2", load / seat.area, seat.Fc_perp * Cb, "psi",
        row.name, factors={"Cb": Cb}, symbols=("f_{c⊥}", "F_{c⊥}'"), explain=explain,
    )  # fmt: skip


def _assumptions(post: Post, lateral: Lateral | None) -> Iterator[str]:
    held = "Both ends are held sideways, so the frame needs its own bracing against sway."
    if is_free_at_top(post):
        held = "One end is fixed and the other may sway, as its buckling length factor implies."
    yield held if lateral else f"{held} Wind on the post itself is not checked."
    yield from lateral.assumptions() if lateral else ()
    for name, bracing in (("strong", post.strong), ("weak", post.weak)):
        length = unbraced_length(bracing, post.length)
        if length < post.length:
            how = "along its whole length" if length == 0 else "by braces as given"
            yield f"It is held against buckling about its {name} axis {how}."
    if post.section.plies > 1:
        how = "bolted as NDS 15.3.4" if post.bolted else "nailed as NDS 15.3.3"
        yield f"The plies run the full length and are {how} requires."
    if any(load.eccentricity or load.eccentricity_weak for load in post.loads):
        yield (
            "The greatest moment of the loads off center is taken along the whole post, amplified "
            "as in NDS 15.4.1, together with the greatest axial load."
        )
    if not post.self_weight:
        yield "Self weight is not added."
