"""From an empty window to a verdict."""

import FreeCAD
import pytest
from support.modeling import MM, part_box
from support.pointer import on_a_laptop
from support.user import labeled, pdf_text, statuses
from support.widgets import choose, click, on_screen, type_in

from BeamWorkbench.document import api
from BeamWorkbench.gui.manual import manual
from BeamWorkbench.gui.qt import QtCore, QtWidgets
from BeamWorkbench.gui.starting import ExampleDialog
from BeamWorkbench.gui.widgets.new.beam import BeamDialog
from BeamWorkbench.gui.widgets.new.platform import PlatformDialog

OK = QtWidgets.QDialogButtonBox.Ok


def test_an_empty_window_leads_to_a_beams_pdf_in_five_clicks(user, tmp_path):
    path = tmp_path / "beam.pdf"
    with on_a_laptop(user) as pointer:

        def fill_in(dialog):
            pointer.type(dialog, dialog["span"], "10")
            user.wait(lambda: dialog.verdict.tag.status == "OK")
            user.screenshot("new-beam")
            pointer.click(dialog.buttons.button(OK))

        def save(dialog):
            dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(path))
            box = dialog.findChild(QtWidgets.QDialogButtonBox)
            pointer.click(box.button(box.Save))

        assert not FreeCAD.listDocuments()
        with user.answering(BeamDialog, fill_in):
            pointer.tool("Beam_NewBeam")
        user.wait(lambda: user.session and user.session.members)
        user.screenshot("new-beam-drawn")
        pointer.tool("Beam_Report")

        def pdf_button():
            buttons = user.main.findChildren(QtWidgets.QPushButton)
            return next((b for b in buttons if "PDF" in b.text() and b.isVisible()), None)

        with user.answering(QtWidgets.QFileDialog, save):
            pointer.click(user.wait(pdf_button))
        user.wait(path.exists)
    assert pointer.clicks == 5
    assert all(text in pdf_text(path) for text in ("4x12", "10'-0\"", "OK"))
    (member,) = user.session.members.values()
    # 50 psf on 6 ft, and 3.5 x 11.25 in of fir at about 34 pcf: wL²/8 over 10 ft.
    assert member.named.result.moment_max == pytest.approx((300 + 9.3) * 100 / 8 * 12, rel=0.005)
    assert user.session.doc.UndoNames == ["New Beam"]


def test_bad_input_is_marked_and_a_cancel_leaves_no_document(user):
    seen = []

    def fill_in(dialog):
        for name, text in (("span", "1"), ("span", "long"), ("width", "0"), ("L", "-40")):
            before = dialog[name].text()
            type_in(dialog[name], text)
            dialog.accept()
            seen.append((dialog.isVisible(), bool(dialog.rows[name].message.text())))
            type_in(dialog[name], before)
        dialog.reject()

    with user.answering(BeamDialog, fill_in):
        user.command("Beam_NewBeam")
    assert seen == [(True, True)] * 4 and not FreeCAD.listDocuments()


def test_a_deck_is_drawn_beside_a_model_and_leaves_it_as_it_was(user):
    doc = user.beam()
    csi, count = user.session.members["Beam"].named.result.csi, len(doc.Objects)

    def fill_in(dialog):
        choose(dialog["material"].species, "Southern Pine")
        dialog.check_now()
        user.screenshot("new-deck")
        dialog.accept()

    with user.answering(PlatformDialog, fill_in):
        user.command("Beam_NewDeck")
    members = [member for key, member in user.session.members.items() if key != "Beam"]
    roles = [member.piece.role for member in members]
    assert [roles.count(role) for role in ("joist", "beam", "post")] == [10, 2, 6]
    assert {m.named.result.member.values.material for m in members} == {"Southern Pine No.2"}
    assert set(statuses(doc).values()) == {"OK"}
    assert user.session.whole.balance["L"].grounded == pytest.approx(40 * 12 * 14 + 3600, rel=0.01)
    assert user.session.members["Beam"].named.result.csi == csi
    assert labeled(doc, "Joist 1").Height.Value == pytest.approx(9.25 * MM)
    user.undo()
    assert len(doc.Objects) == count


def test_an_empty_document_points_to_the_ways_in_and_an_example_opens_checked(user):
    user.new()
    for name in ("Beam_Check", "Beam_CheckAll"):
        user.command(name)
        assert "New Beam" in user.messages()[0]

    def pick(dialog):
        user.screenshot("examples")
        click(dialog.choices["deck"])

    with user.answering(ExampleDialog, pick):
        user.command("Beam_OpenExample")
    assert list(statuses(FreeCAD.ActiveDocument).values()).count("NG") == 3


def test_the_house_with_i_joists_opens_all_green_from_its_site(user):
    with on_a_laptop(user):
        with user.answering(ExampleDialog, lambda dialog: click(dialog.choices["ranch"])):
            user.command("Beam_OpenExample")
        user.screenshot("ranch")
    assert set(statuses(FreeCAD.ActiveDocument).values()) == {"OK"}
    assert not user.session.shown.questions and user.session.shown.site


def test_help_opens_at_the_tutorial_and_follows_its_links(user):
    user.command("Beam_Help")
    window = manual()
    user.screenshot("help")
    assert window.text.toPlainText().startswith("Tutorial") and "Back" in on_screen(window)
    window.follow(QtCore.QUrl("settings.md#area-loads"))
    assert window.text.toPlainText().startswith("Settings")
    assert window.text.verticalScrollBar().value() > 0
    click(window.back)
    assert window.text.toPlainText().startswith("Tutorial")
    window.close()


def test_next_question_opens_the_to_do_list(user):
    doc = user.beam()
    part_box(doc, "Stray", (0, 90, 48), (144, 3.5, 11.25))
    doc.recompute()
    api.save_settings(doc, {"defaults": {"material": "DF No.2"}})
    user.command("Beam_CheckAll")
    user.command("Beam_NextQuestion")
    assert "What holds up Stray?" in on_screen(user.window.panel.todo)
