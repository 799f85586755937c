"""What a request asks of the reports."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ..engine.base.errors import InputError
from ..engine.base.messages import shown, suggestion
from ..engine.result import NamedResult
from .request import Request

if TYPE_CHECKING:
    from ..framing.result import FrameResult


def export_keywords(
    request: Request, members: Sequence[NamedResult], frame: FrameResult | None
) -> dict[str, Any]:
    """Those of `report.export.export`."""
    names = {named.name: {named.name, named.label} for named in members}
    for member in frame.members if frame else ():
        if own := names.get(member.named.name):
            own.update(n for s in member.piece.solids for n in (s.label, s.object, s.key))
    known = {name for own in names.values() for name in own} - {""}
    for name in request.worked:
        if name not in known:
            hint = suggestion(name, sorted(known))
            raise InputError(f"No member in the package is named {shown(name)}. {hint}", "--work")
    return {
        "full": True if request.full else False if request.one_page else None,
        "worked": [mark for mark, own in names.items() if not own.isdisjoint(request.worked)],
        "plans": request.plans,
    }
