"""Mesh objects, and the objects that an import draws."""

import FreeCAD
import Mesh
import numpy as np
import pytest
from pytest import approx
from support import exports as X
from support.frames import FIR, FLOOR, ROOF, checked, gable, on_posts
from support.modeling import MM, at, link, mm
from support.solids import box, prism

from BeamWorkbench.document import api
from BeamWorkbench.document.importing import draw_model
from BeamWorkbench.document.resize import plan_resize
from BeamWorkbench.document.solids import SolidCache, keys_of, read_solids
from BeamWorkbench.engine.model import Section
from BeamWorkbench.formats.model import frame_model
from BeamWorkbench.framing.geometry.mesh import volume

SETTINGS = {"defaults": {"material": FIR}, "floor": FLOOR}


def mesh(doc, solids):
    """FreeCAD welds the points of a mesh."""
    whole, obj = X.joined(X.things(solids, MM)), doc.addObject("Mesh::Feature", "Mesh")
    obj.Mesh = Mesh.Mesh(whole.vertices[whole.triangles].reshape(-1, 3).tolist())
    obj.purgeTouched()
    return obj


def csis(result):
    return sorted(member.named.result.csi for member in result.members)


@pytest.mark.parametrize("together", [False, True])
def test_meshes_get_the_result_of_solids(doc, together):
    for solids in [on_posts()] if together else ([each] for each in on_posts()):
        mesh(doc, solids).Placement = at(500, 20, 0)
    assert csis(api.check_document(doc, SETTINGS)) == approx(
        csis(checked(on_posts(), floor=FLOOR).result)
    )


def test_a_mesh_is_followed_through_edits_links_and_clicks(doc):
    obj, cache = mesh(doc, on_posts()), SolidCache()
    before = read_solids(doc, cache)
    assert read_solids(doc, cache, [obj.Name]) == before  # the very same objects
    assert keys_of(doc, obj, "", mm(60, 16.75, 66.5)) == [before[7].key]
    obj.Mesh = mesh(FreeCAD.newDocument("Other"), on_posts()[1:]).Mesh
    after = read_solids(doc, cache, [obj.Name])
    assert [solid.key for solid in after] == [solid.key for solid in before[1:]]
    link(doc, obj, at(0, 200, 0))
    assert [s.vertices[:, 1].min() for s in read_solids(doc, cache)[10:]] == approx(
        [s.vertices[:, 1].min() + 200 for s in after]
    )


def test_a_mesh_is_not_resized_but_told_of(doc):
    for solid in on_posts():
        mesh(doc, [solid])
    result = api.check_document(doc, SETTINGS)
    plan = plan_resize(doc, result.frame, "Mesh008", Section("2x12", 1.5, 11.25))
    assert not plan.possible and "Draw J3 as a" in plan.message


def test_a_fused_mesh_is_called_so(doc):
    outline = [(0, 0), (3.5, 0), (3.5, 96), (116.5, 96), (116.5, 0), (120, 0), (120, 105), (0, 105)]
    mesh(doc, [prism("", outline, (0, 3.5))])
    assert "Mesh: The frame is fused" in " ".join(api.check_document(doc).warnings)


def test_imported_objects_keep_their_shapes_labels_and_hints(doc):
    parts = [part._replace(name="2x8") for part in X.things(gable())]
    outer, inner, sheet = X.things(
        box("", (-90 + i, -9 - i), (i, 9 - i), (i, 9 - i)) for i in (0, 1, 2)
    )
    parts.append(X.joined([outer, inner._replace(triangles=inner.triangles[:, ::-1])], "Hollow"))
    parts.append(sheet._replace(name="Sheet", triangles=sheet.triangles[:1]))
    frame = X.frame_file(parts, {"unit": "in", "roof": ROOF})
    frame["solids"][0] |= {"hints": ["IfcWall", "Brick"], "hidden": True}
    model = frame_model(frame, None)
    names = draw_model(doc, model, "House")
    read = {solid.key: solid for solid in read_solids(doc)}
    for given in model.solids:
        found = read[names[given.key]]
        assert (found.label, found.hints, found.hidden) == (given.label, given.hints, given.hidden)
        assert np.ptp(found.vertices, axis=0) == approx(np.ptp(given.vertices, axis=0), abs=1e-4)
        assert volume(found.vertices, found.triangles) == approx(
            volume(given.vertices, given.triangles)
        )
        assert not found.warnings and bool(found.problems) == (given.label == "Sheet")
    kinds = [doc.getObject(names[key]).TypeId for key in ("101", "103", str(100 + len(parts)))]
    assert kinds == ["Part::Box", "Part::Feature", "Mesh::Feature"]
    assert len(doc.Objects) == len(parts) + 1
    preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document")
    assert not preferences.GetBool("DuplicateLabels")
