"""A request about a mesh, an IFC file or a frame file. Only saving a document takes FreeCAD."""

from __future__ import annotations

from pathlib import Path

from ..engine.base.errors import InputError
from ..formats.model import Model, check_model, file_model, frame_model, unpacked
from ..framing.result import FrameResult
from ..framing.settings.model_settings import Settings
from .frame import answer_frame, given_settings
from .request import Outcome, Request


def read(request: Request) -> Model:
    if request.solids is not None:
        return unpacked(request.solids)
    given = given_settings(request)
    if request.frame is not None:
        model = frame_model(request.frame, given)
    else:
        model = file_model(Path(request.model), given or Settings())
    if request.save and model.questions:
        raise InputError(
            f"{model.questions[0].text} Run the command without this option for the answers.",
            "--save",
        )
    return model


def answer_foreign(request: Request, model: Model) -> Outcome:
    outcome, shown = answer_frame(request, check_model(model), model.settings)
    if request.save:
        _save(request, model, shown)
    return outcome


def _save(request: Request, model: Model, shown: FrameResult) -> None:
    from ..document import api
    from ..document.importing import imported, settings_for

    doc, names = imported(model, Path(request.model or request.save).stem)
    settings = settings_for(model, names)
    only = [names[solid.key] for member in shown.members for solid in member.piece.solids]
    result = api.check_document(doc, settings)
    api.save_copy(doc, request.save, result, settings, only if request.only else None)
