"""Check the example deck. In FreeCAD's window, show it colored; else print the table and write
the reports. scripts/demo runs this."""

import os
import sys
from pathlib import Path

import FreeCAD

HERE = Path(__file__).resolve().parent


def draw():
    home = Path(FreeCAD.getResourceDir())  # outside FreeCAD's own programs, Draft is off the path
    sys.path += map(str, (HERE, HERE.parent, home / "Ext", home / "Mod" / "Draft"))
    import deck

    from BeamWorkbench.document import api

    doc = FreeCAD.newDocument("Deck")
    deck.build(doc)
    api.save_settings(doc, deck.SETTINGS)
    api.attach_results(doc, api.check_document(doc))
    return doc


def show():
    doc = draw()
    from BeamWorkbench.gui.startup import show_results

    show_results(doc)


def report():
    doc = draw()
    from BeamWorkbench.cli.main import BAD_INPUT, main

    out = Path(os.environ.get("BEAM_WORKBENCH_DEMO_OUT", "build/demo")).resolve()
    out.mkdir(parents=True, exist_ok=True)
    model = out / "deck.FCStd"
    from BeamWorkbench.document import api

    api.save_copy(doc, model, api.check_document(doc))
    # Some of the deck's joists are meant to fail, which is no failure of the demo.
    return BAD_INPUT if main(["check", str(model), "--out", str(out)]) == BAD_INPUT else 0


if FreeCAD.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, show)  # once the window is up
elif __name__ == "__main__":
    sys.exit(report())
