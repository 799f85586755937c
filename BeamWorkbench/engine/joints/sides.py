"""A member that is bolted, lagged or nailed to the side of a post, and its shear there."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from ..base.display import Units
from ..base.working import Step, Working, given
from ..materials.material import DesignValues
from ..model import Section, Service
from ..result import Check
from . import clauses, dowels
from .choices import Choice, spelled
from .demand import Demand
from .design import Design, force_step, judged, unchecked
from .dowels import Fastener, fasteners
from .wood import Wood, service_factors, wood_of

NAME = "Side connection"
_SPREAD = 5.0  # in: the most between outer fasteners across the grain, for shrinkage
_USUAL_EDGE = 2.0  # in
_THICKEST_BOLTED = 7.5  # in: a thicker post takes lags
_NEAR_END = 5.0  # depths
_PROPOSED = ("1/2", "5/8", "3/4")


class SideCase(NamedTuple):
    demand: Demand
    member: Wood
    post: Wood
    thickness: float  # of the post behind the face; half of it where a member is on each face
    width: float  # of the lap, along the member
    from_end: float  # the connection, from the member's nearer end
    shear: float  # the member's greatest, which bounds that at the connection
    top: float = math.inf  # the post's top, above the member's underside
    bottom: float = -math.inf  # and its foot
    flush: bool = False  # the member ends within the lap
    outside: str = ""  # why no fasteners can be checked here
    deck: bool = False  # a deck's beam, which the IRC wants seated

    @property
    def family(self) -> Hashable:
        return "side", self.member, self.post

    def design(self, choice: Choice, units: Units) -> Design:
        def suits(values: DesignValues, section: Section) -> bool:
            service = Service(self.member.wet, temperature=self.member.temperature)
            other = self._replace(member=wood_of(values, section, service))
            return other._design(choice, units).failure is None

        return self._design(choice, units)._replace(suits=suits)

    def _design(self, choice: Choice, units: Units) -> Design:
        if self.member.unrated:
            return unchecked(NAME, self.demand, self.member.unrated)
        reason = self.outside or self.post.unrated
        if self.deck and not any(choice):
            reason = reason or "a deck's beam must bear on a notch or a cap (IRC R507.5.1)"
        tried = [] if reason else [_checked(self, each, units) for each in _layouts(self, choice)]
        found = [each for each in tried if each]
        if passing := next((each for each in found if each.status == "OK"), None):
            return passing
        best = max(found, key=lambda each: (not each.failure, each.capacity or 0.0), default=None)
        # With bolts as near its edges as they may go, a failure is the member's, whoever lays
        # them out. Thinner fasteners may go nearer still.
        edge = (4.0 if self.demand.up else 1.5) * 0.5
        shear = _shear(self, edge, self.member.d - 4 * 0.5)
        failure = best.failure if best and any(choice) else None if shear.ok else shear
        if failure and not choice.dowel and (thinner := _thinner(self, choice, units)):
            if not reason:
                return thinner
            reason += f". Its shear allows no fasteners thicker than {thinner.model}"
            return unchecked(NAME, self.demand, reason)
        if best and any(choice):
            return best
        if any(choice) and not reason:
            chosen = choice.dowel.name if choice.dowel else "fasteners"
            build = f"{chosen} that do not fit its edges or go deep enough"
            design = unchecked(NAME, self.demand, "")._replace(build=build, status="NG")
            return design._replace(failure=failure)
        if failure:
            reason = "the member fails in shear at any bolts: seat it on the post"
        reason = reason or "no bolts that fit are enough: seat it on the post"
        return unchecked(NAME, self.demand, reason)._replace(failure=failure)


class _Layout(NamedTuple):
    fastener: Fastener
    columns: int
    each: int  # in a column
    lowest: float  # above the member's underside
    highest: float
    geometry: float  # C_Δ


def _fasteners(case: SideCase, choice: Choice) -> Iterator[Fastener]:
    kind = "bolt" if case.thickness <= _THICKEST_BOLTED else "lag"
    for each in [choice.dowel] if choice.dowel else [fasteners(kind)[s] for s in _PROPOSED]:
        if each.type == "lag":
            length = math.floor(case.member.b + min(case.thickness, 8 * each.D + each.tip + 1))
            each = each._replace(length=choice.length or float(min(length, 12)))
        yield each


def _thinner(case: SideCase, choice: Choice, units: Units) -> Design | None:
    """The first that passes, of the fasteners that are not usually proposed."""
    kind = "bolt" if case.thickness <= _THICKEST_BOLTED else "lag"
    for each in (fasteners(kind)["3/8"], fasteners("nail")["16d"], fasteners("nail")["10d"]):
        for layout in _layouts(case, choice._replace(fastener=spelled(each))):
            if (design := _checked(case, layout, units)) and design.status == "OK":
                return design
    return None


def _layouts(case: SideCase, choice: Choice) -> Iterator[_Layout]:
    """Those within NDS 12.5.1, the fewest fasteners first."""
    for fastener in _fasteners(case, choice):
        most = 10 if fastener.type == "nail" else 6
        for count in [choice.count] if choice.count else range(2, most + 1):
            for columns in (1, 2):
                if count % columns == 0:
                    yield from _placed(case, fastener, columns, count // columns)


def _placed(case: SideCase, fastener: Fastener, columns: int, each: int) -> Iterator[_Layout]:
    """The fasteners push the member up, so its top edge is the loaded one."""
    D, d, lifts = fastener.D, case.member.d, bool(case.demand.up)
    nail = fastener.type == "nail"
    length = min(case.member.b, case.thickness)
    between = min(max((5 * length + 10 * D) / 8, 2.5 * D), 5 * D) * (columns - 1)
    margin = (case.width - between) / 2  # to the post's edges, and to the end of a flush member
    if margin < (2.5 if nail else 1.5) * D or (case.flush and margin < (5 if nail else 2) * D):
        return
    along = min(1.0, margin / (4 * D)) if case.flush and not nail else 1.0
    full_end = (15 if nail else 7) * D if lifts else (10 if nail else 4) * D  # of the post
    least = max((4.0 if lifts or nail else 1.5) * D, case.bottom + 7 * D)
    ceiling = min(d - 4 * D, case.top - full_end)
    pitch = (10 if nail else 4) * D
    marks = (math.ceil(least * parts) / parts for parts in (4, 8))
    for lowest in dict.fromkeys((max(least, _USUAL_EDGE), *marks)):
        room = min(ceiling - lowest, math.inf if nail else _SPREAD)
        step = math.floor(room / (each - 1) * 4 + 1e-6) / 4 if each > 1 else 0.0
        if room >= 0 and (each == 1 or step >= 0.75 * pitch):
            across = min(1.0, step / pitch) if each > 1 else 1.0
            highest = lowest + step * (each - 1)
            yield _Layout(fastener, columns, each, lowest, highest, min(along, across))


def _checked(case: SideCase, layout: _Layout, units: Units) -> Design | None:
    member, post, (fastener, columns, each, lowest, highest, geometry) = *case[1:3], layout
    value = dowels.lateral(fastener, member, post, (member.b, case.thickness), (90.0, 0.0))
    if value is None:
        return None
    count, step = columns * each, (highest - lowest) / max(each - 1, 1)
    factors = service_factors(member, post)
    if fastener.type != "nail":
        main = post.E * case.thickness * case.width / columns
        side = member.E * member.b * 3 * fastener.D
        factors["C_g"] = clauses.group_action(each, fastener.D, step or 1.0, main, side)
        factors["C_Δ"] = geometry
    elif geometry < 1:
        return None
    Z = value.Z * math.prod(factors.values())
    worst, shear = case.demand.either_way(lambda CD: count * Z * CD), _shear(case, lowest, highest)

    def explain() -> list[Step]:
        working = Working()
        force_step(working, "Load on the connection", "R", worst)
        one = dowels.adjusted(working, value, worst.CD, factors)
        working.derive("Capacity", "R'", given("n", count, digits=0) * one, "lb", 0)
        return [*working.steps, *shear.working]

    lines = " in two columns" if columns > 1 and each > 1 else " side by side" * (columns > 1)
    apart = f", {units.dimension(step)} apart" * (each > 1)
    build = (
        f"{count} - {fastener.name}{lines}{apart}, the lowest {units.dimension(lowest)} above "
        "the member's underside"
    )
    length = fastener.length if fastener.type == "lag" else 0.0
    found = judged(NAME, build, case.demand, worst)._replace(
        choice=Choice(fastener=spelled(fastener), count=count, length=length), model=fastener.name,
        count=count, source="NDS 12.3 and 3.4.3.3", explain=explain,
    )  # fmt: skip
    if shear.ok:
        return found
    build += "; the member fails in shear there"
    return found._replace(status="NG", build=build, failure=shear)


def _shear(case: SideCase, lowest: float, highest: float) -> Check:
    """NDS 3.4.3.3, as a stress to hold against F_v'."""
    wood, near = case.member, case.from_end < _NEAR_END * case.member.d
    rows = (
        row._replace(most=min(row.most, case.shear), least=max(row.least, -case.shear))
        for row in case.demand.rows
    )
    demand, d = Demand(tuple(rows)), wood.d if near else None

    def strength(de: float) -> float:
        return clauses.shear_at_connection(wood.Fv, wood.b, max(de, 0.1), d)

    worst, de = max(
        (demand.pressing(lambda CD: strength(wood.d - lowest) * CD), wood.d - lowest),
        (demand.lifting(lambda CD: strength(highest) * CD), highest),
        key=lambda each: each[0].ratio,
    )

    def explain() -> list[Step]:
        working = Working()
        V = force_step(working, "Shear at the connection", "V", worst)
        title = "Depth from the loaded edge to the farthest fastener"
        depth = working.state(title, given("d_e", de, "in"))
        Fv = working.state("Adjusted shear value", given("F_v'", wood.Fv * worst.CD, "psi", 1))
        whole = given("d", wood.d, "in") if near else None
        formula = clauses.shear_at_connection(Fv, given("b", wood.b, "in"), depth, whole)
        Vr = working.derive("Allowable shear", "V_r'", formula, "lb", 0, "NDS 3.4.3.3")
        working.derive("Equivalent shear stress", "f_v", Fv * V / Vr, "psi", 1)
        return working.steps

    Fv = wood.Fv * worst.CD
    return Check(
        "shear_connection", "Shear at a side connection", "NDS 3.4.3.3", worst.ratio * Fv, Fv,
        "psi", worst.combination, factors={"CD": worst.CD}, symbols=("f_v", "F_v'"),
        explain=explain,
    )  # fmt: skip
