"""From a member's contacts to the supports that its check takes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from . import thresholds as T
from .model import Box, Contact


def as_supports(contacts: Sequence[Contact], box: Box, length: float) -> tuple[Contact, ...]:
    """Contacts at one place become one support, and a long one a short bearing at each face."""
    if len(contacts) == 2:
        first, second = contacts[0].run, contacts[1].run
        short = max(first[1] - first[0], second[1] - second[0]) <= T.LONG_CONTACT
        if short and second[0] - first[1] > T.NEAR:
            return tuple(contacts)  # as most members have them
    groups: list[list[Contact]] = []
    for each in _pruned(contacts, length):
        last = groups[-1] if groups else []
        reach = min(T.ONE_SUPPORT, length / 4)
        if last and last[0].kind == each.kind and min(_apart(each, o) for o in last) < reach:
            last.append(each)
        else:
            groups.append([each])
    found = [_joined(group, float(box.size[1])) for group in groups]
    parts = [part for each in found for part in _at_faces(each, box, length, len(found) == 1)]
    return tuple(sorted(parts, key=lambda each: each.at))


def _pruned(contacts: Sequence[Contact], length: float) -> list[Contact]:
    """Without those that another, better one at the same place makes idle."""
    kept: list[Contact] = []
    for each in sorted(contacts, key=lambda c: (_rank(c), -c.length * c.width, c.run)):
        reach = T.ONE_SUPPORT if each.kind == "bearing" else min(T.NEAR, length / 3)
        rivals = (other for other in kept if _rank(other) < _rank(each) or each.kind == "hanger")
        long = each.run[1] - each.run[0] > T.LONG_CONTACT
        if long or not any(_apart(each, other) < reach for other in rivals):
            kept.append(each)
    return sorted(kept, key=lambda each: each.run)


def _rank(contact: Contact) -> int:
    """The user's word, a true seat, a rough one, a hanger, and a side connection or a sliver."""
    if not contact.by:
        return 0
    if contact.kind == "bearing" and (contact.askew or contact.length >= T.LEAST_SEAT):
        return 1 if abs(contact.gap) <= T.SLIVER and not contact.askew else 2
    return 3 if contact.kind == "hanger" else 4


def _apart(first: Contact, second: Contact) -> float:
    return max(first.run[0] - second.run[1], second.run[0] - first.run[1])


def _joined(parts: list[Contact], breadth: float) -> Contact:
    if len(parts) == 1:
        return parts[0]
    low, high = parts[0].run[0], max(each.run[1] for each in parts)
    length, reached = 0.0, low
    for each in parts:
        length += max(0.0, each.run[1] - max(each.run[0], reached))
        reached = max(reached, each.run[1])
    areas = [max(each.length * each.width, 1e-9) for each in parts]
    largest = parts[areas.index(max(areas))]
    bears = largest.kind == "bearing" and length > 0
    return replace(
        largest,
        at=round((low + high) / 2, 6),
        length=round(length, 6) if bears else 0.0,
        width=round(min(sum(areas) / length, breadth), 5) if bears else breadth,
        point=np.average([part.point for part in parts], axis=0, weights=areas),
        run=(low, high),
        parts=tuple(parts) if len({part.by for part in parts}) > 1 else (),
    )


def _at_faces(contact: Contact, box: Box, length: float, alone: bool) -> list[Contact]:
    low, high = contact.run
    if high - low <= T.LONG_CONTACT + 1e-6 or not contact.by:
        return [contact]
    half = T.LONG_BEARING / 2
    faces = [(low + half, low), (high - half, length - high)]
    places = [at for at, beyond in faces if alone or beyond > T.LONG_BEARING] or [contact.at]
    step = box.axes[0] * box.size[0] / length
    found = []
    for at in places:
        near = tuple(p for p in contact.parts if p.run[0] < at + half and p.run[1] > at - half)
        covered = sum(p.width * (min(p.run[1], at + half) - max(p.run[0], at - half)) for p in near)
        found.append(
            replace(
                contact,
                by=near[0].by if near else contact.by,
                at=round(at, 6),
                length=T.LONG_BEARING if contact.length else 0.0,
                width=min(contact.width, covered / T.LONG_BEARING) if near else contact.width,
                point=contact.point + step * (at - contact.at),
                parts=near if len(near) > 1 else (),
            )
        )
    return found
