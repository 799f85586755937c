import json
import sys
import zipfile

import FreeCAD
import Part
import pytest
from support.jobs import FORMAT_1, command, members
from support.reports import pdf_pages

import BeamWorkbench

BARE = (sys.executable, "-S")  # no numpy and no FreeCAD
SETTINGS = FORMAT_1 / "settings.json"


def _box(doc, label, corner, sides):
    box = doc.addObject("Part::Box", "Box")
    box.Label = label
    box.Length, box.Width, box.Height = (25.4 * side for side in sides)
    box.Placement.Base = FreeCAD.Vector(*corner) * 25.4


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    """Three 2x10 joists at 16 in, 12 ft long, with 3 in on a wall at each end."""
    folder = tmp_path_factory.mktemp("modèle")
    doc = FreeCAD.newDocument("Floor")
    _box(doc, "West wall", (-5, -12, 0), (8, 60, 48))
    _box(doc, "East wall", (141, -12, 0), (8, 60, 48))
    for index in range(3):
        _box(doc, f"Joist {index + 1}", (0, 16 * index, 48), (144, 1.5, 9.25))
    doc.recompute()
    doc.saveAs(str(folder / "étage.FCStd"))
    Part.makeCompound([box.Shape for box in doc.Objects]).exportStep(str(folder / "floor.step"))
    FreeCAD.closeDocument(doc.Name)
    return folder / "étage.FCStd"


def check(path, *args, **keywords):
    return command("check", path, "--json", "--settings", SETTINGS, *args, python=BARE, **keywords)


def labeled(done, label):
    return next(member for member in members(done).values() if member["label"] == label)


def test_a_model_with_format_1_settings(model):
    before = model.read_bytes()
    done = check(model)
    assert (done.returncode, done.stderr, model.read_bytes()) == (0, "", before)
    joist, result = labeled(done, "Joist 2"), json.loads(done.stdout)
    assert (joist["name"], joist["role"], joist["size"]) == (joist["mark"], "joist", "2x10")
    assert joist["spans_in"] == pytest.approx([141])
    assert joist["center_in"] == pytest.approx([72, 16.75, 52.625])
    assert joist["supports"][0]["reactions_lb"]["L"] == pytest.approx(40 * 16 / 12 * 12 / 2)
    assert {entry["label"] for entry in result["skipped"]} == {"West wall", "East wall"}
    assert result["balance"]["L"]["grounded_lb"] == pytest.approx(40 * 12 * 33.5 / 12)


def test_only_takes_a_label_a_mark_or_an_object_and_changes_no_result(model):
    joist = labeled(check(model), "Joist 2")
    for key in ("label", "mark", "object"):
        assert list(members(check(model, "--only", joist[key])).values()) == [joist]


def test_only_with_what_is_no_member(model):
    wall, unknown = check(model, "--only", "West wall"), check(model, "--only", "Joyst 2")
    assert (wall.returncode, members(wall)) == (3, {})
    assert (unknown.returncode, unknown.stdout) == (2, "")
    assert '"Joist 2"' in unknown.stderr


def test_a_step_file(model, tmp_path):
    settings = {"defaults": {"material": "DF #2"}, "floor": {"D": "10 psf", "L": "40 psf"}}
    found = [
        sorted(member["csi"] for member in BeamWorkbench.check_model(path, settings)["members"])
        for path in (model, model.with_name("floor.step"))
    ]
    assert len(found[0]) == 3
    assert found[1] == pytest.approx(found[0])


def test_reports_and_a_copy_that_keeps_its_settings(model, tmp_path):
    copy = tmp_path / "new" / "copy.FCStd"
    first = members(check(model, "--out", tmp_path / "out", "--save", copy))
    written = {path.name for path in (tmp_path / "out").iterdir()}
    reports = {f"{name}.{suffix}" for name in first for suffix in ("html", "pdf")}
    assert written == {*reports, "frame.html", "package.pdf", "schedule.csv"}
    again = members(command("check", copy, "--json"))
    assert {n: m["csi"] for n, m in again.items()} == {n: m["csi"] for n, m in first.items()}


def test_the_input_is_never_overwritten(model):
    done = check(model, "--save", model.parent / "." / model.name)
    assert done.returncode == 2
    assert "never changed" in done.stderr


def test_a_model_without_settings_is_unchecked(model):
    done = command("check", model)
    assert done.returncode == 3
    assert "0 OK, 0 NG, 3 unchecked" in done.stdout


def test_sizes_for_a_model(model):
    settings = json.loads(SETTINGS.read_bytes())
    (joist,) = BeamWorkbench.size_model(model, settings, only=["Joist 2"])["members"]
    # IRC Table R502.3.1(2), No.2 at 16 in: a 2x6 spans 9'-9" and a 2x8 12'-9".
    assert (joist["options"][0]["size"], joist["options"][0]["plies"]) == ("2x8", 1)


def test_an_open_document_gives_the_same_result(model):
    doc = FreeCAD.openDocument(str(model))
    try:
        result = BeamWorkbench.check_document(doc, json.loads(SETTINGS.read_bytes()))
    finally:
        FreeCAD.closeDocument(doc.Name)
    assert result["members"] == list(members(check(model)).values())


def test_bad_settings(model):
    done = command("check", model, "--settings", "-", stdin={"floor": {"L": "40 plf"}})
    assert (done.returncode, done.stdout) == (2, "")
    assert "floor.L" in done.stderr


def _rewritten(model, path, change):
    with zipfile.ZipFile(model) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            if (data := change(name, old.read(name))) is not None:
                new.writestr(name, data)


DAMAGE = {
    "empty": lambda model, path: path.touch(),
    "cut short": lambda model, path: path.write_bytes(model.read_bytes()[:-900]),
    "half its XML": lambda model, path: _rewritten(
        model, path, lambda name, data: data[: len(data) // 2] if name == "Document.xml" else data
    ),
    "shapes cut short": lambda model, path: _rewritten(
        model, path, lambda name, data: data[:200] if name.endswith(".brp") else data
    ),
    "no shapes": lambda model, path: _rewritten(
        model, path, lambda name, data: None if name.endswith(".brp") else data
    ),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_model(model, tmp_path, damage):
    DAMAGE[damage](model, tmp_path / "damaged.FCStd")
    done = check(tmp_path / "damaged.FCStd")
    assert (done.returncode, done.stdout) == (2, "")
    assert "damaged.FCStd" in done.stderr
    assert "Traceback" not in done.stderr


def test_empty_shapes_are_no_damage(tmp_path):
    doc = FreeCAD.newDocument()
    doc.addObject("Part::Feature", "Nothing")
    doc.addObject("Part::Feature", "Empty").Shape = Part.makeCompound([])
    doc.saveAs(str(tmp_path / "empty.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    assert check(tmp_path / "empty.FCStd").returncode == 3


def test_a_damaged_step_file(model, tmp_path):
    (tmp_path / "cut.step").write_bytes(model.with_name("floor.step").read_bytes()[:3000])
    done = check(tmp_path / "cut.step")
    assert (done.returncode, done.stdout) == (2, "")


@pytest.mark.parametrize(
    "fault,seconds,cause", [("os.abort()", "200", "crashed"), ("time.sleep(60)", "3", "not finish")]
)
def test_a_model_that_crashes_or_hangs_freecad(model, tmp_path, fault, seconds, cause):
    """An add-on in a scratch home does to the real FreeCAD what such a model would."""
    addon = tmp_path / "Mod" / "Fault"
    addon.mkdir(parents=True)
    (addon / "Init.py").write_text(
        "import FreeCAD\n"
        "class Fault:\n"
        "    def slotCreatedDocument(self, doc):\n"
        f"        import os, time; {fault}\n"
        "FreeCAD.addDocumentObserver(Fault())\n"
    )
    done = check(model, env={"FREECAD_USER_HOME": str(tmp_path), "BEAM_WORKBENCH_TIMEOUT": seconds})
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_the_porch_joist(shared, tmp_path):
    expected = json.loads((shared / "models/screened_porch.json").read_bytes())["roof joist"]
    settings = {"defaults": {"material": "DF No.2"}, "roof": {"D": "15 psf", "S": "25 psf"}}
    path = shared / "models/screened_porch.FCStd"
    result = BeamWorkbench.check_model(path, settings, only=[expected["label"]], out=tmp_path)
    (joist,) = result["members"]
    assert joist["status"] in expected["status"]
    assert [joist["b_in"], joist["d_in"]] == expected["design"]
    assert joist["spans_in"] == pytest.approx(expected["spans"], abs=0.1)
    assert joist["center_in"] == pytest.approx(expected["center"], abs=0.1)
    assert [support["kind"] for support in joist["supports"]] == expected["kinds"]
    assert (tmp_path / f"{joist['name']}.pdf").read_bytes().startswith(b"%PDF")


def test_a_part_says_so_and_names_the_reports_that_it_left_alone(model, tmp_path):
    full = json.loads(check(model, "--out", tmp_path).stdout)
    assert full["earlier_files"] == [] and "of 3" not in pdf_pages(tmp_path / "package.pdf")[0]
    heavy = {"defaults": {"material": "DF #2"}, "floor": {"D": "10 psf", "L": "100 psf"}}
    arguments = ("check", model, "--json", "--settings", "-", "--only", "J1", "--out", tmp_path)
    done = command(*arguments, stdin=heavy)
    cover = pdf_pages(tmp_path / "package.pdf")[0]
    assert "1 of 3 members" in cover and "Left out, and failing a check: J2" in cover
    left = ["J2.html", "J2.pdf", "J3.html", "J3.pdf"]
    assert json.loads(done.stdout)["earlier_files"] == [str(tmp_path / name) for name in left]
    assert ", ".join(left) in done.stderr and "only 1 of 3 members" in done.stderr


def test_only_tells_a_label_from_an_internal_name(model):
    for name in ("label:Joist 2", "id:Box003"):
        assert [each["label"] for each in members(check(model, "--only", name)).values()] == [
            "Joist 2"
        ]
