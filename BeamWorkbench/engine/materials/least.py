"""A name that fits several rows of the tables, such as "2.0E Parallam PSL" or "24F-V4"."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..base.messages import listed
from ..model import Section
from .material import DesignValues
from .products import Material

_LEAST = (
    "Fb", "Fb_neg", "Fb_weak", "Ft", "Fv", "Fc_perp", "Fc_perp_top", "Fc", "E", "Emin",
    "Emin_strong", "volume_cap", "Fv_weak", "E_weak", "Fc_perp_weak", "G_side",
)  # fmt: skip
_GREATEST = ("G", "density", "volume_exponent")  # the heaviest, and the steepest loss with size


class Least(Material):
    """Safe whichever of the rows is built. They are grades of one product, or one layup."""

    def __init__(self, rows: Sequence[Material]) -> None:
        first = rows[0]
        self.kind, self.rows = first.kind, rows
        grade = re.split("[- ]", first.grade)[0] if first.kind == "scl" else first.grade
        name = f"{first.species} {grade}" if first.kind == "scl" else grade
        super().__init__(name, first.species, grade, first.type)

    def _sizes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(size for row in self.rows for size in row.made_sizes()))

    def _values(self, section: Section, edition: str) -> DesignValues:
        each = [row.values(section, edition) for row in self.rows]

        def of_all(name: str) -> list[Any]:
            return list(dict.fromkeys(getattr(values, name) for values in each))

        numbers: dict[str, Any] = {
            name: None if None in of_all(name) else pick(of_all(name))
            for names, pick in ((_LEAST, min), (_GREATEST, max))
            for name in names
        }
        said = (
            f"{self.name} could be {listed(of_all('material'))}, so the lowest of their design "
            "values are used. Give the full name to use one product's values."
        )
        return replace(
            each[0],
            material=self.name,
            species=" or ".join(of_all("species")),
            grade=self.grade,
            source=f"The least values of {listed(of_all('material'), 'and')}. {each[0].source}",
            evidence=max(of_all("evidence"), key=lambda text: "agree" not in text),
            notes=tuple(dict.fromkeys(note for notes in of_all("notes") for note in notes)),
            warnings=tuple(dict.fromkeys((said, *(w for ws in of_all("warnings") for w in ws)))),
            **numbers,
        )
