"""Performs docs/tutorial.md in FreeCAD's window, and saves the pictures in docs/images.

    python3 scripts/tutorial_images.py [FOLDER]

It needs what the GUI tests need. The pictures in the docs are of FreeCAD 1.0.
"""

import os
import sys
import tempfile
import traceback
from pathlib import Path

SCRIPTS = Path(os.environ.get("BEAM_WORKBENCH_SCRIPTS") or Path(__file__).resolve().parent)
sys.path += [str(SCRIPTS), str(SCRIPTS.parent / "tests")]


def start_freecad():
    from support.freecad_window import PATIENCE, start, stop

    images = Path(sys.argv[1]).resolve() if sys.argv[1:] else SCRIPTS.parent / "docs" / "images"
    images.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder)
        script = SCRIPTS / "tutorial_images.py"
        process = start(script, home, BEAM_WORKBENCH_SCRIPTS=str(SCRIPTS))
        try:
            process.wait(PATIENCE)
        finally:
            stop(process)
        if process.returncode:
            sys.exit((home / "log").read_text(errors="replace"))
        for shot in (home / "images").iterdir():
            (images / shot.name).write_bytes(shot.read_bytes())


def perform():
    try:
        from tutorial_steps import Tutorial

        Tutorial(Path.home()).perform()
    except BaseException:
        os.write(2, traceback.format_exc().encode())
        os._exit(1)
    os._exit(0)  # FreeCAD would ask whether to save


if "FreeCADGui" in sys.modules:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, perform)  # once the window is up
else:
    start_freecad()
