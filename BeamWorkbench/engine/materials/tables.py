"""The bundled CSV tables, read when first asked for."""

from __future__ import annotations

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path

Row = Mapping[str, str]


def data_folder(name: str) -> Path:
    """`tables` or `icons`: inside the package in a wheel, and beside it in an add-on's folder."""
    package = Path(__file__).resolve().parents[2]
    return package / name if (package / name).is_dir() else package.parent / name


@cache
def table(name: str) -> tuple[Row, ...]:
    with (data_folder("tables") / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def optional(row: Row, column: str) -> float | None:
    return float(row[column]) if row[column] else None


def evidence(row: Row) -> str:
    """How well a row is confirmed, in words."""
    count = len(row["sources"].split(";"))
    text = {
        "agreed": f"{count} secondary sources agree",
        "single": "From one secondary source",
        "conflict": "Secondary sources differ, and the lower value is used",
    }[row["status"]]
    if "source_editions" not in row:
        return f"{text}. Not checked against the manufacturer's evaluation report."
    editions = row["source_editions"].replace(";", ", ")
    assumed = " No change from 2015 is known." if row["for_2015"] == "assumed" else ""
    return f"{text} (NDS {editions}).{assumed} Not checked against the printed Supplement."
