"""A load is never lowered by adding another, nor dropped on its way down."""

import pytest
from pytest import approx
from support.frames import FLOOR, ROOF, checked, gable, on_posts
from support.framing import joist, joists, post, stud_wall, walls
from support.solids import box, prism

LITTLE = {"loads": [{"case": "D", "line": "1 plf"}]}
WINDY = {"code": "IRC 2021", "wind_speed": "115 mph", "exposure": "B"}


def tall_shed(*loads, site=WINDY, roof=ROOF):
    """Two walls of 2x4s, 14 ft tall, under a flat roof. The loads are typed on one stud."""
    solids = [*stud_wall("west", 0, height=168), *stud_wall("east", 120, height=168)]
    solids += [box(f"j{y}", (0, 123.5), (y, y + 1.5), (168, 177.25)) for y in range(0, 97, 16)]
    members = {"west 48": {"loads": list(loads)}} if loads else {}
    settings = {"roof": roof, "wall": "10 psf", "uses": {"j0": "roof"}, "members": members}
    return checked(solids, site=site, **settings)["west 48"]


def across(stud, case="W"):
    return sum(abs(x.w) for x in stud.member.lateral if x.case == case and not x.weak)


@pytest.mark.parametrize("typed", [{"case": "W"}, {"case": "W2"}, {"case": "W", "axis": "weak"}])
def test_a_little_wind_typed_on_a_stud_does_not_replace_the_sites(typed):
    # 14 ft of 2x4 under 14 psf at 16 in sags 1.2 in on 0.7 of that, against H/180 = 0.91 in.
    plain, stud = tall_shed(), tall_shed({**typed, "line": "1 plf"})
    assert plain.status == stud.status == "NG"
    assert [across(stud, case) for case in ("W", "W2")] == approx([across(plain)] * 2)


def test_more_wind_typed_on_a_stud_stands_in_for_the_sites():
    halves = [{"case": "W", "line": "24 plf"}] * 2
    assert across(tall_shed(*halves)) == approx(4)


def test_with_no_wind_speed_only_wind_typed_across_the_wall_stands_for_it():
    def status(axis):
        load = {"case": "W", "line": "1 plf", "axis": axis}
        return tall_shed(load, site={}, roof={**ROOF, "W": "-10 psf"}).status

    assert (status("strong"), status("weak")) == ("OK", "UNCHECKED")


def test_a_load_typed_on_a_wall_does_not_take_away_the_roof_that_it_carries():
    members = {"west cap": {"carries": "roof", **LITTLE}, "east cap": LITTLE}
    solids = [*stud_wall("west", 0), *stud_wall("east", 240)]
    frame = checked(solids, roof=ROOF, wall="10 psf", members=members)
    assert frame.balance["S"].grounded == approx(25 * (240 + 2 * 24) * 97.5 / 144)
