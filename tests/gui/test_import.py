"""Import Frame, from the file's dialog to verdicts."""

import json
import sys

import FreeCAD
from support import exports as X
from support.frames import FIR, FLOOR, on_posts
from support.solids import box
from support.user import labeled, pick, statuses
from support.widgets import click

from BeamWorkbench.gui.importing import QuestionDialog

SETTINGS = {"unit": "in", "defaults": {"material": FIR}, "floor": FLOOR}


def bring_in(user, path, data):
    path.write_bytes(data)
    with user.choosing(path):
        user.command("Beam_Import")


def test_a_sketchup_deck_is_imported_and_asked_for_its_loads(user, tmp_path):
    parts = [p._replace(name="2x10 joist") if p.name[0] == "j" else p for p in X.things(on_posts())]
    bring_in(user, tmp_path / "My deck.dae", X.dae([X.two_sided(X.soup(p)) for p in parts]))
    doc = user.session.doc
    assert (doc.Label, doc.UndoNames) == ("My deck", ["Import Frame"])
    assert [obj.TypeId for obj in doc.getObjectsByLabel("2x10 joist")] == ["Part::Box"] * 5
    user.screenshot("import")
    pick(user.panel.picker, "Douglas Fir-Larch", "No.2")
    user.press("Ok")
    assert list(statuses(doc).values()) == ["OK"] * 11


def test_a_frame_file_joins_a_document_in_one_undo_step(user, tmp_path):
    doc = user.beam()
    before = [obj.Name for obj in doc.Objects]
    parts = [p._replace(vertices=p.vertices + (0, 200, 0)) for p in X.things(on_posts())]
    heavy = {"members": {"109": {"loads": [{"case": "L", "line": "400 plf"}]}}}
    bring_in(
        user, tmp_path / "deck.json", json.dumps(X.frame_file(parts, SETTINGS | heavy)).encode()
    )
    found = statuses(doc)
    assert (len(found), found["Beam"], found[labeled(doc, "j2").Name]) == (12, "OK", "NG")
    user.screenshot("import-checked")
    user.undo()
    assert [obj.Name for obj in doc.Objects] == before and statuses(doc) == {"Beam": "OK"}
    user.undo(redo=True)
    assert statuses(doc) == found
    weaker = X.frame_file(parts[:1], {**SETTINGS, "defaults": {"material": "SPF No.2"}})
    bring_in(user, tmp_path / "more.json", json.dumps(weaker).encode())
    assert "The document's are used" in user.messages()[0]


def test_an_unknown_unit_is_asked_and_a_cancel_leaves_no_document(user, tmp_path):
    solids = [box("Wall", (x, x + 20), (0, 200), (0, 100)) for x in (0, 380)]
    solids += [box("Joist", (0, 400), (y, y + 6), (100, 116)) for y in (0, 60, 120, 180)]
    data = X.obj(X.things(solids, up="y"))
    with user.answering(QuestionDialog, QuestionDialog.reject):
        bring_in(user, tmp_path / "floor.obj", data)
    assert not FreeCAD.listDocuments()

    def centimeters(dialog):
        user.screenshot("import-unit")
        click(next(each for each in dialog.choices if each.text() == "Centimeters"))

    with user.answering(QuestionDialog, centimeters):
        bring_in(user, tmp_path / "floor.obj", data)
    joist = user.session.doc.getObjectsByLabel("Joist")[0]
    assert [round(side.Value) for side in (joist.Length, joist.Height)] == [4000, 160]
    assert user.messages() == ["Y is taken as up, from how the lumber stands."]


def test_a_damaged_file_and_a_missing_library_are_explained(user, tmp_path):
    bring_in(user, tmp_path / "deck.ifc", X.ifc(X.things(on_posts()))[:-200])
    assert user.messages() == ["deck.ifc: The file is cut short."]
    known, sys.modules["ifcopenshell"] = sys.modules.get("ifcopenshell"), None
    try:
        bring_in(user, tmp_path / "deck.ifc", X.ifc(X.things(on_posts())))
    finally:
        sys.modules.update({"ifcopenshell": known}) if known else sys.modules.pop("ifcopenshell")
    (said,) = user.messages()
    assert "Addon Manager" in said and said.endswith("ifcopenshell") and not FreeCAD.listDocuments()


def test_lantern_hollow_is_imported_with_its_types(user, shared, tmp_path):
    bring_in(user, tmp_path / "house.ifc", (shared / "models/lantern_hollow.ifc").read_bytes())
    user.screenshot("import-ifc")
    kinds = [member.piece.solids[0].hints for member in user.session.members.values()]
    assert (kinds.count(("IfcBeam",)), kinds.count(("IfcColumn",))) == (20, 10)
