"""Solids that overlap a member. Unless it is an end run into its support, that may be a cut."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...engine.model import Notch
from .. import thresholds as T
from ..doubts import Doubt
from ..model import Cut
from .body import Body, Duties, Link, Links
from .links import Pierced


def is_sunk(body: Body, link: Link) -> bool:
    """Whether level lumber is drawn partly down into a beam that it crosses."""
    by = link.by
    if link.kind != "bearing" or link.gap >= -T.SLIVER or by is None or body.sloped:
        return False
    return body.on_edge and by.on_edge and not (by.sloped or body.parallel(by))


def _sunk(upper: Body, lower: Body, link: Link) -> Doubt:
    reason = (
        f"{upper.label} is drawn {-link.gap:.2f} in down into {lower.label}, and neither is cut."
    )
    return Doubt("overlap", lower.key, upper.key, reason, (lower.key,))


def notches_of(
    body: Body, supports: Sequence[Link], sunk_in: Sequence[tuple[Body, Link]]
) -> Iterator[Cut]:
    """The notches that would make room, in the member itself or for those sunk into it."""
    if body.correction.accept_cuts:
        return
    for each in supports:
        if each.by and is_sunk(body, each):
            yield Cut(Notch(each.low, each.high, round(-each.gap, 4)), _sunk(body, each.by, each))
    for other, each in sunk_in:
        at = body.along(each.point)
        start, end = max(at - other.b / 2, 0.0), min(at + other.b / 2, body.length)
        if start < end and -each.gap < body.d:
            notch = Notch(round(start, 4), round(end, 4), round(-each.gap, 4), "top")
            yield Cut(notch, _sunk(other, body, each))


def piercings(
    body: Body, pierced: Sequence[Pierced], supports: Links, duties: Duties
) -> Iterator[Doubt]:
    """A pipe, a duct or a timber through a member needs a hole larger than the IRC allows."""
    carriers = {each.by for each in supports[body]}
    for by, start, end, bottom, top in () if body.correction.accept_cuts else pierced:
        if by in carriers or by.form in ("sheet", "upright") or by.is_wall or body.parallel(by):
            continue
        if any(e.by is body and e.kind == "hanger" and not e.through for e in supports[by]):
            continue  # its end is run into this member, and hangs there
        if duties[by].role in ("blocking", "brace", "plate") or by.sloped != body.sloped:
            continue
        if max(end - start, top - bottom) < T.HARDWARE or sorted(by.size)[0] < T.HARDWARE / 2:
            continue
        middle, half = body.point_at((start + end) / 2)[2], body.d / 2
        clear = min(bottom - (middle - half), middle + half - top)
        small = max(end - start, top - bottom) <= T.JOIST_HOLE * body.d + T.SLIVER
        seated = by.on_edge and bottom > middle - T.SLIVER  # it is sunk into the top
        if not (seated or (small and clear >= T.JOIST_HOLE_CLEAR - T.SLIVER)):
            reason = f"{by.label} is drawn through {body.label}, which would have to be cut for it."
            yield Doubt("overlap", by.key, body.key, reason)
