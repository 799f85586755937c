"""Select a timber, check it, see its color, open its report."""

import json
import re

import FreeCADGui
import pytest
from support.modeling import MM, mm, part_box
from support.user import FIR, ON_BEAM, labeled, pdf_text, reports, statuses
from support.widgets import choose, click, on_screen, type_in

from BeamWorkbench.api.result_json import frame_json
from BeamWorkbench.document import store
from BeamWorkbench.gui import commands
from BeamWorkbench.gui.qt import Qt, QtWidgets
from BeamWorkbench.gui.tasks.task import Task
from BeamWorkbench.gui.view_labels import mdi_area
from BeamWorkbench.gui.widgets.common.controls import qcolor
from BeamWorkbench.report import colors


def bending(live, span=141):
    """By hand: a braced 4x12 of Fb 900 psi and C_F 1.1, under 25 plf and its own 9.35 plf."""
    return (live + 25 + 9.35) / 12 * span**2 / 8 / (3.5 * 11.25**2 / 6) / (900 * 1.1)


def icon_color(user, report):
    image = user.tree_row(report)[1].data(Qt.DecorationRole).pixmap(64, 64).toImage()
    seen = {image.pixel(x, y) for x in range(image.width()) for y in range(image.height())}
    known = {qcolor(colors.status_color(name)).rgb(): name for name in ("OK", "NG", "OUTDATED")}
    return " ".join(known[pixel] for pixel in seen & known.keys())


def test_the_workbench_has_its_toolbar_and_menu(user):
    user.new()
    user.settle()
    bars = user.main.findChildren(QtWidgets.QToolBar, "Beam")
    actions = [action for action in bars[0].actions() if not action.isSeparator()]
    assert bars[0].isVisible()
    assert len(actions) == len([name for name in commands.names() if name != "Separator"]) >= 16
    pictures = set()
    for action in actions:
        image = action.icon().pixmap(32, 32).toImage()
        pictures.add(tuple(image.pixel(x, y) for x in range(24) for y in range(24)))
        assert len(action.toolTip()) > 30
    assert len(pictures) == len(actions)
    assert "&Beam" in [action.text() for action in user.main.menuBar().actions()]


def test_from_a_click_on_a_timber_to_its_exported_report(user, tmp_path):
    doc = user.beam(checked=False)
    doc.Beam.ViewObject.ShapeColor = own_color = (0.8, 0.6, 0.2)
    user.wait(lambda: user.pixel(*ON_BEAM).hue() in range(30, 65))
    own_pixel = user.pixel(*ON_BEAM)

    # It is read, and checked as the user types.
    user.click(user.spot(*ON_BEAM))
    user.wait(FreeCADGui.Selection.hasSelection)
    user.command("Beam_Check")
    for measured in ("3.5x11.25 in", "12'-0\"", "11'-9\"", "3 in, 3 in"):
        assert measured in on_screen(user.panel)
    user.give(FIR, D="25 plf", L="400 plf")
    choose(user.panel.forms["bracing.top"].mode, "Braced throughout")
    user.wait(lambda: f"CSI {bending(400):.2f}" in on_screen(user.panel))
    user.screenshot("check")
    user.select()
    user.sees("NG", *ON_BEAM)
    assert len(doc.Objects) == 3
    user.give(L="300 plf")
    user.sees("OK", *ON_BEAM)
    user.press("Ok")
    report = reports(doc)["Beam"]
    assert (report.Status, report.CSI) == ("OK", pytest.approx(bending(300), rel=1e-3))
    assert doc.UndoNames == ["Check"]
    assert "OK (CSI ≤ 1)" in on_screen(user.window.labels.legend)

    # The colors shade, go and come back, and the user's own stay.
    user.look("Front")
    user.command("Beam_ShadeByCSI")
    user.wait(lambda: user.pixel(*ON_BEAM).getHsv()[0] in range(55, 75))  # yellow near the limit
    assert user.window.labels.legend.scale.isVisible()
    user.screenshot("by_csi")
    user.command("Beam_ShadeByCSI")
    user.command("Beam_Colors")
    user.wait(lambda: user.pixel(*ON_BEAM) == own_pixel)
    assert not user.window.labels.legend.isVisible()
    assert not user.action("Beam_Colors").isChecked()
    doc = user.reopen(doc, tmp_path / "beam.FCStd")
    user.sees("OK", *ON_BEAM)
    assert doc.Beam.ViewObject.ShapeColor[:3] == pytest.approx(own_color, abs=0.01)
    assert not FreeCADGui.getDocument(doc.Name).Modified

    # A click shows every ratio, in the dock or else over the view.
    user.click(user.spot(*ON_BEAM))
    user.wait(lambda: f"CSI {bending(300):.2f} · Bending" in on_screen(user.window.panel.card))
    assert {"shear", "bearing", "deflection_live"} < set(user.window.panel.card.checks.bars)
    user.screenshot("clicked")
    user.command("Beam_Results")
    user.wait(user.window.labels.card.isVisible)
    assert f"CSI {bending(300):.2f} · Bending" in on_screen(user.window.labels.card)

    # Its report opens from the tree, and is exported.
    report = reports(doc)["Beam"]
    user.double_click(report)
    viewer = user.wait(lambda: next(iter(user.window.tabs.open_tabs.values()), None)).widget()
    assert mdi_area().currentSubWindow().widget() is viewer and len(viewer.pages) > 1
    user.wait(lambda: icon_color(user, report) == "OK")
    user.wait(lambda: not user.window.labels.legend.isVisible())
    user.screenshot("report")
    for button, name in ((viewer.pdf_button, "b.pdf"), (viewer.html_button, "b.html")):
        with user.choosing(tmp_path / name):
            button.click()
    assert "Douglas Fir-Larch No.2" in pdf_text(tmp_path / "b.pdf")
    assert f"{bending(300):.2f}" in (tmp_path / "b.html").read_text("utf-8")

    # Edits of the member and of its support are followed.
    pages = viewer.pages
    with user.editing(doc):
        doc.Beam.Length = 168 * MM
        doc.East.Placement.move(mm(24, 0, 0))
    assert (report.Status, report.CSI) == ("NG", pytest.approx(bending(300, 165), rel=1e-3))
    assert viewer.pages is not pages
    user.wait(lambda: icon_color(user, report) == "NG")
    user.window.tabs.close_all(doc.Name)
    user.select()
    user.sees("NG", *ON_BEAM)
    with user.editing(doc):
        doc.removeObject("East")
    assert (report.Status, report.CSI) == ("UNCHECKED", -1)
    user.sees("UNCHECKED", *ON_BEAM)
    with user.editing(doc):
        doc.removeObject("Beam")
    assert (report.Status, report.CSI) == ("OUTDATED", -1)
    user.wait(lambda: icon_color(user, report) == "OUTDATED")
    for _ in range(3):
        user.undo()
    assert statuses(doc) == {"Beam": "OK"}
    user.sees("OK", *ON_BEAM)


def test_material_and_loads_are_remembered_but_nothing_that_raises_capacity(user):
    doc = user.beam()
    user.select(doc.Beam)
    user.command("Beam_Check")
    click(user.panel.forms["repetitive"])
    user.press("Ok")
    with user.editing(doc):
        part_box(doc, "Next", (0, 18, 48), (144, 3.5, 11.25))
    user.select(doc.Next)
    user.command("Beam_Check")
    user.press("Ok")
    first, second = (store.read_settings(doc)["members"][key] for key in ("Beam", "Next"))
    assert first["repetitive"] and first["bracing"]
    assert second == {"material": first["material"], "loads": first["loads"]}


def test_with_no_support_drawn_it_asks_for_the_bearing(user):
    doc = user.beam(checked=False)
    for wall in ("West", "East"):
        doc.removeObject(wall)
    user.select(doc.Beam)
    user.command("Beam_Check")
    user.give(FIR, D="25 plf", L="300 plf")
    choose(user.panel.forms["bracing.top"].mode, "Braced throughout")
    user.wait(lambda: "bearing length" in on_screen(user.panel))
    type_in(user.panel.forms["bearing"], '3"')
    user.press("Ok")
    assert pytest.approx(bending(300), rel=1e-3) == reports(doc)["Beam"].CSI


def test_cancel_and_bad_input_leave_the_document_as_it_was(user):
    doc = user.beam(checked=False)
    user.command("Beam_Check")
    assert "Select one or more timbers" in user.messages()[0]
    user.select(doc.Beam)
    user.command("Beam_Check")
    user.give(FIR, L="100 plf")
    user.wait(lambda: user.panel.verdict.tag.status == "OK")
    user.give(D="25 bananas")
    user.press("Ok")
    assert Task.current
    user.sees("OUTDATED", *ON_BEAM)  # the OK was for other loads
    user.press("Cancel")
    assert (len(doc.Objects), doc.UndoCount, user.session.members) == (3, 0, {})
    assert not user.window.labels.legend.isVisible()


def test_the_open_panel_follows_the_model_and_keeps_what_was_typed(user):
    doc = user.beam()
    user.select(doc.Beam)
    user.command("Beam_Check")
    user.give(L="200 plf")
    with user.editing(doc):
        doc.Beam.Length = 168 * MM
        doc.East.Placement.move(mm(24, 0, 0))
    user.wait(lambda: f"CSI {bending(200, 165):.2f}" in on_screen(user.panel))
    assert statuses(doc) == {"Beam": "NG"}  # what is saved still has 300 plf
    with user.editing(doc):
        doc.removeObject("Beam")
    assert Task.current is None and not FreeCADGui.Control.activeDialog()


def test_project_settings_reach_reports_and_panels(user, tmp_path):
    doc = user.beam()
    doc.Beam.Label = "../<b>=A&B</b>"
    user.command("Beam_Project")
    type_in(user.panel.form["customer"], "Lopez & <Sons>")
    choose(user.panel.form["units"], "SI (mm, kN, MPa)")
    user.screenshot("project")
    user.press("Ok")
    assert doc.UndoNames[0] == "Project settings"
    assert "3581 mm" in on_screen(user.window.panel)
    with user.choosing(tmp_path):
        user.command("Beam_ExportReports")
    (pdf,) = tmp_path.glob("*.pdf")
    assert all(text in pdf_text(pdf) for text in ("Lopez & <Sons>", "MPa", "<b>=A&B</b>"))
    user.undo()
    assert "11'-9\"" in on_screen(user.window.panel)


def test_a_roof_joist_of_a_real_porch(user, shared, tmp_path):
    given = json.loads((shared / "models" / "screened_porch.json").read_text())["roof joist"]
    doc = user.open(shared / "models" / "screened_porch.FCStd")
    user.select(labeled(doc, given["label"]))
    user.command("Beam_Check")
    user.give(FIR, D="20 plf", L="40 plf")
    assert "2x8" in on_screen(user.panel) and "hanger" in on_screen(user.panel)
    user.screenshot("porch_check")
    user.press("Ok")
    (read,) = frame_json(user.session.shown)["members"]
    assert read["label"] == given["label"] and read["status"] in given["status"]
    assert read["center_in"] == pytest.approx(given["center"], abs=0.05)
    assert [read["drawn_b_in"], read["drawn_d_in"]] == pytest.approx(given["drawn"], abs=0.01)
    assert [read["b_in"], read["d_in"]] == given["design"]
    assert abs(read["slope_deg"]) == pytest.approx(given["slope"], abs=0.02)
    assert read["spans_in"] == pytest.approx(given["spans"], abs=0.05)
    assert [support["kind"] for support in read["supports"]] == given["kinds"]

    user.command("Beam_Fade")  # the roofing covers it
    user.select()
    user.look("Top")
    (key,) = user.session.members
    user.window.zoom_to(user.session, key)
    user.screenshot("porch")
    hue = {"OK": range(140, 185), "NG": range(10, 45)}[read["status"]]
    user.wait(lambda: user.pixel(*given["center"]).hue() in hue)
    with user.choosing(tmp_path):
        user.command("Beam_ExportReports")
    (pdf,), (page,) = tmp_path.glob("*.pdf"), tmp_path.glob("*.html")
    assert given["label"] in pdf_text(pdf) and given["label"] in page.read_text("utf-8")
    assert re.search(rf"\b{read['status']}\b", pdf_text(pdf))
