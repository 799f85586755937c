"""Results follow every edit, and survive whatever is done to a document."""

import random
import re

import FreeCAD
import FreeCADGui
import Part
import pytest
from support import modeling
from support.bare_freecad import without_the_addon
from support.modeling import MM, mm, part_box
from support.user import ON_BEAM, labeled, reports, statuses
from support.widgets import on_screen

from BeamWorkbench.api.result_json import frame_json
from BeamWorkbench.document import api, objects, store
from BeamWorkbench.gui import dialogs, session, view_providers
from BeamWorkbench.gui.qt import QtCore, QtWidgets
from BeamWorkbench.gui.tasks.task import Task


def saved(doc):
    return {key: (r.Mark, r.Status, round(r.CSI, 9), r.Summary) for key, r in reports(doc).items()}


def contents(objs):
    """All that would be saved, but for the flag of a property that was ever touched."""
    return [re.sub(r' status="\d+"', "", obj.Content) for obj in objs]


def random_edit(doc, chance):
    boxes = doc.findObjects("Part::Box")
    box, step = chance.choice(boxes), chance.choice((-2, -0.25, 0.25, 2, 6))
    kind = chance.choice(("move", "move", "deepen", "delete", "copy", "hide", "rename", "load"))
    if kind == "move":
        box.Placement.move(mm(*chance.sample((step, 0, 0), 3)))
    elif kind == "deepen":
        box.Height = box.Height.Value + 2 * MM
    elif kind == "delete" and box.Visibility:
        doc.removeObject(box.Name)
    elif kind == "copy":
        doc.copyObject(box).Placement.move(mm(8, 0, 0))
    elif kind == "hide":
        box.Visibility = not box.Visibility
    elif kind == "rename":
        box.Label = f"Timber {chance.random():.3f}"
    else:
        api.set_member(doc, box.Name, {"loads": [{"case": "D", "line": f"{abs(step) * 20} plf"}]})


@pytest.mark.parametrize(("name", "seed"), [("deck", 1), ("stair_floor", 2)])
def test_after_random_edits_the_live_result_is_that_of_a_fresh_check(user, name, seed):
    doc, chance, seen = user.example(name), random.Random(seed), set()
    for _ in range(20):
        if chance.random() < 0.25 and doc.UndoCount > 1:
            user.undo()
        else:
            with user.editing(doc):
                random_edit(doc, chance)
        newcomer = session.Session(doc)  # it remembers nothing of earlier checks
        fresh = newcomer.check()
        newcomer.close()
        assert frame_json(user.session.shown) == frame_json(fresh)
        results = {s.key: m.named.result for m in fresh.members for s in m.piece.solids}
        for key, report in reports(doc).items():
            if key in results:
                assert report.Status == results[key].status
                assert pytest.approx(results[key].csi or -1) == report.CSI
            else:
                assert report.CSI == -1
        seen.add(str(saved(doc)))
    assert len(seen) > 5, "the edits hardly changed the results"


def test_an_edit_checks_only_what_it_affects(user):
    doc = user.example("deck")
    before = dict(user.session.members)
    with user.editing(doc):
        labeled(doc, "Kitchen joist").Height = 9.25 * MM
    first, last = "Array.0-0-0", "Array001.3-0-0"
    assert user.session.members[first].traced is before[first].traced
    assert user.session.members[last].traced is not before[last].traced


def test_while_an_object_is_being_edited_results_are_plainly_outdated(user):
    doc = user.beam()
    user.window.open_reports(user.session, ["Beam"])
    (viewer,) = (tab.widget() for tab in user.window.tabs.open_tabs.values())
    user.window.zoom_to(user.session, "Beam")
    FreeCADGui.ActiveDocument.setEdit(doc.East, 1)  # Transform
    doc.East.Placement.move(mm(0, 0, -12))
    user.sees("OUTDATED", *ON_BEAM)
    assert statuses(doc) == {"Beam": "OUTDATED"} and not viewer.pdf_button.isEnabled()
    assert "Outdated" in on_screen(user.window.labels.legend)
    assert "1 Outdated" in on_screen(user.window.panel)
    user.screenshot("outdated")
    doc.East.Placement.move(mm(0, 0, 12))
    FreeCADGui.ActiveDocument.resetEdit()
    user.sees("OK", *ON_BEAM)
    assert statuses(doc) == {"Beam": "OK"} and viewer.pdf_button.isEnabled()


def test_a_selected_ng_member_does_not_take_the_green_of_the_selection(user):
    doc = user.beam()
    with user.editing(doc):
        doc.Beam.Height = 7.25 * MM
    user.select(doc.Beam)
    user.sees("NG", 40, 0, 51)


def cancel_on(user, text):
    """Presses Cancel in the progress dialog that says this."""
    timer = QtCore.QTimer()

    def look():
        dialog = QtWidgets.QApplication.activeModalWidget()
        if isinstance(dialog, QtWidgets.QProgressDialog) and text in dialog.labelText():
            dialog.findChild(QtWidgets.QPushButton).click()
            timer.stop()

    timer.timeout.connect(look)
    timer.start(0)
    return timer


@pytest.mark.parametrize("stage", ["Checking", "Adding"])
def test_canceling_check_all_leaves_the_document_as_it_was(user, monkeypatch, stage):
    doc = user.example("deck", checked=False)
    user.session._last = None  # so that there is work to cancel
    monkeypatch.setattr(dialogs, "PATIENCE", 0)
    before, timer = contents(doc.Objects), cancel_on(user, stage)
    user.command("Beam_CheckAll")
    assert not timer.isActive()
    assert contents(doc.Objects) == before
    assert (doc.UndoCount, doc.RedoCount, user.session.members) == (0, 0, {})
    user.command("Beam_CheckAll")
    assert len(reports(doc)) == 17


def test_a_search_for_sizes_can_be_canceled(user, monkeypatch):
    doc = user.beam()
    user.select(doc.Beam)
    monkeypatch.setattr(dialogs, "PATIENCE", 0)
    timer = cancel_on(user, "Trying")
    user.command("Beam_Size")
    assert not timer.isActive() and "canceled" in on_screen(user.panel) and not user.panel.options


def test_a_canceled_or_failed_live_check_leaves_all_outdated(user, monkeypatch):
    doc = user.beam()
    monkeypatch.setattr(dialogs, "PATIENCE", 0)
    timer = cancel_on(user, "Checking")
    with user.editing(doc):
        doc.Beam.Height = 7.25 * MM
    assert not timer.isActive() and statuses(doc) == {"Beam": "OUTDATED"}
    user.sees("OUTDATED", 72, 0, 51)
    assert "canceled" in user.window.problem.text()
    user.window.panel.check_button.click()
    assert statuses(doc) == {"Beam": "NG"}

    monkeypatch.setattr(session, "check_frame", lambda *_, **__: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        user.session.refresh()
    assert statuses(doc) == {"Beam": "OUTDATED"}


def test_an_edit_made_during_a_check_is_not_missed(user, monkeypatch):
    doc = user.beam()
    monkeypatch.setattr(dialogs, "PATIENCE", 0)

    def weaken():
        doc.Beam.Height = 7.25 * MM
        doc.recompute()

    QtCore.QTimer.singleShot(0, weaken)  # it runs when the progress dialog lets events in
    user.session.refresh()
    assert doc.Beam.Height.Value == pytest.approx(7.25 * MM)
    user.settle()
    assert statuses(doc) == {"Beam": "NG"}


def test_damaged_settings_are_named_and_undo_mends_them(user):
    doc = user.beam()
    with user.editing(doc):
        objects.project_of(doc).Settings = "{"
    assert statuses(doc) == {"Beam": "OUTDATED"} and "damaged" in user.window.problem.text()
    user.command("Beam_ExportSchedule")
    assert "damaged" in user.messages()[0]
    user.undo()
    assert statuses(doc) == {"Beam": "OK"} and not user.window.problem.text()


def test_a_file_saved_right_after_an_edit_holds_the_new_result(user, tmp_path):
    doc = user.beam()
    doc.Beam.Height = 7.25 * MM
    doc.recompute()
    doc.saveAs(str(tmp_path / "a.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    assert without_the_addon(tmp_path / "a.FCStd", "found = doc.Report_B1.Status") == "NG"


def test_delete_copy_undo_and_redo_with_freecad_s_own_commands(user):
    doc = user.beam()
    before, settings = saved(doc), store.read_settings(doc)
    user.select(doc.Beam)
    FreeCADGui.runCommand("Std_DuplicateSelection")
    user.settle()
    assert len(reports(doc)) == 1
    user.undo()
    for victim in (doc.Beam, reports(doc)["Beam"]):
        user.select(victim)
        FreeCADGui.runCommand("Std_Delete")
        user.settle()
        assert "OK" not in statuses(doc).values() and not user.session.members
        for redo in (False, True, False):
            user.undo(redo)
        assert (saved(doc), store.read_settings(doc)) == (before, settings)
        user.select()
        user.sees("OK", *ON_BEAM)
    with user.editing(doc):
        copy = doc.copyObject(reports(doc)["Beam"])
    assert (copy.Status, doc.Report_B1.Status) == ("OUTDATED", "OK")


def test_each_open_document_has_its_own_results(user):
    first, second = user.beam("First"), user.beam("Second")
    with user.editing(first):
        first.Beam.Height = 7.25 * MM
    assert (statuses(first), statuses(second)) == ({"Beam": "NG"}, {"Beam": "OK"})
    user.sees("OK", *ON_BEAM)
    assert "1 OK" in on_screen(user.window.panel)
    FreeCADGui.setActiveDocument(first.Name)
    user.sees("NG", 72, 0, 51)
    user.wait(lambda: "1 NG" in on_screen(user.window.panel))
    FreeCADGui.runCommand("Std_ViewCreate")
    user.wait(lambda: len(user.window.scene(user.session).views()) == 2)
    user.look("Front")
    user.sees("NG", 72, 0, 51)
    user.window.open_reports(user.session, ["Beam"])
    user.select(first.Beam)
    user.command("Beam_Check")
    FreeCAD.closeDocument(first.Name)
    user.wait(lambda: "1 OK" in on_screen(user.window.panel))
    assert Task.current is None and not user.window.tabs.open_tabs


def test_an_edit_in_a_linked_file_is_followed(user, tmp_path):
    doc = user.new()
    modeling.draw(modeling.other_file, doc, modeling.HERE, tmp_path)
    FreeCADGui.setActiveDocument(doc.Name)
    api.save_settings(doc, {"defaults": {"material": "DF No.2"}, "floor": "floor"})
    user.command("Beam_CheckAll")
    assert set(statuses(doc).values()) == {"OK"}
    other = FreeCAD.getDocument("Other")
    with user.editing(other):
        other.Joist001.Height = 3.5 * MM
    assert list(statuses(doc).values()).count("NG") == 1


def test_a_document_saved_without_the_add_on_regains_its_reports(user, tmp_path):
    doc, path = user.beam(), tmp_path / "a.FCStd"
    settings = store.read_settings(doc)
    doc.saveAs(str(path))
    FreeCAD.closeDocument(doc.Name)
    code = "doc.Beam.Height = 7.25 * 25.4; doc.recompute(); found = doc.Report_B1.Status"
    assert without_the_addon(path, code) == "OK"
    FreeCADGui.activateWorkbench("PartWorkbench")
    doc = user.open(path)
    assert statuses(doc) == {"Beam": "NG"} and store.read_settings(doc) == settings
    assert isinstance(doc.Report_B1.ViewObject.Proxy, view_providers.Report)
    doc.Beam.ViewObject.show()  # a FreeCAD without a window saves no view data
    user.look("Front")
    user.sees("NG", 72, 0, 51)
    assert user.window.dock.isHidden()
    user.double_click(doc.Report_B1)
    user.wait(lambda: user.window.tabs.open_tabs)


def test_a_newer_format_is_left_untouched(user, tmp_path):
    doc = user.beam()
    for obj in objects.find(doc, objects.PROJECT, objects.REPORT):
        obj.BeamFormat = objects.FORMAT + 1
    doc = user.reopen(doc, tmp_path / "a.FCStd")
    assert "newer Beam Workbench" in user.messages()[0]
    before = contents(objects.find(doc, objects.PROJECT, objects.REPORT))
    with user.editing(doc):
        part_box(doc, "More", (0, 18, 48), (144, 3.5, 11.25))
    user.select(doc.Beam)
    for name in ("Beam_Check", "Beam_CheckAll", "Beam_Project", "Beam_ModelSettings"):
        user.command(name)
        assert "newer Beam Workbench" in user.messages()[0]
    doc.save()
    assert contents(objects.find(doc, objects.PROJECT, objects.REPORT)) == before
    assert not user.session.members and "status_ok" not in doc.Report_B1.ViewObject.Proxy.getIcon()


def test_reverting_to_the_saved_file_brings_its_result_back(user, tmp_path):
    doc = user.beam()
    doc.saveAs(str(tmp_path / "a.FCStd"))
    with user.editing(doc):
        doc.Beam.Height = 7.25 * MM
    doc.restore()
    user.wait(lambda: "1 OK" in on_screen(user.window.panel))
    user.look("Front")
    user.sees("OK", *ON_BEAM)
    with user.editing(doc):
        doc.Beam.Height = 7.25 * MM
    assert statuses(doc) == {"Beam": "NG"}


def test_anything_can_be_selected_and_a_sketch_edited(user):
    doc = user.new()
    modeling.draw(modeling.bodies, doc, modeling.HERE, None)
    api.save_settings(doc, {"defaults": {"material": "DF No.2"}, "floor": "floor"})
    sketch = doc.Joist.newObject("Sketcher::SketchObject", "Sketch")
    sketch.addGeometry(Part.LineSegment(mm(0, 0, 0), mm(10, 0, 0)))
    doc.recompute()
    user.command("Beam_CheckAll")
    before = saved(doc)
    for obj in {obj.TypeId: obj for obj in doc.Objects}.values():
        user.select(obj)
    FreeCADGui.ActiveDocument.setEdit(sketch)
    FreeCADGui.Selection.addSelection(sketch, "Edge1")
    sketch.addGeometry(Part.LineSegment(mm(0, 5, 0), mm(10, 5, 0)))
    user.wait(lambda: set(statuses(doc).values()) == {"OUTDATED"})
    FreeCADGui.ActiveDocument.resetEdit()
    doc.recompute()
    user.settle()
    assert saved(doc) == before
