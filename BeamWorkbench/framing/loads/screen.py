"""Skipping is earned: a piece that is not checked is screened for the forces that reach it.

Each screen gives the reason that a piece fails it, or nothing.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import radians, sin

import numpy as np

from ...engine.check import bearing_value, check
from ...engine.checks.factors import adjustments, product
from ...engine.materials.catalog import Catalog
from ...engine.model import CASES, AxialLoad, Post, Service
from ...engine.statics.combinations import combinations, combine
from ..geometry.mesh import area_vectors
from ..model import Piece
from ..thresholds import BEDDED, CLOSE_SPACING, LONG_CONTACT, NEAR, PIER, SHAPED, WIDEST_PLANK
from .axis import Axis, Point, point_of
from .forces import Force, Values, by_case, times, total
from .overhangs import beyond, is_stub
from .spreading import Across
from .structure import Structure, Timber, is_uncut
from .surfaces import Bay

# A point load on one span of many gives 0.683 of a simple span's moment.
_CONTINUITY = 1 / 0.683 - 1
_STRIP = 24.0  # in: the width of a sheet that a load on it brings into play
_NAILED = 300.0  # lb: what a block or a brace that is held by its nails alone may be left to carry
_RUNG = 1200.0  # lb-in, likewise: a rung of a gable's ladder has 100 lb, a foot out
_LADDER = 24.5  # in: the longest rung that sheathing holds up
_WALKED_LADDER = 16.5  # in, under live load: what is longer is a floor, and needs a back span
_RUNG_DEPTH = 5.5  # in: the greatest lever between the sheathing and a rung's foot
_STOCKY = 10.0  # times its thickness: the tallest pier of unknown make that is left unchecked
_SEAT = 1.5  # in: the least that a stud gives
_BIT = 4.0  # in, of a line load
_TIPS = "It is held at one place only, and would tip under its load."


@lru_cache(maxsize=1)
def _weak_timber() -> Timber:
    """Stands for a panel, or for lumber whose material is not known."""
    material = Catalog().find("Spruce-Pine-Fir Stud")
    section = material.section("2x6")
    return material.values(section), section, Service()


def _demand(values: Values, duration: bool = True) -> float:
    """The greatest over the combinations, at normal duration."""
    found = by_case(values)
    rows = combinations(frozenset(found), Service())
    return max(abs(combine(row.terms, found)) / (row.CD if duration else 1.0) for row in rows)


def _points(forces: Sequence[Force]) -> Iterator[tuple[Point, Values, Force]]:
    for force in forces:
        length = sum((a - b) ** 2 for a, b in zip(force.start, force.end, strict=True)) ** 0.5
        count = int(length // _BIT) + 1
        most = times(force.most, 1 / count)
        yield from ((force.at((i + 0.5) / count), most, force) for i in range(count))


def _gaps(piece: Piece, least: float) -> list[tuple[float, float, int]]:
    """The stretches with no support, each with how many of its ends have one."""
    runs = sorted(each.run for each in piece.contacts)
    found, reached = [(0.0, runs[0][0], 1)], runs[0][1]
    for low, high in runs[1:]:
        found.append((reached, low, 2))
        reached = max(reached, high)
    return [gap for gap in (*found, (reached, piece.length, 1)) if gap[1] - gap[0] > least]


def lumber(piece: Piece, forces: Sequence[Force], structure: Structure) -> str:
    """Bending and shear over its gaps, tipping, and crushing under a post."""
    axis, wet = structure.axes[piece], any(force.source.wet for force in forces)
    values, section, service = timber = structure.timber(piece, wet) or _weak_timber()
    b, d = piece.drawn[0] * piece.plies, piece.drawn[1]
    if timber is not _weak_timber():
        b, d = section.b * section.plies, section.d
    fill = piece.volume / float(piece.box.size.prod())
    d *= fill if fill < SHAPED else 1.0  # a beveled plate has its mean depth
    if not piece.flat and (reason := _crushing(forces, axis, b, bearing_value(*timber))):
        return reason
    if is_stub(piece) and _tips(piece, forces, structure):
        return _TIPS
    gaps = _gaps(piece, max(BEDDED, d))
    if not gaps:
        return ""
    factors = adjustments(values, section, service)
    Fb, Fv = values.Fb * product(factors["Fb"]), values.Fv * product(factors["Fv"])
    modulus = b * d * d / 6  # sheathing takes the load down a roof's slope
    bits = [(axis.x(point), most, force) for point, most, force in _points(forces)]
    points = [bit[:2] for bit in bits]
    held = max(c.run[1] for c in piece.contacts) - min(c.run[0] for c in piece.contacts)
    for start, end, ends in gaps:
        inside = [
            (x, most) for x, most in points if start < x < end or (ends == 1 and start <= x <= end)
        ]
        if not inside:
            continue
        length = end - start
        if ends == 1:
            root = start if start else end
            moment = _demand(total([times(most, abs(x - root)) for x, most in inside]))
            shear = _demand(total([most for x, most in inside if abs(x - root) > d]))
            if held < length and shear > _NAILED:
                return _TIPS
        else:
            moment, shear = _simple_span(inside, start, end, d)
        middle, sides = _pieces_over(piece, start, end, structure)
        strength = (
            Fb * modulus * (middle + _CONTINUITY * sides if ends == 2 else middle),
            Fv * b * d * max(middle, sides) / 1.5,
        )
        ratio = max(moment / strength[0], shear / strength[1])
        if ratio > 1 and ends == 2 and length <= CLOSE_SPACING:
            within = [bit for bit in bits if start < bit[0] < end]
            for rest in _left_by_rims(piece, within, start, end, structure):
                moment, shear = _simple_span(rest, start, end, d)
                ratio = min(ratio, max(moment / strength[0], shear / strength[1]))
        if ratio > 1:
            where = "spans" if ends == 2 else "overhangs"
            return (
                f"It {where} {length:.0f} in under load, at about {ratio:.1f} times its strength."
            )
    return ""


def _simple_span(
    loads: Sequence[tuple[float, Values]], start: float, end: float, d: float
) -> tuple[float, float]:
    """Its moment and its shear."""
    if not loads:
        return 0.0, 0.0
    length = end - start
    moment = _demand(total([times(most, (x - start) * (end - x) / length) for x, most in loads]))
    shears = (
        total([times(most, abs(x - far) / length * min(1, abs(x - near) / d)) for x, most in loads])
        for near, far in ((start, end), (end, start))
    )
    return moment, max(map(_demand, shears))


def _left_by_rims(
    plate: Piece,
    bits: Sequence[tuple[float, Values, Force]],
    start: float,
    end: float,
    structure: Structure,
) -> Iterator[list[tuple[float, Values]]]:
    """For each rim over a gap that could span it alone: the loads that do not come through it.

    It is far stiffer than the plates, so it is screened for all the load, and gets no help.
    """
    axis, loads = structure.axes[plate], [bit[:2] for bit in bits]
    wet = any(force.source.wet for _, _, force in bits)
    for rim, timber in structure.look(_rims_over, plate, wet):
        other, (values, section, _) = structure.axes[rim], timber
        low, high = sorted(axis.x(other.at(x)) for x in (0.0, other.length))
        if low > start - _SEAT / 2 or high < end + _SEAT / 2:
            continue
        b, d = rim.drawn[0] * rim.plies, rim.drawn[1]
        if timber is not _weak_timber():
            b, d = section.b * section.plies, section.d
        factors = adjustments(*timber)
        moment, shear = _simple_span(loads, start - _SEAT / 2, end + _SEAT / 2, d)
        plates = other.top(0.0) - other.depth - axis.top(0.0) + axis.depth
        seat = min(start - low, high - end, _SEAT + plates) + plates  # it spreads through them
        pressed = _demand(total([most for _, most in loads]), duration=False)
        if (
            moment <= values.Fb * product(factors["Fb"]) * b * d * d / 6
            and 1.5 * shear <= values.Fv * product(factors["Fv"]) * b * d
            and pressed <= bearing_value(*timber) * b * seat
        ):
            yield [(x, m) for x, m, f in bits if not structure.look(_is_over, f.source.key, rim)]


def _rims_over(plate: Piece, wet: bool, structure: Structure) -> list[tuple[Piece, Timber]]:
    """Uncut lumber on edge that lies along it, on any further plates."""
    stack = [plate]
    for piece in stack:
        above = (each for each in structure.carried(piece) if each.key in piece.stacked)
        stack += [each for each in above if piece.flat and each not in stack]
    return [
        (piece, structure.timber(piece, wet) or _weak_timber())
        for piece in stack[1:]
        if piece.role == "rim" and piece.timber and not (piece.flat or piece.form or piece.slope)
        if is_uncut(piece)
    ]


def _is_over(key: str, rim: Piece, structure: Structure) -> bool:
    """Whether the load of that piece comes down from the rim's top, not from beside it."""
    if (piece := structure.pieces.get(key)) is None:
        return False
    axis = structure.axes[rim]
    foot = min(float((solid.vertices @ structure.up).min()) for solid in piece.solids)
    nearest = axis.at(axis.x(piece.box.center.tolist()))
    in_line = structure.axes[piece].apart(nearest) < axis.width / 2
    return piece is rim or (in_line and foot > axis.top(0.0) - structure.settings.gap)


def _tips(stub: Piece, forces: Sequence[Force], structure: Structure) -> bool:
    """Sheathing that runs on over the roof pulls on a rung's top, while its foot butts."""
    axis = structure.axes[stub]
    moment = _tipping(stub, forces, axis)
    if moment <= _RUNG:
        return False
    walked_on = any(by_case(force.most).get("L") for force in forces)
    return not (
        axis.length <= (_WALKED_LADDER if walked_on else _LADDER)
        and moment <= _RUNG + _NAILED * min(axis.depth, _RUNG_DEPTH)
        and structure.look(_is_tied_back, stub)
        and all(structure.look(_is_of_ladder, force.source.key) for force in forces)
    )


def _is_of_ladder(key: str, structure: Structure) -> bool:
    """A wall or a post on it is more than sheathing may be left to hold."""
    piece = structure.pieces.get(key)
    return piece is not None and piece.role in ("rim", "blocking", "decking")


def _is_tied_back(rung: Piece, structure: Structure) -> bool:
    """Whether one sheet lies on it, on the member that holds it, and on the next one."""
    axis, hosts = structure.axes[rung], structure.below(rung)
    root = rung.contacts[0].at if rung.contacts else 0.0
    way = 1 if root > axis.length / 2 else -1
    for each in structure.carried(rung):
        under = structure.below(each) if each.role == "decking" else []
        if each.box.size[1] > WIDEST_PLANK and any(host in under for host in hosts):
            places = (axis.x(p.box.center.tolist()) for p in under if not p.skipped)
            if any(way * (x - root) > NEAR / 2 for x in places):
                return True
    return False


def _tipping(piece: Piece, forces: Sequence[Force], axis: Axis) -> float:
    """The moment about either edge of what holds it."""
    runs = [x for each in piece.contacts for x in each.run]
    points = [(axis.x(point), most) for point, most, _ in _points(forces)]
    moments = (
        total([times(most, way * (x - edge)) for x, most in points])
        for edge, way in ((min(runs), -1), (max(runs), 1))
    )
    return max(_demand(tuple(max(x, 0.0) for x in moment)) for moment in moments)


def _pieces_over(
    piece: Piece, start: float, end: float, structure: Structure
) -> tuple[float, float]:
    """How many times its own section bends there: within the gap, and over its ends on average."""
    axis, own = structure.axes[piece], piece.drawn[0] * piece.drawn[1] ** 3
    middle = sides = 0.0
    for each in (piece, *(structure.pieces[key] for key in piece.stacked)):
        other = structure.axes[each]
        low, high = sorted(axis.x(other.at(x)) for x in (0.0, other.length))
        share = min(each.drawn[0] * each.drawn[1] ** 3 / own, 1.0)
        middle += share * (low <= start + 0.1 and high >= end - 0.1)
        sides += share * sum(low < x - NEAR / 2 and high > x + NEAR / 2 for x in (start, end)) / 2
    return middle, sides


def _crushing(forces: Sequence[Force], axis: Axis, b: float, value: float) -> str:
    posts: dict[int, list[Force]] = defaultdict(list)
    for force in forces:
        if force.joint.size and not force.joint.side:
            posts[round(axis.x(force.start) / 2)].append(force)
    for group in posts.values():
        area = min(b, group[0].joint.width) * min(max(f.joint.size for f in group), axis.length)
        ratio = _demand(total([force.most for force in group]), duration=False) / (area * value)
        if ratio > 1:
            return (
                f"{group[0].source.name} crushes it, at about {ratio:.1f} times its strength. "
                "Put blocks under that post."
            )
    return ""


def brace(piece: Piece, forces: Sequence[Force], structure: Structure) -> str:
    """A strut carries its load along its length."""
    most = times(
        total([force.most for force in forces]), 1 / max(sin(radians(abs(piece.slope))), 0.1)
    )
    loads = tuple(AxialLoad(case, force) for case, force in zip(CASES, most, strict=True) if force)
    if _demand(most) < _NAILED:
        return ""
    if not (timber := structure.timber(piece)):
        return "It carries load as a strut, and its strength in that size or material is not known."
    values, section, service = timber
    if check(Post(values, section, float(piece.box.size[0]), loads, service)).status == "OK":
        return ""
    return "As a strut, it is too slender or too weak for the load that you put on it."


def sheet(piece: Piece, forces: Sequence[Force], spread: Across, structure: Structure) -> str:
    """A post or a bearing wall that stands between the members under it, or beyond them."""
    bays: dict[frozenset[int], list[tuple[Point, Values]]] = defaultdict(list)
    modulus = _STRIP * _thickness(piece) ** 2 / 6
    bits = list(_points(forces))
    outside = beyond(np.array([bit[0] for bit in bits]), structure.below(piece), structure)
    for (point, most, force), out in zip(bits, outside.tolist(), strict=True):
        half = force.joint.width / 2
        if out > half + 0.01:
            near, between, arm = spread.nearest(point), frozenset[int](), out
        elif bay := spread.bay(point, half):
            near, far, a, b = bay
            between = frozenset((near, far))
            arm = max(a * b / (a + b) - half / 4, 0.0) / (1 + _CONTINUITY)
        else:
            continue
        sole = structure.pieces.get(force.joint.by)
        if sole and sole.flat and sole.timber and spread.crosses(structure.axes[sole], near):
            arm *= modulus / (modulus + sole.drawn[0] * sole.drawn[1] ** 2 / 6)
        bays[between].append((point, times(most, arm)))
    strength = _weak_timber()[0].Fb * modulus
    for between, loads in bays.items():
        points, moments = np.array([p for p, _ in loads]), np.array([m for _, m in loads])
        near = np.linalg.norm(points[:, None] - points, axis=2) < _STRIP / 2
        ratio = max(_demand(tuple(row)) for row in (near @ moments).tolist()) / strength
        if ratio > 1:
            where, put = ("between", "a joist or blocking") if between else ("beyond", "framing")
            return (
                f"A wall or a post stands on it {where} the joists, and bends it at about "
                f"{ratio:.1f} times its strength. Put {put} under that place."
            )
    return ""


def _thickness(piece: Piece) -> float:
    return float(piece.box.size.min())


def decking(piece: Piece, bay: Bay) -> str:
    """Boards or panels under their area load, as a simple span. A stub answers for those on it."""
    values, t, loads = _weak_timber()[0], _thickness(bay.decking), dict(bay.pressure.values)
    w = _demand(tuple(loads.get(case, 0.0) for case in CASES))
    live = max(loads.get(case, 0.0) for case in ("L", "Lr", "S"))
    stress = w * bay.span**2 / 8 / (t * t / 6) / values.Fb
    sag = 5 * live * bay.span**4 / (384 * values.E * t**3 / 12) / (bay.span / 120) / 2
    if max(stress, sag) <= 1:
        return ""
    if piece is not bay.decking:
        return (
            f"It is held at one place only, so the decking on it overhangs {bay.span / 2:.0f} in, "
            "which is too far. Run it back over a second support."
        )
    if bay.overhangs:
        return (
            f"It overhangs its supports by {bay.span / 2:.0f} in, which is too far for a thickness "
            f"of {t:.2g} in. Put framing under its edge."
        )
    return f"It is {t:.2g} in thick and spans {bay.span:.0f} in, which is too far. Add joists."


def column(axis: Axis) -> str:
    """A solid of unknown strength may not be as slender as a post."""
    thin, wide = sorted((axis.length, axis.width))
    if thin < PIER and wide <= WIDEST_PLANK and axis.depth > _STOCKY * thin:
        return f"It is a column {axis.depth:.0f} in tall and {thin:.3g} in thick, and is no timber."
    return ""


def mass(piece: Piece, forces: Sequence[Force], structure: Structure) -> str:
    """A solid of unknown strength may not span under load. A post or a beam allows it less."""
    axis, spans = structure.axes[piece], list[float]()
    bedded = piece.grounded or not piece.contacts or piece.contacts[0].floor
    for loads, least in (
        (forces, CLOSE_SPACING),
        ([f for f in forces if f.source.alone], LONG_CONTACT),
    ):
        points = np.array([point for point, _, _ in _points(loads)]).reshape(-1, 3)
        places, gaps = (points - axis.origin) @ axis.u, [] if bedded else _gaps(piece, least)
        spans += (
            end - start for start, end, _ in gaps if ((start < places) & (places < end)).any()
        )
        spans += _openings(piece, axis, points, least)
    if not spans:
        return ""
    return f"It spans {max(spans):.0f} in under load, and no header or beam is drawn there."


def _openings(wall: Piece, axis: Axis, points: np.ndarray, least: float) -> Iterator[float]:
    """The widths of its own openings that have load over them, and no lintel."""
    solid, frame = wall.solids[0], np.transpose((axis.u, axis.v, axis.up))
    if wall.role != "wall" or len(solid.vertices) == 8:
        return
    corners = ((solid.vertices - axis.origin) @ frame)[solid.triangles]
    areas = area_vectors(solid.vertices, solid.triangles)
    down = areas @ axis.up < -0.5 * np.linalg.norm(areas, axis=1)
    points = (points - axis.origin) @ frame
    lintels = np.array(
        [np.subtract(point_of(c), axis.origin) @ frame for c in wall.contacts]
    ).reshape(-1, 3)
    for face in corners[down & (corners[..., 2].min(axis=1) > NEAR - axis.depth / 2)]:
        low, high = face.min(axis=0), face.max(axis=0)
        margin = np.where(high - low > least, -0.1, NEAR / 2)
        over = ((points > low - margin) & (points < high + margin))[:, :2].all(axis=1)
        held = ((lintels > low - 1) & (lintels < high + 1)).all(axis=1).any()
        if (high - low).max() > least and (over & (points[:, 2] > low[2])).any() and not held:
            yield float((high - low).max())
