"""The colors of results: each member's own mesh, drawn just in front of it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pivy import coin

from ...framing.result import CheckedMember
from ..widgets.common import colors
from .nodes import faces, group, node

_LIT, _GLOW = 0.55, 0.5  # shares of a color, so that a face in shade still matches the legend


def _material(color: colors.Color) -> Any:
    return node(
        coin.SoMaterial,
        diffuseColor=tuple(_LIT * part for part in color),
        emissiveColor=tuple(_GLOW * part for part in color),
        ambientColor=(0, 0, 0),
    )


class Overlay:
    def __init__(self) -> None:
        self._drawn: dict[str, tuple[CheckedMember, Any]] = {}
        self._by_csi = False
        self._members = group()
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
        return group(_material(color), *(faces(s.vertices, s.triangles.tolist()) for s in solids))
