"""Check a FreeCAD document and keep results in it, with or without FreeCAD's window.

Like FreeCAD's own functions, these open no undo step: a caller that wants one wraps them in it.
"""

from __future__ import annotations

import os
from collections.abc import Collection, Mapping
from typing import Any

from ..engine.base.errors import InputError
from ..framing.check import check_frame
from ..framing.result import FrameResult
from ..framing.settings.model_settings import Settings
from . import objects, reports, sheet, store
from .files import close_model, open_model, write_copy
from .solids import keys_of, read_solids

__all__ = [
    "add_area_load", "attach_results", "check_document", "close_model", "open_model", "save_copy",
    "save_settings", "set_member", "settings_of", "verify",
]  # fmt: skip

GivenSettings = Settings | Mapping[str, Any] | None


def settings_of(doc: Any, settings: GivenSettings = None) -> Settings:
    """The settings given, with the document's own wherever they give none."""
    saved = Settings(store.read_settings(doc))
    if settings is None:
        return saved
    return (settings if isinstance(settings, Settings) else Settings(settings)).over(saved)


def check_document(doc: Any, settings: GivenSettings = None) -> FrameResult:
    """Changes nothing."""
    return check_frame(read_solids(doc), settings_of(doc, settings), marks=store.read_marks(doc))


def attach_results(doc: Any, result: FrameResult, only: Collection[str] | None = None) -> None:
    """Give a report object to every member, or to those whose piece keys are in `only`.

    The result is to be that of the document as it stands, with its saved settings.
    """
    objects.refuse_newer(doc)
    reports.attach(doc, result, only)
    stamp(doc, result)


def stamp(doc: Any, result: FrameResult) -> None:
    """Record the model and the settings that the reports are of."""
    digest = digest_of(doc, result)
    objects.assign(objects.ensure_project(doc), Digest=digest)
    sheet.flag(doc, digest)


def digest_of(doc: Any, result: FrameResult) -> str:
    return reports.digest(reports.solids_of(result), store.read_settings(doc))


def save_settings(doc: Any, settings: GivenSettings) -> None:
    """Store settings over the saved ones. Reports are outdated until results are attached."""
    _store(doc, settings_of(doc, settings).to_dict())


def add_area_load(doc: Any, load: Mapping[str, Any]) -> Any:
    """`load` is an entry of the settings' `area_loads`, whose `on` may also hold objects."""
    entry = dict(load)
    if isinstance(entry.get("on"), list | tuple):
        entry["on"] = [getattr(each, "Name", each) for each in entry["on"]]
    data = store.read_settings(doc)
    _store(doc, {**data, "area_loads": [*data.get("area_loads", ()), entry]})
    return objects.find(doc, objects.AREA_LOAD)[-1]


def set_member(doc: Any, member: Any, keys: Mapping[str, Any]) -> None:
    """Replace the own keys of a solid, given by its key, or of every solid of an object."""
    names = [member] if isinstance(member, str) else keys_of(doc, member)
    if not names:
        raise InputError(f"{member.Label} has no solid.")
    data = store.read_settings(doc)
    _store(doc, {**data, "members": data.get("members", {}) | dict.fromkeys(names, dict(keys))})


def save_copy(
    doc: Any,
    path: str | os.PathLike[str],
    result: FrameResult,
    settings: GivenSettings = None,
    only: Collection[str] | None = None,
) -> None:
    """Write the model with the settings that gave this result and with its reports."""
    save_settings(doc, settings)
    attach_results(doc, result, only)
    write_copy(doc, path)


def verify(doc: Any) -> bool:
    """Restore our objects, and mark the reports outdated unless they are of this very model."""
    objects.refuse_newer(doc)
    for obj in doc.Objects:
        objects.attach_proxies(obj)
    project = objects.project_of(doc)
    digest = ""
    try:
        digest = reports.digest(read_solids(doc), store.read_settings(doc))
    finally:
        current = project is not None and bool(digest) and project.Digest == digest
        if not current:
            reports.mark_outdated(doc)
        sheet.flag(doc, digest)
    return current


def _store(doc: Any, data: Mapping[str, Any]) -> None:
    valid = Settings(data).to_dict()
    before = store.read_settings(doc)
    store.write_settings(doc, valid, read_solids(doc))
    if store.read_settings(doc) != before:
        reports.mark_outdated(doc)
