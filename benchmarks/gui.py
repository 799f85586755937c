"""In FreeCAD's window: how fast one edit recolors 1,000 members, and what they add to the file.

    /usr/bin/python3 benchmarks/gui.py

It starts FreeCAD under Xvfb. Both sides of each ratio are measured in this one run. Times are the
CPU time of FreeCAD's main thread, from the start of the work until the colors are in the scene.
Rendering is left out of both: it is FreeCAD's, and slow in software. It exits with 1 if a target is
missed.
"""

import json
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path += map(str, (HERE, HERE.parent / "examples", HERE.parent / "tests"))
RESULT = "BEAM_WORKBENCH_RESULT"


def timed(work):
    start = time.thread_time()
    work()
    return time.thread_time() - start


def measure(folder):
    """Lines to print, and figures to judge."""
    import frame_model
    import FreeCAD
    from support.user import User, labeled
    from timber import box

    from BeamWorkbench.engine.check import check
    from BeamWorkbench.framing.settings.model_settings import Settings
    from BeamWorkbench.gui import dialogs

    dialogs.PATIENCE = float("inf")  # the progress dialog would let FreeCAD render
    user = User()
    doc, path = user.new(), folder / "frame.FCStd"
    for each in frame_model.boxes(1000):
        box(doc, *each)
    doc.recompute()
    user.look()
    doc.saveAs(str(path))
    bare = path.stat().st_size

    session = user.window.session(doc)
    first = timed(lambda: session.commit("Check All", Settings(frame_model.SETTINGS), None))
    user.settle()
    doc.save()
    count = len(session.members)
    each = (path.stat().st_size - bare) / count
    yield f"Added to the file by each of {count:,} members", each / 1000, 5, " kB"
    yield f"The first Check All, which also makes the report objects: {first:.2f} s"

    fulls, edits = [], []
    for steps in (range(1, 4), range(4, 7), range(7, 10)):
        FreeCAD.closeDocument(doc.Name)
        doc = FreeCAD.openDocument(str(path))
        session = user.window.session(doc)
        check.cache_clear()  # else each member's result is remembered from the check before
        fulls.append(timed(session.refresh))
        user.settle()
        for step in steps:
            joist = labeled(doc, f"Joist 4-{step}-2")
            joist.Height = 3.5 * 25.4
            doc.recompute()
            edits.append(timed(session.refresh))
            if session.members[joist.Name].named.result.status != "NG":
                raise RuntimeError("The edit was not followed.")
            user.settle()
    full, edit = statistics.median(fulls), statistics.median(edits)
    yield f"A full check, as on opening the file, the median of {len(fulls)}: {full:.2f} s"
    yield f"One edit, the median of {len(edits)}: {edit:.3f} s (at most {max(edits):.3f} s)"
    yield "One edit against a full check", edit / full, 0.1
    yield f"One edit against the first Check All: {edit / first:.3f}"


def inside():
    result = Path(os.environ[RESULT])
    try:
        result.write_text(json.dumps(list(measure(result.parent))))
    except Exception:
        import traceback

        result.with_suffix(".error").write_text(traceback.format_exc())
    os._exit(0)


def main():
    from support import freecad_window
    from timing import judge

    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder) / "result"
        freecad_window.start(Path(__file__).resolve(), Path(folder), **{RESULT: str(result)}).wait()
        if not result.exists():
            error = result.with_suffix(".error")
            sys.exit(error.read_text() if error.exists() else "FreeCAD ended with no result.")
        met = True
        for line in json.loads(result.read_text()):
            if isinstance(line, str):
                print(line)
            else:
                met &= judge(*line)
    return not met


if RESULT in os.environ:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, inside)
elif __name__ == "__main__":
    sys.exit(main())
