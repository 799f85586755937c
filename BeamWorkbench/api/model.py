"""A request about a FreeCAD document or a STEP file. This runs inside FreeCAD."""

from __future__ import annotations

from ..document import api
from .frame import answer_frame, given_settings
from .request import Outcome, Request

_NO_UNIT = "A FreeCAD or STEP model has its own unit, so the one in the settings is not used."


def answer_model(request: Request) -> Outcome:
    if request.is_foreign:
        from .foreign import answer_foreign, read

        return answer_foreign(request, read(request))
    given = given_settings(request)
    doc = api.open_model(request.model)
    settings = api.settings_of(doc, given)
    whole = api.check_document(doc, given)  # all of it: a member's load comes from the others
    outcome, frame = answer_frame(request, whole, settings)
    if settings.unit:
        outcome.notes.append(_NO_UNIT)
    if request.save:
        only = [member.piece.key for member in frame.members] if request.only else None
        api.save_copy(doc, request.save, whole, request.settings, only)
    return outcome
