"""Draw new solids in a document, as ordinary Part objects that need no add-on."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import FreeCAD
import numpy as np
import Part

from ..framing.geometry.mesh import exact_boxes
from ..framing.layouts import Layout
from ..framing.model import Solid, Vector
from .solids_mesh import MM


def draw(doc: Any, solid: Solid, name: str = "Timber") -> Any:
    """A Part box if it is one, so that it can be resized. Else its faces must be flat."""
    if len(solid.vertices) == 8 and (found := exact_boxes(solid.vertices[None]))[0][0]:
        obj = doc.addObject("Part::Box", name)
        _set_box(obj, found[1][0], found[2][0], found[3][0])
    else:
        obj = doc.addObject("Part::Feature", name)
        corners = (solid.vertices[triangle] * MM for triangle in solid.triangles)
        obj.Shape = solid_of([each] for each in corners).removeSplitter()
    obj.Label = solid.label
    doc.recompute([obj])
    return obj


def draw_layout(doc: Any, layout: Layout) -> dict[str, str]:
    """In a group of its own. Gives the name of each solid's object, by its provisional key."""
    group = doc.addObject("App::DocumentObjectGroup", "Framing")
    group.Label = f"{layout.name} framing"
    drawn = {solid.key: draw(doc, solid) for solid in layout.solids}
    group.Group = list(drawn.values())
    group.purgeTouched()
    return {key: obj.Name for key, obj in drawn.items()}


def solid_of(faces: Iterable[list[Vector]]) -> Any:
    """Each face is its outlines, the outer one first, in millimeters."""

    def wire(points: Vector) -> Any:
        return Part.makePolygon([FreeCAD.Vector(*each) for each in (*points, points[0])])

    shell = Part.Shell(
        [Part.makeFace(list(map(wire, f)), "Part::FaceMakerBullseye") for f in faces]
    )
    shell.sewShape()
    solid = Part.Solid(shell)
    if solid.Volume < 0:
        solid.reverse()
    return solid


def _set_box(obj: Any, center: Vector, axes: Vector, sizes: Vector) -> None:
    """Turned as little as can be, so that its Height is the side that is most upright."""
    z = int(np.abs(axes[:, 2]).argmax())
    x, y = sorted({0, 1, 2} - {z}, key=lambda side: -abs(axes[side, 0]))
    along, up = (axes[side] * (np.sign(axes[side, world]) or 1) for side, world in ((x, 0), (z, 2)))
    turn, size = np.array([along, np.cross(up, along), up]), sizes[[x, y, z]]
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = turn.T, (center - size @ turn / 2) * MM
    obj.Length, obj.Width, obj.Height = (round(float(side) * MM, 6) for side in size)
    obj.Placement = FreeCAD.Placement(FreeCAD.Matrix(*matrix.round(9).flatten()))
