"""The frame file: the solids of any host, as JSON, by the host's own ids."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from ..engine.base import fields
from ..engine.base.errors import InputError
from ..engine.base.messages import shown
from . import limits
from .scene import Item, Mesh, Scene

_SOLID_KEYS = ("id", "label", "vertices", "triangles", "hints", "hidden")


def read_frame_file(data: object) -> tuple[Scene, Mapping[str, Any]]:
    """Its solids, and its settings as they are given. One bad solid refuses the whole."""
    if isinstance(data, Mapping) and data.get("format") is not None:
        fields.check_format(data["format"])  # a newer one may have other keys
    keys = fields.mapping(data, ("format", "settings", "solids"))
    settings = keys.get("settings", {})
    fields.mapping(settings, settings if isinstance(settings, Mapping) else (), "settings")
    solids = fields.sequence(fields.required(keys, "solids"), limits.SOLIDS, "solids", "solids")
    scene, ids = Scene(), set()
    for index, entry in enumerate(solids):
        item = _item(entry, f"solids[{index}]")
        if item.id in ids:
            raise InputError(f"Another solid has the id {shown(item.id)}.", f"solids[{index}].id")
        ids.add(item.id)
        scene.add(item)
    return scene, settings


def _item(entry: object, field: str) -> Item:
    keys = fields.mapping(entry, _SOLID_KEYS, field)
    key = fields.text(fields.required(keys, "id", field), f"{field}.id")
    if not key.strip():
        raise InputError("An id cannot be blank.", f"{field}.id")
    vertices = _rows(keys, "vertices", limits.VERTICES, field)
    if (far := ~(np.abs(vertices) <= limits.COORDINATE).all(axis=1)).any():
        message = f"A coordinate must be a number within {limits.COORDINATE:g} of zero."
        raise InputError(message, f"{field}.vertices[{far.argmax()}]")
    triangles = _rows(keys, "triangles", limits.TRIANGLES, field)
    known = (triangles >= 0) & (triangles < len(vertices)) & (triangles == np.floor(triangles))
    if not known.all():
        raise InputError(
            f"Each corner must be the number of one of the solid's {len(vertices)} vertices, "
            "counted from 0.",
            f"{field}.triangles[{known.all(axis=1).argmin()}]",
        )
    hints = fields.sequence(keys.get("hints", ()), limits.HINTS, "hints", f"{field}.hints")
    return Item(
        Mesh(vertices, triangles.astype(np.intp)),
        fields.text(keys.get("label", ""), f"{field}.label") or key,
        hints=tuple(fields.text(hint, f"{field}.hints") for hint in hints),
        id=key,
        hidden=fields.flag(keys.get("hidden", False), f"{field}.hidden"),
    )


def _rows(keys: Mapping[str, Any], key: str, limit: int, field: str) -> Any:
    """A list of threes, as an array. A host in Python may give an array, too."""
    value, field = fields.required(keys, key, field), f"{field}.{key}"
    rows = fields.sequence(
        value.tolist() if isinstance(value, np.ndarray) else value, limit, key, field
    )
    plain = set(map(type, rows)) <= {list, tuple} and set(map(len, rows)) <= {3}
    if not (plain and set(map(type, chain.from_iterable(rows))) <= {int, float}):
        for index, row in enumerate(rows):
            three = isinstance(row, list | tuple | np.ndarray) and len(row) == 3
            if not (three and all(map(_is_number, row))):
                message = f"Expected three numbers in [ ], not {shown(row)}."
                raise InputError(message, f"{field}[{index}]")
    try:
        return np.array(rows, float).reshape(-1, 3)
    except OverflowError:
        raise InputError("A number is too large.", field) from None


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | np.integer | np.floating) and not isinstance(value, bool)
