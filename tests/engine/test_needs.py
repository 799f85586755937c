"""A member that passes only because of something unstated says so, and no other does."""

import random
import re
from dataclasses import replace
from itertools import product

import pytest
from pytest import approx
from support.beams import random_beam
from support.jobs import job
from support.members import beam, checked, line, post, supports

from BeamWorkbench.api.job import check_job
from BeamWorkbench.api.result_json import job_json
from BeamWorkbench.api.table import format_table
from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import UNBRACED, Bracing

TWO_SPANS = {"length": "291 in", "supports": supports(1.5, 145.5, 289.5), "patterns": False}
TOP = {"top": "braced"}


def needs(result):
    assert [need.text for need in result.needs] == list(result.warnings[: len(result.needs)])
    return result.status, [need.name for need in result.needs]


# Over the middle support of a 2x10, fb is 10.1 psi for each plf. With the bottom edge unbraced
# Fb' is 594 psi, and with blocking at the points of zero moment 961 psi.
@pytest.mark.parametrize(
    ("plf", "bracing", "expected"),
    [
        (48, TOP, ("OK", [])),
        (72, TOP, ("OK", ["blocking"])),
        (120, TOP, ("NG", [])),
        (72, "braced", ("OK", ["bottom edge braced"])),
        (72, {**TOP, "bottom": "braced"}, ("OK", [])),
    ],
)
def test_the_bottom_edge_over_a_support(plf, bracing, expected):
    assert needs(checked(**TWO_SPANS, bracing=bracing, loads=[line("L", plf)])) == expected


def test_the_blocking_is_placed():
    (text,) = checked(**TWO_SPANS, bracing=TOP, loads=[line("L", 72)]).warnings
    assert "9'-1 1/2\" (2781 mm) and 15'-1 1/2\" (4610 mm)" in text  # L/4 each side of the support


def test_the_blocking_that_is_named_holds_under_every_pattern():
    tried = 0
    for size, span, plf in product(("2x10", "2x12"), (144, 192, 240, 288), range(20, 130, 5)):
        keys = {
            "size": size, "length": f"{2 * span + 3} in", "deflection_limits": [None, None],
            "supports": supports(1.5, span + 1.5, 2 * span + 1.5),
            "loads": [line("D", 5), line("L", plf)],
        }  # fmt: skip
        for need in checked(**keys, bracing=TOP).needs:
            left, right = (int(x) / 25.4 for x in re.findall(r"(\d+) mm", need.text))
            assert (left, right) == approx((0.75 * span + 1.5, 1.25 * span + 1.5), abs=0.03)
            edge = Bracing(points=(left, right))
            built = replace(beam(**keys, bracing=TOP), bottom=edge, hogging_full_span=True)
            assert check(built).status == "OK"
            tried += 1
    assert tried > 10


def test_more_blocking_is_named_where_the_rest_of_the_span_is_too_slender():
    # Past the blocking at L/4, 288 in are left: R_B is 51.5, and one loaded span reaches into them.
    result = checked(
        size="2x12", length="771 in", supports=supports(1.5, 385.5, 769.5), bracing=TOP,
        loads=[line("D", 6), line("L", 3)],
    )  # fmt: skip
    assert needs(result) == ("OK", ["blocking"])
    assert "no more than 8'-0\" (2438 mm) apart" in result.warnings[0]


# On two plies fb is 5.05 psi for each plf. Fb' is 961 psi as one width, and 598 psi ply by ply.
@pytest.mark.parametrize(
    ("plf", "keys", "expected"),
    [
        (100, {}, ("OK", [])),
        (150, {}, ("OK", ["plies fastened"])),
        (150, {"bracing": TOP}, ("OK", [])),
        (150, {"stability_width": "one_ply"}, ("NG", [])),
    ],
)
def test_plies_that_buckle_as_one(plf, keys, expected):
    keys = {"plies": 2, "bracing": "unbraced", "loads": [line("L", plf)], **keys}
    assert needs(checked(**keys)) == expected


def test_where_either_of_two_things_would_do_one_is_named():
    result = checked(**TWO_SPANS, plies=2, bracing=TOP, loads=[line("L", 144)])
    assert needs(result) == ("OK", ["plies fastened"])


def test_what_is_named_is_enough_and_is_needed():
    named = set()
    for seed in range(300):
        rng = random.Random(seed)
        one = random_beam(rng, rng.randint(1, 3), bottom=UNBRACED, deflection_limits=(None, None))
        member = replace(one, section=replace(one.section, plies=rng.randint(1, 3)))
        status, names = needs(check(member))
        if status == "OK":
            apart, full = "plies fastened" not in names, "blocking" not in names
            bare = replace(member, one_ply_stability=apart, hogging_full_span=full)
            assert check(bare).status == "OK"
            assert apart or check(replace(bare, one_ply_stability=True)).status == "NG"
            assert full or check(replace(bare, hogging_full_span=True)).status == "NG"
            named.update(names)
    assert named == {"blocking", "plies fastened"}


# A 2x4 of 96 in takes 8,150 lb braced both ways, and 2,990 lb free about its strong axis.
@pytest.mark.parametrize(
    ("pounds", "bracing", "expected"),
    [
        (4000, "braced", ["both axes braced"]),
        (4000, "24 in", ["both axes braced"]),
        (4000, {"strong": "braced", "weak": "braced"}, []),
        (2000, "braced", []),
        (2000, {"weak": "braced"}, []),
    ],
)
def test_a_stud_braced_both_ways(pounds, bracing, expected):
    stud = post(size="2x4", bracing=bracing, loads=[{"case": "L", "axial": f"{pounds} lb"}])
    assert needs(check(stud)) == ("OK", expected)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [({}, ["plies fastened"]), ({"bracing": {"weak": "braced"}}, []), ({"length": "36 in"}, [])],
)
def test_a_built_up_post(keys, expected):
    assert needs(check(post(size="2x6", plies=3, **keys))) == ("OK", expected)  # 96/1.5 is over 50


def test_the_table_and_the_json_say_so():
    keys = {"size": "(2) 2x10", "bracing": "unbraced", "loads": [line("L", 170)]}
    done = check_job(job(keys, {"name": "B2"}))
    needy, plain = job_json(done)["members"]
    assert (needy["needs"], plain["needs"], plain["warnings"]) == (["plies fastened"], [], [])
    heading, row, *_ = table = format_table(done.members).splitlines()
    assert heading.index("Needs") == row.index("plies fastened")
    assert any(text.startswith("  B1: The member passes only if its plies") for text in table)
