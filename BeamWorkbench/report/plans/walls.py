"""Studs and headers as the walls that they stand in."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...framing.model import Piece
from ...framing.result import CheckedMember
from ..drawing import Point
from .rows import Spacing, spacing_among
from .view import Bar, PlanView, across, along, parallel, point_at

_IN_LINE = 3.0  # in, between center lines
_BREAK = 100.0  # a longer stretch with no stud and no header parts two walls
_NAILERS = 4.0  # may lie between a header and its jacks
_OPENING = 26.0  # a wider gap between studs is an opening, unless all are as wide


@dataclass
class Wall:
    bar: Bar
    studs: list[CheckedMember]
    headers: list[CheckedMember]
    spacing: Spacing | None
    jacks: Mapping[CheckedMember, list[CheckedMember]]  # under each header
    mark: str = ""
    above: bool = False  # it stands on the level that it is drawn with


def _heading(stud: Piece, pieces: Mapping[str, Piece], view: PlanView) -> Point:
    """That of its plate, since a corner stud is turned."""
    under = (pieces.get(contact.by) for contact in stud.supports)
    plate = next((piece for piece in under if piece and piece.role == "plate"), None)
    return view.bar(plate or stud).heading


def walls_of(
    members: Sequence[CheckedMember], pieces: Mapping[str, Piece], view: PlanView
) -> Iterator[Wall]:
    """Of one level."""
    lines: list[tuple[Point, float, list[CheckedMember]]] = []
    for member in sorted(members, key=lambda each: each.piece.role != "stud"):
        piece, bar = member.piece, view.bar(member.piece)
        if piece.role not in ("stud", "header"):
            continue
        own = _heading(piece, pieces, view) if piece.role == "stud" else bar.heading
        for heading, offset, found in lines:
            if parallel(own, heading) and abs(across(bar.center, heading) - offset) <= _IN_LINE:
                found.append(member)
                break
        else:
            lines.append((own, across(bar.center, own), [member]))
    for heading, _, found in sorted(lines, key=lambda line: (round(line[0][1], 1), line[1])):
        runs = {member: view.bar(member.piece).run(heading) for member in found}
        parts: list[list[CheckedMember]] = []
        reach = -float("inf")
        for member in sorted(found, key=runs.__getitem__):
            if runs[member][0] - reach > _BREAK:
                parts.append([])
            parts[-1].append(member)
            reach = max(reach, runs[member][1])
        for part in parts:
            if any(member.piece.role == "stud" for member in part):
                yield _wall(part, heading, view)


def _wall(members: list[CheckedMember], heading: Point, view: PlanView) -> Wall:
    studs = [member for member in members if member.piece.role == "stud"]
    headers = [member for member in members if member.piece.role == "header"]
    bars = [view.bar(stud.piece) for stud in studs]
    middle = sorted(across(bar.center, heading) for bar in bars)[len(bars) // 2]
    width = sorted(bar.width for bar in bars)[len(bars) // 2]
    runs = [view.bar(member.piece).run(heading) for member in members]
    ends = min(run[0] for run in runs), max(run[1] for run in runs)
    openings = [view.bar(header.piece).run(heading) for header in headers]
    gaps = [
        b - a
        for a, b in pairwise(sorted(along(bar.center, heading) for bar in bars))
        if b - a > 4 and not any(low < (a + b) / 2 < high for low, high in openings)
    ]
    spacing = spacing_among([gap for gap in gaps if gap <= _OPENING] or gaps)
    bar = Bar(point_at(heading, ends[0], middle), point_at(heading, ends[1], middle), width)
    jacks = {
        header: [
            stud
            for stud, each in zip(studs, bars, strict=True)
            if low < along(each.center, heading) < high
            and -1 < view.heights(header.piece)[0] - view.heights(stud.piece)[1] < _NAILERS
        ]
        for header, (low, high) in zip(headers, openings, strict=True)
    }
    return Wall(bar, studs, headers, spacing, jacks)
