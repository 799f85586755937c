"""The five reference reports, each drawn in FreeCAD as turned solids on two walls."""

import FreeCAD
import pytest
from support.modeling import MM, part_box
from support.published import REFERENCE_REPORTS, disagreements

from BeamWorkbench.api.result_json import frame_json
from BeamWorkbench.document.api import check_document
from BeamWorkbench.engine.base.units import parse_length

DRAWN = {"2x6": (1.5, 5.5), "2x8": (1.5, 7.25), "4x12": (3.5, 11.25), "6.75x12": (6.75, 12)}
MEASURED = ("name", "size", "plies", "length", "bearing")


@pytest.mark.parametrize("degrees", [37, 180, 251.5])
@pytest.mark.parametrize("case", REFERENCE_REPORTS, ids=lambda case: case["id"])
def test_a_reference_beam_drawn_on_walls(doc, case, degrees):
    beam = case["beam"]
    (b, d), turn = DRAWN[beam["size"]], FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), degrees)
    length, bearing = (parse_length(beam[key], key) for key in ("length", "bearing"))
    place = FreeCAD.Placement(FreeCAD.Vector(900, -250, 40) * MM, turn)
    for ply in range(beam["plies"]):
        part_box(doc, "Timber", (0, b * ply, 96), (length, b, d), place)
    for x in (bearing - 6, length - bearing):
        part_box(doc, "Box", (x, -30, 0), (6, 60, 96), place)
    doc.recompute()
    defaults = {key: value for key, value in beam.items() if key not in MEASURED}
    (member,) = frame_json(check_document(doc, {"defaults": defaults}))["members"]
    assert disagreements(member, case) == {}
