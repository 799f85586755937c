"""Sizes of lumber: nominal and dressed, stock and as typed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from ..base import fields, limits
from ..base.display import trimmed
from ..base.errors import InputError, OutOfScopeError
from ..base.messages import listed, shown
from ..base.units import NUMBER, parse_length, plain
from ..model import Section
from .tables import table

# As a job gives it, or (thickness, width) in actual inches.
Size = str | Mapping[str, Any] | tuple[float, float]

TOLERANCE = 1 / 16  # within this of a standard side is that side
NOMINAL_SIDES = (2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24)
_THINNEST = 1.375  # thinner is a board, which Table 4A does not cover
_WIDEST_DIMENSION = 16

_SIDE = rf"({NUMBER}) ?(\"|in\.?|inch|inches|mm|cm)?"
_SIZE = re.compile(rf"{_SIDE} ?(?:x|\*|by) ?{_SIDE} ?\(?(rough|actual|nominal)?\)?", re.ASCII)
_DEPTH = re.compile(rf"{_SIDE}(?: deep)?", re.ASCII)  # of an I-joist
_SHAPE = re.compile(r"w ?-?\d+ ?[x*] ?[\d.]+", re.ASCII)
# "(2) 2x10", "3-2x8", "2-ply 2x10", "double 2x10"; and "2x10 (2)", "2x10, 2 ply".
_COUNT_WORDS = {"single": 1, "double": 2, "dbl": 2, "triple": 3, "tpl": 3}
_COUNT = r"\((\d{1,3})\)|(\d{1,3})[ -]?(?:ply|plies|pcs?)"
_PLIES_FIRST = re.compile(
    rf"(?:{_COUNT}|(\d{{1,3}}) ?-|({'|'.join(_COUNT_WORDS)})\.?) ?-? ?(?P<size>.+)", re.ASCII
)
_PLIES_LAST = re.compile(rf"(?P<size>.+?)(?:,? |(?=\())(?:{_COUNT})", re.ASCII)


class Sides(NamedTuple):
    first: float
    second: float
    actual: bool  # stated to be actual, so never nominal


def dressed(thickness: int, width: int) -> tuple[float, float]:
    """Table 1B: dry for dimension lumber, green for timbers."""
    return thickness - 0.5, width - (0.75 if thickness <= 4 and width > 6 else 0.5)


@cache
def nominal_sizes() -> tuple[tuple[int, int], ...]:
    """Every nominal size that the tables of design values cover, in stock or not."""
    return tuple(
        (thickness, width)
        for thickness in NOMINAL_SIDES
        for width in NOMINAL_SIDES
        if thickness <= width and (thickness > 4 or width <= _WIDEST_DIMENSION)
    )


def nominal_of(thickness: float, width: float, flat: bool = False) -> tuple[int, int]:
    """The least nominal size that holds these actual sides. Wider rows have the lower values."""
    t, w = (
        next((n for n in NOMINAL_SIDES if side <= n + TOLERANCE), 0) for side in (thickness, width)
    )
    if t == 4 and thickness < 3.25 and not flat:  # too thin for the factors of 4 in lumber
        t = 3
    name = actual_name(thickness, width)
    if thickness < _THINNEST:
        raise OutOfScopeError(
            f"{name} in is a board: the design values are for 2 in nominal and thicker.", "size"
        )
    if (t, w) not in nominal_sizes():
        raise OutOfScopeError(
            f"{name} in is larger than sawn lumber comes. Choose a glulam or a composite lumber "
            "as the material.",
            "size",
        )
    return t, w


def actual_name(thickness: float, width: float) -> str:
    return f"{trimmed(thickness)}x{trimmed(width)}"


def split_plies(size: Size) -> tuple[int | None, Size]:
    """The number of plies that a size is written with, if any, and the size of one."""
    typed = plain(size) if isinstance(size, str) and len(size) <= limits.NAME else ""
    if _is_one_ply(typed):  # as "1-3/4x9-1/2" is
        return None, size
    for pattern in (_PLIES_FIRST, _PLIES_LAST):
        match = pattern.fullmatch(typed)
        if match and _is_one_ply(match["size"]):
            size_group = pattern.groupindex["size"]
            count = next(x for n, x in enumerate(match.groups(), 1) if x and n != size_group)
            plies = _COUNT_WORDS.get(count) or int(count)
            if not 1 <= plies <= limits.PLIES:
                raise InputError(f"{shown(size)} must have from 1 to {limits.PLIES} plies.", "size")
            return plies, match["size"]
    return None, size


def _is_one_ply(typed: str) -> bool:
    return any(pattern.fullmatch(typed) for pattern in (_SIZE, _DEPTH, _SHAPE))


def read_depth(size: object) -> float | None:
    """Of a size that is one length, as an I-joist's is."""
    typed = size[: limits.NAME] if isinstance(size, str) else shown(size)
    match = _DEPTH.fullmatch(plain(typed))
    return parse_length(match[1], "size", match[2] or "in") if match else None


def check_size(size: object) -> None:
    """Refuses what is the size of no material."""
    shape = isinstance(size, str) and _SHAPE.fullmatch(plain(size[: limits.NAME]))
    if not shape and read_depth(size) is None:
        read_sides(size)


def read_sides(size: object) -> Sides:
    if isinstance(size, tuple):
        sides = Sides(float(size[0]), float(size[1]), True)
    elif isinstance(size, Mapping):
        keys = fields.mapping(size, ("b", "d"), "size")
        b, d = (fields.distance(fields.required(keys, k, "size"), f"size.{k}") for k in "bd")
        sides = Sides(b, d, True)
    else:
        sides = _typed_sides(size)
    if not (min(sides[:2]) >= 0.25 and max(sides[:2]) <= limits.SIDE):
        raise InputError(
            f"A side must be from 0.25 to {limits.SIDE:g} in. "
            'Give a metric size its unit, as in "38x235 mm".',
            "size",
        )
    return sides


def _typed_sides(size: object) -> Sides:
    typed = plain(size) if isinstance(size, str) and len(size) <= limits.NAME else ""
    match = _SIZE.fullmatch(typed)
    if not match:
        steel = ' For a steel beam, make the material "A992".' * bool(_SHAPE.fullmatch(typed))
        raise InputError(
            f'{shown(size)} is not a size. Write it as "2x10" or "1.75x11.875".{steel}',
            "size",
        )
    units = (match[2] or match[4] or "in", match[4] or match[2] or "in")
    first, second = map(parse_length, (match[1], match[3]), ("size", "size"), units)
    return Sides(first, second, match[5] in ("rough", "actual") or units[0] in ("mm", "cm"))


def sawn_section(sides: Sides, plies: int, flat: bool) -> Section:
    if not sides.actual:
        return _typed_sawn_section(sides.first, sides.second, plies, flat)
    thickness, width = sorted(sides[:2])
    flat = flat or sides.first > sides.second
    nominal = nominal_of(thickness, width, flat)
    usual = dressed(*nominal)
    name = actual_name(thickness, width)
    if name == actual_name(*usual):
        name = actual_name(*nominal)
    elif name == actual_name(*nominal):
        name += " rough"
    elif thickness > usual[0] or width > usual[1] or (thickness % 1, width % 1) == (0, 0):
        name += " actual"
    return Section(name, thickness, width, nominal, plies, flat)


def _typed_sawn_section(thickness: float, width: float, plies: int, flat: bool) -> Section:
    """Whole inches are nominal. Others are actual, but never more than dressed unless said so."""
    name = actual_name(thickness, width)
    if thickness > width:
        raise InputError(
            f'Give the thickness first, as "{actual_name(width, thickness)}", '
            "and turn flat use on if the member lies on its wide face.",
            "size",
        )
    if (thickness, width) in nominal_sizes():
        nominal = (int(thickness), int(width))
        return Section(name, *dressed(*nominal), nominal, plies, flat)
    near = min(nominal_sizes(), key=lambda n: (abs(n[0] - thickness), abs(n[1] - width)))
    if thickness % 1 or width % 1:
        section = sawn_section(Sides(thickness, width, True), plies, flat)
        if not section.name.endswith("actual"):
            return section
    raise InputError(
        f'"{name}" is not a size of sawn lumber. Did you mean "{actual_name(*near)}"? '
        f'If those are its actual dimensions, write "{name} actual".',
        "size",
    )


def engineered_section(sides: Sides, plies: int, flat: bool, stock: tuple[str, ...]) -> Section:
    """Breadth by depth, actual. Lying flat, the lesser side is the depth.

    A size that reads as nominal would be checked larger than the piece that is meant.
    """
    thickness, width = sorted(sides[:2]) if flat else sides[:2]
    name = actual_name(thickness, width)
    if thickness in NOMINAL_SIDES and name not in stock and thickness <= width:
        made = any(size.startswith(f"{trimmed(thickness)}x") for size in stock)
        if width in NOMINAL_SIDES or not made:
            if not sides.actual:
                near = listed(_stock_near(thickness, width, stock), "and")
                raise InputError(
                    f'"{name}" is a nominal size, and glulam and composite lumber go by their '
                    f"actual sizes. The stock sizes near it are {near}. If those are its actual "
                    f'dimensions, write "{name} actual".',
                    "size",
                )
            name += " actual"
    return Section(name, thickness, width, None, plies, flat)


def _stock_near(thickness: float, width: float, stock: tuple[str, ...]) -> list[str]:
    """What a nominal size may mean: two depths in each of the nearest thicknesses."""
    sides = sorted({_typed_sides(size)[:2] for size in stock})
    made, meant = sorted({b for b, _ in sides}), thickness - 0.5
    plies = max(1, round(meant / made[-1])) if made[-1] < 2 else 1  # thin stock is built up
    first, *rest = sorted(made, key=lambda b: abs(b * plies - meant))
    found: list[str] = []
    for best in sorted((first, *(b for b in rest[:1] if abs(b - meant) < 0.75))):
        depths = sorted((d for b, d in sides if b == best), key=lambda d: abs(d - width + 0.25))
        found += (f"({plies}) " * (plies > 1) + actual_name(best, d) for d in sorted(depths[:2]))
    return found


@cache
def sawn_sizes() -> tuple[str, ...]:
    return tuple(row["nominal"] for row in table("sizes_sawn"))


@cache
def glulam_sizes(southern_pine: bool) -> tuple[str, ...]:
    sizes: list[str] = []
    for row in table("sizes_glulam"):
        if (row["group"] == "Southern Pine") == southern_pine:
            counts = range(int(row["min_laminations"]), int(row["max_laminations"]) + 1)
            depths = {count * float(row["lamination_in"]) for count in counts}
            depths.update(float(depth) for depth in row["other_depths_in"].split(";") if depth)
            sizes += (actual_name(float(row["b_in"]), depth) for depth in sorted(depths))
    return tuple(sizes)


@cache
def composite_sizes(product_type: str) -> tuple[str, ...]:
    return tuple(
        f"{row['b_in']}x{depth}"
        for row in table("sizes_scl")
        if row["type"] == product_type
        for depth in row["depths_in"].split(";")
    )
