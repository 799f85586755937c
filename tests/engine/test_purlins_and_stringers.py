"""Bending about both axes and cut stringers, against hand calculations and a published case."""

import math
import random
from dataclasses import replace

import pytest
from support.beams import random_beam
from support.members import CATALOG, beam, checked, line, point, supports

from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import AxialLoad
from BeamWorkbench.engine.sizing.options import options

SIN, COS = 0.5, math.sqrt(3) / 2
M = 5 * 144**2 / 8  # of 60 plf
# A 4x8: its section moduli and moments of inertia, and DF-L No.2's Fb with CF.
SX, SY, IX, IY = 3.5 * 7.25**2 / 6, 7.25 * 3.5**2 / 6, 3.5 * 7.25**3 / 12, 7.25 * 3.5**3 / 12
FB = 900 * 1.3
STEPS = {"rise": "7.75 in", "run": "10 in"}
THROAT = 11.25 - 77.5 / math.hypot(7.75, 10)


def purlin(**keys):
    return checked(**{"size": "4x8", "roll": 30, "loads": [line("L", 60)], **keys})


def test_gravity_splits_by_the_roll():
    result = purlin()
    both = M * COS / SX / FB + M * SIN / SY / (FB * 1.05)
    assert result.check("combined_bending").csi == pytest.approx(both)
    assert result.check("bending_weak").demand == pytest.approx(M * SIN / SY)
    sag = 5 * 5 * 144**4 / (384 * 1.6e6) * math.hypot(COS / IX, SIN / IY)
    assert result.check("deflection_live").demand == pytest.approx(sag)
    shear = 1.5 * 5 * ((72 - 7.25) * COS + 72 * SIN) / (3.5 * 7.25) / 180
    assert result.check("combined_shear").csi == pytest.approx(shear)
    assert [r.max for r in result.reactions] == pytest.approx([367.5, 367.5])
    assert result.check("bearing").demand == pytest.approx(367.5 / 10.5)
    assert "184 lb" in result.connections[0]
    assert purlin(roll=-30).csi == result.csi


def test_an_unbraced_purlin_has_its_weak_axis_amplified():
    result = purlin(size="2x8", bracing="unbraced", loads=[line("L", 24)])
    FbE = 1.2 * 580e3 * 1.5**2 / ((1.63 * 144 + 3 * 7.25) * 7.25)
    half = (1 + FbE / 1080) / 1.9
    CL = half - (half**2 - FbE / 1080 / 0.95) ** 0.5
    fb1, fb2 = 0.4 * M * COS / 13.140625, 0.4 * M * SIN / 2.71875
    both = fb1 / (1080 * CL) + fb2 / (1080 * 1.15 * (1 - (fb1 / FbE) ** 2))
    assert result.check("combined_bending").csi == pytest.approx(both)
    assert purlin(size="2x8", bracing="unbraced", loads=[line("L", 200)]).status == "NG"


def test_wind_is_normal_to_the_roof():
    result = purlin(loads=[line("D", 12), line("W", -300)])
    found = result.check("combined_bending")
    strong, weak = (15 - COS) * 144**2 / 8, SIN * 144**2 / 8
    assert found.csi == pytest.approx((strong / SX + weak / SY / 1.05) / (FB * 1.6))
    assert found.combination == "D + 0.6W"
    assert result.reactions[0].by_case["W"] == pytest.approx(-25 * COS * 73.5)


def test_a_carried_wind_reaction_is_vertical():
    member = beam(size="4x8", roll=30, loads=[point("W", 1000, 73.5)])
    result = check(replace(member, loads=(replace(member.loads[0], vertical=True),)))
    assert result.check("bending_weak").demand == pytest.approx(600 * 36 * SIN / SY)
    assert result.reactions[0].by_case["W"] == pytest.approx(500)


def test_plies_bend_down_the_slope_each_on_its_own():
    found = purlin(size="2x8", plies=2).check("bending_weak")
    assert found.demand == pytest.approx(M * SIN / (2 * 7.25 * 1.5**2 / 6))


def test_glulam_takes_its_values_about_y():
    """24F-V4: Fby 1450, Fvy 230 and Ey 1.6 million psi, and Cfu 1.16 at 3 1/8 in."""
    result = purlin(material="24F-V4 DF/DF", size="3.125x9")
    assert result.check("bending_weak").capacity == pytest.approx(1450 * 1.16)
    each = (COS / (1.8e6 * 3.125 * 9**3 / 12), SIN / (1.6e6 * 9 * 3.125**3 / 12))
    sag = 25 * 144**4 / 384 * math.hypot(*each)
    assert result.check("deflection_live").demand == pytest.approx(sag)
    shear = 1.5 * 5 * (63 * COS / 265 + 72 * SIN / 230) / (3.125 * 9)
    assert result.check("combined_shear").csi == pytest.approx(shear)


def test_composite_lumber_needs_a_deck_that_takes_the_slope():
    keys = {"material": "Microllam 2.0E-2600Fb WS", "size": "1.75x9.5"}
    assert "weak axis" in purlin(**keys).reason
    held = purlin(**keys, held_by_deck=True)
    assert held.check("bending").demand == pytest.approx(M * COS / (1.75 * 9.5**2 / 6))
    assert held.check("bending_weak") is None
    assert [need.name for need in held.needs] == ["deck holds the slope"]
    assert held.reactions[0].max == pytest.approx(367.5)


def test_a_plank_on_a_slope_is_a_beam_rolled_the_rest_of_the_way():
    plank = purlin(flat=True, roll=30, bracing="unbraced")
    on_edge = purlin(roll=60, bracing="unbraced")
    for name in ("combined_bending", "deflection_total"):
        assert plank.check(name).csi == pytest.approx(on_edge.check(name).csi)


def test_a_notch_weakens_both_axes():
    notch = [{"from": "30 in", "to": "32 in", "depth": "1.2 in"}]
    loads = [point("L", 500, 31)]
    for roll, cos, sin in ((30, COS, SIN), (90, 0, 1)):
        found = purlin(roll=roll, notches=notch, loads=loads).check("combined_bending")
        moment, left = 500 * 29.5 * 114.5 / 144, 6.05
        both = moment * 6 * (cos / (3.5 * left**2) + sin / (left * 3.5**2) / 1.05) / FB
        assert found.csi == pytest.approx(both, rel=1e-4)


def test_an_axial_force_acts_with_both_moments():
    member = beam(size="4x8", roll=30, loads=[line("L", 60)])
    result = check(replace(member, axial=(AxialLoad("L", -2000),)))
    pull = 2000 / (3.5 * 7.25) / (575 * 1.2)
    both = result.check("combined_bending").csi
    assert result.check("combined_tension").csi == pytest.approx(pull + both)


@pytest.mark.parametrize("seed", range(6))
def test_a_roll_keeps_the_reactions_and_grows_from_the_upright_beam(seed):
    rng = random.Random(seed)
    upright = random_beam(rng, rng.randint(1, 3), cases=("D", "L", "S"))
    upright = replace(upright, bottom=replace(upright.bottom, spacing=math.inf))
    level, hair, rolled = (check(replace(upright, roll=x)) for x in (0, 1e-7, 20))
    assert hair.check("combined_bending").csi == pytest.approx(level.check("bending").csi)
    assert [(r.max, r.min) for r in rolled.reactions] == [(r.max, r.min) for r in level.reactions]
    for found in (c for c in rolled.checks if c.name.startswith(("combined", "deflection"))):
        shown = {step.result.symbol: step.result.value for step in found.working}
        assert shown[found.symbols[0]] == pytest.approx(found.demand)
    assert rolled.details.combinations


def test_sizing_finds_a_wider_purlin():
    member = beam(size="2x8", roll=30, loads=[line("L", 60)])
    assert check(member).status == "NG"
    lightest = options([member], CATALOG)[0]
    assert lightest.section.thickness > 1.5
    assert purlin(size=lightest.size, plies=lightest.plies).status == "OK"


def stringer(span=72, **keys):
    base = {"size": "2x12", "stringer": STEPS, "length": f"{span + 3} in", "loads": [line("L", 75)]}
    return checked(**{**base, **keys})


def test_hansens_stringer():
    """Its throat of 6.75 in, which steps of 4.5 x sqrt(2) leave, spans 8.71 ft at Fb = 750."""
    side = f"{4.5 * math.sqrt(2)} in"
    keys = {"stringer": {"rise": side, "run": side}, "design_values": {"Fb": "750 psi"}}
    found = stringer(8.71 * 12, **keys).check("bending")
    assert found.csi == pytest.approx(1, rel=0.004)
    shown = {step.result.symbol: step.result.value for step in found.working}
    assert shown["S"] == pytest.approx(11.39, rel=0.002)


def test_a_stringer_is_checked_on_its_throat_as_practice():
    slope = math.atan2(7.75, 10)
    result = stringer(slope="9.3:12")
    bending = result.check("bending")
    assert bending.demand == pytest.approx(6.25 * 72**2 / 8 / (1.5 * THROAT**2 / 6))
    assert (bending.capacity, bending.clause) == (900, "Accepted practice")
    sag = 5 * 6.25 * 72**4 / (384 * 1.6e6 * 1.5 * THROAT**3 / 12) / math.cos(slope) ** 2
    assert result.check("deflection_live").demand == pytest.approx(sag)
    assert ["not an NDS check" in text for text in result.warnings] == [True]


def test_the_deck_guides_span_is_only_a_note():
    result = stringer(84, loads=[line("L", 50)])
    assert result.status == "OK"
    assert "DCA 6" in result.warnings[1]


def test_cutting_composite_lumber_does_not_raise_its_value():
    keys = {"material": "Microllam 2.0E-2600Fb WS", "size": "1.75x14"}
    assert stringer(**keys).check("bending").capacity == pytest.approx(2600 * (12 / 14) ** 0.136)


@pytest.mark.parametrize(
    ("keys", "why"),
    [
        ({"size": "2x6"}, "cut right through"),
        ({"flat": True}, "on its edge"),
        ({"roll": 10}, "on its edge"),
        ({"material": "24F-V4 DF/DF", "size": "3.125x12"}, "laminations"),
        ({"supports": supports(1.5, 73.5, notch="6 in")}, "throat"),
    ],
)
def test_a_stringer_that_cannot_be_checked_says_why(keys, why):
    assert why in stringer(**keys).reason
