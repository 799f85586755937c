"""The building codes, and the standards that each calls up."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..base.errors import InputError
from ..base.messages import listed, shown

# By the year of the IBC (chapter 35): ASCE 7, and the NDS that members are checked to. The 2024
# codes call up NDS 2024, of which too little is confirmed to claim it.
_STANDARDS = {
    2015: ("7-10", "2015"),
    2018: ("7-16", "2018"),
    2021: ("7-16", "2018"),
    2024: ("7-22", "2018"),
}


class Code(NamedTuple):
    family: str  # "IRC" or "IBC"
    year: int

    def __str__(self) -> str:
        return f"{self.family} {self.year}"

    @property
    def asce7(self) -> str:
        return _STANDARDS[self.year][0]

    @property
    def edition(self) -> str:
        return _STANDARDS[self.year][1]

    @property
    def pressure_table(self) -> int:
        """The year of the IRC whose wind pressures it takes: the nearest that is compiled."""
        return max(self.year, 2021)

    @property
    def height_table(self) -> int:
        return max(self.year, 2018)

    def title(self, edition: str) -> str:
        return f"{self}: ASCE {self.asce7} loads, members to NDS {edition}"


CODES = tuple(Code(family, year) for family in ("IRC", "IBC") for year in _STANDARDS)


def read_code(value: object, field: str) -> Code:
    """From "IRC 2021" or "2021 IRC"."""
    words = re.findall(r"[A-Z]+|\d+", value[:40].upper()) if isinstance(value, str) else []
    for code in CODES:
        if sorted(words) == [str(code.year), code.family]:
            return code
    years = listed([str(year) for year in _STANDARDS])
    raise InputError(
        f'{shown(value)} is not covered. Give the IRC or the IBC of {years}, such as "IRC 2021".',
        field,
    )
