"""What a member's report says."""

import re
import subprocess
from dataclasses import replace

import pytest
from support.jobs import BEAM
from support.members import line, point, supports
from support.reports import (
    GIRDER,
    HOSTILE,
    KINDS,
    PROJECT,
    RAFTER,
    Page,
    member,
    page_of,
    pdf_pages,
    report,
    texts,
)

from BeamWorkbench import __version__
from BeamWorkbench.engine.base.display import US
from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import PointLoad
from BeamWorkbench.engine.result import NamedResult
from BeamWorkbench.engine.spec.project import TITLE_FIELDS, Project
from BeamWorkbench.report.export import export_member
from BeamWorkbench.report.figures.diagrams import diagrams
from BeamWorkbench.report.figures.sketch import sketch

# A 2x10 on a 144 in span with no self weight, so that statics can be done by hand.
PLAIN = {**BEAM, "size": "2x10", "length": "147 in", "self_weight": False, "load_duration": 1.0}
PIXEL = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC"
)


def test_every_page_has_the_title_block_the_version_and_the_scope(tmp_path):
    fields = {key: f"my {key}" for key in TITLE_FIELDS}
    project = Project.from_dict({**fields, "logo": f"data:image/png;base64,{PIXEL}"})
    export_member(member(), project, tmp_path / "a.pdf")
    pages = pdf_pages(tmp_path / "a.pdf")
    for number, page in enumerate(pages, 1):
        for words in (*fields.values(), f"Page {number} of {len(pages)}", __version__, "licensed"):
            assert words in page
    images = subprocess.check_output(["pdfimages", "-list", tmp_path / "a.pdf"], text=True)
    assert images.count(" image ") == len(pages) > 1  # the logo: all else is vectors and text
    html = report(member(), project).html()
    assert all(words in html for words in (*fields.values(), PIXEL, __version__))


@pytest.mark.parametrize(("paper", "size"), [("Letter", "612 x 792"), ("A4", "595 x 842")])
def test_paper(paper, size, tmp_path):
    export_member(member(), replace(PROJECT, paper=paper), tmp_path / "a.pdf")
    assert size in subprocess.check_output(["pdfinfo", tmp_path / "a.pdf"], text=True)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if not kind.startswith("un")])
def test_the_first_page_sums_up_and_every_check_is_worked(kind):
    named = member(KINDS[kind])
    first, page = " ".join(texts(report(named).pages()[0])), page_of(named)
    assert named.result.checks
    for each in named.result.checks:
        assert all(words in first for words in (each.title, each.combination, "Sketch"))
        worked = " ".join(row for row in page.rows if row.startswith(f"{each.title} | "))
        assert all(words in worked for words in (each.clause, each.combination, each.pattern))
        assert worked.endswith("≤ 1 OK" if each.ok else "> 1 NG")
    for assumption in named.result.details.assumptions:
        assert assumption in page.text


def test_design_values_name_their_table_and_how_well_they_are_confirmed():
    page = page_of(member(design_values={"Fv": "150 psi"}))
    assert page.row("Reference design values | 900").split("| ")[1].startswith("900 575 150 1350")
    source = page.row("Reference design values | Douglas")
    for words in ("Table 4A", "sources agree", "printed Supplement", "Replaced by the user: Fv"):
        assert words in source


def test_formulas_are_typeset():
    html = report(member(size="2x10", bracing="unbraced")).html()
    assert "<var>F<sub>bE</sub></var>" in html
    assert re.search(r'class="root">.{0,400}class="fraction"', html)


def test_a_factor_s_footnote_has_its_number():
    page = page_of(member())
    number = re.search(r"Flat use\^(\d)", page.row("Adjustment factors | Cfu"))[1]
    assert "not applied" in page.row(f"Adjustment factors | {number} ")


def test_the_diagrams_label_their_exact_peaks():
    result = member(PLAIN, loads=[point("L", 900, 49.5)]).result  # at a third of the span
    shear, moment, _ = (" ".join(texts(each)) for each in diagrams(result, US, 500))
    assert "600 lb" in shear
    assert "-300 lb" in shear
    assert "28800 lb-in (2400 lb-ft) at 4'-1 1/2\"" in moment
    assert "M(x)" not in page_of(NamedResult("B", result)).text


def test_the_moment_equation_in_both_systems():
    named = member(PLAIN, loads=[line("L", 120)])  # 10 lb/in, or 1.751 kN/m on 3.658 m
    assert "M(x) = -5.000 x^2 + 720.0 x in lb-in" in page_of(named).text
    si = page_of(named, replace(PROJECT, units="SI"))
    assert "M(x) = -0.8756 x^2 + 3.203 x in kN·m" in si.text


@pytest.mark.parametrize("kind", KINDS)
def test_si_leaves_us_units_only_in_formulas_that_need_them(kind):
    rows = page_of(member(KINDS[kind]), replace(PROJECT, units="SI")).rows
    rows = [row for row in rows if "(US units)" not in row and not re.search(r"\| (•|\d) ", row)]
    us = re.compile(r"\d (psi|plf|psf|pcf|lb|ft|in[²³⁴])\b|\d'-\d")
    assert [row for row in rows if us.search(row)] == []


@pytest.mark.parametrize("excess", [1e-3, 1e-5, 1e-8])
def test_an_ng_never_reads_as_passing(excess):
    # F_b' S = 990 psi × 21.390625 in³, and M = 144² w / 8.
    plf = 990 * 21.390625 / 2592 * 12 * (1 + excess)
    page = page_of(member(PLAIN, loads=[line("L", plf)]))
    demand, capacity, csi = re.fullmatch(
        r".*Bending (\S+) psi (\S+) psi .* (\S+) NG", page.row("Summary of checks | Bending")
    ).groups()
    assert float(demand) > float(capacity)
    assert float(csi) > 1
    assert f"NG CSI {csi}," in page.text
    assert f"= {csi} > 1 NG" in page.row("Bending | Bending CSI")
    assert f"{csi} NG" in page.row("Load combinations | D + L")


def test_a_failing_deflection_never_reads_as_its_limit():
    plf = 0.4 * 384 * 1.6e6 * (1.5 * 9.25**3 / 12) / (5 * 144**4) * 12 * 1.0005
    row = page_of(member(PLAIN, loads=[line("L", plf)])).row("Summary of checks | Live")
    assert "0.4002 in (L/359.8) 0.4000 in (L/360)" in row


def test_uplift_is_called_out():
    # 600 lb at the tip of a 48 in overhang lifts the far end of a 96 in span by 300 lb.
    keys = {key: value for key, value in PLAIN.items() if key != "bearing"}
    named = member(
        keys, length="145.5 in", supports=supports(1.5, 97.5), loads=[point("L", 600, 145.5)]
    )
    assert page_of(named).row("Reactions | 1").endswith("-300 D: 0 D + L: UPLIFT 300")
    assert {"uplift 300 lb", "900 lb", "600 lb"} <= set(texts(sketch(named.result, US, 500)))


def test_a_girder_has_its_combinations_and_its_reactions_by_case():
    page = page_of(member(GIRDER))
    assert len([row for row in page.rows if re.match(r"Load combinations \| (0\.6)?D", row)]) == 10
    assert "D L Lr S W" in page.row("Reactions | Support")
    assert "L, all on L, greatest L, least" in page.row("Reactions over load patterns | Support")
    assert "12.0 psf: 72.0 plf" in page.row("Loads | Area, 6'-0\" wide")
    assert page.row("Loads | Tapered").endswith("20'-0\" to 40'-0\" 50.0 to 180.0 plf")


def test_a_rafter_has_its_slope_notch_and_hanger():
    page = page_of(member(RAFTER))
    assert "6:12 (26.6°)" in page.text
    assert page.row("Notches | Notch bottom").endswith("1.5 in")
    assert "by others" in page.row("Joints | Hanger")


def test_each_load_names_its_source_and_a_row_of_like_loads_is_one_line():
    places = {1: 16.0, 5: 17.5, 2: 32.0, 6: 33.5, 3: 48.0, 7: 49.5, 4: 64.0, 8: 70.0}
    loads = tuple(PointLoad("L", at, 200.0, source=f"J{n}") for n, at in places.items())
    page = page_of(NamedResult("B1", check(replace(member().result.member, loads=loads))))
    assert [row.removeprefix("Loads | ") for row in page.rows if row.startswith("Loads | J")] == [
        "J1–J4 Point, each 4 loads, every 1'-4\" from 1'-4\" to 5'-4\" 200 lb",
        "J5–J7 Point, each 3 loads, every 1'-4\" from 1'-5 1/2\" to 4'-1 1/2\" 200 lb",
        "J8 Point at 5'-10\" 200 lb",
    ]


def test_the_sketch_adds_up_loads_of_one_case():
    loads = [line("D", 20), line("D", 5), point("L", 300, 60), point("L", 200, 60.5)]
    found = set(texts(sketch(member(loads=loads).result, US, 500)))
    assert {"25.0 plf", "500 lb"} <= found
    assert not {"20.0 plf", "300 lb"} & found


@pytest.mark.parametrize("kind", ["unloaded", "unreadable"])
def test_an_unchecked_member_gives_its_reason_and_no_verdict(kind):
    named = member(KINDS[kind])
    text = page_of(named).text
    assert "UNCHECKED" in text
    assert named.result.reason in text
    assert not re.search(r"\b(OK|NG|CSI)\b", text)
    assert len(report(named).pages()) == 1


def test_checks_that_are_overruled_by_a_reason_are_not_shown():
    named = member()
    page = page_of(replace(named, result=replace(named.result, reason="Its load is unknown.")))
    assert not re.search(r"\b(OK|CSI|Reactions)\b", page.text)


def test_a_one_page_sheet_keeps_every_warning():
    warnings = tuple(f"Warning number {n}." for n in range(70))
    first, *others = map(texts, report(replace(member(), warnings=warnings), full=False).pages())
    second = sum(others, [])
    assert any("warnings on the next page" in text for text in first)
    assert set(warnings) <= set(second)


def test_users_text_stays_text(tmp_path):
    project = Project(**dict.fromkeys(TITLE_FIELDS, HOSTILE))
    beam = member().result.member
    beam = replace(
        beam,
        loads=tuple(replace(load, source=HOSTILE) for load in beam.loads),
        supports=tuple(replace(support, label=HOSTILE) for support in beam.supports),
        values=replace(beam.values, material=HOSTILE, source=HOSTILE, notes=(HOSTILE,)),
    )
    named = NamedResult(HOSTILE, check(beam), HOSTILE, "beam", HOSTILE, (HOSTILE,), (HOSTILE,))
    html = report(named, project).html()
    assert "<script" not in html
    assert Page(html).text.count(HOSTILE) >= 18
    export_member(named, project, tmp_path / "a.pdf")
    assert pdf_pages(tmp_path / "a.pdf")[0].count(HOSTILE) >= 5


def test_the_html_needs_no_other_file():
    html = report(member(GIRDER), Project.from_dict({"logo": PIXEL})).html()
    tags = Page(html).tags
    links = [found[key] for _, found in tags for key in ("src", "href") if key in found]
    assert links == [f"data:image/png;base64,{PIXEL}"]
    assert not re.search(r"url\(|@import|<script|<link", html)
    assert len([tag for tag, found in tags if tag == "svg" and found.get("role") == "img"]) == 5
