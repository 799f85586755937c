"""What the command line can ask of the package and the plans."""

import math
from dataclasses import replace

import ezdxf
import FreeCAD
import pytest
from support.frames import FLOOR, checked, on_posts
from support.jobs import command, job
from support.reports import PROJECT, pdf_pages

from BeamWorkbench.report.export import export_plans

WORKING = "Adjusted bending value"


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deck")
    doc = FreeCAD.newDocument("Deck")
    for solid in on_posts(places=(0, 16, 32)):
        low, high = solid.vertices.min(axis=0) * 25.4, solid.vertices.max(axis=0) * 25.4
        box = doc.addObject("Part::Box", "Box")
        box.Label, box.Placement.Base = solid.label, FreeCAD.Vector(*low)
        box.Length, box.Width, box.Height = (high - low).tolist()
    doc.recompute()
    doc.saveAs(str(folder / "deck.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    (folder / "s.json").write_text('{"defaults": {"material": "SPF No.2"}, "floor": "floor"}')
    return "check", folder / "deck.FCStd", "--settings", folder / "s.json"


def test_the_working_of_one_member_and_the_plans(deck, tmp_path):
    done = command(*deck, "--out", tmp_path, "--work", "beam b", "--plans", "svg", "--plans", "DXF")
    assert done.returncode == 0, done.stderr
    (worked,) = (page for page in pdf_pages(tmp_path / "package.pdf") if WORKING in page)
    assert " B2\n" in worked
    plans = sorted(path.name for path in tmp_path.glob("Framing*"))
    assert plans == ["Framing plan - Floor 1.dxf", "Framing plan - Floor 1.svg"]


def test_full_gives_every_member_its_working(tmp_path):
    beams = ({"name": f"B{n}", "length": f"{9 + n} ft"} for n in range(5))
    command("check", "-", "--out", tmp_path, "--full", stdin=job(*beams))
    assert sum(WORKING in page for page in pdf_pages(tmp_path / "package.pdf")) == 5


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (("--work", "B7"), "No member in the package is named"),
        (("--plans", "svg"), "A job has no framing plan"),
        (("--full", "--one-page"), "not allowed with"),
    ],
)
def test_what_cannot_be_had_is_refused(options, said, tmp_path):
    done = command("check", "-", "--out", tmp_path, *options, stdin=job())
    assert done.returncode == 2 and said in done.stderr
    assert list(tmp_path.iterdir()) == []
    assert command("check", "-", *options, stdin=job()).returncode == 2


@pytest.mark.parametrize(("units", "unit", "code"), [("US", 1.0, 1), ("SI", 25.4, 4)])
def test_a_dxf_is_at_full_size_over_the_model(units, unit, code, tmp_path):
    frame = checked(on_posts(), floor=FLOOR).result
    frame = replace(frame, planes=(replace(frame.planes[0], name="Étage %%d\n0\nEOF"),))
    members = [each.named for each in frame.members]
    (path,) = export_plans(members, replace(PROJECT, units=units), tmp_path, frame, ["dxf"])
    document = ezdxf.readfile(path)
    assert document.units == code and not document.audit().has_errors
    space = document.modelspace()
    joists = [each.get_points("xy") for each in space.query('LWPOLYLINE[layer=="S-JOISTS"]')]
    assert [math.dist(*ends) for ends in joists] == pytest.approx([120 * unit] * 5)
    places = [(0.75 + 16 * n) * unit for n in range(5)]
    assert sorted(ends[0][1] for ends in joists) == pytest.approx(places)
    said = [each.dxf.text for each in space.query("TEXT")]
    assert any(text.startswith("J1: 2x10 DF-L No.2 at") for text in said)
    assert "Framing plan: Étage %%%%%%d 0 EOF" in said  # %%% is DXF's percent sign
