"""The bodies in a mesh. Their volumes are worked from the sizes drawn."""

import itertools
import random

import numpy as np
import pytest
from pytest import approx
from support import exports as X
from support.solids import box, turned

from BeamWorkbench.formats.bodies import bodies_of
from BeamWorkbench.formats.polygons import triangulated
from BeamWorkbench.framing.geometry.mesh import area_vectors, volume


def volumes(thing):
    bodies = bodies_of(thing.vertices, thing.triangles)
    assert all(body.closed for body in bodies)
    return sorted(round(volume(body.vertices, body.triangles), 2) for body in bodies)


def one_mesh(*solids):
    return X.joined(X.things(solids))


PLY = box("a", (0, 100), (0, 1.5), (0, 10))
TOUCHING = {
    "plies": ([box("b", (0, 100), (1.5, 3), (0, 10))], [1500, 1500]),
    "three plies": ([box("b", (0, 100), (y, y + 1.5), (0, 10)) for y in (1.5, 3)], [1500] * 3),
    "butted": ([box("b", (100, 150), (0, 1.5), (0, 10))], [750, 1500]),
    "a short sister": ([box("b", (0, 60), (1.5, 3), (0, 10))], [900, 1500]),
    "at an edge": ([box("b", (0, 100), (1.5, 3), (10, 20))], [1500, 1500]),
    "at a corner": ([box("b", (100, 120), (1.5, 3), (10, 20))], [300, 1500]),
    "overlapping at a corner": ([box("b", (0, 1.5), (0, 40), (0, 10))], [600, 1500]),
    "drawn twice": ([PLY], [1500]),
}
WAYS = {
    "joined": lambda mesh: mesh,
    "soup": X.soup,
    "welded": X.welded,
    "scrambled": lambda mesh: X.scrambled(X.soup(mesh)),
    "welded and scrambled": lambda mesh: X.scrambled(X.welded(mesh)),
    "inside out": lambda mesh: X.scrambled(X.welded(mesh), reverse=1),
    "two-sided": lambda mesh: X.two_sided(X.soup(mesh)),
    "two-sided and welded": lambda mesh: X.two_sided(X.welded(mesh)),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("kind", TOUCHING)
def test_members_that_touch_stay_apart(kind, way):
    others, expected = TOUCHING[kind]
    for degrees in (0, 37):
        mesh = WAYS[way](one_mesh(*turned([PLY, *others], degrees)))
        single = mesh._replace(vertices=mesh.vertices.astype(np.float32).astype(float))
        assert volumes(single) == approx(expected, abs=0.05)


def shared_faces(filled):
    """Unit cubes as SketchUp joins loose geometry: one face between two neighbors."""
    faces = {}
    for x, y, z in filled:
        cube = box("", (x, x + 1), (y, y + 1), (z, z + 1))
        for corners in cube.vertices[cube.triangles]:
            middle = tuple(corners.min(axis=0) + corners.max(axis=0))
            if faces.setdefault(middle, ((x, y, z), []))[0] == (x, y, z):
                faces[middle][1].append(corners)
    corners = np.vstack([each for _, own in faces.values() for each in own])
    return X.Thing("", corners, np.arange(len(corners)).reshape(-1, 3))


def test_cells_that_share_their_faces_are_each_a_body():
    chance = random.Random(3)
    for seed in range(15):
        filled = chance.sample(list(itertools.product(range(3), range(3), range(2))), 10)
        mesh = X.scrambled(shared_faces(filled), seed, reverse=0)
        assert volumes(mesh) == [1] * 10


def test_air_that_members_shut_in_is_no_body():
    cubes = list(itertools.product(range(3), repeat=3))
    hollow = shared_faces([each for each in cubes if each != (1, 1, 1)])
    assert (len(volumes(shared_faces(cubes))), len(volumes(hollow))) == (27, 26)
    unsure = X.two_sided(hollow)
    assert [body.closed for body in bodies_of(*unsure[1:3])] == [True] * 26 + [False]


def test_a_hollow_is_taken_out_of_its_body():
    outer, inner = X.things([box("", (0, 9), (0, 4), (0, 4)), box("", (1, 8), (1, 3), (1, 3))])
    inner = inner._replace(triangles=inner.triangles[:, ::-1])
    assert volumes(X.joined([outer, inner])) == [9 * 4 * 4 - 7 * 2 * 2]


def test_a_corner_on_another_faces_edge_is_no_gap():
    (mesh,) = X.things([PLY])
    (a, b, c), rest = mesh.triangles[0], mesh.triangles[1:]
    vertices = np.vstack([mesh.vertices, mesh.vertices[[a, b]].mean(axis=0)])
    assert volumes(X.Thing("", vertices, np.vstack([rest, [(a, 8, c), (8, b, c)]]))) == [1500]


def test_what_encloses_nothing_is_given_back_open():
    whole, lidless = X.things([PLY, box("b", (0, 100), (16, 17.5), (0, 10))])
    sheet = X.two_sided(X.Thing("", np.eye(3) * 500, np.array([(0, 1, 2)])))
    mesh = X.joined([whole, lidless._replace(triangles=lidless.triangles[1:]), sheet])
    bodies = bodies_of(mesh.vertices, mesh.triangles)
    assert [(body.closed, len(body.vertices)) for body in bodies] == [(1, 8), (0, 8), (0, 3)]


def test_any_triangles_give_only_bodies_with_a_volume():
    chance = np.random.default_rng(11)
    for _ in range(150):
        vertices = chance.integers(0, 3, (chance.integers(1, 9), 3)).astype(float)
        triangles = chance.integers(0, len(vertices), (chance.integers(1, 40), 3))
        for body in bodies_of(vertices, triangles):
            if body.closed:
                assert volume(body.vertices, body.triangles) > 0
                assert area_vectors(body.vertices, body.triangles).sum(axis=0) == approx(0)


@pytest.mark.parametrize("start", range(9))
def test_a_notched_face_is_not_filled_in(start):
    outline = [(0, 0), (4, 0), (4, 3), (6, 3), (6, 0), (10, 0), (10, 5), (5, 5), (0, 5)]
    vertices = np.array([(x, 0, z) for x, z in outline], float)
    triangles = triangulated(vertices, [np.roll(range(9), start).tolist()])
    areas = -area_vectors(vertices, triangles)[:, 1]
    assert areas.min() > 0 and areas.sum() == approx(10 * 5 - 2 * 3)
