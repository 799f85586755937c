"""Names, groups, instances and hints in each kind of file, and files that are refused."""

import base64
import importlib
import json
import random

import numpy as np
import pytest
from pytest import approx
from support import exports as X
from support.frames import FIR, FLOOR, ROOF, answered, on_posts
from support.solids import box

from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.formats import limits
from BeamWorkbench.formats.apart import read_apart
from BeamWorkbench.formats.model import check_model, file_model
from BeamWorkbench.framing.geometry.mesh import BOX_FACES, area_vectors, volume
from BeamWorkbench.framing.settings.model_settings import Settings

PLAIN = {"unit": "in", "up": "z"}
LOADED = {"defaults": {"material": FIR}, "floor": FLOOR}
(JOIST,) = X.things([box("Joist", (0, 120), (0, 1.5), (0, 9.25))])
DECK = X.things(on_posts())
WRITERS = {"a.obj": X.obj, "a.glb": X.glb, "a.dae": X.dae, "a.stl": X.stl, "t.stl": X.text_stl,
           "a.ifc": X.ifc}  # fmt: skip


def moved(x=0, y=0, mirrored=False):
    matrix = np.diag([1.0, -1 if mirrored else 1, 1, 1])
    matrix[:2, 3] = x, y
    return matrix


def test_sketchups_nested_and_mirrored_components(read):
    bay = X.dae_instance("instance_1", "C", moved()) + X.dae_instance("End", "C", moved(y=16))
    components = (
        '<node id="B" name="Bay">' + bay + "</node>"
        '<node id="C" name="_2x10"><instance_geometry url="#G0"/>'
        '<instance_geometry url="#G1"/></node>'
    )
    halves = (JOIST.triangles[:5], JOIST.triangles[5:])
    geometries = "".join(X.dae_geometry(i, JOIST.vertices, each) for i, each in enumerate(halves))
    nodes = X.dae_instance("instance_0", "B", moved())
    nodes += X.dae_instance("South", "B", moved(y=-30, mirrored=True))
    solids = read("a.dae", X.dae_file(geometries, components, nodes), **PLAIN).solids
    assert [(s.object, s.label, s.hints, s.vertices[:, 1].min()) for s in solids] == [
        ("Bay", "_2x10", (), 0),
        ("Bay", "End", ("_2x10",), 16),
        ("South", "_2x10", (), -31.5),
        ("South", "End", ("_2x10",), -47.5),
    ]
    assert [volume(s.vertices, s.triangles) for s in solids] == approx([120 * 1.5 * 9.25] * 4)


def test_gltf_instances_with_a_data_file_or_with_their_data_inside(read, tmp_path):
    header, data = X.gltf([JOIST._replace(material="Douglas fir")])
    header["nodes"] += [
        {"name": "Joist", "mesh": 0, "translation": [0, 16, 0]},
        {"camera": 0, "scale": [1, -1, 1], "children": [2]},
    ]
    header["scenes"][0]["nodes"].append(3)
    (tmp_path / "my data.bin").write_bytes(data)
    inside = "data:application/octet-stream;base64," + base64.b64encode(data).decode()
    for header["buffers"][0]["uri"] in ("my%20data.bin", inside):
        solids = read("a.gltf", json.dumps(header).encode(), **PLAIN).solids
        assert [solid.vertices[:, 1].min() for solid in solids] == [0, -17.5]
        assert all("Douglas fir" in solid.hints for solid in solids)


def test_obj_names_groups_and_materials(read):
    paints = ["Concrete", "", "0101_LightSteelBlue"]
    parts = [p._replace(material=m) for p, m in zip(DECK, paints, strict=False)]
    sketchup = read("a.obj", X.obj(parts, sketchup=True), **PLAIN).solids
    assert [(s.label, s.object, s.hints) for s in sketchup] == [
        ("beam_a", "Frame", ("Concrete",)),
        ("post_a1", "Frame", ("Material",)),
        ("post_a2", "Frame", ()),
    ]
    blender = read("a.obj", X.obj(parts).replace(b"usemtl Material\n", b""), **PLAIN).solids
    assert [(s.label, s.hints) for s in blender[:2]] == [("beam a", ("Concrete",)), ("post a1", ())]


@pytest.mark.parametrize("name", ["a.obj", "a.dae"])
def test_polygons_keep_their_notch(read, name):
    outline = [(0, 0), (40, 0), (40, 3), (60, 3), (60, 0), (120, 0), (120, 9), (0, 9)]
    vertices = np.array([(x, y, z) for y in (0, 1.5) for x, z in outline])
    faces = [list(range(8)), list(range(15, 7, -1))]
    faces += [[i, i + 8, (i + 1) % 8 + 8, (i + 1) % 8] for i in range(8)]
    node = '<node name="Joist"><instance_geometry url="#G0"/></node>'
    dae = X.dae_file(X.dae_geometry(0, vertices, faces), "", node)
    data = dae if name == "a.dae" else X.obj([X.Thing("Joist", vertices, faces)])
    (solid,) = read(name, data, **PLAIN).solids
    sides = np.abs(area_vectors(solid.vertices, solid.triangles)[:, 1]).sum()
    assert sides == approx(2 * (120 * 9 - 20 * 3))


def test_a_body_whose_faces_are_each_an_object(read):
    parts = [JOIST._replace(name=f"Joist{i}", triangles=[f]) for i, f in enumerate(BOX_FACES)]
    corners = np.array([(x, y, z) for z in (0, 9.25) for y in (0, 1.5) for x in (0, 120)])
    (solid,) = read("a.obj", X.obj([p._replace(vertices=corners) for p in parts]), **PLAIN).solids
    assert volume(solid.vertices, solid.triangles) == approx(120 * 1.5 * 9.25)


def test_keys_outlast_a_new_export_in_another_order(read):
    parts = [part._replace(name="Timber") for part in DECK]
    first, second = (read("a.glb", X.glb(p), **PLAIN).solids for p in (parts, parts[:0:-1]))
    places = {solid.key: solid.vertices.min(axis=0).tolist() for solid in first}
    assert len(places) == len(DECK)
    assert all(places[solid.key] == solid.vertices.min(axis=0).tolist() for solid in second)


def test_the_name_of_a_file_says_nothing_of_its_solids(read):
    result = check_model(read("concrete pier trim.stl", X.stl(DECK), **LOADED))
    assert [member.named.result.status for member in result.members] == ["OK"] * 11


def test_an_open_mesh_on_the_frame_leaves_what_is_under_it_gray(read):
    (tub,) = X.things([box("Tub", (40, 80), (10, 40), (66.5, 90))])
    parts = [*DECK, tub._replace(triangles=tub.triangles[1:])]
    result = check_model(read("a.obj", X.obj(parts), **LOADED))
    statuses = {member.piece.label: member.named.result.status for member in result.members}
    assert (statuses["j1"], statuses["j4"]) == ("UNCHECKED", "OK")
    assert "Tub was not read" in result.warnings[2] and result.questions[0].solids == ("Tub",)


def test_ifc_types_and_materials_are_evidence(read):
    parts = X.things(on_posts(), 25.4)
    parts[1] = parts[1]._replace(material="Concrete C25")
    more = (
        "#20=IFCMATERIAL('Western red cedar',$,$);#21=IFCMATERIALLIST((#20));"
        f"#22=IFCBEAMTYPE('{'T':0>22}',$,'2x10',$,$,$,$,$,$,.JOIST.);"
        f"#23=IFCRELDEFINESBYTYPE('{'R':0>22}',$,$,$,(#160),#22);"
        f"#24=IFCRELASSOCIATESMATERIAL('{'M':0>22}',$,$,$,(#22),#21);"
        "#25=IFCPROPERTYSINGLEVALUE('LoadBearing',$,IFCBOOLEAN(.F.),$);"
        f"#26=IFCPROPERTYSET('{'S':0>22}',$,'Pset_ColumnCommon',$,(#25));"
        f"#27=IFCRELDEFINESBYPROPERTIES('{'D':0>22}',$,$,$,(#120),#26);"
    )
    kinds = {"j0": "BEAM", "post a2": "COLUMN", "j2": "OPENINGELEMENT"}
    model = read("a.ifc", X.ifc(parts, kinds, more=more), **LOADED)
    hints = {solid.label: solid.hints for solid in model.solids}
    assert hints["j0"] == ("IfcBeam", "Western red cedar", "2x10") and "j2" not in hints
    assert hints["post a2"] == ("IfcColumn", "Non-bearing")
    assert model.solids[3].key == f"{3:022}"
    timber = {piece.label: piece.timber for piece in check_model(model).frame.pieces.values()}
    assert timber["post a2"] and not timber["post a1"]


def test_an_ifc_element_with_no_shape_is_named(read):
    data = X.ifc(X.things(on_posts(), 25.4)).replace(b"'Tessellation',(#163)", b"'Brep',()")
    assert "j0 was not read. IfcOpenShell" in check_model(read("a.ifc", data)).warnings[0]


def test_an_ifc_file_that_only_lacks_its_author_is_read(read):
    data = X.ifc(X.things(on_posts(), 25.4)).replace(b"',$,'j0'", b"',#9999,'j0'")
    assert b"#9999" in data and len(read("a.ifc", data).solids) == len(DECK)


def test_a_reader_that_crashes_leaves_this_process_standing(tmp_path, monkeypatch):
    (tmp_path / "crashing.py").write_text("import os\ndef read(data): os._exit(1)")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(InputError, match="The library crashed on this file"):
        read_apart(importlib.import_module("crashing").read, b"", "The library")


def test_each_timber_of_lantern_hollow_gets_a_verdict(shared):
    path, settings = (
        shared / "models/lantern_hollow.ifc",
        {"defaults": {"material": FIR}, "roof": ROOF},
    )
    model = file_model(path, Settings(settings))

    def timbers(result):
        found = (
            m for m in result.members if {"IfcBeam", "IfcColumn"} & set(m.piece.solids[0].hints)
        )
        return {member.piece.mark: member.named.result for member in found}

    result = check_model(model)
    gray = {mark for mark, each in timbers(result).items() if each.status == "UNCHECKED"}
    assert len(timbers(result)) == path.read_text().count("IFCBEAM(") + 10 == 30
    # The rafters end on the side of a wall that the file leaves in the air.
    question = result.questions[0]
    assert question.text.startswith("What holds up Wall013? It touches only Wall014")
    assert set(question.members) == gray
    said = Settings({**answered(settings, question.answers[0].settings), "up": "z"})
    after = timbers(check_model(type(model)(model.solids, said)))
    assert {each.status for each in after.values()} == {"OK"}


@pytest.mark.parametrize("name", WRITERS)
def test_a_file_that_is_empty_or_of_another_kind(read, name):
    for data in (b"", b"Dear builder,\n", random.Random(1).randbytes(3000)):
        with pytest.raises(InputError, match="empty|damaged|cut short|no faces"):
            read(name, data)


@pytest.mark.parametrize("name", sorted(set(WRITERS) - {"a.obj"}))  # which has no end to look for
def test_a_file_that_is_cut_short(read, name):
    data = WRITERS[name](DECK)
    with pytest.raises(InputError, match="damaged|cut short"):
        read(name, data[: len(data) * 9 // 10])


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("limit", ["FILE_BYTES", "TRIANGLES", "SOLIDS"])
def test_the_limits(read, name, limit, monkeypatch):
    monkeypatch.setattr(limits, limit, 10)
    with pytest.raises(InputError, match="than the limit of"):
        read(name, WRITERS[name](DECK))


@pytest.mark.parametrize("name", WRITERS)
def test_a_coordinate_that_is_no_number(read, name):
    with pytest.raises(InputError, match="damaged"):
        read(name, WRITERS[name]([JOIST._replace(vertices=JOIST.vertices * (1, np.nan, 1))]))


def test_instances_that_multiply_or_contain_themselves(read, monkeypatch):
    monkeypatch.setattr(limits, "SOLIDS", 500)
    header, data = X.gltf([JOIST])
    header["nodes"] += [{"children": [i, i]} for i in range(1, 40)]
    header["scenes"][0]["nodes"] = [40]
    with pytest.raises(InputError, match="501 objects are more than the limit"):
        read("a.glb", X.packed(header, data))
    header["nodes"][40]["children"] = [40]
    with pytest.raises(InputError, match="levels of groups"):
        read("a.glb", X.packed(header, data))


def test_a_gltf_reads_only_files_in_its_own_folder(tmp_path):
    header, data = X.gltf([JOIST])
    (tmp_path / "other.bin").write_bytes(data)
    (tmp_path / "model").mkdir()
    path = tmp_path / "model/a.gltf"
    for header["buffers"][0]["uri"], said in (
        ("../other.bin", "outside its folder"),
        (str(tmp_path / "other.bin"), "outside its folder"),
        ((tmp_path / "other.bin").as_uri(), "outside its folder"),
        ("lost.bin", 'needs "lost.bin" beside it'),
    ):
        path.write_text(json.dumps(header))
        with pytest.raises(InputError, match=said):
            file_model(path, Settings())


def test_what_the_libraries_would_pass_over_is_refused(read):
    header, data = X.gltf([JOIST])
    backward = b"o A\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf -1 -2 -3\n" * 2
    for name, content, said in (
        ("a.glb", X.packed({**header, "extensionsUsed": ["EXT_mesh_gpu_instancing"]}, data), "GPU"),
        ("a.obj", backward, "relative indexes"),
        ("a.dae", X.dae(DECK).replace(b'url="#G3"', b'url="#lost"'), 'part of "beam b"'),
        ("a.dae", X.dae(DECK).replace(b'url="#C3"', b'url="other.dae#C3"'), "cannot be read"),
        ("a.dae", b'<!DOCTYPE a [<!ENTITY b "c">]>' + X.dae(DECK), "entities"),
        ("a.ifc", X.ifc(DECK).replace(b"#162=", b"#9162="), "damaged"),
    ):
        with pytest.raises(InputError, match=said):
            read(name, content)
