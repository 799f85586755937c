"""From all that was found of a body to its piece of the frame."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from .. import thresholds as T
from ..doubts import Doubt
from ..geometry.profiles import Profile
from ..model import Backing, Box, Contact, Lean, Piece, Shared, Vector
from ..supports import as_supports
from .body import Body, Duty, Link, Trust
from .cuts import Cuts, cuts_of
from .fittings import SPARE, STRINGER
from .hinges import Hinge
from .holding import extent, holds
from .overlaps import notches_of
from .rafters import Pairing, at_top

Profiles = dict[tuple[Any, ...], Profile | None]

_ON_SUBFLOOR = (
    "It stands on the floor, whose subfloor is not drawn, and loads the joists under it. "
    "Block under it."
)


class Findings(NamedTuple):
    """All that a piece is made from. While it is equal, the same piece is given again."""

    body: Body
    mark: str
    duty: Duty
    supports: Sequence[Link]
    needs: tuple[Doubt, ...]
    grounded: bool
    pairing: Pairing | None
    truss: bool
    slight: bool
    shared: tuple[Shared, ...]
    stacked: Sequence[Body]
    hinge: Hinge | None
    sunk_in: Sequence[tuple[Body, Link]]
    faults: tuple[Doubt, ...]
    misses: Sequence[Body]
    blocked_at: tuple[float, ...]
    unused: tuple[Body, ...]
    overhead: tuple[Body, ...]
    backing: Sequence[Body]


def piece_of(found: Findings, turn: Vector, profiles: Profiles) -> Piece:
    """`turn` takes points back to the model's own axes."""
    body, duty = found.body, found.duty
    box = Box(body.center @ turn, body.axes @ turn, body.size)
    links = _without_heel(body, found.supports) if body.sloped else found.supports
    contacts = tuple(_contact(body, each, turn) for each in links)
    spans = body.form == "lying" and not (duty.skipped or found.truss)
    supports = as_supports(contacts, box, body.length) if spans else contacts
    lean = _lean(found, turn)
    built_up = "built-up" in body.said
    faults = [*body.faults, *found.faults, *filter(None, [duty.fault])]
    cuts = Cuts()
    if not (duty.skipped or duty.fault):
        cuts = cuts_of(body, supports, lean is not None, duty is STRINGER, profiles)
    if not duty.skipped:
        faults += (*cuts.faults, *_beyond_checks(body))
    plies = 1 if built_up else _plies(body, supports, cuts.warnings) if spans else len(body.solids)
    one_ply = len(body.solids) > 1 and not built_up
    for solid in body.solids:
        faults += (Doubt("settings", solid.key, body.key, each) for each in solid.problems)
        cuts.warnings += solid.warnings
    return Piece(
        key=body.key,
        solids=body.solids,
        role=duty.role,
        mark=found.mark,
        box=box,
        drawn=(round(float(body.shapes[0].size[1]), 6) if one_ply else body.b, body.d),
        plies=plies,
        length=body.length,
        slope=body.slope,
        volume=0.0 if body.form == "void" or duty is SPARE else body.volume,
        supports=supports,
        contacts=contacts,
        needs=found.needs,
        notches=tuple(cuts.notches),
        overlaps=tuple(notches_of(body, links, found.sunk_in)) if spans else (),
        drilled=cuts.drilled,
        grounded=found.grounded,
        skipped=duty.skipped,
        faults=tuple(dict.fromkeys(faults)),
        unsupported="" if duty.skipped else lack_of_support(found),
        lean=lean,
        misses=tuple(other.key for other in found.misses),
        could_rest_on=tuple(other.key for other in found.unused),
        overhead=tuple(other.key for other in found.overhead),
        backing=tuple(Backing(e.label, e.b) for e in found.backing if not (e.faults or e.steel)),
        shared=found.shared,
        stacked=tuple(other.key for other in found.stacked),
        blocked_at=found.blocked_at,
        hinge=found.hinge.doubt if found.hinge else None,
        stack_height=found.hinge.height if found.hinge else 0.0,
        truss=found.truss,
        slight=found.slight,
        heavy=body.heavy or _is_topping(body, links),
        timber=body.form in ("lying", "upright") and not body.steel,
        form="steel" if body.steel else "ijoist" if "i-joist" in body.said else "",
        roll=body.roll if body.roll > T.UNROLLED else 0.0,
        steps=cuts.steps,
        said=body.said,
        warnings=tuple(dict.fromkeys((*cuts.warnings, *_misfits(found)))),
        assumptions=tuple(dict.fromkeys(_assumptions(found))),
    )


def _is_topping(body: Body, links: Sequence[Link]) -> bool:
    """A thick slab on decking, which nothing calls wood, may outweigh the whole dead load."""
    slab = body.form == "sheet" and body.d > T.THINNEST_LUMBER and body.b > T.WIDEST_PLANK
    named = (
        body.said & {"wood", "light", "decking", "floor", "roof", "deck"} or body.correction.role
    )
    beds = (each.by for each in links if each.by and each.by.d < T.THICKEST_SHEET)
    return slab and not named and any(bed.form == "sheet" or bed.heavy for bed in beds)


def _without_heel(rafter: Body, links: Sequence[Link]) -> Sequence[Link]:
    """A rafter that runs through its ceiling joist, on its way to the wall, bears on the wall."""
    seats = [each for each in links if each.kind == "bearing"]
    heels = [e for e in seats if e.gap < -T.SLIVER and e.by and rafter.parallel(e.by)]
    walls = [each for each in seats if each not in heels]
    return [
        each
        for each in links
        if each not in heels
        or each.trust == Trust.GIVEN
        or not any(abs(each.at - wall.at) < 2 * T.NEAR for wall in walls)
    ]


def _contact(body: Body, link: Link, turn: Vector) -> Contact:
    length = round(link.high - link.low, 6) if link.kind == "bearing" and not link.floor else 0.0
    width = round(link.area / length, 5) if length else body.b
    at = 0.0 if body.upright else round(link.at, 6)
    return Contact(
        link.by.key if link.by else "", link.kind, at, length, width, np.array(link.point) @ turn,
        (link.low, link.high), (), link.gap, link.doubt, link.through, link.floor, link.askew,
        None if link.onto is None else link.onto[0].key if link.onto[0] else "",
    )  # fmt: skip


def _plies(body: Body, supports: Sequence[Contact], warnings: list[str]) -> int:
    """A ply counts only if it reaches the supports at both ends."""
    if len(body.solids) == 1 or not supports:
        return len(body.solids)
    first, last = supports[0].run[1], supports[-1].run[0]
    places = [shape.vertices[:, :2] @ body.heading - body.start for shape in body.shapes]
    hung = [-T.SLIVER if e.run[0] < e.run[1] else T.SPACER for e in (supports[0], supports[-1])]
    count = sum(at.min() < first + hung[0] and at.max() > last - hung[1] for at in places)
    if count < len(places):
        warnings.append("Only the plies that reach both of its end supports are counted.")
    return max(int(count), 1)


def _beyond_checks(body: Body) -> Iterator[Doubt]:
    def out(topic: str, reason: str) -> Doubt:
        return Doubt("scope", topic, body.key, f"{body.label} {reason}")

    made = body.steel or "i-joist" in body.said
    if body.steel and body.upright:
        yield out("steel columns", "is a steel column, which is not checked.")
    elif body.steel and "aluminum" in body.said:
        yield out("aluminum members", "is aluminum, which is not checked.")
    elif "on its side" in body.said or (made and (body.flat or body.roll > T.UNROLLED)):
        reason = "is steel or an I-joist whose web is not plumb, which is not checked."
        yield out("members on their side", reason)
    elif body.upright and body.slope < T.PLUMB:
        lean = 90 - body.slope
        yield out("leaning posts", f"leans {lean:.0f} degrees, and only plumb posts are checked.")
    if not body.upright and any(
        not -T.SLIVER <= at <= body.length + T.SLIVER for at, _, _ in body.correction.add_supports
    ):
        reason = "A support that you added lies beyond its end. Move or remove it."
        yield Doubt("settings", body.key, body.key, reason)


def _lean(found: Findings, turn: Vector) -> Lean | None:
    body, pairing = found.body, found.pairing
    if pairing is None or not found.supports or found.duty.skipped:
        return None
    firm = [each for each in found.supports if not each.doubt]
    if any(at_top(body, each) for each in firm):
        return None
    if len(firm) > 2:  # it stands on the studs of a gable
        low, high = extent(firm)
        if (body.length - high if body.slope > 0 else low) <= T.CLOSE_SPACING:
            return None
    return Lean(
        opposite=pairing.opposite.key,
        ridge=pairing.ridge.key if pairing.ridge else "",
        at=body.length if body.slope > 0 else 0.0,
        point=np.dot(pairing.point, turn),
        ties=tuple(tie.key for tie in pairing.ties),
        tie_point=None if pairing.tie_point is None else np.dot(pairing.tie_point, turn),
        borrowed=pairing.borrowed,
    )


def lack_of_support(found: Findings) -> str:
    body, supports = found.body, found.supports
    if found.grounded or holds(body, supports, found.pairing is not None):
        return ""
    if body.upright:
        over = f" but {found.misses[0].label}, which it does not reach" if found.misses else ""
        return f"Nothing is drawn under it{over}. Draw what it stands on, or add a support."
    if not supports:
        return "No support is drawn for it. Draw its supports, or give a bearing length."
    if body.sloped and found.duty.role == "beam" and not any(at_top(body, e) for e in supports):
        return (
            "It is a hip or a valley, and nothing carries its upper end. Draw a post or a ridge "
            "beam there, or add a support."
        )
    if supports[-1].high - supports[0].low > T.LONG_CONTACT:
        return "It is held near one end only. Draw its other support, or add it."
    where = f", on {supports[0].by.label}" if supports[0].by else ""
    return f"It has only one support{where}. Draw the other, or add it."


def _misfits(found: Findings) -> Iterator[str]:
    body = found.body
    for link in () if found.duty.skipped else found.supports:
        if link.by is None or link.doubt:
            continue
        name = link.by.label
        if link.floor:
            yield _ON_SUBFLOOR
        elif link.gap > T.SLIVER:
            yield f"It is {link.gap:.2f} in clear of {name}, and is taken to meet it."
        elif link.through:
            yield f"It runs through {name}, and is carried there."
        elif link.gap < -T.SLIVER:
            how = "to bear over the overlap" if link.kind == "bearing" else "as fixed to it"
            yield f"It runs into {name}, and is taken {how}."
        elif link.askew and body.form == "lying" and body.sloped:
            if not any(each.by is link.by and not each.askew for each in found.supports):
                yield f"It touches {name} at an edge only, and is taken as seated there."
        elif link.trust == Trust.HUNG and link.kind == "hanger":
            yield (
                "No post is under its top, so it hangs on the tied rafters that it meets there. "
                "They and their tie are checked for that load, and the joint must carry it."
            )


def _assumptions(found: Findings) -> Iterator[str]:
    links = [] if found.duty.skipped else [each for each in found.supports if not each.doubt]
    for each in links:
        by = each.by
        if by is None:
            given = each.trust == Trust.GIVEN
            yield (
                "A support that you added is taken to reach the ground."
                if given
                else ("Its foot is at the lowest level, and is taken to stand on the ground.")
            )
            continue
        inner = links[0].high + T.NEAR < each.low and each.high < links[-1].low - T.NEAR
        if by.correction.bears or (each.trust == Trust.GIVEN and not found.body.upright):
            yield f"{by.label} carries it, as you said."
        elif inner and (by.form == "mass" or by.flat):
            yield f"{by.label} is taken as a bearing wall or plate within its span."
        if by.solids[0].hidden:
            yield f"{by.label} is hidden, and is taken as a support all the same."
    if found.grounded and not found.duty.skipped:
        said = found.body.correction.grounded
        yield (
            "It stands on a footing that is not drawn, as you said."
            if said
            else ("Nothing is drawn under it, so it is taken to stand on the ground.")
        )
