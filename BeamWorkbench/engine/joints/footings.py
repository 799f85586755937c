"""Plain concrete pads under posts, and strips under walls."""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import NamedTuple

from ..base.display import Units
from ..base.working import Step, Working, given
from . import clauses
from .choices import Choice
from .demand import Demand
from .design import Design, force_step, judged, unchecked

PRESUMED_SOIL = 1500 / 144  # psi: the least of IRC Table R401.4.1
CONCRETE = 150 / 1728  # lb/in³
LEAST_SIDE, LEAST_THICKNESS, _LEAST_PROJECTION = 12.0, 6.0, 2.0  # IRC R403.1.1
DEPTH = 12.0  # in: the least below the ground. The soil over a thinner footing counts as concrete.
_USUAL_THICKNESS = 8.0
_WIDEST = 96.0
_FC = 2500.0  # psi (IRC R402.2)
_ON_SOIL = 2.0  # in of thickness that do not count (ACI 318-19 14.5.1.7)
_LOAD_FACTOR = 1.6  # the greatest of strength design, taken on every load at once
_HOLDING = 0.6  # of dead load, against uplift
_TABLE_SOIL, _TABLE_LOAD = (1500 / 144, 3000 / 144), 160 * 50.0  # psi and lb: IRC Table R507.3.1
_NAME = "Footing"
_SOURCE = "IRC R403.1.1; ACI 318-19 14.5"


def bearing_area(load: float, soil: float, overburden: float = 0.0) -> float:
    """In². With no `overburden`, in psi, this is how the IRC's deck table sizes a footing."""
    return load / (soil - overburden) if soil > overburden else math.inf


class Pad(NamedTuple):
    area: float
    sides: tuple[float, float]
    thickness: float
    volume: float  # with any pier on it
    offsets: tuple[float, float] = (0.0, 0.0)  # of the load from its center, along its sides

    @property
    def round(self) -> bool:
        return self.area < 0.85 * self.sides[0] * self.sides[1]

    @property
    def weight(self) -> float:
        return CONCRETE * max(self.volume, self.area * DEPTH)

    @property
    def peak(self) -> float:
        """The greatest pressure that the load gives, over its mean."""
        arms = (abs(e) / side for e, side in zip(self.offsets, self.sides, strict=True))
        return 1 + (8 if self.round else 6) * sum(arms)


def _square(side: float, thickness: float) -> Pad:
    return Pad(side**2, (side, side), thickness, side**2 * thickness)


class FootingCase(NamedTuple):
    demand: Demand
    total: float  # of all downward cases at once
    post: tuple[float, float]  # the sides of what stands on it
    soil: float | None = None  # psi
    drawn: Pad | None = None
    deck: bool = False  # it carries only a deck, under the IRC

    @property
    def family(self) -> Hashable:
        return None

    @property
    def pressure(self) -> float:
        return self.soil or PRESUMED_SOIL

    @property
    def least_side(self) -> float:
        return max(LEAST_SIDE, max(self.post) + 2 * _LEAST_PROJECTION)

    def design(self, choice: Choice, units: Units) -> Design:
        if self.drawn and self.soil and not any(choice):
            found = _checked(self, self.drawn, units, " as drawn", built=True)
            return _with_remedy(found, self, self.drawn, units)
        bare = bearing_area(self.demand.down, self.pressure, CONCRETE * DEPTH) ** 0.5
        for side in [choice.side] if choice.side else _sizes(max(self.least_side, bare)):
            pad = _square(float(side), choice.thickness or _thickness(self, side))
            if (found := _checked(self, pad, units, built=bool(choice.side))).status == "OK":
                break
        if found.status != "OK" and not any(choice):
            return unchecked(_NAME, self.demand, "it is too large for a plain pad")
        drawn = None if any(choice) else self.drawn
        if drawn and _checked(self, drawn, units, built=True).status != "OK":
            return found._replace(build=f"{found.build}; the one drawn is not enough")
        return _with_remedy(found, self, pad, units)


def _sizes(least: float) -> range:
    """In even inches."""
    return range(2 * math.ceil(min(least, _WIDEST) / 2 - 1e-9), int(_WIDEST) + 1, 2)


def _with_remedy(found: Design, case: FootingCase, pad: Pad, units: Units) -> Design:
    """One that fails names the least square that passes: no smaller, as deep, and with its pier."""
    if found.status != "NG":
        return found
    pier = max(pad.volume - pad.area * pad.thickness, 0.0)
    for side in _sizes(max(case.least_side, round(pad.area**0.5, 1))):
        other = _square(float(side), max(round(pad.thickness, 1), _thickness(case, side)))
        other = other._replace(volume=other.volume + pier)
        if _checked(case, other, units, built=True).status == "OK":
            size = f"{units.dimension(side)} square x {units.dimension(other.thickness)} thick"
            return _would_do(found, size, any(pad.offsets))
    return found._replace(build=f"{found.build}; no plain pad would do")


def _would_do(found: Design, size: str, off_center: bool) -> Design:
    where = ", centered under its load" * off_center
    return found._replace(build=f"{found.build}; {size} would do{where}")


def _thickness(case: FootingCase, side: float) -> float:
    """No less than it projects. Against uplift it is deeper, for the weight."""
    heavy = min(case.demand.up / (_HOLDING * CONCRETE * side**2), side)
    found = 2.0 * math.ceil(max(_USUAL_THICKNESS, (side - min(case.post)) / 2, heavy) / 2)
    while found < side and _concrete(case, _square(side, found))[0] > 1:
        found += 2
    return found


def _concrete(case: FootingCase, pad: Pad) -> tuple[float, Working]:
    """The greatest ratio of bending, shear and punching."""
    working, (thin, wide) = Working(), sorted(case.post)
    if pad.thickness <= _ON_SOIL:
        return math.inf, working
    reach = max(s / 2 + abs(e) for s, e in zip(pad.sides, pad.offsets, strict=True)) - thin / 2
    load = _LOAD_FACTOR * given("P_{all}", case.total * pad.peak, "lb", 0)
    qu = load / given("A", pad.area, "in2", 0)
    qu = working.derive("Factored pressure, with every load at once", "q_u", qu, "psi", 1)
    h = given("h", pad.thickness - _ON_SOIL, "in", 1)
    working.state("Thickness that counts, cast on soil", h, "ACI 14.5.1.7")
    b, c = given("b", min(pad.sides), "in", 1), given("c", max(reach, 0.0), "in")
    fc = given("f_c'", _FC, "psi", 0)
    Mu = working.derive("Moment at the post's face", "M_u", qu * b * c**2 / 2, "lb-in", 0)
    Mn = clauses.plain_moment(fc, b, h)
    working.derive("Design moment", "φM_n", Mn, "lb-in", 0, "ACI 14.5.2", True)
    ratios = [Mu.value / Mn.value]
    if c.value > h.value:
        Vu = working.derive("Shear", "V_u", qu * b * (c - h), "lb", 0)
        Vn = clauses.plain_shear(fc, b, h)
        working.derive("Design shear", "φV_n", Vn, "lb", 0, "ACI 14.5.5", True)
        ratios.append(Vu.value / Vn.value)
    outside = pad.area - (thin + h.value) * (wide + h.value)
    if outside > 0:
        Vu = working.derive("Punching", "V_{up}", qu * given("A_o", outside, "in2", 0), "lb", 0)
        around = given("b_o", 2 * (thin + wide + 2 * h.value), "in", 1)
        Vn = clauses.plain_punching(fc, around, h, given("β", wide / thin))
        working.derive("Design punching", "φV_{np}", Vn, "lb", 0, "ACI 14.5.5", True)
        ratios.append(Vu.value / Vn.value)
    return max(ratios), working


def _on_soil(case: FootingCase | StripCase, units: Units) -> str:
    soil = units.quantity((case.soil or PRESUMED_SOIL) * 144, "psf", 0, True)
    return f"on {soil} soil{'' if case.soil else ' (presumed)'}"


def _by_table(case: FootingCase, pad: Pad) -> float:
    """What a deck's footing may carry as the IRC's table counts it, without its own weight."""
    least, most = _TABLE_SOIL
    if not case.deck or case.pressure < least - 1e-6:
        return 0.0
    return min(min(case.pressure, most) * pad.area / pad.peak, _TABLE_LOAD)


def _checked(
    case: FootingCase, pad: Pad, units: Units, drawn: str = "", built: bool = False
) -> Design:
    """One that is to be `built` as the user says may pass by the deck table. A proposal may not."""
    allowed = max(case.pressure * pad.area - pad.weight, 0.0)
    # Past its middle third the peak is at least twice the mean, and may be far more.
    if pad.peak > 2 and case.demand.down <= max(allowed / 2, built * _by_table(case, pad)):
        return unchecked(_NAME, case.demand, "its load is outside the drawn footing's middle third")
    allowed /= pad.peak
    weighed = case.demand.pressing(lambda _: allowed)
    tabled = built and allowed < weighed.force <= _by_table(case, pad)
    down = case.demand.pressing(lambda _: _by_table(case, pad)) if tabled else weighed
    up = case.demand.lifting(lambda _: _HOLDING * CONCRETE * pad.volume)

    def explain() -> list[Step]:
        working = Working()
        force_step(working, "Load on the footing", "P", down)
        q = working.state("Allowable soil pressure", given("q", case.pressure, "psi"))
        A = working.state("Area", given("A", pad.area, "in2", 0))
        title = "Weight of the footing and of the soil over it, at 150 pcf"
        formula = q * A - working.state(title, given("W", pad.weight, "lb", 0))
        if pad.peak > 1:
            title = "Peak over mean pressure, for the load off center"
            formula = formula / working.state(title, given("k", pad.peak))
        if tabled:
            working.derive("Allowable load, if that weight counts", "P_w'", formula, "lb", 0)
            title = "Allowable load under a deck, whose table leaves that weight out"
            working.state(title, given("P'", down.capacity, "lb", 0), "IRC Table R507.3.1")
        else:
            working.derive("Allowable load", "P'", formula, "lb", 0)
        if up.force:
            force_step(working, "Uplift", "U", up)
            weight = _HOLDING * given("W_c", CONCRETE * pad.volume, "lb", 0)
            working.derive("Weight that holds it down", "U'", weight, "lb", 0)
        return [*working.steps, *_concrete(case, pad)[1].steps]

    a, b = (round(side, 1) for side in pad.sides)
    plan = f"{units.dimension(a)} " + ("round" if pad.round else "square")
    plan = plan if a == b else f"{units.dimension(a)} x {units.dimension(b)}"
    build = f"{plan} x {units.dimension(round(pad.thickness, 1))} thick{drawn}"
    build += f", {_on_soil(case, units)}"
    if tabled:
        build += "; enough as IRC Table R507.3.1 counts it, without its own weight"
    lifts = up.ratio > 1 >= down.ratio
    side = min(a, b) if not pad.round else round(pad.area**0.5, 1)
    found = judged(_NAME, build, case.demand, up if lifts else down)._replace(
        choice=Choice(side=side, thickness=round(pad.thickness, 1)), side=side, explain=explain,
        source=_SOURCE + "; IRC Table R507.3.1" * tabled,
    )  # fmt: skip
    if lifts:
        return found._replace(build=f"{build}; too light for the uplift")
    if pad.thickness < LEAST_THICKNESS - 0.1:
        return found._replace(status="NG", build=f"{build}; thinner than the IRC allows")
    if found.status == "OK" and _concrete(case, pad)[0] > 1:
        build += "; too thin for plain concrete, so its reinforcing is by others"
        return found._replace(status="UNCHECKED", capacity=None, build=build)
    return found


def strip_width(line: float, soil: float | None) -> float:
    """The least width, to an even inch, for a load in lb/in."""
    width = bearing_area(line, soil or PRESUMED_SOIL, CONCRETE * DEPTH)
    return max(LEAST_SIDE, 2.0 * math.ceil(min(width, 1e4) / 2 - 1e-9))


class StripCase(NamedTuple):
    """A footing that is drawn under a wall. Forces are on a foot of it, where they are greatest."""

    demand: Demand  # with the foundation wall's weight
    width: float
    thickness: float
    wall: float  # its thickness
    soil: float
    offset: float = 0.0

    @property
    def family(self) -> Hashable:
        return None

    def design(self, choice: Choice, units: Units) -> Design:
        found = self._as_drawn(units)
        for width in _sizes(max(LEAST_SIDE, self.width)) if found.status == "NG" else ():
            reach = math.ceil((width - self.wall) / 2)
            thickness = max(round(self.thickness, 1), LEAST_THICKNESS, reach)
            other = self._replace(width=width, thickness=thickness, offset=0.0)
            if other._as_drawn(units).status == "OK":
                size = f"{units.dimension(width)} wide x {units.dimension(thickness)} thick"
                return _would_do(found, size, bool(self.offset))
        return found

    def _as_drawn(self, units: Units) -> Design:
        name, own = "Wall footing", CONCRETE * max(self.thickness, DEPTH)
        peak = 1 + 6 * abs(self.offset) / self.width
        if peak > 2:
            reason = "its load is outside the drawn footing's middle third"
            return unchecked(name, self.demand, reason)._replace(unit="plf")
        worst = self.demand.pressing(lambda _: max(self.soil - own, 0.0) * 12 * self.width / peak)

        def explain() -> list[Step]:
            working = Working()
            title = f"Greatest line load, with the foundation wall, under {worst.combination}"
            working.state(title, given("w", worst.force, "plf", 0))
            q = working.state("Allowable soil pressure", given("q", self.soil * 144, "psf", 0))
            title = "Weight of the footing and of the soil over it, at 150 pcf"
            net = q - working.state(title, given("q_0", own * 144, "psf", 0))
            formula = net * given("B", self.width / 12, "ft")
            if peak > 1:
                title = "Peak over mean pressure, for the wall off center"
                formula = formula / working.state(title, given("k", peak))
            working.derive("Allowable line load", "w'", formula, "plf", 0)
            return working.steps

        sizes = (units.dimension(round(each, 1)) for each in (self.width, self.thickness))
        build = f"{next(sizes)} wide x {next(sizes)} thick as drawn, {_on_soil(self, units)}"
        found = judged(name, build, self.demand, worst)._replace(
            unit="plf", source="IRC R403.1.1", explain=explain
        )
        if self.thickness < LEAST_THICKNESS - 0.1:
            return found._replace(status="NG", build=f"{build}; thinner than the IRC allows")
        reach = (self.width - self.wall) / 2 + abs(self.offset)
        if found.status == "OK" and reach > self.thickness + 0.1:
            build += "; it projects more than its thickness, so its reinforcing is by others"
            return found._replace(status="UNCHECKED", capacity=None, build=build)
        return found
