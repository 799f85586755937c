"""Adjusted values, each worked from the tables by the arithmetic shown."""

import pytest
from pytest import approx
from support.members import checked, line

FIR = "Douglas Fir-Larch No.2"  # Fb 900, Fv 180, Fc_perp 625, E 1.6e6
GLULAM = "24F-V4 DF/DF"  # Fbx 2400, Fvx 265, Fc_perp 650, Ex 1.8e6; Fby 1450, Fvy 230, Ey 1.6e6

# keys: Fb', Fv', Fc_perp', E'
CASES = {
    "plain": ({}, 900 * 1.1, 180, 625, 1.6e6),
    "wet, Fb·CF at most 1150": ({"wet": True}, 990, 180 * 0.97, 625 * 0.67, 1.44e6),
    "wet, Fb·CF above 1150": (
        {"wet": True, "size": "2x6"}, 900 * 1.3 * 0.85, 180 * 0.97, 625 * 0.67, 1.44e6,
    ),
    "incised": ({"incised": True}, 990 * 0.8, 180 * 0.8, 625, 1.6e6 * 0.95),
    "125 F": ({"temperature": "125 F"}, 990 * 0.8, 180 * 0.8, 625 * 0.8, 1.44e6),
    "150 F": ({"temperature": "126 F"}, 990 * 0.7, 180 * 0.7, 625 * 0.7, 1.44e6),
    "125 F, wet": (
        {"temperature": "101 F", "wet": True},
        990 * 0.7, 180 * 0.97 * 0.7, 625 * 0.67 * 0.7, 1.6e6 * 0.81,
    ),
    "150 F, wet": (
        {"temperature": "150 F", "wet": True},
        990 * 0.5, 180 * 0.97 * 0.5, 625 * 0.67 * 0.5, 1.6e6 * 0.81,
    ),
    "repetitive": ({"repetitive": True}, 990 * 1.15, 180, 625, 1.6e6),
    "flat 2x10": ({"flat": True}, 990 * 1.2, 180, 625, 1.6e6),
    "flat 4x8": ({"flat": True, "size": "4x8"}, 900 * 1.3 * 1.05, 180, 625, 1.6e6),
    "2x14": ({"size": "2x14"}, 900 * 0.9, 180, 625, 1.6e6),
    "stud 2x4": ({"material": "Douglas Fir-Larch Stud", "size": "2x4"}, 700 * 1.1, 180, 625, 1.4e6),
    "stud 2x8 is No.3": (
        {"material": "Douglas Fir-Larch Stud", "size": "2x8"}, 525 * 1.2, 180, 625, 1.4e6,
    ),
    "pine 2x10": ({"material": "Southern Pine No.2"}, 800, 175, 565, 1.4e6),
    "pine 4x10": ({"material": "Southern Pine No.2", "size": "4x10"}, 880, 175, 565, 1.4e6),
    "pine 4x14": ({"material": "Southern Pine No.2", "size": "4x14"}, 675, 175, 565, 1.4e6),
    "timber 6x12": ({"size": "6x12", "repetitive": True}, 875, 170, 625, 1.3e6),
    "timber 6x16": ({"size": "6x16"}, 875 * (12 / 15.5) ** (1 / 9), 170, 625, 1.3e6),
    "timber, wet": ({"size": "6x12", "wet": True}, 875, 170, 625 * 0.67, 1.3e6),
    "timber No.1 on its wide face": (
        {"material": "Douglas Fir-Larch No.1", "size": "6x12", "flat": True},
        1350 * 0.74, 170, 625, 1.6e6 * 0.9,
    ),
    "pine timber is tabulated wet": (
        {"material": "Southern Pine No.2", "size": "6x6", "wet": True}, 850, 165, 375, 1.2e6,
    ),
    "glulam, wet": (
        {"material": GLULAM, "size": "5.125x12", "wet": True},
        2400 * 0.8, 265 * 0.875, 650 * 0.53, 1.8e6 * 0.833,
    ),
    "glulam about y": (
        {"material": GLULAM, "size": "5.125x12", "flat": True}, 1450 * 1.1, 230, 560, 1.6e6,
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_adjusted_values(name):
    keys, Fb, Fv, Fc_perp, E = CASES[name]
    result = checked(**keys)
    section = result.member.section
    sag = 5 * 10 * 144**4 / (384 * E * section.b * section.d**3 / 12)
    assert result.check("bending").demand == approx(
        10 * 144**2 / 8 / (section.b * section.d**2 / 6)
    )
    assert result.check("bending").capacity == approx(Fb)
    assert result.check("shear").capacity == approx(Fv)
    assert result.check("bearing").capacity == approx(Fc_perp)
    assert result.check("deflection_live").demand == approx(sag)


def test_flat_use_bends_the_thickness():
    section = checked(flat=True).member.section
    assert (section.b, section.d) == (9.25, 1.5)


@pytest.mark.parametrize(
    ("loads", "keys", "combination", "CD"),
    [
        ({"D": 100, "L": 5}, {}, "D", 0.9),
        ({"D": 100, "L": 20}, {}, "D + L", 1.0),
        ({"D": 10, "L": 100, "S": 100}, {}, "D + 0.75L + 0.75S", 1.15),
        ({"D": 10, "Lr": 100, "S": 95}, {}, "D + S", 1.15),
        ({"D": 10, "Lr": 100, "S": 80}, {}, "D + Lr", 1.25),
        ({"D": 10, "W": -200}, {}, "0.6D + 0.6W", 1.6),
        ({"D": 10, "S": 100}, {"load_duration": {"S": 1.0}}, "D + S", 1.0),
        ({"D": 10, "L": 100, "W": 0}, {}, "D + L", 1.0),
        ({"L": 100}, {"load_duration": 2.0, "incised": True}, "D + L", 1.6),
    ],
)
def test_each_combination_takes_its_shortest_load(loads, keys, combination, CD):
    bending = checked(loads=[line(*load) for load in loads.items()], **keys).check("bending")
    assert (bending.combination, bending.factors["CD"]) == (combination, CD)


LVL = {"material": "Microllam 2.0E-2600Fb WS"}


@pytest.mark.parametrize("d", [7.25, 16])
def test_composite_lumber_takes_the_makers_depth_factor_and_shear_deflection(d):
    result = checked(**LVL, size=f"1.75x{d}", repetitive=True)
    assert result.check("bending").capacity == approx(2600 * (12 / d) ** 0.136 * 1.04)
    bending = 5 * 10 * 144**4 / (384 * 2e6 * 1.75 * d**3 / 12)
    shear = 19.2 * (10 * 144**2 / 8) / (2e6 * 1.75 * d)
    assert result.check("deflection_live").demand == approx(bending + shear)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({**LVL, "size": "1.75x9.5", "wet": True}, "dry service only"),
        ({"material": GLULAM, "size": "5.125x12", "incised": True}, "sawn lumber only"),
        ({"loads": [], "self_weight": True}, "no load"),
        ({"loads": [line("L", 0)], "self_weight": True}, "no load"),
        ({"supports": [{"at": "70 in", "bearing": "3 in"}]}, "one support"),
    ],
)
def test_what_is_not_covered_is_unchecked_with_the_reason(keys, cause):
    result = checked(**keys)
    assert (result.status, result.csi) == ("UNCHECKED", None)
    assert cause in result.reason
