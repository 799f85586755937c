"""The pad under each post, drawn or not, and the footings that are drawn under walls."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...engine.joints.demand import Demand
from ...engine.joints.footings import CONCRETE, LEAST_SIDE, FootingCase, Pad, StripCase
from ...engine.joints.schedule import Found
from ..loads.axis import Point, dot, is_upright, moved
from ..loads.forces import Force, total
from ..loads.step import Node, Step
from ..model import Piece
from ..thresholds import LONGEST_PAD, SLIVER
from .view import View
from .walls import SPREAD, foundation_on, on_ground, peak_on, stands_alone

_THINNEST = 2.0  # in: anything thinner under a post is its base plate
_UNKNOWN_POST = (3.5, 3.5)


def footing_joints(view: View, node: Node, step: Step) -> Iterator[Found]:
    piece, forces = node.piece, on_ground(view, node.piece, step.grounded)
    if not any(force.source.imposed or force.source.unknown for force in forces):
        return
    alone: dict[str, list[Force]] = defaultdict(list)
    for force in forces:
        if stands_alone(view, piece, force):
            alone[force.source.key].append(force)
    axis = view.axis(piece)
    concrete = not piece.timber and "steel" not in piece.said and axis.depth > _THINNEST
    compact = max(axis.length, axis.width) <= 2 * LONGEST_PAD
    if concrete and compact and sum(map(len, alone.values())) == len(forces):
        yield _pad(view, forces, piece)
        return
    yield from (_pad(view, each, None) for each in alone.values())
    site = view.settings.site
    if concrete and not alone and site and site.soil and _is_strip(view, piece):
        yield _strip(view, piece, forces, site.soil)


def _is_strip(view: View, piece: Piece) -> bool:
    """A taller or narrower solid is a foundation wall or a curb, whose footing is not drawn."""
    axis = view.axis(piece)
    if not (axis.depth / 2 <= axis.width <= LONGEST_PAD and axis.length > axis.width):
        return False
    wide = axis.width >= LEAST_SIDE - 0.25  # 300 mm too
    return wide or "footing" in piece.label.lower() or bool(foundation_on(view, piece))


def _underside(view: View, piece: Piece) -> tuple[float, Point]:
    """The area that lies on the soil, and its center."""
    up = np.array(view.structure.up)
    corners = np.vstack([solid.vertices[solid.triangles] for solid in piece.solids])
    heights = corners @ up
    low = corners[heights.max(axis=1) <= heights.min() + SLIVER]
    areas = np.abs(np.cross(low[:, 1] - low[:, 0], low[:, 2] - low[:, 0]) @ up) / 2
    if not areas.sum():
        return 0.0, piece.box.center.tolist()
    x, y, z = (areas @ low.mean(axis=1) / areas.sum()).tolist()
    return float(areas.sum()), (x, y, z)


def _center(forces: Sequence[Force]) -> Point:
    weights = [sum(map(abs, force.most)) + 1e-9 for force in forces]
    points = [force.at(0.5) for force in forces]
    x, y, z = (
        sum(w * p[i] for w, p in zip(weights, points, strict=True)) / sum(weights) for i in range(3)
    )
    return x, y, z


def _pad(view: View, forces: Sequence[Force], drawn: Piece | None) -> Found:
    keys = [key for key in dict.fromkeys(f.source.key for f in forces) if view.has(key)]
    owner, point, pad = view.piece(keys[0]), _center(forces), None
    wood = view.wood(owner) if is_upright(owner) else None
    post = (wood.b, wood.d) if wood else _UNKNOWN_POST
    area, center = _underside(view, drawn) if drawn else (0.0, point)
    if drawn and area:
        axis, piers = view.axis(drawn), foundation_on(view, drawn)
        if piers:
            post = round(view.axis(piers[0]).length, 2), round(view.axis(piers[0]).width, 2)
        arms = (axis.x(point) - axis.x(center), axis.across(point) - axis.across(center))
        along, across = (round(each, 1) if abs(each) > SLIVER else 0.0 for each in arms)
        pad = Pad(
            round(area, 1), (round(axis.length, 2), round(axis.width, 2)), round(axis.depth, 2),
            round(drawn.volume + sum(each.volume for each in piers), 1), (along, across),
        )  # fmt: skip
    site = view.settings.site
    soil = site.soil if site else None
    deck = (not site or site.load_code.family == "IRC") and all(f.source.wet for f in forces)
    down = sum(max(each, 0.0) for each in total([force.most for force in forces]))
    case = FootingCase(
        view.demand(owner.key, forces), round(down, 2), post, soil, pad,
        deck and _only_a_deck(view, keys),
    )  # fmt: skip
    found = view.found("footing", case, owner, keys, point, view.doubt(keys, forces))
    return found._replace(drawn=bool(pad and soil), on=drawn.label if drawn else "")


def _only_a_deck(view: View, keys: Sequence[str]) -> bool:
    """Whether no roof, wall or floor of the house comes down through these pieces."""
    found = [view.piece(key) for key in keys]
    for piece in found:
        member = view.checked_as(piece.key)
        if piece.role in ("rafter", "stud", "wall") or (member and "Lr" in member.cases):
            return False
        if member and piece.role == "joist" and not member.service.wet:
            return False
        found += [each for each in view.carried(piece) if each not in found]
    return True


def _strip(view: View, piece: Piece, forces: Sequence[Force], soil: float) -> Found:
    axis = view.axis(piece)
    walls = [e for e in foundation_on(view, piece) if abs(dot(view.axis(e).u, axis.u)) > 0.9]
    tall = max((view.axis(each).depth for each in walls), default=0.0)
    loads = peak_on(axis.x, forces, 0.0, axis.length, max(SPREAD, 2 * (tall + axis.depth)))
    # The wall's greatest section, since openings and steps leave parts of it at full height.
    sections = (min(view.axis(e).width, view.axis(e).length) * view.axis(e).depth for e in walls)
    beside = len(walls) > 1 and not any(e in walls for w in walls for e in view.carried(w))
    weight = 12 * CONCRETE * (max(sections) if beside else sum(sections))
    demand = Demand(tuple(row._replace(most=row.most + weight, least=0.0) for row in loads.rows))
    center = _center(forces)
    across = (axis.across(each.box.center.tolist()) for each in walls)
    offset = max(across, key=abs, default=axis.across(center))
    thick = max((view.axis(each).width for each in walls), default=_UNKNOWN_POST[0])
    case = StripCase(
        demand, round(axis.width, 2), round(axis.depth, 2), round(thick, 2), soil,
        round(offset, 1) if abs(offset) > SLIVER else 0.0,
    )  # fmt: skip
    keys = [key for key in dict.fromkeys(f.source.key for f in forces) if view.member(key)]
    point = moved(axis.at(axis.length / 2), axis.up, axis.depth / 2)
    found = view.found("footing", case, piece, keys, point, view.doubt(keys, forces))
    return found._replace(drawn=True, on=piece.label, slots=())
