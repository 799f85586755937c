"""Whether the results in a document are of its model as it stands."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from ..framing.result import FrameResult
from ..framing.settings.model_settings import Settings
from ..report.schedule import schedule_rows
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


def follow_schedule(
    doc: Any, result: FrameResult, asked: Collection[str] | None, settings: Settings
) -> None:
    """A schedule outlasts an edit that changes none of its cells, such as hiding the decking."""
    found = digest_of(doc, result)
    for each in objects.find(doc, objects.SCHEDULE):
        if each.Digest != found and sheet.looks_current(each):
            members = [member.named for member in reports.members_asked(result, asked)]
            rows = schedule_rows(members, settings.project.display, result)
            if sheet.holds(each, rows, len(result.members)):
                each.Digest = found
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
