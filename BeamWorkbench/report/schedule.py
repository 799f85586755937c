"""The member schedule, as rows of text and as CSV."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..engine.base.display import Units, ratio
from ..engine.model import Post
from ..engine.result import NamedResult, Result
from . import phrases
from .typesetting.metrics import one_line

if TYPE_CHECKING:  # a job needs no numpy
    from ..framing.model import Piece
    from ..framing.result import FrameResult

# A spreadsheet takes a cell that starts with one of these for a formula.
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def _entry(named: NamedResult, piece: Piece | None, units: Units) -> dict[str, str]:
    result, member, check = named.result, named.result.member, named.result.governing
    size = plies = length = slope = ""
    if member:
        size, plies = member.section.name + " flat" * member.section.flat, str(member.section.plies)
    elif piece:
        size, plies = f"drawn {' × '.join(map(units.dimension, piece.drawn))}", str(piece.plies)
    if shape := member or piece:
        length = units.length(shape.length)
        if not isinstance(shape, Post) and named.role not in ("post", "stud") and shape.slope:
            slope = phrases.slope(shape.slope)
    reactions = result.reactions if check else ()
    greatest = [units.number(max(r.max for r in reactions), "lb", 0)] if reactions else []
    lifting = [r.uplift for r in reactions if phrases.lifts(r)]
    force = units.label("lb")
    return {
        "Mark": named.name,
        "Label": named.label,
        "Role": named.role,
        "Size": size,
        "Plies": plies,
        "Material": member.values.material if member else "",
        "Length": length,
        "Slope": slope,
        "Spans": phrases.spans(result.spans, units, most=len(result.spans)),
        "Status": result.status,
        "CSI": ratio(check.csi) if check else "",
        "Governs": check.title if check else "",
        "Combination": check.combination if check else "",
        f"Greatest reaction ({force})": "".join(greatest),
        f"Uplift ({force})": units.number(max(lifting), "lb", 0) if lifting else "",
        "Remarks": " ".join((phrases.reason_of(named), *phrases.warnings_of(named))),
    }


def schedule_entries(
    members: Sequence[NamedResult], units: Units, frame: FrameResult | None = None
) -> list[dict[str, str]]:
    """By heading. The frame gives what was drawn, where a member could not be read further."""
    pieces = {member.named.name: member.piece for member in frame.members} if frame else {}
    return [_entry(named, pieces.get(named.name), units) for named in members]


def schedule_rows(
    members: Sequence[NamedResult], units: Units, frame: FrameResult | None = None
) -> list[list[str]]:
    """The first row has the headings."""
    headings = list(_entry(NamedResult("", Result(None)), None, units))
    entries = schedule_entries(members, units, frame)
    return [headings, *([one_line(cell) for cell in entry.values()] for entry in entries)]


def schedule_csv(rows: Sequence[Sequence[str]]) -> bytes:
    """UTF-8 with the mark by which Excel knows it. An apostrophe keeps "=1+1" text."""
    text = io.StringIO()
    # Quoted throughout, so that a program that splits at semicolons cannot start a new cell.
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(
        [f"'{cell}" if cell.startswith(_FORMULA_SIGNS) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")
