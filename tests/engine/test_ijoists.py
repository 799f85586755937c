"""I-joists. Capacities are those of the makers' tables, and demands are worked by hand."""

import pytest
from support.members import CATALOG, beam, checked, line, point, post, supports

from BeamWorkbench.engine.base.errors import InputError, OutOfScopeError
from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.engine.materials.material_csv import read_materials
from BeamWorkbench.engine.sizing.options import cures, options
from BeamWorkbench.engine.spec.members import read_beam

TJI = {"material": "TJI 230", "size": "11.875 in"}
TWO_SPANS = {"length": "291.5 in", "supports": supports(1.75, 145.75, 289.75, bearing=3.5)}


def joist(**keys):
    return checked(**{**TJI, **keys})


def test_a_simple_span_by_hand():
    result = joist(loads=[line("D", 24), line("S", 96)], repetitive=True)
    bending, shear = result.check("bending"), result.check("shear")
    assert (bending.demand, bending.capacity) == pytest.approx((25920, 4215 * 12 * 1.15))
    assert (shear.demand, shear.capacity) == pytest.approx((10 * 70.5, 1655 * 1.15))
    sag = 5 * 10 * 144**4 / (384 * 347e6) + 10 * 144**2 / 5.34375e6
    assert result.check("deflection_total").demand == pytest.approx(sag)
    assert [result.check(n).unit for n in ("bending", "shear", "bearing")] == ["lb-in", "lb", "lb"]
    assert "designed bare" in result.details.assumptions[0]


@pytest.mark.parametrize(
    ("material", "bearing", "stiffeners", "capacity"),
    [
        ("TJI 230", 1.75, False, 1060),
        ("TJI 230", 2.625, False, (1060 + 1485) / 2),
        ("TJI 230", 5.5, False, 1485),
        ("TJI 230", 1.75, True, 1420),
        ("BCI 6000", 1.5, False, 1175),
        ("BCI 6000", 3.25, False, 1175),
        ("BCI 6000", 3.5, True, 1475),
        ("PRI-40", 2.875, False, (1200 + 1420) / 2),
    ],
)
def test_an_end_reaction_goes_by_length_and_stiffeners(material, bearing, stiffeners, capacity):
    result = joist(material=material, bearing=f"{bearing} in", stiffeners=stiffeners)
    assert result.check("bearing").capacity == pytest.approx(capacity)


def test_only_an_inner_support_or_a_real_cantilever_takes_the_inner_reaction():
    assert joist(**TWO_SPANS).check("bearing").capacity == 2410
    for tail, capacity in ((6, 1485), (24, 2410)):
        on = supports(1.75, 145.75, bearing=3.5)
        result = joist(length=f"{147.5 + tail} in", supports=on, loads=[point("L", 900, 140)])
        assert result.check("bearing").capacity == capacity


@pytest.mark.parametrize(
    "keys",
    [{"bearing": "1.5 in"}, {**TWO_SPANS, "supports": supports(1.5, 145.75, 290, bearing=3)}],
)
def test_too_short_a_bearing_fails_under_any_load(keys):
    result = joist(loads=[line("L", 10)], **keys)
    assert (result.status, result.governing.name) == ("NG", "bearing_length")


def test_a_hanger_takes_the_least_end_reaction_and_a_narrow_seat_its_share():
    hung = joist(supports=supports(0, 147, kind="hanger"))
    assert hung.check("bearing").capacity == 1060
    narrow = joist(supports=supports(1.75, 145.25, bearing=3.5, width="1.5 in"))
    assert narrow.check("bearing").capacity == pytest.approx(1485 * 1.5 / 2.3125)


def test_stiffeners_are_named_where_only_they_make_it_pass():
    keys = {**TJI, "length": "8 ft", "bearing": "1.75 in", "loads": [line("L", 300)]}
    plain = checked(**keys)
    assert plain.status == "NG" and "only with web stiffeners" in plain.warnings[0]
    assert cures(plain.member)[0] == "Add web stiffeners at the supports."
    assert plain.reactions[0].bearing_required == pytest.approx(1.75 + 1.75 * 140 / 425)
    assert [need.name for need in checked(**keys, stiffeners=True).needs] == ["web stiffeners"]
    assert joist(stiffeners=True).needs == ()


def test_the_plate_below_is_crushed_by_the_flange():
    crushing = joist(bears_on="SPF No.2").check("crushing")
    assert (crushing.demand, crushing.capacity) == pytest.approx((735 / (2.3125 * 3), 425))
    assert joist(bears_on="100 psi").status == "NG"
    assert joist().check("crushing") is None


def test_a_doubled_joist_is_twice_as_strong_and_as_stiff():
    one, two = joist(), joist(size='(2) 11 7/8"')
    for each in one.checks[:5]:
        assert two.check(each.name).csi == pytest.approx(each.csi / 2)


def test_a_sloped_joist_spans_its_sloped_length():
    result = joist(slope="9:12", loads=[line("D", 120)])
    assert result.check("bending").demand == pytest.approx(10 * 0.8 * 180**2 / 8)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"bracing": "unbraced"}, "top flange"),
        ({"bracing": "4 ft"}, "top flange"),
        ({**TWO_SPANS, "bracing": {"top": "braced"}}, "bottom flange"),
        ({"bracing": {"top": "braced"}, "loads": [line("W", -100)]}, "bottom flange"),
        ({"wet": True}, "dry, untreated"),
        ({"incised": True}, "dry, untreated"),
        ({"temperature": "120 F"}, "temperature"),
        ({"roll": 20}, "rolled"),
        ({"stringer": {"rise": "7 in", "run": "10 in"}}, "stringer"),
        ({"notches": [{"from": "60 in", "to": "62 in", "depth": "0.25 in"}]}, "notched"),
        ({"supports": supports(0, 147, kind="side")}, "by its side"),
    ],
)
def test_what_the_values_do_not_cover_is_unchecked(keys, words):
    result = joist(**keys)
    assert result.status == "UNCHECKED" and words in result.reason


def test_a_simple_span_needs_only_its_top_braced_and_a_continuous_one_lists_its_bottom():
    assert joist(bracing={"top": "braced"}).status == "OK"
    assert [need.name for need in joist(**TWO_SPANS).needs] == ["bottom flange braced"]


def test_a_birdsmouth_is_for_the_low_end_with_stiffeners():
    low, high = supports(1.75, 145.25, bearing=3.5)
    cut = {"slope": "6:12", "supports": [{**low, "notch": "1.5 in"}, high]}
    assert "needs web stiffeners" in joist(**cut).reason
    passing = joist(**cut, stiffeners=True)
    assert passing.status == "OK" and passing.check("bearing").capacity == 1485
    assert "at support 1" in passing.needs[0].text
    assert "notched" in joist(**{**cut, "slope": "-6:12"}, stiffeners=True).reason


def test_it_is_no_post_and_does_not_lie_flat():
    assert "as a post" in check(post(**TJI)).reason
    with pytest.raises(OutOfScopeError, match="upright"):
        joist(flat=True)


@pytest.mark.parametrize(
    ("keys", "name", "value"),
    [
        ({"material": "PRI-40", "self_weight": True}, "weight", "2.6 plf"),
        ({"material": "BCI 6000", "bears_on": "425 psi"}, "flange_width", "2.3 in"),
        ({"material": "BCI 90", "size": "18 in"}, "R_end_short", "1500 lb"),
        (
            {
                "size": "9.5 in", "length": "6 ft", "bearing": "1.75 in", "stiffeners": True,
                "loads": [line("L", 380)],
            },
            "R_end_short_stiff",
            "1300 lb",
        ),
    ],
)  # fmt: skip
def test_a_blank_is_asked_for_and_can_be_given(keys, name, value):
    asked = joist(**keys)
    assert asked.status == "UNCHECKED" and f'"{name}"' in asked.reason
    assert joist(**keys, design_values={name: value}).status == "OK"


def test_a_blank_does_not_hide_a_failure():
    assert joist(material="BCI 90", size="18 in", loads=[line("L", 2000)]).status == "NG"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"size": "12 in"}, "9.5, 11.875, 14 and 16 in deep"),
        ({"size": "3.5x11.875"}, "flange 2.3125 in wide"),
        ({"size": "W8x10"}, "not the depth"),
        ({"material": "TJI 240"}, "TJI 230"),
        ({"material": "W8x10"}, "A992"),
        ({"design_values": {"Fb": "900 psi"}}, "has no value Fb"),
        ({"design_values": {"M": "4215 lb-in"}}, "outside 500 to 50,000 lb-ft"),
        ({"design_values": {"V": "3 psi"}}, "not a number in lb"),
        ({"material": "SPF No.2", "size": "2x10", "design_values": {"V": 900}}, "has no value V"),
        ({"bears_on": "A992"}, "bears_on"),
    ],
)
def test_bad_input_is_named(keys, words):
    with pytest.raises(InputError, match=words):
        joist(**keys)


def test_the_series_that_fit_a_drawn_size():
    assert CATALOG.joists_fitting(2.3125, 11.875) == ("TJI 230", "TJI 360", "PRI-70")
    assert "TJI 210" in CATALOG.joists_fitting(2.0625, 14)  # no width is on file
    assert CATALOG.joists_fitting(1.5, 9.25) == CATALOG.joists_fitting(5.25, 14) == ()
    hints = [CATALOG.hint(label) for label in ("Joist TJI-230 004", "W8x10001", "Steel strap")]
    assert hints == ["TJI 230", "A992", None]


OWN = """name,type,depth,flange_width,weight,EI (10^6 lb-in2),M (lb-ft),V,K,end_short,R_end_short
Acme 20,I-joist,9.5,2.5,2.6,185,"2,810",1260,4.9,1.5 in,970
Acme 20,I-joist,11 7/8,2.5,2.9,318,5.091 kN-m,1485,6.2,1.5 in,970
"""


def test_the_users_own_series_has_a_row_for_each_depth():
    rows = read_materials(OWN)
    catalog = Catalog(rows)
    assert catalog.rows == rows and "Acme 20" in catalog.joists_fitting(2.5, 9.5)
    keys = {"material": "acme 20", "size": "11.875 in", "bracing": "braced", "length": "147 in"}
    keys["loads"] = [line("L", 60)]
    result = check(read_beam({**keys, "bearing": "3 in"}, catalog))
    assert result.check("bending").capacity == pytest.approx(3755 * 12, rel=1e-3)
    assert result.check("bearing").capacity == 970
    assert result.check("deflection_live").demand == pytest.approx(
        25 * 144**4 / (384 * 318e6) + 5 * 144**2 / 6.2e6
    )
    continuous = check(read_beam({**keys, **TWO_SPANS}, catalog))
    assert '"R_int_short"' in continuous.reason
    with pytest.raises(InputError, match="already has a row of this depth"):
        Catalog([*rows, rows[0]])


def test_sizing_keeps_a_flange_width_but_not_the_figures_of_another_depth():
    long = {"length": "20 ft", "loads": [line("L", 60)], "bears_on": "425 psi"}
    member = beam(material="BCI 6000", size="2.3125x9.5", **long)
    assert (options([member], CATALOG)[0].size, check(member).status) == ("2.313x14", "NG")
    strong = beam(**{**TJI, "size": "16 in"}, **long, design_values={"EI": 5000, "M": 40000})
    assert options([strong], CATALOG)[0].size == "11.875 in"  # 0.645 in of 0.658, by hand
    assert {o.material[:3] for o in options([strong], CATALOG, grades=True)} == {"TJI"}
