"""How fast a whole frame is checked, against FreeCAD's own time to open it.

    /usr/bin/python3 benchmarks/frame.py [--quick]

Run it with FreeCAD's Python. A command's figure is the least of its runs, and both sides of each
ratio are measured in this one run. --quick leaves out the frame of 10,000 members.
It exits with 1 if a target is missed.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import frame_model
from timing import COMMAND, ROOT, judge, run

sys.path += [
    str(ROOT),
    str(ROOT / "examples"),
    os.environ.get("FREECAD_LIB", "/usr/lib/freecad/lib"),
]


def draw(members):
    import FreeCAD
    from timber import box

    doc = FreeCAD.newDocument()
    for each in frame_model.boxes(members):
        box(doc, *each)
    doc.recompute()
    return doc


def open_and_check(folder, members, runs):
    from BeamWorkbench.api.freecad import find_freecad

    model, settings, opener = (folder / name for name in ("frame.FCStd", "s.json", "open.py"))
    # Drawn by a process of its own: a child's peak memory counts from its parent's.
    subprocess.run(
        [sys.executable, __file__, "--draw", str(members), str(model)],
        check=True,
        stdout=subprocess.DEVNULL,
    )
    settings.write_text(json.dumps(frame_model.SETTINGS))
    opener.write_text(f"import FreeCAD\nFreeCAD.openDocument({str(model)!r})\n")
    output = folder / "output"
    opened = run([*map(str, find_freecad()), str(opener)], output, runs)
    check = [*COMMAND, "check", str(model), "--json"]
    checked = run([*check, "--settings", str(settings)], output, runs)
    found = json.loads(output.read_text())["members"]
    if any(member["status"] == "UNCHECKED" for member in found):
        sys.exit("Some members were not checked.")
    print(f"{len(found):,} members\n  FreeCAD opens it {opened}\n  check --json     {checked}")
    return opened, checked


def edit():
    """Reading the solids and checking them again, after one joist has moved."""
    import FreeCAD

    from BeamWorkbench.document.solids import SolidCache, read_solids
    from BeamWorkbench.framing.check import check_frame
    from BeamWorkbench.framing.settings.model_settings import Settings

    doc, cache, result, times = draw(1000), SolidCache(), None, []
    for step in range(6):
        (joist,) = doc.getObjectsByLabel(f"Joist 4-{step + 1}-2")
        joist.Placement.move(FreeCAD.Vector(25.4, 0, 0))
        doc.recompute()
        start = time.process_time()
        settings = Settings(frame_model.SETTINGS)
        result = check_frame(
            read_solids(doc, cache, [joist.Name] if result else None), settings, previous=result
        )
        times.append(time.process_time() - start)
    again = statistics.median(times[1:])
    print(f"Full check {times[0]:.2f} s CPU; after one edit {again:.3f} s CPU, the median of five")
    return again / times[0]


def ratio(title, ours, theirs, most):
    wall, cpu = ours.wall / theirs.wall, ours.cpu / theirs.cpu
    return judge(f"{title} ({wall:.1f} by the clock)", cpu, most, " times")


def main():
    with tempfile.TemporaryDirectory() as folder:
        opened, small = open_and_check(Path(folder), 1000, 3)
        met = ratio("Check against opening", small, opened, 6)
        if "--quick" not in sys.argv:
            opened, large = open_and_check(Path(folder), 10_000, 1)
            met &= ratio("10,000 against 1,000", large, small, 12)
            beyond = large.megabytes - opened.megabytes
            met &= judge("Memory beyond the document", beyond, 1000, " MB")
    met &= judge("One edit against a full check", edit(), 0.1)
    return not met


if __name__ == "__main__":
    if "--draw" in sys.argv:
        draw(int(sys.argv[2])).saveAs(sys.argv[3])
    else:
        sys.exit(main())
