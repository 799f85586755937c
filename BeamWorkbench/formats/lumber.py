"""What the lumber in a file says of its unit and of which way is up.

Each answer is one choice where the evidence is clear, and otherwise all that it leaves open, the
likeliest first. What the file states stands unless the lumber speaks against it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..framing import thresholds as T
from ..framing.geometry.mesh import Mask
from ..framing.geometry.stock import measure
from ..framing.model import Frame, ReadOptions, Solid, Vector
from ..framing.read import read_frame
from .shapes import Shape

UNITS = {"in": 1.0, "ft": 12.0, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1 / 0.0254}  # in inches

# Dressed lumber, LVL and I-joists. Round figures such as 2 by 10 are as likely to be centimeters.
_THICKNESSES = np.array([1.5, 1.75, 2.5, 3.5, 5.5])
_WIDTHS = np.array([3.5, 5.5, 7.25, 9.25, 9.5, 11.25, 11.875, 13.25])
_DRESSED = 0.03  # in: as drawn in whole millimeters
_LONGEST = 80 * 12.0  # in: no timber is delivered longer
_DEEP = 7.0  # in: a 2x8 or more, which is seldom a stud
_FEW, _MANY = 0.02, 0.15  # shares of the lumber
_MOST_MEASURED = 2000


class Sticks(NamedTuple):
    """The solids that are slender enough to be timbers, in the file's unit."""

    sizes: Vector  # each one's stock: thickness, width and length

    def dressed(self, unit: float) -> float:
        """The share of them that have a size which only lumber in inches has."""
        thin, wide, _ = (self.sizes * unit).T
        sized = _near(thin, _THICKNESSES) & _near(wide, _WIDTHS) & self._framing(unit)
        return float(sized.sum() / max(len(sized), 1))

    def plausible(self, unit: float) -> float:
        """The share of them that could be framing: by count or by length, whichever is more."""
        framing, lengths = self._framing(unit), self.sizes[:, 2]
        return float(max(framing.mean(), lengths @ framing / lengths.sum())) if len(lengths) else 0

    def _framing(self, unit: float) -> Mask:
        thin, wide, long = (self.sizes * unit).T
        stout = (thin > T.STOUTEST_TIMBER) | (wide > T.STOUTEST_WOOD) | (long > _LONGEST)
        return (thin > T.THINNEST_LUMBER) & (long > T.LOWEST_WALL) & ~stout


def _near(values: Vector, sizes: Vector) -> Mask:
    return np.abs(values[:, None] - sizes).min(axis=1) < _DRESSED


def sticks_of(shapes: Sequence[Shape]) -> Sticks:
    closed = [shape for shape in shapes if shape.closed]
    closed = closed[:: len(closed) // _MOST_MEASURED + 1]
    if not closed:
        return Sticks(np.empty((0, 3)))
    # The measures have their tolerances in inches, so the shapes get a timber's length.
    scale = 100 / np.median([np.ptp(shape.vertices, axis=0).max() for shape in closed])
    solids = [Solid("", "", "", shape.vertices * scale, shape.triangles) for shape in closed]
    blocks = measure(solids, np.eye(3), {})
    sizes, volumes = np.sort([b.size for b in blocks]), np.array([b.volume for b in blocks])
    thin, wide, long = sizes.T
    slender = (long > 3 * wide) & (wide < 10 * thin) & (volumes > 0.2 * sizes.prod(axis=1))
    return Sticks(sizes[slender] / scale)


def units_of(sticks: Sticks, stated: float | None) -> list[float]:
    def likeness(unit: float) -> tuple[float, float]:
        return sticks.dressed(unit), sticks.plausible(unit)

    ranked = sorted(UNITS.values(), key=likeness, reverse=True)
    dressed = [unit for unit in ranked if sticks.dressed(unit) > 0]
    possible = [unit for unit in ranked if sticks.plausible(unit) > 0.1]
    if stated and (sticks.dressed(stated) or not possible):
        return [stated]
    if stated and sticks.plausible(stated) > 0.1:
        rivals = [unit for unit in dressed if sticks.dressed(unit) >= 0.25]
        return [stated, *rivals]
    if len(dressed) == 1 and sticks.dressed(dressed[0]) >= 0.25:
        return dressed
    if len(possible) == 1 and sticks.plausible(possible[0]) >= 0.5:
        return possible
    return possible if len(possible) > 1 else ranked


class _Stance(NamedTuple):
    """How a frame reads with one axis up."""

    planks: float  # the length of deep lumber that spans on edge, as joists do
    on_end: float  # and of that which stands as studs, as joists do in a frame on its side
    amiss: float  # the share of members that lack a support, or span lying flat

    def beats(self, other: _Stance) -> bool:
        """It takes something wrong with the other: a sound stud wall on its side is a floor."""
        if self.amiss >= 0.5:
            return False
        if self.planks > 3 * other.planks:
            return other.amiss > self.amiss + _FEW or (self.amiss <= _FEW and other.on_end > 0)
        return self.planks >= other.planks and other.amiss > 2 * self.amiss + _MANY


def _stance(frame: Frame) -> _Stance:
    planks = on_end = amiss = total = 0.0
    for piece in (each for each in frame.pieces.values() if each.timber and not each.skipped):
        length, (b, d) = float(piece.box.size[0]) * len(piece.solids), piece.drawn
        total += length
        amiss += length * bool(piece.unsupported or piece.needs)
        if piece.role in ("post", "stud"):
            on_end += length * (max(b, d) > max(_DEEP, 1.5 * min(b, d)))
        else:
            planks += length * (d > max(_DEEP, 1.5 * b))
            amiss += length * (b > T.FLAT_ASPECT * d)
    return _Stance(planks, on_end, amiss / total if total else 1.0)


def ups_of(solids: Sequence[Solid], stated: str | None) -> list[str]:
    """A frame is right side up where its planks stand on edge and have something under them."""
    first = stated or "z"
    second = "y" if first == "z" else "z"
    one = _stance(read_frame(solids, ReadOptions(first)))
    if stated and one.amiss <= _FEW and not one.on_end:
        return [first]
    other = _stance(read_frame(solids, ReadOptions(second)))
    if one.beats(other):
        return [first]
    if other.beats(one):  # only a flawless reading overrules the file
        return [second, first] if stated and other.amiss > _FEW else [second]
    if one.on_end and other.planks > 3 * one.planks:
        return [second, first]
    return [first] if stated else [first, second]
