"""Wood I-joists: a series in each of its depths, from the bundled table or the user's rows."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..base import fields
from ..base.display import trimmed
from ..base.errors import InputError, OutOfScopeError
from ..base.messages import listed, shown
from ..model import Section
from . import sizes
from .joist_values import QUANTITIES, joist_value, spelled
from .material import DesignValues, Joist
from .products import Material
from .tables import Row, evidence
from .trade_names import squashed

TYPE = "I-joist"
COLUMNS = ("name", "type", *QUANTITIES, "interpolate", "source")
REQUIRED = ("name", "type", "depth", "EI", "M", "V", "K")
WIDTH_TOLERANCE = 0.1  # in: a 2 5/16 in flange is often drawn 2 1/4
# Stands in a Section for a width that is not on file. No capacity is drawn from it.
_NARROWEST, _WIDEST = 1.5, 3.5


class Depth(NamedTuple):
    joist: Joist
    source: str
    evidence: str


def is_joist_row(row: object) -> bool:
    kind = row.get("type") if isinstance(row, Mapping) else None
    return isinstance(kind, str) and squashed(kind) == "ijoist"


class Series(Material):
    kind = "ijoist"

    def __init__(self, name: str, family: str) -> None:
        super().__init__(name, family, name, TYPE)

    def depths(self) -> Mapping[float, Depth]:
        raise NotImplementedError

    def _sizes(self) -> tuple[str, ...]:
        return tuple(f"{trimmed(depth)} in" for depth in sorted(self.depths()))

    def at(self, depth: float) -> Depth | None:
        return next(
            (d for h, d in self.depths().items() if abs(h - depth) <= sizes.TOLERANCE), None
        )

    def _made(self, depth: float) -> Depth:
        found = self.at(depth)
        if found is None:
            made = listed((trimmed(each) for each in sorted(self.depths())), "and")
            raise OutOfScopeError(
                f"{self.name} is on file {made} in deep, and not {trimmed(depth)} in.", "size"
            )
        return found

    def _section(self, size: sizes.Size, plies: int, flat: bool) -> Section:
        """From a depth, or from a flange width and a depth."""
        written, one = sizes.split_plies(size)
        width, depth = None, sizes.read_depth(one)
        if depth is None:
            try:
                width, depth = sizes.read_sides(one)[:2]
            except InputError:
                raise InputError(
                    f'{shown(size)} is not the depth of an I-joist. Write it as "11.875 in".',
                    "size",
                ) from None
        joist = self._made(depth).joist
        name, known = f"{trimmed(joist.depth)} in", joist.flange_width
        if width is not None and known is None:
            if not _NARROWEST - WIDTH_TOLERANCE <= width <= _WIDEST + WIDTH_TOLERANCE:
                raise OutOfScopeError(
                    f"No I-joist on file has a flange {trimmed(width)} in wide.", "size"
                )
            name, known = sizes.actual_name(width, joist.depth), width
        elif width is not None and known is not None and abs(width - known) > WIDTH_TOLERANCE:
            raise OutOfScopeError(
                f"{self.name} has a flange {trimmed(known, 4)} in wide, not {trimmed(width, 4)} "
                f"in. Choose another series, or give its size as {name}.",
                "size",
            )
        return Section(name, known or _NARROWEST, joist.depth, None, written or plies, flat)

    def _values(self, section: Section, edition: str) -> DesignValues:
        joist, source, confirmed = self._made(section.width)
        if section.flat:
            raise OutOfScopeError(
                f"The values of {self.name} are for an upright joist, and this one lies flat.",
                "flat",
            )
        notes: tuple[str, ...] = ()
        if joist.flange_width is None and "x" in section.name:
            joist = joist._replace(flange_width=section.thickness)
            notes = ("The flange width is not on file, and is taken as it was drawn or given.",)
        return DesignValues(
            self.name,
            "ijoist",
            self.species,
            self.grade,
            "",
            source,
            confirmed,
            **joist.as_rectangle(section.thickness),
            notes=notes,
            joist=joist,
        )


class BundledSeries(Series):
    def __init__(self, name: str, rows: list[Row]) -> None:
        super().__init__(name, name[:3])
        self.maker, self._rows = rows[0]["maker"], rows
        self._depths: dict[float, Depth] = {}

    def depths(self) -> Mapping[float, Depth]:
        if not self._depths:
            self._depths = {float(row["depth"]): _bundled_depth(row) for row in self._rows}
        return self._depths

    def spellings(self) -> set[str]:
        """ "BCI 5000-1.7" is also "BCI 5000", and "TJI 230" is "230 TJI"."""
        family, number = self.name[:3], self.name[4:]
        numbers = {number, number.partition("-")[0], re.split("[-S]", number)[0]}
        return {
            squashed(maker + name)
            for each in numbers
            for name in (family + each, each + family)
            for maker in ("", self.maker, self.maker.split()[0])
        }


def _bundled_depth(row: Row) -> Depth:
    numbers: dict[str, Any] = {
        name: joist_value(name, row[name], name) for name in QUANTITIES if row.get(name)
    }
    text = evidence(row)
    if row["confirmed"]:
        names = row["confirmed"].split(";")
        agreed = [name for name in names if not name.startswith("R_")]
        agreed += ["some reactions"] * (len(agreed) < len(names))
        text = text.replace(
            " agree.", f" agree on {listed(agreed, 'and')}, and one gives the rest."
        )
    return Depth(
        Joist(**numbers, interpolate=row["interpolate"] == "yes"),
        f"{row['maker']} I-joist, {row['report']}",
        f"{text} {row['note']}".strip(),
    )


class UserSeries(Series):
    """The user's rows of one name: one for each depth."""

    custom = True

    def __init__(self, row: Mapping[str, Any], field: str = "") -> None:
        keys = {k: v for k, v in fields.mapping(row, COLUMNS, field).items() if v != ""}
        for column in REQUIRED:
            if column not in keys:
                raise InputError(
                    "This value is required for an I-joist.", fields.inside(field, column)
                )
        name = fields.text(keys["name"], fields.inside(field, "name")).strip()
        super().__init__(fields.required({"name": name} if name else {}, "name", field), "")
        self.species = "Your materials"
        numbers: dict[str, Any] = {
            k: joist_value(k, keys[k], fields.inside(field, k)) for k in QUANTITIES if k in keys
        }
        saved: dict[str, Any] = {k: spelled(k, value) for k, value in numbers.items()}
        if "interpolate" in keys:
            flag = fields.flag(keys["interpolate"], fields.inside(field, "interpolate"))
            numbers["interpolate"] = saved["interpolate"] = flag
        source = "The user's own table"
        if "source" in keys:
            saved["source"] = fields.text(keys["source"], fields.inside(field, "source")).strip()
            source += f": {saved['source']}"
        joist = consistent(Joist(**numbers), field)
        self.rows = [{"name": name, "type": "ijoist", **saved}]
        self._depths = {joist.depth: Depth(joist, source, "Given by the user, and not checked.")}

    def depths(self) -> Mapping[float, Depth]:
        return self._depths

    def extend(self, other: UserSeries, field: str) -> None:
        if any(self.at(depth) for depth in other.depths()):
            raise InputError(
                f"{shown(self.name)} already has a row of this depth.",
                fields.inside(field, "depth"),
            )
        self.rows += other.rows
        self._depths.update(other.depths())


def consistent(joist: Joist, field: str) -> Joist:
    """Refuses a reaction without its length of bearing, and lengths that are out of order."""
    for place in ("end", "int"):
        short, long = (getattr(joist, f"{place}_{which}") for which in ("short", "long"))
        for which, length in (("short", short), ("long", long)):
            name = f"{place}_{which}"
            if length is None and (
                getattr(joist, f"R_{name}") or getattr(joist, f"R_{name}_stiff")
            ):
                raise InputError(
                    f"Give the length of bearing that R_{name} is for.", fields.inside(field, name)
                )
        if short and long and long <= short:
            raise InputError(
                f"It must be longer than {place}_short.", fields.inside(field, f"{place}_long")
            )
    return joist


def fitting(series: list[Series], flange_width: float, depth: float) -> tuple[str, ...]:
    """Those whose width is not on file are named only where no other fits."""
    widths = {each.name: row.joist.flange_width for each in series if (row := each.at(depth))}
    known = [n for n, w in widths.items() if w and abs(w - flange_width) <= WIDTH_TOLERANCE]
    possible = _NARROWEST <= flange_width <= _WIDEST
    return tuple(known or (n for n, w in widths.items() if w is None and possible))
