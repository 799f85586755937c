"""Reports, the package and the schedule as files.

Whatever stops an export, the files of an earlier one stay whole. A file that cannot be written
raises InputError. `progress(done, total)` may raise to cancel.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ..engine.base.errors import InputError
from ..engine.base.messages import printable
from ..engine.result import NamedResult
from ..engine.spec.project import Project
from .files import file_stem, file_stems, writing
from .leftovers import leftovers
from .member import Report
from .package.package import Package
from .paint import application, has_letter, pdf
from .schedule import schedule_csv, schedule_rows
from .sheet import Sheet

if TYPE_CHECKING:  # a job needs no numpy
    from ..framing.result import FrameResult
    from .viewer.page import FramePage

__all__ = [
    "export",
    "export_frame_page",
    "export_member",
    "export_package",
    "export_plans",
    "export_schedule",
    "file_stem",
]

FileName = str | os.PathLike[str]
Progress = Callable[[int, int], None]

_NO_QT = "PDFs need Qt. Install FreeCAD, or run `pip install PySide6`, and export again."
_NO_FONT = (
    "PDFs need a font, and none is installed. Install one, such as Liberation Sans "
    "(on Debian and Ubuntu, the package fonts-liberation), and export again."
)
_MOST_NAMED = 60  # files or characters in one message


@dataclass(frozen=True)
class Exported:
    files: list[Path]
    notes: list[str]  # for the user
    earlier: list[Path]  # reports in the folder that this export did not write
    errors: list[str]  # why the export is not what was asked for


def _about_boxes(letters: set[str]) -> list[str]:
    missing = "".join(c for c in sorted(letters) if not c.isspace() and not has_letter(c))
    some = missing[:_MOST_NAMED] + "..." * (len(missing) > _MOST_NAMED)
    note = (
        f"No installed font has these characters, so they print as boxes in a PDF: {some}. "
        "Install a font that has them, such as one of the Noto family, and export again."
    )
    return [note] if missing else []


def _counter(progress: Progress | None, total: int) -> Callable[[], None]:
    done = iter(range(total + 1))

    def step() -> None:
        if progress:
            progress(next(done), total)

    step()
    return step


def _qt_trouble() -> str:
    try:
        application()
    except ImportError as error:
        return f"{_NO_QT} ({error})"
    return "" if has_letter("A") else _NO_FONT


def _need_qt() -> None:
    if trouble := _qt_trouble():
        raise InputError(trouble)


def _member_pdf(report: Report, letters: set[str]) -> bytes:
    return pdf(report.pages(), report.sheet.project.paper, report.title, None, letters)


def _package_pdf(package: Package, step: Callable[[], None], letters: set[str]) -> bytes:
    paper = package.sheet.project.paper
    return pdf(package.pages(step), paper, package.title, package.navigation, letters)


def _plan_files(
    members: Sequence[NamedResult], sheet: Sheet, frame: FrameResult, formats: Collection[str]
) -> dict[str, bytes]:
    from .plans.files import plan_files

    return plan_files(members, sheet, frame, formats)


def _frame_page(members: Sequence[NamedResult], sheet: Sheet, frame: FrameResult) -> FramePage:
    from .viewer.page import FramePage

    return FramePage(members, sheet, frame)


def export(
    members: Sequence[NamedResult],
    project: Project,
    folder: FileName,
    frame: FrameResult | None = None,
    *,
    package: bool = True,
    full: bool | None = None,
    worked: Collection[str] = (),
    plans: Collection[str] = (),
    total: int = 0,
    progress: Progress | None = None,
) -> Exported:
    """HTML and PDF for each member and, with `package`, package.pdf, schedule.csv and frame.html.

    `members` may be a part of those of the `frame`, or of a job that has `total`. `full` and
    `worked` are as a `Package` takes them. `plans` names the formats of the framing plans.
    """
    sheet, trouble, letters = Sheet(project), _qt_trouble(), set[str]()
    whole = Package(members, sheet, frame, full, total, worked) if package and not trouble else None
    page = _frame_page(members, sheet, frame) if package and frame else None
    step = _counter(progress, len(members) * (2 if page else 1) + (whole.steps if whole else 0))
    reserved = ["package", "frame"] if page else ["package"]
    stems = file_stems((named.name for named in members), reserved)
    drawings = _plan_files(members, sheet, frame, plans) if frame and plans else {}
    files: list[Path] = []
    with writing() as write:

        def add(name: str, data: bytes) -> None:
            files.append(Path(folder, name))
            write(files[-1], data)

        for named, stem in zip(members, stems, strict=True):
            report = Report([named], sheet)
            add(f"{stem}.html", report.html().encode())
            if not trouble:
                add(f"{stem}.pdf", _member_pdf(report, letters))
            if page:
                page.take(report)
            step()
        if page:
            add("frame.html", page.html(step).encode())
        for name, data in drawings.items():
            add(name, data)
        if whole:
            add("package.pdf", _package_pdf(whole, step, letters))
        if package:
            add("schedule.csv", schedule_csv(schedule_rows(members, project.display, frame)))
    notes, errors = _about_boxes(letters), list[str]()
    if trouble:  # Qt is optional, but a Qt without fonts is a broken installation
        (errors if trouble == _NO_FONT else notes).append(f"No PDF was written. {trouble}")
    total = len(frame.members) if frame else total
    if package and len(members) < total:
        which = "schedule.csv has" if trouble else "package.pdf and schedule.csv have"
        notes.append(f"{which} only {len(members)} of {total} members.")
    # Whatever made it, a PDF under one of our names would be taken for a part of this export.
    unwritten = (Path(folder, f"{stem}.pdf") for stem in (*stems, "package") if trouble)
    earlier = sorted({*leftovers(Path(folder), files), *filter(Path.exists, unwritten)}, key=str)
    if earlier:
        names = [printable(path.name) for path in earlier[:_MOST_NAMED]]
        names += [f"and {len(earlier) - len(names)} more"] * (len(earlier) > len(names))
        notes.append(
            "These reports in the folder are from an earlier export, and may be outdated: "
            + ", ".join(names)
        )
    return Exported(files, notes, earlier, errors)


def export_member(named: NamedResult, project: Project, path: FileName) -> list[str]:
    """HTML where the name ends so, and else a PDF. Returns notes for the user."""
    report, letters = Report([named], Sheet(project)), set[str]()
    if Path(path).suffix.lower() in (".html", ".htm"):
        _write(path, report.html().encode())
    else:
        _need_qt()
        _write(path, _member_pdf(report, letters))
    return _about_boxes(letters)


def export_package(
    members: Sequence[NamedResult],
    project: Project,
    path: FileName,
    frame: FrameResult | None = None,
    *,
    full: bool | None = None,
    worked: Collection[str] = (),
    progress: Progress | None = None,
) -> list[str]:
    """`full` and `worked` are as a `Package` takes them. Returns notes for the user."""
    _need_qt()
    package = Package(members, Sheet(project), frame, full, worked=worked)
    step, letters = _counter(progress, package.steps), set[str]()
    _write(path, _package_pdf(package, step, letters))
    return _about_boxes(letters)


def export_frame_page(
    members: Sequence[NamedResult],
    project: Project,
    path: FileName,
    frame: FrameResult,
    progress: Progress | None = None,
) -> None:
    page = _frame_page(members, Sheet(project), frame)
    _write(path, page.html(_counter(progress, len(members))).encode())


def export_plans(
    members: Sequence[NamedResult],
    project: Project,
    folder: FileName,
    frame: FrameResult,
    formats: Collection[str] = ("svg",),
) -> list[Path]:
    """A file for each framing plan in each format: "svg" or "dxf"."""
    drawings = _plan_files(members, Sheet(project), frame, formats)
    with writing() as write:
        for name, data in drawings.items():
            write(Path(folder, name), data)
    return [Path(folder, name) for name in drawings]


def export_schedule(
    members: Sequence[NamedResult],
    project: Project,
    path: FileName,
    frame: FrameResult | None = None,
) -> None:
    _write(path, schedule_csv(schedule_rows(members, project.display, frame)))


def _write(path: FileName, data: bytes) -> None:
    with writing() as write:
        write(Path(path), data)
