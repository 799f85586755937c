"""Stability and volume factors, against the equations of NDS 3.3.3 and 5.3.6 written out here."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from support.members import beam, checked, line, point, supports

from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import Bracing

TOP_ONLY = {"top": "braced", "bottom": "unbraced"}


def stability(le, b=1.5, d=9.25, Fb=990, Emin=580e3):
    a = 1.2 * Emin / (le * d / b**2) / Fb
    return (1 + a) / 1.9 - math.sqrt(((1 + a) / 1.9) ** 2 - a / 0.95)


THIRDS = [point("L", 300, 49.5), point("L", 300, 97.5)]


@pytest.mark.parametrize(
    ("keys", "le"),
    [
        ({"bracing": "unbraced"}, 1.63 * 144 + 3 * 9.25),
        ({"bracing": "48 in"}, 2.06 * 48),
        ({"bracing": "96 in"}, 1.63 * 96 + 3 * 9.25),
        ({"bracing": "140 in"}, 1.63 * 140 + 3 * 9.25),
        ({"bracing": "140 in", "loads": [point("L", 500, 60)]}, 1.84 * 140),
        ({"bracing": "unbraced", "loads": [point("L", 500, 73.5)]}, 1.37 * 144 + 3 * 9.25),
        ({"bracing": "unbraced", "loads": [point("L", 500, 60)]}, 1.84 * 144),
        ({"bracing": "72 in", "loads": [point("L", 500, 73.5)]}, 1.11 * 72),
        ({"bracing": "48 in", "loads": THIRDS}, 1.68 * 48),
        ({"bracing": "48 in", "loads": [*THIRDS, line("L", 1)]}, 2.06 * 48),
        ({"bracing": ["25.5 in"]}, 1.63 * 120 + 3 * 9.25),
        ({"bracing": "unbraced", "effective_length": "100 in"}, 100),
    ],
)
def test_effective_length_follows_the_loading(keys, le):
    assert checked(**keys).check("bending").factors["CL"] == approx(stability(le))


def test_each_unbraced_segment_takes_its_own_moment():
    # Braces leave 24 in around the load and 108 in past it, where the moment is 108/120 as great.
    result = checked(bracing=["13.5 in", "37.5 in"], loads=[point("L", 1200, 25.5)])
    bending, S = result.check("bending"), 1.5 * 9.25**2 / 6
    assert bending.at == approx(37.5)
    assert bending.csi == approx(200 * 108 / S / (990 * stability(1.63 * 108 + 3 * 9.25)))


def test_plies_buckle_as_one_unless_told_otherwise():
    le = 1.63 * 144 + 3 * 9.25
    for width, b in (("all_plies", 3.0), ("one_ply", 1.5)):
        result = checked(bracing="unbraced", plies=2, stability_width=width)
        assert result.check("bending").factors["CL"] == approx(stability(le, b))


def test_a_volume_factor_above_one_enters_the_stability_factor():
    starred = 2600 * (12 / 7.25) ** 0.136
    CL = stability(1.63 * 144 + 3 * 7.25, 1.75, 7.25, starred, 1017e3)
    result = checked(material="Microllam 2.0E-2600Fb WS", size="1.75x7.25", bracing="unbraced")
    bending = result.check("bending")
    assert (bending.factors["CL"], bending.capacity) == approx((CL, starred * CL))
    shown = {step.result.symbol: step.result.value for step in bending.working}
    assert (shown["F_b^*"], shown["F_b'"]) == approx((starred, starred * CL))


def test_a_volume_factor_below_one_does_not():
    CL = stability(1.63 * 144 + 3 * 14, 1.75, 14, 2600, 1017e3)
    result = checked(material="Microllam 2.0E-2600Fb WS", size="1.75x14", bracing="unbraced")
    assert result.check("bending").capacity == approx(2600 * CL)


def test_uplift_puts_the_bottom_edge_in_compression():
    bending = checked(bracing=TOP_ONLY, loads=[line("W", -100)]).check("bending")
    assert bending.factors["CL"] == approx(stability(1.63 * 144 + 3 * 9.25, Fb=990 * 1.6))


TWO_SPANS = {"length": "291 in", "supports": supports(1.5, 145.5, 289.5), "patterns": False}


def test_hogging_is_unbraced_to_the_point_of_zero_moment():
    result = checked(**TWO_SPANS, bracing=TOP_ONLY)  # zero moment is L/4 from the middle support
    assert result.check("bending").factors["CL"] == approx(stability(2.06 * 36))
    (blocking,) = (text for text in result.details.assumptions if "blocking is required" in text)
    assert "9'-1 1/2\" (2781 mm) and 15'-1 1/2\" (4610 mm) from the left end" in blocking


def test_a_given_effective_length_is_that_of_the_edge_that_is_free():
    keys = {"bracing": TOP_ONLY, "effective_length": "200 in"}
    assert checked(**keys).check("bending").factors["CL"] == 1
    assert checked(**TWO_SPANS, **keys).check("bending").factors["CL"] == approx(stability(200))


def test_a_brace_at_a_support_changes_nothing():
    member = beam(**TWO_SPANS, bracing=TOP_ONLY, hogging_length="full_span")
    for off in (n * 3e-14 for n in range(1, 20)):
        braced = replace(member, bottom=Bracing(4.0, (145.5 - off, 145.5 + off)))
        assert check(braced).check("bending").factors["CL"] == approx(stability(2.06 * 4))


def test_it_warns_where_one_value_of_bracing_holds_up_the_bottom_edge():
    # fb is 727 psi under 6 lb/in. Fb' is 990 psi braced and 594 psi free.
    needs, spare = (checked(**TWO_SPANS, loads=[line("L", plf)]) for plf in (72, 48))
    assert needs.status == "OK" and "bottom edge" in needs.warnings[0]
    assert spare.warnings == ()


@pytest.mark.parametrize(("length", "status"), [(304, "OK"), (360, "NG")])
def test_a_stub_does_not_make_the_bottom_edge_too_slender(length, status):
    result = checked(
        size="2x12", length=f"{length} in", supports=supports(1.5, 301.5),
        bracing={"top": "24 in"}, loads=[line("D", 5)],
    )  # fmt: skip
    assert result.status == status


@pytest.mark.parametrize(
    "keys",
    [{"bracing": TOP_ONLY, "hogging_length": "full_span"}, {"bracing": {"top": "16 in"}}],
)
def test_hogging_can_take_the_full_span(keys):
    bending = checked(**TWO_SPANS, **keys).check("bending")
    assert bending.factors["CL"] == approx(stability(1.84 * 144))


@pytest.mark.parametrize(
    ("load", "le"),
    [
        (line("L", 60, **{"from": "13.5 in"}), 0.9 * 72 + 27.75),
        (point("L", 100, 85.5), 1.44 * 72 + 27.75),
    ],
)
def test_an_overhang_takes_the_cantilever_rows(load, le):
    result = checked(length="85.5 in", supports=supports(1.5, 13.5), bracing=TOP_ONLY, loads=[load])
    assert result.check("bending").factors["CL"] == approx(stability(le))


def test_slenderness_counts_only_once_it_is_exceeded():
    light = {"size": "2x12", "bracing": "unbraced", "loads": [line("L", 0.1)]}
    within, beyond = checked(**light, length="243 in"), checked(**light, length="303 in")
    assert within.status == "OK" and within.csi < 0.1
    assert (beyond.status, beyond.governing.name) == ("NG", "slenderness")
    assert beyond.csi == approx(math.sqrt((1.63 * 300 + 3 * 11.25) * 11.25) / 1.5 / 50)


def test_glulam_over_a_support_takes_its_weaker_face_and_the_length_that_hogs():
    result = checked(
        material="24F-V4 DF/DF",
        size="6.75x30",
        length="963 in",
        supports=supports(1.5, 481.5, 961.5),
        patterns=False,
    )
    CV = (21 / 20 * 12 / 30 * 5.125 / 6.75) ** 0.1  # it hogs for 10 ft each side
    assert result.check("bending").capacity == approx(1850 * CV)
    assert result.moment_min == approx(-10 * 480**2 / 8)


def test_a_check_names_its_combination_pattern_and_place():
    result = checked(length="435 in", supports=supports(1.5, 145.5, 289.5, 433.5))
    bending, sag = result.check("bending"), result.check("deflection_live")
    assert result.moment_min == approx(-7 / 60 * 10 * 144**2)  # two adjacent spans of three
    assert (bending.combination, bending.pattern, bending.at) in [
        ("D + L", "L on spans 1, 2", approx(145.5)),
        ("D + L", "L on spans 2, 3", approx(289.5)),
    ]
    assert (sag.combination, sag.pattern) == ("L", "L on spans 1, 3")
