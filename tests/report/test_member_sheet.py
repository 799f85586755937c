"""What a plan checker looks for in a member's report, and the one sheet of a group."""

import random
import re
from dataclasses import replace

import pytest
from support.members import line, point, supports
from support.reports import GIRDER, KINDS, PROJECT, Page, faults, member, page_of, report, texts

from BeamWorkbench.engine.base.working import Step, given
from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.joint import Joint
from BeamWorkbench.engine.model import PointLoad
from BeamWorkbench.report import glossary
from BeamWorkbench.report import supports as tables
from BeamWorkbench.report.member import Report
from BeamWorkbench.report.sheet import Sheet

PRODUCTS = {
    "joist": {"material": "TJI 230", "size": "11.875 in", "loads": [line("D", 15), line("L", 53)]},
    "steel": {"material": "A992", "size": "W8x10", "bracing": "unbraced", "load_duration": None},
}
CHECKED = [kind for kind in (*KINDS, *PRODUCTS) if not kind.startswith("un")]


def of_kind(kind):
    return member(KINDS[kind]) if kind in KINDS else member(**PRODUCTS[kind])


def summed(combination, figures):
    terms = re.findall(r"([\d.]*)([A-Z]\w*)", combination)
    return sum(float(factor or 1) * figures[case] for factor, case in terms)


@pytest.mark.parametrize("keys", [GIRDER, {**GIRDER, "loads": [line("D", 20), line("L", 240)]}])
def test_the_reactions_add_up_on_their_face(keys):
    result = member(keys).result
    table = tables.reactions(result, PROJECT.display)[1]
    first = table.head.index("D")
    for row, reaction in zip(table.rows, result.reactions, strict=True):
        cells = dict(zip(table.head[first:-2], row[first:-2], strict=True))
        most, least = ({k: float(v.split(" / ")[i]) for k, v in cells.items()} for i in (0, -1))
        assert summed(reaction.max_combination, most) == pytest.approx(reaction.max, abs=1.5)
        assert summed(reaction.min_combination, least) == pytest.approx(reaction.min, abs=1.5)
    assert any(r.max_by_case["L"] > r.by_case["L"] + 10 for r in result.reactions)


def test_moments_are_also_in_pound_feet():
    page = page_of(member(length="147 in", self_weight=False, loads=[line("L", 120)]))
    assert page.row("Bending | Positive moment").endswith("25920 lb-in = 2160 lb-ft")
    assert "Greatest moment 25920 lb-in (2160 lb-ft)" in page.text


def test_the_building_code_is_named_or_said_not_to_be():
    code = "IRC 2021: ASCE 7-16 loads, members to NDS 2018"
    assert f"Building code: {code}." in page_of(member(), replace(PROJECT, code=code)).text
    assert "Building code: none named" in page_of(member()).text
    assert "Checked to: accepted practice" in page_of(of_kind("stringer")).text


@pytest.mark.parametrize("kind", CHECKED)
def test_every_check_has_its_sentence_and_every_symbol_its_meaning(kind):
    named = of_kind(kind)
    result, page = named.result, page_of(named)
    assert result.checks
    known = glossary.meanings(result.member)
    for each in result.checks:
        about = glossary.what_it_is(each, result.member)
        assert about
        assert about in page.text
        titled = {step.result.symbol for step in each.working}
        unnamed = {glossary.plain_symbol(x) for x in glossary.symbols_in(each.working) - titled}
        assert unnamed <= known.keys()
    key = " ".join(row for row in page.rows if row.startswith("Key to symbols | "))
    assert ("= deflection;" in key) == bool(result.check("deflection_live"))


def test_a_studs_wind_is_in_its_loads_and_its_sketch():
    page = page_of(of_kind("stud"))
    assert page.row("Loads | Across, strong axis").endswith("30.0 psf: 40.0 plf")
    assert "W = 40.0 plf" in page.text


def hung():
    ends = supports(0, kind="hanger", label="B1") + supports(144, kind="hanger", label="B2")
    return replace(member(supports=ends, bearing=None), name="J1")


def hanger(carrier, status="OK"):
    steps = [Step("Tabulated load", given("P_a", 2400, "lb", 0), None)]
    capacity = None if status == "UNCHECKED" else 2400.0
    return Joint(
        "hanger", ("J1", carrier), f"A hanger onto {carrier}.", status, 1200.0, capacity,
        source="A catalog", explain=lambda: steps,
    )  # fmt: skip


def test_a_joint_takes_the_place_of_its_open_connection():
    page = page_of(replace(hung(), joints=(hanger("B2"),)))
    assert page.row("Joints | Hanger") == "Joints | Hanger B2 A hanger onto B2. 1200 lb 2400 lb OK"
    assert "The hanger at support 1" in page.text
    assert "The hanger at support 2" not in page.text
    worked = " ".join(row for row in page.rows if row.startswith("Joint: hanger | "))
    assert all(x in worked for x in ("Proposed", "A catalog", "Tabulated load", "0.50 ≤ 1 OK"))
    both = page_of(replace(hung(), joints=(hanger("B1"), hanger("B2", "UNCHECKED"))))
    assert "Connections, to be designed" not in both.text
    assert "A hanger onto B2. 1200 lb by others" in both.text


def test_another_members_joint_covers_nothing():
    carried = replace(hanger("J1"), members=("J9", "J1"))
    assert page_of(replace(hung(), joints=(carried,) * 2)).text.count("The hanger at support") == 2


@pytest.mark.parametrize("count", [0, 8, 30, 70])
def test_a_groups_sheet_is_one_page_with_every_load_and_its_place(count):
    rng, named = random.Random(count), member(GIRDER)
    loads = tuple(
        PointLoad(case, 6.0 * n, rng.randint(100, 999), source=f"J{n}")
        for n in range(1, count + 1)
        for case in ("D", "L")
    )
    beam = named.result.member
    named = replace(named, result=check(replace(beam, loads=beam.loads + loads)))
    sheet = report(named, full=False)
    (page,) = sheet.pages()
    assert faults(page) == []
    rows = " ".join(row for row in Page(sheet.html()).rows if row.startswith("Loads | "))
    for load in loads:
        place = PROJECT.display.length(load.at)
        entry = rf"({load.source} Point at {place}|{place} \({load.source}\):)[^J]* {load.force} lb"
        assert re.search(entry, rows), load


def test_like_members_are_not_called_identical():
    group = [
        replace(member(loads=[point("L", force, 60)]), name=name)
        for name, force in (("J7", 2000), ("J2", 1000), ("J1", 500))
    ]
    said = " ".join(texts(Report(group, Sheet(PROJECT), full=False).pages()[0]))
    assert "identical" not in said
    assert "J7, the worst of 3 like members" in said
    assert "The others (J1, J2) were each checked under their own loads" in said


def test_one_sources_forces_at_one_place_are_one_figure():
    loads = (PointLoad("L", 60.0, 100.0, source="J1"), PointLoad("L", 60.0, 50.0, source="J1"))
    named = replace(member(), result=check(replace(member().result.member, loads=loads)))
    assert page_of(named).row("Loads | J1").endswith("5'-0\" 150 lb")
