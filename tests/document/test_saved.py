"""What is kept in a document stays whole, and an old result never looks current."""

import json
import shutil
import zipfile
from pathlib import Path

import FreeCAD
import Part
import pytest
from support.bare_freecad import without_the_addon
from support.floors import (
    CURRENT,
    MM,
    OUTDATED,
    OWN,
    box,
    checked,
    floor,
    reopened,
    reports,
    saved,
    statuses,
)
from support.jobs import FORMAT_1

from BeamWorkbench.document import api, objects, proxies, sheet, store
from BeamWorkbench.engine.base.errors import InputError

pytestmark = pytest.mark.usefixtures("documents")


def test_a_reopened_document_has_its_settings_and_current_results(tmp_path):
    doc = floor()
    before, settings = reports(doc), store.read_settings(doc)
    doc = reopened(doc, tmp_path)
    assert (reports(doc), statuses(doc)) == (before, CURRENT)
    assert store.read_settings(doc) == settings
    assert settings["members"] == {"B": OWN}


def test_checking_changes_nothing_of_the_users():
    doc = floor()
    users = {obj.Name: obj.Content for obj in doc.Objects if not objects.kind_of(obj)}
    checked(doc)
    assert {name: doc.getObject(name).Content for name in users} == users
    assert [obj.Name for obj in doc.Objects if "Touched" in obj.State] == []


EDITS = {
    "a member": lambda doc: setattr(doc.B, "Height", 5.5 * MM),
    "a support": lambda doc: setattr(doc.East.Placement.Base, "x", 143 * MM),
    "hiding a support": lambda doc: setattr(doc.East, "Visibility", False),
    "a deletion": lambda doc: doc.removeObject("C"),
    "a new solid": lambda doc: box(doc, "Post", (70, 15, 57.25), (3.5, 3.5, 96)),
}


@pytest.mark.parametrize("edit", EDITS)
def test_a_result_is_not_saved_as_current_after_an_edit(tmp_path, edit):
    doc = floor()
    EDITS[edit](doc)
    doc.recompute()
    doc.saveAs(str(tmp_path / "edited.FCStd"))
    assert statuses(doc) == OUTDATED


def test_a_member_mirrored_in_its_place_outdates_the_results():
    """Its corners keep their x, y and z values, in other pairs."""

    def sloped(left, right):
        corners = [(0, left), (144, right), (144, right + 9.25), (0, left + 9.25), (0, left)]
        face = Part.Face(Part.makePolygon([(x * MM, 0, z * MM) for x, z in corners]))
        return face.extrude(FreeCAD.Vector(0, 1.5 * MM, 0))

    doc = floor()
    rafter = doc.addObject("Part::Feature", "Rafter")
    rafter.Shape = sloped(100, 160)
    assert api.verify(checked(doc))
    rafter.Shape = sloped(160, 100)
    assert not api.verify(doc)


def test_new_settings_outdate_the_results():
    doc = floor()
    api.save_settings(doc, {"floor": {"D": "10 psf", "L": "100 psf"}})
    assert statuses(doc) == OUTDATED
    assert reports(checked(doc))["B"][1] == "NG"


def test_wrong_settings_are_refused_and_nothing_is_lost():
    doc = floor()
    before = store.read_settings(doc), reports(doc)
    with pytest.raises(InputError, match="floor.L"):
        api.save_settings(doc, {"floor": {"L": "40 plf"}})
    assert (store.read_settings(doc), reports(doc)) == before


def test_an_undone_deletion_brings_back_the_members_keys_and_mark():
    doc = floor()
    before = store.read_settings(doc), reports(doc)
    doc.openTransaction("Delete")
    doc.removeObject("B")
    checked(doc)
    doc.commitTransaction()
    assert set(reports(doc)) == {"A", "C"}
    doc.undo()
    assert (store.read_settings(doc), reports(doc)) == before
    assert api.verify(doc)
    doc.redo()
    assert set(reports(doc)) == {"A", "C"}
    assert api.verify(doc)


def test_a_new_object_does_not_inherit_the_keys_of_a_deleted_one_of_its_name():
    doc = floor()
    doc.UndoMode = 0
    doc.removeObject("B")
    assert box(doc, "B", (0, 16, 48), (144, 1.5, 9.25)).Name == "B"
    doc.recompute()
    assert "members" not in store.read_settings(checked(doc))
    assert "Douglas Fir-Larch" in reports(doc)["B"][3]


def test_a_member_copied_with_its_report_keeps_its_keys_and_gets_its_own_mark():
    doc = floor()
    copy, _ = doc.copyObject([doc.B, store.holders(doc)["B"]])
    copy.Placement.Base.y = 44 * MM
    doc.recompute()
    assert store.read_settings(checked(doc))["members"] == {"B": OWN, copy.Name: OWN}
    assert len({mark for mark, *_ in reports(doc).values()}) == 4


def test_two_documents_keep_apart():
    first, second = floor("First"), floor("Second")
    before = store.read_settings(first), reports(first)
    api.set_member(second, second.B, {"loads": [{"case": "L", "line": "500 plf"}]})
    assert reports(checked(second))["B"][1] == "NG"
    assert (store.read_settings(first), reports(first)) == before


def test_results_are_readable_without_the_addon_and_come_back_with_it(tmp_path):
    doc = floor()
    before, settings = reports(doc), store.read_settings(doc)
    path = saved(doc, tmp_path)
    code = "found = [(o.Status, o.CSI, o.Summary) for o in doc.Objects if hasattr(o, 'CSI')]"
    seen = [(status, round(csi, 9), text) for status, csi, text in without_the_addon(path, code)]
    assert sorted(seen) == sorted(report[1:] for report in before.values())
    doc = FreeCAD.openDocument(str(path))
    assert (reports(doc), store.read_settings(doc)) == (before, settings)
    assert {type(obj.Proxy) for obj in objects.find(doc, objects.REPORT)} == {proxies.Report}


def test_an_edit_made_without_the_addon_outdates_the_results(tmp_path):
    path = saved(floor(), tmp_path)
    without_the_addon(path, "doc.B.Height = 90; doc.recompute()")
    assert statuses(FreeCAD.openDocument(str(path))) == OUTDATED


def test_a_newer_format_is_left_untouched(tmp_path):
    path = saved(floor(), tmp_path)
    without_the_addon(path, "doc.BeamChecks.BeamFormat = 2; doc.B.Height = 90; doc.recompute()")
    doc = FreeCAD.openDocument(str(path))
    before = [obj.Content for obj in doc.Objects]
    for act in (checked, api.verify, lambda doc: api.set_member(doc, doc.A, OWN)):
        with pytest.raises(InputError, match="newer Beam Workbench"):
            act(doc)
    doc.save()
    assert [obj.Content for obj in doc.Objects] == before
    assert statuses(doc) == CURRENT


def test_damaged_keys_leave_only_their_member_unchecked():
    doc = floor()
    store.holders(doc)["B"].Keys = '{"material": '
    found = {key: report[1] for key, report in reports(checked(doc)).items()}
    assert found == {"A": "OK", "B": "UNCHECKED", "C": "OK"}
    assert store.holders(doc)["B"].Keys == '{"material": '


def test_a_schedules_cells_stay_text_and_it_says_when_it_is_outdated():
    doc = floor()
    cells = ["=1+1", "2 in", "-A1", "'quoted", "<b>"]
    made = sheet.write(doc, [list("abcde"), cells], objects.project_of(doc).Digest)
    assert [made.get(f"{column}3") for column in "ABCDE"] == cells
    assert api.verify(doc) and "OUTDATED" not in made.get("A1")
    doc.removeObject("C")
    assert not api.verify(doc) and "OUTDATED" in made.get("A1")


def test_a_schedule_is_filled_anew_and_that_can_be_undone(tmp_path):
    doc = floor()
    digest = objects.project_of(doc).Digest
    sheet.write(doc, [["Mark"], ["J1"], ["J2"]], "of an earlier model")
    doc.openTransaction("Schedule")
    made = sheet.write(doc, [["Mark"], ["J3"]], digest)
    doc.commitTransaction()
    assert (made.get("A3"), made.getContents("A4")) == ("J3", "")
    doc.undo()
    (made,) = objects.find(reopened(doc, tmp_path), objects.SCHEDULE)
    assert (made.getContents("A4").lstrip("'"), made.Digest) == ("J2", "of an earlier model")
    assert "OUTDATED" in made.getContents("A1")


def test_a_format_1_document_opens_whole(tmp_path):
    """It was saved from the window of FreeCAD 0.20, and is never to be saved anew."""
    doc = api.open_model(shutil.copy(FORMAT_1 / "document.FCStd", tmp_path))
    kinds = {objects.kind_of(obj) for obj in doc.Objects}
    assert kinds >= {"Project", "Report", "Correction", "AreaLoad", "Schedule"}
    saved_settings = json.loads((FORMAT_1 / "document_settings.json").read_text("utf-8"))
    assert store.read_settings(doc) == saved_settings
    marks = {key: report[0] for key, report in reports(doc).items()}
    found = reports(checked(doc))
    assert {key: report[0] for key, report in found.items()} == marks and len(marks) == 17
    assert sorted(report[1] for report in found.values()) == ["NG"] * 3 + ["OK"] * 14


def test_a_copy_keeps_the_colors_of_its_source(tmp_path):
    source = Path(shutil.copy(FORMAT_1 / "document.FCStd", tmp_path))
    doc = api.open_model(source)
    api.save_copy(doc, tmp_path / "copy.FCStd", api.check_document(doc))
    with zipfile.ZipFile(source) as before, zipfile.ZipFile(tmp_path / "copy.FCStd") as after:
        view = before.read("GuiDocument.xml")
        assert b"ShapeColor" in view and after.read("GuiDocument.xml") == view


def test_a_copy_that_cannot_be_written_leaves_nothing_behind(tmp_path):
    doc, taken = floor(), tmp_path / "copy.FCStd"
    (taken / "earlier").mkdir(parents=True)
    with pytest.raises(InputError, match="Cannot write"):
        api.save_copy(doc, taken, api.check_document(doc))
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["copy.FCStd", "earlier"]
