"""Nothing is clipped, overlapping or orphaned, whatever the member."""

import random
from dataclasses import replace

import pytest
from support.beams import random_beam
from support.members import line, point, supports
from support.reports import GIRDER, KINDS, PROJECT, faults, member, report, texts

from BeamWorkbench.engine.base.display import US
from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import UNBRACED
from BeamWorkbench.engine.result import NamedResult
from BeamWorkbench.engine.spec.project import TITLE_FIELDS, Project
from BeamWorkbench.report.figures.diagrams import diagrams
from BeamWorkbench.report.figures.scale import Scale
from BeamWorkbench.report.figures.sketch import sketch
from BeamWorkbench.report.sheet import Sheet
from BeamWorkbench.report.typesetting.boxes import wrapped
from BeamWorkbench.report.typesetting.content import Heading, Paragraph, Space, Table
from BeamWorkbench.report.typesetting.layout import strips

METRIC = replace(PROJECT, units="SI", paper="A4")


def assert_tidy(made):
    for body in made.bodies():
        assert body.height <= made.sheet.height
        assert faults(body) == []
    assert faults(made.pages()[0]) == []


@pytest.mark.parametrize("project", [PROJECT, METRIC], ids=["US", "SI"])
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_member(kind, project):
    named = member(KINDS[kind])
    assert_tidy(report(named, project))
    assert len(report(named, project, full=False).pages()) == 1


@pytest.mark.parametrize("seed", range(12))
def test_random_beams(seed):
    rng = random.Random(seed)
    beam = random_beam(rng, rng.randint(1, 6), slope=rng.choice([0, 0, 30, -45]), bottom=UNBRACED)
    result = check(beam)
    assert not result.reason
    assert_tidy(report(NamedResult("B", result), rng.choice([PROJECT, METRIC])))
    for width in (210, 330):  # as in a panel
        for drawing in (sketch(result, US, width), *diagrams(result, US, width)):
            assert faults(drawing) == []


@pytest.mark.parametrize("width", [210, 270, 330, 500])
def test_the_slope_is_named_clear_of_the_supports(width):
    beam = replace(member().result.member, slope=8.5)
    items = sketch(check(beam), US, width).walk()
    (end,) = (x + t.bounds[2] for x, _, t in items if getattr(t, "text", "").startswith("Slope"))
    assert end < Scale(beam, width).x(beam.supports[-1].at)


def test_many_spans_and_loads():
    loads = [line("D", 20), *(point("L", 100 + n, 7 * n + 3) for n in range(200))]
    named = member(GIRDER, length="1460 in", supports=supports(*range(10, 1460, 60)), loads=loads)
    made = report(named)
    assert_tidy(made)
    shown = {text for body in made.bodies() for text in texts(body)}
    assert {f"{100 + n} lb" for n in range(200)} <= shown


@pytest.mark.parametrize("word", ["W", "long words ", "木"])
def test_the_longest_texts(word):
    text = word * 500
    project = Project(**dict.fromkeys(TITLE_FIELDS, text[:500]))
    named = replace(member(GIRDER), name=text[:200], label=text, notes=text * 4)
    made = report(named, project)
    assert_tidy(made)
    assert "Sketch" in texts(made.bodies()[0])


@pytest.mark.parametrize("room", range(0, 130, 7))
def test_a_table_that_breaks_keeps_its_heading_and_repeats_its_head(room):
    sheet = Sheet(PROJECT)
    table = Table(["Head"], [[f"row {n}"] for n in range(10)], "l")
    blocks = [Space(sheet.height - room), Heading("Title"), table, Paragraph("Note", follows=True)]
    pages = [texts(body) for body in sheet.paginate(strips(blocks, sheet.width))]
    for page in filter(None, pages):
        assert page[0] in ("Title", "Title, continued")
        assert page[1] == "Head"
        assert len([text for text in page if text.startswith("row")]) >= 2
    assert sum(text.startswith("row") for page in pages for text in page) == 10


def test_a_line_does_not_break_within_a_quantity():
    lines = wrapped("10'-6 1/2\" + 1200 lb + 3 inside", 45, 8)
    assert [texts(line.drawing) for line in lines] == [
        ["10'-6 1/2\" +"],
        ["1200 lb + 3"],
        ["inside"],
    ]
    assert [texts(line.drawing) for line in wrapped("at 10'-6 1/2\"", 36, 8)][0] == ["at"]
