"""Two pieces of lumber that lap: a rafter's heel, or a light tie."""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import NamedTuple

from ..base.display import Units
from ..base.working import Step, Working, given
from . import clauses, dowels
from .choices import Choice, spelled
from .demand import Demand
from .design import Design, force_step, judged, unchecked
from .dowels import Fastener, fasteners
from .wood import Wood, service_factors

_LEAST_NAILS = 3  # IRC Tables R802.5.2(1) and R602.3(1)
_TABLE_G = 0.42  # of the wood for which the IRC counts a heel's nails
_ROOM = 150.0  # D² of lap for a nail: 15D along the grain, 5D across, in both pieces
_END, _PITCH, _EDGE = 7.0, 4.0, 4.0  # diameters, for a bolt's full value (NDS 12.5.1)
_HOLE = 1 / 16


class LapCase(NamedTuple):
    demand: Demand  # in the plane of the lap
    tie: Wood
    rafter: Wood
    angle: float  # between the two
    heel: bool = True
    through: str = ""  # where they do not touch face to face: "filler" or "2x gusset"

    @property
    def family(self) -> Hashable:
        return "lap", self.heel, self.tie, self.rafter, round(self.angle)

    @property
    def name(self) -> str:
        return "Heel joint" if self.heel else "Tie to rafter"

    def design(self, choice: Choice, units: Units) -> Design:
        if reason := self.tie.unrated or self.rafter.unrated:
            return unchecked(self.name, self.demand, reason)
        usual = fasteners("nail")["16d" if self.heel or self.tie.t > 1.5 else "10d"]
        fastener = choice.dowel or usual
        if fastener.type == "lag" or (fastener.type == "bolt" and not self.heel):
            return unchecked(
                self.name, self.demand, f"{fastener.type}s in this lap are not checked"
            )
        if fastener.type == "nail":
            return _nailed(self, fastener, choice.count)
        for count in [choice.count] if choice.count else range(1, 7):
            if (found := _bolted(self, fastener, count, units)).status == "OK":
                break
        return found


def _sine(case: LapCase) -> float:
    return max(math.sin(math.radians(case.angle)), 0.2)


def _nailed(case: LapCase, nail: Fastener, chosen: int) -> Design:
    side, main = sorted((case.tie, case.rafter), key=lambda wood: wood.b)
    value = dowels.lateral(nail, side, main, (side.b, main.b))
    if value is None:
        return unchecked(case.name, case.demand, f"{nail.name} do not reach through it")
    factors = service_factors(side, main)
    cut = math.prod(factors.values())
    # A plan checker counts them by the IRC's table, which gives stronger wood no credit.
    weak = (each._replace(G=min(each.G, _TABLE_G)) for each in (side, main))
    tabled = dowels.lateral(nail, next(weak), next(weak), (side.b, main.b)) or value
    needed = case.demand.either_way(lambda CD: round(tabled.Z) * CD * cut).ratio
    by_nds = case.demand.either_way(lambda CD: value.Z * CD * cut).ratio
    count = chosen or max(_LEAST_NAILS, math.ceil(max(needed - 1e-6, by_nds)))
    room = max(_LEAST_NAILS, case.tie.d * case.rafter.d / _sine(case) / (_ROOM * nail.D**2))
    if not chosen and count > room:
        count = max(math.floor(room), math.ceil(by_nds))
    worst = case.demand.either_way(lambda CD: count * value.Z * CD * cut)
    if count > room and (not chosen or worst.ratio <= 1):
        return unchecked(case.name, case.demand, "the lap has no room for so many nails")

    def explain() -> list[Step]:
        working = Working()
        force_step(working, "Force in the joint", "T", worst)
        Z = dowels.adjusted(working, value, worst.CD, factors)
        working.derive("Capacity", "T'", given("n", count, digits=0) * Z, "lb", 0)
        return working.steps

    build = f"{count} - {nail.name}{_where(case)}"
    found = judged(case.name, build, case.demand, worst)
    if count < _LEAST_NAILS:
        found = found._replace(status="NG", build=f"{build}; the IRC asks for {_LEAST_NAILS}")
    return found._replace(
        choice=Choice(fastener=spelled(nail), count=count), model=nail.name, count=count,
        source="NDS 12.3" + "; IRC R802.5.2" * case.heel, explain=explain,
    )  # fmt: skip


def _where(case: LapCase) -> str:
    if case.through:
        return f", tie to a {case.through}, that to the rafter, and in each lap of the tie"
    return ", tie to rafter and in each lap of the tie" if case.heel else ""


def _bolted(case: LapCase, bolt: Fastener, count: int, units: Units) -> Design:
    """In one row along the middle of the tie."""
    tie, rafter, D = case.tie, case.rafter, bolt.D
    if case.through:
        return unchecked(case.name, case.demand, f"bolts through a {case.through} are not checked")
    value = dowels.lateral(bolt, tie, rafter, (tie.b, rafter.b), (0.0, case.angle))
    assert value is not None
    end, pitch, hole = _END * D, _PITCH * D, D + _HOLE
    factors = service_factors(tie, rafter)
    stiff = (each.E * each.b * each.d for each in (rafter, tie))
    factors["C_g"] = clauses.group_action(count, D, pitch, next(stiff), next(stiff))
    bolts = count * value.Z * math.prod(factors.values())
    net = clauses.net_section(tie.Ft, tie.b, tie.d, hole)
    torn = clauses.row_tear_out(float(count), tie.Fv, tie.b, end, pitch)
    worst = case.demand.either_way(lambda CD: min(bolts, net, torn) * CD)

    def explain() -> list[Step]:
        working = Working()
        force_step(working, "Force in the joint", "T", worst)
        Z, n = dowels.adjusted(working, value, worst.CD, factors), given("n", count, digits=0)
        working.derive("Capacity of the bolts", "T'", n * Z, "lb", 0)
        Ft, Fv = (given(s, x * worst.CD, "psi") for s, x in (("F_t'", tie.Ft), ("F_v'", tie.Fv)))
        t, d = given("t", tie.b, "in"), given("d", tie.d, "in")
        formula = clauses.net_section(Ft, t, d, given("D_h", hole, "in", 3))
        working.derive("Net section of the tie", "Z_{NT}'", formula, "lb", 0, "NDS E.2")
        formula = clauses.row_tear_out(n, Fv, t, given("e", end, "in"), given("s", pitch, "in"))
        working.derive("Tear-out of the row", "Z_{RT}'", formula, "lb", 0, "NDS E.3")
        return working.steps

    build = (
        f"{count} - {bolt.name} along the tie's middle, {units.dimension(pitch)} apart and "
        f"{units.dimension(end)} from its end"
    )
    found = judged(case.name, build, case.demand, worst)
    if (count - 1) * pitch * _sine(case) + 2 * _EDGE * D > rafter.d or tie.d < 3 * D:
        found = found._replace(status="NG", build=f"{build}, which do not fit the lap")
    return found._replace(
        choice=Choice(fastener=spelled(bolt), count=count), model=bolt.name, count=count,
        source="NDS 12.3 and Appendix E", explain=explain,
    )  # fmt: skip
