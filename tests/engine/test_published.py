"""Other people's results, reproduced from jobs."""

import csv

import pytest
from support.members import checked, line
from support.published import PUBLISHED_BEAMS, PUBLISHED_POSTS, REFERENCE_REPORTS, disagreements

from BeamWorkbench.api.job import check_job
from BeamWorkbench.api.result_json import job_json


@pytest.mark.parametrize(
    "case", REFERENCE_REPORTS + PUBLISHED_BEAMS + PUBLISHED_POSTS, ids=lambda case: case["id"]
)
def test_every_figure_agrees(case):
    members = {"beams": [case["beam"]]} if "beam" in case else {"posts": [case["post"]]}
    (member,) = job_json(check_job({"format": 1, **members}))["members"]
    assert disagreements(member, case) == {}


def passes_as_the_irc_tables_do(cell, span):
    feet = float(cell["spacing_in"]) / 12
    result = checked(
        material=cell["material"],
        size=cell["size"],
        length=f"{span + 3} in",
        loads=[
            line("D", feet * float(cell["dead_psf"])),
            line("L", feet * float(cell["live_psf"])),
        ],
        load_duration=float(cell["load_duration"]),
        deflection_limits=[float(cell["live_limit"]), None],
        repetitive=True,
        wet=cell["wet"] == "1",
    )
    return result.check("bending").ok and result.check("deflection_live").ok


def test_every_cell_of_the_irc_span_tables_is_met_within_an_inch(shared):
    with open(shared / "cases" / "irc_spans.csv", newline="") as file:
        cells = list(csv.DictReader(file))
    missed = [
        cell
        for cell in cells
        if not passes_as_the_irc_tables_do(cell, int(cell["span_in"]) - 1)
        or passes_as_the_irc_tables_do(cell, int(cell["span_in"]) + 1)
    ]
    assert len(cells) > 1000
    assert missed == []
