"""Wind pressure on walls and roofs, from the IRC's tables for components and cladding (R301.2.1).

The tables are at ASD level, and the combinations take 0.6 W, so W is their pressure over 0.6.
"""

from __future__ import annotations

from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from ..base.working import Expr, Number, Step, Working, given
from ..materials.tables import table
from .codes import Code
from .interpolation import interpolated

EXPOSURES = ("B", "C", "D")
LEAST_PRESSURE = 10.0  # psf, either way
TALLEST = 60.0  # ft of mean roof height, where the tables end
STEEPEST = 45.0  # degrees, likewise
ASD = 0.6


class Wind(NamedTuple):
    code: Code
    speed: float  # mph, ultimate
    exposure: str
    height: float  # ft, the mean of the roof


class Pressures(NamedTuple):
    """Case W in psf, both as magnitudes."""

    inward: float
    outward: float
    steps: tuple[Step, ...]


def effective_area(span: Number, spacing: Number) -> Number:
    """Its width need not be less than a third of its span."""
    wide = spacing.value * 3 >= span.value if isinstance(span, Expr) else spacing * 3 >= span
    return span * spacing if wide else span**2 / 3


def pressure(tabled: Number, speed: Number, factor: Number) -> Number:
    """ASD, from the table's value at 100 mph."""
    return factor * tabled * (speed / 100) ** 2


def height_factor(wind: Wind) -> float:
    rows = (row for row in table("wind_heights") if int(row["irc"]) == wind.code.height_table)
    return interpolated(
        ((float(r["height_ft"]), float(r[wind.exposure])) for r in rows), wind.height
    )


@cache
def _zones(year: int, surface: str, band: str) -> dict[str, list[tuple[float, float, float]]]:
    found = defaultdict(list)
    for row in table("wind_pressures"):
        if (int(row["irc"]), row["surface"], row["up_to_deg"]) == (year, surface, band):
            inward, outward = (float(row[f"{way}_psf_at_100_mph"]) for way in ("inward", "outward"))
            found[row["zone"]].append((float(row["area_ft2"]), inward, outward))
    return found


def _worked(
    wind: Wind, zones: dict[str, list[tuple[float, float, float]]], area: float
) -> Pressures:
    work, found = Working(), []
    irc = f"IRC {wind.code.pressure_table}"
    work.state("Effective wind area", given("A", area, "ft2", 1))
    speed = given("V", wind.speed, "mph", 0)
    factor = work.state(
        f"Height factor, exposure {wind.exposure}",
        given("λ", height_factor(wind)),
        f"IRC {wind.code.height_table}",
    )
    for way, column in (("Pressure", 1), ("Suction", 2)):
        value, zone = max(
            (interpolated(((row[0], row[column]) for row in rows), area), zone)
            for zone, rows in zones.items()
        )
        formula = pressure(given("p_{100}", value, "psf"), speed, factor)
        title = way if column == 1 else f"{way}, {zone}"
        asd = work.derive(f"{title} (ASD)", "p", formula, "psf", 1, f"{irc} R301.2.1", True)
        if asd.value < LEAST_PRESSURE:
            asd = work.state(f"{way}, raised to the minimum", given("p", LEAST_PRESSURE, "psf", 1))
        found.append(work.derive(f"{way} as a load case", "W", asd / ASD, "psf", 1).value)
    return Pressures(found[0], found[1], tuple(work.steps))


@lru_cache(maxsize=256)
def on_wall(wind: Wind, area: float, zone: str = "") -> Pressures:
    """In one zone, or else in the worst. The area is in ft²."""
    zones = _zones(wind.code.pressure_table, "wall", "")
    return _worked(wind, {f"zone {k}": v for k, v in zones.items() if zone in ("", k)}, area)


@lru_cache(maxsize=1024)
def on_roof(wind: Wind, area: float, slope: float, hipped: bool = False) -> Pressures:
    """In the worst zone. A roof with hips may have gables too, so it takes the worse of both."""
    band = next((str(top) for top in (7, 20, 27) if slope <= top), "45")
    zones = {
        f"{surface} zone {zone}": rows
        for surface in ("gable", "hip")[: 1 + hipped]
        for zone, rows in _zones(wind.code.pressure_table, surface, band).items()
    }
    return _worked(wind, zones, area)
