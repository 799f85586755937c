"""No result is stale or another member's, and no load or material arrives unasked."""

import FreeCADGui
from pytest import approx
from support import modeling
from support.modeling import part_box
from support.user import FIR, labeled, pdf_text, pick, reports, statuses, xdotool
from support.widgets import choose, click, on_screen, type_in

from BeamWorkbench.document import api, objects, store
from BeamWorkbench.gui.exports import PackageDialog
from BeamWorkbench.gui.tasks.task import Task


def joists(user, settings=None):
    """Four 2x10 joists, each an object of its own, on two walls."""
    doc = user.new()
    part_box(doc, "West", (-5, -12, 0), (8, 72, 48))
    part_box(doc, "East", (141, -12, 0), (8, 72, 48))
    for index, name in enumerate("ABCD"):
        part_box(doc, name, (0, 16 * index, 48), (144, 1.5, 9.25))
    doc.recompute()
    api.save_settings(doc, {"defaults": {"material": "DF No.2"}, **(settings or {})})
    user.look()
    return doc


def floor_checked(user):
    doc = joists(user)
    user.command("Beam_CheckAll")
    user.press("Ok")
    return doc


def live_psf(user):
    """The live load on the floor as a whole, over its 144 by 49.5 in."""
    return user.session.shown.balance["L"].applied / 49.5


def area_load(user, *chosen):
    user.select(*chosen)
    user.command("Beam_AreaLoad")


def package_text(user, path):
    with user.answering(PackageDialog, PackageDialog.accept), user.choosing(path):
        user.command("Beam_ExportPackage")
    return pdf_text(path)


def test_what_is_typed_for_a_box_does_not_land_on_one_labeled_with_its_name(user, tmp_path):
    doc = floor_checked(user)
    with user.editing(doc):
        doc.B.Label, doc.C.Label = "Left", "B"
    user.select(doc.C)
    user.command("Beam_Check")
    user.press("Ok")
    user.select(doc.getObject("B"))
    user.command("Beam_Check")
    user.give(L="500 plf")
    user.press("Ok")
    expected = {"A": "OK", "B": "NG", "C": "OK", "D": "OK"}
    assert statuses(doc) == expected and live_psf(user) == approx(40 + 500 * 12 / 49.5)
    doc = user.reopen(doc, tmp_path / "crossed.FCStd")
    assert statuses(doc) == expected
    user.select(doc.C)
    user.command("Beam_Check")
    assert user.panel.edited() == {"C": {}}


def test_a_schedule_follows_a_swap_of_visibility_and_outlasts_hiding_a_wall(user):
    doc = joists(user, {"floor": "floor"})
    user.command("Beam_CheckAll")
    with user.editing(doc):
        part_box(doc, "Small", (0, 16, 48), (144, 1.5, 5.5)).Visibility = False
    user.command("Beam_Spreadsheet")
    (sheet,) = objects.find(doc, objects.SCHEDULE)
    with user.editing(doc):
        doc.West.Visibility = False
    assert sheet.get("A1") == "Member schedule"
    with user.editing(doc):
        doc.B.Visibility, doc.Small.Visibility = False, True
    assert sheet.get("A1").startswith("OUTDATED") and reports(doc)["B"].Status != "OK"
    assert user.session.members["Small"].named.result.status == "NG"


def test_a_part_says_so_in_the_package_the_spreadsheet_and_the_folder(user, tmp_path):
    doc = joists(user, {"floor": "floor"})
    user.select(doc.B)
    user.command("Beam_Check")
    user.press("Ok")
    assert "1 of 4 members" in package_text(user, tmp_path / "part.pdf").split("\f")[0]
    user.command("Beam_Spreadsheet")
    (sheet,) = objects.find(doc, objects.SCHEDULE)
    assert sheet.get("A1") == "Member schedule: only 1 of 4 members"
    with user.choosing(tmp_path):
        user.command("Beam_ExportReports")
    (message,) = user.messages()
    assert message.endswith("may be outdated: part.pdf")


def test_typing_a_grade_with_real_keys_gives_that_grade(user):
    doc = user.beam(checked=False)
    user.select(doc.Beam)
    user.command("Beam_Check")
    picker = user.panel.forms["material"]
    pick(picker, "Southern Pine", "No.3")
    user.main.activateWindow()
    user.move(picker.grade.mapToGlobal(picker.grade.rect().center()))
    user.wait(picker.grade.hasFocus)
    xdotool("type", "No.1 Non")
    user.wait(lambda: picker.value() == "Southern Pine No.1 Non-Dense")
    xdotool("key", "alt+Down")
    user.wait(picker.grade.view().isVisible)
    xdotool("type", "No.2")
    user.wait(lambda: picker.grade.view().currentIndex().data() == "No.2")
    user.screenshot("grade")
    xdotool("key", "Return")
    user.wait(lambda: picker.value() == "Southern Pine No.2")
    assert Task.current is not None and doc.Beam.Visibility


def test_a_new_document_inherits_no_material_and_no_load(user):
    first = user.beam("First")
    user.select(first.Beam)
    user.command("Beam_Check")
    user.give(("Southern Pine", "Dense Select Structural"))
    user.press("Ok")
    second = user.beam("Second", checked=False)
    user.select(second.Beam)
    user.command("Beam_Check")
    assert user.panel.edited() == {"Beam": {}}
    user.press("Cancel")
    user.command("Beam_CheckAll")
    assert user.panel.picker.value() is None
    pick(user.panel.picker, *FIR)
    user.press("Ok")
    FreeCADGui.setActiveDocument(first.Name)
    assert user.session.last_member["material"] == "Southern Pine Dense Select Structural"


def test_area_load_on_a_member_that_has_one_replaces_it_there(user):
    doc = floor_checked(user)
    area_load(user, doc.B)
    assert "takes the place of “Floor 1” on J2" in on_screen(user.panel)
    user.screenshot("area_load_replace")
    assert live_psf(user) == approx(40)
    type_in(user.panel.form["L"], "100 psf")
    user.press("Ok")
    assert live_psf(user) == approx(40 + 60 * 16 / 49.5)
    assert [load["on"] for load in store.read_settings(doc)["area_loads"]] == [list("ACD"), ["B"]]
    area_load(user, doc.B)
    assert user.panel.form["L"].text() == "100 psf"
    type_in(user.panel.form["L"], "40 psf")
    user.press("Ok")
    assert live_psf(user) == approx(40) and len(objects.find(doc, objects.AREA_LOAD)) == 2
    area_load(user, doc.A, doc.B, doc.C, doc.D)
    user.press("Ok")
    assert live_psf(user) == approx(40) and len(objects.find(doc, objects.AREA_LOAD)) == 1


def test_area_load_can_edit_the_whole_load_or_add_to_it(user):
    doc = floor_checked(user)
    area_load(user, doc.B)
    choose(Task.current.way_input, "Edit all of “Floor 1”")
    assert "On J1, J2, J3, J4" in on_screen(user.panel)
    type_in(user.panel.form["L"], "30 psf")
    user.press("Ok")
    assert live_psf(user) == approx(30)
    area_load(user, doc.B)
    choose(Task.current.way_input, "Add another load on top")
    assert "This adds to “Floor 1” on J2" in on_screen(user.panel)
    user.press("Ok")
    assert live_psf(user) == approx(30 + 40 * 16 / 49.5)
    area_load(user, doc.B)  # which of the two is meant?
    user.press("Ok")
    assert "First choose" in on_screen(user.panel)
    user.screenshot("area_load_choose")


def test_area_load_on_decking_asks_about_the_load_on_its_joists(user):
    doc = floor_checked(user)
    with user.editing(doc):
        part_box(doc, "Subfloor", (0, 0, 57.25), (144, 49.5, 0.75))
    area_load(user, doc.Subfloor)
    assert "already a load on J1, J2, J3, J4: “Floor 1”" in on_screen(user.panel)
    user.press("Ok")
    assert Task.current and live_psf(user) == approx(40)
    choose(Task.current.way_input, "Edit all of “Floor 1”")
    user.press("Ok")
    assert live_psf(user) == approx(40) and len(objects.find(doc, objects.AREA_LOAD)) == 1


def test_area_load_on_one_element_leaves_the_rest_of_its_array_loaded(user):
    doc = user.example("deck")
    before = user.session.shown.balance["D"].applied
    user.window.select(user.session, [f"{labeled(doc, 'Kitchen joists').Name}.1-0-0"])
    user.command("Beam_AreaLoad")
    assert user.panel.form["D"].text() == "45 psf"
    user.press("Ok")
    assert user.session.shown.balance["D"].applied == approx(before)


def test_a_load_that_is_replaced_leaves_the_others_their_names(user):
    doc = joists(user)
    for name in "ABCD":
        api.add_area_load(doc, {"preset": "floor", "name": f"Room {name}", "on": [name]})
    area_load(user, doc.A, doc.B)
    user.press("Ok")
    names = [load.Label for load in objects.find(doc, objects.AREA_LOAD)]
    assert names == ["Room C", "Room D", "Floor load"]


def test_check_all_does_not_double_the_loads_that_members_have(user):
    doc = joists(user)
    api.add_area_load(doc, {"preset": "floor", "on": [doc.A, doc.B]})
    api.add_area_load(doc, {"use": "floor", "D": "25 psf", "on": [doc.C]})
    user.command("Beam_CheckAll")
    assert "already an area load on J1, J2, J3" in on_screen(user.panel)
    user.screenshot("check_all_loaded")
    user.press("Ok")
    assert live_psf(user) == approx(40)
    added = store.read_settings(doc)["area_loads"][2:]
    assert [(e["on"], e.get("D"), e["L"]) for e in added] == [
        (["C"], None, "40 psf"),
        (["D"], "10 psf", "40 psf"),
    ]


def test_apply_undo_and_redo_leave_no_recompute_notice(user, tmp_path):
    doc = user.example("deck")
    user.command("Beam_NextNG")
    user.command("Beam_Size")
    view = user.panel
    view.table.set_current([(each.size, each.plies) for each in view.options].index(("2x10", 1)))
    choose(view.face["face"], "Bottom face")
    click(view.apply_button)
    user.press("Close")
    for redo in (False, True):
        user.undo(redo)
        assert not any(solid.warnings for solid in user.session.solids())
    assert set(statuses(doc).values()) == {"OK"}
    text = package_text(user, tmp_path / "permit.pdf")
    assert "Member schedule" in text and "ecompute" not in text
    with user.editing(doc):
        labeled(doc, "Kitchen joist").Height = 11.25 * modeling.MM
    user.undo()
    assert not any(solid.warnings for solid in user.session.solids())
