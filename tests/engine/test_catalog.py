import csv

import pytest

from BeamWorkbench.engine.base.errors import InputError, OutOfScopeError
from BeamWorkbench.engine.materials import sizes
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.engine.materials.tables import table

CATALOG = Catalog()


def values(name, size, edition="2015", flat=False):
    material = CATALOG.find(name)
    return material.values(material.section(size, 1, flat), edition)


@pytest.mark.parametrize(
    "name,spellings",
    {
        "Douglas Fir-Larch No.2": ["DF-L #2", "df no.2", "DF No. 2", "#2 Doug Fir", "DFL 2"],
        "Douglas Fir-Larch (North) No.1 & Btr": ["DF-L(N) #1 and better"],
        "Southern Pine Dense Select Structural": ["SP DSS", "syp dss"],
        "Spruce-Pine-Fir Select Structural": ["SPF SS"],
        "Spruce-Pine-Fir No.2": ["SPF No.1/No.2"],
        "Spruce-Pine-Fir (South) Select Structural": ["SPF(S) SS"],
        "Douglas Fir-Larch Dense No.1": ["DF No.1 Dense"],
        "24F-V4 DF/DF": ["24f-v4 df/df", "Glulam 24F–V4 DF"],
        "Versa-Lam 2.1E 3100": ["Boise Versa-Lam LVL 2.1E 3100"],
    }.items(),
)
def test_trade_names(name, spellings):
    assert {CATALOG.find(spelling).name for spelling in spellings} == {name}


def test_every_material_is_found_in_any_case_and_has_sizes():
    for material in CATALOG.materials():
        assert CATALOG.find(material.name.upper()) is material
        assert material.stock_sizes()


@pytest.mark.parametrize(
    "typed,advice",
    [
        ("SYP", '"Southern Pine No.2"'),
        ("DF No.4", "no grade of Douglas Fir-Larch\\."),
        ("Duglas Fir-Larch No.2", '"Douglas Fir-Larch No.2"'),
        ("Dougls Fir #2", '"Douglas Fir-Larch No.2"'),
        ("2.0E LVL", "The LVLs are Microllam"),
        ("Microlam 2.0E", '"Microllam 2.0E"'),
        ("Douglas Fir Selct Structural", '"Douglas Fir-Larch Select Structural"'),
        ("Parallam", "comes as 1.8E WS"),
        ("SolidStart 1.55E", "Unknown material"),
        ("Norway Spruce (North) No.2", "Unknown material"),
    ],
)
def test_an_unknown_name_is_never_guessed(typed, advice):
    with pytest.raises(InputError, match=advice):
        CATALOG.find(typed)


@pytest.mark.parametrize(
    "label,hint",
    [
        ("2x8 joist DF#2001", "Douglas Fir-Larch No.2"),
        ("Header_SYP_No.1_Dense", "Southern Pine No.1 Dense"),
        ("Ridge (24F-V8 DF/DF)", "24F-V8 DF/DF"),
        ("North wall DF No.2", "Douglas Fir-Larch No.2"),
        ("Beam 2.0E Parallam", "Parallam 2.0E"),
        ("Joist DF No.1 or No.2", None),
        ("No.2 or No.1 DF", None),
        ("DF No.2/No.3", None),
        ("SPF #2 (S)", None),
        ("Non Dense No.1 SP", "Southern Pine No.1 Non-Dense"),
        ("SP 2", None),
        ("Existing 2x10 floor joist009", None),
    ],
)
def test_hints(label, hint):
    assert CATALOG.hint(label) == hint


@pytest.mark.parametrize(
    "name,size,expected",
    [
        ("DF No.2", "4x12", {"Fb": 900, "table": "4A", "size_grade": "No.2"}),
        ("DF No.2", "6x8", {"Fb": 750, "size_class": "Posts and Timbers"}),
        ("DF No.2", "6x10", {"Fb": 875, "size_class": "Beams and Stringers"}),
        ("DF Stud", "2x6", {"Fb": 700, "size_grade": "Stud"}),
        ("DF Stud", "2x8", {"Fb": 525, "size_grade": "No.3"}),
        ("SP No.2", "2x6", {"Fb": 1000, "size_grade": ""}),
        ("SP No.2", "4x16", {"Fb": 750}),
        ("SP No.2", "6x6", {"Fb": 850, "tabulated_wet": True}),
        ("Redwood No.2", "2x6", {"Fb": 725, "Fc_perp": 425}),
        ("Mixed SP No.3", "2x8", {"Fc": 775}),
        ("Mixed SP Construction", "2x4", {"Fb": 850}),
        ("Eastern Hemlock No.1", "6x6", {"Fc_perp": 500}),
        ("24F-V4 DF/DF", "3.5x6", {"Fb_neg": 1850, "Emin": 850e3, "Emin_strong": 950e3}),
        ("24F-V1 SP/SP", "3x5.5", {"Fc_perp": 740, "Fc_perp_top": 650, "volume_exponent": 0.05}),
        ("24F-V5 DF/HF", "3.5x9", {"volume_exponent": 0.1}),
        ("28F-E1", "5x20.625", {"E": 2.1e6}),
        ("28F-E1", "5x22", {"E": 2.0e6, "Emin_strong": 1.06e6}),
        ("28F-2.1E SP", "5x11", {"Emin_strong": 1.09e6}),
        ("Microllam 1.9E", "1.75x24", {"Fv": 285, "volume_cap": 1.18}),
        ("Microllam 1.9E", "1.75x26", {"Fv": 260}),
        ("Parallam 2.2E", "1.75x14", {"Fb": 2900 * 0.93, "Fb_neg": 2900 * 0.93}),
        ("Parallam 2.2E", "3.5x14", {"Fb": 2900, "density": 45}),
        ("Versa-Lam 2.1E 3100", "1.75x9.5", {"volume_cap": 1.0, "shear_free_E": True}),
    ],
)
@pytest.mark.parametrize("edition", ["2015", "2018"])
def test_the_row_that_a_size_takes(name, size, expected, edition):
    found = values(name, size, edition)
    assert {key: getattr(found, key) for key in expected} == expected


def test_flat_glulam_takes_the_y_values():
    flat = values("24F-V4 DF/DF", "5.125x12", flat=True)
    assert (flat.Fb, flat.Fb_neg, flat.Fv, flat.Fc_perp, flat.E) == (1450, 1450, 230, 560, 1.6e6)
    assert flat.volume_exponent == 0


def test_warnings():
    assert "1 April 2025" in values("Hem-Fir (North) No.2", "2x8").warnings[0]
    for name in ("20F-1.5E", "24F-1.7E", "24F-V4 SP/SP"):
        assert "wane" in values(name, "5.125x12").warnings[0]
    assert not values("24F-V4 DF/DF", "5.125x12").warnings


@pytest.mark.parametrize(
    "name,size,reason",
    [
        ("DF Construction", "2x6", "not graded in 2x6.*No.2"),
        ("DF No.3", "6x6", "not graded"),
        ("SP Utility", "2x3", "not graded"),
        ("Aspen No.2", "6x6", "no timbers"),
        ("Red Pine No.2", "2x6", "no lumber 2 to 4"),
        ("Western Juniper No.2", "2x6", "2018 only"),
        ("DF No.2", (0.75, 5.5), "board"),
        ("DF No.2", (3.5, 18), "larger than sawn"),
        ("24F-V4 DF/DF", "3.5x4.5", "four or more laminations"),
        ("30F-E2", "6.75x16.5", "6 in nominal"),
        ("Versa-Lam 2.1E 3100", "8x14 actual", "up to 7 in"),
        ("Versa-Lam 2.1E 3100", "14x1.75", "on edge only"),
    ],
)
def test_a_size_that_a_grade_does_not_cover(name, size, reason):
    with pytest.raises(OutOfScopeError, match=reason):
        values(name, size)


@pytest.mark.parametrize(
    "size,name,b,d,nominal",
    [
        ("4 X 12", "4x12", 3.5, 11.25, (4, 12)),
        ("4×12", "4x12", 3.5, 11.25, (4, 12)),
        ('2" x 10"', "2x10", 1.5, 9.25, (2, 10)),
        ("1 1/2 x 9 1/4", "2x10", 1.5, 9.25, (2, 10)),
        ("6x8", "6x8", 5.5, 7.5, (6, 8)),
        ({"b": "2 in", "d": "10 in"}, "2x10 rough", 2, 10, (2, 10)),
        ({"b": "1.5 in", "d": "8.5 in"}, "1.5x8.5", 1.5, 8.5, (2, 10)),
        ({"b": "2 in", "d": "9 in"}, "2x9 actual", 2, 9, (2, 10)),
        ({"b": "3.125 in", "d": "7.25 in"}, "3.125x7.25 actual", 3.125, 7.25, (3, 8)),
        ({"b": "5.5 in", "d": "1.5 in"}, "2x6", 5.5, 1.5, (2, 6)),
    ],
)
def test_sawn_sizes(size, name, b, d, nominal):
    material = CATALOG.find("DF No.2")
    section = material.section(size)
    assert (section.name, section.b, section.d, section.nominal) == (name, b, d, nominal)
    assert material.section(name, 1, section.flat) == section


@pytest.mark.parametrize(
    "size,advice",
    [("2x9", '"2x8"'), ("10x2", '"2x10"'), ("(0) 2x10", "plies"), ("38x235", "mm"), (4, "2x10")],
)
def test_a_wrong_size_gets_advice(size, advice):
    with pytest.raises(InputError, match=advice):
        CATALOG.find("DF No.2").section(size)


def test_the_rule_for_dressed_sizes_gives_table_1b():
    for row in table("sizes_sawn"):
        nominal = tuple(map(int, row["nominal"].split("x")))
        assert sizes.dressed(*nominal) == (float(row["b_in"]), float(row["d_in"]))


def _published(shared, name):
    with (shared / "nds" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_every_sawn_value_is_the_least_that_its_sources_give(shared):
    a_size = {
        "2 and wider": "2x4", "2-4 wide": "2x4", "2-4": "2x4", "4": "2x4", "5-6": "2x6", "8": "2x8",
        "10": "2x10", "12": "2x12", "Beams and Stringers": "6x12", "Posts and Timbers": "6x6",
        "5x5 and larger": "8x8",
    }  # fmt: skip
    sources = {}
    for name in ("table_4a_dimension.csv", "table_4b_southern_pine.csv", "table_4d_timbers.csv"):
        for row in _published(shared, name):
            if not row["species"].startswith("Norway"):
                size = a_size[row.get("size_class") or row["nominal_width"]]
                sources.setdefault((f"{row['species']} {row['grade']}", size), []).append(row)
    assert len(sources) > 590
    for (name, size), rows in sources.items():
        found = values(name, size, "2015" if rows[0]["edition"] == "2015" else "2018")
        for column in ("Fb", "Ft", "Fv", "Fc_perp", "Fc", "E", "Emin", "G"):
            assert getattr(found, column) == min(float(row[column]) for row in rows), name


def test_every_glulam_combination_has_its_published_values(shared):
    columns = {"Fb": "Fbx_pos", "Fb_neg": "Fbx_neg", "Fv": "Fvx", "E": "Ex", "Emin": "Eymin"}
    for row in _published(shared, "table_5a_combinations.csv"):
        found = values(f"{row['combination']} {row['species']}", "5.125x12")
        assert [getattr(found, k) for k in columns] == [float(row[k]) for k in columns.values()]
