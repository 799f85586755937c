"""What a solid is on its own: lumber, a sheet, a mass or a loose thing."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .. import thresholds as T
from ..geometry.block import Block
from ..geometry.faces import ledges, mean_thickness, upward_area
from ..geometry.flanges import flanged
from ..geometry.stock import reoriented
from ..labels import said_of
from ..model import Correction, Role
from .body import Body, Duty, Form, body_of

DECKING = Duty("decking", "It is decking or sheathing, which passes its load to the framing.")
SHIM = Duty("other", "It is a shim or a bearing plate.")
STAIR = Duty("other", "It is a stair. Its load is passed on, and the stair itself is not checked.")
WALL = Duty("wall", "It is a wall.")
_TRIM = Duty("other", "It is too thin for framing: trim, a panel or hardware.")
_CORRECTED: dict[Role, tuple[Form, Duty]] = {
    "decking": ("sheet", DECKING),
    "wall": ("mass", Duty("wall", "You said that it is a wall.")),
    "other": ("mass", Duty("other", "You said that it is not a timber member.")),
}
_TRIM_SIZES = (
    ("fascia", T.THICKEST_BOARD, 0.0),  # a 2x holds up a fly rafter
    ("veneer", T.THINNEST_WALL, T.WIDEST_PLANK),  # it may be brick
    ("glazing", T.STOUTEST_TIMBER, 0.0),  # "Glass aquarium", "Window seat planter"
)
_Found = tuple[Form, Duty]


def classify(block: Block, correction: Correction) -> Body:
    said, role = said_of(block.solids[0]), correction.role
    if correction.exclude:
        return reformed(block, said, correction, "void", Duty("other", "You excluded it."))
    if role in _CORRECTED:
        return reformed(block, said, correction, *_CORRECTED[role])
    if shaped := _as_an_i(block, said):
        said |= shaped
    if role in ("post", "stud"):
        return body_of(reoriented(block, _most_upright(block), True), "upright", said, correction)
    if role is not None:
        squat = block.upright and block.length < T.LOWEST_WALL
        block = reoriented(block, _most_upright(block) if squat else 2)
    elif not shaped and (found := _by_hints(block, said) or _by_proportions(block, said)):
        if found[0] == "loose" and correction.loaded:  # its load must find a way down
            found = "mass", found[1]
        if found is _MASS:
            return as_mass(block, said, correction)
        return reformed(block, said, correction, *found)
    return body_of(block, "upright" if block.upright else "lying", said, correction)


def _as_an_i(block: Block, said: frozenset[str]) -> frozenset[str]:
    """What a solid with two flanges and a web is made of. Empty for any other."""
    if not block.shapes[0].likeness or said & {"void", "finish", "masonry"}:
        return frozenset()
    thin, middle, long = _sides(block)
    slender = thin > T.NARROWEST_LUMBER and middle < T.DEEPEST_GLULAM and long > 2 * middle
    if not slender or block.volume > T.SHAPED * thin * middle * long:
        return frozenset()
    if not (found := flanged(block)) or found.web > T.FLANGE_WEB:
        return frozenset()
    wood = "i-joist" in said or (found.flange > T.STEEL_FLANGE and thin < T.FOUR_BY)
    made = {"i-joist"} if wood and "rolled" not in said else {"steel", "rolled"}
    return frozenset({"flanged" if found.across == 1 else "on its side", *made})


def reformed(
    block: Block, said: frozenset[str], correction: Correction, form: Form, duty: Duty
) -> Body:
    """A body that is not lumber, with its depth upright."""
    thin = form == "sheet" and _faces_up(block)
    block = reoriented(block, int(block.size.argmin()) if thin else _most_upright(block))
    return body_of(block, form, said, correction, duty, heavy=thin and "masonry" in said)


_MASS: _Found = "mass", Duty("other", "It does not have the shape of a timber.")


def as_mass(block: Block, said: frozenset[str], correction: Correction) -> Body:
    """A wall, a footing, a stair or another solid that carries load but is not checked."""
    block, duty = reoriented(block, _most_upright(block)), _MASS[1]
    height, masonry = block.top - block.bottom, "masonry" in said
    hollow = block.volume < 0.35 * block.length * block.b * block.d
    thickness = min(block.b, block.volume / height / block.length)
    standing = height > 1.5 * thickness and block.length > T.LONG_CONTACT
    upward, surface = upward_area(block)
    walled = standing and height >= T.LOWEST_WALL and upward < surface / 5
    heavy = max(block.volume, hollow * block.length * block.b * block.d / 4) > T.HEAVY_VOLUME / (
        4 if masonry or "steel" in said else 1
    )
    heavy |= masonry and height < T.THICKEST_SHEET  # one paver of many
    if "stair" in said or climbs(ledges(block, T.WIDEST_PLANK**2 / 2), 3):
        said, duty, heavy = said | {"stair"}, STAIR, masonry
    elif "truss" in said or (hollow and block.length > T.LONGEST_KNEE and _is_sticks(block, said)):
        reason = "It is a truss, or several members fused into one solid, and is not analyzed."
        said, duty, heavy = said | {"truss"}, Duty("other", reason), True
    elif "wall" in said or (walled and not said & {"steel", "roof"}):
        thick = mean_thickness(block) > 7 if hollow else block.b > T.THICK_WALL
        duty, heavy = WALL, masonry or (thick and "wood" not in said)
    if said & {"masonry", "steel", "footing"} and duty is not STAIR:
        what = "steel" if "steel" in said else "concrete, masonry or a foundation"
        duty = Duty(duty.role, f"Its label, material or type says that it is {what}.")
    return body_of(block, "mass", said, correction, duty, heavy)


def climbs(heights: Sequence[float], least: int) -> bool:
    """Whether at least so many of these heights are steps of a stair."""
    rises = np.diff(sorted(heights))
    return int(((rises > T.STEP_RISE[0]) & (rises < T.STEP_RISE[1])).sum()) >= least - 1


def _by_hints(block: Block, said: frozenset[str]) -> _Found | None:
    thin, middle, long = _sides(block)
    if "void" in said:
        return "void", Duty("other", "It is a space or an opening.")
    if "finish" in said and not _outgrows_trim(block, said):
        return "loose", Duty("other", "Its label, material or type says it is not structure.")
    if "decking" in said and _covers(block):
        return "sheet", DECKING
    strap = block.upright and thin < T.HARDWARE
    if (strap or (thin < T.SUBFLOOR and middle > T.WIDEST_PLANK)) and "masonry" not in said:
        return None  # a strap, metal roofing, or a subfloor that is called a slab
    slender = thin > T.THINNEST_LUMBER and middle <= T.WIDEST_PLANK and long > 6 * thin
    if "steel" in said and "masonry" not in said and slender and long > T.LOWEST_WALL:
        return None  # a beam or a column
    if "footing" in said and "masonry" not in said and slender and block.upright:
        return None  # a pile
    walled = "wall" in said and thin > T.THICKEST_SHEET and middle > T.PIER
    return _MASS if said & {"masonry", "steel", "footing"} or walled else None


def _outgrows_trim(block: Block, said: frozenset[str]) -> bool:
    """Whether it is too thick for what its label says."""
    thin, middle, _ = _sides(block)
    return any(
        thin > thickest and middle > width for word, thickest, width in _TRIM_SIZES if word in said
    )


def _by_proportions(block: Block, said: frozenset[str]) -> _Found | None:
    thin, middle, long = _sides(block)
    fill = block.volume / (thin * middle * long)
    if thin < T.THINNEST_LUMBER:
        if not _faces_up(block):
            return "loose", _TRIM
        if middle < T.THINNEST_LUMBER:
            return "loose", _TRIM
        return ("mass", SHIM) if long <= T.LONG_CONTACT else ("sheet", DECKING)
    if middle < T.NARROWEST_LUMBER:
        return "loose", _TRIM
    if long <= T.LONG_CONTACT and fill < 0.5 and mean_thickness(block) < T.THINNEST_LUMBER / 4:
        return "loose", Duty("other", "It is hardware, such as a hanger.")
    if _is_lumber(block, "wood" in said, fill) or ("steel" in said and middle <= T.WIDEST_PLANK):
        return None
    if thin < T.THICKEST_BOARD and not _faces_up(block):
        return "loose", _TRIM
    if middle > T.WIDEST_PLANK and mean_thickness(block) < T.THICKEST_SHEET and _covers(block):
        return "sheet", DECKING
    shell = fill < 0.5 and mean_thickness(block) < (T.SHEATHING if middle > T.LOWEST_WALL else 0.1)
    if shell and thin < T.LOWEST_WALL:  # a larger one may be a tub or a tank
        return "loose", Duty("other", "It is a thin shell: a lining, a duct or flashing.")
    return _MASS


def _is_lumber(block: Block, wood: bool, fill: float) -> bool:
    thin, middle, long = _sides(block)
    if fill < (0.15 if middle <= T.WIDEST_PLANK else 0.5):
        return False
    if thin > (T.STOUTEST_WOOD if wood else T.STOUTEST_TIMBER):
        return False
    if block.upright:  # a stout or round one that nothing calls wood is a pier
        stout = long < (6 if thin > 1.5 * T.PIER else 4) * thin
        pier = thin > T.PIER and (fill < T.SHAPED or stout)
        return middle <= (T.STOUTEST_WOOD if wood else T.WIDEST_PLANK) and (wood or not pier)
    if middle <= T.WIDEST_PLANK:
        return long > 3 * thin or thin < T.PIER
    deepest = max(T.STOUTEST_WOOD, min(T.DEEPEST_GLULAM, 9 * thin))
    return block.d >= block.b and long > (2 if wood else 4) * middle and middle <= deepest


def _is_sticks(block: Block, said: frozenset[str]) -> bool:
    """Whether a hollow solid is made of lumber, and not of walls or of a thin shell."""
    return "wall" not in said and T.SHEATHING < mean_thickness(block) < T.THICKEST_SHEET - 0.2


def _covers(block: Block) -> bool:
    """Whether it is mostly a surface that faces up, with few gaps."""
    upward, surface = upward_area(block)
    _, middle, long = _sides(block)
    return upward > 0.3 * surface and upward > 0.35 * middle * long


def _sides(block: Block) -> list[float]:
    """Rounded, or noise would decide on which side of a threshold a round size falls."""
    return sorted(max(round(side, 4), 1e-4) for side in block.size.tolist())


def _faces_up(block: Block) -> bool:
    return abs(block.axes[block.size.argmin(), 2]) > 0.25


def _most_upright(block: Block) -> int:
    return int(abs(block.axes[:, 2]).argmax())
