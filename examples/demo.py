"""Check the example deck. In FreeCAD's window, show it colored; else print the table and write
the reports. scripts/demo runs this."""

import os
import sys
from pathlib import Path

import FreeCAD

HERE = Path(__file__).resolve().parent
HOME = Path(FreeCAD.getResourceDir())  # outside FreeCAD's own programs, Draft is off the path
sys.path += map(str, (HERE, HERE.parent, HOME / "Ext", *sorted(HOME.glob("Mod/*/"))))

import deck  # noqa: E402

from BeamWorkbench.document import api  # noqa: E402


def draw():
    doc = FreeCAD.newDocument("Deck")
    deck.build(doc)
    api.save_settings(doc, deck.SETTINGS)
    return doc


def show():
    from BeamWorkbench.gui.startup import show_results

    doc = draw()
    api.attach_results(doc, api.check_document(doc))
    show_results(doc)


def report():
    from BeamWorkbench.cli.main import BAD_INPUT, main

    out = Path(os.environ.get("BEAM_WORKBENCH_DEMO_OUT", "build/demo")).resolve()
    out.mkdir(parents=True, exist_ok=True)
    doc, model = draw(), out / "deck.FCStd"
    api.save_copy(doc, model, api.check_document(doc))
    # Some of the deck's joists are meant to fail, which is no failure of the demo.
    return BAD_INPUT if main(["check", str(model), "--out", str(out)]) == BAD_INPUT else 0


if FreeCAD.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, show)  # once the window is up
elif __name__ == "__main__":
    sys.exit(report())
