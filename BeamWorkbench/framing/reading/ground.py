"""What stands on the ground, in a model that may show no foundation."""

from __future__ import annotations

from collections.abc import Sequence

from ..geometry.touches import Surfaces, Touch
from ..model import Vector
from .body import LONG_CONTACT, NEAR, SLIVER, Body, Trust
from .links import hung_on, is_hip, outweighs, seated_on

_LEVEL = 1.0  # bottoms within this are at one level
_STANDOFF = 2.5  # a post base holds a post this far above its footing
_FOOTING = 60.0  # the longest pad


def find_ground(bodies: Sequence[Body], grid: Vector) -> dict[Body, Trust]:
    """The bodies that have nothing under them and are taken as ground, and how surely."""
    bare = [body for body in bodies if _could_be_ground(body) and not _is_seated(body)]
    bottoms = [body.bottom for body in bare if not _could_be_duct(body) and body.offers]
    lowest = min(bottoms, default=min((body.bottom for body in bare), default=0.0))
    grade = max([lowest, *(body.top for body in bare if _is_pad(body))])

    ground = {}
    bare = [body for body in bare if not _is_guard_post(body, lowest)]
    raised = [body for body in bare if body.bottom > lowest + SLIVER]
    shadows = Surfaces(bodies, grid).below(raised) if raised else {}
    for body in bare:
        below = _nearest(body, shadows.get(body, []))
        if not all(_is_foundation(touch.other, grade) for touch in below):
            body.hovers_over = list(dict.fromkeys(touch.other for touch in below))
        elif _could_be_duct(body):
            ground[body] = Trust.ASSUMED if body.bottom <= grade + _LEVEL else Trust.FLOATING
        elif (
            body.bottom <= grade + (_LEVEL if body.form == "lying" else NEAR)
            or "footing" in body.said
            or (below and below[0].nearest <= _STANDOFF)
        ):
            ground[body] = Trust.FIRM
        elif body.form != "sheet":
            ground[body] = Trust.FLOATING if body.form == "lying" else Trust.ASSUMED
    for body in ground:
        body.grounded = True
    return ground


def _could_be_ground(body: Body) -> bool:
    if body.correction.add_supports or body.correction.supports_given:
        return False
    if body.form == "lying":
        plate = body.flat and body.roll < 1 and not body.sloped
        block = body.length <= LONG_CONTACT
        hung = sum(each.trust <= Trust.FIRM for each in body.links) >= 2
        named = body.correction.role
        return named == "plate" or (
            named is None and (plate or block) and not hung and bool(seated_on(body))
        )
    if body.form == "sheet":  # a thin slab
        return body.d > 1.9 and any(
            other.form == "upright" or other.flat for other in seated_on(body)
        )
    return body.form != "loose"


def _is_seated(body: Body) -> bool:
    """A wall may rest on a lintel over its door, and still stand on the ground."""
    return any(
        each.kind == "bearing"
        and each.trust < Trust.LAST
        and (body.form != "mass" or body.role != "wall" or each.point[2] < body.bottom + NEAR)
        for each in body.links
    )


def _could_be_duct(body: Body) -> bool:
    """A long, low solid of no known material that touches the underside of joists."""
    low = body.top - body.bottom < min(24.0, 2 * body.b) and body.length > 4 * body.b
    unknown = not body.said & {"masonry", "footing", "wall"} and body.correction.role is None
    return body.form == "mass" and low and unknown and any(o.on_edge for o in seated_on(body))


def _is_foundation(body: Body, grade: float) -> bool:
    return body.form == "mass" and (body.bottom <= grade + NEAR or "footing" in body.said)


def _is_pad(body: Body) -> bool:
    """A footing under a post. Its top shows where the ground is."""
    posts = any(other.form == "upright" for other in seated_on(body))
    return body.form == "mass" and body.length <= _FOOTING and posts


def _is_guard_post(body: Body, lowest: float) -> bool:
    """An upright that ends at the framing it is fixed to hangs on it, and holds nothing up."""
    if body.form != "upright" or body.correction.role:
        return False
    reach = _LEVEL if body.bottom <= lowest + _LEVEL else NEAR
    return any(
        other.on_edge
        and (each.kind != "bearing" or each.gap < -other.d / 2)
        and other.bottom - body.bottom < reach
        and each.gap <= 0.4
        and body.top > other.top
        for other, each in body.offers
    )


def _nearest(body: Body, below: list[Touch]) -> list[Touch]:
    """What a body would land on."""
    below = [
        touch
        for touch in below
        if touch.other.form != "loose"
        and touch.other.bottom < body.bottom - SLIVER
        and touch.point[2] < body.bottom + NEAR
        and min(touch.width, touch.high - touch.low) > SLIVER
    ]
    least = min((touch.nearest for touch in below), default=0.0)
    return [touch for touch in below if touch.nearest < least + _LEVEL]


def could_float(body: Body) -> bool:
    """Whether a body with no way to the ground still carries what needs it: it is a beam."""
    if body.hovers_over or body.form in ("upright", "mass"):
        return True
    if not body.on_edge or body.role or body.d < 3.4:
        return False
    if body.sloped:
        return is_hip(body)
    if body.b < 2.1 and any(
        other.pairing and other.pairing.ridge is body for other in hung_on(body)
    ):
        return False
    seated = any(other.form not in ("sheet", "loose") for other in seated_on(body))
    return seated or any(outweighs(body, other) for other in hung_on(body))
