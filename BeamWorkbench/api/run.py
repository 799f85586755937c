"""Makes a request ready, and runs it here or in FreeCAD.

A model's run pays for this process's imports as well as FreeCAD's, so the engine is imported late.
"""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ..engine.base import fields, limits
from ..engine.base.errors import InputError
from ..engine.base.messages import printable, shown
from ..formats.libraries import NEEDS, READERS, advice, missing
from .freecad import OVERRIDE, find_freecad, run_in_freecad
from .request import Outcome, Request

MODEL_SUFFIXES = (".fcstd", ".step", ".stp", *READERS)
FRAME = "frame"  # stands for the name of a frame file that has none


def run(request: Request) -> Outcome:
    if request.out:
        _refuse_unwritable(Path(request.out), "--out")
    if request.is_foreign:
        return _run_foreign(request)
    if request.model:
        command = find_freecad()
        if not command:
            raise InputError(
                "A model needs FreeCAD, and none was found. Install it, "
                f"or name its freecadcmd in {OVERRIDE}."
            )
        return run_in_freecad(request, command)

    from .answer import answer_job
    from .job import check_job

    job = check_job(request.job, request.only)
    notes = []
    if _lacks_qt(request):
        try:
            if command := find_freecad():  # it has the Qt that PDFs need
                return run_in_freecad(request, command)
        except InputError as error:
            notes.append(f"FreeCAD could not write the reports: {error}")
    outcome = answer_job(job, request)
    outcome.notes[:0] = notes
    return outcome


def _lacks_qt(request: Request) -> bool:
    return bool(request.out) and not any(map(find_spec, ("PySide6", "PySide2")))


def _run_foreign(request: Request) -> Outcome:
    """It is read with this Python's libraries. FreeCAD does only what cannot be done here."""
    if lacking := missing("" if request.frame is not None else Path(request.model).suffix.lower()):
        return _with_freecads_libraries(request, lacking)

    from ..formats.model import packed
    from .foreign import answer_foreign, read

    model, notes = read(request), []
    if request.save or _lacks_qt(request):
        try:
            if command := find_freecad():
                return run_in_freecad(replace(request, frame=None, solids=packed(model)), command)
            if request.save:
                message = f"Saving a document needs FreeCAD. Install it, or name it in {OVERRIDE}."
                raise InputError(message, "--save")
        except InputError as error:
            if request.save:
                raise
            notes.append(f"FreeCAD could not write the reports: {error}")
    outcome = answer_foreign(request, model)
    outcome.notes[:0] = notes
    return outcome


def _with_freecads_libraries(request: Request, lacking: list[str]) -> Outcome:
    """FreeCAD has numpy, and its own builds have IfcOpenShell and pycollada."""
    try:
        command = find_freecad()
    except InputError:
        command = None
    try:
        if command:
            return run_in_freecad(request, command)
    except InputError as error:
        if not error.message.startswith(NEEDS):
            raise
    raise InputError(advice(lacking))


def is_frame_file(data: object) -> bool:
    return isinstance(data, Mapping) and "solids" in data


def sizing_keywords(grades: bool, engineered: bool, max_depth: str | None) -> dict[str, Any]:
    depth = None if max_depth is None else fields.distance(max_depth, "--max-depth")
    return {"grades": grades, "engineered": engineered, "max_depth": depth}


def model_request(
    model: str, settings: Mapping[str, Any] | None, only: Iterable[str], **wanted: Any
) -> Request:
    """Refuses what it can before FreeCAD starts."""
    names = [only] if isinstance(only, str) else list(only)
    request = Request(model=model, settings=settings, only=names, **wanted)
    if request.frame is None:
        _refuse_damaged(Path(model))
    if request.save:
        save = Path(request.save)
        if save.suffix.lower() != ".fcstd" or save.is_dir():
            raise InputError("Give a file name that ends in .FCStd.", "--save")
        if request.frame is None and save.exists() and save.samefile(model):
            raise InputError("The input file is never changed. Give another name.", "--save")
        _refuse_unwritable(save.parent, "--save")
    return request


def _refuse_damaged(model: Path) -> None:
    if model.suffix.lower() not in MODEL_SUFFIXES:
        raise InputError(f"A model is an .FCStd or a .step file, or one of {', '.join(READERS)}.")
    try:
        if model.stat().st_size > limits.MODEL_BYTES:
            raise InputError(
                f"The file is larger than the limit of {limits.MODEL_BYTES / 1e9:g} GB."
            )
        with model.open("rb") as file:
            start = file.read(4096)
    except OSError as error:
        raise InputError(f"Cannot read {printable(str(model))}: {error.strerror}.") from None
    if model.suffix.lower() in READERS:
        return
    if model.suffix.lower() == ".fcstd" and not start.startswith(b"PK"):
        raise InputError("The file is damaged, or it is not a FreeCAD document.")
    if model.suffix.lower() != ".fcstd" and b"ISO-10303" not in start:
        raise InputError("The file is damaged, or it is not a STEP file.")


def _refuse_unwritable(folder: Path, option: str) -> None:
    existing = next((path for path in (folder, *folder.parents) if os.path.exists(path)), None)
    if existing is None:
        raise InputError(f"There is no drive or share {printable(folder.anchor)}", option)
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        raise InputError(
            f"{printable(str(existing))} is not a folder that can be written to.", option
        )


def embed_files(data: object, folder: Path, materials: Collection[str] = ()) -> dict[str, Any]:
    """A job or settings with the material tables and the logo that it names put into it."""
    if not isinstance(data, Mapping):
        raise InputError(f'Expected an object such as {{"format": 1, ...}}, not {shown(data)}.')
    keys = dict(data)
    fields.check_format(keys.get("format") or fields.FORMAT)  # a newer one may mean other things
    if is_frame_file(keys):
        return keys | _embedded_settings(keys, folder)
    tables = [Path(name) for name in materials]
    if isinstance(keys.get("materials"), str):
        tables.insert(0, folder / keys.pop("materials"))
    if tables:
        from ..engine.materials.material_csv import load_materials

        rows = fields.sequence(keys.get("materials") or (), limits.MATERIALS, "rows", "materials")
        keys["materials"] = [*rows, *(row for table in tables for row in load_materials(table))]
    project = keys.get("project")
    if isinstance(project, Mapping) and project.get("logo"):
        from ..engine.spec.project import Project

        keys["project"] = {**project, "logo": Project.from_dict(project, folder).logo_uri}
    return keys


def _embedded_settings(frame: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    own = frame.get("settings")
    if not isinstance(own, Mapping) or is_frame_file(own):
        return {}
    try:
        return {"settings": embed_files(own, folder)}
    except InputError as error:
        raise InputError(error.message, f"settings.{error.field}".rstrip(".")) from None
