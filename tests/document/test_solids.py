"""Reading solids from real FreeCAD documents."""

import json
import math

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx
from support import modeling
from support.frames import FIR, FLOOR, ROOF
from support.modeling import MM, array, at, center, container, link, mm, part_box, places

from BeamWorkbench.document.api import check_document
from BeamWorkbench.document.solids import keys_of, read_solids, selection_of
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.framing.geometry.mesh import volume
from BeamWorkbench.framing.read import read_frame
from BeamWorkbench.framing.settings.section import design_section

JOIST = (120, 1.5, 9.25)


@pytest.mark.parametrize("place", [modeling.HERE, modeling.ELSEWHERE], ids=["here", "elsewhere"])
@pytest.mark.parametrize("way", modeling.WAYS, ids=lambda way: way.__name__)
def test_a_deck_reads_the_same_however_it_is_modeled(doc, way, place, tmp_path):
    modeling.draw(way, doc, place, tmp_path)
    frame = read_frame(read_solids(doc))
    members = [piece for piece in frame.pieces.values() if piece.mark]
    assert len(members) == 10 and not frame.warnings
    assert all(p.solids[0].hidden and not p.volume for p in frame.pieces.values() if not p.mark)
    expected = {
        "Post": ("post", (3.5, 3.5), 40, []),
        "Beam": ("beam", (3.5, 7.25), 56, [3.75, 3.5, 51.75, 3.5]),
        "Joist": ("joist", (1.5, 9.25), 120, [1.75, 3.5, 101.75, 3.5]),
    }
    for name, corner, size in modeling.members():
        middle = np.array(place.multVec(mm(*corner) + mm(*size) / 2)) / MM
        (piece,) = (each for each in members if np.allclose(each.box.center, middle, 0, 1e-3))
        role, drawn, length, bearings = expected[name.removeprefix("Far")]
        assert (piece.role, piece.drawn, piece.length) == (role, approx(drawn), approx(length))
        found = [value for each in piece.supports for value in (each.at, each.length)]
        assert bearings in (approx(found, abs=1e-3), approx(mirrored(found, length), abs=1e-3))
        assert not (piece.problems or piece.warnings or piece.unsupported or piece.notches)


@pytest.mark.parametrize("way", modeling.WAYS, ids=lambda way: way.__name__)
def test_a_deck_checks_the_same_however_it_is_modeled_turned_and_moved(doc, way, tmp_path):
    def results(doc):
        members = check_document(doc, {"defaults": {"material": FIR}, "floor": FLOOR}).members
        return sorted((each.named.role, each.named.result.csi) for each in members)

    modeling.draw(way, doc, modeling.ELSEWHERE, tmp_path)
    plain = FreeCAD.newDocument("Plain")
    modeling.draw(modeling.boxes, plain, modeling.HERE, tmp_path)
    assert results(doc) == [(role, approx(csi, rel=1e-4)) for role, csi in results(plain)]


def mirrored(bearings, length):
    pairs = reversed(list(zip(bearings[0::2], bearings[1::2], strict=True)))
    return [value for place, size in pairs for value in (length - place, size)]


@pytest.mark.parametrize("way", modeling.WAYS, ids=lambda way: way.__name__)
def test_each_solid_can_be_selected_and_clicked(doc, way, tmp_path):
    modeling.draw(way, doc, modeling.ELSEWHERE, tmp_path)
    for solid in read_solids(doc):
        top, subname = selection_of(doc, solid.key)
        assert keys_of(doc, top, subname) == [solid.key]
        shape = Part.getShape(top, subname, needSubElement=True)
        assert np.array(shape.BoundBox.Center) / MM == approx(center(solid), abs=1e-3)
        way_down = subname.rpartition(".")[0] + "." * ("." in subname)
        for number, face in enumerate(Part.getShape(top, way_down).Faces, 1):
            if shape.isInside(face.CenterOfMass - face.normalAt(0, 0), 1e-3, False):
                assert keys_of(doc, top.Name, f"{way_down}Face{number}") == [solid.key]
                break
        else:
            pytest.fail(f"{solid.key} has no face")
    assert selection_of(doc, "Gone") is None and keys_of(doc, "Gone") == []


@pytest.mark.parametrize(
    "way", [modeling.draft_link_arrays, modeling.link_arrays, modeling.other_file, modeling.bodies]
)
def test_a_reopened_file_reads_the_same_with_no_recompute(doc, way, tmp_path):
    modeling.draw(way, doc, modeling.ELSEWHERE, tmp_path)
    before = places(doc)
    doc.saveAs(str(tmp_path / "deck.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    solids = read_solids(FreeCAD.openDocument(str(tmp_path / "deck.FCStd")))
    assert {solid.key: tuple(center(solid).round(3)) for solid in solids} == before


def test_selecting_in_the_tree_means_all_that_is_under_it(doc):
    source = part_box(doc, "Source", (0, 0, 0), JOIST)
    row = array(source, (0, 16, 0), 3)
    body = doc.addObject("PartDesign::Body", "Body")
    block = body.newObject("PartDesign::AdditiveBox", "Block")
    inner = part_box(doc, "Inner", (0, 0, 50), JOIST)
    part = container(doc, [inner], at(0, 99, 0))
    group = doc.addObject("App::DocumentObjectGroup", "Group")
    group.addObjects([row, part])
    doc.recompute()
    elements = [f"Array.{i}-0-0" for i in range(3)]
    assert keys_of(doc, row) == keys_of(doc, source) == keys_of(doc, group, "Array.") == elements
    assert keys_of(doc, group) == [*elements, "Inner"]
    assert keys_of(doc, block) == keys_of(doc, body, "Block.Face1") == ["Body"]
    assert keys_of(doc, inner) == keys_of(doc, group, "Part.Inner.Face2") == ["Inner"]
    assert keys_of(doc, row, "", mm(60, 16, 4)) == ["Array.1-0-0"]


def test_a_click_on_a_face_that_two_plies_share_picks_its_own(doc):
    row = array(part_box(doc, "Ply", (0, 0, 0), JOIST), (0, 1.5, 0), 2)
    doc.recompute()
    picked = [keys_of(doc, row, f"Face{number}")[0] for number in range(1, 13)]
    assert picked == ["Array.0-0-0"] * 6 + ["Array.1-0-0"] * 6


def test_mirrored_and_scaled_copies_are_wound_outward_and_keep_their_original(doc):
    original = part_box(doc, "Joist", (0, 5, 0), JOIST)
    mirror = doc.addObject("Part::Mirroring", "Mirror")
    mirror.Source, mirror.Normal = original, mm(0, 1, 0)
    link(doc, original, at(0, 50, 0)).ScaleVector = (-2, 1, 1)
    assert places(doc) == {
        "Joist": (60, 5.75, 4.625), "Mirror": (60, -5.75, 4.625), "Link": (-120, 50.75, 4.625),
    }  # fmt: skip
    volumes = [volume(solid.vertices, solid.triangles) for solid in read_solids(doc)]
    assert volumes == approx([1665, 1665, 3330])


def test_links_to_groups_and_link_groups_are_followed(doc):
    group = doc.addObject("App::DocumentObjectGroup", "Group")
    cut = doc.addObject("Part::Cut", "Cut")
    cut.Base = part_box(doc, "Long", (0, 0, 0), (130, 1.5, 9.25))
    cut.Tool = part_box(doc, "Waste", (120, 0, 0), (20, 2, 10))
    group.addObjects([cut, cut.Base])
    link(doc, group, at(0, 16, 0))
    bundle = doc.addObject("App::LinkGroup", "Bundle")
    bundle.ElementList, bundle.Placement = [part_box(doc, "Held", (0, 0, 0), JOIST)], at(0, 32, 0)
    assert places(doc) == {
        "Cut": (60, 0.75, 4.625), "Link.Cut": (60, 16.75, 4.625), "Held": (60, 32.75, 4.625),
    }  # fmt: skip


def test_curved_members_and_round_holes_are_not_taken_for_boxes(doc):
    arcs = [Part.Arc(mm(0, 0, z), mm(60, 0, z + 6), mm(120, 0, z)).toShape() for z in (0, 9)]
    ends = [Part.makeLine(mm(x, 0, 0), mm(x, 0, 9)) for x in (0, 120)]
    arch = Part.Face(Part.Wire([arcs[0], ends[1], arcs[1], ends[0]])).extrude(mm(0, 3, 0))
    drill = Part.makeCylinder(2 * MM, 5 * MM, mm(40, 49, 4), mm(0, 1, 0))
    doc.addObject("Part::Feature", "Arch").Shape = arch
    doc.addObject("Part::Feature", "Bored").Shape = Part.makeBox(*mm(*JOIST), mm(0, 50, 0)).cut(
        drill
    )
    doc.addObject("Part::Feature", "Pole").Shape = Part.makeCylinder(3 * MM, 96 * MM, mm(0, 99, 0))
    pieces = read_frame(read_solids(doc)).pieces
    assert "curved" in pieces["Arch"].problems[0] and "hole" in pieces["Bored"].problems[0]
    assert pieces["Bored"].drawn == (1.5, 9.25) and "rectangle" in pieces["Pole"].problems[0]


def test_materials_and_types_are_hints(doc):
    import Arch

    beam = modeling.structure((0, 0, 0), JOIST)
    beam.Material, beam.IfcType = Arch.makeMaterial("Hem-Fir No.2"), "Beam"
    array(beam, (0, 16, 0), 2)
    doc.recompute()
    assert all({"Hem-Fir No.2", "IfcBeam"} <= set(solid.hints) for solid in read_solids(doc))


def test_hidden_solids_are_read_and_so_marked(doc):
    part = container(doc, [part_box(doc, "Inner", (0, 0, 0), JOIST)])
    part.Visibility = part_box(doc, "Hidden", (0, 16, 0), JOIST).Visibility = False
    part_box(doc, "Shown", (0, 32, 0), JOIST)
    doc.recompute()
    hidden = {solid.key: solid.hidden for solid in read_solids(doc)}
    assert hidden == {"Inner": True, "Hidden": True, "Shown": False}


def test_a_broken_link_an_unloaded_ifc_shape_and_a_mesh_are_said(doc):
    link(doc, part_box(doc, "Gone", (0, 0, 0), JOIST))
    doc.removeObject("Gone")
    element = doc.addObject("Part::FeaturePython", "Element")
    element.addProperty("App::PropertyInteger", "StepId")
    element.addProperty("App::PropertyString", "ShapeMode").ShapeMode = "Coin"
    doc.addObject("Mesh::Feature", "Scan")
    doc.addObject("App::FeaturePython", "Note")
    doc.recompute()
    warnings = read_frame(read_solids(doc)).warnings
    assert len(warnings) == 3
    assert all(
        word in text for word, text in zip(("missing", "IFC", "mesh"), warnings, strict=True)
    )


def test_a_shape_that_is_out_of_date_or_invalid_is_said(doc):
    edited = part_box(doc, "Edited", (0, 0, 0), JOIST)
    source = part_box(doc, "Source", (0, 16, 0), JOIST)
    array(source, (0, 16, 0), 1)
    failed = part_box(doc, "Failed", (0, 64, 0), JOIST)
    bow_tie = Part.makePolygon(
        [mm(0, 99, 0), mm(120, 99, 9), mm(120, 99, 0), mm(0, 99, 2), mm(0, 99, 0)]
    )
    doc.addObject("Part::Feature", "Crossed").Shape = Part.Face(bow_tie).extrude(mm(0, 2, 0))
    doc.recompute()
    failed.Height = 0
    doc.recompute()
    edited.Height = source.Height = 5.5 * MM
    said = {solid.key: " ".join(solid.problems + solid.warnings) for solid in read_solids(doc)}
    drawn = np.ptp(read_solids(doc)[0].vertices[:, 2])  # some releases redraw a box at once
    assert drawn == approx(5.5) or "ecompute" in said["Edited"]
    assert "ecompute" in said["Array.0-0-0"] and "recompute failed" in said["Failed"]
    assert "not a valid solid" in said["Crossed"]


def test_the_porch_reads_as_measured(doc, shared):
    porch = FreeCAD.openDocument(str(shared / "models" / "screened_porch.FCStd"))
    pieces = read_frame(read_solids(porch)).pieces
    by_label = {solid.label: piece for piece in pieces.values() for solid in piece.solids}
    material = Catalog().find("Douglas Fir-Larch No.2")
    for given in json.loads((shared / "models" / "screened_porch.json").read_text()).values():
        piece = by_label[given["label"]]
        section = design_section(piece, material)[0]
        assert piece.box.center == approx(given["center"], abs=0.02)
        assert (list(piece.drawn), [section.b, section.d]) == (
            approx(given["drawn"], abs=0.01),
            given["design"],
        )
        assert piece.plies == given.get("plies", 1)
        assert piece.slope == approx(given.get("slope", 0), abs=0.005)
        assert [each.kind for each in piece.supports] == given["kinds"]
        assert np.diff([each.at for each in piece.supports]) == approx(given["spans"], abs=0.02)

    members = [piece for piece in pieces.values() if piece.mark]
    roles = [piece.role for piece in members]
    assert [roles.count(role) for role in ("joist", "rafter", "beam", "post")] == [9, 11, 2, 8]
    assert not any(piece.problems or piece.unsupported for piece in members)
    result = check_document(porch, {"defaults": {"material": FIR}, "floor": FLOOR, "roof": ROOF})
    gray = [each.piece for each in result.members if each.named.result.status == "UNCHECKED"]
    assert [piece.role for piece in gray] == ["wall"]  # the house's, over a window with no header
    idle = {
        by_label[label].key
        for label in ("Existing 2x10 floor joist006", "6x6 brace", "6x6 brace001")
    }
    assert idle.isdisjoint(each.by for piece in members for each in piece.supports)
    assert math.isclose(by_label["6x6 brace"].slope, 45)


def test_a_member_that_cut_another_is_kept_once_it_is_shown_again(doc):
    cut = doc.addObject("Part::Cut", "Notched")
    cut.Base = part_box(doc, "Joist", (0, 0, 0), JOIST)
    cut.Tool = part_box(doc, "Plate", (0, -20, 0), (3.5, 60, 1.5))
    cut.Base.Visibility = cut.Tool.Visibility = False
    assert list(places(doc)) == ["Notched"]
    cut.Tool.Visibility = True
    assert list(places(doc)) == ["Notched", "Plate"]


def test_a_part_design_clone_leaves_its_original_and_a_base_feature_does_not(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    body.BaseFeature = part_box(doc, "Blank", (0, 0, 0), JOIST)
    copy = doc.addObject("PartDesign::Body", "Copy")
    clone = doc.addObject("PartDesign::FeatureBase", "Clone")
    clone.BaseFeature, copy.Group, copy.Tip, copy.Placement = body, [clone], clone, at(0, 16, 0)
    assert places(doc) == {"Body": (60, 0.75, 4.625), "Copy": (60, 16.75, 4.625)}


def test_round_posts_that_differ_only_in_where_their_seam_is_keep_their_places(doc):
    pole = Part.makeCylinder(3 * MM, 96 * MM)
    turned = pole.copy()
    turned.rotate(mm(0, 0, 0), mm(0, 0, 1), 180)
    turned.translate(mm(50, 0, 0))
    doc.addObject("Part::Feature", "Poles").Shape = Part.makeCompound([pole, turned])
    assert [center(solid)[0] for solid in read_solids(doc)] == approx([0, 50], abs=0.05)


def test_an_open_shell_and_a_circle_of_links_are_said_and_stop_nothing(doc):
    tube = Part.Shell(Part.makeBox(*mm(*JOIST)).Faces[2:])
    doc.addObject("Part::Feature", "Tube").Shape = tube
    loop = link(doc, None)
    loop.LinkedObject = container(doc, [loop])
    part_box(doc, "Joist", (0, 16, 0), JOIST)
    frame = read_frame(read_solids(doc))
    assert list(frame.pieces) == ["Joist"] and len(frame.unread) == 2
    assert "not closed" in frame.warnings[0]


def test_a_beam_that_is_subtracted_from_a_joist_and_shows_is_still_there(doc):
    joist = modeling.structure((0, 0, 0), JOIST)
    beam = modeling.structure((10, -20, -7), (3.5, 60, 8))
    joist.Subtractions, beam.IfcType, beam.Visibility = [beam], "Beam", True
    assert list(places(doc)) == [joist.Name, beam.Name]
    beam.Visibility = False
    assert list(places(doc)) == [joist.Name]


def test_an_array_that_was_never_renamed_goes_by_the_label_of_what_it_repeats(doc):
    base = doc.addObject("Part::Box", "Box")
    base.Label, (base.Length, base.Width, base.Height) = "Deck joist", mm(*JOIST)
    row = array(base, (0, 16, 0), 3)
    doc.recompute()
    assert {p.label for p in read_frame(read_solids(doc)).pieces.values()} == {"Deck joist"}
    assert {solid.label for solid in read_solids(doc)} == {row.Label}  # settings still match it
    row.Label = "North bay"
    assert {p.label for p in read_frame(read_solids(doc)).pieces.values()} == {"North bay"}
