"""Face-mount hangers."""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import NamedTuple

from ..base.display import Units
from ..base.working import Step, Working, given
from .choices import Choice
from .demand import WIND_CD, Demand
from .design import Design, factored, force_step, judged, unchecked
from .hardware import Hanger, hangers
from .wood import Wood, group_of, service_factors

LEVEL = 2.5  # degrees: a slope of 1/2 in 12 still sits on a level seat
SQUARE = 5.0  # degrees
_LISTED_PLAY = 0.32  # in: the most that the catalog's hangers are wider than their members
_PLAY = (0.26, 0.2)  # the same for a size that it does not list: engineered, and sawn
_LEAST_HEIGHT = 0.6  # of the member's depth, to hold it upright (IRC R507.6.2)
_FLANGES = 2.0  # in: the least that two flanges add to a hanger's width
_BELOW = 0.5  # in: a seat further below its carrier leaves nails with no wood
_FULL_NAILS = 2.5  # in: a thinner carrier takes short nails
_SHORT_NAILS = {0.162: 0.64, 0.148: 0.77}  # by the listed nail


class HangerCase(NamedTuple):
    demand: Demand
    carried: Wood
    carrier: Wood
    thickness: float  # of the carrier, behind the face
    face: tuple[float, float] = (math.inf, math.inf)  # its width, and its height above the seat
    below: float = 0.0  # the member's underside, below the carrier's
    slope: float = 0.0
    skew: float = 0.0
    own: tuple[Hanger, ...] = ()
    at_end: bool = False  # of its carrier, so that one flange would have no wood behind it

    @property
    def family(self) -> Hashable:
        return "hanger", self.carried, self.carrier.wet, self.thickness < _FULL_NAILS, self.at_end

    def design(self, choice: Choice, units: Units) -> Design:
        rows = _rows(self)
        fitting = [row for row in rows if not (_unrated(self, row) or _misfit(self, row))]
        fits = tuple(dict.fromkeys(row.model for row in fitting))
        if choice.model:
            return _chosen(self, choice.model, rows)._replace(fits=fits)
        for row in fitting:
            if _is_listed(self.carried, row) and (found := _checked(self, row)).status == "OK":
                return found._replace(fits=fits)
        return unchecked(_name(self), self.demand, _why_none(self, fits))._replace(fits=fits)


def _name(case: HangerCase) -> str:
    ways = ["sloped"] * (case.slope > LEVEL) + ["skewed"] * (case.skew > SQUARE)
    return " ".join((", ".join(ways), "hanger")).strip().capitalize()


def _rows(case: HangerCase) -> list[Hanger]:
    """The user's own first: one replaces the bundled hanger of its name."""
    replaced = {row.model.lower() for row in case.own}
    rows = [*case.own, *(row for row in hangers() if row.model.lower() not in replaced)]
    group, sawn = group_of(*_nailed(case)), case.carried.sawn

    def rank(row: Hanger) -> tuple[bool, ...]:
        flanges = case.at_end and not row.concealed
        return flanges, not row.own, row.group != group, (row.carries == "sawn") != sawn

    return sorted(rows, key=rank)


def _nailed(case: HangerCase) -> list[Wood]:
    return [each for each in (case.carried, case.carrier) if each.G] or [case.carrier]


def _unrated(case: HangerCase, row: Hanger) -> str:
    """Why its loads do not hold here."""
    special = row.carries if row.carries in ("ijoist", "steel") else ""
    if case.carrier.unrated or (case.carried.unrated and special != case.carried.kind):
        return case.carried.unrated or case.carrier.unrated
    if special and special != case.carried.kind:
        return f"{row.model} is not for solid wood"
    if case.slope > LEVEL and not row.sloped:
        return "the listed hangers have level seats"
    if case.skew > SQUARE and not row.skewed:
        return "the listed hangers are square to their carrier"
    group = group_of(*_nailed(case))
    if row.group not in ("", group) and not (row.own and group == "DF/SP"):
        return "no hanger is rated for this species"
    if case.below > _BELOW:
        return "the member hangs below its carrier"
    return ""


def _misfit(case: HangerCase, row: Hanger) -> str:
    wood = case.carried
    play = _LISTED_PLAY if _size(wood) in row.sizes else _PLAY[wood.sawn and not row.own]
    if not -1e-3 <= row.width - wood.b <= play:
        return "the member's width"
    if row.height > wood.d + 1e-3 or not (
        row.height >= _LEAST_HEIGHT * wood.d or (_size(wood) in row.sizes and not wood.wet)
    ):
        return "the member's depth"
    if (
        row.height > case.face[1] + 0.05
        or row.width + _FLANGES * (not row.concealed) > case.face[0]
    ):
        return "the carrier's face"
    return ""


def _size(wood: Wood) -> str:
    if wood.sawn:
        return f"{wood.plies}-{wood.size}" if wood.plies > 1 else wood.size
    return f"{wood.b:g}x{wood.d:g}"


def _is_listed(wood: Wood, row: Hanger) -> bool:
    """Engineered lumber comes in more depths than the catalog names."""
    return row.own or (_size(wood) in row.sizes if wood.sawn else row.carries == "composite")


def _why_none(case: HangerCase, fits: tuple[str, ...]) -> str:
    if fits:
        return "no listed hanger that fits is strong enough"
    plain = hangers()[0]._replace(group=group_of(*_nailed(case)) or "DF/SP")
    return _unrated(case, plain) or "no listed hanger fits"


def _chosen(case: HangerCase, model: str, rows: list[Hanger]) -> Design:
    named = [row for row in rows if row.model.lower() == model.lower()]
    row = next((each for each in named if not _unrated(case, each)), named[0])
    if reason := _unrated(case, row):
        return unchecked(_name(case), case.demand, reason)._replace(model=row.model)
    found = _checked(case, row)
    if misfit := _misfit(case, row):
        build = f"{row.model}, which does not fit {misfit}"
        return found._replace(build=build, status="NG", capacity=None, explain=list)
    return found


def _column(row: Hanger, CD: float) -> tuple[str, float]:
    """A duration between two columns takes the lower one."""
    if CD < 1.15:
        return "floor", row.floor
    return ("snow", row.snow) if CD < 1.25 else ("roof", row.roof)


def _checked(case: HangerCase, row: Hanger) -> Design:
    factors = service_factors(case.carried, case.carrier)
    if short := case.thickness < _FULL_NAILS:
        factors["C_{nail}"] = _SHORT_NAILS[row.header_nail]
    cut = math.prod(factors.values())
    down = case.demand.pressing(lambda CD: _column(row, CD)[1] * min(CD, 1.0) * cut)
    # The listed uplift is for wind. A pull that lasts longer gets only its own C_D.
    up = case.demand.lifting(lambda CD: row.uplift * CD / WIND_CD * cut)
    lifts = up.force > up.capacity or (up.force > down.force and down.force <= down.capacity)

    def explain() -> list[Step]:
        working = Working()
        where = ", ".join(filter(None, (row.model, row.group)))
        if "C_{nail}" in factors:
            nails = given("C_{nail}", factors["C_{nail}"])
            working.state("Reduction for short nails in a single 2x carrier", nails)
        force_step(working, "Load on the hanger", "R", down)
        column, value = _column(row, down.CD)
        listed = working.state(f"Listed {column} load of {where}", given("P", value, "lb", 0))
        dead = {"C_D": down.CD} if down.CD < 1 else {}
        working.derive("Allowable load", "P'", factored(listed, {**dead, **factors}), "lb", 0)
        if up.force:
            force_step(working, "Uplift", "U", up)
            listed = working.state(f"Listed uplift of {where}", given("T", row.uplift, "lb", 0))
            if up.CD < WIND_CD:
                listed = listed * given("C_D", up.CD) / WIND_CD
            working.derive("Allowable uplift", "T'", factored(listed, factors), "lb", 0)
        return working.steps

    notes = [
        *["all holes nailed"] * row.full_nailing,
        *["the carrier run 2 in past it"] * (case.at_end and not row.concealed),
        *["short nails in the carrier"] * short,
        *["galvanized for wet service"] * ("C_M" in factors),
    ]
    build = ", ".join((f"{'' if row.own else 'Simpson '}{row.model} or equal", *notes))
    return judged(_name(case), build, case.demand, up if lifts else down)._replace(
        choice=Choice(model=row.model), model=row.model, source=row.source, explain=explain
    )
