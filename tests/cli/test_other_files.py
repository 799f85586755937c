"""Meshes, IFC and frame files on the command line."""

import json
import sys

import pytest
from support import exports as X
from support.frames import FIR, FLOOR, on_posts
from support.jobs import command, members

SETTINGS = {"floor": FLOOR, "defaults": {"material": FIR}}
DECK = X.things(on_posts())
NO_FREECAD = {"BEAM_WORKBENCH_FREECAD": "no such program"}


def without(*modules):
    """This Python, in which these modules cannot be found."""
    script = f"import runpy, sys; sys.modules.update(dict.fromkeys({modules})); del sys.argv[1:3]; "
    return sys.executable, "-c", script + "runpy.run_module('BeamWorkbench', run_name='__main__')"


@pytest.fixture
def settings(tmp_path):
    (tmp_path / "settings.json").write_text(json.dumps(SETTINGS))
    return "--settings", tmp_path / "settings.json"


@pytest.mark.parametrize(
    ("name", "data"), [("Deck.DAE", X.dae(DECK)), ("deck.ifc", X.ifc(X.things(on_posts(), 25.4)))],
    ids=["dae", "ifc"],
)  # fmt: skip
def test_a_file_is_checked_and_sized_with_no_freecad(name, data, tmp_path, settings):
    (tmp_path / name).write_bytes(data)
    done = command("size", tmp_path / name, "--json", "--only", "j2", *settings, env=NO_FREECAD)
    (joist,) = members(done).values()
    # It spans 9 ft 8.5 in, and IRC Table R502.3.1(2) allows a 2x6 of this grade 9 ft 9 in.
    assert (done.returncode, joist["label"], joist["options"][0]["size"]) == (0, "j2", "2x6")


def test_a_frame_file_on_standard_input_with_reports(tmp_path):
    frame = X.frame_file(DECK, SETTINGS)
    done = command("check", "-", "--only", "109", "--out", tmp_path, stdin=frame, env=NO_FREECAD)
    assert done.returncode == 0 and "1 OK" in done.stdout and "taken as inches" in done.stdout
    assert (tmp_path / "J3.html").exists()


def test_a_python_with_no_qt_or_no_numpy_gets_them_from_freecad(tmp_path, settings):
    (tmp_path / "deck.glb").write_bytes(X.glb(X.things(on_posts(), X.METER, "y")))
    args = ("check", tmp_path / "deck.glb", "--only", "j2", "--out", tmp_path, *settings)
    assert command(*args, python=without("PySide2", "PySide6")).returncode == 0
    assert (tmp_path / "J3.pdf").read_bytes().startswith(b"%PDF")
    done = command("check", "-", stdin=X.frame_file(DECK, SETTINGS), python=without("numpy"))
    assert "11 OK" in done.stdout


def test_a_missing_library_is_named_with_the_way_to_get_it(tmp_path):
    (tmp_path / "deck.dae").write_bytes(X.dae(DECK))
    done = command("check", tmp_path / "deck.dae", python=without("collada"), env=NO_FREECAD)
    assert (done.returncode, done.stdout) == (2, "")
    assert f'"{sys.executable}" -m pip install pycollada' in done.stderr


def test_a_saved_copy_holds_the_solids_and_gives_the_same_result(tmp_path, doc):
    import FreeCAD  # which scripts/test-windows lacks

    from BeamWorkbench.document import api

    heavy = {"members": {"j2": {"loads": [{"case": "L", "line": "400 plf"}]}}, "unit": "m"}
    (tmp_path / "heavy.json").write_text(json.dumps(SETTINGS | heavy))
    (tmp_path / "deck.obj").write_bytes(X.obj(X.things(on_posts(), X.METER, "y")))
    args = ("--settings", tmp_path / "heavy.json", "--json", "--save", tmp_path / "deck.FCStd")
    done = command("check", tmp_path / "deck.obj", *args)
    expected = {member["label"]: member["csi"] for member in members(done).values()}
    saved = api.check_document(FreeCAD.openDocument(str(tmp_path / "deck.FCStd")))
    assert done.returncode == 1 and len(expected) == 11
    assert {m.piece.label: m.named.result.csi for m in saved.members} == pytest.approx(expected)


def test_an_open_question_gives_status_3_and_prints_its_answers(tmp_path, settings):
    (tmp_path / "one.stl").write_bytes(X.stl(DECK[6:7]))
    done = command("check", tmp_path / "one.stl", *settings)
    assert done.returncode == 3 and '{"up": "y"}' in done.stdout
    done = command("check", tmp_path / "one.stl", "--save", tmp_path / "one.FCStd")
    assert done.returncode == 2 and "Which way is up" in done.stderr


def test_a_sketchup_file_is_to_be_exported(tmp_path):
    done = command("check", tmp_path / "house.skp")
    assert done.returncode == 2 and "COLLADA" in done.stderr
