"""The report objects: one for each member, with its result in plain properties."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

from ..engine.base.display import ratio
from ..engine.result import NamedResult
from ..framing.model import Piece, Solid
from ..framing.result import CheckedMember, FrameResult
from . import objects, store
from .objects import CORRECTION, REPORT

Listed = list[tuple[str, Any]]  # reports, oldest first, each after the key of its solid

OUTDATED = "OUTDATED"
CHANGED = "The model or its settings changed after this member was checked. Check it again."
_GONE = (
    "This member's solid is no longer in the model. Undo brings it back. Otherwise the next "
    "check removes this report."
)
_COPY = "This is a copy of another report, and is not kept up to date."
_LONGEST_SUMMARY = 600


def attach(
    doc: Any,
    result: FrameResult,
    only: Collection[str] | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> None:
    """Give a report to the members named (None: all), and drop the reports that have no member."""
    project = objects.ensure_project(doc)
    marks = {member.piece.key: member.piece.mark for member in result.members}
    objects.assign(project, Marks=store.dump(marks), AllMembers=project.AllMembers or only is None)
    held = store.holders(doc)
    kept, new = set(), []
    for done, piece in enumerate(result.frame.pieces.values()):
        if progress:
            progress(done, len(result.frame.pieces))
        had = [held[solid.key] for solid in piece.solids if solid.key in held]
        report = next((obj for obj in had if objects.kind_of(obj) == REPORT), None)
        wanted = project.AllMembers or report is not None or piece.key in (only or ())
        if piece.key in marks and wanted:
            if report is None:
                report = objects.create(doc, REPORT, f"Report_{piece.mark}", _label(piece))
                new.append(report)
            _fill(report, piece, had)
            kept.add(report.Name)
        else:
            kept.update(obj.Name for obj in had if objects.kind_of(obj) == CORRECTION)
            if report is not None and report.Keys:
                new.append(store.new_correction(doc, piece.key, piece.label, report.Keys))
                kept.add(new[-1].Name)
    # A solid that is missing for now (a failed feature, a shortened array) keeps what was typed.
    present = {solid.key for piece in result.frame.pieces.values() for solid in piece.solids}
    kept.update(obj.Name for key, obj in held.items() if obj.Keys and key not in present)
    for obj in objects.find(doc, REPORT, CORRECTION):
        if obj.Name not in kept:
            doc.removeObject(obj.Name)
    objects.adopt(doc, new)
    update(listed(doc), result)


def listed(doc: Any) -> Listed:
    return [(objects.key_of(report), report) for report in objects.find(doc, REPORT)]


def update(reports: Listed, result: FrameResult, written: FrameResult | None = None) -> None:
    """Write a result into reports. It adds and removes none.

    Members that it shares with the result `written` last are passed over.
    """
    same = set(written.members if written else ())
    members = {solid.key: each for each in result.members for solid in each.piece.solids}
    skipped = {solid.key: piece for piece in result.skipped for solid in piece.solids}
    seen = set()
    for key, report in reports:
        if key and key in seen:
            _write(report, OUTDATED, None, _COPY)
        elif members.get(key) in same:
            pass
        elif key in members:
            named = members[key].named
            _write(report, named.result.status, named.result.csi, summary(named))
            _rename(report, members[key].piece)
        elif key in skipped:
            _write(
                report,
                "UNCHECKED",
                None,
                f"This solid is no longer checked as a member. {skipped[key].skipped}",
            )
        else:
            _write(report, OUTDATED, None, _GONE)
        seen.add(key)


def mark_outdated(doc: Any, why: str = CHANGED) -> None:
    for report in objects.find(doc, REPORT):
        if report.Status != OUTDATED:
            _write(report, OUTDATED, None, why)


def asked_about(doc: Any) -> set[str] | None:
    """Keys of the solids that have a report. None after Check All, which asks about any member."""
    project = objects.project_of(doc)
    if project is not None and project.AllMembers:
        return None
    return {key for key, _ in listed(doc)}


def members_asked(result: FrameResult, asked: Collection[str] | None) -> tuple[CheckedMember, ...]:
    if asked is None:
        return result.members
    return tuple(m for m in result.members if any(s.key in asked for s in m.piece.solids))


def summary(named: NamedResult) -> str:
    result = named.result
    if result.governing is None or result.member is None:
        return f"Unchecked. {result.reason}"[:_LONGEST_SUMMARY]
    section = result.member.section
    size = f"({section.plies}) {section.name}" if section.plies > 1 else section.name
    ratios = ", ".join(
        f"{check.title} {ratio(check.csi)}"
        for check in result.checks
        if not (check.limit and check.ok)
    )
    return (
        f"{result.status}, CSI {ratio(result.governing.csi)} ({result.governing.title}). "
        f"{size} {result.member.values.material}. {ratios}."
    )[:_LONGEST_SUMMARY]


def solids_of(result: FrameResult) -> list[Solid]:
    pieces = result.frame.pieces.values()
    return [*(solid for piece in pieces for solid in piece.solids), *result.frame.unread]


def _fill(report: Any, piece: Piece, had: list[Any]) -> None:
    """One report takes over the keys of all of a member's plies; the first ply's win."""
    typed = [obj.Keys for obj in had if obj.Keys]
    if len(typed) > 1:
        merged = {k: v for obj in had[::-1] for k, v in store.own_keys(obj).items()}
        typed = [store.dump(merged)]
    objects.bind(report, piece.key)
    objects.assign(report, Keys=typed[0] if typed else "")


def _label(piece: Piece) -> str:
    return f"{piece.mark}: {piece.label}"


def _rename(report: Any, piece: Piece) -> None:
    """A label that the user gave the report stays."""
    ours = report.Label.startswith(f"{report.Mark}: ")
    objects.assign(report, Mark=piece.mark)
    if ours and not report.Label.startswith(_label(piece)):
        report.Label = _label(piece)
        report.purgeTouched()


def _write(report: Any, status: str, csi: float | None, text: str) -> None:
    value = -1.0 if csi is None else csi
    if abs(report.CSI - value) < 1e-12:  # a saved number has fewer digits
        value = report.CSI
    objects.assign(report, Status=status, CSI=value, Summary=text)
