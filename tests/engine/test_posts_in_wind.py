"""Load across a post or a stud, against published cases and hand calculations."""

import pytest
from support.members import line, post

from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.engine.check import check

SHEATHED = {"weak": "braced"}


def axial(case, pounds, **keys):
    return {"case": case, "axial": f"{pounds} lb", **keys}


def steps(found):
    return {step.result.symbol: step.result.value for step in found.working}


def stud(*loads, **keys):
    """A sheathed DF-L No.2 2x6, 108 in high: A = 8.25, S = 7.5625, I = 20.797."""
    return check(
        post(**{"size": "2x6", "length": "108 in", "bracing": SHEATHED, **keys}, loads=list(loads))
    )


def test_awc_example_1_7():
    """The source sums its loads unfactored, so wind is entered over 0.6."""
    result = stud(axial("D", 1400), line("W", 100 / 0.6), material="Southern Pine No.1")
    found = steps(result.check("combined"))
    expected = {"F_{cE1}": 1236, "F_c'": 1073, "f_c": 170, "f_{b1}": 1607, "F_{b1}'": 2160}
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=0.005)
    assert result.check("combined").csi == pytest.approx(0.89, abs=0.005)
    assert result.check("combined").factors["CP"] == pytest.approx(0.433, rel=0.005)


@pytest.mark.parametrize(
    ("wind", "ratio", "Fc", "Fb2"), [(True, 0.98, 673, 1936), (False, 1.04, 646, 1392)]
)
def test_awc_example_1_8(wind, ratio, Fc, Fb2):
    """Its loads at midspan are entered as the uniform ones of equal moment, 2P/L."""
    loads = [axial("D", 900), line("D", 2 * 150 / 3, axis="weak")]
    loads.append(line("W", 2 * 120 / 3 / 0.6) if wind else axial("S", 1e-6))
    durations = {"D": 1.6} if wind else {"D": 1.15}
    keys = {"material": "Southern Pine No.2", "size": "2x4", "length": "36 in"}
    found = check(post(**keys, loads=loads, load_duration=durations)).check("combined")
    assert found.csi == pytest.approx(ratio, rel=0.01)
    shown = steps(found)
    assert [shown[k] for k in ("F_c'", "f_{b2}", "F_{b2}'")] == pytest.approx(
        [Fc, 1029, Fb2], rel=0.01
    )
    if wind:
        assert [shown[k] for k in ("C_L", "f_{b1}")] == pytest.approx([0.982, 353], rel=0.01)


def test_awc_example_1_9():
    """Its wall stud factor of 1.25, which is not built, is entered in Fb."""
    keys = {"material": "Southern Pine No.2", "size": "2x8", "length": "228 in"}
    keys["design_values"] = {"Fb": f"{925 * 1.25} psi"}
    main = stud(axial("D", 483), line("W", 23.08 / 0.6), **keys).check("combined")
    assert main.csi == pytest.approx(0.59, rel=0.01)
    assert steps(main)["F_c'"] == pytest.approx(405, rel=0.01)
    cladding = stud(line("W", 33.97 / 0.6), **keys)
    assert cladding.check("bending").csi == pytest.approx(0.76, rel=0.01)
    sway = cladding.check("deflection_live")
    assert sway.demand / 1.25 == pytest.approx(0.84, rel=0.01)
    assert sway.span_ratio * 1.25 == pytest.approx(273, rel=0.01)
    assert (sway.combination, sway.capacity) == ("0.42W", 228 / 180)


@pytest.mark.parametrize(
    ("CD", "pull", "ratio"), [(1.6, 3180, 0.6124), (1.25, 2300, 0.6811), (0.9, 1420, 0.8033)]
)
def test_awc_example_1_6_a_truss_chord_in_tension(CD, pull, ratio):
    keys = {"material": "Hem-Fir No.2", "size": "2x8", "length": "144 in"}
    result = stud(axial("D", -pull), line("D", 32), **keys, load_duration={"D": CD})
    assert result.check("combined_tension").csi == pytest.approx(ratio, rel=0.002)


def test_only_the_moment_of_the_load_off_center_is_amplified():
    result = stud(axial("D", 2000, eccentricity="1 in"), line("W", 50), repetitive=True)
    fc, FcE = 2000 / 8.25, 0.822 * 580e3 / (108 / 5.5) ** 2
    starred = 1350 * 1.1 * 1.6
    half = (1 + FcE / starred) / 1.6
    Fc = starred * (half - (half**2 - FcE / starred / 0.8) ** 0.5)
    fb = 2.5 * 108**2 / 8 / 7.5625 + fc * 6 / 5.5 * (1 + 0.234 * fc / FcE)
    expected = (fc / Fc) ** 2 + fb / (900 * 1.3 * 1.15 * 1.6 * (1 - fc / FcE))
    assert result.check("combined").csi == pytest.approx(expected)
    assert result.moment_max == pytest.approx(2.5 * 108**2 / 8 + 2000)


def test_uplift_acts_with_the_wind_on_the_stud():
    result = stud(axial("D", 500), axial("W", -3000), line("W", 50))
    found = result.check("combined_tension")
    expected = 1500 / 8.25 / (575 * 1.3 * 1.6) + 2.5 * 108**2 / 8 / 7.5625 / (900 * 1.3 * 1.6)
    assert (found.csi, found.combination) == (pytest.approx(expected), "0.6D + 0.6W")


def test_wind_alone_gives_shear_deflection_and_end_reactions():
    result = stud({"case": "W", "area": "30 psf", "width": "16 in"}, sway_limit=360)
    assert result.check("shear").demand == pytest.approx(1.5 * 108 / 8.25)
    sway = result.check("deflection_live")
    assert sway.demand == pytest.approx(5 * 1.4 * 108**4 / (384 * 1.6e6 * 20.796875))
    assert sway.capacity == pytest.approx(0.3)
    assert result.status == "OK"
    assert result.shear_max == pytest.approx(108)
    assert "Each end must carry 108 lb" in result.connections[0]


def test_only_a_sheathed_stud_has_full_beam_stability():
    keys = {"size": "2x8", "length": "72 in"}
    assert stud(line("W", 50), **keys).check("bending").factors["CL"] == 1
    ratio = 1.2 * 580e3 * 1.5**2 / ((1.63 * 72 + 3 * 7.25) * 7.25) / (900 * 1.2 * 1.6)
    CL = (1 + ratio) / 1.9 - (((1 + ratio) / 1.9) ** 2 - ratio / 0.95) ** 0.5
    bare = stud(line("W", 50), **keys, bracing="unbraced")
    assert bare.check("bending").factors["CL"] == pytest.approx(CL)


def test_plies_bend_sideways_each_on_its_own():
    result = stud(line("W", 20, axis="weak"), plies=2)
    found = result.check("bending_weak")
    assert found.demand == pytest.approx(108**2 / 8 / (2 * 5.5 * 1.5**2 / 6))
    assert found.capacity == pytest.approx(900 * 1.3 * 1.15 * 1.6)
    inertia = 2 * 5.5 * 1.5**3 / 12
    sway = 5 * 0.7 * 108**4 / (384 * 1.6e6 * inertia)
    assert result.check("deflection_live").demand == pytest.approx(sway)


def test_suction_never_relieves_pressure():
    alone = stud(line("W", -60)).csi
    assert stud(line("W", 50), line("W", -60)).csi == alone == stud(line("W", 60)).csi


def test_a_post_that_can_sway_takes_the_wind_as_a_cantilever():
    result = stud(line("W", 20), size="6x6", Ke=2.1, bracing="unbraced")
    assert result.moment_max == pytest.approx(108**2 / 2)
    assert "moment of 486 lb-ft" in result.connections[0]


def test_the_working_gives_each_checks_own_figures():
    loads = (axial("D", 900, eccentricity_weak="1 in"), line("W", 40), line("W", 9, axis="weak"))
    result = stud(*loads, material="24F-V4 DF/DF", size="5.125x9", bracing="unbraced")
    assert {"bending", "bending_weak", "shear", "combined"} <= {c.name for c in result.checks}
    for found in result.checks:
        assert steps(found)[found.symbols[0]] == pytest.approx(found.demand)


def test_composite_lumber_has_no_values_for_its_weak_axis():
    keys = {"material": "Microllam 2.0E-2600Fb WS", "size": "1.75x5.5"}
    assert stud(line("W", 20), **keys).status == "OK"
    assert "weak axis" in stud(line("W", 20, axis="weak"), **keys).reason


@pytest.mark.parametrize(
    "load",
    [
        line("W", 20, axial="5 lb"),
        line("W", 20, eccentricity="1 in"),
        line("W", 20, axis="up"),
        {"case": "W", "area": "20 psf"},
    ],
)
def test_a_muddled_load_is_refused(load):
    with pytest.raises(InputError, match=r"loads\[0\]"):
        post(loads=[load])
