"""The property values that give an object's solid other corners."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import FreeCAD
import numpy as np
import Part

from ..framing.fixing.edit import CannotDraw
from ..framing.geometry.mesh import exact_boxes
from ..framing.model import Vector
from .drawing import solid_of

_CLOSE = 0.025  # mm
_SIDES = ("Length", "Width", "Height")


class Setting(NamedTuple):
    obj: Any
    name: str
    value: Any
    datum: int | None = None  # of a sketch's Constraints: the dimension that takes the value

    def apply(self) -> None:
        if self.datum is None:
            setattr(self.obj, self.name, self.value)
            return
        try:
            self.obj.setDatum(self.datum, FreeCAD.Units.Quantity(self.value, FreeCAD.Units.Length))
        except ValueError:
            raise CannotDraw(
                f"The constraints of {self.obj.Label} do not allow that size."
            ) from None


class Corners(NamedTuple):
    """Where each corner is and is to be: millimeters, in the object's own coordinates."""

    old: Vector
    new: Vector

    def within(self, placement: Any) -> Corners:
        matrix = np.array(placement.inverse().toMatrix().A).reshape(4, 4)
        return Corners(*(each @ matrix[:3, :3].T + matrix[:3, 3] for each in self))

    def mover(self, label: str, axes: int = 3) -> Callable[[Any], Vector]:
        """From a point at a corner to its new place. With two axes, z is left out of it."""

        def moved(point: Any) -> Vector:
            found = np.array(tuple(point), float)
            apart = np.abs(self.old[:, :axes] - found[:axes]).max(axis=1)
            if apart.min() > _CLOSE:
                raise CannotDraw(f"{label} has cuts that depend on its size")
            found[:axes] = self.new[apart.argmin(), :axes]
            return found

        return moved


def own_shape(obj: Any) -> Any:
    if obj.isDerivedFrom("Mesh::Feature"):
        raise CannotDraw(f"{obj.Label} is a mesh")
    shape = Part.Shape(obj.Shape)
    shape.Placement = FreeCAD.Placement()
    return shape


def corners_of(shape: Any) -> Vector:
    return np.array([vertex.Point for vertex in shape.Vertexes], float).reshape(-1, 3)


def settings_for(obj: Any, corners: Corners) -> list[Setting]:
    """Raises CannotDraw. The solid takes the new shape, though perhaps not in the new place."""
    found = list(_settings(obj, corners))
    for owner, name, *_ in found:
        if any(path.lstrip(".").startswith(name) for path, _ in owner.ExpressionEngine):
            raise CannotDraw(f"The {name} of {owner.Label} is set by an expression")
    return found


def _settings(obj: Any, corners: Corners) -> Iterator[Setting]:
    tip = getattr(obj, "Tip", None) if obj.TypeId == "PartDesign::Body" else None
    if tip is not None and tip.BaseFeature is not None:
        raise CannotDraw(f"{obj.Label} has other features that depend on its size")
    if obj.TypeId == "Part::Box":
        yield from _box(obj, corners)
    elif obj.TypeId == "Part::Feature":
        yield _plain(obj, corners)
    elif obj.TypeId == "Part::Extrusion":
        names = ("LengthFwd", "LengthRev")
        length = obj.Dir.Length if not (obj.LengthFwd.Value or obj.LengthRev.Value) else 0.0
        yield from _extruded(obj, obj.Base, corners, names, length)
    elif tip is not None and tip.TypeId == "PartDesign::AdditiveBox":
        yield from _box(tip, corners.within(tip.Placement))
    elif tip is not None and tip.TypeId == "PartDesign::Pad":
        yield from _extruded(tip, tip.Profile[0], corners, ("Length",))
    elif all(hasattr(obj, name) for name in ("CloneOf", "Nodes", *_SIDES)):
        yield from _structure(obj, corners)
    else:
        raise CannotDraw(f"{obj.Label} is not a box, an extrusion or a plain solid")


def _sides(obj: Any, corners: Corners, names: tuple[str, ...]) -> Iterator[Setting]:
    for name, old, new in zip(names, *(np.ptp(each, axis=0) for each in corners), strict=False):
        if abs(getattr(obj, name).Value - old) > _CLOSE:
            raise CannotDraw(f"{obj.Label} is scaled or cut, or its shape is out of date")
        if abs(new - old) > _CLOSE:
            yield Setting(obj, name, round(float(new), 6))


def _refuse_cut(obj: Any, corners: Corners) -> None:
    if len(corners.old) != 8 or not exact_boxes(np.array(corners) / 25.4)[0].all():
        raise CannotDraw(f"{obj.Label} has cuts that depend on its size")


def _box(obj: Any, corners: Corners) -> Iterator[Setting]:
    _refuse_cut(obj, corners)
    return _sides(obj, corners, _SIDES)


def _structure(obj: Any, corners: Corners) -> list[Setting]:
    lying = obj.Length > obj.Height
    if obj.Base is None:
        found = list(_box(obj, corners))
    else:
        found = list(_extruded(obj, obj.Base, corners, ("Length" if lying else "Height",)))
    after = {name: getattr(obj, name).Value for name in _SIDES}
    after |= {name: value for owner, name, value, _ in found if owner is obj}
    if (after["Length"] > after["Height"]) != lying:
        raise CannotDraw(f"At that size {obj.Label} would turn on its end")
    return found


def _extruded(
    obj: Any, outline: Any, corners: Corners, lengths: tuple[str, ...], implied: float = 0.0
) -> Iterator[Setting]:
    """`lengths` are the properties that may say how far the outline is drawn out."""
    if outline is None or len(corners.old) != 2 * len(outline.Shape.Vertexes):
        raise CannotDraw(f"{obj.Label} has cuts that depend on its size")
    local = corners.within(outline.Placement)
    if hasattr(outline, "Points"):  # a wire need not lie in its own xy plane
        normal = np.linalg.svd(corners_of(own_shape(outline)) - tuple(outline.Points[0]))[2][2]
    else:
        normal = np.array([0.0, 0.0, 1.0])
    old, new = (float(np.ptp(each @ normal)) for each in local)
    if abs(new - old) > _CLOSE:
        fits = (n for n in lengths if abs((implied or getattr(obj, n).Value) - old) < _CLOSE)
        if (name := next(fits, None)) is None:
            raise CannotDraw(f"No one property of {obj.Label} gives its thickness")
        yield Setting(obj, name, round(new, 6))
    steps = local.new - local.old
    steps -= np.outer(steps @ normal, normal)
    if np.ptp(steps, axis=0).max() > _CLOSE:
        users = {user.Name for user in outline.InList if _is_drawn_from(user, outline)}
        if users - {obj.Name}:
            raise CannotDraw(f"The outline {outline.Label} is shared with other objects")
        yield from _outline(outline, Corners(local.old, local.old + steps), normal)


def _is_drawn_from(user: Any, outline: Any) -> bool:
    return outline in (getattr(user, "Base", None), *(getattr(user, "Profile", None) or ())[:1])


def _outline(outline: Any, corners: Corners, normal: Vector) -> Iterator[Setting]:
    if outline.isDerivedFrom("Sketcher::SketchObject"):
        yield from _sketch(outline, corners.mover(outline.Label, 2))
    elif hasattr(outline, "Points") and getattr(outline, "Base", None) is None:
        height = (corners.old - tuple(outline.Points[0])) @ normal
        moved = Corners(*(each - np.outer(height, normal) for each in corners)).mover(outline.Label)
        yield Setting(outline, "Points", [FreeCAD.Vector(*moved(p)) for p in outline.Points])
    elif hasattr(outline, "Height") and hasattr(outline, "Length") != hasattr(outline, "Width"):
        _refuse_cut(outline, corners)
        across = "Length" if hasattr(outline, "Length") else "Width"
        yield from _sides(outline, corners, (across, "Height"))
    else:
        raise CannotDraw(f"The outline {outline.Label} is not a sketch, a wire or a rectangle")


def _sketch(sketch: Any, moved: Callable[[Any], Vector]) -> Iterator[Setting]:
    """Its lines move, and its dimensions take the values that they then measure."""
    lines = sketch.Geometry
    for index, line in enumerate(lines):
        if sketch.getConstruction(index):
            continue
        if line.TypeId != "Part::GeomLineSegment":
            raise CannotDraw(f"{sketch.Label} has curves")
        ends = (FreeCAD.Vector(*moved(point)) for point in (line.StartPoint, line.EndPoint))
        lines[index] = Part.LineSegment(*ends)
    for index, each in enumerate(sketch.Constraints):
        if each.Type == "Block":
            raise CannotDraw(f"{sketch.Label} has lines that a Block constraint holds in place")
        if each.Type in ("Distance", "DistanceX", "DistanceY") and sketch.getDriving(index):
            more = _measured(sketch, each, lines) - _measured(sketch, each, sketch.Geometry)
            if abs(more) > _CLOSE:
                yield Setting(sketch, "Constraints", round(each.Value + more, 6), index)
    yield Setting(sketch, "Geometry", lines)  # for the lines that no dimension holds


def _measured(sketch: Any, dimension: Any, lines: list[Any]) -> float:
    def point(index: int, end: int) -> Any:
        if index == -1 and end == 1:
            return FreeCAD.Vector()
        if index < 0 or end not in (1, 2) or not hasattr(lines[index], "StartPoint"):
            raise CannotDraw(f"{sketch.Label} has a dimension that is not between its corners")
        return lines[index].StartPoint if end == 1 else lines[index].EndPoint

    if not dimension.FirstPos:
        span = point(dimension.First, 2) - point(dimension.First, 1)
    elif dimension.Second < -1000:  # there is no second: it is from the origin
        span = point(dimension.First, dimension.FirstPos)
    else:
        span = point(dimension.Second, dimension.SecondPos)
        span = span - point(dimension.First, dimension.FirstPos)
    return float(
        {"Distance": span.Length, "DistanceX": span.x, "DistanceY": span.y}[dimension.Type]
    )


def _plain(obj: Any, corners: Corners) -> Setting:
    """A solid with no history, as an import gives, is built again from its faces."""
    shape, moved = own_shape(obj), corners.mover(obj.Label)
    if any(face.Surface.TypeId != "Part::GeomPlane" for face in shape.Faces):
        raise CannotDraw(f"{obj.Label} has round holes or curved faces")
    solid = solid_of(
        [np.array([moved(v.Point) for v in wire.OrderedVertexes]) for wire in face.Wires]
        for face in shape.Faces
    )
    solid.Placement = obj.Placement
    return Setting(obj, "Shape", solid)
