"""Yielding and crippling of a W shape's web under a concentrated force (AISC 360 J10)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...base.working import Expr, Step, Working, given, lesser
from ...materials.material import STEEL_E, Shape
from ...model import PointLoad, Support
from ...result import Check, Reaction
from ...statics.combinations import Combination, combine, pattern_range
from ..design import Combinations, Design
from ..symbols import inches
from . import common

_CLAUSE = "AISC 360 J10"
_TOGETHER = 1.0  # in: point loads this near each other press as one


def _allowable(
    design: Design, shape: Shape, length: float, from_end: float, working: Working
) -> Expr:
    """`from_end` is clear of the bearing, which never counts a long end bearing as an inner one."""
    E, Fy = given("E", STEEL_E, "psi", 0), given("F_y", shape.Fy, "psi", 0)
    d, tw, tf = inches("d", shape.d), inches("t_w", shape.tw), inches("t_f", shape.tf)
    lb = working.state("Length of bearing", inches("l_b", length))
    inner = from_end > shape.d
    formula = Fy * tw * ((5 if inner else 2.5) * inches("k", shape.kdes) + lb)
    title = "Web yielding" + ("" if inner else ", near the end")
    yielding = working.derive(title, "R_{ny}", formula, "lb", 0, f"{_CLAUSE}.2")
    inner = from_end >= shape.d / 2
    spread = 3 * (lb / d) if inner or length <= 0.2 * shape.d else 4 * lb / d - 0.2
    formula = (0.8 if inner else 0.4) * tw**2 * (1 + spread * (tw / tf) ** 1.5)
    formula = formula * (E * Fy * tf / tw) ** 0.5
    title = "Web crippling" + ("" if inner else ", near the end")
    crippling = working.derive(title, "R_{nc}", formula, "lb", 0, f"{_CLAUSE}.3")
    allowed = common.times_plies(design, lesser(yielding / 1.5, crippling / 2.0))
    return working.derive("Allowable strength", "R_a", allowed, "lb", 0)


def _from_end(design: Design, at: float, length: float = 0.0) -> float:
    return min(at, design.beam.length - at) - length / 2


def _at(design: Design, shape: Shape, support: Support, length: float, working: Working) -> float:
    clear = _from_end(design, support.at, max(length, support.bearing))
    return _allowable(design, shape, length, clear, working).value


def required_length(design: Design, shape: Shape, reaction: Reaction) -> float:
    """For the web and for the wood below. Each of the web's strengths grows with the length."""
    support = reaction.support
    if support.kind != "bearing":
        return 0.0

    def holds(length: float) -> bool:
        return reaction.max <= _at(design, shape, support, length, Working())

    low, high = 0.0, 0.0 if holds(0.0) else 64.0
    while high - low > 1 / 256:
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return max(high, common.crushing_length(design, reaction))


def at_supports(
    design: Design, shape: Shape, found: Sequence[Reaction], rows: Combinations
) -> list[Check]:
    def check(index: int, reaction: Reaction) -> Check:
        support, working = reaction.support, Working()
        row = max(rows, key=lambda row: common.pressing(reaction, row))
        force = common.pressing(reaction, row)
        working.state(f"Reaction at support {index + 1}", given("R", force, "lb", 0))
        capacity = _at(design, shape, support, support.bearing, working)
        return Check(
            "bearing", "Web at a bearing", _CLAUSE, force, capacity, "lb", row.name,
            common.pattern_on(design, row, index), support.at, symbols=("R", "R_a"),
            explain=lambda: working.steps,
        )  # fmt: skip

    return common.worst(check(i, r) for i, r in enumerate(found) if r.support.kind == "bearing")


def under_loads(design: Design, shape: Shape, rows: Combinations) -> list[Check]:
    """The length that a load bears on is not known, and is taken as none."""
    places: list[tuple[float, dict[str, float]]] = []
    points = (load for load in design.loads if isinstance(load, PointLoad) and not load.side)
    for load in sorted(points, key=lambda load: load.at):
        if not places or load.at - places[-1][0] > _TOGETHER:
            places.append((load.at, {}))
        by_case, force = places[-1][1], max(pattern_range(load.case, load.force, load.extremes))
        by_case[load.case] = by_case.get(load.case, 0.0) + force

    def pressed(at: float, by_case: Mapping[str, float]) -> tuple[float, float, Combination]:
        row = max(rows, key=lambda row: combine(row.terms, by_case))
        return max(0.0, combine(row.terms, by_case)), at, row

    def check(force: float, at: float, row: Combination) -> Check:
        def explain() -> list[Step]:
            return working.steps

        working = Working()
        working.state("Point load on the top flange", given("P", force, "lb", 0))
        capacity = _allowable(design, shape, 0.0, _from_end(design, at), working).value
        return Check(
            "web_under_load", "Web under a point load", _CLAUSE, force, capacity, "lb", row.name,
            at=at, limit=True, symbols=("P", "R_a"), explain=explain,
        )  # fmt: skip

    heaviest: dict[tuple[bool, bool], tuple[float, float, Combination]] = {}
    for each in sorted((pressed(*place) for place in places), key=lambda each: each[0]):
        clear = _from_end(design, each[1])
        heaviest[clear > shape.d, clear >= shape.d / 2] = each
    return common.worst(check(*each) for each in heaviest.values())
