"""`size` offers a closer spacing for a row."""

import FreeCAD
from support.frames import FIR, FLOOR, on_posts
from support.modeling import part_box

import BeamWorkbench


def test_size_gives_the_spacings_of_the_span_table(tmp_path):
    """IRC R502.3.1(2), DF-L No.2 2x10: 14'-3" at 19.2 in, and 15'-7" at 16. These span 15 ft."""
    doc = FreeCAD.newDocument()
    for solid in on_posts((0, 24, 48, 72, 96), 183.5, (0, 180)):
        low = solid.vertices.min(axis=0)
        part_box(doc, "Box", low, solid.vertices.max(axis=0) - low).Label = solid.label
    doc.recompute()
    doc.saveAs(str(tmp_path / "floor.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    settings = {"defaults": {"material": FIR}, "floor": FLOOR}
    result = BeamWorkbench.size_model(tmp_path / "floor.FCStd", settings, only=["j2", "post a1"])
    found = {m["label"]: [each["spacing_in"] for each in m["spacings"]] for m in result["members"]}
    assert found == {"j2": [16, 12], "post a1": []}
