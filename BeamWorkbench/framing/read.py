"""Read a frame from solids: its members, their sizes and roles, and what carries each."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ..engine.base.errors import InputError
from . import thresholds as T
from .doubts import Doubt
from .geometry.index import main_grid
from .geometry.stock import measure
from .model import Correction, Frame, ReadOptions, Solid, Vector
from .reading.body import Body, Link, Touching, offers_of
from .reading.doubtful import judge_supports
from .reading.fittings import SPARE, blocked_places, find_fittings
from .reading.forms import classify
from .reading.fused import FUSED, is_fused
from .reading.ground import find_ground
from .reading.hinges import find_hinges
from .reading.links import Met
from .reading.marks import marks_of
from .reading.memory import Memory
from .reading.misses import find_misses, fixed_under, lacks_support, unused_contacts
from .reading.neighbors import Assembled, assemble
from .reading.overlaps import is_sunk, piercings
from .reading.pieces import Findings, lack_of_support, piece_of
from .reading.rafters import pair_rafters
from .reading.roles import assign_roles, is_slight
from .reading.sideways import Y_UP, looks_y_up
from .reading.stacks import find_stacks
from .reading.standing import find_supports
from .reading.teams import find_teams
from .reading.trusses import find_trusses
from .reading.weighing import weigh

# Each takes the model's axes to ones with Z up.
_TURNS = {
    "z": np.eye(3),
    "y": np.array([(1.0, 0, 0), (0, 0, -1), (0, 1, 0)]),
    "x": np.array([(0.0, 1, 0), (0, 0, 1), (1, 0, 0)]),
}
_AS_DRAWN = Correction()


def read_frame(
    solids: Sequence[Solid], options: ReadOptions | None = None, previous: Frame | None = None
) -> Frame:
    """With a `previous` frame, a piece that reads as it did there is given as the same object."""
    options = options or ReadOptions()
    if (options.up or "z") not in _TURNS:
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
    turn, memory = _TURNS[options.up or "z"], earlier.successor()
    memory.given = list(solids), dict(options.corrections), dict(options.marks)
    memory.bodies = _classified(solids, options, earlier, turn)
    unread = tuple(solid for solid in solids if solid not in memory.bodies)
    bodies, findings = list(memory.bodies.values()), list[Findings]()
    if bodies:
        grid = main_grid(
            np.array([b.heading for b in bodies]), np.array([b.length for b in bodies])
        )
        memory.assembled = assemble(bodies, grid, earlier.assembled)
        bodies = memory.assembled.bodies
        memory.meet(bodies, earlier, grid)
        findings = list(_findings(memory.assembled, memory.met, grid, options.marks))
    sideways = options.up is None and looks_y_up(bodies)
    if sideways:
        findings = _on_its_side(findings)
    for found in findings:
        known = earlier.pieces.get(found.body)
        if known is None or known[0] != found:
            known = found, piece_of(found, turn, memory.profiles)
        memory.pieces[found.body] = known
    pieces = {piece.key: piece for _, piece in memory.pieces.values()}
    return Frame(pieces, turn[2].copy(), _warnings(findings, unread, sideways), unread, memory)


def _classified(
    solids: Sequence[Solid], options: ReadOptions, earlier: Memory, turn: Vector
) -> dict[Solid, Body]:
    """What each solid is, taken on its own. One that has no volume is left out."""
    said = {solid: options.corrections.get(solid.key, _AS_DRAWN) for solid in solids}
    found = {
        solid: body
        for solid, body in earlier.bodies.items()
        if (now := said.get(solid)) is body.correction or now == body.correction
    }
    new = [solid for solid in solids if solid not in found and _is_placed(solid)]
    for block in measure(new, turn, earlier.fits):
        if block.volume > 1e-6:
            found[block.solids[0]] = classify(block, said[block.solids[0]])
    return {solid: found[solid] for solid in solids if solid in found}


def _is_placed(solid: Solid) -> bool:
    return len(solid.triangles) >= 4 and bool(np.abs(solid.vertices).max() < T.FARTHEST)


def _findings(
    assembled: Assembled, met: Mapping[Body, Met], grid: Vector, marks: Mapping[str, str]
) -> Iterator[Findings]:
    """Each stage decides one thing, from what those before it found."""
    bodies, drawn = assembled.bodies, {body: each.links for body, each in met.items()}
    laps = {body: each.laps for body, each in met.items()}
    touching = Touching(drawn, offers_of(drawn), laps, assembled.rows)
    fittings = find_fittings(bodies, touching)
    trusses = find_trusses(bodies, touching, fittings)
    sticks = {stick for truss in trusses for stick in (*truss.chords, *truss.webs)}
    pairings = pair_rafters(bodies, touching, sticks | fittings.keys())
    links = weigh(bodies, touching, fittings, pairings, trusses)
    ground = find_ground(bodies, links, touching, fittings, grid)
    standing = find_supports(links, touching, fittings, pairings, ground)
    stacks = find_stacks(standing.supports, touching, pairings)
    supports, needs = judge_supports(
        stacks.supports, standing.afloat, touching, fittings, pairings, ground
    )
    duties = assign_roles(supports, touching, fittings, pairings, trusses, ground, stacks)
    teams, hinges = find_teams(supports, touching, duties), find_hinges(supports, touching, duties)

    blocks = blocked_places(touching, fittings)
    members = {body: duty.role for body, duty in duties.items() if not duty.skipped}
    named = marks_of({b: role for b, role in members.items() if not b.correction.by_others}, marks)
    sunk_in: dict[Body | None, list[tuple[Body, Link]]] = defaultdict(list)
    lacking = {}
    for body in members:
        for each in supports[body]:
            if each.gap < -T.SLIVER and is_sunk(body, each):
                sunk_in[each.by].append((body, each))
        if body not in ground.bodies and lacks_support(body, supports[body], body in pairings):
            lacking[body] = supports[body]
    unused = {body: unused_contacts(body, touching) for body in lacking}
    misses = find_misses(lacking, unused, bodies, touching) if lacking else {}
    misses.update((body, list(under)) for body, under in ground.hovering.items())
    for body in bodies:
        member, pierced = body in members, met[body].pierced
        faults = tuple(piercings(body, pierced, supports, duties)) if member and pierced else ()
        yield Findings(
            body, named.get(body, ""), duties[body], supports[body], needs.get(body, ()),
            body in ground.bodies, pairings.get(body), body in sticks,
            member and body.d < T.SIX_BY and is_slight(body, touching), teams.get(body, ()),
            stacks.companions.get(body, ()), hinges.get(body), sunk_in.get(body, ()), faults,
            misses.get(body, ()), blocks.get(body, ()),
            unused.get(body, ()),
            fixed_under(body, touching) if body.duty else (), assembled.backing.get(body, ()),
        )  # fmt: skip


def _on_its_side(findings: list[Findings]) -> list[Findings]:
    """A building on its side has some members that happen to be held. Their verdicts are void."""
    members = [f for f in findings if not (f.duty.skipped or f.body.correction.supports_given)]
    lacking = sum(bool(lack_of_support(each) or each.needs) for each in members)
    if lacking < 2 and any(map(_stands_right, members)):
        return findings
    return [each._replace(faults=(Doubt("up", "", each.body.key, Y_UP),)) for each in findings]


def _stands_right(found: Findings) -> bool:
    """On its side, a frame's joists lie flat, or stand on end as studs too deep for a wall."""
    role, body = found.duty.role, found.body
    studded = role == "stud" and body.d < T.THICK_WALL
    return studded or role in ("joist", "rafter") or body.correction.loaded


def _warnings(
    findings: list[Findings], unread: tuple[Solid, ...], sideways: bool
) -> tuple[str, ...]:
    found = [
        f"{solid.label} was not read. {' '.join(solid.problems) or 'It has no volume.'}"
        for solid in unread
    ]
    used = [f.body for f in findings if f.body.form != "void" and f.duty is not SPARE]
    if hidden := sum(solid.hidden for body in used for solid in body.solids):
        counted = "1 hidden solid was" if hidden == 1 else f"{hidden} hidden solids were"
        found.append(f"{counted} used. Exclude any that are not part of the building.")
    if used and all(body.size.max() < T.SMALLEST_MODEL for body in used):
        found.append(
            "No solid is as much as a foot long. If inches or meters were drawn as millimeters, "
            "scale the model."
        )
    if all(each.duty.skipped for each in findings):
        fused = (s for body in used for s in body.solids if is_fused(s.vertices, s.triangles))
        found += (f"{solid.label}: {FUSED}" for solid in fused)
    if sideways:
        found.append(Y_UP)
    return tuple(found)
