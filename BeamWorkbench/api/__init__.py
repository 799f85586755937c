"""The public API: the command line's formats, as Python dicts and lists."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any

from ..engine.base.errors import InputError
from .request import Request
from .run import FRAME, model_request, run, sizing_keywords

__all__ = [
    "InputError", "check_document", "check_frame", "check_job", "check_model", "size_frame",
    "size_job", "size_model",
]  # fmt: skip

Json = Mapping[str, Any]
FileName = str | os.PathLike[str]


def _absolute(path: FileName | None) -> str:
    return "" if path is None else os.path.abspath(path)


def check_job(job: Json, *, out: FileName | None = None) -> dict[str, Any]:
    """The result of a job. With `out`, its reports are written into that folder."""
    return run(Request(job=job, out=_absolute(out))).result


def size_job(
    job: Json, *, grades: bool = False, engineered: bool = False, max_depth: str | None = None
) -> dict[str, Any]:
    """The result of a job, with the passing `options` of each member."""
    return run(Request(job=job, sizing=sizing_keywords(grades, engineered, max_depth))).result


def check_model(
    path: FileName,
    settings: Json | None = None,
    *,
    only: Iterable[str] = (),
    out: FileName | None = None,
    save: FileName | None = None,
) -> dict[str, Any]:
    """The result of a model file. FreeCAD opens an .FCStd or .step file in its own process."""
    request = model_request(
        _absolute(path), settings, only, out=_absolute(out), save=_absolute(save)
    )
    return run(request).result


def size_model(
    path: FileName,
    settings: Json | None = None,
    *,
    only: Iterable[str] = (),
    grades: bool = False,
    engineered: bool = False,
    max_depth: str | None = None,
) -> dict[str, Any]:
    """The result of a model file, with the passing `options` of each member."""
    sizing = sizing_keywords(grades, engineered, max_depth)
    return run(model_request(_absolute(path), settings, only, sizing=sizing)).result


def check_frame(
    frame: Json,
    settings: Json | None = None,
    *,
    only: Iterable[str] = (),
    out: FileName | None = None,
) -> dict[str, Any]:
    """The result of a frame file's solids, by the host's own ids. It needs numpy and no FreeCAD."""
    request = model_request(FRAME, settings, only, frame=_given(frame), out=_absolute(out))
    return run(request).result


def size_frame(
    frame: Json,
    settings: Json | None = None,
    *,
    only: Iterable[str] = (),
    grades: bool = False,
    engineered: bool = False,
    max_depth: str | None = None,
) -> dict[str, Any]:
    """The result of a frame file's solids, with the passing `options` of each member."""
    sizing = sizing_keywords(grades, engineered, max_depth)
    return run(model_request(FRAME, settings, only, frame=_given(frame), sizing=sizing)).result


def _given(frame: Json) -> Json:
    if not isinstance(frame, Mapping):
        raise InputError('A frame is a dict such as {"format": 1, "solids": [...]}.')
    return frame


def check_document(doc: Any, settings: Json | None = None) -> dict[str, Any]:
    """The result of a document that is open in this FreeCAD. The document is not changed."""
    from ..document import api
    from .result_json import frame_json

    return frame_json(api.check_document(doc, settings))
