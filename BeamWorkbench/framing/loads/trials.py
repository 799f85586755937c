"""Green needs no luck: a member is checked in each way that it may be held, loaded or made."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ...engine.base.messages import listed
from ...engine.model import PointLoad
from ...engine.result import Reaction, Result
from ..doubts import AT_AN_END, NO_DOUBT, Doubt
from ..model import Contact
from ..settings.member_keys import MemberKeys
from ..supports import as_supports
from ..thresholds import NEAR, SLIVER
from . import member
from .axis import is_upright
from .beams import BeamStep, Trial
from .envelope import enveloped, governed
from .forces import NOTHING, times, total
from .posts import post_step
from .rafters import rafter_step
from .springs import props_of, soft_of, springs_of
from .step import Node, Step
from .structure import Structure, name_of
from .thrusts import is_strut

_LIFTS = 2.0  # lb: a smaller pull is rounding, or is held by any nail
_GRAVITY = ("L", "Lr", "S")

Way = Callable[[Node, Structure, Trial], Step]


def member_step(node: Node, structure: Structure) -> Step:
    """Without its doubtful supports. It leans on them only if it cannot pass so."""
    piece = node.piece
    doubts, bare = _doubts_of(node), node
    if node.opposite and (theirs := _doubts_of(node.opposite)):
        bare = node._replace(opposite=_without(node.opposite, theirs, structure))
    if not doubts:
        return _worse_material(bare, structure)
    local = frozenset(each.cause for each in doubts)
    left = frozenset(d for d in doubts if d.cause not in node.granted and d.choices != AT_AN_END)
    # A tie is judged only once its thrust is known, so it takes what is granted at once.
    for dropped in dict.fromkeys((left,) if node.ties else (doubts, left)):
        step = _worse_material(_without(bare if dropped else node, dropped, structure), structure)
        assert step.member is not None
        step.member = replace(step.member, piece=piece)
        step.local |= local
        if not dropped:
            return step
        if step.status == "OK" and not (step.asks or step.unknown):
            step.doubts |= left if node.ties else frozenset()
            names = listed(sorted({structure.pieces[d.subject].label for d in dropped}), "and")
            return member.remarked(step, f"It is checked without {names}, taken as non-bearing.")
    whole = _worse_material(node, structure)
    both = enveloped(whole, step, left)
    tips = {each for each in step.asks if each.kind == "tipping"} - whole.asks
    both.member, both.local, both.thrust = step.member, step.local, step.thrust
    both.doubts = whole.doubts | step.doubts | left
    if tips or (step.status == "UNCHECKED" != whole.status):
        both.member, both.asks = whole.member, whole.asks | left
    return both


def _doubts_of(node: Node) -> frozenset[Doubt]:
    if is_upright(node.piece) or node.own.has_supports:
        return NO_DOUBT
    return frozenset(each.doubt for each in node.piece.contacts if each.doubt)


def _without(node: Node, dropped: frozenset[Doubt], structure: Structure) -> Node:
    piece = node.piece
    if not dropped:
        return node
    contacts = tuple(each for each in piece.contacts if each.doubt not in dropped)
    return _on(node, as_supports(contacts, piece.box, piece.length), structure, contacts)


def _on(
    node: Node,
    supports: Sequence[Contact],
    structure: Structure,
    contacts: Sequence[Contact] | None = None,
) -> Node:
    """The same member on other supports."""
    old = node.piece
    if contacts is None:
        contacts = [part for each in supports for part in each.parts or (each,)]
    piece = replace(old, supports=tuple(supports), contacts=tuple(contacts))
    structure.axes[piece] = structure.axes[old]
    own = replace(node.own, keys={k: v for k, v in node.own.keys.items() if k != "reading"})
    own = node.own if member.blocked(node) else own
    springs = structure.look(springs_of, piece) if len(supports) > 2 else ()
    return node._replace(piece=piece, own=own, springs=springs)


def _worse_material(node: Node, structure: Structure) -> Step:
    """A label that names another material than the one in force raises a doubt."""
    step = _worse_load(node, structure, Trial())
    assert step.member is not None
    hint = step.member.hint
    if not hint or node.own.correction.material or step.status == "UNCHECKED":
        return step
    other = _worse_load(node, structure, Trial(material=hint))
    reason = f"The label or material of {name_of(node.piece)} names {hint}."
    doubt = Doubt(
        "species", hint, node.piece.key, reason, (hint, str(step.member.keys["material"]))
    )
    step.local |= {doubt.cause}
    if other.status == "UNCHECKED" or other.member is None or other.status == step.status == "OK":
        passes = " It passes in that material too." if other.status == "OK" else ""
        return member.remarked(step, f"{reason} That is applied only if you choose it.{passes}")
    granted = doubt.cause in node.granted
    if (other.csi < step.csi) == granted:
        step.member = replace(other.member, keys=step.member.keys, hint=hint)
    step.doubts |= set() if granted else {doubt}
    return step


def _worse_load(node: Node, structure: Structure, trial: Trial) -> Step:
    """Default and role loads stand against an area load or a reaction: the worse governs."""
    way: Way = post_step if is_upright(node.piece) else _held_and_released
    step = way(node, structure, trial)
    assert step.member is not None
    if "loads" in step.member.keys or not structure.settings.has_usual_loads:
        return step
    if not MemberKeys(node.piece, node.own, structure.settings).has_usual_loads:
        return step
    usual = way(node, structure, trial._replace(usual=True))
    assert usual.member is not None
    if step.status == "OK" and usual.member.named.result.reason not in ("", member.NO_LOAD):
        # They could not be checked, so they may be the worse.
        return replace(enveloped(step, usual), member=usual.member, asks=step.asks | usual.asks)
    if usual.csi <= step.csi:
        said = "The loads from the model govern over its default loads."
        return member.remarked(enveloped(step, usual), said)
    both = replace(enveloped(step, usual), member=usual.member)
    both.doubts = usual.doubts
    return member.remarked(both, "Its default loads govern over the loads from the model.")


def _attempt(node: Node, structure: Structure, trial: Trial) -> tuple[Step, BeamStep]:
    if node.piece.lean:
        return rafter_step(node, structure, trial)
    beam = BeamStep(node, structure, trial)
    return beam.finish(), beam


def _held_and_released(node: Node, structure: Structure, trial: Trial) -> Step:
    """A bearing pushes and never pulls, and what is drawn through a beam may be cut there."""
    step, beam = _attempt(node, structure, trial)
    if beam.keys.has_supports or beam.span.scale != 1:
        return step
    lifted: list[str] = []
    fixed: list[tuple[Step, Contact | None]] = []
    while (index := _lifting(beam, ())) is not None and not node.own.held_down:
        label = beam.reactions[index].support.label
        if len(beam.reactions) == 2 or node.piece.lean:
            reason = f"Under dead load alone, {name_of(node.piece)} tips and lifts off {label}."
            step.asks |= {Doubt("tipping", label, node.piece.key, reason)}
            break
        if _stays_seated(beam):
            break
        supports, beside = _but(beam, [index]), _connection_at(beam, index)
        if beside:
            fixed.append((step, beam.span.seats[index][1]))
            supports = sorted((*supports, beside), key=lambda each: each.at)
        lifted.append(label)
        rest = [each for each in node.piece.contacts if each.kind == "side"]
        parts = [part for each in supports for part in each.parts or (each,)]
        node = _on(node, supports, structure, list(dict.fromkeys((*parts, *rest))))
        step, beam = _attempt(node, structure, trial)
    for held, seat in fixed:
        step = _pressing(step, held, seat)
    if lifted:
        names = listed(dict.fromkeys(lifted), "and")
        step = member.remarked(
            step, f"It lifts off a bearing on {names}, and is checked without it."
        )
    if node.piece.lean or step.status == "UNCHECKED" and not beam.reactions:
        return step
    if len(beam.reactions) > 2:
        step = _released(step, beam, structure)
        step = _on_springs(step, beam)
    return _cut_through(step, beam, structure)


def _lifting(beam: BeamStep, cases: Sequence[str]) -> int | None:
    """The drawn bearing that pulls hardest under dead load, with the worst pattern of these."""

    def least(reaction: Reaction, contact: Contact) -> float:
        live = min((reaction.min_by_case.get(case, 0.0) for case in cases), default=0.0)
        pull = reaction.by_case.get("D", 0.0) + min(live, 0.0)
        return pull if pull > 0 else pull + beam.ballast(contact)

    pulls = [
        (least(reaction, contact), index)
        for index, (reaction, (_, contact)) in enumerate(
            zip(beam.reactions, beam.span.seats, strict=False)
        )
        if contact and contact.by and reaction.support.kind == "bearing"
    ]
    lifting = (index for pull, index in sorted(pulls) if pull < -_LIFTS)
    # Under a pattern, the pull on a seat that has a connection beside it is a stated hold-down.
    return next((index for index in lifting if not (cases and _connection_at(beam, index))), None)


def _connection_at(beam: BeamStep, index: int) -> Contact | None:
    """One on a post's side, which a seat beside it makes idle only while that seat bears."""
    piece, pieces = beam.piece, beam.structure.pieces
    seat = beam.span.seats[index][1]
    assert seat is not None
    gone = seat.parts or (seat,)
    left = [each for each in piece.contacts if each not in gone]
    found = (
        each
        for each in as_supports(left, piece.box, piece.length)
        if each.kind == "side" and each.by and is_upright(pieces[each.by]) and not each.doubt
        if max(each.run[0] - seat.run[1], seat.run[0] - each.run[1]) < NEAR
        if all(abs(each.at - other.at) > SLIVER for other in _but(beam, [index]))
    )
    return next(found, None)


def _pressing(step: Step, held: Step, seat: Contact | None) -> Step:
    """With the most that a pattern of live load presses on a seat that dead load lifts."""
    keys = {part.receiver for part in seat.parts or (seat,)} if seat else set()
    sent = [
        (
            key,
            force._replace(full=NOTHING, least=NOTHING, most=tuple(max(x, 0) for x in force.most)),
        )
        for key, force in held.sent
        if key in keys and seat and math.dist(force.start, seat.point) < NEAR
    ]
    return replace(step, sent=[*step.sent, *sent])


def _but(beam: BeamStep, indexes: Sequence[int]) -> list[Contact]:
    gone = [beam.span.seats[index][1] for index in indexes]
    return [each for each in beam.piece.supports if each not in gone]


def _released(step: Step, beam: BeamStep, structure: Structure) -> Step:
    index = _lifting(beam, _GRAVITY)
    if index is None or beam.node.own.held_down:
        return step
    places = [0.0, *(each.support.at for each in beam.reactions), beam.span.length]
    last = len(beam.reactions) - 1
    bare = places[index] if index else 0.0, places[index + 2] if index < last else places[-1]
    reaction = beam.reactions[index]
    seated = sum(reaction.by_case.get(case, 0.0) for case in ("D", *_GRAVITY)) > 0
    trial = beam.trial._replace(bare=bare if seated else None)
    other, _ = _attempt(_on(beam.node, _but(beam, [index]), structure), structure, trial)
    if other.member and index in (0, last):  # that end rises, and would only sink back on its seat
        named = other.member.named
        checks = (
            each
            for each in named.result.checks
            if not (each.name.startswith("deflection") and bare[0] <= (each.at or 0.0) <= bare[1])
        )
        result: Result = replace(named.result, checks=tuple(checks))
        other.member = replace(other.member, named=replace(named, result=result))
    when = f"lifted off {reaction.support.label}"
    return governed(enveloped(step, other, pattern=True), other, "lifted", when)


def _props(beam: BeamStep) -> tuple[PointLoad, ...]:
    springs, EI = beam.node.springs, beam.structure.stiffness(beam.piece)
    if not EI or len(springs) != len(beam.reactions):
        return ()
    return props_of(beam.reactions, springs, EI, beam.span.cos)


def _sprung(beam: BeamStep, props: tuple[PointLoad, ...]) -> tuple[Step, BeamStep]:
    node = _on(beam.node, _but(beam, soft_of(beam.node.springs)), beam.structure)
    return _attempt(node, beam.structure, beam.trial._replace(props=props))


def _soft_braces(beam: BeamStep) -> Iterator[tuple[str, Reaction]]:
    for index in soft_of(beam.node.springs):
        contact = beam.span.seats[index][1]
        if contact and is_strut(beam.structure.pieces.get(contact.receiver)):
            yield contact.receiver, beam.reactions[index]


def _stays_seated(beam: BeamStep) -> bool:
    """A rigid brace would pry a beam off its post, where one that gives does not."""
    props = _props(beam)
    if not (props and any(_soft_braces(beam))):
        return False
    return _lifting(_sprung(beam, props)[1], ()) is None


def _on_springs(step: Step, beam: BeamStep) -> Step:
    if not (props := _props(beam)) or step.status == "UNCHECKED":
        return step
    other, _ = _sprung(beam, props)
    soft = (beam.reactions[index].support.label for index in soft_of(beam.node.springs))
    names, both = listed(dict.fromkeys(soft), "and"), enveloped(step, other)
    for brace, firm in _soft_braces(beam):
        both = _eased(both, brace, firm, props)
    return governed(both, other, "sagging", f"with {names} sagging under it")


def _eased(step: Step, brace: str, firm: Reaction, props: Sequence[PointLoad]) -> Step:
    """A brace cannot push harder than its post, in bending, pushes back."""
    shares = (
        -prop.force / firm.by_case[prop.case]
        for prop in props
        if prop.at == firm.support.at and firm.by_case.get(prop.case)
    )
    share = min(max(map(abs, shares), default=1.0), 1.0)
    shed = times(total(force.full for key, force in step.sent if key == brace), share - 1)
    sent = [(k, f.part(share, f.start, f.end, f.joint) if k == brace else f) for k, f in step.sent]
    return replace(step, sent=sent, excess=total((step.excess, shed)))


def _cut_through(step: Step, beam: BeamStep, structure: Structure) -> Step:
    piece, node = beam.piece, beam.node
    through = [each for each in piece.supports if each.through and each.kind == "hanger"]
    if not through or node.own.uncut or node.own.correction.accept_cuts:
        return step
    carrier = structure.pieces[through[0].by]
    reason = f"{piece.label} is drawn through {carrier.label}, and neither is cut."
    doubt = Doubt("overlap", carrier.key, piece.key, reason, (carrier.key,))
    step.local |= {doubt.cause}
    if doubt.cause in node.granted and node.own.uncut is None:
        return step
    doubts = frozenset({doubt} if node.own.uncut is None else ())
    for start, end in pairwise((0.0, *(each.at for each in through), piece.length)):
        supports = [each for each in piece.supports if start <= each.at <= end]
        if len(supports) > 1:
            trial = beam.trial._replace(window=(start, end))
            other, _ = _attempt(_on(node, supports, structure), structure, trial)
            step = governed(
                enveloped(step, other, doubts), other, "cut", f"as cut at {carrier.label}"
            )
        elif end - start > NEAR:
            step.asks |= {doubt}
    step.doubts |= doubts
    return step
