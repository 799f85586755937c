"""Check All, loads, the results panel, sizing and the package."""

import csv

import FreeCAD
import FreeCADGui
import numpy as np
import pytest
from pivy import coin
from support import modeling
from support.modeling import MM, part_box
from support.user import FIR, labeled, pdf_text, pick, reports, statuses
from support.widgets import choose, click, click_row, on_screen, type_in

from BeamWorkbench.document import api, objects, store
from BeamWorkbench.gui.exports import PackageDialog
from BeamWorkbench.gui.qt import QtWidgets
from BeamWorkbench.gui.tasks.task import Task
from BeamWorkbench.gui.view_labels import mdi_area
from BeamWorkbench.report import colors

FLOOR = {"defaults": {"material": "DF No.2"}, "floor": {"D": "10 psf", "L": "40 psf"}}
ON_THIRD_JOIST = 60, 32.75, 56.5  # of modeling.DECK
ON_KITCHEN_JOIST = 161.5, -40, 62  # of the example deck, on its side
WAYS = (
    "arrays", "draft_link_arrays", "links", "link_arrays", "expanded_link_arrays", "nested_parts",
    "compounds", "bodies", "other_file",
)  # fmt: skip


def small_deck(user, way=modeling.boxes, settings=FLOOR, folder=None):
    doc = user.new()
    modeling.draw(way, doc, modeling.HERE, folder)
    FreeCADGui.setActiveDocument(doc.Name)
    if settings:
        api.save_settings(doc, settings)
    user.select()
    return doc


def selected_member(user):
    user.wait(lambda: len(user.window.selected) == 1)
    return user.session.members[user.window.selected[0]]


def count_pixels(user, color):
    image = user.screen().convertToFormat(user.screen().Format_RGB888)
    area = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
    view = area[150:800, 3 * 330 : 3 * 1100].reshape(-1, 3).astype(int)
    return int((np.abs(view - np.array(color) * 255).max(axis=1) < 6).sum())


def test_check_all_asks_once_for_uses_and_material(user):
    doc = small_deck(user, settings=None)
    user.look()
    user.command("Beam_CheckAll")
    (plane,) = user.panel.blocks
    plane.show_button.click()
    assert len(user.window.selected) == 4
    user.screenshot("planes")
    user.press("Ok")
    assert Task.current  # no material yet
    pick(user.panel.picker, *FIR)
    user.press("Ok")
    assert doc.UndoNames == ["Check All"]
    assert list(statuses(doc).values()) == ["OK"] * 10
    assert user.window.dock.isVisible() and "10 OK" in on_screen(user.window.panel)
    # 40 psf on 120 in of joists, from the outer face of the first to that of the last.
    assert user.session.shown.balance["L"].grounded == pytest.approx(40 * 120 * 49.5 / 144)
    user.command("Beam_CheckAll")
    assert Task.current is None
    user.undo()
    assert not objects.is_used(doc) and not user.session.members
    user.undo(redo=True)
    assert list(statuses(doc).values()) == ["OK"] * 10 and len(user.session.members) == 10


@pytest.mark.parametrize("way", WAYS)
def test_clicks_settings_and_colors_work_for_one_solid_of_many(user, way, tmp_path):
    doc = small_deck(user, getattr(modeling, way), folder=tmp_path)
    user.command("Beam_CheckAll")
    user.look("Top")
    user.click(user.spot(*ON_THIRD_JOIST))
    member = selected_member(user)
    assert member.piece.box.center == pytest.approx((60, 32.75, 51.875))
    user.command("Beam_Check")
    user.give(L="500 plf")
    user.press("Ok")
    assert statuses(doc)[member.piece.key] == "NG"
    user.select()
    user.look("Top")
    user.sees("NG", *ON_THIRD_JOIST)
    user.sees("OK", 60, 16.75, 56.5)
    # From the table to FreeCAD's selection, and from there back to the one solid.
    table = user.window.panel
    click_row(table.table, table.model.row_of(member.piece.key))
    user.command("Beam_Check")
    assert list(user.panel.edited()) == [member.piece.key]


def test_the_selected_member_shows_its_reading_and_its_load(user):
    doc = user.example("deck")
    user.look()
    assert count_pixels(user, colors.YELLOW) == 0
    user.click(user.spot(*ON_KITCHEN_JOIST))
    assert selected_member(user).named.result.status == "NG"
    user.wait(lambda: count_pixels(user, colors.YELLOW) > 100)  # supports and span
    user.wait(lambda: count_pixels(user, colors.BLUE) > 100)  # the edge of its tributary area
    user.screenshot("reading")
    user.select(labeled(doc, "Beam ply 2"))
    user.wait(lambda: count_pixels(user, colors.SKY_BLUE) > 1000)  # the joists that load it
    user.select(labeled(doc, "Post 2"))
    user.screenshot("reading_post")
    user.select()
    user.wait(lambda: count_pixels(user, colors.YELLOW) == 0)


def test_selection_hover_and_next_ng(user):
    doc = user.example("deck")
    user.look()
    panel, tag = user.window.panel, user.window.labels.tag
    user.move(user.spot(*ON_KITCHEN_JOIST))
    user.wait(tag.isVisible)
    failing = [key for key, status in statuses(doc).items() if status == "NG"]
    report = reports(doc)[failing[1]]
    assert on_screen(tag) == f"{report.Mark} · NG · CSI {report.CSI:.2f}"
    user.screenshot("hover")
    user.move(user.spot(60, -200, 0))
    user.wait(tag.isHidden)

    user.select(report)
    assert panel.selected_keys() == [failing[1]]
    post = labeled(doc, "Post 1")
    click_row(panel.table, panel.model.row_of(post.Name))
    assert FreeCADGui.Selection.getSelection() == [post]
    tree, row = user.tree_row(post)
    user.wait(lambda: tree.selectionModel().isSelected(row))

    visited, height = [], user.view.getCameraNode().height.getValue()
    for _ in failing:
        user.command("Beam_NextNG")
        visited.append(selected_member(user).piece.key)
    assert sorted(visited) == sorted(failing)
    camera = user.view.getCameraNode()
    assert camera.height.getValue() < height
    center = coin.SbVec3f(*(selected_member(user).piece.box.center * MM))
    on_view = camera.getViewVolume(1).projectToScreen(center).getValue()[:2]
    assert on_view == pytest.approx((0.5, 0.5), abs=0.01)
    user.screenshot("next_ng")


@pytest.mark.parametrize("one_object", [False, True])
def test_fading_shows_the_framing_under_decking_and_lets_clicks_through(user, one_object):
    doc = small_deck(user, settings=None)
    decking = part_box(doc, "Subfloor", (0, 0, 56.5), (120, 49.5, 0.75))
    if one_object:
        parts = list(doc.Objects)
        decking = doc.addObject("Part::Compound", "All")
        decking.Links = parts
    doc.recompute()
    grays = [(0.3 + 0.002 * face,) * 3 for face in range(len(decking.Shape.Faces))]
    decking.ViewObject.DiffuseColor = grays  # a color for each face, as BIM objects have
    api.save_settings(doc, FLOOR)
    user.command("Beam_CheckAll")
    user.look("Top")
    before = decking.ViewObject.Content
    user.wait(lambda: user.pixel(*ON_THIRD_JOIST).saturation() < 60)
    user.command("Beam_Fade")
    user.wait(lambda: user.pixel(*ON_THIRD_JOIST).saturation() > 120)
    assert user.pixel(*ON_THIRD_JOIST).hue() in range(150, 175)
    user.click(user.spot(*ON_THIRD_JOIST))
    assert selected_member(user).piece.box.center == pytest.approx((60, 32.75, 51.875))
    user.select()
    user.move(user.spot(60, -8, 0))
    assert user.window.panel.fade.isChecked()
    click(user.window.panel.fade)
    user.wait(lambda: user.pixel(*ON_THIRD_JOIST).saturation() < 60)
    assert decking.ViewObject.Content == before and not user.action("Beam_Fade").isChecked()


def test_an_area_load_is_made_on_the_selection_and_edited_by_double_click(user):
    doc = small_deck(user, modeling.arrays, {"defaults": FLOOR["defaults"]})
    joists = doc.Array002
    user.look()
    user.command("Beam_AreaLoad")
    assert "Select the joists" in user.messages()[0]
    user.select(joists)
    user.command("Beam_AreaLoad")
    user.screenshot("area_load")
    user.press("Ok")
    (load,) = objects.find(doc, objects.AREA_LOAD)
    assert load.On == [joists.Name] and list(statuses(doc).values()) == ["OK"] * 4
    user.double_click(load)
    user.wait(lambda: Task.current)
    type_in(user.panel.form["L"], "250 psf")
    user.press("Ok")
    assert objects.find(doc, objects.AREA_LOAD) == [load]
    assert list(statuses(doc).values()).count("NG") == 2  # the edge joists carry half as much
    assert doc.UndoNames == ["Area load"] * 2
    with user.editing(doc):
        doc.removeObject(load.Name)
    assert set(statuses(doc).values()) == {"UNCHECKED"}


def test_materials_by_role_and_corrections_for_many(user):
    doc = user.example("deck")
    user.command("Beam_ModelSettings")
    picker = user.panel.rows["roles.post.material"].field
    choose(picker.type, "Sawn lumber")
    pick(picker, "Hem-Fir", "No.2")
    user.screenshot("model_settings")
    user.press("Ok")
    posts = [labeled(doc, f"Post {number}") for number in (1, 2, 3)]
    assert all("Hem-Fir" in reports(doc)[post.Name].Summary for post in posts)

    plies = [labeled(doc, f"Beam ply {number}") for number in (1, 2, 3)]
    user.select(plies[1])
    user.command("Beam_Check")
    choose(user.panel.forms["role"], "Header")
    user.press("Ok")
    piece = user.session.piece_of(plies[2].Name)
    assert (piece.role, piece.plies) == ("header", 3)
    user.command("Beam_Check")
    click(user.panel.forms["exclude"])
    user.press("Ok")
    assert all(user.session.piece_of(ply.Name).skipped for ply in plies)
    assert "OK" not in {reports(doc)[post.Name].Status for post in posts}
    user.select(*plies)
    user.command("Beam_Check")
    click(user.panel.forms["exclude"])
    user.press("Ok")
    assert user.session.piece_of(plies[2].Name).plies == 3
    assert {reports(doc)[post.Name].Status for post in posts} == {"OK"}


def test_one_element_can_drop_a_key_that_its_whole_array_has(user):
    doc = user.example("deck", checked=False)
    api.save_settings(doc, {"members": {"Joists": {"notes": "Old"}}})
    user.command("Beam_CheckAll")
    first, second = list(user.session.members)[:2]
    user.window.select(user.session, [first])
    user.command("Beam_Check")
    user.panel.forms["notes"].clear()
    user.press("Ok")
    assert [user.session.members[key].named.notes for key in (first, second)] == ["", "Old"]


def test_the_deck_goes_from_ng_to_all_ok_through_sizing_and_back(user):
    doc = user.example("deck")
    user.look()
    before, source = statuses(doc), labeled(doc, "Kitchen joist")
    assert "NG" in before.values()
    user.command("Beam_NextNG")
    user.command("Beam_Size")
    view = user.panel
    view.table.set_current([(each.size, each.plies) for each in view.options].index(("2x10", 1)))
    assert "These change with it (3)" in on_screen(view)
    choose(view.face["face"], "Bottom face")
    user.screenshot("sizing")
    click(view.apply_button)
    user.settle()
    user.screenshot("sized")
    assert set(statuses(doc).values()) == {"OK"}
    assert source.Height.Value == pytest.approx(9.25 * MM)
    assert doc.UndoNames == ["Apply 2x10", "Check All"]
    user.press("Close")
    user.select()
    user.look()
    user.sees("OK", *ON_KITCHEN_JOIST)
    user.undo()
    assert statuses(doc) == before and source.Height.Value == pytest.approx(7.25 * MM)
    user.sees("NG", *ON_KITCHEN_JOIST)


def test_sizing_reports_a_broken_contact_and_can_change_the_grade_alone(user):
    doc = user.example("deck")
    user.command("Beam_NextNG")
    key = selected_member(user).piece.key
    user.command("Beam_Size")
    view = user.panel
    view.table.set_current([(each.size, each.plies) for each in view.options].index(("2x10", 1)))
    choose(view.face["face"], "Top face")
    click(view.apply_button)
    assert "B1" in view.outcome.text()
    user.undo()
    click(view.form["grades"])
    line = [(each.size, each.plies) for each in view.options].index(("2x8", 1))
    view.table.set_current(line)
    option = view.option()
    click(view.apply_button)
    assert store.read_settings(doc)["members"] == {key: {"material": option.material}}
    assert (reports(doc)[key].Status, reports(doc)[key].CSI) == ("OK", pytest.approx(option.csi))
    assert labeled(doc, "Kitchen joist").Height.Value == pytest.approx(7.25 * MM)


def test_a_group_is_sized_together(user):
    doc = small_deck(user, settings={**FLOOR, "floor": {"D": "10 psf", "L": "200 psf"}})
    joists = [obj for obj in doc.Objects if obj.Name.startswith("Joist")]
    user.command("Beam_CheckAll")
    user.select(*joists)
    user.command("Beam_Size")
    view = user.panel
    sizes = [(each.size, each.plies) for each in view.options]
    view.table.set_current(sizes.index(("2x10", 2)))
    assert view.apply_button.isEnabled() and "J1, J2, J3, J4: Add a ply" in on_screen(view)
    view.table.set_current(sizes.index(("2x14", 1)))
    click(view.apply_button)
    assert [obj.Height.Value / MM for obj in joists] == pytest.approx([13.25] * 4)
    assert {statuses(doc)[obj.Name] for obj in joists} == {"OK"}
    assert doc.UndoNames == ["Apply 2x14", "Check All"]


def test_package_schedule_and_spreadsheet(user, tmp_path):
    doc = user.example("deck")
    marks = [report.Mark for report in reports(doc).values()]

    def choose_short_a4(dialog):
        choose(dialog.form["sheets"], "One page each")
        choose(dialog.form["paper"], "A4")
        user.screenshot("package")
        dialog.findChild(QtWidgets.QDialogButtonBox).accepted.emit()

    with user.answering(PackageDialog, choose_short_a4), user.choosing(tmp_path / "permit"):
        user.command("Beam_ExportPackage")
    assert all(mark in pdf_text(tmp_path / "permit.pdf") for mark in marks)
    assert b"595" in (tmp_path / "permit.pdf").read_bytes().partition(b"/MediaBox")[2][:30]
    with user.choosing(tmp_path / "s.csv"):
        user.command("Beam_ExportSchedule")
    rows = list(csv.reader((tmp_path / "s.csv").read_text("utf-8-sig").splitlines()))
    assert sorted(row[0] for row in rows[1:]) == sorted(marks)

    user.command("Beam_Spreadsheet")
    (sheet,) = objects.find(doc, objects.SCHEDULE)
    assert doc.UndoNames == ["Schedule", "Check All"]
    assert (sheet.get("A1"), sheet.get("A3")) == ("Member schedule", rows[1][0])
    assert mdi_area().currentSubWindow().windowTitle().startswith("Member schedule")
    assert FreeCADGui.activeWorkbench().name() == "BeamWorkbench"
    user.screenshot("spreadsheet")
    with user.editing(doc):
        labeled(doc, "Kitchen joist").Height = 9.25 * MM
    assert sheet.get("A1").startswith("OUTDATED")
    doc.undo()
    user.settle()
    assert sheet.get("A1") == "Member schedule" and FreeCAD.ActiveDocument is doc
