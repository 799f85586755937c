"""The framing plans as files for the user's own drawing set."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ...engine.result import NamedResult
from ...framing.result import FrameResult
from ..drawing import Drawing
from ..files import file_stems
from ..sheet import PROGRAM, Sheet
from ..typesetting import markup
from ..typesetting.layout import strips
from ..typesetting.metrics import FONTS
from . import dxf
from .plan_set import PlanSet, PlanSheet

_MARGIN = 12.0


def plan_files(
    members: Sequence[NamedResult], sheet: Sheet, frame: FrameResult, formats: Collection[str]
) -> dict[str, bytes]:
    """By file name."""
    if "dxf" in formats:
        dxf.require()
    plans = list(PlanSet(members, sheet, frame).sheets())
    stems = file_stems(each.title.replace(":", " -", 1) for each in plans)
    writers = {"svg": lambda each: _svg(each, sheet), "dxf": dxf.written}
    return {
        f"{stem}.{suffix}": write(each)
        for stem, each in zip(stems, plans, strict=True)
        for suffix, write in writers.items()
        if suffix in formats
    }


def _svg(plan: PlanSheet, sheet: Sheet) -> bytes:
    """Its size is given in points, so that it is placed and printed to its scale."""
    drawing = Drawing(sheet.width + 2 * _MARGIN, _MARGIN)
    for strip in strips(plan.blocks(), sheet.width):
        drawing.place(strip.drawing, _MARGIN, drawing.height)
        drawing.height += strip.drawing.height + 2
    drawing.height += _MARGIN
    attributes = (
        f'xmlns="http://www.w3.org/2000/svg" width="{drawing.width:.1f}pt" '
        f'height="{drawing.height:.1f}pt" font-family="{", ".join(FONTS)}, sans-serif" '
    )
    opening, _, rest = markup.svg(drawing, plan.title, attributes).partition("\n")
    about = f"<title>{markup.text(plan.title)}</title><desc>{PROGRAM}</desc>"
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{opening}\n{about}\n{rest}\n'.encode()
