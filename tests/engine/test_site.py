"""Snow and wind against published cases and the IRC's printed table, and dead load by layers."""

import csv
import json
import math
import os
from pathlib import Path

import pytest
from pytest import approx

from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.engine.site import snow, wind
from BeamWorkbench.engine.site.codes import CODES, Code, read_code
from BeamWorkbench.engine.site.layers import read_layers

SHARED = Path(os.environ.get("BEAM_WORKBENCH_SHARED", "")) / "products"
HAS_SHARED = (SHARED / "cases.json").is_file()
needs_shared = pytest.mark.skipif(not HAS_SHARED, reason="BEAM_WORKBENCH_SHARED is not set")


def published(topic):
    found = json.loads((SHARED / "cases.json").read_text("utf-8")) if HAS_SHARED else []
    found = found["cases"] if isinstance(found, dict) else found
    return [pytest.param(c, id=c["id"]) for c in found if c["topic"] == topic and c["reproduced"]]


def by_symbol(*loads):
    """The last value of each symbol in their working."""
    return {step.result.symbol: step.result.value for load in loads if load for step in load.steps}


def worked_snow(given):
    pg = given["pg_psf"]
    Ct = snow.heated_thermal_factor(given["R"], pg) if "R" in given else given.get("Ct", 1.0)
    Ce = given["ps_psf"] / (0.7 * pg) if "ps_psf" in given else given["Ce"]
    risk = given.get("risk") or {1: "II", 1.1: "III", 1.2: "IV"}[given.get("Is", 1)]
    site = snow.Snow(given["asce7"], pg, Ce, Ct, given.get("W2", 0.5), risk)
    slope = math.degrees(math.atan(float(given.get("slope", "0:12").split(":")[0]) / 12))
    loads = [snow.uniform(site, slope, given.get("W_ft", 1.0))]
    if "simple_rafters" in given:
        loads.append(snow.unbalanced(site, slope, given["W_ft"], given["simple_rafters"]))
    if given.get("kind") == "windward":
        loads.append(snow.drift(site, slope, given["step_ft"], given["lu_ft"]))
    elif "kind" in given:
        loads.append(snow.drift(site, slope, given["step_ft"], 1000.0, given["lu_ft"]))
    found = by_symbol(*loads) | {"Ct": Ct}
    if "density_pcf" in given:  # which is not that of its ground snow
        gamma = given["density_pcf"]
        found["h_b"] = found["p_s"] / gamma
        found["h_c"] = given["step_ft"] - found["h_b"]
        found["h_d"] = snow.drift_height_22(given["upper_roof_ft"], pg, given["W2"], gamma)
    found["height"] = min(found.get("h_d'", found.get("h_d", 0.0)), found.get("h_c", math.inf))
    return found


SYMBOLS = {
    "Ct": "Ct", "pf_psf": "p_f", "ps_psf": "p_s", "pm_psf": "p_m", "with_rain_psf": "p_r",
    "density_pcf": "γ", "hd_ft": "h_d", "hb_ft": "h_b", "hc_ft": "h_c", "height_ft": "height",
    "surcharge_psf": "p_d", "pd_psf": "p_d", "extent_ft": "x", "width_ft": "w",
}  # fmt: skip


@needs_shared
@pytest.mark.parametrize("case", published("snow"))
def test_published_snow(case):
    found = worked_snow(case["given"])
    mine = {key: found[SYMBOLS[key]] for key in case["expected"]}
    assert mine == approx(case["expected"], rel=case["tolerance"])


@needs_shared
@pytest.mark.parametrize("case", published("wind"))
@pytest.mark.parametrize("year", [2021, 2024])
def test_published_wind(case, year):
    given = case["given"]
    site = wind.Wind(Code("IRC", year), given["V_ult_mph"], given["exposure"], given["height_ft"])
    found = wind.on_wall(site, given["area_ft2"], str(given["zone"]))
    mine = {"pos_asd_psf": 0.6 * found.inward, "neg_asd_psf": -0.6 * found.outward}
    assert mine == approx(case["expected"], rel=case["tolerance"])


@needs_shared
def test_no_roof_takes_less_than_any_cell_of_the_printed_table():
    with (SHARED / "wind_cladding.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["surface"] != "Wall"]
    assert len(rows) > 100
    for row in rows:
        slope = float(row["surface"].split()[-2])
        for speed in (s for s in (90, 115, 150, 180) if row[f"neg_{s}"] and row[f"pos_{s}"]):
            site = wind.Wind(Code("IRC", int(row["irc"])), speed, "B", 30.0)
            found = wind.on_roof(site, float(row["area_ft2"]), slope, "Hip" in row["surface"])
            for mine, cell in ((found.inward, f"pos_{speed}"), (found.outward, f"neg_{speed}")):
                assert 0.6 * mine >= abs(float(row[cell])) * 0.988 - 0.15


def test_wind_is_read_between_rows_and_is_never_under_10_psf():
    site = wind.Wind(Code("IRC", 2021), 100.0, "C", 22.5)
    found = wind.on_roof(site, 75.0, 10.0)
    assert 0.6 * found.outward == approx((74.7 + 58.7) / 2 / 1.8**2 * (1.29 + 1.35) / 2, rel=2e-3)
    assert 0.6 * found.inward == approx(10.0)


def test_an_early_code_takes_the_height_factors_of_2018():
    factors = [wind.height_factor(wind.Wind(Code("IBC", y), 115, "B", 12)) for y in (2015, 2021)]
    assert factors == [1.0, 0.82]


def test_the_slope_factor_falls_from_its_knee_to_70_degrees():
    site = snow.Snow("7-16", 50.0, 1.0, 1.0)
    loads = [snow.uniform(site, slope, 12.0).greatest for slope in (30.0, 50.0, 70.0, 80.0)]
    assert loads == approx([35.0, 17.5, 0.0, 0.0])
    assert snow.uniform(site._replace(Ct=1.2), 57.5, 12.0).greatest == approx(21.0)


def test_a_low_step_has_no_drift_and_a_short_roof_limits_one():
    site = snow.Snow("7-16", 30.0, 1.0, 1.0)
    depth = 21 / 17.9
    assert snow.drift(site, 0.0, 1.19 * depth, 20.0, 50.0) is None
    assert snow.drift(site, 0.0, 1.21 * depth, 20.0, 50.0).peak == approx(0.21 * 21)
    assert snow.drift(site, 0.0, 10.0, 3.0, 100.0)[:2] == approx((1.8 * 17.9, 7.2))


def test_every_code_is_read_either_way_round():
    for code in CODES:
        assert (
            read_code(str(code), "") == read_code(f"{code.year} {code.family.lower()}", "") == code
        )
    for wrong in ("IRC 2012", "IRC", 2021, "CBC 2021"):
        with pytest.raises(InputError, match="IRC 2021"):
            read_code(wrong, "site.code")


def test_layers_are_weighed_by_the_table_or_as_typed():
    layers = read_layers(
        [
            "asphalt shingles",
            "1/2 in plywood",
            'Gypsum board, 5/8"',
            {"material": "Polystyrene foam", "thickness": "50.8 mm"},
            "Slate roofing, 1/4 in",
            {"material": "Solar panels", "weight": "3 psf"},
        ],
        "D",
    )
    assert [each.psi * 144 for each in layers] == approx([2, 1.6, 2.75, 0.4, 10, 3])


@pytest.mark.parametrize(
    ("layers", "said"),
    [
        ([], "at least one"),
        (["Plywood"], "needs its thickness"),
        (["Asphalt shingle"], 'Did you mean "Asphalt shingles"'),
        ([{"material": "Cement tile", "thickness": "1 in"}], "not weighed by its thickness"),
        ([{"material": "Sod", "weight": "-3 psf"}], "negative"),
        ([None], "Expected text"),
    ],
)
def test_a_wrong_layer_says_why(layers, said):
    with pytest.raises(InputError, match=said):
        read_layers(layers, "D")
