"""What a command is asked and what it answers, as plain data that can cross to FreeCAD."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..formats.libraries import READERS


@dataclass(frozen=True)
class Request:
    job: Mapping[str, Any] | None = None
    model: str = ""  # paths are absolute
    frame: Mapping[str, Any] | None = None  # a frame file; `model` then only names it
    solids: Mapping[str, Any] | None = None  # what was already read from either, packed
    settings: Mapping[str, Any] | None = None
    only: list[str] = field(default_factory=list)
    out: str = ""
    one_page: bool = False  # for each member in the package
    full: bool = False  # each member has its full working there
    worked: list[str] = field(default_factory=list)  # or just these, by label, mark or name
    plans: list[str] = field(default_factory=list)  # the formats of the framing plans' files
    save: str = ""
    sizing: dict[str, Any] | None = None  # the keywords of `engine.sizing.options`, for `size`
    table: bool = False

    @property
    def is_foreign(self) -> bool:
        """Whether its model is read without FreeCAD."""
        named = self.model.lower().endswith(tuple(READERS))
        return named or self.frame is not None or self.solids is not None


@dataclass
class Outcome:
    result: dict[str, Any]
    table: str = ""
    notes: list[str] = field(default_factory=list)  # these two go to standard error
    errors: list[str] = field(default_factory=list)

    @property
    def exit_status(self) -> int:
        statuses = {member["status"] for member in self.result["members"]}
        if self.errors:
            return 2
        if any(j["specified"] and j["status"] == "NG" for j in self.result.get("joints", ())):
            return 1
        return 1 if "NG" in statuses else 0 if statuses == {"OK"} else 3
