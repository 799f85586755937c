"""The colors of results: each member's own mesh, drawn just in front of it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pivy import coin

from ...document.solids_mesh import MM
from ...framing.result import CheckedMember
from ...report import colors
from .nodes import faces, group, node

_LIT, _GLOW = 0.55, 0.5  # shares of a color, so that a face in shade still matches the legend
_STRIPE_PITCH = 10.0  # in


def _material(color: colors.Color) -> Any:
    return node(
        coin.SoMaterial,
        diffuseColor=tuple(_LIT * part for part in color),
        emissiveColor=tuple(_GLOW * part for part in color),
        ambientColor=(0, 0, 0),
    )


def _stripes() -> Any:
    """Slanted to every axis, so that they cross a timber however it lies."""
    texture, dark = coin.SoTexture2(), round(255 * colors.STRIPE)
    texture.image.setValue(coin.SbVec2s(16, 1), 1, bytes([255] * 10 + [dark] * 6))
    across = tuple(part / (_STRIPE_PITCH * MM) for part in (1.0, 0.8, 1.3))
    plane = node(coin.SoTextureCoordinatePlane, directionS=across)
    return group(texture, plane, kind=coin.SoGroup)


class Overlay:
    def __init__(self) -> None:
        self._drawn: dict[str, tuple[CheckedMember, Any]] = {}
        self._by_csi = False
        self._members, self._stripes = group(), _stripes()
        outdated = _material(colors.OUTDATED)
        outdated.setOverride(True)
        self._outdated = group(outdated, kind=coin.SoSwitch)
        # No slope factor: that would hide the edges, which FreeCAD draws without an offset.
        offset = node(coin.SoPolygonOffset, factor=0.0, units=-4.0)
        hints = node(coin.SoShapeHints, vertexOrdering=coin.SoShapeHints.COUNTERCLOCKWISE)
        self.root = group(group(offset, hints, self._outdated, self._members), kind=coin.SoSwitch)

    def set_visible(self, visible: bool) -> None:
        self.root.whichChild = 0 if visible else coin.SO_SWITCH_NONE

    def show(self, members: Mapping[str, CheckedMember], by_csi: bool, outdated: bool) -> None:
        """Only the members that are not the very ones drawn are drawn again."""
        self._outdated.whichChild = 0 if outdated else coin.SO_SWITCH_NONE
        if by_csi != self._by_csi:
            self._by_csi, self._drawn = by_csi, {}
            self._members.removeAllChildren()
        for key in [key for key, (old, _) in self._drawn.items() if members.get(key) is not old]:
            self._members.removeChild(self._drawn.pop(key)[1])
        for key, member in members.items():
            if key not in self._drawn:
                self._drawn[key] = member, self._draw(member)
                self._members.addChild(self._drawn[key][1])

    def _draw(self, member: CheckedMember) -> Any:
        result = member.named.result
        color = colors.member_color(result.status, result.csi, self._by_csi)
        solids = (solid for solid in member.piece.solids if not solid.hidden)
        look = [_material(color), *[self._stripes] * (result.status == "UNCHECKED")]
        return group(*look, *(faces(s.vertices, s.triangles.tolist()) for s in solids))
