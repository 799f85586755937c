"""Reports, the package, plans, the web page and the schedule, from a result that is current."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import FreeCADGui

from ..document import freshness, objects, sheet
from ..engine.base.errors import InputError
from ..engine.result import NamedResult
from ..report import export
from ..report.schedule import schedule_rows
from . import preferences
from .dialogs import main_window, mention, progress, run_dialog, tell, undo_step
from .export_dialogs import PackageDialog, PlansDialog
from .qt import QtWidgets, translate
from .session import Session
from .view_labels import mdi_area

_MOST_SELECTED = 10  # more were selected for something else


def export_one(session: Session, key: str, suffix: str) -> None:
    kind = translate("BeamWorkbench", "{format} files").format(format=suffix.upper())
    name = _named(session, [key])[0].name
    if path := _ask_file(session, translate("BeamWorkbench", "Export report"), name, kind, suffix):
        notes = export.export_member(_named(session, [key])[0], session.settings.project, path)
        _wrote(path, notes)


def export_reports(session: Session, solid_keys: Sequence[str]) -> None:
    """Those of the selected members, or of all."""
    session.current()
    keys = session.member_keys(solid_keys) or list(session.members)
    title = translate("BeamWorkbench", "Folder for the PDF and HTML reports ({count})")
    folder = _ask_path(session, title.format(count=len(keys)), "", "", "")
    if folder is None:
        return
    members = _named(session, keys)
    with progress(translate("BeamWorkbench", "Writing the reports…")) as report:
        done = export.export(
            members, session.settings.project, folder, session.shown, package=False, progress=report
        )
    text = translate("BeamWorkbench", "Wrote {count} files into {folder}")
    mention(text.format(count=len(done.files), folder=folder))
    if notes := done.errors + done.notes:
        tell("\n".join(notes))


def export_package(session: Session, solid_keys: Sequence[str] = ()) -> None:
    """A few selected members are offered for their full working."""
    session.current()
    keys = session.member_keys(solid_keys)
    selected = [session.members[key].named.name for key in keys if len(keys) <= _MOST_SELECTED]
    dialog = PackageDialog(session, selected)
    if not run_dialog(dialog):
        return
    full, worked, paper = dialog.full(), dialog.worked.marks(), dialog.form["paper"].value()
    dialog.remember()
    title, kind = dialog.windowTitle(), translate("BeamWorkbench", "PDF files")
    if path := _ask_file(session, title, f"{session.doc.Label} package", kind, "pdf"):
        members, project = _named(session), replace(session.settings.project, paper=paper)
        with progress(translate("BeamWorkbench", "Writing the package…")) as report:
            notes = export.export_package(
                members, project, path, session.whole, full=full, worked=worked, progress=report
            )
        _wrote(path, notes)


def export_plans(session: Session) -> None:
    session.current()
    dialog = PlansDialog()
    if not run_dialog(dialog):
        return
    suffix = dialog.form["format"].value()
    preferences.remember("PlanFormat", suffix)
    title = translate("BeamWorkbench", "Folder for the framing plans")
    if folder := _ask_path(session, title, "", "", ""):
        members, project = _named(session), session.settings.project
        files = export.export_plans(members, project, folder, session.check(), [suffix])
        text = translate("BeamWorkbench", "Wrote {count} files into {folder}")
        mention(text.format(count=len(files), folder=folder))


def export_web_page(session: Session) -> None:
    session.current()
    title = translate("BeamWorkbench", "Export web page")
    kind = translate("BeamWorkbench", "HTML files")
    if path := _ask_file(session, title, f"{session.doc.Label} frame", kind, "html"):
        members, project = _named(session), session.settings.project
        assert session.whole
        with progress(translate("BeamWorkbench", "Writing the web page…")) as report:
            export.export_frame_page(members, project, path, session.whole, report)
        _wrote(path)


def export_schedule(session: Session) -> None:
    session.current()
    title = translate("BeamWorkbench", "Export schedule")
    kind = translate("BeamWorkbench", "CSV files")
    if path := _ask_file(session, title, f"{session.doc.Label} schedule", kind, "csv"):
        export.export_schedule(_named(session), session.settings.project, path, session.shown)
        _wrote(path)


def make_spreadsheet(session: Session) -> None:
    result, doc = session.current(), session.doc
    rows = schedule_rows(_named(session), session.settings.project.display, result)
    with undo_step(doc, translate("BeamWorkbench", "Schedule")):
        sheet.write(doc, rows, freshness.digest_of(doc, result), len(session.check().members))
    _open_sheet(objects.find(doc, objects.SCHEDULE)[0])


def _open_sheet(obj: Any) -> None:
    workbench = FreeCADGui.activeWorkbench().name()
    obj.ViewObject.doubleClicked()  # which switches to the Spreadsheet workbench
    FreeCADGui.activateWorkbench(workbench)
    tabs = (tab for tab in mdi_area().subWindowList() if tab.windowTitle().startswith(obj.Label))
    for tab in tabs:
        mdi_area().setActiveSubWindow(tab)


def _named(session: Session, keys: Sequence[str] | None = None) -> list[NamedResult]:
    session.current()
    chosen = session.members if keys is None else session.member_keys(keys)
    if not chosen:
        raise InputError(translate("BeamWorkbench", "The member is no longer in the model."))
    return [session.members[key].named for key in chosen]


def _ask_file(session: Session, title: str, name: str, kind: str, suffix: str) -> Path | None:
    return _ask_path(session, title, f"{export.file_stem(name)}.{suffix}", kind, suffix)


def _ask_path(session: Session, title: str, name: str, kind: str, suffix: str) -> Path | None:
    """A file to save, or with no `name`, a folder. It starts beside the document."""
    saved = session.doc.FileName
    start = str(Path(saved).parent) if saved else preferences.recall("Folder", str(Path.home()))
    dialog = QtWidgets.QFileDialog(main_window(), title, start)
    if name:
        dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptSave)
        dialog.setNameFilter(f"{kind} (*.{suffix})")
        dialog.setDefaultSuffix(suffix)
        dialog.selectFile(name)
    else:
        dialog.setFileMode(QtWidgets.QFileDialog.Directory)
        dialog.setOption(QtWidgets.QFileDialog.ShowDirsOnly)
    if not run_dialog(dialog):
        return None
    path = Path(dialog.selectedFiles()[0])
    preferences.remember("Folder", str(path.parent if name else path))
    return path


def _wrote(path: Path, notes: Sequence[str] = ()) -> None:
    mention(translate("BeamWorkbench", "Wrote {file}").format(file=path))
    if notes:
        tell("\n".join(notes))
