"""The user's material table, as a spreadsheet saves it."""

from __future__ import annotations

import contextlib
import csv
import io
import re
from pathlib import Path
from typing import Any

from ..base import limits
from ..base.errors import InputError
from ..base.files import decode, read_bytes
from ..base.messages import listed, shown, suggestion
from . import ijoists, user_materials
from .catalog import Catalog, own_material
from .joist_values import QUANTITIES, joist_value, spelled
from .user_materials import REQUIRED, read_cell

COLUMNS = tuple(dict.fromkeys((*user_materials.COLUMNS, *ijoists.COLUMNS)))
FLAGS = (*user_materials.FLAGS, "interpolate")

_TITLE_ROWS = 50
_TEXT = ("name", "type", "source")
_YES_NO = {"yes": True, "y": True, "true": True, "1": True}
_YES_NO |= {"no": False, "n": False, "false": False, "0": False}
_HEADING = re.compile(r"(.*?) ?(?:[(\[](.*)[)\]]|[ _](psi|ksi|mpa|gpa|pcf))?", re.IGNORECASE)
_MILLIONS = re.compile(r"x? ?(?:10\^6|10⁶|1e6|millions?) ?(?:lb|in|$)", re.IGNORECASE)


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.lower().replace("⊥", "perp"))


_COLUMN_OF = {_key(column): column for column in COLUMNS} | {"material": "name"}
# Other unknown columns are refused: a misspelled one may hold a value that lowers the capacity.
_ASIDE = "aside"
_COLUMN_OF |= dict.fromkeys(("note", "notes", "remark", "remarks", "comment", "comments"), _ASIDE)


def load_materials(path: str | Path) -> list[dict[str, Any]]:
    data = read_bytes(path)
    try:
        return read_materials(data)
    except InputError as error:
        raise InputError(str(error), Path(path).name) from None


def read_materials(data: bytes | str) -> list[dict[str, Any]]:
    """The rows for the key `materials`."""
    text = decode(data) if isinstance(data, bytes) else data
    try:
        header, lines = _split(text)
    except csv.Error as error:
        raise InputError(f"The file is not a CSV table: {error}.") from None
    columns = _columns(header)
    rows = [_row(columns, cells, f"line {number}") for number, cells in lines if cells != header]
    if not rows:
        raise InputError("The file has a header, but no material below it.")
    return Catalog(rows).rows


def _heading(cell: str) -> tuple[str, str]:
    """Its name, and its unit if it has one."""
    match = _HEADING.fullmatch(cell[: limits.NAME])
    assert match is not None
    return match[1], match[2] or match[3] or ""


def _split(text: str) -> tuple[list[str], list[tuple[int, list[str]]]]:
    """The header, wherever it stands and whatever separates it, and the numbered rows below."""
    for delimiter in ",;\t|":
        reader = csv.reader(
            io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True
        )
        header: list[str] = []
        lines: list[tuple[int, list[str]]] = []
        for raw in reader:
            cells = [" ".join(cell.split()) for cell in raw]
            if header and any(cells) and not (cells[0].startswith("#") and not any(cells[1:])):
                lines.append((reader.line_num, cells))
                limits.at_most(len(lines), limits.MATERIALS, "materials")
            elif not header and sum(_key(_heading(c)[0]) in _COLUMN_OF for c in cells[:99]) >= 3:
                header = cells
            elif not header and reader.line_num > _TITLE_ROWS:
                break
        if header:
            return header, lines
    raise InputError(
        f"The file has no header row. The columns {listed(REQUIRED, 'and')} are required."
    )


def _columns(header: list[str]) -> list[tuple[str, str]]:
    columns: list[tuple[str, str]] = []
    for cell in header:
        name, unit = _heading(cell)
        column = _COLUMN_OF.get(_key(name), "")
        if cell and not column:
            raise InputError(f"Unknown column {shown(cell)}. {suggestion(name, COLUMNS)}")
        if column in COLUMNS and any(column == other for other, _ in columns):
            raise InputError(f"The column {column} is given twice. Keep one.")
        columns.append((column, unit))
    required = ijoists.REQUIRED if dict(columns).keys() & QUANTITIES else REQUIRED
    missing = [name for name in required if name not in dict(columns)]
    if missing:
        raise InputError(f"The file has no column called {listed(missing)}.")
    return columns


def _row(columns: list[tuple[str, str]], cells: list[str], line: str) -> dict[str, Any]:
    row: dict[str, Any] = {}
    for index, cell in enumerate(cells):
        column, unit = columns[index] if index < len(columns) else ("", "")
        if cell and not column:
            raise InputError(
                f"{shown(cell)} is in a column with no heading. Put quotes around a cell with a "
                "comma.",
                line,
            )
        if cell and column != _ASIDE:
            row[column] = _cell(column, unit, cell, f"{line}, {column}")
    try:
        return own_material(row).rows[0]
    except InputError as error:
        raise InputError(error.message, f"{line}, {error.field}") from None


def _cell(column: str, unit: str, cell: str, field: str) -> Any:
    if column in _TEXT:
        return cell
    if column in FLAGS:
        if cell.lower() not in _YES_NO:
            raise InputError(f"{shown(cell)} is not yes or no.", field)
        return _YES_NO[cell.lower()]
    read = _joist_cell if column in QUANTITIES else read_cell
    if column in ("EI", "K") and _MILLIONS.match(unit):  # as a bare number is read anyway
        unit = ""
    if unit and cell[-1].isdigit() and "/" not in cell and column not in ("G", "Cv_max"):
        cell = f"{cell} {unit}"
    # 2,600 and 2.600 each have two readings, a thousand times apart. Wood's range holds only one.
    for reading in (cell, cell.translate(str.maketrans(",.", ".,")), cell.replace("'", "")):
        with contextlib.suppress(InputError):
            return read(column, reading, field)
    return read(column, cell, field)


def _joist_cell(column: str, cell: object, field: str) -> str:
    return spelled(column, joist_value(column, cell, field))
