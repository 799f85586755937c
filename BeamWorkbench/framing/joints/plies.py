"""Built-up members, and the loads that their fasteners pass from ply to ply."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import pairwise
from statistics import median

from ...engine.joints.demand import Demand, demand_of
from ...engine.joints.design import Case
from ...engine.joints.plies import NO_LOAD, ColumnCase, PliesCase
from ...engine.joints.schedule import Found
from ...engine.model import Beam, LineLoad, Load, Post
from ..loads.forces import Force
from ..loads.step import Node
from ..model import Piece
from .view import View

_LEAST_SPREAD, _MOST_SPREAD = 12.0, 24.0  # in, over which one joist's load reaches the fasteners


def ply_joints(view: View, node: Node) -> Iterator[Found]:
    piece, checked = node.piece, view.checked_as(node.piece.key)
    if checked is None or (checked.section.plies < 2 and not piece.shared):
        return
    team, wood = _team(view, piece), view.wood(piece)
    if wood is None or team[0] is not piece:
        return
    keys = [each.key for each in team]
    case: Case
    if isinstance(checked, Post):
        case = ColumnCase(wood, checked.bolted)
    else:
        woods = [each for each in map(view.wood, team) if each] or [wood]
        unlike = len({(each.t, each.d, each.E) for each in woods}) > 1
        abreast = (
            each.plies + sum(view.piece(key).plies for key in shared.others)
            for each in team
            for shared in each.shared
        )
        wood = min(woods, key=lambda each: each.G)._replace(
            plies=max(wood.plies, *abreast, 2), d=min(each.d for each in woods)
        )
        faces = _side_loads(view, team)
        # A sister may get its share only through the nails.
        shared = len(team) > 1 and (unlike or piece.role in ("joist", "rafter"))
        lines, points = _typed(view, team, shared)
        spacer = (float(piece.box.size[1]) - piece.plies * piece.drawn[0]) / max(piece.plies - 1, 1)
        case = PliesCase(
            wood,
            _greatest([*(line for line, _ in faces), *lines]),
            _greatest([*(point for _, point in faces), *points]),
            len(faces) < 2,
            round(max(spacer, 0.0), 2),
            unlike,
        )
    x, y, z = piece.box.center.tolist()
    yield view.found("plies", case, piece, keys, (x, y, z), view.doubt(keys, ()))


def _team(view: View, piece: Piece) -> list[Piece]:
    """All that work together with it, in one order for each of them."""
    found = [piece]
    for each in found:
        others = (view.piece(key) for shared in each.shared for key in shared.others)
        found += [other for other in dict.fromkeys(others) if other not in found]
    return sorted(found, key=lambda each: (view.checked_as(each.key) is None, each.key))


def _greatest(demands: Iterable[Demand]) -> Demand:
    return reduce(Demand.enveloped, demands, NO_LOAD)


def _side_loads(view: View, team: Sequence[Piece]) -> list[tuple[Demand, Demand]]:
    """For each loaded face: the load on a foot of it, and that of the heaviest beam."""
    axis, key = view.axis(team[0]), team[0].key
    middle = sum(axis.across(each.box.center.tolist()) for each in team) / len(team)
    faces: dict[bool, dict[int, list[Force]]] = defaultdict(lambda: defaultdict(list))
    for force in (f for each in team for f in view.step(each.key)[0].incoming):
        if force.joint.side and force.source.imposed:
            point = force.at(0.5)
            faces[axis.across(point) > middle][round(axis.x(point))].append(force)
    found = []
    for places in faces.values():
        alone = {at for at, forces in places.items() if any(f.source.alone for f in forces)}
        joists = sorted(places.keys() - alone)
        spacing = median([b - a for a, b in pairwise(joists)] or [_LEAST_SPREAD])
        lines = []
        for at in joists:
            spread = max(math.dist(force.start, force.end) for force in places[at])
            spread = max(spread, min(max(spacing, _LEAST_SPREAD), _MOST_SPREAD))
            lines.append(view.demand(key, places[at]).scaled(12 / spread))
        found.append((_greatest(lines), _greatest(view.demand(key, places[at]) for at in alone)))
    return found


def _typed(view: View, team: Sequence[Piece], every: bool) -> tuple[list[Demand], list[Demand]]:
    """The side loads that the user gave, or else `every` load: on a foot, and at a point."""
    line: dict[str, float] = defaultdict(float)
    points: dict[float, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for piece in team:
        member, beam = view.member(piece.key), view.checked_as(piece.key)
        if member is None or not isinstance(beam, Beam):
            continue
        loads: list[Load] = [x for x in beam.loads if every or x.side and x not in member.traced]
        lines = [load for load in loads if isinstance(load, LineLoad)]
        for case in {load.case for load in lines}:
            same = [load for load in lines if load.case == case]
            sums = (
                sum(max(x.w_start, x.w_end, key=abs) for x in same if x.start <= at < x.end)
                for at in {(load.start + load.end) / 2 for load in same}
            )
            line[case] += 12 * max(sums, key=abs)
        for load in loads:
            if not isinstance(load, LineLoad) and not load.seated:
                points[round(load.at)][load.case] += load.force
    return [demand_of(line, line)], [demand_of(each, each) for each in points.values()]
