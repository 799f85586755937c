"""Where load lands that has nothing drawn right under it.

Most models show no subfloor, so a partition between two joists seems to stand on the ground. And a
joist that just misses its beam would still load that beam once it is drawn right. A hip with no
post under its top hangs on the tied rafters that it meets there.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..model import Contact, Frame, Piece, Role, Vector
from .axis import Axes, Axis, dot, is_upright
from .tributary import CLOSE

_SUBFLOOR = 1.6  # in: the thickest
_TOUCHING = 0.1
_FLOOR_ROLES = ("joist", "beam", "header", "rim", "ledger")
_MISSED = 6.0  # in: a free end this near a timber was meant to rest on it
_AT_APEX = 8.0  # in, in plan: from the top of a hip to that of the rafters which carry it
_END = 24.0  # in: of a member, that could be its bearing

ON_SUBFLOOR = "It stands on the floor, whose subfloor is not drawn, and loads the joists under it."
_ON_PAIR = (
    "No post is under its top, so it hangs on the tied rafters that it meets there. They and their "
    "tie are checked for that load, and the joint must be made to carry it."
)

# By the piece as it was read: the pieces that it lands on, and what that makes of it.
Landed = dict[Piece, tuple[list[Piece], Piece]]


class OnFloor(Contact):
    """A floor member near a piece that stands on the subfloor. They need not touch."""


def carriers_of(piece: Piece) -> list[str]:
    """Keys of the pieces that its load goes to, or would."""
    keys = [part.by for contact in piece.supports for part in contact.parts or (contact,)]
    return [key for key in dict.fromkeys((*keys, *piece.hovers_over)) if key]


def land(frame: Frame, axes: Axes, previous: Landed) -> tuple[Frame, Landed]:
    """A piece that lands as it did before is given as the same object."""
    finder = _Finder(frame.pieces, axes)
    landed: Landed = {}
    for piece in frame.pieces.values():
        if (
            piece.mark
            and piece.drawn[0] <= piece.drawn[1]
            and not (piece.grounded or piece.unsupported)
        ):
            continue
        floor = finder.floor_under(piece) if finder.could_stand(piece) else []
        pair = finder.pair_at_top(piece) if piece.unsupported and not floor else []
        found = floor or pair or (finder.missed_by(piece) if piece.unsupported else [])
        if piece in previous and previous[piece][0] == found:
            landed[piece] = previous[piece]
        elif floor:
            landed[piece] = floor, _on_floor(piece, floor, axes)
        elif pair:
            landed[piece] = pair, _on_pair(piece, pair[0])
        elif found:
            keys = tuple(dict.fromkeys((*piece.hovers_over, *(each.key for each in found))))
            landed[piece] = found, replace(piece, hovers_over=keys)
    if landed:
        changed = {piece.key: piece for _, piece in landed.values()}
        frame = replace(frame, pieces={**frame.pieces, **changed})
    return frame, landed


def _on_floor(piece: Piece, floor: list[Piece], axes: Axes) -> Piece:
    axis, center = axes[piece], piece.box.center.tolist()
    contacts = []
    for below in floor:
        point = axes[below].on_top(min(max(axes[below].x(center), 0.0), axes[below].length))
        at = 0.0 if axis.standing else min(max(axis.x(point), 0.0), axis.length)
        contacts.append(OnFloor(below.key, "bearing", at, 0.0, 0.0, np.array(point), (at, at)))
    supports = tuple(sorted(contacts, key=lambda contact: contact.at))
    piece = replace(piece, supports=supports, grounded=False, hovers_over=(), unsupported="")
    if is_upright(piece):
        said = f"{ON_SUBFLOOR} Block under it: the subfloor is not checked."
        return replace(piece, warnings=(*piece.warnings, said))
    role: Role = "wall" if piece.role == "wall" else "plate"
    return replace(piece, role=role, mark="", skipped=ON_SUBFLOOR, problems=())


def _on_pair(hip: Piece, rafter: Piece) -> Piece:
    assert rafter.lean is not None
    at = hip.length if hip.slope > 0 else 0.0
    top = Contact(
        rafter.key, "hanger", at, 0.0, float(hip.box.size[1]), rafter.lean.point, (at, at)
    )
    supports = tuple(sorted((*hip.supports, top), key=lambda contact: contact.at))
    return replace(hip, supports=supports, unsupported="", warnings=(*hip.warnings, _ON_PAIR))


class _Boxes:
    def __init__(self, pieces: list[Piece]) -> None:
        centers = np.array([piece.box.center for piece in pieces]).reshape(-1, 3)
        halves = np.array([p.box.size @ np.abs(p.box.axes) / 2 for p in pieces]).reshape(-1, 3)
        self._pieces, self._low, self._high = pieces, centers - halves, centers + halves

    def meeting(self, points: Vector, margin: float = 0.0) -> list[Piece]:
        """The pieces whose bounds meet those of the points."""
        low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
        near = ((self._low <= high) & (self._high >= low)).all(axis=1)
        return [self._pieces[index] for index in np.flatnonzero(near).tolist()]


class _Finder:
    def __init__(self, pieces: Mapping[str, Piece], axes: Axes) -> None:
        self._pieces, self._axes = pieces, axes

    def could_stand(self, piece: Piece) -> bool:
        """A wall, its bottom plate or a post, that what is drawn under it does not hold."""
        if is_upright(piece):
            return piece.grounded
        flat = piece.timber and piece.drawn[0] > piece.drawn[1] and abs(piece.slope) < 1
        if not (flat or piece.role == "wall") or not piece.volume:
            return False
        if flat and self._studs[piece.key] < 2:
            return False
        if piece.grounded or not piece.supports:
            return True
        if sum(c.run[1] - c.run[0] for c in piece.supports) > piece.length / 4:
            return False
        edges = (0.0, *(x for contact in piece.supports for x in contact.run), piece.length)
        return any(b - a > CLOSE for a, b in list(pairwise(edges))[::2])

    def floor_under(self, piece: Piece) -> list[Piece]:
        axis = self._axes[piece]
        bottom = axis.top(0.0) - axis.depth
        if bottom + _TOUCHING < self._lowest_joist:
            return []
        near = self._floors.meeting(np.vstack([solid.vertices for solid in piece.solids]), CLOSE)
        level = [e for e in near if -_TOUCHING < bottom - self._axes[e].top(0.0) <= _SUBFLOOR]
        if not level:
            return []
        count = 1 if axis.standing else int(axis.length // 4) + 1
        points = np.array([axis.at(axis.length * (i + 0.5) / count) for i in range(count)])
        # From each member's center line to each point, in plan.
        away = np.array([_away(self._axes[each], points) for each in level])
        apart = np.linalg.norm(away, axis=2)
        near, rows = apart.argmin(axis=0), np.arange(count)
        least = apart[near, rows]
        facing = (away * away[near, rows]).sum(axis=2) < -0.5 * apart * least
        across = np.where(facing, apart, np.inf).min(axis=0)
        floored = (least + across <= CLOSE) | (least < axis.width / 2)
        found = [each for each, gap in zip(level, apart.min(axis=1), strict=True) if gap < CLOSE]
        on_joists = any(each.role == "joist" for each in found)
        return found if on_joists and floored.mean() > 0.5 else []

    @cached_property
    def _studs(self) -> Counter[str]:
        uprights = (piece for piece in self._pieces.values() if is_upright(piece))
        return Counter(key for piece in uprights for key in carriers_of(piece))

    @cached_property
    def _lowest_joist(self) -> float:
        tops = [self._axes[p].top(0.0) for p in self._pieces.values() if p.role == "joist"]
        return min(tops, default=math.inf)

    @cached_property
    def _floors(self) -> _Boxes:
        level = (p for p in self._pieces.values() if p.role in _FLOOR_ROLES and abs(p.slope) < 0.5)
        return _Boxes([piece for piece in level if piece.drawn[0] <= piece.drawn[1]])

    def pair_at_top(self, hip: Piece) -> list[Piece]:
        """The tied rafter whose top is nearest to that of a hip or a valley with a foot."""
        if hip.role != "beam" or abs(hip.slope) < 1 or not hip.supports:
            return []
        axis, at = self._axes[hip], hip.length if hip.slope > 0 else 0.0
        if min(abs(contact.at - at) for contact in hip.supports) < hip.length / 3:
            return []
        near = []
        for rafter in self._tied:
            assert rafter.lean is not None
            away = rafter.lean.point - axis.at(at)
            higher = float(away @ axis.up)
            apart = math.sqrt(max(0.0, float(away @ away) - higher**2))
            if apart <= _AT_APEX and abs(higher) <= axis.depth:
                near.append((round(apart, 3), rafter.key))
        return [self._pieces[min(near)[1]]] if near else []

    @cached_property
    def _tied(self) -> list[Piece]:
        return [piece for piece in self._pieces.values() if piece.lean and piece.lean.ties]

    def missed_by(self, piece: Piece) -> list[Piece]:
        """The timber just under, or just beyond, an end that has no support."""
        axis = self._axes[piece]
        if axis.standing or piece.lean:
            return []
        places = [contact.at for contact in piece.supports]
        reach = np.arange(-_MISSED, min(_END, axis.length / 3))
        left = reach if all(at > axis.length / 3 for at in places) else ()
        right = axis.length - reach if all(at < axis.length * 2 / 3 for at in places) else ()
        along = np.outer(np.concatenate((left, right)), axis.step) + axis.origin
        drops = np.outer([0.0, *(axis.depth / 2 + np.arange(0.5, _MISSED))], axis.up)
        probes = (along[:, None] - drops).reshape(-1, 3)
        return [
            other
            for other in (self._timbers.meeting(probes) if len(probes) else ())
            if (not other.unsupported or (other is not piece and piece.supports))
            and _holds_any(other, probes)
            and (is_upright(other) or abs(dot(self._axes[other].u, axis.u)) < 0.9)
            and not self._leads_to(other, piece)
        ]

    @cached_property
    def _timbers(self) -> _Boxes:
        """Those that have a support. Beams that lack another may rest on each other in a circle."""
        pieces = (p for p in self._pieces.values() if p.supports or not p.unsupported)
        return _Boxes([p for p in pieces if p.timber and p.volume])

    def _leads_to(self, start: Piece, goal: Piece) -> bool:
        seen, stack = {start.key}, [start]
        while stack:
            for key in set(carriers_of(stack.pop())) - seen:
                seen.add(key)
                stack.append(self._pieces[key])
        return goal.key in seen


def _away(axis: Axis, points: Vector) -> Vector:
    x, v = ((points - axis.origin) @ np.transpose((axis.u, axis.v))).T
    return np.outer(x - np.clip(x, 0.0, axis.length), axis.u) + np.outer(v, axis.v)


def _holds_any(piece: Piece, points: Vector) -> bool:
    local = np.abs((points - piece.box.center) @ piece.box.axes.T)
    return bool((local <= piece.box.size / 2).all(axis=1).any())
