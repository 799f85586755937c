"""A framing plan as DXF, through ezdxf: at full size, with a layer for each kind of thing."""

from __future__ import annotations

import io
from importlib import import_module
from typing import Any

from ...engine.base.errors import InputError
from ..drawing import ANCHOR_SHARE, Drawing, Point, Shape, Text
from ..sheet import PROGRAM
from ..typesetting.metrics import one_line
from .plan_set import PlanSheet

MISSING = (
    "DXF needs the Python package ezdxf, which is not installed here. Install it with "
    "the Addon Manager, with `pip install ezdxf`, or as python3-ezdxf. SVG needs nothing more."
)
_CAPITALS = 0.716  # their height, which is what DXF gives, as a share of the font's size
_INCHES, _MILLIMETERS = 1, 4  # codes of $INSUNITS
_COLORS = {"ng": 1, "load": 5}  # of the AutoCAD index; others go by their layer
_GRAY = ("walls", "edges", "joists")


def require() -> Any:
    try:
        return import_module("ezdxf")
    except ImportError:
        raise InputError(MISSING) from None


def _literal(text: str) -> str:
    """Without the sequences that a CAD program would read as codes."""
    text = text.replace("%", "%%%") if "%%" in text or "%<" in text else text
    return one_line(text).replace("^", "^ ").replace("\\", "\\U+005C")


def written(sheet: PlanSheet) -> bytes:
    """The origin is the model's, so a plan that is not turned lies over the model."""
    plan = sheet.plan
    unit = (25.4 if plan.units.si else 1.0) / plan.scale.points  # in a point
    document = require().new("R2010")
    document.units = _MILLIMETERS if plan.units.si else _INCHES
    document.header["$MEASUREMENT"] = int(plan.units.si)
    document.header["$PROJECTNAME"] = PROGRAM
    document.styles.new("BEAM", dxfattribs={"font": "arial.ttf"})
    document.set_wipeout_variables(frame=0)
    dashes = [3.5 * unit, 2.0 * unit, -1.5 * unit]
    document.linetypes.new("DASHED", dxfattribs={"description": "Dashed", "pattern": dashes})
    legend = Drawing(plan.drawing.width, parts=[(0, plan.drawing.height, sheet.legend)])
    legend.add(Text(0, -6, sheet.title, 9.5))
    space = document.modelspace()
    for name, drawing in {**plan.layers, "legend": legend}.items():
        layer = f"S-{name.upper()}"
        document.layers.new(layer, dxfattribs={"color": 8 if name in _GRAY else 7})
        for x, y, item in drawing.walk():

            def place(point: Point, x: float = x, y: float = y) -> Point:
                return (x + point[0] - plan.origin[0]) * unit, (
                    plan.origin[1] - y - point[1]
                ) * unit

            if isinstance(item, Text):
                back = item.width * ANCHOR_SHARE[item.anchor]
                start = (item.x, item.y + back) if item.upright else (item.x - back, item.y)
                _text(space, item, place(start), unit, layer)
            elif isinstance(item, Shape):
                _shape(space, item, [place(point) for point in item.points], layer)
    center = plan.drawing.width / 2 - plan.origin[0], plan.origin[1] - plan.drawing.height / 2
    height = 1.4 * max(plan.drawing.height, 300.0) * unit
    document.set_modelspace_vport(height, (center[0] * unit, center[1] * unit))
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode()


def _attributes(layer: str, color: str | None) -> dict[str, Any]:
    return {"layer": layer, **({"color": _COLORS[color]} if color in _COLORS else {})}


def _text(space: Any, item: Text, start: Point, unit: float, layer: str) -> None:
    own = {"insert": start, "height": item.size * _CAPITALS * unit, "rotation": 90 * item.upright}
    attributes = {**_attributes(layer, item.color), **own, "style": "BEAM"}
    space.add_text(_literal(item.text), dxfattribs=attributes)


def _shape(space: Any, item: Shape, points: list[Point], layer: str) -> None:
    if item.fill == "paper" and layer == "S-CALLOUTS":  # or joists would run through the text
        space.add_wipeout(points, dxfattribs={"layer": layer})
    if item.fill == "ink":
        hatch = space.add_hatch(color=256, dxfattribs={"layer": layer})
        hatch.paths.add_polyline_path(points, is_closed=True)
    if item.stroke:
        closed = bool(item.fill) or points[0] == points[-1]
        attributes = _attributes(layer, item.stroke) | (
            {"linetype": "DASHED"} if item.dashed else {}
        )
        unique = points[:-1] if points[0] == points[-1] else points
        space.add_lwpolyline(unique, close=closed, dxfattribs=attributes)
