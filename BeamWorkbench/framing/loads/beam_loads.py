"""The loads that the model puts on a beam, and what they imply of its use and bracing."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, cast

from ...engine.base.display import Units, exact_length
from ...engine.model import CASES, PER_SLOPED_LENGTH, WINDS, LineLoad, Load, PointLoad
from ..model import Contact, Piece
from ..settings.member_keys import Inferred, Remarks
from .axis import Axis
from .forces import Force, total
from .pressure import OVER_ATTIC, Patch, drifts_on, line_loads, patches
from .span import Span
from .step import Node
from .tributary import Strip

_REPETITIVE_SPACING = 24.0 + 1 / 16  # in (NDS 4.3.9); 610 mm is within it
_AS_A_POINT = 2.0  # in: a line load this short
_LAST_BAY = 25.0  # in: from the outer joist to the end of what it hangs on


def area_patches(node: Node, forces: Sequence[Force], axis: Axis) -> tuple[Patch, ...]:
    """Its own strips; or else, where joists hang flush on it, the floor on its top face."""
    if node.area:
        return patches(node.area.tributary.strips, node.area.cover, axis)
    hung = [(axis.x(f.start), f.joint.flush) for f in forces if f.joint.flush]
    if not hung:
        return ()
    start, end = min(x for x, _ in hung), max(x for x, _ in hung)
    start = 0.0 if start < _LAST_BAY else round(start, 5)
    end = axis.length if end > axis.length - _LAST_BAY else round(end, 5)
    half = round(axis.width / 2, 5)
    pressure = max((pressure for _, pressure in hung), key=lambda each: each.heaviness)
    strip = Strip(start, end, (-half, -half), (half, half))
    return (Patch(strip, pressure), *drifts_on(strip, pressure, axis)) if end > start else ()


def stretched(found: Sequence[Patch], span: Span) -> Sequence[Patch]:
    if span.scale == 1:
        return found
    return [
        Patch(strip._replace(start=strip.start * span.scale, end=strip.end * span.scale), pressure)
        for strip, pressure in found
    ]


def area_loads(found: Sequence[Patch], span: Span, roll: float) -> Iterator[LineLoad]:
    """Widths are in plan, but wind presses on a rolled purlin's share of the slope itself."""
    for load in line_loads(stretched(found, span)):
        if roll and load.case in WINDS:
            load = cast(LineLoad, scaled(load, 1 / math.cos(math.radians(roll))))
        yield load


def traced_loads(
    forces: Sequence[Force], axis: Axis, span: Span, rafter: bool = False
) -> Iterator[Load]:
    """One load for each source, place and case.

    A force is the vertical part of a reaction. The wind that a purlin brings to a `rafter` is
    normal to their roof, and bends it in full.
    """
    merged: dict[tuple[float, float, bool, str], list[Force]] = {}
    for force in forces:
        start, end = sorted((span.place(axis.x(force.start)), span.place(axis.x(force.end))))
        if end - start < _AS_A_POINT:
            start = end = round((start + end) / 2, 5)
        merged.setdefault((start, end, force.joint.side, force.source.name), []).append(force)
    for (start, end, side, name), group in sorted(merged.items(), key=lambda each: each[0]):
        sums = [total(values) for values in zip(*(f[3:6] for f in group), strict=True)]
        for case, full, least, most in zip(CASES, *sums, strict=True):
            if not (full or least or most):
                continue
            if rafter and start == end and case in WINDS and group[0].joint.sheathed:
                normal = least / span.cos, most / span.cos
                yield PointLoad(case, start, full / span.cos, side, name, normal)
            elif start == end:
                extremes = None if case in PER_SLOPED_LENGTH else (least, most)
                yield PointLoad(case, start, full, side, name, extremes, case in WINDS)
            else:
                w = full / (end - start) * (span.cos if case in PER_SLOPED_LENGTH else 1.0)
                yield LineLoad(case, start, end, w, w, side, name, None, case in WINDS)


def split_off(
    loads: Sequence[Load], bedded: Sequence[tuple[float, float, Contact]]
) -> tuple[list[Load], list[tuple[Load, Contact]]]:
    """The loads that it spans with, and those that go straight into a long contact."""
    kept, straight = list(loads), list[tuple[Load, Contact]]()
    for start, end, contact in bedded:
        inside, kept = within(kept, start, end)
        straight += [(load, contact) for load in inside]
    return kept, straight


def between(load: LineLoad, start: float, end: float) -> list[Load]:
    start, end = max(start, load.start), min(end, load.end)
    if end <= start:
        return []
    rise = (load.w_end - load.w_start) / (load.end - load.start)
    first, last = (load.w_start + rise * (x - load.start) for x in (start, end))
    return [replace(load, start=start, end=end, w_start=first, w_end=last)]


def inferred_keys(
    node: Node, forces: Sequence[Force], axis: Axis, kind: str, units: Units
) -> dict[str, tuple[Any, str]]:
    """Each with the assumption that it rests on. Only an area load shows that there is a deck."""
    found: dict[str, tuple[Any, str]] = {}
    if node.area and node.area.cover.loaded and not node.area.under_purlins:
        said = "Its top edge is taken as braced by the decking or sheathing that it carries."
        # An I-joist's check says where its bottom flange is in compression, and must be braced.
        edges = ("top", "bottom") if kind == "ijoist" else ("top",)
        found["bracing"] = (dict.fromkeys(edges, "braced"), said)
        spacing = node.area.tributary.spacing
        apart = any(f.source.sparse or (f.source.alone and f.source.loaded) for f in forces)
        shares = node.area.in_row and spacing <= _REPETITIVE_SPACING and not apart
        if (
            shares
            and not node.piece.steps
            and kind in ("sawn", "scl")
            and axis.width / node.piece.plies < 4.1
        ):
            found["repetitive"] = (
                True,
                f"It is taken as repetitive: one of three or more, {units.dimension(spacing)} "
                "apart at most, under a deck that spreads the load.",
            )
        return found
    if kind == "ijoist" and any(force.joint.flush for force in forces):
        said = "Its top flange is taken as braced by the decking of the joists that hang on it."
        return {"bracing": ({"top": "braced", "bottom": "braced"}, said)}
    braces = sorted({round(axis.x(force.start), 3) for force in forces if force.joint.sheathed})
    if len(braces) > 1:
        gap = max(b - a for a, b in pairwise((0.0, *braces, axis.length)))
        along = round(gap * (1 + axis.rise**2) ** 0.5, 3)
        found["bracing"] = (
            {"top": exact_length(along)},
            f"Its top edge is taken as braced by the joists or rafters fixed to it, "
            f"{units.dimension(along)} apart at most.",
        )
    return found


def braced_by_blocking(piece: Piece, inferred: Inferred) -> Inferred:
    places = [exact_length(at) for at in piece.blocked_at]
    edges, said = inferred.get("bracing", ({"top": places}, ""))
    said += " The blocking that is drawn holds both of its edges."
    return {"bracing": ({**edges, "bottom": places}, said.strip())}


def describe_area(node: Node, found: Sequence[Patch], units: Units, remarks: Remarks) -> None:
    area = node.area
    if not found:
        return
    if area is None:
        remarks.assumptions.append(
            "Its top face carries the same area load as the members that are hung on it."
        )
        return
    widths = [width for strip in area.tributary.strips for width in strip.widths]
    least, most = units.dimension(min(widths)), units.dimension(max(widths))
    remarks.assumptions.append(
        f"Its tributary width is {least if least == most else f'{least} to {most}'}: half the way "
        "to each neighbor, and to its own face at an edge."
    )
    if area.assumption:
        remarks.assumptions.append(area.assumption)
    if area.tributary.overhung:
        remarks.assumptions.append("It also carries the decking that is drawn past its face.")
    if area.tributary.walled:
        remarks.assumptions.append("It also carries half of the way to the wall beside it.")
    if area.cover.snow:
        remarks.assumptions.append("Nothing that is drawn covers it, so it takes the roof's snow.")
    if area.under_purlins:
        remarks.assumptions.append("The area between the members across it loads it through them.")
    if area.cover.pitch:
        remarks.assumptions.append(
            "As a purlin, it takes the dead load of the sloped roof, given here per plan area."
            + ("" if node.piece.roll else " Load down the slope is left to the sheathing.")
        )
    if found[0].pressure.limits == OVER_ATTIC:
        remarks.assumptions.append("Ceiling joists tie it, so no ceiling is taken as fixed to it.")
    if area.tributary.opening:
        remarks.assumptions.append(
            "The opening beside it carries no load. Add the load of a stair that is not drawn."
        )
    if area.tributary.parted and not area.tributary.overhung:
        remarks.assumptions.append(
            f"The gap of {units.length(area.tributary.parted)} beside it is far wider than the "
            "spacing, and is taken as open."
        )


def scaled(load: Load, factor: float) -> Load:
    if isinstance(load, LineLoad):
        area = load.area and (load.area[0], load.area[1] * factor)
        return replace(load, w_start=load.w_start * factor, w_end=load.w_end * factor, area=area)
    extremes = load.extremes and (load.extremes[0] * factor, load.extremes[1] * factor)
    return replace(load, force=load.force * factor, extremes=extremes)


def within(loads: Sequence[Load], start: float, end: float) -> tuple[list[Load], list[Load]]:
    """The parts of loads that lie in a stretch, and the rest."""
    inside: list[Load] = []
    rest: list[Load] = []
    for load in loads:
        if isinstance(load, LineLoad):
            rest += (*between(load, load.start, start), *between(load, end, load.end))
            inside += between(load, start, end)
        else:
            (inside if start <= load.at <= end else rest).append(load)
    return inside, rest


def moved(load: Load, offset: float, sign: float) -> Load:
    """From a member that lies beside this one, and may run the other way."""
    if isinstance(load, PointLoad):
        return replace(load, at=round(offset + sign * load.at, 5))
    ends = sorted(
        ((offset + sign * load.start, load.w_start), (offset + sign * load.end, load.w_end))
    )
    (start, first), (end, last) = ends
    return replace(load, start=round(start, 5), end=round(end, 5), w_start=first, w_end=last)
