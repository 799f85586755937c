"""Hangers, ties, caps and bases: the bundled rows, and the user's own hangers."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from ..materials.tables import Row, optional, table

_FAMILIES = ("LUS", "LUC", "LU", "HUS", "HU", "HHUS", "HGUS")
_USUAL_FIRST = ("LUS", "LU", "HUS", "HU", "HHUS", "HGUS", "LUC")


class Hanger(NamedTuple):
    """Allowable loads in pounds, with their load duration in them."""

    model: str
    width: float
    height: float
    floor: float
    snow: float
    roof: float
    uplift: float
    source: str
    group: str = ""  # empty where the loads hold for the wood in use
    carries: str = ""  # "sawn", "composite", "ijoist" or "steel"; empty for any solid wood
    sizes: tuple[str, ...] = ()  # that its maker lists it for
    header_nail: float = 0.162
    full_nailing: bool = False  # it has optional holes, and all are filled
    concealed: bool = False  # its flanges turn in
    sloped: bool = False
    skewed: bool = False
    own: bool = False


class Tie(NamedTuple):
    model: str
    kind: str  # "tie", "cap" or "base"
    beams: tuple[float, ...]  # the breadths that a cap takes
    post: str  # "4x6" for a base; for a cap, its side across the beam
    continuous_depth: float  # where the beam must run through: its least depth
    group: str
    down: float | None
    uplift: float
    source: str


def _source(row: Row) -> str:
    return f"{row['source']}, second-hand ({row['evidence']}): verify in the current catalog"


@cache
def hangers() -> tuple[Hanger, ...]:
    """The usual series first, and in each the tallest, which holds a member best."""
    found = [
        Hanger(
            row["model"], float(row["width"]), float(row["height"]),
            float(row["floor"]), float(row["snow"]), float(row["roof"]),
            float(row["uplift"] or 0), _source(row), row["group"], row["carries"],
            tuple(row["sizes"].split(";")), float(row["header_nail"]), bool(row["full_nailing"]),
            row["model"].startswith("LUC"),
        )
        for row in table("hangers")
    ]  # fmt: skip

    def rank(hanger: Hanger) -> tuple[int, float]:
        family = next(each for each in _FAMILIES if hanger.model.startswith(each))
        return _USUAL_FIRST.index(family), -hanger.height

    return tuple(sorted(found, key=rank))


@cache
def ties() -> tuple[Tie, ...]:
    return tuple(
        Tie(
            row["model"], row["kind"], tuple(map(float, filter(None, row["beam"].split(";")))),
            row["post"], optional(row, "continuous_depth") or 0.0, row["group"],
            optional(row, "down"), float(row["uplift"]), _source(row),
        )
        for row in table("ties")
    )  # fmt: skip
