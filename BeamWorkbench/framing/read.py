"""Read a frame from solids: its members, their sizes and roles, and what carries each."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..engine.base.errors import InputError
from .geometry import stock
from .geometry.index import main_grid
from .geometry.touches import Surfaces
from .model import Box, Correction, Frame, Lean, Piece, ReadOptions, Solid, Vector
from .reading import assemblies, contacts, context, forms, links, neighbors, rafters, roles
from .reading.body import CLOSE_SPACING, Body
from .reading.cuts import cuts_of
from .reading.ground import find_ground
from .reading.marks import marks_of
from .reading.memory import Memory, outcome
from .reading.standing import find_supports

# Each takes the model's axes to ones with Z up.
_TURNS = {
    "z": np.eye(3),
    "y": np.array([(1.0, 0, 0), (0, 0, -1), (0, 1, 0)]),
    "x": np.array([(0.0, 1, 0), (0, 0, 1), (1, 0, 0)]),
}
_AS_DRAWN = Correction()
_Y_UP = 'The model seems to be drawn with Y up. If it is, set "up" to "y".'
_SMALLEST = 12.0
_FARTHEST = 1e9  # inches from the origin; beyond it a thousandth is lost in rounding


def read_frame(
    solids: Sequence[Solid], options: ReadOptions | None = None, previous: Frame | None = None
) -> Frame:
    """With a `previous` frame, a piece that reads as it did there is given as the same object."""
    options = options or ReadOptions()
    if options.up not in _TURNS:
        raise InputError(f"must be x, y or z, not {options.up!r}", "up")
    earlier = previous.memory if previous else None
    if earlier is None or earlier.setting != (options.up, options.gap):
        earlier = Memory((options.up, options.gap))
    elif previous and _reads_the_same(previous, solids, options):
        return previous
    return _read(solids, options, earlier)


def _reads_the_same(previous: Frame, solids: Sequence[Solid], options: ReadOptions) -> bool:
    """As it does when only loads or materials were edited."""
    before, corrections, marks = previous.memory.given
    if before != list(solids) or corrections != options.corrections:
        return False
    members = (piece for piece in previous.pieces.values() if piece.mark)
    return marks == options.marks or all(options.marks.get(p.key) == p.mark for p in members)


def _read(solids: Sequence[Solid], options: ReadOptions, earlier: Memory) -> Frame:
    turn, memory = _TURNS[options.up], earlier.successor()
    memory.given = list(solids), dict(options.corrections), dict(options.marks)
    memory.measured = _measured(solids, options, earlier)
    unread = tuple(solid for solid in solids if solid not in memory.measured)
    bodies = list(map(stock.afresh, memory.measured.values()))
    bodies = _assemble(bodies, options.gap, earlier, memory) if bodies else []

    sideways = options.up == "z" and _looks_y_up(bodies)
    if sideways and _falls(bodies):
        for body in bodies:
            body.out_of_scope = _Y_UP
    marks = marks_of([body for body in bodies if not body.skipped], options.marks)
    for body in bodies:
        mark, first = marks.get(body, ""), body.solids[0]
        made_from = outcome(body, mark)
        known = earlier.pieces.get(first)
        if known is None or known[0] != made_from:
            known = made_from, _piece(body, mark, turn, memory)
        memory.pieces[first] = known
    pieces = {piece.key: piece for _, piece in memory.pieces.values()}
    for body in bodies:
        body.release()
    return Frame(pieces, turn[2].copy(), _warnings(bodies, unread, sideways), unread, memory)


def _measured(solids: Sequence[Solid], options: ReadOptions, earlier: Memory) -> dict[Solid, Body]:
    """What each solid is, taken on its own. One that has no volume is left out."""
    said = {solid: options.corrections.get(solid.key, _AS_DRAWN) for solid in solids}
    found = {
        solid: body
        for solid, body in earlier.measured.items()
        if (now := said.get(solid)) is body.correction or now == body.correction
    }
    new = [solid for solid in solids if solid not in found and _is_placed(solid)]
    for body in stock.measure(new, _TURNS[options.up], earlier.stocks):
        if body.volume > 1e-6:
            body.correction = said[body.solids[0]]
            forms.classify(body)
            found[body.solids[0]] = body
    return {solid: found[solid] for solid in solids if solid in found}


def _is_placed(solid: Solid) -> bool:
    return len(solid.triangles) >= 4 and bool(np.abs(solid.vertices).max() < _FARTHEST)


def _assemble(bodies: list[Body], gap: float, earlier: Memory, memory: Memory) -> list[Body]:
    """Find what each body is and what carries it. Plies come back as one body."""
    grid = main_grid(np.array([b.heading for b in bodies]), np.array([b.length for b in bodies]))
    bodies, memory.near = neighbors.relate(bodies, grid, earlier.near)

    disturbed, around = memory.disturbed(bodies, earlier, grid)
    for body, touches in Surfaces(around, grid).touches(disturbed, gap).items():
        links.link(body, touches, gap)
    memory.keep_links(disturbed)
    links.offer(bodies)

    assemblies.find_stairs(bodies)
    context.refine(bodies)
    rafters.pair_rafters(bodies)
    assemblies.find_trusses(bodies)
    find_supports(bodies, find_ground(bodies, grid))
    for body in bodies:
        contacts.prune(body)
        body.passed_over = contacts.passed_over(body)
        for each in body.supports:
            if each.by is not None:
                each.by.carries.append((body, each))
    roles.assign_roles(bodies)
    for body in bodies:
        body.unsupported = "" if body.skipped else contacts.lack_of_support(body)
    return bodies


def _piece(body: Body, mark: str, turn: Vector, memory: Memory) -> Piece:
    supports = contacts.contacts_of(body, turn)
    notches = []
    if mark:
        contacts.explain(body)
    if mark and body.out_of_scope:
        body.problems.append(body.out_of_scope)
    elif mark:
        cuts = cuts_of(body, supports, memory.profiles)
        notches = cuts.notches
        body.warnings += cuts.warnings
        if body.correction.accept_cuts and cuts.doubts:
            body.warnings.append("You accepted holes or cuts in it that are not checked.")
        else:
            body.problems += cuts.doubts
        body.problems += cuts.problems + _beyond_checks(body)
    for solid in body.solids:
        body.problems += solid.problems
        body.warnings += solid.warnings
    plies = len(body.solids)
    one_ply = round(float(body.shapes[0].size[1]), 6) if plies > 1 else body.b
    return Piece(
        key=body.key,
        solids=tuple(body.solids),
        role=body.role or "other",
        mark=mark,
        box=Box(body.center @ turn, body.axes @ turn, body.size),
        drawn=(one_ply, body.d),
        plies=plies,
        length=body.length,
        slope=body.slope,
        volume=0.0 if body.ignored else body.volume,
        supports=supports,
        notches=tuple(notches),
        grounded=body.grounded,
        skipped=body.skipped,
        problems=tuple(dict.fromkeys(body.problems)),
        unsupported=body.unsupported,
        lean=_lean(body, turn),
        hovers_over=tuple(other.key for other in body.hovers_over if not body.supports),
        heavy=body.heavy,
        timber=body.form in ("lying", "upright"),
        warnings=tuple(dict.fromkeys(body.warnings)),
        assumptions=tuple(dict.fromkeys(body.assumptions)),
    )


def _beyond_checks(body: Body) -> list[str]:
    if "i-joist" in body.said and not body.correction.size_given:
        return [
            "Its label or material says that it is an I-joist, which is not checked. Use its "
            "maker's tables, or name its real size if it is solid."
        ]
    if body.form == "upright" and body.slope < 88:
        return [f"It leans {90 - body.slope:.0f} degrees, and only plumb posts are checked."]
    if body.roll > 1:
        return [
            f"It is rolled {body.roll:.0f} degrees about its axis, so it bends both ways, which "
            "is not checked. Set it plumb, or check it by other means."
        ]
    return []


def _lean(body: Body, turn: Vector) -> Lean | None:
    pairing = body.pairing
    if pairing is None or not body.supports or body.skipped:
        return None
    if any(rafters.at_top(body, each) for each in body.supports):
        return None
    top = body.length - body.supports[-1].high if body.slope > 0 else body.supports[0].low
    if len(body.supports) > 2 and top <= CLOSE_SPACING:  # it stands on the studs of a gable
        return None
    return Lean(
        opposite=pairing.opposite.key,
        ridge=pairing.ridge.key if pairing.ridge else "",
        at=body.length if body.slope > 0 else 0.0,
        point=np.dot(pairing.point, turn),
        ties=tuple(tie.key for tie in pairing.ties),
        tie_point=None if pairing.tie_point is None else np.dot(pairing.tie_point, turn),
    )


def _warnings(bodies: list[Body], unread: tuple[Solid, ...], sideways: bool) -> tuple[str, ...]:
    found = [
        f"{solid.label} was not read. {' '.join(solid.problems) or 'It has no volume.'}"
        for solid in unread
    ]
    hidden = sum(solid.hidden for body in bodies if not body.ignored for solid in body.solids)
    if hidden:
        counted = "1 hidden solid was" if hidden == 1 else f"{hidden} hidden solids were"
        found.append(f"{counted} used. Exclude any that are not part of the building.")
    if bodies and all(body.size.max() < _SMALLEST for body in bodies):
        found.append(
            "No solid is as much as a foot long. If inches or meters were drawn as millimeters, "
            "scale the model."
        )
    if sideways:
        found.append(_Y_UP)
    return tuple(found)


def _falls(bodies: list[Body]) -> bool:
    """A building on its side has some members that happen to be held. Their verdicts are void."""
    members = [b for b in bodies if not (b.skipped or b.correction.supports_given)]
    return sum(bool(body.unsupported) for body in members) > 1


def _looks_y_up(bodies: list[Body]) -> bool:
    """Joists and beams stand on edge, so the widths of the deepest lumber point up."""
    lumber = [body for body in bodies if body.form in ("lying", "upright")]
    if len(lumber) < 2:
        return False
    sizes, axes = np.array([b.size for b in lumber]), np.array([b.axes for b in lumber])
    thickness, width, length = np.sort(sizes).T
    planks = width > np.maximum(7 if width.max() > 7 else 5.4, 1.5 * thickness)
    widthways = axes[np.arange(len(axes)), np.argsort(sizes)[:, 1]]
    _, y, z = (length * planks) @ (np.abs(widthways) > 0.7)
    return bool(y > 3 * z and planks.sum() >= 2)
