"""Size and Fix All on the solids that people draw."""

import pytest
from support import modeling
from support.frames import FIR, FLOOR, on_posts
from support.modeling import MM
from support.pointer import on_a_laptop
from support.user import labeled, pdf_text, statuses
from support.widgets import cells, click, click_row, on_screen

from BeamWorkbench.document import api
from BeamWorkbench.gui.exports import PackageDialog
from BeamWorkbench.gui.qt import QtWidgets
from BeamWorkbench.gui.tasks.task import Task
from BeamWorkbench.report.package.open_items import undrawn


def test_fix_all_takes_the_porch_to_all_green(user, shared):
    doc = user.open(shared / "models" / "screened_porch.FCStd")
    answered = {"Wall": {"by_others": True}}
    loads = {"floor": "floor", "roof": "roof"}
    api.save_settings(doc, {"defaults": {"material": FIR}, **loads, "members": answered})
    with on_a_laptop(user) as pointer:
        pointer.tool("Beam_CheckAll")
        user.wait(lambda: "NG" in statuses(doc).values())
        before, count = statuses(doc), len(doc.Objects)
        user.look()
        pointer.tool("Beam_FixAll")
        user.wait(lambda: Task.current)
        user.screenshot("fix-all")
        assert "Add a ply, to make a 2-ply 2x10" in on_screen(user.panel)
        assert statuses(doc) == before
        pointer.click(user.panel.apply_button)
        user.wait(lambda: doc.UndoNames[0] == "Fix All")
        user.screenshot("fixed-all")
    assert set(statuses(doc).values()) == {"OK"} and len(statuses(doc)) == len(before)
    assert {m.named.result.status for m in api.check_document(doc).members} == {"OK"}
    assert len(doc.Objects) == count + list(before.values()).count("NG")
    user.press("Close")
    user.undo()
    assert statuses(doc) == before and len(doc.Objects) == count


def test_only_the_ticked_fixes_are_made(user):
    doc = user.new()
    modeling.boxes(doc)
    doc.recompute()
    api.save_settings(doc, {"defaults": {"material": FIR}, "floor": {**FLOOR, "L": "500 psf"}})
    user.command("Beam_CheckAll")
    user.command("Beam_FixAll")
    view = user.panel
    user.screenshot("fix-list")
    assert len(view.ticks) > 1 and view.verdict.tag.status == "OK"
    for tick in list(view.ticks.values())[1:]:
        click(tick)
    assert view.verdict.tag.status == "NG"
    click(view.apply_button)
    user.settle()
    failing = {m.piece.role for m in user.session.members.values() if m.named.result.status != "OK"}
    assert "beam" in failing and "joist" not in failing
    click(user.panel.apply_button)
    user.settle()
    assert set(statuses(doc).values()) == {"OK"}
    user.press("Close")
    user.command("Beam_FixAll")
    assert "nothing to fix" in user.messages()[0]


def test_the_header_of_the_house_gets_deeper_and_its_jack_studs_shorter(user):
    doc = user.example("house", checked=False)
    heavy = {"loads": [{"case": "L", "line": "500 plf"}]}
    api.set_member(doc, labeled(doc, "Lower south header 1"), heavy)
    user.command("Beam_CheckAll")
    plies = [labeled(doc, f"Lower south header {ply}") for ply in (1, 2)]
    jack = labeled(doc, "Lower south left jack")
    height, top = jack.Height.Value, plies[0].Shape.BoundBox.ZMax
    user.select(*plies)
    user.command("Beam_Size")
    view = user.panel
    sizes = [(each.size, each.plies) for each in view.options]
    view.table.set_current(sizes.index(("2x12", 3)))
    user.screenshot("header")
    assert view.keep_face() == "top" and "shortened to fit" in on_screen(view)
    click(view.apply_button)
    user.settle()
    assert jack.Height.Value == pytest.approx(height - 2 * MM)
    assert plies[0].Shape.BoundBox.ZMax == pytest.approx(top)
    header = user.session.members[plies[0].Name]
    assert (header.piece.plies, header.named.result.status) == (3, "OK")
    assert header.piece.box.center[1] == pytest.approx(5.5 / 2)


def test_a_solid_that_cannot_be_changed_is_checked_as_another_size(user, tmp_path):
    doc = user.beam()
    doc.Beam.setExpression("Height", "11.25 in")
    doc.recompute()
    user.select(doc.Beam)
    user.command("Beam_Size")
    view = user.panel
    click_row(view.table, [line[0] for line in cells(view.table)].index("4x14"))
    user.screenshot("check-as")
    assert "expression" in on_screen(view) and not view.apply_button.isVisible()
    click(view.check_button)
    user.settle()
    assert "still to be drawn" in on_screen(view)
    assert user.session.members["Beam"].named.result.member.section.d == 13.25
    assert doc.Beam.Height.Value == pytest.approx(11.25 * MM)
    user.press("Close")
    with user.answering(PackageDialog, PackageDialog.accept), user.choosing(tmp_path / "p.pdf"):
        user.command("Beam_ExportPackage")
    assert "Changes still to be drawn" in pdf_text(tmp_path / "p.pdf")
    with user.editing(doc):
        doc.Beam.setExpression("Height", "13.25 in")
    named = user.session.members["Beam"].named
    assert (named.result.status, named.warnings) == ("OK", ())
    assert not undrawn([named], user.session.whole)


def test_a_row_is_respaced_from_the_size_panel(user):
    doc = user.new()
    for solid in on_posts((0, 24, 48, 72, 96), 183.5, (0, 180)):
        low = solid.vertices.min(axis=0)
        modeling.part_box(doc, "Box", low, solid.vertices.max(axis=0) - low).Label = solid.label
    doc.recompute()
    api.save_settings(doc, {"defaults": {"material": FIR}, "floor": FLOOR})
    user.command("Beam_CheckAll")
    user.select(labeled(doc, "j2"))
    user.command("Beam_Size")
    user.screenshot("respace")
    buttons = user.panel.findChildren(QtWidgets.QPushButton)
    click(next(each for each in buttons if "16 in on center" in each.text()))
    user.settle()
    joists = [
        m.named.result.status for m in user.session.members.values() if m.piece.role == "joist"
    ]
    assert joists == ["OK"] * 7 and labeled(doc, "j2").Placement.Base.y == pytest.approx(48 * MM)
