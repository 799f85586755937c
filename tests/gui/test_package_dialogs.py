"""Choosing members for their full working, and exporting the plans."""

import sys

import ezdxf
from support.user import pdf_text
from support.widgets import choose, on_screen

from BeamWorkbench.gui.export_dialogs import PackageDialog, PlansDialog


def test_the_selected_member_gets_its_working_and_the_plans_are_written(user, tmp_path):
    doc = user.example("deck")
    beam = next(each for each in user.session.members.values() if each.piece.role == "beam")
    mark = beam.named.name
    user.select(doc.getObject(beam.piece.solids[0].object))

    def accept(dialog):
        offered.extend(dialog.worked.marks())
        user.screenshot("package-dialog")
        dialog.accept()

    offered = []
    with user.answering(PackageDialog, accept), user.choosing(tmp_path / "p.pdf"):
        user.command("Beam_ExportPackage")
    (worked,) = (p for p in pdf_text(tmp_path / "p.pdf").split("\f") if "Adjusted bending" in p)
    assert offered == [mark] and mark in worked.split()

    def choose_dxf(dialog):
        choose(dialog.form["format"], "DXF, at full size and in layers")
        user.screenshot("plans-dialog")
        dialog.accept()

    with user.answering(PlansDialog, choose_dxf), user.choosing(tmp_path):
        user.command("Beam_ExportPlans")
    (path,) = tmp_path.glob("*.dxf")
    assert any("o.c." in each.dxf.text for each in ezdxf.readfile(path).modelspace().query("TEXT"))

    sys.modules["ezdxf"] = None
    try:
        dialog = PlansDialog()
    finally:
        sys.modules["ezdxf"] = ezdxf
    dialog.show()
    assert "pip install ezdxf" in on_screen(dialog) and dialog.form["format"].value() == "svg"
    dialog.close()
