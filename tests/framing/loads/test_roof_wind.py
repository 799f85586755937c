"""A site's wind on roofs, by the IRC's tables and statics."""

import math

from pytest import approx
from support.frames import PSF, checked, gable
from support.sites import (
    ROOF,
    WINDY,
    psf,
    ridged,
    roofed,
)
from support.solids import box


def test_wind_presses_and_lifts_a_roof():
    frame = roofed(ridged(pitch=4), WINDY)
    area = (118.25 * math.hypot(1, 1 / 3) / 12) ** 2 / 3
    suction = (96.0 + (74.7 - 96.0) * (area - 20) / 30) * (130 / 180) ** 2 * 1.21
    pressure = (19.4 + (16.4 - 19.4) * (area - 20) / 30) * (130 / 180) ** 2 * 1.21
    assert 0.6 * psf(frame, "west3", "W2") == approx(-suction, rel=2e-3)
    assert 0.6 * psf(frame, "west3", "W") == approx(pressure, rel=3e-3)
    assert frame.balance["W2"].grounded == approx(-suction / 0.6 * PSF * 245.5 * 97.5, rel=2e-3)
    assert frame["post 1"].reactions[0].uplift > 0
    assert any("lateral system" in line for line in frame.result.not_checked)


def test_a_tied_rafter_is_held_down_at_its_wall_and_not_at_its_apex():
    frame = roofed(gable(), WINDY, ceiling={"D": "5 psf"}, uses={"tie0": "ceiling"})
    said = " ".join((*frame["west1"].connections, *frame["west1"].warnings))
    assert "Uplift at support 1" in said and "Uplift at support 2" not in said


def test_an_overhang_takes_the_walls_pressure_too_in_2024_alone():
    def lifts(code):
        frame = roofed(ridged(tail=24.0), {**WINDY, "code": code})
        loads = [x for x in frame.members["west3"].traced if "overhang" in x.source]
        return [(x.end - x.start, x.w_start) for x in loads], " ".join(frame.result.not_checked)

    area = (118.25 / 12) ** 2 * 1.25 / 3
    wall = (33.4 + (31.3 - 33.4) * (area - 20) / 30) * (130 / 180) ** 2 * 1.21 / 0.6
    assert lifts("IRC 2024")[0] == [approx((25.75, -wall * PSF * 16), rel=3e-3)]
    assert not lifts("IRC 2021")[0] and "overhangs" in lifts("IRC 2021")[1]


def test_a_building_above_the_wind_table_is_not_ok():
    frame = roofed(ridged(), {**WINDY, "mean_roof_height": "61 ft"})
    assert "OK" not in frame.statuses() and "so tall" in frame.result.questions[0].text


def test_a_mean_roof_height_that_is_not_given_is_marked_assumed():
    def wind(site):
        return dict(roofed(ridged(), site).result.site.rows)["Wind"]

    assert wind(WINDY).endswith(" (assumed)")
    assert wind({**WINDY, "mean_roof_height": "20 ft"}).endswith("mean roof height 20'-0\"")


def test_wind_on_collar_ties_is_listed_as_not_checked():
    collars = [box(f"collar{y}", (85, 155), (y + 1.5, y + 3), (140, 143.5)) for y in (0, 16, 32)]

    def listed(solids, **settings):
        return "collar ties" in " ".join(checked(solids, **settings).result.not_checked)

    assert listed([*gable(), *collars], roof=ROOF, site=WINDY)
    assert listed([*gable(), *collars], roof={**ROOF, "W": "-20 psf"})
    assert not listed([*gable(), *collars], roof=ROOF)
    assert not listed(gable(), roof=ROOF, site=WINDY)
