"""A hash of all that a check is given, so that an edit made behind our back shows."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from .. import __version__
from ..framing.model import Solid

_known: WeakKeyDictionary[Solid, bytes] = WeakKeyDictionary()  # an edit leaves most solids alone


def digest(solids: Iterable[Solid], settings: Mapping[str, Any]) -> str:
    found = hashlib.sha256(json.dumps([__version__, settings], sort_keys=True).encode())
    for solid in sorted(solids, key=lambda solid: solid.key):
        if solid not in _known:
            _known[solid] = _of_solid(solid)
        found.update(_known[solid])
    return found.hexdigest()


def _of_solid(solid: Solid) -> bytes:
    """Every field counts, also one that is added later."""
    values = {each.name: getattr(solid, each.name) for each in fields(solid)}
    # Reopening a file may number the same corners, and split the same faces, in another way.
    corners = _rounded(solid.vertices, 1000).reshape(-1, 3)
    values |= {"vertices": corners[np.lexsort(corners.T)], "triangles": _surface(solid)}
    return hashlib.sha256(json.dumps(values, sort_keys=True, default=_plain).encode()).digest()


def _surface(solid: Solid) -> list[Any]:
    """Its area, its center and the volume in it, which tell one surface on the same corners from
    another."""
    if not len(solid.triangles):
        return []
    a, b, c = (solid.vertices - solid.vertices.min(axis=0))[solid.triangles].transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    areas = np.linalg.norm(normals, axis=1) / 2
    center = areas @ (a + b + c) / (3 * areas.sum() or 1.0)
    sizes = np.array([areas.sum(), (a * normals).sum() / 6])
    return [_rounded(sizes, 10), _rounded(center, 1000)]


def _rounded(values: Any, steps: int) -> Any:
    """The offset keeps round sizes away from where rounding would turn on the last bit."""
    return np.floor(values * steps + 0.37)


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return sorted(map(repr, value)) if isinstance(value, set | frozenset) else repr(value)
