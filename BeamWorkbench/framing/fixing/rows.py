"""Rows of joists or rafters, and the closer spacings at which one would pass."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...engine.check import check
from ...engine.model import Beam, LineLoad, Load
from ..result import CheckedMember, FrameResult

USUAL_SPACINGS = (24.0, 19.2, 16.0, 12.0)
_SAME = 0.1  # in


class Spacing(NamedTuple):
    spacing: float
    csi: float


def row_of(result: FrameResult, member: CheckedMember) -> list[CheckedMember]:
    """Those of its plane that are like it and lie side by side with it, in their order."""
    box = member.piece.box
    keys = {key for p in result.planes if member.piece.key in p.members for key in p.members}

    def beside(other: CheckedMember) -> bool:
        theirs = other.piece.box
        return bool(
            abs(theirs.axes[0] @ box.axes[0]) > 0.9999
            and np.allclose(other.piece.drawn, member.piece.drawn, 0, _SAME)
            and abs(theirs.size[0] - box.size[0]) < _SAME
            and np.abs(box.axes[::2] @ (theirs.center - box.center)).max() < _SAME
        )

    row = [other for other in result.members if other.piece.key in keys and beside(other)]
    return sorted(row, key=lambda other: float(other.piece.box.center @ box.axes[1])) or [member]


def spacing_at(row: list[CheckedMember], member: CheckedMember) -> float:
    """The mean of the spaces on each side of it."""
    place, across = row.index(member), member.piece.box.axes[1]
    near = [float(other.piece.box.center @ across) for other in row[max(place - 1, 0) : place + 2]]
    return float(np.ptp(near)) / (len(near) - 1)


def spacings(result: FrameResult, member: CheckedMember) -> list[Spacing]:
    """For a member that fails, widest first. Only its area loads shrink with the spacing."""
    found, beam = member.named.result, member.named.result.member
    if found.status != "NG" or not member.complete or not isinstance(beam, Beam):
        return []
    row = row_of(result, member)
    if len(row) < 3 or member.piece.shared or member.piece.stacked:
        return []
    now, traced, passing = spacing_at(row, member), set(member.traced), []
    for spacing in (each for each in USUAL_SPACINGS if each < now - _SAME):
        loads = tuple(_narrowed(x, now, spacing) if x in traced else x for x in beam.loads)
        tried = check(replace(beam, loads=loads))
        if tried.status == "OK" and tried.csi is not None:
            passing.append(Spacing(spacing, tried.csi))
    return passing


def _narrowed(load: Load, now: float, spacing: float) -> Load:
    """No narrower than the new spacing: a load that covers part of a space may cover all of it."""
    if not isinstance(load, LineLoad) or not load.area or load.area[1] <= spacing:
        return load
    pressure, width = load.area
    share = max(width - (now - spacing), spacing) / width
    narrower = pressure, width * share
    return replace(load, w_start=load.w_start * share, w_end=load.w_end * share, area=narrower)
