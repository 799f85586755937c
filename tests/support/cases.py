"""Draws the frames of tests/data/frames in FreeCAD, and says where a result differs from theirs."""

import json
import random
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Vector
from support.frames import Checked, answered

from BeamWorkbench.document.solids import read_solids

FOLDER = Path(__file__).parents[1] / "data" / "frames"
WAYS = ("drawn", "turned", "mirrored", "reversed", "nudged")
INCH = 25.4
AXES = {"x": Vector(1, 0, 0), "y": Vector(0, 1, 0), "z": Vector(0, 0, 1)}


def cases():
    return [case for file in sorted(FOLDER.glob("*.json")) for case in json.loads(file.read_text())]


def _mm(*inches):
    return Vector(*inches) * INCH


def _shapes(entry):
    origin = _mm(*entry.get("at", (0, 0, 0)))
    if "size" in entry:
        shape = Part.makeBox(*_mm(*entry["size"]), origin)
    else:
        near, far = entry["y"]
        outline = [_mm(x, near, z) for x, z in entry["profile"]]
        shape = Part.Face(Part.makePolygon(outline + outline[:1])).extrude(_mm(0, far - near, 0))
    shape.rotate(origin, AXES["y"], -entry.get("pitch_deg", 0))
    shape.rotate(origin, AXES["z"], entry.get("turn_deg", 0))
    for hole in entry.get("holes", []):
        along = AXES[hole["axis"]] * shape.BoundBox.DiagonalLength
        radius, start = hole["d"] * INCH / 2, _mm(*hole["at"]) - along
        shape = shape.cut(Part.makeCylinder(radius, 2 * along.Length, start, along))
    if entry.get("as") == "faces":
        shape = Part.makeCompound([face.copy() for face in shape.Faces])
    if "repeat" not in entry:
        return [(entry["label"], shape)]
    count, step = entry["repeat"]["n"], _mm(*entry["repeat"]["step"])
    return [(f"{entry['label']} {n + 1}", shape.translated(step * n)) for n in range(count)]


def _mirrored(shape):
    """FreeCAD 1.0 applies the placement of what it mirrors twice, and a compound has none."""
    (found,) = Part.makeCompound([shape]).mirror(Vector(), AXES["x"]).childShapes()
    assert abs(found.BoundBox.XMax + shape.BoundBox.XMin) < 0.1
    return found


def solids_of(case, way):
    labeled, chance = (
        [each for entry in case["solids"] for each in _shapes(entry)],
        random.Random(7),
    )
    doc = FreeCAD.newDocument("Frame")
    try:
        for label, shape in reversed(labeled) if way == "reversed" else labeled:
            part = doc.addObject("Part::Feature", "Solid")
            if way == "turned":
                shape.rotate(Vector(), AXES["z"], 37)
                shape.translate(_mm(900, -400, 120))
            if way == "nudged":
                shape.translate(_mm(*(chance.uniform(-0.01, 0.01) for _ in AXES)))
            part.Shape = _mirrored(shape) if way == "mirrored" else shape
            part.Label = label
        doc.recompute()
        return read_solids(doc)
    finally:
        FreeCAD.closeDocument(doc.Name)


def _after(frame, solids, questions):
    """The frame after each answer that takes no solid and no load away."""
    for answer in (each for question in questions for each in question.answers):
        said = json.dumps(answer.settings)
        if answer.settings and '"exclude"' not in said and '"loads_complete"' not in said:
            settings = answered(frame.settings.to_dict(), answer.settings)
            yield Checked(solids, settings, previous=frame.result)


def _passing(frame):
    statuses = [member.named.result.status for member in frame.result.members]
    return statuses.count("OK"), statuses.count("OK") - len(statuses)


def _meets(frame, want):
    if want["label"] not in frame.members:
        labels = {solid.label for piece in frame.result.skipped for solid in piece.solids}
        return "SKIPPED" in want["status"] and want["label"] in labels
    result = frame[want["label"]]
    if "csi" in want and not want["csi"][0] <= (result.csi or -1) <= want["csi"][1]:
        return False
    if "spans_in" in want and not any(
        len(spans) == len(want["spans_in"])
        and all(abs(a - b) <= 1.5 for a, b in zip(spans, want["spans_in"], strict=True))
        for spans in (result.spans, result.spans[::-1])
    ):
        return False
    return result.status in want["status"]


def misses(case, way):
    solids = solids_of(case, way)
    frame = Checked(solids, case["settings"])
    for _ in range(case.get("answers", 0)):
        frame = max(_after(frame, solids, frame.result.questions[:1]), key=_passing, default=frame)
    for want in (each for each in case["expect"] if not _meets(frame, each)):
        member = frame.members.get(want["label"])
        may_ask = case.get("may_ask") and member and member.named.result.status != "OK"
        asked = [q for q in frame.result.questions if may_ask and member.piece.mark in q.members]
        if not any(_meets(each, want) for each in _after(frame, solids, asked)):
            result = member and member.named.result
            yield f"{want['label']}: {result and (result.status, result.csi, result.reason)}"
    if "all_ok" in case and case["all_ok"] != (frame.statuses() <= {"OK"}):
        yield f"its members are {sorted(frame.statuses())}"
