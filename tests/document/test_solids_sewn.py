"""Loose faces read as the solids that they enclose. What encloses nothing says where it lies."""

import random

import FreeCAD
import Mesh
import numpy as np
import Part
import pytest
from pytest import approx
from support.floors import SETTINGS, floor
from support.modeling import MM, array, at, container, link, mm

from BeamWorkbench.document import api
from BeamWorkbench.document.solids import SolidCache, keys_of, read_solids, selection_of
from BeamWorkbench.framing.geometry.mesh import volume

JOIST = Part.makeBox(*mm(120, 1.5, 9.25))
VOLUME = 120 * 1.5 * 9.25


def faces(*shapes):
    return [face.copy() for shape in shapes for face in shape.Faces]


def triangles(shape):
    points, corners = shape.copy().tessellate(1)
    return [Part.Face(Part.makePolygon([points[i] for i in (*c, c[0])])) for c in corners]


def shuffled(found):
    return random.Random(1).sample(found, len(found))


def feature(doc, shape, name="Shape"):
    obj = doc.addObject("Part::Feature", name)
    obj.Shape = Part.makeCompound(shape) if isinstance(shape, list) else shape
    doc.recompute()
    return obj


def volumes(doc):
    solids = read_solids(doc)
    assert [solid.problems for solid in solids] == [()] * len(solids)
    return [volume(solid.vertices, solid.triangles) for solid in solids]


def bounds(solid):
    return [*solid.vertices.min(axis=0), *solid.vertices.max(axis=0)]


def unsewn_shell(found):
    shell = Part.Shell(found[:1])
    for face in found[1:]:
        shell.add(face)
    return shell


WAYS = {
    "faces": lambda: faces(JOIST),
    "triangles": lambda: shuffled(triangles(JOIST)),
    "some faces reversed": lambda: [
        f.reversed() if i % 2 else f for i, f in enumerate(faces(JOIST))
    ],
    "an unsewn shell": lambda: unsewn_shell(faces(JOIST)),
    "a tube and its ends": lambda: [Part.Shell(JOIST.Faces[2:]), *faces(JOIST)[:2]],
    "a hairline gap": lambda: [JOIST.Faces[0].translated(FreeCAD.Vector(-0.01)), *faces(JOIST)[1:]],
}


@pytest.mark.parametrize("way", WAYS)
def test_loose_faces_are_the_solid_that_they_enclose(doc, way):
    obj = feature(doc, WAYS[way]())
    before = obj.Shape.exportBrepToString()
    assert volumes(doc) == [approx(VOLUME, rel=1e-5)]
    assert keys_of(doc, obj) == ["Shape"]
    assert obj.Shape.exportBrepToString() == before and "Touched" not in obj.State


def test_a_floor_of_loose_faces_checks_as_one_of_solids(doc):
    def results(doc):
        members = api.check_document(doc, SETTINGS).members
        return [(each.named.label, each.named.result.csi) for each in members]

    solid = FreeCAD.newDocument("Solid")
    for obj in floor().findObjects("Part::Box"):
        notched = obj.Shape.cut(Part.makeBox(*mm(3.5, 99, 1), mm(0, -1, 56.25)))
        feature(solid, notched, obj.Name)
        feature(doc, faces(notched), obj.Name)
    expected = results(solid)
    assert len(expected) == 3 and all(csi for _, csi in expected)
    assert results(doc) == [(label, approx(csi, rel=1e-6)) for label, csi in expected]


def test_curved_faces_are_sewn_too(doc):
    post = Part.makeCylinder(3 * MM, 96 * MM)
    feature(doc, post.translated(mm(0, 99, 0)), "Solid")
    feature(doc, faces(post, post.translated(mm(0, 0, 96))))
    whole, *sewn = volumes(doc)
    assert sewn == [approx(whole)] * 2


@pytest.mark.parametrize("nested", [False, True])
def test_plies_that_touch_stay_apart(doc, nested):
    plies = JOIST, JOIST.translated(mm(0, 1.5, 0))
    found = [Part.makeCompound(faces(ply)) for ply in plies] if nested else faces(*plies)
    obj = feature(doc, found)
    assert volumes(doc) == [approx(VOLUME)] * 2
    assert [selection_of(doc, key) for key in keys_of(doc, obj)] == [(obj, "")] * 2


def test_faces_in_any_order_give_bodies_that_are_apart_and_never_fuse_two(doc):
    obj = feature(doc, shuffled(faces(JOIST, JOIST.translated(mm(0, 16, 0)))))
    assert volumes(doc) == [approx(VOLUME)] * 2
    obj.Shape = Part.makeCompound(shuffled(faces(JOIST, JOIST.translated(mm(0, 1.5, 0)))))
    (solid,) = read_solids(doc)
    assert solid.problems and not len(solid.triangles)
    assert bounds(solid) == approx([0, 0, 0, 120, 3, 9.25])


def test_an_array_and_a_compound_of_loose_faces_give_each_solid_once_by_name(doc):
    array(feature(doc, faces(JOIST), "Joist"), (0, 16, 0), 2)
    parts = [feature(doc, faces(JOIST.translated(mm(0, 0, z))), "Part") for z in (20, 40)]
    doc.addObject("Part::Compound", "All").Links = parts
    doc.recompute()
    assert [s.key for s in read_solids(doc)] == ["Array.0-0-0", "Array.1-0-0", "Part", "Part001"]


def test_faces_beside_a_solid_do_not_vanish(doc):
    tube = Part.Shell(JOIST.translated(mm(0, 32, 0)).Faces[2:])
    obj = feature(doc, [JOIST, *faces(JOIST.translated(mm(0, 16, 0))), tube])
    solid, sewn, surface = read_solids(doc)
    assert (solid.key, bounds(sewn)) == ("Shape", approx([0, 16, 0, 120, 17.5, 9.25]))
    assert "not closed" in surface.problems[0] and not len(surface.triangles)
    assert bounds(surface) == approx([0, 32, 0, 120, 33.5, 9.25])
    assert keys_of(doc, obj) == [solid.key, sewn.key]


def mesh(doc, source):
    obj = doc.addObject("Mesh::Feature", "Shape")
    obj.Mesh = source
    return obj


UNREAD = {
    "an open tube": (lambda doc: feature(doc, Part.Shell(JOIST.Faces[2:])), (120, 1.5, 9.25)),
    "a box with no lid": (lambda doc: feature(doc, faces(JOIST)[:5]), (120, 1.5, 9.25)),
    "one face": (lambda doc: feature(doc, Part.makePlane(120 * MM, 48 * MM)), (120, 48, 0)),
    "a curved face": (
        lambda doc: feature(doc, Part.makeCylinder(6 * MM, 48 * MM, mm(6, 6, 0)).Faces[0]),
        (12, 12, 48),
    ),
    "an open mesh": (
        lambda doc: mesh(doc, Mesh.Mesh(Part.Shell(JOIST.copy().Faces[2:]).tessellate(1))),
        (120, 1.5, 9.25),
    ),
}


@pytest.mark.parametrize("kind", UNREAD)
def test_what_cannot_be_read_says_where_it_lies(doc, kind):
    draw, (x, y, z) = UNREAD[kind]
    obj, cache = draw(doc), SolidCache()
    obj.Placement = at(10, 0, 0)
    part = container(doc, [obj])
    part.Placement = FreeCAD.Placement(mm(0, 0, 100), FreeCAD.Rotation(mm(0, 0, 1), 90))
    link(doc, obj, at(0, 500, 0))
    doc.recompute()
    inside, linked = read_solids(doc, cache)
    for solid in (inside, linked):
        assert solid.problems and solid.triangles.shape == (0, 3)
    assert bounds(inside) == approx([-y, 10, 100, 0, 10 + x, 100 + z], abs=1e-3)
    assert bounds(linked) == approx([0, 500, 0, x, 500 + y, z], abs=1e-3)
    part.Visibility = False
    assert read_solids(doc, cache, [part.Name])[0].hidden
    assert keys_of(doc, obj) == ["Shape"] and len(api.check_document(doc).frame.unread) == 2


def test_a_large_mesh_gives_the_corners_around_it(doc):
    mesh(doc, Mesh.createSphere(10 * MM, 520))
    (solid,) = read_solids(doc)
    assert np.abs(solid.vertices) == approx(np.full((8, 3), 10), abs=0.02)


def test_a_filled_drawing_is_no_part_of_the_building(doc):
    import Draft

    Draft.make_rectangle(1000, 1000, face=True)
    doc.recompute()
    assert doc.Objects[0].Shape.Faces and read_solids(doc) == []


def test_surfaces_that_are_gathered_into_one_are_named_once(doc):
    panes = [feature(doc, Part.makePlane(900, 900, mm(0, 0, z))) for z in (0, 50)]
    doc.addObject("Part::Compound", "Screens").Links = panes
    doc.recompute()
    (solid,) = read_solids(doc)
    assert (solid.label, bounds(solid)[5]) == ("Screens", approx(50))
