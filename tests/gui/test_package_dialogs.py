"""Choosing members for their full working, and exporting the plans."""

import sys

import ezdxf
from support.user import labeled, pdf_text
from support.widgets import choose, on_screen

from BeamWorkbench.gui.export_dialogs import PackageDialog, PlansDialog

LABEL = "Kitchen joist"


def test_the_selected_member_gets_its_working_and_the_plans_are_written(user, tmp_path):
    doc = user.example("deck")
    mark = next(m.named.name for m in user.session.members.values() if m.named.label == LABEL)
    user.select(labeled(doc, LABEL))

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
