"""Deck ledgers, by the IRC's table. It comes from tests, and the yield equations do not apply."""

from __future__ import annotations

import math
from collections.abc import Hashable
from itertools import pairwise
from typing import NamedTuple

from ..base.display import Units
from ..base.working import Step, Working, given
from ..materials.tables import table
from .choices import Choice
from .demand import Demand
from .design import Design, unchecked
from .wood import Wood

SOURCE = "IRC 2021 Table R507.9.1.3(1)"
_DEAD, _LIVE, _MOST_SNOW = 10.0, 40.0, 70.0  # psf
_MOST_DEAD = 15.0  # psf: up to this, more dead load is taken as a longer span
_SHORTEST, _LONGEST = 6.0, 18.0  # ft
_SHEATHING = {"lag": 0.5, "bolt": 0.5, "bolt_thick_sheathing": 1.0}  # in, by column
_SLACK = 0.02  # in or psf, for a model in other units
_LEAST_DEPTH = 7.25
_SPECIES = ("Southern Pine", "Hem-Fir", "Redwood", "Cedar")
_LOW_GRADES = ("No.3", "Stud", "Construction", "Standard", "Utility")
# In, of IRC Table R507.9.1.3(2) and Figure R507.9.1.3(1). The lower row is under the ledger's top.
_LOWER_ROW = {7.25: 5.5, 9.25: 6.5, 11.25: 7.5}  # by the ledger's depth
_RAISED_ROW = 4.5  # on a 2x8, at the spacing of lags
_LEDGER_EDGES, _BAND_EDGES, _BETWEEN_ROWS = (2.0, 0.75), (0.75, 2.0), 1.625  # (top, bottom)
_HELD_BY_NAILS = 100.0  # lb of uplift on a whole ledger


def tabulated_spacing(column: str, load: str, psf: float, feet: float) -> float:
    """Inches, interpolated on the joists' span. `load` is "live" or "ground snow"."""
    cells = [
        (float(row["span_ft"]), float(row[column]))
        for row in table("ledger_spacing")
        if row["load"] == load and float(row["psf"]) == psf
    ]
    feet = max(feet, _SHORTEST)
    (a, wide), (b, close) = next(pair for pair in pairwise(cells) if feet <= pair[1][0])
    return wide + (close - wide) * (feet - a) / (b - a)


class LedgerCase(NamedTuple):
    demand: Demand  # on the whole ledger
    length: float
    ledger: Wood
    span: float  # of the longest joist, to its next support
    dead: float  # psf, as are the next two
    live: float
    snow: float
    sheathing: float  # between the ledger and the band joist
    outside: str = ""  # why the table does not cover it
    typed: bool = False  # the user named this ledger's own material
    band: tuple[float, float] = (-math.inf, math.inf)  # its top and bottom, under the ledger's top
    drifted: float = 0.0  # the site's snow with its drift, where `snow` is only that on the ground

    @property
    def family(self) -> Hashable:
        return None

    def design(self, choice: Choice, units: Units) -> Design:
        thick = self.sheathing > _SHEATHING["lag"] + _SLACK
        fastener = choice.fastener or ("1/2 bolt" if thick else "1/2 lag")
        per_foot = {
            "down": self.demand.down * 12 / self.length,
            "up": self.demand.up * 12 / self.length if self.demand.up > _HELD_BY_NAILS else 0.0,
        }
        reason = self.outside or _beyond(self)
        if thick and fastener == "1/2 lag":
            reason = reason or "the IRC's table has no lags through sheathing this thick"
        found = (
            unchecked("Ledger", self.demand, reason)
            if reason
            else _by_table(self, fastener, thick, choice.spacing, units)
        )
        return found._replace(down=per_foot["down"], up=per_foot["up"], unit="plf")


def _feet(case: LedgerCase) -> float:
    """The span at which the table's load is that of this deck."""
    load = max(case.live, case.snow, _LIVE)
    return case.span / 12 * max(1.0, (case.dead + load) / (_DEAD + load))


def _room(case: LedgerCase) -> float:
    """How far under the ledger's top the lower row can be; 0 if two rows do not fit."""
    upper = max(_LEDGER_EDGES[0], case.band[0] + _BAND_EDGES[0])
    lower = min(case.ledger.d - _LEDGER_EDGES[1], case.band[1] - _BAND_EDGES[1]) + _SLACK
    return lower if lower - upper >= _BETWEEN_ROWS else 0.0


def _lower_row(depth: float) -> float:
    return _LOWER_ROW[min(_LOWER_ROW, key=lambda each: abs(each - depth))]


def _is_listed(wood: Wood) -> bool:
    return any(each in wood.species for each in _SPECIES) and wood.grade not in _LOW_GRADES


def _beyond(case: LedgerCase) -> str:
    wood = case.ledger
    row = _lower_row(wood.d) if wood.d > _LEAST_DEPTH + 1 else _RAISED_ROW
    limits = (
        (wood.kind != "dimension" or wood.b > 2.05, "is for a single sawn 2x ledger"),
        (wood.d < _LEAST_DEPTH - _SLACK, "is for a 2x8 or larger"),
        (case.typed and not _is_listed(wood), "is not for this species and grade"),
        (case.live > _LIVE + _SLACK, "ends at 40 psf of live load"),
        (case.snow > _MOST_SNOW + _SLACK, "ends at 70 psf of snow"),
        (case.dead > _MOST_DEAD + _SLACK, "is for 10 psf of dead load"),
        (_feet(case) > _LONGEST + _SLACK / 12, "ends at joists of 18 ft"),
        (case.sheathing > 1 + _SLACK, "ends at 1 in of sheathing"),
        (_room(case) < row, "needs the band joist behind both rows, to 2 in below the lower one"),
        (case.demand.up > _HELD_BY_NAILS, "has no uplift"),
    )
    return next((f"the IRC's table {limit}" for passed, limit in limits if passed), "")


def _by_table(case: LedgerCase, fastener: str, thick: bool, chosen: float, units: Units) -> Design:
    kind, feet = fastener.split()[1], min(_feet(case), _LONGEST)
    column = "bolt_thick_sheathing" if thick else kind
    raised = _room(case) < _lower_row(case.ledger.d)
    column = "lag" if raised else column
    rows = [("live", _LIVE)]
    if case.snow > _LIVE + _SLACK:
        rows.append(("ground snow", 10.0 * math.ceil((case.snow - _SLACK) / 10)))
    most, load, psf = min((tabulated_spacing(column, *row, feet), *row) for row in rows)
    most = round(most, 2)
    spacing = chosen or float(math.floor(most))
    worst = case.demand.pressing(lambda _: 1.0)

    def explain() -> list[Step]:
        working = Working()
        title = f"Load on the whole ledger, under {worst.combination}"
        R = working.state(title, given("R", worst.force, "lb", 0))
        span = working.state("Span of the longest joist", given("L", case.span / 12, "ft"))
        if feet > span.value + 1e-6:
            title = "Span that gives the same load with the table's 10 psf of dead load"
            working.state(title, given("L_e", feet, "ft"))
        title = f"Widest spacing of 1/2 in {kind}s, at {psf:g} psf of {load} load"
        title += ": that of lags, since the lower row is raised" * (raised and kind == "bolt")
        widest = working.state(title, given("s_{max}", most, "in", 1), SOURCE)
        s = working.state("Spacing", given("s", spacing, "in", 1))
        working.derive("Capacity, in proportion to the spacing", "R'", R * widest / s, "lb", 0)
        return working.steps

    lumber = "" if _is_listed(case.ledger) else "; ledger of treated No.2 Southern Pine or Hem-Fir"
    build = (
        f"1/2 in galvanized {kind}s at {units.dimension(spacing)} o.c., staggered, through a 2x "
        f"band joist{lumber}; two 1,500 lb lateral hold-downs (IRC R507.9.2)"
    )
    if case.drifted > 1.02 * max(psf, _LIVE):
        drift = units.quantity(case.drifted, "psf", 0, True)
        build += f"; by ground snow, as in the IRC (with its drift, the snow is {drift})"
    return Design(
        "Ledger", build, "OK" if spacing <= most else "NG", worst.force,
        worst.force * (most / spacing), worst.combination,
        choice=Choice(fastener=fastener, spacing=spacing), model=f"1/2 in {kind}s", spacing=spacing,
        count=math.ceil(max(case.length - 4, 0.0) / spacing) + 1, source=SOURCE, explain=explain,
    )  # fmt: skip
