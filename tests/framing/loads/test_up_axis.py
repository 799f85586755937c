"""A model that is drawn with Y or X up has the loads and the questions of one with Z up."""

import pytest
from pytest import approx
from support.frames import ROOF, checked
from support.framing import stud_wall
from support.solids import box, prism, turned

SITE = {"code": "IRC 2021", "ground_snow": "40 psf", "Ce": 1.0, "Ct": 1.2}


def each_way(solids, **settings):
    return [
        checked(drawn, up=up, roof={"D": ROOF["D"]}, site=SITE, wall="10 psf", **settings)
        for up, drawn in zip(
            "zyx", (solids, turned(solids, -90, "x"), turned(solids, 90, "y")), strict=True
        )
    ]


def walls(name, x=0, y=0, height=96):
    pair = (stud_wall(f"{name}{at}", x + at, height=height) for at in (0, 236.5))
    return turned([solid for wall in pair for solid in wall], 0, shift=(0, y, 0))


def trusses(name, x=0, z=96):
    outline = [(x, z), (x + 240, z), (x + 240, z + 4), (x + 120, z + 44), (x, z + 4)]
    return [prism(f"{name}{y}", outline, (y, y + 1.5), label="Truss") for y in range(0, 97, 24)]


@pytest.mark.parametrize(("x", "y", "height", "count"), [(0, 600, 96, 1), (600, 0, 240, 2)])
def test_slabs_are_asked_about_by_their_level(x, y, height, count):
    solids = [*walls("a"), box("low", (0, 240), (0, 97.5), (96, 104)), *walls("b", x, y, height)]
    solids.append(box("other", (x, x + 240), (y, y + 97.5), (height, height + 8)))
    for frame in each_way(solids):
        assert sum("Which way" in each.text for each in frame.result.questions) == count


def test_snow_drifts_on_trusses_from_the_higher_ones_beside_them():
    solids = [
        *walls("a"),
        *trusses("low"),
        *walls("b", 241, height=120),
        *trusses("high", 241, 120),
    ]
    members = {
        solid.key: {"carries": "roof", "spans_onto": ["a0 cap" if "low" in solid.key else "b0 cap"]}
        for solid in solids
        if solid.label == "Truss"
    }
    first, second, _ = each_way(solids, members=members)
    assert "drifts" in dict(first.result.site.rows)["Roof snow"]
    assert not first.result.questions  # a row of trusses is a roof over its walls
    for name in ("a0 48", "a236.5 48", "b0 48"):
        assert second[name].reactions[0].max == approx(first[name].reactions[0].max, rel=1e-4)


def test_bare_beams_that_cross_are_no_row():
    solids = [box(f"x{y}", (0, 96), (y, y + 3.5), (96, 105.25)) for y in (0, 90)]
    solids.append(box("y", (120, 123.5), (0, 96), (96, 105.25)))
    feet = [(0, 0), (92.5, 0), (0, 90), (92.5, 90), (120, 0), (120, 92.5)]
    solids += [box(f"post {x} {y}", (x, x + 3.5), (y, y + 3.5), (0, 96)) for x, y in feet]
    assert [frame.planes for frame in each_way(solids)] == [()] * 3
