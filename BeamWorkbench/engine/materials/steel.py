"""Steel W shapes, in A992."""

from __future__ import annotations

import re
from functools import cache

from ..base import limits
from ..base.errors import InputError, OutOfScopeError
from ..base.messages import listed, shown
from ..base.units import plain
from ..model import Section
from . import sizes
from .material import DesignValues, Shape
from .products import Material
from .tables import table

NAME = "A992"
YIELD_STRESS = 50_000.0  # psi
_DESIGNATION = r"w ?-?(\d{1,2}) ?[x*] ?(\d{1,3}(?:\.5)?)"
_SIDE_TOLERANCE = 0.13  # in: drawings round a side to 1/8 in
_AREA_TOLERANCE = 0.08


@cache
def shapes() -> dict[str, Shape]:
    numbers = Shape._fields[1 : Shape._fields.index("Fy")]
    return {
        row["shape"]: Shape._make((row["shape"], *(float(row[n]) for n in numbers), YIELD_STRESS))
        for row in table("steel_w_shapes")
    }


def is_designation(size: object) -> bool:
    return isinstance(size, str) and bool(re.fullmatch(_DESIGNATION, plain(size[: limits.NAME])))


def shape_in(label: str) -> str | None:
    """The W shape that a label names somewhere in it, on file or not.

    FreeCAD calls the copies of a "W8x10" "W8x011", "W8x012" and so on. Those name no shape.
    """
    found = designation_in(label)
    return None if found and "x0" in found else found


def designation_in(label: str) -> str | None:
    # FreeCAD numbers a copy's label by adding three digits.
    pattern = rf"(?<![a-z0-9]){_DESIGNATION}(?:\d{{3}})??(?![\dx]|\.\d)"
    text = plain(label[: limits.NAME])
    for typed in (re.sub(r"(?<=\d)0\d\d$", "", text), text):
        match = re.search(pattern, typed)
        # Depth and weight both start at 4 and 8.5: "W2x10" is a wall's 2x10.
        if match and int(match[1]) >= 4 and float(match[2]) >= 8.5:
            return f"W{int(match[1])}x{match[2]}"
    return None


def shapes_fitting(bf: float, d: float, area: float | None = None) -> tuple[str, ...]:
    """Those that a solid so wide and deep could be, nearest first. `area` is that of a drawn I."""
    found = []
    for shape in shapes().values():
        off = max(abs(shape.bf - bf), abs(shape.d - d))
        if off > _SIDE_TOLERANCE:
            continue
        if area is not None:
            plates = 2 * shape.bf * shape.tf + (shape.d - 2 * shape.tf) * shape.tw  # no fillets
            miss = max(0.0, min(plates, shape.A) - area, area - max(plates, shape.A)) / shape.A
            if miss > _AREA_TOLERANCE:
                continue
            off += miss * _SIDE_TOLERANCE / _AREA_TOLERANCE
        found.append((off, shape.weight, shape.name))
    return tuple(name for *_, name in sorted(found))


class Steel(Material):
    kind = "steel"

    def __init__(self) -> None:
        super().__init__(NAME, "W shapes", NAME, "Steel")

    def _sizes(self) -> tuple[str, ...]:
        return tuple(shapes())

    def _section(self, size: sizes.Size, plies: int, flat: bool) -> Section:
        written, one = sizes.split_plies(size)
        shape = _drawn(*one) if isinstance(one, tuple) else _named(one)
        return Section(shape.name, shape.bf, shape.d, None, written or plies, flat)

    def _values(self, section: Section, edition: str) -> DesignValues:
        shape = _named(section.name)
        if section.flat:
            raise OutOfScopeError(
                f"A {shape.name} is checked with its web upright only, and this one lies flat.",
                "flat",
            )
        return DesignValues(
            self.name,
            "steel",
            self.species,
            self.grade,
            "",
            f"structural steel, with the AISC dimensions of a {shape.name}",
            "3 secondary sources agree. Not checked against the printed Steel Construction Manual.",
            **shape.as_rectangle(),
            shape=shape,
        )


def _drawn(bf: float, d: float) -> Shape:
    """The lightest that fits: the others are stronger."""
    fitting = [shapes()[name] for name in shapes_fitting(bf, d)]
    exact = [shape for shape in fitting if max(abs(shape.bf - bf), abs(shape.d - d)) < 0.005]
    if not fitting:
        raise OutOfScopeError(
            f"No W shape on file is {sizes.actual_name(bf, d)} in. Name its size, such as W8x10.",
            "size",
        )
    return min(exact or fitting, key=lambda shape: shape.weight)


def _named(size: object) -> Shape:
    typed = plain(size) if isinstance(size, str) and len(size) <= limits.NAME else ""
    match = re.fullmatch(_DESIGNATION, typed)
    if not match:
        raise InputError(
            f'{shown(size)} is not a W shape. Write it as "W8x10". Other steel is not checked.',
            "size",
        )
    family = f"W{int(match[1])}x"
    if shape := shapes().get(family + match[2]):
        return shape
    near = [name for name in shapes() if name.startswith(family)]
    depths = dict.fromkeys(name.partition("x")[0] for name in shapes())
    advice = f"Of that depth there are {listed(near, 'and')}." if near else ""
    raise OutOfScopeError(
        f"{family}{match[2]} is not on file. {advice or f'Choose a {listed(depths)}.'}", "size"
    )
