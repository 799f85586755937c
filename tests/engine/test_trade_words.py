"""Sizes, cases and materials as the trade types them."""

import pytest
from pytest import approx
from support.members import CATALOG, beam, checked, line

from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.engine.base.messages import suggestion
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.engine.model import CASES
from BeamWorkbench.engine.sizing.options import options
from BeamWorkbench.engine.spec.members import check_keys

LVL = "Microllam 1.9E"


@pytest.mark.parametrize(
    ("size", "plies"),
    {
        "(2) 2x10": 2, "(2)2x10": 2, "(3)-2x10": 3, "3-2x10": 3, "3 - 2 x 10": 3, "2-ply 2x10": 2,
        "4 Ply 2x10": 4, "Dbl. 2x10": 2, "triple 2x10": 3, "2x10 (2)": 2, "2x10, 3 ply": 3,
    }.items(),
)  # fmt: skip
def test_plies_in_the_size(size, plies):
    check_keys({"size": size, "plies": plies})
    assert beam(size=size) == beam(size="2x10", plies=plies)


@pytest.mark.parametrize(
    ("size", "plies"),
    [("1-3/4x9-1/2", 1), ("2-1-3/4x9-1/2", 2), ('2-1 3/4" x 9 1/2"', 2), ("3-1.75x9.5", 3)],
)
def test_a_mixed_number_is_not_a_count_of_plies(size, plies):
    section = beam(material=LVL, size=size).section
    assert (section.plies, section.b, section.d) == (plies, 1.75, 9.5)


@pytest.mark.parametrize("size", ["2-2", "(12) 12", "4 (4)"])
def test_a_count_that_equals_the_one_side_given_is_no_size(size):
    with pytest.raises(InputError, match="^size: .*is not a size"):
        beam(size=size)


def test_plies_given_twice_must_agree():
    for read in (beam, lambda **keys: check_keys(keys)):
        with pytest.raises(InputError, match="^plies: .*one place"):
            read(size="(2) 2x10", plies=3)


@pytest.mark.parametrize(
    ("material", "size", "near"),
    [
        (LVL, "2x12", "are 1.75x11.25 and 1.75x11.875"),
        (LVL, '(2) 2" x 10"', "are 1.75x9.25 and 1.75x9.5"),
        (LVL, "2x11.875", "1.75x11.875"),
        (LVL, "4x12", "(2) 1.75x11.875"),
        ("Parallam 2.2E", "4x12 nominal", "3.5x11.875"),
        ("24F-V4 DF/DF", "6x12", "5.125x12"),
        ("24F-V4 DF/DF", "5x11", "5.125x10.5"),
        ("24F-V3 SP/SP", "5x12", "5x11"),
    ],
)
def test_a_nominal_size_of_an_engineered_product_is_refused(material, size, near):
    with pytest.raises(InputError, match="^size: .*nominal") as caught:
        beam(material=material, size=size)
    assert near in caught.value.message


@pytest.mark.parametrize(
    ("material", "size", "sides"),
    [
        (LVL, "2x12 actual", (2, 12)),
        (LVL, {"b": "2 in", "d": "12 in"}, (2, 12)),
        ("Parallam 2.2E", "7x14", (7, 14)),
        ("24F-V3 SP/SP", "5x22", (5, 22)),
        ("24F-1.8E", "3x11", (3, 11)),
    ],
)
def test_a_stock_size_or_one_said_to_be_actual_is_taken(material, size, sides):
    section = beam(material=material, size=size).section
    assert (section.b, section.d) == sides
    assert beam(material=material, size=section.name).section == section


@pytest.mark.parametrize(
    ("typed", "case"),
    {"DL": "D", "ll": "L", "SL": "S", "WL": "W", "RLL": "Lr", "Dead Load": "D", "w2": "W2"}.items(),
)
def test_the_names_of_a_case(typed, case):
    member = beam(loads=[line(typed, 10)], load_duration={typed: 1.0})
    assert (member.loads[0].case, member.service.durations) == (case, ((case, 1.0),))


@pytest.mark.parametrize("typed", ["EL", "RL", "Ls", "W3", "DLL"])
def test_an_unknown_case_gets_no_guess(typed):
    with pytest.raises(InputError, match=r"not a load case\. Use D"):
        beam(loads=[line(typed, 10)])


@pytest.mark.parametrize("key", ["DL", "SL", "WL"])
def test_nor_does_a_case_among_keys(key):
    assert suggestion(key, CASES) == "Use D, L, Lr, S, W or W2."


@pytest.mark.parametrize(
    ("typed", "size", "expected"),
    [
        ("2.0E Parallam PSL", "3.5x9.25", {"Fb": 2900, "Fc_perp": 625, "Ft": None}),
        ("Microllam 2.0E LVL", "1.75x9.5", {"Fb": 2600, "Fc": 2510}),
        ("Versa-Lam 2.1E", "1.75x9.5", {"Fb": 2800, "Fb_neg": 2800}),
        ("24F-V8", "5.125x12", {"Fv": 265, "Fc_perp": 650, "volume_exponent": 0.1, "G": 0.55}),
    ],
)
def test_a_name_that_fits_several_rows_takes_their_least_values(typed, size, expected):
    result = checked(material=typed, size=size)
    values = result.member.values
    assert {name: getattr(values, name) for name in expected} == expected
    assert "lowest of their design values" in result.warnings[0]
    assert CATALOG.find(values.material) is CATALOG.find(typed)


@pytest.mark.parametrize("name", ["24F-V4", "24F-V5", "16F-E3", "26F-V2"])
def test_it_is_never_kinder_than_any_of_them(name):
    keys = {"size": "5.125x24", "length": "40 ft", "bracing": "unbraced", "self_weight": True}
    least = checked(material=name, **keys)
    rows = [m.name for m in CATALOG.materials("Glulam") if m.grade == name]
    assert len(rows) == 2
    for row in rows:
        for each in checked(material=row, **keys).checks:
            assert least.check(each.name).csi >= each.csi


def test_it_can_be_sized():
    found = options([beam(material="2.0E Parallam", size="3.5x18")], CATALOG)
    assert (found[0].material, found[0].size) == ("Parallam 2.0E", "3.5x9.25")


def test_a_material_of_your_own_may_still_have_such_a_name():
    row = {"Fb": 2000, "Fv": 200, "Fc_perp": 500, "Fc": 1500, "E": 1.5e6, "Emin": 7e5}
    catalog = Catalog([{"name": "24F-V4", "type": "glulam", "Fb_neg": 1000, **row}])
    assert catalog.find("24F-V4").custom


@pytest.mark.parametrize(
    "typed",
    [
        "DF No.4", "Dougls Fir No.4", "Douglas Fir Structural", "Douglas Fir (S) No.2",
        "Douglas Fir Sth No.2", "Southern Pine No.2 Prime", "Southern Pine No.2 Nn Dense",
        "Eastern Cedar No.2", "Microllam 1.8E", "Versa-Lam 2.1E 3000", "1.5E LVL", "24F-V9",
        "22F-V4 DF/DF", "SolidStart 1.55E", "Pine No.2", "",
    ],
)  # fmt: skip
def test_advice_never_leads_to_a_stronger_material(typed):
    with pytest.raises(InputError) as caught:
        CATALOG.find(typed)
    assert "Did you mean" not in caught.value.message
    assert "nearest" not in caught.value.message


@pytest.mark.parametrize(
    ("typed", "Cr"), [(True, 1.15), (1, 1.0), (1.0, 1.0), (1.1, 1.1), (1.15, 1.15), (False, 1.0)]
)
def test_repetitive_may_be_the_factor(typed, Cr):
    assert checked(repetitive=typed).check("bending").capacity == approx(900 * 1.1 * Cr)


@pytest.mark.parametrize(("typed", "Cr"), [(1.02, 1.02), (1.1, 1.04)])
def test_composite_lumber_takes_no_more_than_its_own_factor(typed, Cr):
    result = checked(material=LVL, size="1.75x14", repetitive=typed)
    assert result.check("bending").factors["Cr"] == Cr


@pytest.mark.parametrize("typed", [0, 0.9, 1.2, 3, "yes", [1.1]])
def test_any_other_repetitive_is_refused(typed):
    with pytest.raises(InputError, match=r"^repetitive: .*1\.15"):
        beam(repetitive=typed)
