"""Warnings that follow from a member's input alone, for beams and posts alike."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..base.messages import listed
from ..model import WINDS, AxialLoad, Beam, LineLoad, Load, PointLoad, Post
from ..statics.combinations import in_order, load_duration
from ..statics.loading import FLUSH
from .factors import repetitive_factor


def member_warnings(member: Beam | Post) -> Iterator[str]:
    yield from _opposed_wind(member)
    yield from member.values.warnings
    yield from _repetitive(member)
    yield from _duration(member)


def _repetitive(member: Beam | Post) -> Iterator[str]:
    service, taken = member.service, repetitive_factor(member.values, member.service)
    if service.repetitive and member.values.kind in ("timber", "glulam"):
        yield "The repetitive member factor is not for timbers or glulam, and was not applied."
    elif service.repetitive and taken < (service.Cr or 0.0):
        yield f"The repetitive member factor is taken as {taken}, the most for composite lumber."


def _duration(member: Beam | Post) -> Iterator[str]:
    """A single factor reads as if it held for every load, and is only that of live load."""
    given = dict(member.service.durations)
    if "L" not in given or "L" in (acting := member.cases):
        return
    text = (
        f"The load duration factor of {given['L']} has no effect: it applies to live load (L), "
        "and the member has none."
    )
    if others := in_order(acting - {"D", *given}):
        taken = (f"{case} takes {load_duration(case, member.service)}" for case in others)
        text += f" {listed(taken, 'and')}. To change that, enter a load duration for each case."
    yield text


def _opposed_wind(member: Beam | Post) -> Iterator[str]:
    for case in WINDS:
        loads = [load for load in member.loads if load.case == case]
        if len(loads) > 1 and _cancel(loads):
            yield (
                f"Wind case {case} has loads that push and loads that lift at the same place, and "
                "they partly cancel. If they do not act at the same time, give one as case W and "
                "the other as W2."
            )


def _cancel(loads: Sequence[Load | AxialLoad]) -> bool:
    """A carried reaction is left out: its sign comes from statics, and not from what was typed."""
    typed = [x for x in loads if isinstance(x, AxialLoad) or not x.vertical]
    down, up = ([load for load in typed if _sense(load) * sign > 0] for sign in (1, -1))
    return any(_meet(one, other) for one in down for other in up)


def _sense(load: Load | AxialLoad) -> float:
    return load.w_start + load.w_end if isinstance(load, LineLoad) else load.force


def _meet(one: Load | AxialLoad, other: Load | AxialLoad) -> bool:
    (a, b), (c, d) = _extent(one), _extent(other)
    overlap = min(b, d) - max(a, c)
    # Line loads that only touch end to end are two zones of one wind.
    return overlap > (
        FLUSH if isinstance(one, LineLoad) and isinstance(other, LineLoad) else -FLUSH
    )


def _extent(load: Load | AxialLoad) -> tuple[float, float]:
    if isinstance(load, LineLoad):
        return load.start, load.end
    return (load.at, load.at) if isinstance(load, PointLoad) else (0.0, 0.0)
