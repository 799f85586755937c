"""Whether the results in a document are of its model as it stands."""

from __future__ import annotations

from typing import Any

from ..framing.result import FrameResult
from . import objects, reports, sheet, store
from .digest import digest
from .solids import read_solids


def digest_of(doc: Any, result: FrameResult) -> str:
    return digest(reports.solids_of(result), store.read_settings(doc))


def stamp(doc: Any, result: FrameResult) -> None:
    """Record the model and the settings that the reports are of."""
    found = digest_of(doc, result)
    objects.assign(objects.ensure_project(doc), Digest=found)
    sheet.flag(doc, found)


def verify(doc: Any) -> bool:
    """Restore our objects, and mark the reports outdated unless they are of this very model."""
    objects.refuse_newer(doc)
    for obj in doc.Objects:
        objects.attach_proxies(obj)
    project = objects.project_of(doc)
    found = ""
    try:
        found = digest(read_solids(doc), store.read_settings(doc))
    finally:
        current = project is not None and bool(found) and project.Digest == found
        if not current:
            reports.mark_outdated(doc)
        sheet.flag(doc, found)
    return current
