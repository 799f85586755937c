import random

import pytest

from BeamWorkbench.engine.base import display, units
from BeamWorkbench.engine.base.errors import InputError

LENGTHS = {
    144: [
        "12'",
        "12’-0”",
        "144in",
        "3657.6 mm",
        "3,657.6 mm",
        "3657,6 mm",
        "12 FT",
        " 12\u00a0ft. ",
    ],
    150.5: ["12'-6 1/2\"", "12' 6-1/2\"", "12′6½″", "12 ft 6.5 in", "12'-6 1/2''", "150 1/2 in"],
    141: ["11 ft 9 in", "11 feet, 9 inches", "11'9", "11.75'", "11 3/4 ft", "3.5814 m"],
    -18: ["-1'-6\"", "−18 in"],
    0.375: ["3/8 in", '⅜"', ".375in", "0,375 in", "0'-0 3/8\""],
}


@pytest.mark.parametrize("inches,text", [(k, t) for k, texts in LENGTHS.items() for t in texts])
def test_lengths_as_typed(inches, text):
    assert units.parse_length(text) == pytest.approx(inches, rel=1e-12)


# The SI figures are the conversion factors of NIST SP 811.
@pytest.mark.parametrize(
    "parse,text,expected",
    [
        (units.parse_force, "1,200 lb", 1200),
        (units.parse_force, "1\u202f200 lbs", 1200),
        (units.parse_force, "1.2 kips", 1200),
        (units.parse_force, "4.448222 kN", 1000),
        (units.parse_line_load, "1,200 PLF", 100),
        (units.parse_line_load, "1.2 klf", 100),
        (units.parse_line_load, "14.59390 kN/m", 1000 / 12),
        (units.parse_area_load, "144 psf", 1),
        (units.parse_area_load, "6,894757 kPa", 1),
        (units.parse_area_load, "6.894757 kN/m²", 1),
        (units.parse_stress, "1.8e6 psi", 1.8e6),
        (units.parse_stress, "1,800,000 psi", 1.8e6),
        (units.parse_stress, "6.894757 MPa", 1000),
        (units.parse_density, "16.01846 kg/m³", 1),
        (units.parse_temperature, "50 °C", 122),
        (units.parse_slope, "12:12", 45),
        (units.parse_slope, "-6/12", -26.565051),
        (units.parse_slope, "4 1/2 in 12", 20.556045),
        (units.parse_slope, "30°", 30),
    ],
)
def test_other_quantities(parse, text, expected):
    assert parse(text) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    "value,cause",
    [
        (12, "no unit"),
        ("12", "no unit"),
        ("12 plf", "a line load, not a length"),
        ("1e999 ft", "not a finite"),
        ("nan ft", "not a length"),
        (float("inf"), "not a length"),
        (True, "not a length"),
        ("1/0 in", "fraction"),
        ("12' 61/2\"", "12 or more inches"),
        ("6 3/2 in", "fraction"),
        ("1.2.3 ft", "not a length"),
        ("12 6 ft", "not a length"),
        ("10-12 ft", "not a length"),
    ],
)
def test_a_bad_length_is_refused_with_its_cause(value, cause):
    with pytest.raises(InputError, match=f"^span: .*{cause}"):
        units.parse_length(value, "span")


def test_a_panel_can_say_what_a_bare_number_means():
    assert units.parse_length("12", unit="ft") == 144
    assert units.parse_length("12 in", unit="ft") == 12


def test_exact_strings_parse_back_to_the_same_float():
    rng = random.Random(1)
    for _ in range(500):
        x = rng.choice([rng.uniform(-60, 60), rng.randrange(960) / 16, rng.random() * 1e-7])
        assert units.parse_length(display.exact_length(x)) == x
        assert units.parse_slope(display.exact_slope(x)) == x


def test_rounding_is_half_up():
    assert [display.rounded(x, 2) for x in (0.125, 2.675, -0.001)] == ["0.13", "2.68", "0.00"]
    assert display.rounded(1234.5, group=True) == "1,235"


def test_an_ng_never_reads_as_one():
    assert [display.ratio(x) for x in (0.996, 1.0, 1.004, 1.00004)] == [
        "1.00", "1.00", "1.004", "1.00004",
    ]  # fmt: skip
    assert float(display.ratio(1 + 2**-52)) > 1


def test_display_units():
    lengths = [display.US.length(x) for x in (150.5, 143.99, 3.5, 12.25)]
    assert lengths == ["12'-6 1/2\"", "12'-0\"", '3 1/2"', "1'-0 1/4\""]
    assert display.SI.length(144) == "3658 mm"
    assert display.SI.quantity(1000, "psi", 0) == "6.89 MPa"
    assert display.SI.quantity(12_000, "lb-in", 0) == "1.356 kN·m"
    assert display.SI.line_load(100 / 12) == "1.459 kN/m"
    assert display.SI.area_load(40 / 144) == "1.915 kPa"
    assert display.SI.quantity(212, "F", 0) == "100 °C"
