"""The memory that a deck takes with 2,000 screws drawn in it, and whether they change a verdict.

    /usr/bin/python3 benchmarks/screws.py

Run it with FreeCAD's Python. The figure is the peak of `check --json`, with FreeCAD and the
document included.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import COMMAND, ROOT, judge, run

sys.path += [str(ROOT / "examples"), os.environ.get("FREECAD_LIB", "/usr/lib/freecad/lib")]

MEGABYTES = 700
MOST_MEMORY = 4 * 2**30  # so that a fault stops this run, and not the machine
SETTINGS = {
    "defaults": {"material": "Southern Pine No.2"},
    "floor": {"D": "10 psf", "L": "40 psf"},
}
JOISTS, BOARDS = 25, 40  # with two screws at each crossing
SPACING, PITCH = 16.0, 5.75
TOP = 48 + 11.25 + 9.25  # of the joists


def screw():
    """3 in long, with a point and a countersunk head, whose top is at the origin."""
    import Part
    from timber import vector

    outline = [(0, 0), (0.17, 0), (0.085, -0.15), (0.085, -2.75), (0, -3), (0, 0)]
    section = Part.Face(Part.makePolygon([vector(r, 0, z) for r, z in outline]))
    return section.revolve(vector(0, 0, 0), vector(0, 0, 1), 360)


def draw(screwed):
    import FreeCAD
    from timber import box, vector

    doc = FreeCAD.newDocument()
    width, depth = (JOISTS - 1) * SPACING + 1.5, BOARDS * PITCH
    for row, y in enumerate((12, depth / 2, depth - 12)):
        box(doc, f"Beam {row}", (0, width), (y - 2.75, y + 2.75), (48, 59.25))
        for n in range(5):
            x = 2.75 + (width - 5.5) * n / 4
            box(doc, f"Post {row}-{n}", (x - 2.75, x + 2.75), (y - 2.75, y + 2.75), (0, 48))
    xs, ys = [n * SPACING for n in range(JOISTS)], [n * PITCH for n in range(BOARDS)]
    for n, x in enumerate(xs):
        box(doc, f"Joist {n}", (x, x + 1.5), (0, depth), (59.25, TOP))
    for n, y in enumerate(ys):
        box(doc, f"Board {n}", (0, width), (y, y + 5.5), (TOP, TOP + 1))
    places = [(x + 0.75, y + edge, TOP + 1) for x in xs for y in ys for edge in (1, 4.5)]
    shape = screw()
    for n, place in enumerate(places if screwed else ()):
        each = doc.addObject("Part::Feature", f"Screw{n}")
        each.Shape = shape
        each.Placement = FreeCAD.Placement(vector(*place), FreeCAD.Rotation(37 * n, 0, 0))
    doc.recompute()
    return doc


def check(folder, kind):
    model, settings, output = folder / f"{kind}.FCStd", folder / "settings.json", folder / "output"
    # Drawn by a process of its own: a child's peak memory counts from its parent's.
    subprocess.run([sys.executable, __file__, kind, str(model)], check=True, capture_output=True)
    settings.write_text(json.dumps(SETTINGS))
    cost = run([*COMMAND, "check", str(model), "--json", "--settings", str(settings)], output)
    members = json.loads(output.read_text())["members"]
    print(f"The {kind} deck, {len(members)} members: {cost}")
    return cost, {member["label"]: member["status"] for member in members}


def main():
    resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    with tempfile.TemporaryDirectory() as folder:
        _, expected = check(Path(folder), "plain")
        cost, verdicts = check(Path(folder), "screwed")
    if verdicts != expected or "UNCHECKED" in verdicts.values():
        sys.exit("The screws changed a verdict, or some members were not checked.")
    return not judge("Memory with 2,000 screws", cost.megabytes, MEGABYTES, " MB")


if __name__ == "__main__":
    if len(sys.argv) == 3:
        draw(sys.argv[1] == "screwed").saveAs(sys.argv[2])
    else:
        sys.exit(main())
