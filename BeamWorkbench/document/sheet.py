"""The member schedule as a FreeCAD spreadsheet."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from . import objects

_CURRENT = "Member schedule"
_OUTDATED = "OUTDATED: the model has changed. Run Schedule as Spreadsheet again."
_FIRST_ROW = 2
_PIXELS_PER_LETTER, _WIDEST = 9, 420


def write(doc: Any, rows: Sequence[Sequence[str]], digest: str, total: int = 0) -> Any:
    """Fill the document's schedule anew. The first row has the headings.

    `total` counts the model's members, of which the rows may be a part.
    """
    found = objects.find(doc, objects.SCHEDULE)
    sheet = found[0] if found else objects.create(doc, objects.SCHEDULE, "BeamSchedule", _CURRENT)
    objects.adopt(doc, [] if found else [sheet])
    _clear(sheet)
    for index, cells in enumerate(zip(*rows, strict=True)):
        column = _column(index)
        for row, text in enumerate(cells, _FIRST_ROW):
            _set_text(sheet, f"{column}{row}", text)
        width = _PIXELS_PER_LETTER * (max(map(len, cells)) + 2)
        sheet.setColumnWidth(column, min(width, _WIDEST))
    last = _column(len(rows[0]) - 1)
    sheet.mergeCells(f"A1:{last}1")
    sheet.setStyle(f"A1:{last}{_FIRST_ROW}", "bold")
    objects.add_properties(sheet, objects.SCHEDULE)
    sheet.Digest = digest
    sheet.Part = _part(rows, total)
    _set_title(sheet, _title(sheet))
    return sheet


def flag(doc: Any, digest: str) -> None:
    """Say in a schedule's title whether it is still of the model that has this digest."""
    for sheet in objects.find(doc, objects.SCHEDULE):
        title = _title(sheet) if sheet.Digest == digest else _OUTDATED
        if sheet.getContents("A1").lstrip("'") != title:
            _set_title(sheet, title)


def looks_current(sheet: Any) -> bool:
    return bool(sheet.getContents("A1").lstrip("'") == _title(sheet))


def holds(sheet: Any, rows: Sequence[Sequence[str]], total: int) -> bool:
    """Whether it has these rows and no more, and is the same part of the model."""
    return getattr(sheet, "Part", "") == _part(rows, total) and all(
        sheet.getContents(f"{_column(index)}{row}").removeprefix("'") == text
        for row, cells in enumerate([*rows, [""]], _FIRST_ROW)
        for index, text in enumerate(cells)
    )


def _part(rows: Sequence[Sequence[str]], total: int) -> str:
    return f"{len(rows) - 1} of {total} members" if len(rows) - 1 < total else ""


def _title(sheet: Any) -> str:
    part = getattr(sheet, "Part", "")
    return f"{_CURRENT}: only {part}" if part else _CURRENT


def _clear(sheet: Any) -> None:
    """Cell by cell: FreeCAD 0.20's `clearAll` drops our properties too, past undoing."""
    sheet.splitCell("A1")
    for cell in re.findall(r'<Cell address="(\w+)"', sheet.cells.Content):
        sheet.clear(cell)


def _set_title(sheet: Any, title: str) -> None:
    _set_text(sheet, "A1", title)
    sheet.recompute()  # this object alone: recomputing the user's model could break it
    sheet.purgeTouched()
    objects.adopt(sheet.Document, [])


def _set_text(sheet: Any, cell: str, text: str) -> None:
    """The apostrophe keeps "=1+1" from being a formula and "2 in" from being a quantity."""
    if text:
        sheet.set(cell, f"'{text}")


def _column(index: int) -> str:
    high, low = divmod(index, 26)
    return (chr(ord("A") + high - 1) if high else "") + chr(ord("A") + low)
