"""Each reference report's figures stand in ours, to as many digits."""

import re

import pytest
from support.published import REFERENCE_REPORTS, agrees
from support.reports import PROJECT, Page, member, pdf_pages

from BeamWorkbench.report.export import export

SECTION = "Section properties and weight | "
# By a figure's name in the case: how the row that shows it starts.
ROWS = {
    "spans_in.0": "Beam data | ",
    "design span ft": "Beam data | Design span",
    "clear span ft": "Beam data | Clear span",
    "self_weight_plf": f"{SECTION}Self weight",
    "density pcf": f"{SECTION}Density",
    "weight over span lb": f"{SECTION}Weight over the span",
    "total weight lb": f"{SECTION}Total weight",
    **dict.fromkeys(("A", "Sx", "Sy", "Ix", "Iy"), SECTION),
    "moment_max_lbin": "Bending | Positive moment",
    "checks.bending.factors.CD": "Adjustment factors | CD",
    "checks.bending.factors.CL": "Adjustment factors | CL",
    "checks.bending.factors.CF": "Adjustment factors | CF",
    "checks.bending.factors.CV": "Adjustment factors | CV",
    "Cfu": "Adjustment factors | Cfu",
    "checks.bending": "Summary of checks | Bending",
    "checks.shear": "Summary of checks | Shear",
    "checks.bearing": "Summary of checks | Bearing",
    **dict.fromkeys(("checks.deflection_live", "live L/"), "Summary of checks | Live"),
    **dict.fromkeys(("checks.deflection_total", "total L/"), "Summary of checks | Total"),
    **dict.fromkeys(("lu/d", "le in", "RB", "FbE", "Fb*"), "Bending | "),
    **dict.fromkeys(("shear_max_lb", "fv unreduced", "CSI unreduced"), "Shear, unreduced | "),
    **dict.fromkeys(("M(x) coefficient of x^2", "M(x) coefficient of x"), "Diagrams | Under"),
    "V reduced": "Shear | ",
    "supports.0.max_lb": "Bearing | Reaction",
    "bearing area": "Bearing | Bearing area",
}


def shows(text, figure, tolerance):
    digits = len(figure.partition(".")[2])
    return any(
        len(number.partition(".")[2]) >= digits and agrees(float(number), figure, tolerance)
        for number in re.findall(r"-?\d+(?:\.\d+)?", text)
    )


def row_for(name):
    name = name.partition(" (")[0]
    return ROWS.get(name) or ROWS[name.rpartition(".")[0]]


@pytest.mark.parametrize("case", REFERENCE_REPORTS, ids=lambda case: case["id"])
def test_the_html_and_the_pdf_show_every_figure(case, tmp_path):
    html, pdf = export([member(case["beam"])], PROJECT, tmp_path, package=False).files
    page, pages = Page(html.read_text("utf-8")), pdf_pages(pdf)
    figures = {**case["expected"], **case["report_shows"]}
    status, tolerance = figures.pop("status"), case["tolerance"]
    assert f"{status} CSI" in page.text
    assert status in "".join(pages[0].partition("Summary of checks")[0])

    for name, figure in figures.items():
        rows = " ".join(row for row in page.rows if row.startswith(row_for(name)))
        assert shows(rows, figure, tolerance), (name, figure, rows)
        assert shows(" ".join(pages), figure, tolerance), (name, figure)
    braced = case["beam"].get("bracing") == "braced"  # else the working of C_L takes more room
    assert len(pages) <= (4 if braced else 5)


def test_too_few_digits_or_another_value_would_be_missed():
    assert shows("0.474 in", "0.47", 1e-4)
    assert not shows("2530 psi", "2530.00", 1e-4)
    assert not shows("2531.00 psi", "2530.00", 1e-4)
