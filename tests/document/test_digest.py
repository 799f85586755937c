"""The digest changes with all that a reading depends on, and with nothing else."""

from dataclasses import dataclass, fields, replace

import numpy as np
import Part
import pytest
from support.floors import CURRENT, MM, OUTDATED, box, checked, floor, reopened, reports, statuses
from support.modeling import mm

from BeamWorkbench.document import api, objects, sheet
from BeamWorkbench.document.digest import digest
from BeamWorkbench.document.solids import read_solids
from BeamWorkbench.framing.model import Solid

pytestmark = pytest.mark.usefixtures("documents")


def test_swapping_a_joist_for_a_hidden_one_in_its_place_outdates_the_results(tmp_path):
    doc = floor()
    box(doc, "Small", (0, 16, 48), (144, 1.5, 5.5)).Visibility = False
    doc.recompute()
    assert statuses(checked(doc)) == CURRENT
    made = sheet.write(doc, [["Mark"], ["J1"]], objects.project_of(doc).Digest)
    doc.B.Visibility, doc.Small.Visibility = False, True
    doc.saveAs(str(tmp_path / "swapped.FCStd"))
    assert statuses(doc) == OUTDATED and made.get("A1").startswith("OUTDATED")
    assert reports(checked(doc))["Small"][1] == "NG"


def other(value):
    if isinstance(value, np.ndarray):
        return value[:-1] if value.dtype.kind == "i" else value + 0.01
    return not value if isinstance(value, bool) else value + type(value)("x")


@pytest.mark.parametrize("name", [each.name for each in fields(Solid)])
def test_every_field_of_a_solid_counts(name):
    solid = read_solids(floor())[0]
    changed = replace(solid, **{name: other(getattr(solid, name))})
    assert digest([solid], {}) == digest([replace(solid)], {}) != digest([changed], {})


def test_a_field_that_is_added_later_counts():
    @dataclass(frozen=True, eq=False)
    class Painted(Solid):
        color: str = ""

    solid = vars(read_solids(floor())[0])
    assert digest([Painted(**solid, color="red")], {}) != digest([Painted(**solid)], {})


def test_moving_a_shape_that_is_not_read_outdates_the_results():
    doc = floor()
    tarp = doc.addObject("Part::Feature", "Tarp")
    tarp.Shape = Part.makePlane(1000, 1000, mm(0, 0, 60))
    doc.recompute()
    assert api.verify(checked(doc))
    tarp.Placement.Base.x += 12 * MM
    tarp.purgeTouched()
    assert not api.verify(doc)


def test_cut_curved_and_turned_solids_are_the_same_after_reopening(tmp_path):
    doc = floor()
    notched = Part.makeBox(*mm(144, 1.5, 9.25)).cut(Part.makeBox(*mm(3, 2, 1)))
    bored = notched.cut(Part.makeCylinder(MM, 3 * MM, mm(70, -1, 4), mm(0, 1, 0)))
    for index, shape in enumerate((notched, bored, Part.makeCylinder(3 * MM, 96 * MM))):
        turned = shape.copy()
        turned.rotate(mm(0, 0, 0), mm(1, 2, 3), 37)
        turned.translate(mm(500, 200 * index, 0))
        doc.addObject("Part::Feature", "Odd").Shape = turned
    doc.recompute()
    assert api.verify(reopened(checked(doc), tmp_path))


def test_the_porch_is_the_same_after_reopening(shared, tmp_path):
    doc = checked(api.open_model(shared / "models" / "screened_porch.FCStd"))
    api.save_copy(doc, tmp_path / "copy.FCStd", api.check_document(doc))
    api.close_model(doc)
    assert api.verify(api.open_model(tmp_path / "copy.FCStd"))
