"""The most that input may hold. Each limit is well above real use; past it we refuse at once."""

from __future__ import annotations

from .errors import InputError

FILE_BYTES = 32_000_000  # a job, settings or a material table
MODEL_BYTES = 2_000_000_000
LOGO_BYTES = 4_000_000
NESTING = 20
MEMBERS = 50_000
SPANS = 50
LOADS = 1_000  # on one member
NOTCHES = 200
BRACES = 200
MATERIALS = 2_000
PLIES = 12
NAME = 200  # characters of a name, a label or a quantity
NOTES = 20_000

LENGTH = 12_000.0  # in
SIDE = 120.0  # in, of a section
FORCE = 1e7  # lb
LINE_LOAD = 1e6 / 12  # lb/in
AREA_LOAD = 1e4 / 144  # psi


def at_most(count: int, limit: int, things: str, field: str = "") -> None:
    if count > limit:
        raise InputError(f"{count:,} {things} are more than the limit of {limit:,}.", field)
