"""Tell lumber from everything else, by its proportions and by what is said of it."""

from __future__ import annotations

from ..geometry.mesh import area_vectors, dot
from ..geometry.stock import set_axes
from ..model import Role
from .body import LONG_CONTACT, Body, Form
from .words import said_of

_THINNEST = 1.1  # of framing lumber; thinner is a board or a panel
_NARROWEST = 2.4  # a 2x3
_WIDEST_PLANK = 16.5
_HEAVY_VOLUME = 4 * 12**3  # of a solid whose material is not known

DECKING = "It is decking or sheathing, which passes its load to the framing under it."
_TRIM = "It is too thin for framing: trim or a panel."
NO_CHECK: dict[Role, str] = {
    "plate": "It is a plate, held up along its whole length.",
    "ledger": "It is a ledger, fixed along its length. Its fasteners are not checked.",
    "rim": "It is a rim, held up along its whole length.",
    "blocking": "It is blocking.",
    "brace": "It is a brace. It counts as a support only where that is specified.",
}
_CORRECTED: dict[Role, tuple[Form, str]] = {
    "decking": ("sheet", DECKING),
    "wall": ("mass", "It is a wall, as specified."),
    "other": ("mass", "It is no timber member, as specified."),
}


def classify(body: Body) -> None:
    """Give a body its form, and the role and reason of one that is not lumber."""
    body.said = said_of(body.solids[0])
    role = body.correction.role
    if body.correction.exclude:
        ignore(body, "It is excluded, as specified.")
    elif role in _CORRECTED:
        set_form(body, *_CORRECTED[role], role)
    elif role in ("post", "stud"):
        set_axes(body, _most_upright(body), standing=True)
        body.form = "upright"
    elif role is not None:
        set_axes(body, _most_upright(body) if body.form == "upright" and body.length < 24 else 2)
        body.form = "upright" if abs(body.slope) > 75 else "lying"
    else:
        _by_hints(body) or _by_proportions(body)


def ignore(body: Body, reason: str) -> None:
    set_form(body, "loose", reason)
    body.ignored, body.heavy = True, False


def set_form(body: Body, form: Form, reason: str, role: Role = "other") -> bool:
    body.form, body.role, body.skipped = form, role, reason
    thin = int(body.size.argmin())
    set_axes(body, thin if form == "sheet" and _faces_up(body) else _most_upright(body))
    return True


def set_mass(body: Body) -> bool:
    """Make a body a wall, a footing or another solid that carries load but is not checked."""
    set_form(body, "mass", "It does not have the shape of a timber.")
    height = body.top - body.bottom
    plan = max(body.length * body.b, 1e-9)
    hollow = body.volume < 0.35 * plan * body.d
    upright = height > 1.5 * min(body.b, body.volume / height / body.length) and body.length > 18
    masonry = "masonry" in body.said
    if "truss" in body.said or (hollow and body.length > 72 and _is_framework(body)):
        body.skipped = (
            "It is a truss, or several members fused into one solid. Draw each member as a solid "
            "of its own to have it checked."
        )
        body.heavy = True
    elif "wall" in body.said or (upright and height >= 24 and "steel" not in body.said):
        body.role, body.skipped = "wall", "It is a wall."
        thick = _thickness(body) > 7 if hollow else body.b > 7.4
        body.heavy = masonry or (thick and "wood" not in body.said)
    else:
        body.heavy = body.volume > _HEAVY_VOLUME / (4 if masonry or "steel" in body.said else 1)
    if body.said & {"masonry", "steel", "footing"}:
        what = "steel" if "steel" in body.said else "concrete, masonry or a foundation"
        body.skipped = f"Its label, material or type says that it is {what}."
    return True


def _by_hints(body: Body) -> bool:
    said = body.said
    thin, middle, _ = sorted(body.size.tolist())
    if "void" in said:
        ignore(body, "It is a space or an opening.")
        return True
    if "finish" in said:
        return set_form(body, "loose", "Its label, material or type says it is not structure.")
    if "decking" in said and _covers(body):
        return set_form(body, "sheet", DECKING, "decking")
    if thin < 1.6 and middle > _WIDEST_PLANK and "masonry" not in said:
        return False  # metal roofing, or a subfloor that is called a slab
    if said & {"masonry", "steel", "footing"} or ("wall" in said and thin > 3.1 and middle > 8.1):
        return set_mass(body)
    return False


def _by_proportions(body: Body) -> bool:
    thin, middle, long = sorted(body.size.tolist())
    fill = body.volume / (thin * middle * long)
    if thin < _THINNEST:
        if not _faces_up(body):
            return set_form(body, "loose", _TRIM)
        if long <= LONG_CONTACT:
            return set_form(body, "mass", "It is a shim or a bearing plate.")
        return set_form(body, "sheet", DECKING, "decking")
    if middle < _NARROWEST:
        return set_form(body, "loose", "It is too small for framing: trim, a batten or a baluster.")
    if _is_lumber(body, thin, middle, long, fill):
        return False
    if thin < 1.4 and not _faces_up(body):
        return set_form(body, "loose", _TRIM)
    if middle > _WIDEST_PLANK and _thickness(body) < 3.1 and _covers(body):
        return set_form(body, "sheet", DECKING, "decking")
    if fill < 0.5 and _thickness(body) < (0.8 if middle > 24 else 0.1):
        return set_form(body, "loose", "It is a thin shell: a lining, a duct or flashing.")
    return set_mass(body)


def _is_lumber(body: Body, thin: float, middle: float, long: float, fill: float) -> bool:
    wood = "wood" in body.said
    if fill < (0.15 if middle <= _WIDEST_PLANK else 0.5) or thin > (24.1 if wood else 14.1):
        return False
    if body.form == "upright":
        # A stout or round upright that nothing calls wood is a pier.
        pier = thin > 7.9 and (fill < 0.85 or long < 4 * thin) or thin > 11.9 and long < 6 * thin
        return middle <= (24.1 if wood else _WIDEST_PLANK) and (wood or not pier)
    if middle <= _WIDEST_PLANK:
        return long > 3 * thin or thin < 7.9
    return body.d >= body.b and long > 4 * middle and middle <= max(24.1, min(60, 9 * thin))


def _is_framework(body: Body) -> bool:
    """Whether a hollow solid is made of sticks, and not of walls."""
    return "wall" not in body.said and _thickness(body) < 2.9


def _thickness(body: Body) -> float:
    """The mean thickness: that of a plate with the same volume and surface."""
    shape = body.shapes[0]
    vectors = area_vectors(shape.vertices, shape.triangles)
    return 2 * body.volume / float((dot(vectors, vectors) ** 0.5).sum())


def _covers(body: Body) -> bool:
    """Whether it is mostly a surface that faces up, with few gaps."""
    shape = body.shapes[0]
    vectors = area_vectors(shape.vertices, shape.triangles)
    areas = dot(vectors, vectors) ** 0.5
    upward = float(areas[vectors[:, 2] > 0.25 * areas].sum())
    _, middle, long = sorted(body.size.tolist())
    return upward > 0.3 * float(areas.sum()) and upward > 0.35 * middle * long


def _faces_up(body: Body) -> bool:
    return abs(body.axes[body.size.argmin(), 2]) > 0.25


def _most_upright(body: Body) -> int:
    return int(abs(body.axes[:, 2]).argmax())
