"""Screws that are drawn in a frame cost little, and change nothing."""

import FreeCAD
import Part
import pytest
from support.modeling import mm, part_box

from BeamWorkbench.document.solids import read_solids
from BeamWorkbench.framing.check import check_frame
from BeamWorkbench.framing.settings.model_settings import Settings

SETTINGS = {
    "defaults": {"material": "Southern Pine No.2"},
    "floor": {"D": "10 psf", "L": "40 psf"},
}


def add_screw(doc, label, top):
    outline = [(0, 0), (0.17, 0), (0.085, -0.15), (0.085, -2.75), (0, -3), (0, 0)]
    section = Part.Face(Part.makePolygon([mm(r, 0, z) for r, z in outline]))
    screw = doc.addObject("Part::Feature", "Thing")
    screw.Label, screw.Shape = label, section.revolve(mm(0, 0, 0), mm(0, 0, 1), 360)
    screw.Placement = FreeCAD.Placement(mm(*top), FreeCAD.Rotation(sum(top), 0, 0))


def test_a_screw_is_meshed_coarsely(doc):
    add_screw(doc, "Screw", (0, 0, 0))
    (solid,) = read_solids(doc)
    assert 20 < len(solid.triangles) < 200


@pytest.mark.parametrize("label", ["Screw", "Steel screw", "Part"])
def test_screws_change_no_result(doc, label):
    def results():
        doc.recompute()
        frame = check_frame(read_solids(doc), Settings(SETTINGS))
        return {each.piece.key: (each.named.result.status, each.named.result.csi)
                for each in frame.members}  # fmt: skip

    for y in (0, 60):
        part_box(doc, "Beam", (0, y, 48), (49.5, 3.5, 9.25))
        for x in (0, 46):
            part_box(doc, "Post", (x, y, 0), (3.5, 3.5, 48))
    xs, ys = (0, 16, 32, 48), [5.75 * n for n in range(11)]
    for x in xs:
        part_box(doc, "Joist", (x, 0, 57.25), (1.5, 63.5, 7.25))
    for y in ys:
        part_box(doc, "Board", (0, y, 64.5), (49.5, 5.5, 1))
    plain = results()
    assert [status for status, _ in plain.values()] == ["OK"] * 10
    for x in xs:
        for y in ys:
            add_screw(doc, label, (x + 0.75, y + 1, 65.5))
    assert results() == {key: ("OK", pytest.approx(csi)) for key, (_, csi) in plain.items()}
