"""Members to report on, and ways to read what was written."""

import re
import subprocess
import sys
from html.parser import HTMLParser
from itertools import combinations

from support.jobs import BEAM, POST
from support.members import line, point, supports

from BeamWorkbench.api.job import check_job
from BeamWorkbench.engine.spec.project import Project
from BeamWorkbench.report.drawing import Shape, Text
from BeamWorkbench.report.member import Report
from BeamWorkbench.report.sheet import Sheet

PROJECT = Project(date="2020-02-02")
HOSTILE = '=1+1<script>alert("x")</script> & ../a\\b'

GIRDER = {
    "material": "Douglas Fir-Larch No.2",
    "size": "2x12",
    "plies": 3,
    "length": "480 in",
    "supports": supports(48, 180, 252, 432, bearing=5.5),
    "bracing": {"top": "braced", "bottom": "unbraced"},
    "loads": [
        {"case": "D", "area": "12 psf", "width": "6 ft"},
        line("L", 240),
        line("S", 50, line_end="180 plf", **{"from": "20 ft", "to": "40 ft"}),
        line("W", -150),
        point("L", 1500, 108),
        point("Lr", 600, 480),
    ],
}
RAFTER = {
    "material": "Douglas Fir-Larch No.2",
    "size": "2x10",
    "length": "160 in",
    "slope": "6:12",
    "supports": [
        *supports(18, bearing=3.5, notch="1.5 in"),
        {"at": "160 in", "kind": "hanger"},
    ],
    "loads": [line("D", 20), line("S", 33)],
}
KINDS = {
    "simple": BEAM,
    "girder": GIRDER,
    "rafter": RAFTER,
    "glulam": {**BEAM, "material": "24F-V4 DF/DF", "size": "5.125x12", "bracing": "unbraced"},
    "composite": {**BEAM, "material": "Versa-Lam 2.1E 3100", "size": "1.75x11.875", "plies": 2},
    "post": {**POST, "loads": [{"case": "L", "axial": "2000 lb", "eccentricity": "1 in"}]},
    "stud": {
        **POST,
        "size": "2x6",
        "bracing": {"weak": "braced"},
        "loads": [
            {"case": "D", "axial": "900 lb", "eccentricity": "0.5 in"},
            {"case": "W", "area": "30 psf", "width": "16 in"},
            line("W", 2, axis="weak"),
        ],
    },
    "purlin": {**BEAM, "size": "6x12", "roll": 20, "bracing": "unbraced"},
    "stringer": {**BEAM, "length": "5 ft", "stringer": {"rise": "7 in", "run": "11 in"}},
    "unloaded": {**BEAM, "loads": []},
    "unreadable": {**BEAM, "material": "Balsa"},
}


def member(keys=BEAM, **changes):
    keys = {**keys, **changes}
    is_post = any("axial" in load for load in keys["loads"])
    return check_job({"posts" if is_post else "beams": [keys]}).members[0]


def report(named, project=PROJECT, full=True):
    return Report([named], Sheet(project), full)


class Page(HTMLParser):
    """An HTML report: its `text`, its `tags` with their attributes, and its `rows`.

    A row is a table's row, an equation, a paragraph or a figure, after its heading and a bar.
    """

    def __init__(self, html):
        super().__init__()
        self.tags, self._rows, self._hidden = [], [""], False
        self._heading, self._in_heading = "", False
        self.feed(html)
        self.rows = [" ".join(row.split()) for row in self._rows]
        self.text = "\n".join(row.split(" | ", 1)[-1] for row in self.rows)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self._hidden = tag == "style"
        if tag in ("h2", "h3", "tfoot"):
            self._heading, self._in_heading = "", tag != "tfoot"
        if tag in ("tr", "p", "h1", "h2", "h3", "figure") or "equation" in str(attributes):
            self._rows.append(f"{self._heading} | ")
        elif tag == "sup":
            self._rows[-1] += "^"

    def handle_data(self, data):
        if self._in_heading:
            self._heading, self._in_heading = data, False
            self._rows[-1] = f"{data} | "
        if not self._hidden:
            self._rows[-1] += data

    def row(self, start):
        return next(row for row in self.rows if row.startswith(start))


def page_of(named, project=PROJECT):
    return Page(report(named, project).html())


def pdf_pages(path):
    """The text of each page, with single spaces."""
    if sys.platform == "win32":  # scripts/test-windows has no poppler
        import pypdfium2

        pages = pypdfium2.PdfDocument(path.read_bytes())
        return [page.get_textpage().get_text_bounded() for page in pages]
    done = subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True, check=True)
    return [re.sub(" +", " ", page) for page in done.stdout.decode().split("\f")[:-1]]


def texts(drawing):
    return [item.text for _, _, item in drawing.walk() if isinstance(item, Text)]


def faults(drawing):
    """What lies off the drawing, and the texts that lie on one another."""
    found, boxes = [], []
    for x, y, item in drawing.walk():
        points = item.points if isinstance(item, Shape) else ()
        if isinstance(item, Text) and item.text:
            left, top, right, bottom = item.bounds
            points = (left, top), (right, bottom)
            boxes.append((x + left, y + top, x + right, y + bottom, item.text))
        if not all(
            -0.5 <= x + px <= drawing.width + 0.5 and -0.5 <= y + py <= drawing.height + 0.5
            for px, py in points
        ):
            found.append(item)
    for a, b in combinations(boxes, 2):
        across, down = min(a[2], b[2]) - max(a[0], b[0]), min(a[3], b[3]) - max(a[1], b[1])
        # A prime's box reaches down to the subscript, though its ink does not.
        if across > 0.5 and down > 1.5 and not {a[4], b[4]} & {"′", "*"}:
            found.append((a, b))
    return found
