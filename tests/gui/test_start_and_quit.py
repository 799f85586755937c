"""The add-on as FreeCAD loads it, scripts call it and the window closes on it."""

import sys

import FreeCAD
import FreeCADGui
from support import freecad_window
from support.freecad_window import ROOT

import BeamWorkbench
from BeamWorkbench.document import api
from BeamWorkbench.gui.startup import show_results

QUIT = """
import runpy, FreeCAD, FreeCADGui
from PySide import QtCore

def leave():
    from BeamWorkbench.gui.window import window

    try:
        session = window().active()
        with open("members", "w") as file:
            file.write(str(len(session.members)))
        window().select(session, list(session.members)[:1])
        window().open_reports(session, window().selected)
    finally:
        FreeCAD.ActiveDocument.saveAs("deck.FCStd")
        FreeCADGui.runCommand("Std_Save")  # else FreeCAD would ask whether to
        FreeCADGui.getMainWindow().close()

def begin():
    demo["show"]()
    QtCore.QTimer.singleShot(0, leave)

FreeCAD.GuiUp, up = 0, FreeCAD.GuiUp  # so that the demo waits to be called
demo = runpy.run_path({demo!r})
FreeCAD.GuiUp = up
QtCore.QTimer.singleShot(0, begin)
"""


def test_freecad_quits_cleanly_after_the_demo(tmp_path):
    script = tmp_path / "quit.py"
    script.write_text(QUIT.format(demo=str(ROOT / "examples" / "demo.py")))
    process = freecad_window.start(script, tmp_path / "home")
    try:
        status = process.wait(freecad_window.PATIENCE)
    finally:
        freecad_window.stop(process)
    log = (tmp_path / "home" / "log").read_text(errors="replace")
    assert status == 0 and "Traceback" not in log and "SIGSEGV" not in log, log
    assert (tmp_path / "home" / "members").read_text() == "17"


def test_a_script_can_show_its_results(user):
    FreeCADGui.activateWorkbench("PartWorkbench")
    doc = user.example("deck", checked=False)
    api.attach_results(doc, api.check_document(doc))
    show_results(doc)
    user.sees("NG", 161.5, -40, 62)
    assert user.window.dock.isVisible()


def test_it_runs_from_the_mod_folder_and_starts_light(user):
    assert BeamWorkbench.__file__.startswith(FreeCAD.getUserAppDataDir().rstrip("/"))
    ours = {name for name in FreeCAD.modules_at_start if name.startswith("BeamWorkbench.")}
    assert "BeamWorkbench.gui.startup" in ours and len(ours) <= 15
    assert not {"numpy", "BeamWorkbench.framing"} & FreeCAD.modules_at_start
    assert not [name for name in ours if hasattr(sys.modules[name], "coin")]  # Draft loads pivy
    assert "numpy" in sys.modules


def test_freecad_reads_the_metadata():
    metadata = FreeCAD.Metadata(str(ROOT / "package.xml"))
    (workbench,) = metadata.Content["workbench"]
    assert metadata.Version.rstrip() == BeamWorkbench.__version__
    assert metadata.License[0]["name"] == "LGPL-2.1-or-later" and metadata.Maintainer[0]["email"]
    assert workbench.Classname in FreeCADGui.listWorkbenches()
    assert (ROOT / metadata.Icon).is_file() and (ROOT / workbench.Icon).is_file()
