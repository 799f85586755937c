"""A group's sheet: its loads stay a short table, and add up."""

import random
import re
from dataclasses import replace

import pytest
from support.frames import ROOF, checked, gable
from support.members import line, point
from support.reports import GIRDER, KINDS, PROJECT, Page, faults, member, page_of, report, texts

from BeamWorkbench.engine.base.display import SI, US
from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.joint import Joint
from BeamWorkbench.engine.model import LineLoad, PointLoad
from BeamWorkbench.report import phrases, supports
from BeamWorkbench.report.figures.sketch import sketch
from BeamWorkbench.report.load_sums import small_loads
from BeamWorkbench.report.loads import load_table


def loaded(*loads, **keys):
    named = member(self_weight=False, **keys)
    return replace(named, result=check(replace(named.result.member, loads=loads)))


def sheet_of(named):
    return Page(report(named, full=False).html())


def rows_of(named, brief=True):
    return load_table(named.result, US, brief)[1].rows


def test_small_weights_are_one_sum_on_a_sheet_and_apart_in_the_report():
    plates = [LineLoad("D", 0, 120, 0.1, 0.1, source=f"Plate {n}") for n in range(3)]
    named = loaded(PointLoad("D", 60.0, 900.0, source="P1"), *plates)
    assert [(row[0], row[-1]) for row in rows_of(named)] == [
        ("P1", "900 lb"),
        ("3 small weights", "36 lb"),
    ]
    assert len(rows_of(named, brief=False)) == 4


def test_loads_that_are_typed_or_live_or_most_of_the_load_keep_their_places():
    big = PointLoad("D", 60.0, 900.0, source="P1")
    typed = [PointLoad("D", at, 5.0) for at in (10.0, 20.0)]
    live = [PointLoad(case, 30.0, 5.0, source="J1") for case in ("D", "L")]
    assert small_loads(loaded(big, *typed, *live).result.member) == []
    many = [PointLoad("D", 2.0 * n, 10.0, source=f"S{n}") for n in range(50)]
    assert len(small_loads(loaded(*many).result.member)) <= 6


@pytest.mark.parametrize("seed", range(8))
def test_the_short_table_adds_up_to_the_reactions(seed):
    rng = random.Random(seed)
    loads = [
        PointLoad("D", rng.choice((12.0, 30.0, 71.0, 100.0)), force, source=f"J{n}")
        for n in range(12)
        for force in [rng.choice((rng.randint(1, 9), rng.randint(100, 400)))]
    ]
    named = loaded(*loads)
    rows = rows_of(named)
    assert len(rows) <= 5
    total = sum(float(row[-1].split()[0]) * (1 + row[1].endswith("each")) for row in rows)
    assert total == pytest.approx(sum(r.by_case["D"] for r in named.result.reactions), abs=0.01)


def test_a_header_under_wind_keeps_its_table_and_a_sketch_that_names_its_loads():
    cases = {"D": 400.0, "L": 90.0, "Lr": 300.0, "S": 500.0, "W": 200.0, "W2": -100.0}
    named = loaded(
        *(
            PointLoad(case, 14.0 * n, force + n, source=f"R{n}", vertical=True)
            for n in range(1, 10)
            for case, force in cases.items()
        )
    )
    page = sheet_of(named)
    assert page.row("Loads | R2").endswith("2'-4\" 402 lb 92 lb 302 lb 502 lb 202 lb -98 lb")
    (drawn,) = report(named, full=False).pages()
    assert texts(drawn).count("R2") == 2 and faults(drawn) == []


@pytest.mark.parametrize("kind", ["girder", "rafter", "purlin", "post", "stud"])
def test_a_small_sketch_is_lower_and_has_no_fault(kind):
    result = member(KINDS[kind]).result
    small, whole = (sketch(result, US, 526, each) for each in (True, False))
    assert small.height < 0.8 * whole.height and faults(small) == []


def test_a_small_sketch_gives_each_case_of_a_line_load():
    result = member(loads=[line("D", 25), line("L", 100), point("S", 300, 24)]).result
    assert {"D 25.0, L 100.0 plf", "S"} <= set(texts(sketch(result, US, 526, True)))


def test_the_thrust_of_a_roof_is_among_the_loads():
    frame = checked(gable(), roof=ROOF, ceiling={"preset": "ceiling"}).result
    rafter = next(m.named for m in frame.members if m.named.role == "rafter")
    thrust = next(load.force for load in rafter.result.member.axial if load.case == "D")
    page = sheet_of(rafter)
    assert f"Compression along its axis {thrust:.0f} lb" in page.row("Loads | Roof thrust")
    assert "hanger" not in page.row("Reactions | 2") + page.row("Reactions | 1")
    assert any("Roof thrust Tension" in sheet_of(m.named).text for m in frame.members)


def test_joints_that_are_designed_by_the_foot_say_so():
    plies = Joint("plies", ("B1",), "Plies for 200 plf: nails.", "OK", 194.0, 541.0)
    strip = Joint("footing", ("B1",), "Wall footing for 1,000 plf: wide.", "OK", 996.0, 1800.0)
    text = page_of(replace(member(), joints=(plies, strip))).text
    assert "194 plf 541 plf" in text and "996 plf 1800 plf" in text


def test_a_failing_joint_is_named_beside_the_verdict():
    pad = Joint("footing", ("B1",), "A pad.", "NG", 4000.0, 3000.0, specified=True, mark="F2")
    assert "Footing F2 fails." in sheet_of(replace(member(), joints=(pad,))).text
    proposed = replace(pad, specified=False)
    assert "fails" not in sheet_of(replace(member(), joints=(proposed,))).text


def test_many_connections_point_to_the_reactions():
    lines = [f"The hanger at support {n} must carry 90 lb under D." for n in (1, 2, 10)]
    assert supports.by_reference([*lines, "Other."]) == [
        "The connections at supports 1, 2 and 10 must carry the reactions above, with any uplift.",
        "Other.",
    ]
    assert supports.by_reference(lines[:2]) == lines[:2]


def test_a_sheet_has_one_system_of_units():
    text = 'Hold -676 lb (-3.01 kN) at 16\'-4 3/4" (4997 mm) and 3/4" (19 mm) (NDS 3.3).'
    assert phrases.in_units(text, US) == 'Hold -676 lb at 16\'-4 3/4" and 3/4" (NDS 3.3).'
    assert phrases.in_units(text, SI) == "Hold -3.01 kN at 4997 mm and 19 mm (NDS 3.3)."
    assert not re.search(
        r"\d kN", " ".join(texts(report(member(GIRDER), PROJECT, False).pages()[0]))
    )
