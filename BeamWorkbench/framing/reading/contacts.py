"""A body's supports as the checks take them, and what must be said of each."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..model import Contact, Vector
from .body import LONG_CONTACT, NEAR, SLIVER, Body, Link, Trust
from .links import is_hip
from .rafters import at_top
from .spread import holds

_LONG_BEARING = 6.0  # what a long contact counts as, at each face
_ONE_SUPPORT = 6.6  # bearings closer than this would clamp the member if taken apart


def prune(body: Body) -> None:
    """Drop the supports that another, better one at the same place makes idle."""
    if len(body.supports) < 2 or body.form != "lying":
        return
    if len(body.supports) == 2 and _apart(*body.supports) > 2 * NEAR:
        return
    _drop_envelope(body)
    if body.sloped:
        _drop_heel(body)
    ranks = {_rank(each) for each in body.supports}
    if len(ranks) == 1 and (body.supports[0].kind != "hanger" or len(body.supports) > 6):
        return
    ranked = sorted(body.supports, key=lambda each: (_rank(each), -each.area, each.low))
    kept: list[Link] = []
    for each in ranked:
        reach = _ONE_SUPPORT if each.kind == "bearing" else min(NEAR, body.length / 3)
        rivals = (other for other in kept if _rank(other) < _rank(each) or each.kind == "hanger")
        if each.high - each.low > LONG_CONTACT or not any(_apart(each, o) < reach for o in rivals):
            kept.append(each)
    if len(kept) < 2 or holds(body, kept):
        body.supports = sorted(kept, key=lambda each: each.low)


def _drop_heel(rafter: Body) -> None:
    """A rafter that runs through its ceiling joist, on its way to the wall, bears on the wall."""
    seats = [each for each in rafter.supports if each.kind == "bearing"]
    heels = [e for e in seats if e.gap < -SLIVER and e.by and rafter.parallel(e.by)]
    for heel in (each for each in heels if each.trust != Trust.GIVEN):
        if any(each not in heels and _apart(each, heel) < 2 * NEAR for each in seats):
            rafter.supports.remove(heel)


def _drop_envelope(body: Body) -> None:
    """A wall that is drawn around its framing takes none of the load off that framing."""
    walls = [each for each in body.supports if each.by and each.by.form == "mass"]
    if not walls or len(walls) == len(body.supports):
        return
    timbers = [each for each in body.supports if each.by and each.by.form in ("lying", "upright")]

    def coincide(wall: Link, timber: Link) -> bool:
        if {wall.kind, timber.kind} != {"bearing"} or _apart(wall, timber) > -SLIVER:
            return False
        return sum(each.area / (each.high - each.low) for each in (wall, timber)) > body.b + SLIVER

    for wall in walls:
        if wall.trust != Trust.GIVEN and any(
            coincide(wall, timber) and timber.high - timber.low > (wall.high - wall.low) / 4
            for timber in timbers
        ):
            body.supports.remove(wall)


def contacts_of(body: Body, turn: Vector) -> tuple[Contact, ...]:
    """`turn` takes points back to the model's own axes."""
    if body.form != "lying" or body.skipped:
        return tuple(_contact(body, each, turn) for each in body.supports)
    groups: list[list[Link]] = []
    for each in body.supports:
        last = groups[-1] if groups else []
        reach = min(_ONE_SUPPORT, body.length / 4)
        if last and last[0].kind == each.kind and min(_apart(each, o) for o in last) < reach:
            last.append(each)
        else:
            groups.append([each])
    found = [_joined(body, group, turn) for group in groups]
    split = [part for each in found for part in _at_faces(body, each, len(found) == 1, turn)]
    return tuple(sorted(split, key=lambda each: each.at))


def passed_over(body: Body) -> list[Link]:
    """The seats that look like supports, far from any, but have no sure way to the ground."""
    if len(body.links) == len(body.supports) or not body.on_edge:
        return []
    seats = (each for each in body.links if each.kind == "bearing" and each.trust == Trust.FIRM)
    seats = (each for each in seats if each not in body.supports)
    return [each for each in seats if all(_apart(each, other) > NEAR for other in body.supports)]


def explain(body: Body) -> None:
    """Note the gaps, overlaps and assumptions in a member's supports, and what was passed over."""
    for each in body.supports:
        if each.by is None:
            body.assumptions.append("A support that you added is taken to reach the ground.")
            continue
        name = each.by.label
        if misfit := _misfit(body, each, name):
            body.warnings.append(misfit)
        inner = body.supports[0].high + NEAR < each.low and each.high < body.supports[-1].low - NEAR
        if inner and (each.by.form == "mass" or each.by.flat):
            body.assumptions.append(f"{name} is taken as a bearing wall within its span.")
        if each.by.solids[0].hidden:
            body.assumptions.append(f"{name} is hidden, and is taken as a support all the same.")
        if each.by.role == "brace":
            body.assumptions.append(f"{name} is a support, as specified; it is not checked.")
    if body.grounded:
        body.assumptions.append("Nothing is drawn under it, so it is taken to stand on the ground.")
    body.warnings += [
        f"{each.by.label} is under it, but has no sure way to the ground: it is no support."
        for each in body.passed_over
        if each.by
    ]


def _misfit(body: Body, link: Link, name: str) -> str:
    if link.gap > SLIVER:
        return f"It is {link.gap:.2f} in clear of {name}, and is taken to meet it."
    if link.through:
        return f"It runs through {name}, and is checked as one piece that is carried there."
    if link.gap < -SLIVER:
        how = "to bear over the overlap, uncut" if link.kind == "bearing" else "as fixed to it"
        return f"It runs into {name}, and is taken {how}."
    if link.askew and body.form == "lying" and body.sloped:
        return f"It touches {name} at an edge only. Draw the seat that is cut."
    return ""


def lack_of_support(body: Body) -> str:
    if body.grounded or holds(body, body.supports):
        return ""
    if body.form == "upright":
        over = (
            f" but {body.hovers_over[0].label}, which it does not reach" if body.hovers_over else ""
        )
        return f"Nothing is drawn under it{over}. Draw what it stands on, or add a support."
    if not body.supports:
        return "No support is drawn for it. Draw its supports, or give a bearing length."
    if is_hip(body) and not any(at_top(body, each) for each in body.supports):
        return (
            "It is a hip or a valley, and nothing carries its upper end. Draw a post or a ridge "
            "beam there, or add a support."
        )
    if body.supports[-1].high - body.supports[0].low > LONG_CONTACT:
        return "It is held near one end only. Draw its other support, or add it."
    by = body.supports[0].by
    where = f", on {by.label}" if by else ""
    return f"It has only one support{where}. Draw the other, or add it."


def _rank(link: Link) -> int:
    """The user's word, then a true seat, a rough one, a hanger and a side connection."""
    if link.by is None:
        return 0
    if link.kind == "bearing":
        return 1 if abs(link.gap) <= SLIVER and not link.askew else 2
    return 3 if link.kind == "hanger" else 4


def _apart(first: Link, second: Link) -> float:
    return max(first.low - second.high, second.low - first.high)


def _contact(body: Body, link: Link, turn: Vector) -> Contact:
    length = round(link.high - link.low, 6) if link.kind == "bearing" else 0.0
    width = round(link.area / length, 5) if length else body.b
    at = 0.0 if body.form == "upright" else round(link.at, 6)
    point = np.array(link.point) @ turn
    by, run = link.by.key if link.by else "", (link.low, link.high)
    return Contact(by, link.kind, at, length, width, point, run, gap=link.gap)


def _joined(body: Body, links: list[Link], turn: Vector) -> Contact:
    """One support from the contacts that are side by side or next to each other."""
    if len(links) == 1:
        return _contact(body, links[0], turn)
    parts = tuple(_contact(body, each, turn) for each in links)
    low, high = links[0].low, max(each.high for each in links)
    length, reached = 0.0, low
    for each in links:
        length += max(0.0, each.high - max(each.low, reached))
        reached = max(reached, each.high)
    areas = [max(each.area, 1e-9) for each in links]
    largest = parts[areas.index(max(areas))]
    bears = largest.kind == "bearing" and length > 0
    return replace(
        largest,
        at=round((low + high) / 2, 6),
        length=round(length, 6) if bears else 0.0,
        width=round(min(sum(areas) / length, body.b), 5) if bears else body.b,
        point=np.average([part.point for part in parts], axis=0, weights=areas),
        run=(low, high),
        parts=parts if len({part.by for part in parts}) > 1 else (),
    )


def _at_faces(body: Body, contact: Contact, alone: bool, turn: Vector) -> list[Contact]:
    """A long contact counts as a short bearing at each face from which the member spans."""
    low, high = contact.run
    if high - low <= LONG_CONTACT + 1e-6 or not contact.by:
        return [contact]
    half = _LONG_BEARING / 2
    faces = [(low + half, low), (high - half, body.length - high)]
    places = [at for at, beyond in faces if alone or beyond > _LONG_BEARING] or [contact.at]
    step = np.subtract(body.point_at(1.0), body.point_at(0.0)) @ turn
    found = []
    for at in places:
        near = tuple(p for p in contact.parts if p.run[0] < at + half and p.run[1] > at - half)
        covered = sum(p.width * (min(p.run[1], at + half) - max(p.run[0], at - half)) for p in near)
        found.append(
            replace(
                contact,
                by=near[0].by if near else contact.by,
                at=round(at, 6),
                length=_LONG_BEARING if contact.length else 0.0,
                width=min(contact.width, covered / _LONG_BEARING) if near else contact.width,
                point=contact.point + step * (at - contact.at),
                parts=near if len(near) > 1 else (),
            )
        )
    return found
