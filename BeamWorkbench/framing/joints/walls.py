"""The line load on each wall's foundation."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple

from ...engine.joints.demand import Demand, demand_of
from ...engine.joints.footings import strip_width
from ..loads.axis import Point, dot, is_upright, moved
from ..loads.forces import Force, by_case, times, total
from ..loads.takedown import Steps
from ..model import Piece
from ..thresholds import LONGEST_PAD, NEAR, RAMP_SLOPE
from .view import View

SPREAD = 48.0  # in: the length of foundation that is taken to share a point load
_IN_LINE = 6.0  # in: sills this near one line are one wall
_DOORWAY = 48.0  # in: and so they are across a gap of this
_ONE_BAY = 16.0  # in of wall that a lone stud or joist stands for
_THINNEST_FOUNDATION = 5.9  # in: a thinner wall is framed
_SHORT = 30.0  # in: a shorter timber on the ground is a block under a post


class WallLoad(NamedTuple):
    """Pounds for each inch of the wall, without the foundation's own weight."""

    mark: str  # "FW1"
    label: str  # of its sill, or of the foundation
    start: Point
    end: Point
    by_case: Mapping[str, float]  # the mean along it, with every span loaded
    mean: float  # of the greatest combination
    max: float  # the same, on its most loaded 4 ft, and no less than the mean
    min: float  # of the least combination, on any 4 ft: negative is uplift
    width: float | None  # of footing that `max` needs; None where the load is not complete
    complete: bool


def foundation_on(view: View, ground: Piece) -> list[Piece]:
    """The piers or walls of concrete or masonry on it, which the take-down has not weighed."""
    found = [ground]
    for each in found:
        for above in view.carried(each):
            if above.timber or not above.skipped or above in found:
                continue
            axis, own = view.axis(above), view.step(above.key)[0].own
            stout = _THINNEST_FOUNDATION <= min(axis.length, axis.width) <= LONGEST_PAD
            said = above.said & {"masonry", "footing"}
            low = each is ground and view.axis(ground).width <= LONGEST_PAD
            if stout and (said or low) and not (own.weight or own.wall):
                found.append(above)
    return found[1:]


def on_ground(view: View, ground: Piece, forces: Sequence[Force]) -> list[Force]:
    """Without the doubt of what the foundation itself weighs, or a slab that lies beside it."""
    doubted = {d.subject for f in forces for d in f.source.unknown if d.kind in ("weight", "wall")}
    own = {each.key for each in foundation_on(view, ground)} if doubted else set()
    slabs = (view.piece(key) for key in doubted if view.has(key))
    own |= {each.key for each in slabs if _is_slab_on(view, each, ground)}
    # A block that passes on what holds it has sent its load another way.
    missed = (d for f in forces for d in f.source.unknown if d.kind == "unsupported")
    own |= {d.subject for d in missed if view.member(d.subject) and not view.is_gray(d.subject)}
    found = []
    for force in forces:
        left = frozenset(each for each in force.source.unknown if each.subject not in own)
        if left != force.source.unknown:
            force = force._replace(source=force.source._replace(unknown=left))
        if left or any(force.most) or any(force.least):
            found.append(force)
    return found


def _is_slab_on(view: View, piece: Piece, ground: Piece) -> bool:
    """It lies on the soil too, and only its edge or a spot of it is on the footing."""
    axis = view.axis(piece)
    flat = min(axis.length, axis.width) > LONGEST_PAD and axis.depth <= NEAR
    return flat and ground.role != "wall" and any(c.by == ground.key for c in piece.contacts)


def stands_alone(view: View, ground: Piece, force: Force) -> bool:
    """Whether it needs a pad of its own, and is no part of a wall's load."""
    if not view.has(force.source.key):
        return False
    if not ground.skipped:
        return ground.role == "post"
    axis, source = view.axis(ground), view.piece(force.source.key)
    if not (force.source.alone or source.role == "post"):
        return False
    short, long = sorted((axis.length, axis.width))
    if long <= (_SHORT if ground.timber else max(LONGEST_PAD, min(2 * short, 2 * LONGEST_PAD))):
        return True
    slab = short > LONGEST_PAD and ground.role != "wall"
    on_sill = view.has(force.joint.by) and view.axis(view.piece(force.joint.by)).length > _SHORT
    return slab and source.role == "post" and not on_sill


def peak_on(
    x: Callable[[Point], float], forces: Sequence[Force], start: float, end: float, spread: float
) -> Demand:
    """The greatest and least load on a foot, each averaged over so much of the length."""
    spread = min(spread, end - start)
    ends = (sorted(min(max(x(p), start), end - 1e-6) for p in (f.start, f.end)) for f in forces)
    runs = [(a, b, force) for (a, b), force in zip(ends, forces, strict=True)]
    steps = max(1, round((end - start - spread) / 6))
    found = []
    for low in {start + (end - start - spread) * i / steps for i in range(steps + 1)}:
        shares = [
            (force, (min(b, low + spread) - max(a, low)) / (b - a) if b - a > 1e-6 else 1.0)
            for a, b, force in runs
            if b >= low and a < low + spread
        ]
        least = by_case(total([times(force.least, share) for force, share in shares]))
        most = by_case(total([times(force.most, share) for force, share in shares]))
        found.append(demand_of(least, most).scaled(12 / spread))
    return reduce(Demand.enveloped, found)


@dataclass
class _Line:
    label: str
    origin: Point
    along: Point
    start: float
    end: float
    forces: list[list[Force]] = field(default_factory=list)  # for each arrangement of the snow
    walled: bool = False  # it has more than a ledger or a stair

    def x(self, point: Point) -> float:
        return dot(moved(point, self.origin, -1.0), self.along)

    def takes(self, other: _Line) -> bool:
        ends = [moved(other.origin, other.along, x) for x in (other.start, other.end)]
        off = (moved(moved(p, self.origin, -1.0), self.along, -self.x(p)) for p in ends)
        low, high = sorted(map(self.x, ends))
        if abs(dot(self.along, other.along)) < 0.99 or any(dot(v, v) > _IN_LINE**2 for v in off):
            return False
        if low > self.end + _DOORWAY or high < self.start - _DOORWAY:
            return False
        self.start, self.end = min(self.start, low), max(self.end, high)
        self.forces = [[*a, *b] for a, b in zip(self.forces, other.forces, strict=True)]
        self.walled |= other.walled
        return True


def _line_of(view: View, ground: Piece, force: Force) -> tuple[object, _Line]:
    """The foundation where that is long and narrow, and else what stands on it."""
    piece = ground
    if ground.skipped and view.axis(ground).width > LONGEST_PAD and view.has(force.joint.by):
        piece = view.piece(force.joint.by)
    axis = view.axis(piece)
    if piece.skipped and not is_upright(piece) and axis.width <= LONGEST_PAD:
        origin = moved(axis.origin, axis.up, axis.depth / 2 * (1 if piece is ground else -1))
        return piece.key, _Line(piece.label, origin, axis.u, 0.0, axis.length)
    point, along = force.at(0.5), axis.u if is_upright(piece) else axis.v
    line = _Line(piece.label, point, along, -_ONE_BAY / 2, _ONE_BAY / 2)
    return (piece.key, *map(round, point)), line


def _is_of_frame(force: Force) -> bool:
    """Other solids of unknown weight, as of the house beside a deck, make no wall of this frame."""
    doubts = force.source.unknown
    return force.source.loaded or any(each.kind not in ("weight", "wall") for each in doubts)


def _makes_a_wall(view: View, ground: Piece, force: Force) -> bool:
    """A stair's foot or a ledger adds to a wall's load, but shows no foundation by itself."""
    if ground.role == "ledger":
        return False
    concrete = ground.heavy or ground.said & {"masonry", "footing"}
    if not view.has(force.joint.by) or (concrete and view.axis(ground).width <= LONGEST_PAD):
        return True
    piece = view.piece(force.joint.by)
    if piece.role in ("plate", "stud", "wall", "rafter"):
        return True
    climbs = abs(piece.slope) > RAMP_SLOPE and not (is_upright(piece) or piece.truss)
    walked = "L" in by_case(force.most) or not force.source.imposed
    return not (piece.role == "ledger" or "stair" in piece.said or (climbs and walked))


def wall_loads_of(view: View, runs: Sequence[Steps]) -> Iterator[WallLoad]:
    pieces: dict[object, _Line] = {}
    for index, steps in enumerate(runs):
        for node, step in steps.values():
            if not (step.grounded and (node.piece.skipped or is_upright(node.piece))):
                continue  # a beam's support that is not drawn may be anything
            for force in on_ground(view, node.piece, step.grounded):
                if not stands_alone(view, node.piece, force):
                    key, line = _line_of(view, node.piece, force)
                    line.forces = [[] for _ in runs]
                    line = pieces.setdefault(key, line)
                    line.forces[index].append(force)
                    line.walled = line.walled or (
                        _is_of_frame(force) and _makes_a_wall(view, node.piece, force)
                    )
    lines: list[_Line] = []
    for line in sorted(pieces.values(), key=lambda each: (not each.walled, each.start - each.end)):
        lines.append(line)
        while pair := next(((a, line) for a in lines if a is not line and a.takes(line)), None):
            lines = [each for each in lines if each is not line]
            line = pair[0]
    soil = view.settings.site.soil if view.settings.site else None
    loaded = (line for line in lines if line.walled)
    for number, line in enumerate(sorted(loaded, key=lambda each: each.label), 1):
        length = line.end - line.start
        peaks = (peak_on(line.x, each, line.start, line.end, SPREAD) for each in line.forces)
        peak = reduce(Demand.enveloped, peaks)
        mean = max(view.demand("", each).down for each in line.forces) / length
        greatest = max(peak.down / 12, mean)  # loads over 4 ft apart never share a stretch
        complete = not any(force.source.unknown for each in line.forces for force in each)
        yield WallLoad(
            f"FW{number}", line.label,
            moved(line.origin, line.along, line.start), moved(line.origin, line.along, line.end),
            by_case(times(total([force.full for force in line.forces[0]]), 1 / length)),
            mean, greatest, min(row.least for row in peak.rows) / 12,
            strip_width(greatest, soil) if complete else None, complete,
        )  # fmt: skip
