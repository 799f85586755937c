"""A post's or a stud's step: its axial loads, what it crushes, and the load at its foot."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...engine.base.display import exact_length
from ...engine.base.errors import InputError
from ...engine.check import check, self_weight
from ...engine.checks.lateral import acting
from ...engine.model import CASES, PER_SLOPED_LENGTH, WINDS, AxialLoad, LateralLoad, Post
from ...engine.result import Result
from ...engine.statics.combinations import extremes, pattern_range
from ..doubts import NO_DOUBT, Doubt, Doubts
from ..model import Piece
from ..settings.member_keys import Inferred, MemberKeys, Remarks
from ..thresholds import FACE_GAP, GUARD_HEIGHT, LEVEL, LONG_CONTACT, NEAR
from . import member
from .axis import dot, is_upright, moved
from .beams import Trial
from .forces import (
    TIMBER_DENSITY,
    Force,
    Joint,
    Source,
    by_case,
    doubts_in,
    times,
    total,
    values_of,
)
from .post_ends import arms_of, foot_offset, seats_of
from .sharing import backed
from .spreading import Across
from .step import Node, Step
from .structure import Structure, name_of
from .thrusts import braced_loads, is_strut
from .tiers import steady_load
from .wall_wind import no_speed

_HINGE_LOAD = 300.0  # lb: the most that the nailed plates between two tiers are trusted to steady
_FLOOR = ("decking", "joist", "rim", "blocking", "post")  # what a guard post may stand on
_STORY_STUD = 84.0  # in: a shorter one with nothing on it fills a gable
_OWN = "Its own weight"
_SHEATHED = {
    "bracing": (
        {"weak": "braced"},
        "As a wall stud, it is taken as braced about its weak axis by sheathing.",
    )
}
_TURNED = {
    "bracing": (
        {"strong": "braced"},
        "It is turned flat in its wall, so the sheathing braces only its strong axis.",
    )
}
_SPLICED = (
    "It is spliced to another upright, as you said. It buckles over their whole height, and the "
    "splice must be as stiff as the post."
)


def post_step(node: Node, structure: Structure, trial: Trial) -> Step:
    piece, settings, own, remarks = node.piece, structure.settings, node.own, Remarks()
    forces, stud = member.carried(node, trial.usual), piece.role == "stud"
    wet = not stud and any(force.source.wet for force in node.incoming)
    keys = MemberKeys(piece, own, settings, trial.material)
    from_model = any(force.source.imposed for force in forces)
    inferred: Inferred = _SHEATHED if stud else backed(piece, structure, wet)
    if stud and (from_model or own.has_loads) and _is_in_flat_wall(piece, structure):
        inferred = _TURNED
    keys.infer(inferred, frozenset(), wet, remarks)
    with_typed = keys.has_own_loads or (keys.has_usual_loads and not from_model)
    blocked, typed = member.blocked(node), tuple[AxialLoad, ...]()
    repeated = frozenset(member.repeated_loads(node))
    lateral: tuple[LateralLoad, ...] = ()
    try:
        typed = keys.axial_loads(bool(repeated or own.adds)) if with_typed else ()
        lateral = keys.lateral_loads(bool(repeated or own.adds))
    except InputError as error:
        blocked = blocked or str(error)
    typed += tuple(
        AxialLoad(c, x, source="Its given weight") for c, x in (own.weight or {}).items()
    )
    traced = _traced(piece, forces, keys, structure, remarks)
    imposed = from_model or any(load.force for load in typed)
    loaded = imposed or any(force.source.loaded for force in forces)
    unknown, doubts = doubts_in(forces)
    idle = not loaded and (
        own.idle or (settings.has_area_loads and not structure.look(_is_bare, piece))
    )
    wind, local, windless, slender = NO_DOUBT, repeated, NO_DOUBT, NO_DOUBT
    if lateral and own.has_loads and not settings.has_area_loads:
        idle = not loaded
    if node.wind:
        cases = {load.case for load in (*typed, *traced)}
        lateral, wind, windless = _wind(node, lateral, cases, remarks)
        local |= {_exterior(piece, node.wind.exposure.wall)}
    if idle and not unknown and not lateral:
        remarks.assumptions.append(member.ONLY_ITSELF)
    result = _result(node, structure, keys, (*typed, *traced), remarks)
    weight = _weight(piece, result.member)
    if (
        isinstance(post := result.member, Post)
        and (loaded or idle)
        and not (blocked or piece.faults)
    ):
        if not any(load.force for load in post.loads):
            whole = self_weight(post.values, post.section, post.service) * post.length
            post = replace(post, loads=(AxialLoad("D", whole, source=_OWN),), self_weight=False)
        result = check(replace(post, lateral=lateral) if lateral else post)
        if result.status == "OK" and node.wind and lateral and piece.hinge and not own.joint:
            windless |= {piece.hinge}
        if idle and not (unknown or lateral):
            result, slender = _as_no_column(node, result)

    given = total(values_of({load.case: load.force}) for load in typed)
    replaced = member.superseded(node, given, total(()), settings.project.display, remarks)
    if trial.usual and not own.loads_complete:
        replaced = times(total(f.full for f in node.incoming if f.source.imposed), -1)
    step = Step(applied=total((given, values_of({"D": weight}), replaced)))
    step.unknown, step.doubts = unknown, doubts | repeated
    step.local = frozenset(each.cause for each in local)
    step.asks = frozenset(_asks(node, structure, keys, result, blocked, forces, remarks))
    if result.reason == member.NO_LOAD and not (step.asks or unknown):
        reason = f"What {name_of(piece)} carries is not known."
        step.asks = unknown = frozenset({Doubt("idle", "post", piece.key, reason)})
    if blocked or piece.unsupported:
        step.unresolved = total((step.applied, *(force.full for force in node.incoming)))
        reason = f"{name_of(piece)} above it is unchecked, so its load is not passed on."
        lost = {each._replace(reason=reason) for each in step.asks}
        member.cast_unknown(step, piece, unknown | lost, structure)
    else:
        limits = frozenset().union(*(force.source.limits for force in forces))
        source = Source(
            piece.key, name_of(piece), loaded, imposed, unknown, step.doubts, limits, wet, not stud
        )
        loads = (*typed, *traced, AxialLoad("D", weight))
        if imposed and settings.has_usual_loads:  # default loads below add to the wall's weight
            wall = total([force.full for force in forces if not force.source.imposed])[0]
            bare = Source(piece.key, name_of(piece), loaded, False)
            _pass_down(step, piece, bare, [AxialLoad("D", wall)], structure)
            loads += (AxialLoad("D", -wall),)
        _pass_down(step, piece, source, loads, structure)

    step.doubts, step.asks = (
        step.doubts | wind,
        step.asks | windless | slender,
    )  # none goes further down
    if reason := blocked or " ".join(piece.problems) or piece.unsupported:
        if piece.form == "steel" and loaded and not unknown:
            most = by_case(total([f.most for f in forces] + [step.applied]))
            reason += f" It carries {settings.project.display.force(extremes(most, most)[1])}."
        result = Result(result.member, reason)
    shown = {"length": exact_length(piece.length), **keys.for_panel(with_typed, {})}
    step.member = member.checked_member(node, result, keys, shown, remarks, traced)
    return step


def _as_no_column(node: Node, result: Result) -> tuple[Result, Doubts]:
    """The limit on slenderness is for a post that carries something, which is then the question."""
    checks = tuple(each for each in result.checks if each.ok or each.name != "slenderness")
    if len(checks) == len(result.checks):
        return result, NO_DOUBT
    reason = f"{name_of(node.piece)} is too slender for a post, but nothing that is drawn loads it."
    asks = NO_DOUBT if node.own.idle else frozenset({Doubt("idle", "post", node.piece.key, reason)})
    return replace(result, checks=checks), asks


def _exterior(piece: Piece, wall: str) -> Doubt:
    reason = f"{name_of(piece)} may stand in an exterior wall, where wind would bend it."
    return Doubt("exterior", wall, piece.key, reason)


def _wind(
    node: Node, typed: tuple[LateralLoad, ...], cases: set[str], remarks: Remarks
) -> tuple[tuple[LateralLoad, ...], Doubts, Doubts]:
    """The loads across it, with what is doubtful and what is unknown of the wind.

    Typed wind and the site's are the same wind, so in each case the greater acts.
    """
    assert node.wind is not None
    piece, exposure = node.piece, node.wind.exposure
    rivals = [load for load in typed if load.case in WINDS and load.weak == exposure.weak]
    if node.wind.psi is None:
        return typed, NO_DOUBT, NO_DOUBT if rivals else frozenset({no_speed(piece.key)})
    blown = {
        load.case: load
        for load in node.wind.loads(cases)
        if load.w > acting(each for each in rivals if each.case == load.case)
    }
    doubt = NO_DOUBT if exposure.sure else frozenset({_exterior(piece, exposure.wall)})
    if not blown or any(each.cause in node.granted for each in doubt):
        return typed, NO_DOUBT, NO_DOUBT
    how = ", as you said" if node.own.exterior else "" if exposure.sure else ", to be safe"
    said = f"It is taken as part of an exterior wall{how}, with wind up to halfway to the next"
    said += f" {piece.role} of full height."
    if exposure.width < exposure.whole:
        said += " It must be nailed to those beside it, which share that by stiffness."
    if lesser := [load for load in rivals if load.case in blown]:
        said += " The site's wind is greater than the wind that you gave, and acts in its place."
    remarks.assumptions.append(said)
    kept = (load for load in typed if load not in lesser)
    return (*kept, *blown.values()), node.wind.doubts | doubt, NO_DOUBT


def _is_in_flat_wall(stud: Piece, structure: Structure) -> bool:
    soles = (each for each in structure.below(stud) if each.timber and not is_upright(each))
    return any(stud.key in structure.look(_flat_studs, sole) for sole in soles)


def _flat_studs(sole: Piece, structure: Structure) -> set[str]:
    """One turned stud at a corner is nailed to the others. A wall of them has no such help."""
    studs = [each for each in structure.carried(sole) if each.role == "stud"]
    turned = {e.key for e in studs if abs(e.box.axes[1] @ structure.axes[sole].u) < 0.5}
    return turned if len(turned) > max(len(studs) / 2, 2) else set()


def _is_bare(post: Piece, structure: Structure) -> bool:
    """A post with nothing on it is there for something that is not drawn, or is left out."""
    below, carried = structure.below(post), structure.carried
    floored = any(each.role in _FLOOR for each in below)
    beside = (each for sole in below for each in carried(sole) if is_upright(each))
    wall = [post, *(beside if post.role == "stud" else ())]
    held = any(e.timber or e.heavy or e.role == "wall" for each in wall for e in carried(each))
    short = GUARD_HEIGHT if floored else LONG_CONTACT  # or a squash block
    short = _STORY_STUD if post.role == "stud" else short
    if held or min(each.length for each in wall) <= short:
        return False
    return not (post.length <= GUARD_HEIGHT and _is_filler(post, structure))


def _is_filler(post: Piece, structure: Structure) -> bool:
    """It stands on a beam, against a post that runs on past that beam."""
    axis = structure.axes[post]
    beams = (each for each in structure.below(post) if each.timber and not is_upright(each))
    for other in (each for beam in beams for each in structure.below(beam) if is_upright(each)):
        theirs = structure.axes[other]
        apart = theirs.apart(axis.at(axis.length / 2)) - min(axis.length, axis.width) / 2
        if apart <= FACE_GAP and theirs.top(0.0) >= axis.top(0.0) - LEVEL:
            return True
    return False


def _asks(
    node: Node,
    structure: Structure,
    keys: MemberKeys,
    result: Result,
    blocked: str,
    forces: Sequence[Force],
    remarks: Remarks,
) -> Iterator[Doubt]:
    piece = node.piece
    if blocked:
        yield Doubt("settings", blocked, piece.key, blocked)
        return
    yield from (*piece.faults, *piece.needs)
    if not node.own.correction.accept_cuts:
        yield from member.drilled(piece, keys, remarks)
    if piece.unsupported:
        yield member.lacks_support(piece)
    if result.reason not in ("", member.NO_LOAD) and not piece.faults:
        yield member.cannot_check(piece, result.reason, keys)
    if node.own.exterior is False:
        remarks.assumptions.append("It is not checked for wind on its wall, as you said.")
    if piece.hinge and node.own.joint == "braced":
        remarks.assumptions.append("Its joint with the next upright is held sideways, as you said.")
    elif piece.hinge and not node.own.joint:
        imposed = by_case(total([force.most for force in forces if force.source.imposed]))
        load = extremes(imposed, imposed)[1]
        heavy = keys.has_own_loads or load > _HINGE_LOAD
        if heavy or (load > 0 and load > structure.look(steady_load, piece)):
            yield piece.hinge


def _result(
    node: Node, structure: Structure, keys: MemberKeys, loads: Sequence[AxialLoad], remarks: Remarks
) -> Result:
    """The post, not yet checked."""
    piece = node.piece
    try:
        post = keys.post(remarks, ())
    except InputError as error:
        return Result(None, str(error))
    along_d, along_b = foot_offset(piece, structure, remarks)
    if along_d or along_b:
        loads = [
            replace(
                x,
                eccentricity=max(x.eccentricity, along_d, key=abs),
                eccentricity_weak=max(x.eccentricity_weak, along_b, key=abs),
            )
            for x in loads
        ]
    post = replace(post, loads=tuple(loads), seats=tuple(seats_of(node, post, structure, remarks)))
    if piece.hinge and node.own.joint == "spliced":
        post = replace(post, Ke=round(post.Ke * piece.stack_height / piece.length, 4))
        remarks.assumptions.append(_SPLICED)
    elif not (keys.has_own_loads or keys.has_usual_loads or node.own.weight) and node.incoming:
        foot = dot(piece.box.center.tolist(), structure.up) - piece.length / 2
        loaded = [f for f in node.incoming if f.source.loaded or f.source.unknown]
        top = max((dot(force.start, structure.up) for force in loaded), default=foot) - foot + NEAR
        if loaded and all(force.joint.side for force in loaded) and top < piece.length - NEAR:
            post = replace(post, Ke=round(post.Ke * top / piece.length, 4))
            said = "Its upper part has no load, so it buckles only up to the framing it carries."
            remarks.assumptions.append(said)
    return Result(post, member.NO_LOAD)


def _weight(piece: Piece, post: object) -> float:
    if not isinstance(post, Post):
        return TIMBER_DENSITY * piece.volume
    weight = self_weight(post.values, post.section, post.service) * post.length
    return weight if post.self_weight else 0.0


def _traced(
    piece: Piece, forces: Sequence[Force], keys: MemberKeys, structure: Structure, remarks: Remarks
) -> tuple[AxialLoad, ...]:
    braced = [f for f in forces if is_strut(structure.pieces.get(f.joint.by)) and any(f.most)]
    if not braced:
        return tuple(_axial_loads(piece, forces, remarks))
    try:
        post = keys.post(Remarks(), ())
    except InputError:
        post = None
    rest = list(_axial_loads(piece, [f for f in forces if f not in braced], remarks))
    return *rest, *braced_loads(piece, post, braced, rest, structure, remarks.assumptions)


def _axial_loads(piece: Piece, forces: Sequence[Force], remarks: Remarks) -> Iterator[AxialLoad]:
    merged: dict[tuple[str, float, float], list[Force]] = {}
    for force in forces:
        merged.setdefault((force.source.name, *arms_of(piece, force)), []).append(force)
    for (name, along_d, along_b), group in merged.items():
        sums = [total(values) for values in zip(*(f[3:6] for f in group), strict=True)]
        if group[0].joint.side and group[0].source.loaded:
            remarks.assumptions.append(f"{name} is fixed to its side, and bends it.")
        for case, full, least, most in zip(CASES, *sums, strict=True):
            if full or least or most:
                extremes = None if case in PER_SLOPED_LENGTH else (least, most)
                yield AxialLoad(case, full, along_d, along_b, name, extremes)


def _pass_down(
    step: Step, piece: Piece, source: Source, loads: Sequence[AxialLoad], structure: Structure
) -> None:
    ranges = [sorted(pattern_range(load.case, load.force, load.extremes)) for load in loads]
    full = total(values_of({load.case: load.force}) for load in loads)
    least, most = (
        total(values_of({load.case: each[i]}) for load, each in zip(loads, ranges, strict=True))
        for i in (0, 1)
    )
    foot = moved(piece.box.center.tolist(), structure.up, -piece.length / 2)
    force = Force(source, foot, foot, full, least, most)
    parts, (_, b, d) = piece.contacts, piece.box.size.tolist()
    joint = Joint(piece.key, width=max(b, d), size=min(b, d))
    if piece.grounded or not parts:
        step.grounded.append(force)
    elif parts[0].floor:
        for contact, share, start, end in Across(parts, structure).shares(force):
            step.send(contact.by, force.part(share, start, end, joint))
    else:
        member.pass_on(step, replace(parts[0], parts=parts), force, joint)
