"""The fastening of built-up beams and posts."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from ..base.display import Units
from ..base.working import Step, Working, given
from . import clauses, dowels
from .choices import Choice, spelled
from .demand import Demand, Row
from .design import Design, force_step, judged, unchecked
from .dowels import Fastener, fasteners
from .wood import Wood, service_factors

NO_LOAD = Demand((Row("D", 0.9, 0.0, 0.0),))
_NAME = "Plies"
_MOST_NAILED = 3  # plies
_WIDEST_ONE_SIDED = 7.0  # in: a beam this wide twists under load on one face
_WIDEST = {"nail": 16.0, "bolt": 24.0}  # in: of the IRC's nailing, and of makers' tables
_SPACINGS = {"nail": (12.0, 8.0, 6.0, 4.0), "bolt": (24.0, 16.0, 12.0, 8.0, 6.0)}
_MOST_AT_A_LOAD = {"nail": 24, "bolt": 8}


class PliesCase(NamedTuple):
    """A beam. The loads are those on its more loaded face."""

    wood: Wood
    line: Demand = NO_LOAD  # on a foot of it
    point: Demand = NO_LOAD  # of the heaviest beam that hangs on it
    one_sided: bool = False
    spacer: float = 0.0
    unlike: bool = False  # its pieces differ, so the first joint may have to pass everything

    @property
    def family(self) -> Hashable:
        return None

    @property
    def share(self) -> float:
        return 1.0 if self.unlike else (self.wood.plies - 1) / self.wood.plies

    def design(self, choice: Choice, units: Units) -> Design:
        wood, loaded = self.wood, self.line.down or self.line.up or self.point.down
        reason = wood.unrated
        if loaded and self.spacer > dowels.TOUCHING:
            reason = reason or "its side load must cross a spacer"
        if loaded and self.one_sided and wood.b >= _WIDEST_ONE_SIDED - 1e-6:
            reason = reason or "a beam this wide is loaded on one face"
        found = None
        for fastener, rows, spacing in () if reason else _patterns(self, choice):
            found = _checked(self, fastener, rows, spacing, units) or found
            if found and found.status == "OK":
                return found
        if found and any(choice):
            return found
        reason = reason or "no usual nailing or bolting is enough"
        if self.point.down > self.line.down:
            return unchecked(_NAME, self.point, reason)
        return unchecked(_NAME, self.line, reason)._replace(unit="plf")


def _most_rows(wood: Wood, fastener: Fastener) -> int:
    """Bolts stay 4D from the edges and 5D apart; nails 3/4 in and 2 in."""
    edge, apart = (0.75, 2.0) if fastener.type == "nail" else (4 * fastener.D, 5 * fastener.D)
    return math.floor((wood.d - 2 * edge) / apart + 1e-6) + 1


def _patterns(case: PliesCase, choice: Choice) -> Iterator[tuple[Fastener, int, float]]:
    """The least work first."""
    wood = case.wood
    nail = fasteners("nail")["10d" if wood.t + case.spacer <= 1.5 + dowels.TOUCHING else "16d"]
    usual = [nail] * (wood.plies <= _MOST_NAILED) + [fasteners("bolt")["1/2"]]
    for fastener in [choice.dowel] if choice.dowel else usual:
        most = _most_rows(wood, fastener)
        least = 3 if wood.d > 12 and fastener.type == "nail" else max(1, min(2, most))
        counts = [choice.rows] if choice.rows else range(least, max(least, min(most, 4)) + 1)
        for spacing in [choice.spacing] if choice.spacing else _SPACINGS[fastener.type]:
            yield from ((fastener, rows, spacing) for rows in counts)


def _checked(
    case: PliesCase, fastener: Fastener, rows: int, spacing: float, units: Units
) -> Design | None:
    wood, nailed = case.wood, fastener.type == "nail"
    value = dowels.lateral(fastener, wood, wood, (wood.t, wood.t), spacer=case.spacer)
    if value is None:
        return None
    factors = service_factors(wood)
    Z = value.Z * math.prod(factors.values())
    worst = case.line.either_way(lambda CD: clauses.side_load(rows, Z * CD, spacing, case.share))
    point = case.point.either_way(lambda CD: Z * CD / case.share)
    extra = math.ceil(point.ratio / 2) * 2 if point.force else 0

    def explain() -> list[Step]:
        working, share = Working(), given("k", case.share, "", 3)
        if not (worst.force or extra):
            return []
        working.state("Share of a side load that crosses the first joint", share)
        each = dowels.adjusted(working, value, (worst if worst.force else point).CD, factors)
        if worst.force:
            title = f"Load on one face, under {worst.combination}"
            working.state(title, given("w", worst.force, "plf", 0))
            n, s = given("n", rows, digits=0), given("s", spacing, "in", 0)
            formula = clauses.side_load(n, each, s, share)
            working.derive("Allowable side load", "w'", formula, "plf", 0, customary=True)
        if extra:
            P = force_step(working, "Load of a beam that hangs on it", "P", point)
            each = given("Z'", Z * point.CD, "lb", 0)
            working.derive("Fasteners needed at that beam", "n_P", share * P / each, "", 1)
        return working.steps

    build = f"{rows} row{'s' * (rows > 1)} of {fastener.name} at {units.dimension(spacing)} o.c."
    build += " in each added ply" * nailed
    build += f", and {extra} more at each hung beam" * bool(extra)
    faults = (
        (nailed and wood.plies > _MOST_NAILED, "four plies need bolts"),
        (spacing > _WIDEST[fastener.type], "they are too far apart"),
        (rows < min(2, _most_rows(wood, fastener)), "both edges need a row"),
        (rows > _most_rows(wood, fastener), "the rows do not fit"),
        (spacing < (15 if nailed else 4) * fastener.D, "they are too close"),
        (extra > _MOST_AT_A_LOAD[fastener.type], "so many do not fit"),
    )
    found = judged(_NAME, build, case.line, worst)._replace(
        unit="plf", choice=Choice(fastener=spelled(fastener), rows=rows, spacing=spacing),
        model=fastener.name, spacing=spacing, count=rows, explain=explain,
        source="NDS 12.3" if worst.force or extra else "At least IRC Table R602.3(1)",
    )  # fmt: skip
    if extra and not worst.force:
        found = found._replace(
            demand=point.force, capacity=extra * point.capacity, combination=point.combination,
            down=case.point.down, up=case.point.up, unit="lb",
        )  # fmt: skip
    if fault := next((text for failed, text in faults if failed), ""):
        return found._replace(status="NG", build=f"{build}, but {fault}")
    return found


class ColumnCase(NamedTuple):
    """A post or a pack of studs, nailed as NDS 15.3.3 asks for it to buckle as one."""

    wood: Wood
    bolted: bool = False

    @property
    def family(self) -> Hashable:
        return None

    def design(self, choice: Choice, units: Units) -> Design:
        wood, name = self.wood, "Plies of a post"
        long = (wood.plies - 0.25) * wood.t  # through all plies, and 3/4 of the last
        usual = (n for n in fasteners("nail").values() if n.length >= max(long, 3.0))
        nail = choice.dowel or next(usual, None)
        if self.bolted or (nail and nail.type != "nail"):
            return unchecked(name, NO_LOAD, "bolted posts (NDS 15.3.4) are not checked")
        if wood.unrated or nail is None:
            return unchecked(name, NO_LOAD, wood.unrated or "no nail is long enough")
        needed = 2 if wood.d > 3 * wood.t else 1
        rows, spacing = choice.rows or needed, choice.spacing or float(min(8, int(6 * wood.t)))
        said = f"{rows} rows" if choice.rows or wood.t != 1.5 else "2 rows in a 2x6 or wider"
        build = f"{nail.name} at {units.dimension(spacing)} o.c. from alternate faces, {said}"
        build = build.replace("1 rows", "1 row")
        value = dowels.lateral(nail, wood, wood, (wood.t, wood.b - wood.t))
        faults = (
            (nail.length < long, "they are too short"),
            (value is None, "they are too thick for it"),
            (not 20 * nail.D <= spacing <= 6 * wood.t, "the spacing is outside NDS 15.3.3"),
            (rows < needed, "it needs two rows"),
            (10 * nail.D * rows > wood.d, "the rows do not fit"),
        )
        fault = next((text for failed, text in faults if failed), "")
        if fault and not any(choice):
            return unchecked(name, NO_LOAD, "NDS 15.3.3 has no nailing that fits it")
        each = value.Z * math.prod(service_factors(wood).values()) if value else 0.0
        return Design(
            name, f"{build}, but {fault}" if fault else build, "NG" if fault else "OK", 0.0,
            rows * each * 12 / spacing or None,
            choice=Choice(fastener=spelled(nail), rows=rows, spacing=spacing), model=nail.name,
            spacing=spacing, count=rows, source="NDS 15.3.3",
        )  # fmt: skip
