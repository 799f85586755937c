"""The settings of a model: the JSON that a settings file holds and a document stores."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from json import dumps, loads
from typing import Any, get_args

from ...engine.base import fields, limits
from ...engine.base.errors import InputError
from ...engine.base.units import parse_length
from ...engine.joints.choices import read_joints
from ...engine.materials.catalog import Catalog
from ...engine.materials.sizes import read_sides
from ...engine.site.layers import read_layers
from ...engine.spec.members import check_keys
from ...engine.spec.project import Project
from ..model import ReadOptions, Role
from .site import Site, read_site
from .uses import USES, read_area_load, read_names, read_pressure, read_use

Keys = Mapping[str, Any]

ROLES: tuple[Role, ...] = get_args(Role)
_TOP_KEYS = (
    "format", "up", "gap", "project", "materials", "defaults", "roles", "members", "rough_sawn",
    *USES, "wall", "uses", "area_loads", "span_tables", "aliases", "site", "joints", "unit",
)  # fmt: skip
_UNITS = ("in", "ft", "mm", "cm", "m")  # of a mesh or a frame file
_WIDEST_GAP = 3.0  # in


class Settings:
    """Read-only and valid. A member's own keys are judged when it is checked, so that one bad
    member does not stop the others."""

    def __init__(self, data: object = None) -> None:
        given = fields.mapping({} if data is None else data, _TOP_KEYS)
        fields.check_format(given.get("format", fields.FORMAT))
        self._data = data = copy.deepcopy({**given, "format": fields.FORMAT})
        self.up: str = fields.choice(data.get("up", "z"), ("x", "y", "z"), "up")
        self.up_given = "up" in data
        self.unit = fields.choice(data["unit"], _UNITS, "unit") if "unit" in data else None
        self.gap = _gap(data["gap"]) if "gap" in data else ReadOptions.gap
        self.project = Project.from_dict(data.get("project", {}))
        self.site: Site | None = read_site(data["site"]) if "site" in data else None
        if self.site and (code := self.site.code):
            given_edition = data.get("project", {}).get("edition") is not None
            edition = self.project.edition if given_edition else code.edition
            self.project = replace(self.project, edition=edition, code=code.title(edition))
        self.joints = read_joints(data.get("joints"))
        self.catalog = _catalog(dumps(data.get("materials", []), default=str))
        self.defaults = self._keys(data.get("defaults", {}), "defaults")
        roles = fields.mapping(data.get("roles", {}), ROLES, "roles")
        self.roles = {role: self._keys(keys, f"roles.{role}") for role, keys in roles.items()}
        self.members: dict[str, Any] = _by_name(data.get("members", {}), "members")
        self.rough_sawn = _rough_sawn(data.get("rough_sawn", ()))
        self.use_loads = {use: read_use(use, data[use], self.site) for use in USES if use in data}
        self.wall = read_wall(data["wall"]) if "wall" in data else None  # psi
        self.span_tables = fields.flag(data.get("span_tables", False), "span_tables")
        self.uses: dict[str, str] = {
            name: fields.choice(use, USES, f"uses.{name}")
            for name, use in _by_name(data.get("uses", {}), "uses").items()
        }
        self.aliases: dict[str, str] = {
            name: fields.text(meant, f"aliases.{name}", limits.NOTES)
            for name, meant in _by_name(data.get("aliases", {}), "aliases").items()
        }
        entries = fields.sequence(data.get("area_loads", ()), limits.LOADS, "loads", "area_loads")
        self.area_loads = tuple(
            read_area_load(entry, f"area_loads[{index}]", self.site)
            for index, entry in enumerate(entries)
        )

    @classmethod
    def from_dict(cls, data: object) -> Settings:
        """Raises InputError, naming the field."""
        if data is None:
            raise InputError("Settings are an object of keys and values, not null.")
        return cls(data)

    def to_dict(self) -> dict[str, Any]:
        """What was given, as it was typed."""
        return copy.deepcopy(self._data)

    def over(self, saved: Settings) -> Settings:
        """These settings, with the saved ones wherever they give none."""
        return Settings(layered(self._data, saved._data))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and self._data == other._data

    @property
    def has_area_loads(self) -> bool:
        return bool(self.use_loads or self.area_loads)

    @property
    def has_usual_loads(self) -> bool:
        """Whether the defaults or a role give loads."""
        return any("loads" in keys for keys in (self.defaults, *self.roles.values()))

    def same_defaults(self, other: Settings) -> bool:
        """Whether a member with the same own keys and loads gets the same result from both."""
        shared = ("up", "project", "materials", "defaults", "roles", "rough_sawn", "wall", "site")
        same = all(self._data.get(key) == other._data.get(key) for key in shared)
        same = same and self.span_tables == other.span_tables
        return same and self.has_area_loads == other.has_area_loads

    def _keys(self, value: Any, field: str) -> dict[str, Any]:
        check_keys(value, self.catalog, field=field)
        return {key: item for key, item in value.items() if item is not None}


def layered(top: Keys, saved: Keys) -> dict[str, Any]:
    """Two valid settings dicts as one. The top one wins key by key, and list entries by name."""
    found = {**saved, **top}
    for key, depth in (
        ("project", 1),
        ("defaults", 1),
        ("uses", 1),
        ("aliases", 1),
        ("site", 1),
        ("joints", 1),
        ("roles", 2),
        ("members", 2),
    ):
        if key in top and key in saved:
            found[key] = _merged(top[key], saved[key], depth)
    for key in ("materials", "area_loads"):
        if key in top and key in saved:
            names = {entry.get("name") for entry in top[key]} - {None}
            found[key] = [*(e for e in saved[key] if e.get("name") not in names), *top[key]]
    return found


def put(data: dict[str, Any], path: Sequence[str], value: Any) -> None:
    """None removes the key, and whatever that leaves empty."""
    key, *rest = path
    if rest:
        put(data.setdefault(key, {}), rest, value)
        value = data[key] or None
    if value is None:
        data.pop(key, None)
    else:
        data[key] = value


def _merged(top: Any, saved: Any, depth: int) -> Any:
    if not (depth and isinstance(top, Mapping) and isinstance(saved, Mapping)):
        return top
    return {**saved, **{k: _merged(v, saved.get(k), depth - 1) for k, v in top.items()}}


def read_wall(value: object) -> float:
    """A wall's weight per area of its face: "10 psf", or {"D": "10 psf"}, or layers as D."""
    if isinstance(value, Mapping):
        keys = fields.mapping(value, ("D",), "wall")
        if isinstance(dead := fields.required(keys, "D", "wall"), list | tuple):
            return sum(layer.psi for layer in read_layers(dead, "wall.D"))
        return read_pressure(dead, "wall.D")
    return read_pressure(value, "wall")


@lru_cache(maxsize=8)
def _catalog(rows: str) -> Catalog:
    """Settings are read again after every edit, and a catalog remembers what it has looked up."""
    return Catalog(loads(rows))


def _gap(value: object) -> float:
    gap = parse_length(value, "gap")
    if not 0 <= gap <= _WIDEST_GAP:
        raise InputError(f'It must be from "0 in" to "{_WIDEST_GAP:g} in".', "gap")
    return gap


def _by_name(value: Any, field: str) -> dict[str, Any]:
    found = fields.mapping(value, value if isinstance(value, Mapping) else (), field)
    limits.at_most(len(found), limits.MEMBERS, "entries", field)
    return found


def _rough_sawn(value: object) -> tuple[tuple[float, float], ...]:
    found = []
    for index, size in enumerate(read_names(value, "rough_sawn")):
        try:
            thin, wide = sorted(read_sides(size)[:2])
        except InputError as error:
            raise InputError(error.message, f"rough_sawn[{index}]") from None
        found.append((thin, wide))
    return tuple(found)
