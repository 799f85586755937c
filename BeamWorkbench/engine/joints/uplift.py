"""Hurricane ties, post caps and post bases."""

from __future__ import annotations

import math
from collections.abc import Hashable
from typing import NamedTuple

from ..base.display import Units
from ..base.working import Step, Working, given
from .choices import Choice
from .demand import WIND_CD, Demand
from .design import Design, factored, force_step, judged, unchecked
from .hardware import Tie, ties
from .wood import Wood, group_of, service_factors

NAMES = {"tie": "Tie-down", "cap": "Post cap", "base": "Post base"}
_SAME = 0.07  # in
_THICKEST_TIED = 1.5  # in: the listed ties are for a single 2x


class UpliftCase(NamedTuple):
    demand: Demand
    kind: str  # "tie", "cap" or "base"
    held: Wood
    holder: Wood  # for a base, the post again
    across: float = 0.0  # the post's side across the beam
    continuous: bool = False  # the beam runs on past the post

    @property
    def family(self) -> Hashable:
        return "uplift", self.kind, self.held.b, self.held.wet, self.across

    def design(self, choice: Choice, units: Units) -> Design:
        name, group = NAMES[self.kind], group_of(self.held, self.holder)
        lifted = self.demand.lifted
        if reason := self.held.unrated or self.holder.unrated:
            return unchecked(name, lifted, reason)
        rated = [row for row in ties() if row.group == group]
        fitting = [row for row in rated if _fits(self, row)]
        fits = tuple(row.model for row in fitting)
        if chosen := next((row for row in rated if row.model == choice.model), None):
            found = _checked(self, chosen)._replace(fits=fits)
            if chosen in fitting:
                return found
            build = f"{chosen.model}, which does not fit"
            return found._replace(build=build, status="NG", capacity=None, explain=list)
        for row in () if choice.model else fitting:
            if (found := _checked(self, row)).status == "OK":
                return found._replace(fits=fits)
        if choice.model or not any(row.kind == self.kind for row in rated):
            reason = f"{choice.model or 'the listed hardware'} is not rated for this species"
        else:
            reason = f"no listed {name.lower()} {'is strong enough' if fits else 'fits'}"
        return unchecked(name, lifted, reason)._replace(fits=fits)


def _fits(case: UpliftCase, row: Tie) -> bool:
    held = case.held
    if row.kind != case.kind:
        return False
    if row.kind == "tie":
        return held.b <= _THICKEST_TIED + _SAME
    if row.kind == "base":
        return held.plies == 1 and held.size == row.post
    through = not row.continuous_depth or (case.continuous and held.d >= row.continuous_depth)
    wide = any(abs(held.b - each) <= _SAME for each in row.beams)
    return through and wide and abs(case.across - float(row.post)) <= _SAME


def _checked(case: UpliftCase, row: Tie) -> Design:
    factors = service_factors(case.held, case.holder)
    cut = math.prod(factors.values())
    up = case.demand.lifting(lambda CD: row.uplift * CD / WIND_CD * cut)
    down = row.down and case.demand.pressing(lambda CD: (row.down or 0.0) * min(CD, 1.0) * cut)

    def explain() -> list[Step]:
        working = Working()
        force_step(working, "Uplift", "U", up)
        title = f"Listed uplift of {row.model}, {row.group}, with no sideways load"
        listed = working.state(title, given("T", row.uplift, "lb", 0))
        if up.CD < WIND_CD:
            listed = listed * given("C_D", up.CD) / WIND_CD
        working.derive("Allowable uplift", "T'", factored(listed, factors), "lb", 0)
        if down:
            force_step(working, "Load", "R", down)
            working.state("Allowable load", given("P'", down.capacity, "lb", 0))
        return working.steps

    build = f"Simpson {row.model} or equal"
    build += ", galvanized for wet service" * ("C_M" in factors)
    build += "; its anchor by others" * (row.kind == "base")
    crushed = down if down and down.ratio > max(1.0, up.ratio) else None
    return judged(NAMES[case.kind], build, case.demand, crushed or up)._replace(
        down=crushed.force if crushed else 0.0, choice=Choice(model=row.model), model=row.model,
        source=row.source, explain=explain,
    )  # fmt: skip
