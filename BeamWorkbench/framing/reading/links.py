"""Turn touches into links: the ways in which each body could be carried, and how likely each is."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .. import thresholds as T
from ..geometry.faces import contains
from ..geometry.touches import BEGINS, ENDS, UNDER, Surfaces, Touch
from ..model import Vector
from .body import Body, Link, Trust, outweighs

_SAMPLE = 3.0  # in, between the points at which a buried member is looked for


class Pierced(NamedTuple):
    """Another solid runs through a member's sides."""

    by: Body
    start: float
    end: float
    bottom: float
    top: float


class Met(NamedTuple):
    links: tuple[Link, ...]
    laps: tuple[Link, ...] = ()
    pierced: tuple[Pierced, ...] = ()


def find_links(
    chosen: Sequence[Body], around: Sequence[Body], grid: Vector, gap: float
) -> dict[Body, Met]:
    """`around` has the chosen bodies, and all that they could touch."""
    around = [body for body in around if body.form != "void"]
    rows = {body: row for row, body in enumerate(around)}
    found = dict.fromkeys(chosen, Met(()))
    drawn = [body for body in chosen if body in rows]
    if not drawn:
        return found
    lying = [rows[body] for body in drawn if body.form == "lying"]
    touches = Surfaces(around, grid).touches({rows[b]: sinking(b) for b in drawn}, lying, gap)
    buried = _buried([around[row] for row in lying], around)
    for body in drawn:
        met = [(around[touch.other], touch) for touch in touches.get(rows[body], ())]
        seats = [seat for o, t in met if t.kind == UNDER and (seat := _seat(body, o, t))]
        found[body] = Met(tuple(seats))
        if body.form == "lying":
            found[body] = _with_ends_and_sides(body, seats, buried.get(body, []), met, gap)
    return found


def sinking(body: Body) -> float:
    """How far a body may have been run down into its support and still be seated on it."""
    if body.form == "upright":
        return min(body.length / 2, T.HALF_STORY)
    if body.form == "lying":
        return body.d / 2
    return min(body.d + T.SLIVER, T.THICKEST_SHEET)


def _seat(body: Body, other: Body, touch: Touch) -> Link | None:
    run = touch.high - touch.low
    if min(run, touch.width) < T.SLIVER or touch.area < T.SLIVER * max(run, touch.width) / 2:
        return None
    if "flanged" in body.said and touch.point[2] > body.point_at(_middle(touch))[2]:
        return None  # an I bears on its bottom flange, whatever is near the top one
    sunk = -touch.nearest
    if sunk > T.SLIVER and other.bottom > touch.point[2] - sunk - T.SLIVER:
        return None  # the other is inside this body, not under it
    trust = Trust.FIRM
    if other.form == "loose":
        trust = Trust.NEVER
    elif other.upright and other.d < T.SLIGHT_LUMBER and other.length > T.SLENDER * other.b:
        trust = Trust.LAST  # a batten is no post (NDS 3.7.1.4)
    elif other.form == "sheet" and body.on_edge:  # a ceiling is under joists all along
        trust = Trust.NAILED if run <= T.LONG_CONTACT else Trust.LAST
        trust = Trust.NEVER if touch.askew or sunk > T.SLIVER else trust
    elif other.sloped and body.sloped and body.parallel(other) and body.form == "lying":
        crossing = body.slope * other.slope * body.alignment(other) < 0
        trust = Trust.NEVER if crossing else trust
    place = touch.low, touch.high, touch.area, touch.point
    return Link(other, "bearing", *place, trust, gap=-sunk, askew=touch.askew)


def _buried(lying: Sequence[Body], around: Sequence[Body]) -> dict[Body, list[Link]]:
    """Lumber that lies along inside a wall has no face to meet there."""
    found: dict[Body, list[Link]] = defaultdict(list)
    walls = [body for body in around if body.form == "mass" and body.length > T.LONG_CONTACT]
    if not (walls and lying):
        return found
    feet = np.array([b.center - b.axes[2] * (b.d / 2 + 2 * T.SLIVER) for b in lying])
    for wall in walls:
        for row in np.flatnonzero(contains(wall, feet, 0.0)).tolist():
            body = lying[row]
            if not contains(wall, feet[[row]] + body.axes[2] * 4 * T.SLIVER, 0.0)[0]:
                continue  # it is only seated
            places = np.linspace(-0.5, 0.5, int(body.length / _SAMPLE) + 2)
            points = feet[row] + np.outer(places * body.size[0], body.axes[0])
            edges = np.flatnonzero(
                np.diff(contains(wall, points, 0.0), prepend=False, append=False)
            )
            for first, last in zip(edges[0::2], edges[1::2] - 1, strict=True):
                low, high = (round(float(places[i] + 0.5) * body.length, 6) for i in (first, last))
                x, y, z = ((points[first] + points[last]) / 2).tolist()
                if high - low > T.LONG_CONTACT:
                    area = (high - low) * body.b
                    found[body].append(
                        Link(wall, "bearing", low, high, area, (x, y, z), gap=-body.d)
                    )
    return found


def _with_ends_and_sides(
    body: Body, seats: list[Link], buried: list[Link], met: list[tuple[Body, Touch]], gap: float
) -> Met:
    crossings = defaultdict(list)
    found, laps, pierced = [], [], []
    for other, touch in met:
        if touch.kind in (BEGINS, ENDS):
            crossings[other].append(touch)
        elif touch.kind != UNDER and (side := _side(body, other, touch, met)):
            found.append(side)
            if other.form == "lying" and side.gap <= T.SPACER:
                laps.append(side)
    for other, faces in crossings.items():
        for face, start, end in _stretches(body, faces, gap):
            if 0 < start < end < body.length and face.width > body.b / 2:
                pierced.append(Pierced(other, start, end, face.bottom, face.top))
            if link := _end(body, other, face, start, end):
                found.append(link)
                if body.parallel(other):
                    laps.append(link)
    hangers = {each.by for each in found if each.kind == "hanger"}
    taken = [each for each in seats if not (each.by in hangers and _is_lip(body, each))]
    for each in (*found, *buried):
        if not any(
            other.by is each.by and other.low - 1 < each.high and each.low < other.high + 1
            for other in taken
        ):
            taken.append(each)
    return Met(tuple(taken), tuple(laps), tuple(pierced))


def _is_lip(body: Body, seat: Link) -> bool:
    top = body.point_at(seat.at)[2] + body.d / 2 / math.cos(math.radians(body.slope))
    return top - seat.point[2] < T.LIP * body.d


def _side(body: Body, other: Body, touch: Touch, met: list[tuple[Body, Touch]]) -> Link | None:
    run = touch.high - touch.low
    if run < 0.5 or touch.area < run * min(1.0, body.d / 3) or other.form in ("loose", "sheet"):
        return None
    if other.form == "lying" and not body.parallel(other):
        return None  # its end butts this side, and it has that link itself
    side = Link(other, "side", touch.low, touch.high, touch.area, touch.point, Trust.NAILED)
    if touch.nearest <= T.FACE_GAP:
        post = other.form == "upright" and other.length > 1.5 * body.d
        return side._replace(trust=Trust.FIRM if post else Trust.NAILED, gap=touch.nearest)
    between = [
        (each, t)
        for each, t in met
        if t.kind == touch.kind and t.nearest < touch.nearest - T.SLIVER
        if t.low < touch.high - T.SLIVER and touch.low < t.high - T.SLIVER
    ]
    if any(each.form == "loose" and t.nearest <= T.FACE_GAP for each, t in between):
        return side  # through a panel
    hidden = any(t.area > touch.area / 2 and each.form != "loose" for each, t in between)
    near = touch.nearest <= T.BEHIND_LEDGER
    return side._replace(gap=touch.nearest) if near and not hidden else None


def _stretches(body: Body, faces: list[Touch], gap: float) -> Iterator[tuple[Touch, float, float]]:
    """Where one other body lies in this one's way: a face of it, and from where to where."""
    near = (f for f in faces if f.high >= -gap - 1e-4 and f.low <= body.length + gap + 1e-4)
    outer: list[Touch] = []
    for face in sorted(near, key=lambda face: (round(face.low + face.high, 2), -face.kind)):
        joint = outer and outer[-1].kind == ENDS and _middle(face) - _middle(outer[-1]) < T.SPACER
        if joint and face.kind == BEGINS:  # between two plies
            outer.pop()
        elif not outer or outer[-1].kind != face.kind:
            outer.append(face)
        elif face.kind == ENDS:  # a web and then a flange: the outermost, as on the way in
            outer[-1] = face
    if outer and outer[0].kind == ENDS:
        face = outer.pop(0)
        yield face, -math.inf, _middle(face) if face.low > T.SLIVER else min(face.high, 0.0)
    for face, leaving in zip(outer[0::2], outer[1::2], strict=False):
        start, end = _middle(face), _middle(leaving)
        # The face toward the span, so that it does not matter which end is the left one.
        yield (leaving if start + end < body.length else face), start, end
    if len(outer) % 2:
        face = outer[-1]
        inside = face.high < body.length - T.SLIVER
        yield face, _middle(face) if inside else max(face.low, body.length), math.inf


def _middle(face: Touch) -> float:
    return (face.low + face.high) / 2


def _is_flush(body: Body, other: Body, face: Touch) -> bool:
    """An end that meets only the edge of a flange hangs on that flange, or on a packed web."""
    if "flanged" not in other.said:
        return False
    own, theirs = body.point_at(_middle(face))[2], other.point_at(other.along(face.point))[2]
    return abs(own - theirs) < other.d / 2 or face.top - face.bottom > body.d / 2


def _end(body: Body, other: Body, face: Touch, start: float, end: float) -> Link | None:
    """The link to a body that this one butts, runs into or runs through."""
    slight = face.area < 0.2 * body.b * body.d
    if (slight and not _is_flush(body, other, face)) or face.width < T.SLIVER:
        return None
    low, high = max(start, 0.0), min(end, body.length)
    overlap = high - low  # negative for a gap
    at_left = low < body.length - high
    through = min(low, body.length - high) > T.THROUGH
    at = _middle(face) if overlap <= T.SLIVER else high if at_left else low
    at = (low + high) / 2 if through else min(max(at, 0), body.length)
    trust = Trust.FIRM
    if other.form in ("loose", "sheet"):
        trust = Trust.NEVER
    elif other.form == "lying":
        slighter = through and not outweighs(other, body)
        if body.parallel(other) or slighter or (other.flat and body.on_edge):
            trust = Trust.NEVER
    elif through and face.width < body.b / 2:
        return None  # it only grazes the side, and has that link
    elif overlap > T.SLIVER:
        x, y, z = body.point_at((low + high) / 2)
        underside = z - body.d / 2 / math.cos(math.radians(body.slope))
        if other.bottom < underside - T.SLIVER:
            area = overlap * min(face.width, body.b)
            return Link(other, "bearing", low, high, area, (x, y, underside), gap=-body.d)
        trust = Trust.NEVER if through else Trust.FIRM
    return Link(other, "hanger", at, at, face.area, face.point, trust, -overlap, through)
