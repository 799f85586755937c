"""NDS 3.7, 3.9, 15.3 and 15.4, written out here. Douglas Fir-Larch No.2: Fc 1350, Emin 580,000."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from support.members import post

from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import AxialLoad, Seat

FC = 1350 * 1.1  # 6 in wide
AREA = 3.5 * 5.5


def buckling(slenderness, Emin=580e3):
    return 0.822 * Emin / slenderness**2


def stability(slenderness, Fc=FC, c=0.8, Emin=580e3):
    a = buckling(slenderness, Emin) / Fc
    return (1 + a) / (2 * c) - math.sqrt(((1 + a) / (2 * c)) ** 2 - a / c)


@pytest.mark.parametrize(
    ("keys", "CP"),
    [
        ({}, stability(96 / 3.5)),
        ({"bracing": {"weak": "braced"}}, stability(96 / 5.5)),
        ({"bracing": {"weak": "80 in"}}, stability(80 / 3.5)),
        ({"bracing": "braced"}, 1.0),
        ({"Ke": 1.2}, stability(1.2 * 96 / 3.5)),
        ({"size": "2x6", "plies": 3}, 0.6 * stability(96 / 4.5)),
        ({"size": "2x6", "plies": 3, "fastening": "bolted"}, 0.75 * stability(96 / 4.5)),
        ({"material": "24F-V4 DF/DF", "size": "5.125x9"}, stability(96 / 5.125, 1650, 0.9, 850e3)),
    ],
)
def test_column_stability(keys, CP):
    assert check(post(**keys)).check("compression").factors["CP"] == approx(CP)


def test_a_post_past_the_slenderness_limit_is_ng_under_any_load():
    result = check(post(size="2x4", loads=[{"case": "L", "axial": "1 lb"}]))
    assert (result.status, result.governing.name, result.csi) == ("NG", "slenderness", 64 / 50)


def test_bending_about_both_axes():
    load = {"case": "L", "axial": "2000 lb", "eccentricity": "3 in", "eccentricity_weak": "1 in"}
    fc, fb1, fb2 = 2000 / AREA, 6000 / (3.5 * 5.5**2 / 6), 2000 / (5.5 * 3.5**2 / 6)
    FbE = 1.2 * 580e3 / (1.84 * 96 * 5.5 / 3.5**2)
    a = FbE / 1170
    CL = (1 + a) / 1.9 - math.sqrt(((1 + a) / 1.9) ** 2 - a / 0.95)
    strong, weak, twist = fc / buckling(96 / 5.5), fc / buckling(96 / 3.5), (fb1 / FbE) ** 2
    expected = (
        (fc / (FC * stability(96 / 3.5))) ** 2
        + fb1 * (1 + 0.234 * strong) / (1170 * CL * (1 - strong))
        + fb2 * (1 + 0.234 * weak + 0.234 * twist) / (1170 * 1.05 * (1 - weak - twist))
    )
    combined = check(post(loads=[load])).check("combined")
    assert (combined.csi, combined.clause) == (approx(expected), "NDS 15.4.1")


@pytest.mark.parametrize(
    ("key", "side", "Fb", "bracing"),
    [("eccentricity", 5.5, 1170, {"weak": "braced"}), ("eccentricity_weak", 3.5, 1170 * 1.05, {})],
)
def test_a_load_off_center_is_amplified_on_either_axis(key, side, Fb, bracing):
    fc, FcE = 4000 / AREA, buckling(96 / side)
    bending = fc * (6 * 1.5 / side) * (1 + 0.234 * fc / FcE) / (Fb * (1 - fc / FcE))
    loads = [{"case": "L", "axial": "4000 lb", key: "1.5 in"}]
    combined = check(post(loads=loads, bracing=bracing)).check("combined")
    assert combined.csi == approx((fc / (FC * stability(96 / side))) ** 2 + bending)


@pytest.mark.parametrize("pounds", [13000, 40000, 400000])
def test_past_the_buckling_value_a_negative_denominator_does_not_pass(pounds):
    load = {
        "case": "L",
        "axial": f"{pounds} lb",
        "eccentricity": "1 in",
        "eccentricity_weak": "1 in",
    }
    assert check(post(loads=[load])).status == "NG"


def test_live_load_on_one_side_does_not_balance_the_other():
    sides = (AxialLoad("L", 1000, 3.0), AxialLoad("L", 1000, -3.0))
    working = check(replace(post(), loads=sides)).check("combined").working
    assert {step.result.symbol: step.result.value for step in working}["M_1"] == 3000


def test_uplift_is_tension():
    loads = [{"case": "D", "axial": "1000 lb"}, {"case": "W", "axial": "-6000 lb"}]
    result = check(post(loads=loads))
    assert result.check("tension").csi == approx(3000 / AREA / (575 * 1.3 * 1.6))
    assert "3000 lb" in result.warnings[0]


def test_crushing_of_the_plate():
    stud = replace(post(size="2x6", bracing="braced"), seats=(Seat("plate", 8.25, 425, 1.5),))
    result = check(stud)
    assert (result.governing.name, result.csi) == ("bearing", approx(4000 / 8.25 / (425 * 1.25)))


def test_self_weight_reaches_the_foot():
    density = 62.4 * 0.5 / (1 + 0.009 * 0.5 * 19) * 1.19
    reaction = check(post(self_weight=True)).reactions[0]
    assert reaction.by_case == approx({"D": density * AREA * 96 / 1728, "L": 4000})


def test_plies_edge_to_edge_are_no_built_up_post():
    assert "edge to edge" in check(post(size="2x6", plies=2, flat=True)).reason


def test_glulam_bends_about_y_however_it_is_turned():
    def ratio(key, flat):
        load = {"case": "L", "axial": "2000 lb", key: "2 in"}
        member = post(
            material="24F-V4 DF/DF", size="5.125x9", bracing="braced", flat=flat, loads=[load]
        )
        return check(member).check("combined").csi

    expected = (2000 / (5.125 * 9) / 1650) ** 2 + 4000 / (9 * 5.125**2 / 6) / (1450 * 1.1)
    assert [ratio("eccentricity_weak", False), ratio("eccentricity", True)] == approx(
        [expected] * 2
    )


def test_a_post_with_no_load_is_unchecked():
    assert check(post(loads=[], self_weight=True)).status == "UNCHECKED"
