"""Fades what is no member, and lets clicks through it. No property of the model changes."""

from __future__ import annotations

from typing import Any

import numpy as np
from pivy import coin

from ...framing.model import Frame, Piece, Vector
from .nodes import group, node

_TRANSPARENCY = 0.85


class Fade:
    def __init__(self, doc: Any) -> None:
        self._doc = doc
        self._faded: dict[tuple[str, int, bool], tuple[Any, Any]] = {}

    def show(self, frame: Frame | None) -> None:
        """An object that holds members too stays pickable: see `first_member`."""
        pieces = frame.pieces.values() if frame else ()
        others = {s.object for p in pieces if p.skipped for s in p.solids if not s.hidden}
        mixed = {s.object for p in pieces if not p.skipped for s in p.solids}
        found = [*filter(None, map(self._doc.getObject, others))]
        if frame:
            found += self._not_read(others | mixed, mixed)
        wanted = {(obj.Name, obj.ID, obj.Name in mixed): obj for obj in found}
        for key in self._faded.keys() - wanted.keys():
            root, veil = self._faded.pop(key)
            if root.findChild(veil) >= 0:
                root.removeChild(veil)
        for key in wanted.keys() - self._faded.keys():
            root, veil = wanted[key].ViewObject.RootNode, _veil(pickable=key[2])
            root.insertChild(veil, 0)
            self._faded[key] = root, veil

    def _not_read(self, read: set[str], with_members: set[str]) -> list[Any]:
        """Screens, meshes and the like, unless a member is shown through them."""
        return [
            obj
            for obj in self._doc.Objects
            if obj.Name not in read
            and obj.Visibility
            and (obj.isDerivedFrom("Part::Feature") or obj.isDerivedFrom("Mesh::Feature"))
            and not hasattr(obj, "Group")
            and with_members.isdisjoint(user.Name for user in obj.InListRecursive)
            and not obj.isDerivedFrom("Part::Part2DObject")
        ]


def _veil(pickable: bool) -> Any:
    material = node(coin.SoMaterial, transparency=_TRANSPARENCY)
    for name in ("ambientColor", "diffuseColor", "specularColor", "emissiveColor", "shininess"):
        getattr(material, name).setIgnored(True)
    one_color = node(coin.SoMaterialBinding, value=coin.SoMaterialBinding.OVERALL)
    parts = [material, one_color, *([] if pickable else [unpickable()])]
    for part in parts:
        part.setOverride(True)
    return group(*parts, kind=coin.SoGroup)


def unpickable() -> Any:
    return node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE)


def first_member(frame: Frame, start: Vector, direction: Vector) -> Piece | None:
    """The nearest member on a line of sight."""
    pieces = [p for p in frame.pieces.values() if not p.skipped and not p.solids[0].hidden]
    if not pieces:
        return None
    axes = np.array([piece.box.axes for piece in pieces])
    half = np.array([piece.box.size for piece in pieces]) / 2
    origin = np.einsum("nij,nj->ni", axes, start - np.array([p.box.center for p in pieces]))
    heading = axes @ direction
    heading[np.abs(heading) < 1e-12] = 1e-12
    walls = np.array([(-half - origin) / heading, (half - origin) / heading])
    enter, leave = walls.min(axis=0).max(axis=1), walls.max(axis=0).min(axis=1)
    distance = np.where((enter <= leave) & (leave >= 0), enter, np.inf)
    return pieces[int(distance.argmin())] if np.isfinite(distance.min()) else None
