"""Which pieces take area load: joists and rafters, purlins, and beams that carry no framing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping

from ..model import Piece
from ..thresholds import NEAR, ROOF_SLOPE
from .axis import dot, point_of
from .structure import Structure
from .tributary import Duty, Line

_SPANNING = ("joist", "rafter")
_MAY_SPAN = ("beam", "header", "tie")
_WALL = ("plate", "stud")
_EDGES = ("rim", "ledger")
_SPANS, _BESIDE = Duty(True), Duty(False)


def lines_of(
    structure: Structure, asked: Container[str], old: Mapping[str, Line]
) -> Iterator[tuple[str, Line]]:
    """`asked` has the keys that an area load or a use is put on."""
    lines = dict(_lines(structure, asked, old))
    for key, line in lines.items():
        if line.piece.role in _EDGES and (beds := _beds(line.piece, lines)) != line.beds:
            line = Line(line.piece, line.axis, line.duty, beds)
        yield key, line


def _beds(strip: Piece, lines: Mapping[str, Line]) -> tuple[Line, ...]:
    """The members that it lies along the top of, from end to end."""
    seats = [
        each
        for each in strip.contacts
        if each.kind == "bearing" and each.by in lines
        if strip.key in lines[each.by].piece.stacked and not lines[each.by].piece.skipped
    ]
    if not strip.skipped or sum(c.run[1] - c.run[0] for c in seats) < strip.length - NEAR:
        return ()
    return tuple(dict.fromkeys(lines[each.by] for each in seats))


def _lines(
    structure: Structure, asked: Container[str], old: Mapping[str, Line]
) -> Iterator[tuple[str, Line]]:
    members = [p for p in structure.pieces.values() if not p.skipped]
    bare = [p for p in members if p.role in _MAY_SPAN and not _carries(p, structure, _SPANNING)]
    bare = [piece for piece in bare if not (piece.flat and _carries(piece, structure, _WALL))]
    duties = dict.fromkeys(_bare_rows(bare, structure, asked), _SPANS)
    duties.update(_purlins(members, structure))
    for key, piece in structure.pieces.items():
        if piece.flat and piece.slope and (rake := _rake(piece, structure)):
            same = key in old and old[key].piece is piece and old[key].ends == rake.ends
            yield key, old[key] if same else rake
            continue
        if piece.role in _EDGES:
            if not (piece.supports or piece.grounded):
                continue
        elif piece.flat and piece.role in _MAY_SPAN and key not in duties:
            continue  # a plate over an opening
        elif piece.skipped or not (piece.role in _SPANNING or piece.role in _MAY_SPAN):
            continue
        duty = duties.get(key, _SPANS if piece.role in _SPANNING else _BESIDE)
        line = old.get(key)
        if not (line and line.piece is piece and line.duty == duty):
            line = Line(piece, structure.axes[piece], duty)
        if not line.axis.standing:
            yield key, line


def _rake(plate: Piece, structure: Structure) -> Line | None:
    """A gable's top plate takes the roof over it as a rafter would, through any lookouts."""
    above = [p for p in structure.carried(plate) if p.role in ("blocking", "decking")]
    if plate.role not in ("plate", "beam") or abs(plate.slope) < ROOF_SLOPE or not above:
        return None
    lift = max(p.drawn[1] * (p.role == "blocking") for p in above)
    return Line(plate, structure.axes[plate].raised(lift), _SPANS)


def _carries(piece: Piece, structure: Structure, roles: Container[str]) -> bool:
    return any(each.role in roles for each in structure.carried(piece))


def _bare_rows(bare: list[Piece], structure: Structure, asked: Container[str]) -> Iterator[str]:
    """Of beams with no joists on them: those under decking or an area load, all that are like one
    of those, and three or more alike that carry nothing at all."""
    rows: dict[object, list[Piece]] = defaultdict(list)
    level = structure.up.index(0.0)  # an axis that is not the upward one
    for piece in bare:
        axis = structure.axes[piece]
        height = round(axis.top(axis.length / 2) + 0.01)
        rows[piece.role, height, round(abs(axis.u[level]) + 0.001, 1)].append(piece)
    has_ceiling = "ceiling" in structure.settings.use_loads
    for row in rows.values():
        idle = [p for p in row if all(e.role == "decking" for e in structure.carried(p))]
        named = [p for p in row if p.key in asked]
        decked = (
            piece
            for piece in row
            if any(p.role == "decking" and len(p.supports) > 1 for p in structure.carried(piece))
        )
        yield from (piece.key for piece in (*named, *decked))
        role = row[0].role
        if role == "tie":
            yield from (p.key for p in idle if named or (has_ceiling and p.key in structure.ties))
        elif role == "beam" and (named or len(idle) >= 3):
            yield from (piece.key for piece in idle)


def _purlins(members: list[Piece], structure: Structure) -> Iterator[tuple[str, Duty]]:
    """Level members across rafters or on top of joists, and those rafters and joists, whose load
    between them they take over."""
    pieces, axes = structure.pieces, structure.axes
    met: dict[str, list[tuple[str, float]]] = defaultdict(list)
    hosts = {
        piece.key
        for piece in members
        if piece.role in _SPANNING or (piece.role == "beam" and abs(piece.slope) >= ROOF_SLOPE)
    }
    for piece in {each: 0 for key in sorted(hosts) for each in structure.carried(pieces[key])}:
        if piece.skipped or piece.role not in ("joist", "beam") or abs(piece.slope) >= ROOF_SLOPE:
            continue
        below = [
            (pieces[c.by], c)
            for c in piece.supports
            if c.by in hosts and (c.kind == "bearing" or abs(pieces[c.by].slope) >= ROOF_SLOPE)
        ]
        if not below or any(not each.skipped for each in structure.carried(piece)):
            continue
        crossing, rise = max((abs(dot(axes[p].u, axes[piece].v)), axes[p].rise) for p, _ in below)
        if crossing < 0.7 or (piece.role == "beam" and abs(rise) < 0.05):
            continue
        yield piece.key, Duty(True, round(abs(rise) / crossing, 4))
        flying = [  # a fly rafter, on the tips of outlookers
            (each, c)
            for each in structure.carried(piece)
            if each.role == "rim" and abs(each.slope) >= ROOF_SLOPE
            for c in each.contacts
            if c.by == piece.key
        ]
        for host, contact in (*below, *flying):
            met[host.key].append((piece.key, round(axes[host].x(point_of(contact)), 4)))
    for key, purlins in met.items():
        yield key, Duty(pieces[key].role in _SPANNING, 0.0, tuple(sorted(purlins)))
