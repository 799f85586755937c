"""Stairs and trusses drawn stick by stick, which would be misjudged as rafters and joists."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..geometry.mesh import area_vectors, dot
from .body import NEAR, Body, Link, Pairing, Trust

_RISE = (3.9, 10.0)  # of a step
_TREAD = 16.5  # the deepest
_STRINGER = (
    "It is a stair stringer. Its load is passed on, but stairs are not checked: size it by other "
    "means."
)
_CHORD = (
    "It is a chord of a truss. The truss's load is passed on, but trusses are not analyzed: have "
    "it designed by other means."
)


def find_stairs(bodies: Sequence[Body]) -> None:
    """A stringer is cut in steps, or holds treads. It is a joist, since people walk on it."""
    for body in bodies:
        if not (body.on_edge and 15 < abs(body.slope) < 60) or body.correction.role:
            continue
        treads = [other for other, each in body.offers if _is_tread(other, each)]
        if _climbs([tread.top for tread in treads], 3) or _climbs(_ledges(body), 2):
            body.role, body.skipped, body.out_of_scope = "joist", "", _STRINGER
            for tread in (each for each in treads if each.correction.role is None):
                tread.role = "decking" if tread.form == "sheet" else "other"
                tread.skipped = "It is a stair tread, which passes its load to its stringers."


def _is_tread(body: Body, link: Link) -> bool:
    level = abs(body.axes[2, 2]) > 0.995 and (body.flat or body.form == "sheet")
    return level and body.b <= _TREAD and link.trust < Trust.NEVER


def _ledges(body: Body) -> list[float]:
    """The heights of the level faces on top of it that are large enough to step on."""
    shape = body.shapes[0]
    if not shape.likeness:
        return []
    vectors = area_vectors(shape.vertices, shape.triangles)
    areas = np.sqrt(dot(vectors, vectors))
    level = (vectors[:, 2] > 0.999 * areas) & (areas > 2 * body.b)
    return list(shape.vertices[shape.triangles[level, 0], 2])


def _climbs(heights: list[float], least: int) -> bool:
    rises = np.diff(sorted(heights))
    return int(((rises > _RISE[0]) & (rises < _RISE[1])).sum()) >= least - 1


def find_trusses(bodies: Sequence[Body]) -> None:
    """Two rafters on a tie, with webs between, stand together on the ends of that tie."""
    sloped = (body for body in bodies if body.on_edge and body.sloped and body.role is None)
    ties = {other for body in sloped for other, _ in _joints(body) if body.parallel(other)}
    for tie in (body for body in bodies if body in ties and body.on_edge and not body.sloped):
        chords = _top_chords(tie)
        if len(chords) != 2 or tie.correction.role or _is_propped(tie):
            continue
        on_chords = {other for chord in chords for other, _ in _joints(chord)}
        webs = [
            other
            for other, joint in _joints(tie)
            if other in on_chords and other not in chords and _is_web(other, joint, tie)
        ]
        if webs:
            _make_truss(tie, chords, webs)


def _joints(body: Body) -> Iterator[tuple[Body, Link]]:
    yield from ((each.by, each) for each in body.links if each.by)
    yield from body.offers


def _is_inner(link: Link, tie: Body) -> bool:
    return 0.15 < tie.along(link.point) / tie.length < 0.85


def _is_propped(tie: Body) -> bool:
    """Struts down to a bearing wall are no truss, and neither are the studs of a gable."""
    seats = (each for each in tie.links if each.kind == "bearing" and each.trust == Trust.FIRM)
    return any(_is_inner(e, tie) and e.by and e.by.bottom < tie.bottom - 1 for e in seats)


def _top_chords(tie: Body) -> dict[Body, Link]:
    """The rafters that rise inward from a tie's two ends, each with its joint there."""
    found: dict[bool, tuple[Body, Link]] = {}
    for other, joint in _joints(tie):
        if other.on_edge and other.sloped and other.parallel(tie) and not _is_inner(joint, tie):
            left = tie.along(joint.point) < tie.length / 2
            if left == (other.slope * other.alignment(tie) > 0) and other.length > tie.length / 4:
                found.setdefault(left, (other, joint))
    return dict(found.values())


def _is_web(body: Body, joint: Link, tie: Body) -> bool:
    slanted = body.form == "lying" and body.sloped and body.parallel(tie)
    stands = slanted or (body.form == "upright" and body.bottom > tie.bottom - NEAR)
    return stands and _is_inner(joint, tie) and body.correction.role is None


def _make_truss(tie: Body, chords: dict[Body, Link], webs: list[Body]) -> None:
    for web in webs:
        web.role, web.skipped = "brace", "It is a web of a truss, and is not checked."
        web.pairing = None
        for other, each in web.offers:
            if other is tie or other in chords or other in webs:
                each.trust = Trust.NEVER
    for chord, opposite in zip(chords, reversed(chords), strict=True):
        apex = chord.point_at(chord.length if chord.slope > 0 else 0.0)
        ridge = chord.pairing.ridge if chord.pairing else None
        chord.pairing = Pairing(opposite, ridge, apex, [tie], chords[chord].point)
    for chord in (tie, *chords):
        chord.out_of_scope = _CHORD
