"""Check a FreeCAD document and keep results in it, with or without FreeCAD's window.

Like FreeCAD's own functions, these open no undo step: a caller that wants one wraps them in it.
"""

from __future__ import annotations

import os
from collections.abc import Collection, Mapping
from typing import Any

from ..engine.base.errors import InputError
from ..framing.check import check_frame
from ..framing.model import Solid
from ..framing.result import FrameResult
from ..framing.settings import names
from ..framing.settings.model_settings import Settings
from . import objects, reports, store
from .files import close_model, open_model, write_copy
from .freshness import stamp, verify
from .solids import keys_of, read_solids

__all__ = [
    "add_area_load", "attach_results", "check_document", "close_model", "open_model", "save_copy",
    "save_settings", "set_member", "settings_of", "verify",
]  # fmt: skip

GivenSettings = Settings | Mapping[str, Any] | None


def settings_of(doc: Any, settings: GivenSettings = None) -> Settings:
    """The settings given, with the document's own wherever they give none."""
    return _settings(doc, settings, read_solids(doc))


def _settings(doc: Any, settings: GivenSettings, solids: list[Solid]) -> Settings:
    index = names.Index(solids)
    saved = names.from_saved(store.saved_settings(doc, solids), index)
    if settings is None:
        return saved
    given = settings if isinstance(settings, Settings) else Settings(settings)
    return names.over(given, saved, index)


def check_document(doc: Any, settings: GivenSettings = None) -> FrameResult:
    """Changes nothing."""
    solids = read_solids(doc)
    return check_frame(solids, _settings(doc, settings, solids), marks=store.read_marks(doc))


def attach_results(doc: Any, result: FrameResult, only: Collection[str] | None = None) -> None:
    """Give a report object to every member, or to those whose piece keys are in `only`.

    The result is to be that of the document as it stands, with its saved settings.
    """
    objects.refuse_newer(doc)
    store.migrate(doc, reports.solids_of(result))
    reports.attach(doc, result, only)
    stamp(doc, result)


def save_settings(doc: Any, settings: GivenSettings) -> None:
    """Store settings over the saved ones. Reports are outdated until results are attached."""
    solids = read_solids(doc)
    _store(doc, _settings(doc, settings, solids), solids)


def add_area_load(doc: Any, load: Mapping[str, Any]) -> Any:
    """`load` is an entry of the settings' `area_loads`, whose `on` may also hold objects."""
    entry, solids = dict(load), read_solids(doc)
    if isinstance(entry.get("on"), list | tuple):
        entry["on"] = [names.ID + e.Name if hasattr(e, "Name") else e for e in entry["on"]]
    data = _settings(doc, None, solids).to_dict()
    _store(doc, Settings({**data, "area_loads": [*data.get("area_loads", ()), entry]}), solids)
    return objects.find(doc, objects.AREA_LOAD)[-1]


def set_member(doc: Any, member: Any, keys: Mapping[str, Any]) -> None:
    """Replace the own keys of a solid, given by its key, or of every solid of an object."""
    meant = [member] if isinstance(member, str) else keys_of(doc, member)
    if not meant:
        raise InputError(f"{member.Label} has no solid.")
    solids = read_solids(doc)
    index, data = names.Index(solids), _settings(doc, None, solids).to_dict()
    entries = {index.pinned(n) if index.identified(n) else n: dict(keys) for n in meant}
    _store(doc, Settings({**data, "members": data.get("members", {}) | entries}), solids)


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


def _store(doc: Any, settings: Settings, solids: list[Solid]) -> None:
    data = names.to_saved(settings, names.Index(solids))
    before = store.read_settings(doc)
    store.write_settings(doc, data, solids)
    if store.read_settings(doc) != before:
        reports.mark_outdated(doc)
