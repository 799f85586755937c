"""Steel W-beams, by hand. Buckling is tested against published cases and against Pynite."""

import math
import random
from dataclasses import replace

import pytest
from support.beams import random_beam
from support.members import CATALOG, beam, checked, line, point, post, supports

from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.materials.steel import shape_in, shapes_fitting
from BeamWorkbench.engine.model import Bracing
from BeamWorkbench.engine.sizing.options import options

W8 = {"material": "A992", "size": "W8x10"}
Q = 0.17**2 * math.sqrt(29e6 * 50e3 * 0.205 / 0.17)
T = (0.17 / 0.205) ** 1.5


def steel(**keys):
    return checked(**{**W8, **keys})


def test_it_takes_no_duration_factor_and_does_not_creep():
    loads = [line("D", 120), line("S", 120)]
    plain = steel(loads=loads)
    wooden = steel(loads=loads, load_duration={"S": 1.6}, dead_deflection_factor=0.5, wet=True)
    assert [c.csi for c in wooden.checks] == [c.csi for c in plain.checks]
    assert plain.check("bending").capacity == steel().check("bending").capacity
    sag = 5 * 20 * 144**4 / (384 * 29e6 * 30.8)
    assert plain.check("deflection_total").demand == pytest.approx(sag)
    assert steel(self_weight=True).self_weight == pytest.approx(10 / 12)


@pytest.mark.parametrize(
    ("size", "allowed"), [("W8x10", 30e3 * 7.89 * 0.17 / 1.5), ("W12x14", 30e3 * 11.9 * 0.2 / 1.67)]
)
def test_shear_is_taken_whole_and_a_thin_web_has_more_safety(size, allowed):
    shear = steel(size=size).check("shear")
    assert (shear.demand, shear.capacity) == pytest.approx((720, allowed))


@pytest.mark.parametrize(
    ("length", "crippling"), [(1.5, 1 + 3 * T * 1.5 / 7.89), (3, 1 + T * (12 / 7.89 - 0.2))]
)
def test_the_web_at_an_end(length, crippling):
    allowed = min(50e3 * 0.17 * (2.5 * 0.505 + length) / 1.5, 0.4 * Q * crippling / 2)
    assert steel(bearing=f"{length} in").check("bearing").capacity == pytest.approx(allowed)


def test_the_web_over_a_post_and_under_a_load():
    result = steel(
        length="291 in", supports=supports(1.5, 145.5, 289.5), loads=[point("L", 9e3, 140)]
    )
    allowed = min(50e3 * 0.17 * (5 * 0.505 + 3) / 1.5, 0.8 * Q * (1 + 9 * T / 7.89) / 2)
    assert result.check("bearing").capacity == pytest.approx(allowed)
    loaded = steel(length="3 ft", loads=[point("D", 8e3, 18), point("L", 8e3, 18)])
    under = loaded.check("web_under_load")
    assert (under.demand, under.capacity) == pytest.approx((16e3, 50e3 * 0.17 * 5 * 0.505 / 1.5))
    assert loaded.status == "NG"


def test_the_wood_below_is_crushed_long_before_the_web():
    result = steel(loads=[line("L", 900)], deflection_limits=[None, None], bears_on="SPF No.2")
    assert (result.status, result.governing.name) == ("NG", "crushing")
    assert result.reactions[0].bearing_required == pytest.approx(75 * 73.5 / (3.94 * 425))


@pytest.mark.parametrize(
    ("temperature", "wet", "factors"), [("120 F", False, 0.8), ("140 F", True, 0.67 * 0.5)]
)
def test_the_wood_below_is_as_hot_as_the_beam(temperature, wet, factors):
    result = steel(bears_on="SPF No.2", temperature=temperature, wet=wet)
    assert result.check("crushing").capacity == pytest.approx(425 * factors)  # NDS Table 2.3.3


def test_each_flange_has_its_own_unbraced_length():
    def capacity(plf, **bracing):
        return steel(loads=[line("D", plf)], bracing=bracing).check("bending").capacity

    free, held = capacity(100), capacity(100, top="braced")
    assert free < held / 2
    assert capacity(100, bottom="braced") == free == pytest.approx(capacity(-100, top="braced"))
    assert capacity(-100, bottom="braced") == held


def test_braces_at_a_spacing_that_does_not_divide_the_span_may_stand_anywhere():
    assert steel(bracing="7 ft").check("bending").factors["Cb"] == 1
    assert steel(bracing="6 ft").check("bending").factors["Cb"] == pytest.approx(1.299, abs=1e-3)


def test_a_continuous_beam_must_be_held_at_its_posts():
    result = steel(length="291 in", supports=supports(1.5, 145.5, 289.5))
    assert [need.name for need in result.needs] == ["held at supports"]
    assert steel().needs == ()


def test_a_lower_yield_stress_can_be_given():
    result = steel(size="W10x22", design_values={"Fy": "36 ksi"})
    assert result.check("bending").capacity == pytest.approx(36e3 * 26 / 1.67)
    with pytest.raises(InputError, match="30 to 50 ksi"):
        steel(design_values={"Fy": "65 ksi"})


@pytest.mark.parametrize(
    "keys",
    [{"roll": 10}, {"supports": supports(1.5, 145.5, notch="1 in")}, {"temperature": "200 F"}],
)
def test_what_is_not_covered_is_unchecked(keys):
    result = steel(**keys)
    assert result.status == "UNCHECKED" and "failed" not in result.reason


def test_a_column_is_unchecked_with_its_load():
    result = check(post(**W8, self_weight=True))
    assert result.status == "UNCHECKED" and "4080 lb" in result.reason


@pytest.mark.parametrize(
    ("size", "words"), [("W8x11", "W8x10, W8x13"), ("HSS4x4", "not a W shape")]
)
def test_a_shape_that_is_not_on_file_is_named(size, words):
    with pytest.raises(InputError, match=words):
        steel(size=size)


def test_a_drawn_solid_is_matched_by_its_sides_and_its_area():
    assert set(shapes_fitting(4, 8, None)) == {"W8x10", "W8x13", "W8x15"}
    assert shapes_fitting(4, 8, 2 * 4 * 0.255 + 7.48 * 0.23) == ("W8x13",)
    assert shapes_fitting(3.5, 9.25, None) == shapes_fitting(4, 8, 12) == ()
    assert CATALOG.find("A992").section((4.0, 8.0)).name == "W8x10"  # the weakest


def test_a_label_that_freecad_renumbered_is_steel_of_no_known_shape():
    labels = ("Girder W10X22 003", "W8x10001", "W8x013", "W2x10")
    assert [shape_in(each) for each in labels] == ["W10x22", "W8x10", None, None]
    assert CATALOG.hint("W8x013") == "A992"


def test_sizing_starts_at_the_lightest_shape_that_passes():
    keys = {**W8, "length": "16 ft", "bracing": "unbraced", "loads": [line("L", 600)]}
    found = options([beam(**keys)], CATALOG)
    passing = [
        s for s in CATALOG.find("A992").stock_sizes() if steel(**{**keys, "size": s}).status == "OK"
    ]
    assert found[0].weight * 12 == min(float(size.split("x")[1]) for size in passing)
    assert {o.size for o in found} <= set(passing) and {o.plies for o in found} == {1}


@pytest.mark.parametrize("seed", range(40))
def test_the_working_of_any_product_comes_to_its_checks(seed):
    rng = random.Random(seed)
    name, size = rng.choice([("A992", "W8x10"), ("A992", "W12x26"), ("TJI 230", "14 in")])
    material = CATALOG.find(name)
    section = material.section(size, rng.choice([1, 1, 2]))
    member = random_beam(rng, seed % 3 + 1, slope=rng.choice([0.0, 25.0]), stiffeners=seed % 2 == 0)
    seats = [replace(s, Fc_perp=425.0, width=rng.choice([None, 2.0])) for s in member.supports]
    member = replace(
        member, values=material.values(section), section=section, supports=tuple(seats)
    )
    if name == "A992":
        member = replace(member, top=Bracing(rng.choice([0, 30, 70, math.inf])), bottom=Bracing())
    result = check(member)
    assert not result.reason
    for each in result.checks:
        worked = {step.result.symbol: step.result.value for step in each.working}
        assert [worked[s] for s in each.symbols] == pytest.approx([each.demand, each.capacity])
        if not each.limit:
            ratios = [row.ratios.get(each.name, 0.0) for row in result.details.combinations]
            assert max(ratios) == pytest.approx(each.csi)
