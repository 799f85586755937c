"""Applying a size to the solid that a member is drawn as."""

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx
from Sketcher import Constraint
from support import modeling
from support.modeling import MM, array, at, link, part_box

from BeamWorkbench.document.resize import apply_resize, plan_resize
from BeamWorkbench.document.solids import read_solids
from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.engine.model import Section
from BeamWorkbench.framing.compare import broken_contacts
from BeamWorkbench.framing.read import read_frame

LARGER = Section("3x12", 2.5, 11.25)
SHARED = (
    modeling.arrays, modeling.draft_link_arrays, modeling.clones, modeling.links,
    modeling.link_arrays, modeling.expanded_link_arrays, modeling.arch_clones,
)  # fmt: skip


def sketch_of(container, points):
    """A closed outline that is fully constrained, with a corner at its origin."""
    sketch = container.newObject("Sketcher::SketchObject", "Sketch")
    corners = [modeling.mm(x, y, 0) for x, y in points]
    for start, end in zip(corners, [*corners[1:], corners[0]], strict=True):
        sketch.addGeometry(Part.LineSegment(start, end))
    for line in range(4):
        sketch.addConstraint(Constraint("Coincident", line, 2, (line + 1) % 4, 1))
        sketch.addConstraint(Constraint(("Horizontal", "Vertical")[line % 2], line))
    sketch.addConstraint(Constraint("Coincident", 0, 1, -1, 1))
    sketch.addConstraint(Constraint("DistanceX", 0, 1, 0, 2, corners[1].x))
    sketch.addConstraint(Constraint("Distance", 1, corners[2].y))
    return sketch


def pads(doc, place):
    """Each is sketched from its side, and padded to its thickness."""
    for name, (x, y, z), (dx, dy, dz) in modeling.members():
        body = doc.addObject("PartDesign::Body", name)
        sketch = sketch_of(body, [(0, 0), (dx, 0), (dx, dz), (0, dz)])
        sketch.Placement.Rotation = FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90)
        pad = body.newObject("PartDesign::Pad", "Pad")
        pad.Profile, pad.Length = sketch, dy * MM
        body.Placement = place.multiply(at(x, y + dy, z))


def additive_boxes(doc, place):
    for name, corner, size in modeling.members():
        body = doc.addObject("PartDesign::Body", name)
        block = body.newObject("PartDesign::AdditiveBox", "Block")
        block.Length, block.Width, block.Height = modeling.mm(*size)
        body.Placement = place.multiply(at(*corner))


def plain_solids(doc, place):
    for name, corner, size in modeling.members():
        solid = doc.addObject("Part::Feature", name)
        solid.Shape = Part.makeBox(*modeling.mm(*size), modeling.mm(*corner))
        solid.Placement = place


SINGLE = (
    modeling.boxes, modeling.structures, modeling.nested_parts, modeling.compounds,
    modeling.extrusions, pads, additive_boxes, plain_solids,
)  # fmt: skip


def frame_of(doc):
    doc.recompute()
    return read_frame(read_solids(doc))


def last(frame, role):
    return [piece for piece in frame.pieces.values() if piece.role == role][-1]


@pytest.mark.parametrize(("face", "rise"), [("top", -1), ("bottom", 1)])
@pytest.mark.parametrize("way", SINGLE + SHARED, ids=lambda way: way.__name__)
def test_a_joist_is_resized_about_the_face_that_is_kept(doc, way, face, rise):
    way(doc, modeling.ELSEWHERE)
    before = frame_of(doc)
    joist = last(before, "joist")
    plan = plan_resize(doc, before, joist.key, LARGER, face)
    assert plan.possible and len(plan.others) == (3 if way in SHARED else 0)
    assert plan.message == f"{joist.mark} becomes a 3x12, with its {face} kept in place."
    apply_resize(plan)
    after = read_frame(read_solids(doc))
    for key, old in before.pieces.items():
        changed = key == joist.key or key in plan.others
        if old.mark:
            new = after.pieces[key]
            assert new.drawn == approx((2.5, 11.25) if changed else old.drawn)
            assert new.box.center == approx(old.box.center + (0, 0, rise * changed), abs=1e-4)
            assert not any("recompute" in warning for warning in new.warnings)
    assert len(broken_contacts(before, after)) == (2 + 2 * len(plan.others)) * (face == "top")


@pytest.mark.parametrize("way", [modeling.boxes, modeling.structures, modeling.links])
def test_a_post_grows_about_its_axis(doc, way):
    way(doc, modeling.ELSEWHERE)
    before = frame_of(doc)
    post = last(before, "post")
    apply_resize(plan_resize(doc, before, post.key, Section("4x6", 3.5, 5.5)))
    new = frame_of(doc).pieces[post.key]
    assert new.drawn == (3.5, 5.5) and new.box.center == approx(post.box.center)
    assert abs(new.box.axes[2] @ post.box.axes[2]) == approx(1)


def test_a_square_beam_that_was_turned_over_is_deepened_not_widened(doc):
    roll = FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90))
    part_box(doc, "Beam", (0, 0, 0), (96, 3.5, 3.5), roll)
    apply_resize(plan_resize(doc, frame_of(doc), "Beam", Section("4x8", 3.5, 7.25)))
    assert frame_of(doc).pieces["Beam"].drawn == (3.5, 7.25)


def test_a_structure_takes_its_size_from_its_profile(doc):
    import Arch

    profile = Arch.makeProfile([0, "REC", "2x8", "R", 1.5 * MM, 7.25 * MM])
    beam = Arch.makeStructure(profile, height=96 * MM)
    beam.Placement.Rotation = FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90)
    clone = Arch.makeStructure()
    clone.CloneOf, clone.Placement = beam, at(16, 0, 0).multiply(beam.Placement)
    plan = plan_resize(doc, frame_of(doc), beam.Name, LARGER)
    assert plan.others == (clone.Name,)
    apply_resize(plan)
    for piece in frame_of(doc).pieces.values():
        assert piece.drawn == (2.5, 11.25) and piece.solids[0].vertices[:, 2].max() == approx(3.625)


def test_plies_stay_together(doc):
    link(doc, part_box(doc, "Ply", (0, 0, 0), (96, 1.5, 9.25)), at(0, 1.5, 0))
    frame = frame_of(doc)
    apply_resize(plan_resize(doc, frame, "Link", Section("LVL", 1.75, 11.875, plies=2), "bottom"))
    (piece,) = frame_of(doc).pieces.values()
    assert (piece.plies, piece.drawn) == (2, (1.75, 11.875))
    assert piece.box.center == approx((48, 1.5, 11.875 / 2))


def test_one_transaction_undoes_it(doc):
    doc.UndoMode = 1
    modeling.links(doc, modeling.HERE)
    before = frame_of(doc)
    doc.openTransaction("Resize")
    apply_resize(plan_resize(doc, before, last(before, "joist").key, LARGER))
    doc.commitTransaction()
    doc.undo()
    for key, piece in frame_of(doc).pieces.items():
        assert np.allclose(piece.solids[0].vertices, before.pieces[key].solids[0].vertices)


@pytest.mark.parametrize(
    ("way", "why"),
    [(modeling.bodies, "other features"), (modeling.booleans, "not a box"),
     (modeling.other_file, "another file")],
)  # fmt: skip
def test_what_is_not_parametric_gets_the_size_to_draw(doc, way, why, tmp_path):
    modeling.draw(way, doc, modeling.HERE, tmp_path)
    frame = frame_of(doc)
    plan = plan_resize(doc, frame, last(frame, "joist").key, LARGER)
    assert not plan.possible and why in plan.message and "3x12, 2.5x11.25 in" in plan.message
    with pytest.raises(InputError, match="Draw"):
        apply_resize(plan)


def test_an_expression_and_arrayed_plies_are_left_to_the_user(doc):
    box = part_box(doc, "Joist", (0, 0, 0), (96, 1.5, 9.25))
    box.setExpression("Height", "9.25 in")
    array(part_box(doc, "Ply", (0, 50, 0), (96, 1.5, 9.25)), (0, 1.5, 0), 2)
    frame = frame_of(doc)
    doubled = Section("2x12", 1.5, 11.25, plies=2)
    assert "as a 2-ply 2x12, 1.5x11.25 in each" in plan_resize(doc, frame, "Joist", doubled).message
    assert "expression" in plan_resize(doc, frame, "Joist", LARGER).message
    assert not plan_resize(doc, frame, "Array.0-0-0", Section("3x12", 2.5, 11.25, plies=2)).possible
    assert plan_resize(doc, frame, "Array.0-0-0", Section("2x12", 1.5, 11.25, plies=2)).possible


def test_a_structure_that_is_drawn_up_from_its_plan_is_resized(doc):
    import Arch
    import Draft

    beam = Arch.makeStructure(Draft.make_rectangle(96 * MM, 1.5 * MM), height=7.25 * MM)
    apply_resize(plan_resize(doc, frame_of(doc), beam.Name, LARGER))
    piece = frame_of(doc).pieces[beam.Name]
    assert piece.drawn == (2.5, 11.25) and piece.box.center == approx((48, 0.75, 7.25 - 11.25 / 2))


def test_members_that_follow_it_by_a_cut_or_an_expression_are_named_beforehand(doc):
    beam = part_box(doc, "Beam", (0, 0, 0), (96, 1.5, 9.25))
    part_box(doc, "Twin", (0, 60, 0), (96, 1.5, 9.25)).setExpression("Height", "Beam.Height")
    part_box(doc, "Stranger", (0, 120, 0), (96, 1.5, 9.25))
    cut = doc.addObject("Part::Cut", "Post")
    cut.Base, cut.Tool = part_box(doc, "Blank", (0, 0, -60), (5.5, 5.5, 69.25)), beam
    cut.Base.Visibility, beam.Visibility = False, True
    frame = frame_of(doc)
    plan = plan_resize(doc, frame, "Beam", LARGER)
    assert set(plan.others) == {"Twin", "Post"}
    assert all(frame.pieces[key].mark in plan.message for key in plan.others)
    apply_resize(plan)
    assert read_frame(read_solids(doc)).pieces["Twin"].drawn == (1.5, 11.25)


def test_a_rafter_and_its_mirror_image_keep_their_top_faces(doc):
    pitch = FreeCAD.Placement(modeling.mm(10, 0, 0), FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), -30))
    mirror = doc.addObject("Part::Mirroring", "Mirror")
    mirror.Source = part_box(doc, "Rafter", (0, 0, 0), (96, 1.5, 7.25), pitch)
    mirror.Normal = FreeCAD.Vector(1, 0, 0)
    before = frame_of(doc)
    apply_resize(plan_resize(doc, before, "Mirror", LARGER))
    for key, new in frame_of(doc).pieces.items():
        old = before.pieces[key].box
        assert new.drawn == (2.5, 11.25)
        assert new.box.center == approx(old.center - 2 * old.axes[2], abs=1e-4)


@pytest.mark.parametrize("way", [modeling.bodies, modeling.step_file, modeling.other_file])
def test_a_ply_is_added_to_any_solid_and_the_member_keeps_its_key(doc, way, tmp_path):
    modeling.draw(way, doc, modeling.HERE, tmp_path)
    before = frame_of(doc)
    joist = last(before, "joist")
    apply_resize(plan_resize(doc, before, joist.key, Section("2x10", 1.5, 9.25, plies=2)))
    new = frame_of(doc).pieces[joist.key]
    assert (new.plies, new.drawn, len(new.supports)) == (2, (1.5, 9.25), 2)


@pytest.mark.parametrize("kind", ["plain", "structure"])
def test_a_rafter_is_deepened_and_keeps_its_seat_and_its_plumb_cuts(doc, kind):
    import Arch
    import Draft

    plumb = 7.25 * 1.25  # at 9:12
    side = [(-12, -11.625), (0, -2.625), (0, 0), (3.5, 0), (99.5, 72)]
    side += [(99.5, 72 + plumb), (-12, plumb - 11.625)]
    points = [modeling.mm(x, 0, z) for x, z in side]
    if kind == "plain":
        rafter = doc.addObject("Part::Feature", "Rafter")
        face = Part.Face(Part.makePolygon([*points, points[0]]))
        rafter.Shape = face.extrude(modeling.mm(0, 1.5, 0))
    else:
        rafter = Arch.makeStructure(Draft.make_wire(points, closed=True), height=1.5 * MM)
    apply_resize(plan_resize(doc, frame_of(doc), rafter.Name, Section("3x10", 2.5, 9.25), "bottom"))
    assert frame_of(doc).pieces[rafter.Name].drawn == approx((2.5, 9.25))
    corners = {(round(v.X / MM, 3), round(v.Z / MM, 3)) for v in rafter.Shape.Vertexes}
    assert corners >= {(0, 0), (3.5, 0), (99.5, 72)} and rafter.Shape.isValid()
    assert rafter.Shape.BoundBox.ZMax / MM == approx(72 + 9.25 * 1.25, abs=1e-3)
