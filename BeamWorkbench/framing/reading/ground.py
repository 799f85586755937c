"""Ground is earned: by lying at the lowest level, by being a foundation, or by the user's word."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from .. import thresholds as T
from ..geometry.touches import Surfaces, Touch
from ..model import Vector
from .body import Body, Duties, Links, Touching, Trust
from .fittings import FOOTING, SPARE
from .forms import SHIM
from .links import sinking

# A wall above the lowest level counts where a member cannot stand without it. A post or a plate
# there is only assumed to stand on something, and that is a question.
Footing = Literal["firm", "wall", "assumed"]


class Ground(NamedTuple):
    bodies: Mapping[Body, Footing]
    hovering: Mapping[Body, Sequence[Body]]  # over framing, with what each would land on
    grade: float  # the highest that the ground is known to be
    lowest: float  # of all that is drawn


def find_ground(
    bodies: Sequence[Body], links: Links, touching: Touching, fittings: Duties, grid: Vector
) -> Ground:
    drawn = [b for b in bodies if b.form not in ("loose", "void") and fittings.get(b) is not SPARE]
    found: dict[Body, Footing] = {body: "firm" for body in drawn if body.correction.grounded}
    floor = min((body.bottom for body in drawn if body.duty is not SHIM), default=0.0)
    bare = [
        body
        for body in drawn
        if not _is_seated(body, links) and _could_be_ground(body, links, touching, fittings, floor)
    ]
    bottoms = [b.bottom for b in bare if touching.offers[b] and not _is_duct(b, touching)]
    lowest = min(bottoms, default=min((body.bottom for body in bare), default=0.0))
    lowest = min(lowest, floor + T.NEAR)
    tops = (b.top for b in bare if b.bottom <= lowest + T.NEAR and _is_pad(b, touching, fittings))
    grade = max([lowest, *tops])

    bare = [b for b in bare if b not in found and not _is_guard_post(b, touching, floor)]
    raised = {row: sinking(b) for row, b in enumerate(drawn) if b.bottom > lowest + T.SLIVER}
    asked = set(bare)
    raised = {row: depth for row, depth in raised.items() if drawn[row] in asked}
    shadows = Surfaces(drawn, grid).below(raised) if raised else {}
    under = {drawn[row]: _nearest(drawn[row], found, drawn) for row, found in shadows.items()}
    hovering = {}
    for body in bare:
        below = under.get(body, [])
        if not all(other.form == "mass" and other in asked for other, _ in below):
            hovering[body] = list(dict.fromkeys(other for other, _ in below))
        elif footing := _footing(body, [touch for _, touch in below], grade, touching, fittings):
            found[body] = footing
    return Ground(found, hovering, grade, floor)


def _footing(
    body: Body, below: Sequence[Touch], grade: float, touching: Touching, fittings: Duties
) -> Footing | None:
    """Of a body with no framing under it."""
    duct, height = _is_duct(body, touching), body.bottom - grade
    if height <= (T.LEVEL if body.form == "lying" else T.NEAR):
        return "firm" if not duct else "wall" if height <= T.LEVEL else None
    if below and below[0].nearest <= T.STANDOFF:
        return "firm"
    mass = body.form in ("mass", "sheet") or fittings.get(body) is FOOTING
    if mass and not below and _is_foundation(body, touching, fittings):
        return "firm"
    if body.is_wall and not below:
        return "wall"
    carries = body.form != "sheet" and body.size.max() > T.LONG_CONTACT and not duct
    return "assumed" if carries and body.correction.grounded is None else None


def _could_be_ground(
    body: Body, links: Links, touching: Touching, fittings: Duties, floor: float
) -> bool:
    said = body.correction
    if said.add_supports or said.supports_given or body.duty is SHIM:
        return False
    above = touching.seated_on(body)
    if body.form == "lying" and fittings.get(body) is not FOOTING:
        plate = body.flat and body.roll < T.UNROLLED and not body.sloped
        # Plates butt each other at a corner, and hang only between things on edge or upright.
        hung = [e for e in links[body] if e.trust <= Trust.NAILED and e.by and not e.by.flat]
        small = body.length <= T.LONG_CONTACT
        joisted = any(each.by and each.by.on_edge for each in hung)
        lies = len(hung) < 2 or (body.bottom < floor + T.SLIVER and not joisted)
        return said.role == "plate" or (
            said.role is None and (plate or small) and lies and bool(above)
        )
    if body.form == "sheet":  # a thin slab
        return body.d > T.THINNEST_SLAB and any(other.upright or other.flat for other in above)
    return True


def _is_seated(body: Body, links: Links) -> bool:
    """A wall may rest on a lintel over its door, and still stand on the ground."""
    seats = (e for e in links[body] if e.kind == "bearing" and e.trust < Trust.LAST)
    return any(not body.is_wall or each.point[2] < body.bottom + T.NEAR for each in seats)


def _is_duct(body: Body, touching: Touching) -> bool:
    """A long, low solid of no known material that touches the underside of joists."""
    stout = body.form == "lying" and body.b > T.PIER
    if (
        not (body.form == "mass" or stout)
        or body.said & {"masonry", "footing", "wall"}
        or body.correction.role
    ):
        return False
    low = body.top - body.bottom < min(T.LOWEST_WALL, 2 * body.b) and body.length > 4 * body.b
    return low and any(other.on_edge for other in touching.seated_on(body))


def _is_pad(body: Body, touching: Touching, fittings: Duties) -> bool:
    """A footing under a post, or a slab. Its top shows where the ground is."""
    if body.form != "mass" or body.is_wall:
        return False
    slab = body.d <= T.NEAR and body.b > T.LONGEST_PAD
    return slab or (body.length <= T.LONGEST_PAD and _is_foundation(body, touching, fittings))


def _is_foundation(body: Body, touching: Touching, fittings: Duties) -> bool:
    """A footing, a pier, a slab or a foundation wall, by its bulk and by what stands on it."""
    above = touching.seated_on(body)
    stood_on = any(other.upright or other.flat or other.form == "mass" for other in above)
    bulky = min(body.b, body.d) > T.FOUR_BY - 1 and body.b > T.FOUR_BY + 1
    named = bool(body.said & {"masonry", "footing"})
    return bulky and (named and bool(touching.offers[body]) or stood_on and not body.is_wall)


def _is_guard_post(body: Body, touching: Touching, lowest: float) -> bool:
    """An upright that ends at the framing it is fixed to hangs on it, unless that is the ground."""
    if not body.upright or body.correction.role or body.bottom <= lowest + T.LEVEL:
        return False
    return any(
        other.on_edge
        and (each.kind != "bearing" or each.gap < -other.d / 2)
        and other.bottom - body.bottom < T.NEAR
        and each.gap <= T.SPACER
        and body.top > other.top
        for other, each in touching.offers[body]
    )


def _nearest(body: Body, below: list[Touch], drawn: Sequence[Body]) -> list[tuple[Body, Touch]]:
    """What a body would land on."""
    found = [
        (drawn[touch.other], touch)
        for touch in below
        if drawn[touch.other].bottom < body.bottom - T.SLIVER
        and drawn[touch.other].duty is not SHIM
        and touch.point[2] < body.bottom + T.NEAR
        and min(touch.width, touch.high - touch.low) > T.SLIVER
    ]
    least = min((touch.nearest for _, touch in found), default=0.0)
    return [each for each in found if each[1].nearest < least + T.LEVEL]
