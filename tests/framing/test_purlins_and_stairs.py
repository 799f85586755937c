"""Members that are rolled with a roof, and cut stringers."""

import math

import pytest
from pytest import approx
from support.frames import FLOOR, ROOF, checked
from support.solids import box, prism, turned


def roof(degrees, depth=5.5, span=96):
    """2x purlins along y, 24 in apart on the slope, on two sloped timbers."""
    ys = (0, span)
    timbers = [box(f"rafter {y}", (0, 120), (y, y + 5.5), (-11.25, 0)) for y in ys]
    purlins = [
        box(f"p{i}", (24 * i + 6, 24 * i + 7.5), (0, span + 5.5), (0, depth)) for i in range(5)
    ]
    solids = turned(timbers + purlins, -degrees, "y", shift=(0, 0, 108))
    sin, cos = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
    for along in (10, 105):
        x, z = along * cos + 11.25 * sin, 108 + along * sin - 11.25 * cos
        solids += [box(f"post {along} {y}", (x, x + 5.5), (y, y + 5.5), (0, z)) for y in ys]
    return solids


def test_a_rolled_purlin_bends_about_both_axes():
    degrees = 26.565
    sin, cos = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
    purlin = checked(roof(degrees), roof=ROOF)["p2"]
    assert purlin.member.roll == approx(degrees, abs=0.01)
    moment = ((15 * 24 + 25 * 24 * cos) / 144 + purlin.self_weight) * 96**2 / 8
    Fb = 900 * 1.3 * 1.15 * 1.15  # size, snow and repetitive; flat use adds 1.15 more
    ratio = moment * cos / 7.5625 / Fb + moment * sin / 2.0625 / (Fb * 1.15)
    assert ratio > 1 and purlin.status == "NG"
    assert purlin.check("combined_bending").csi == approx(ratio, rel=0.02)
    assert checked(roof(degrees, span=60), roof=ROOF).statuses() == {"OK"}


def stair(steps, places=(0, 34.5), treads=(0, 36), depth=11.25):
    """Of 7 in by 10 in. Its head is fixed to a wall."""
    run, drop = 10 * steps, depth * math.hypot(7, 10) / 10 - 7
    outline = [(x, 7 * (i + 1)) for i in range(steps) for x in (10 * i, 10 * i + 10)]
    outline += [(run, 7 * steps - drop), (drop / 0.7, 0), (0, 0)]
    solids = [prism(f"s{n}", outline, (y, y + 1.5)) for n, y in enumerate(places)]
    solids += [
        box(f"t{i}", (10 * i, 10 * i + 10), treads, (7 * i + 7, 7 * i + 8.5)) for i in range(steps)
    ]
    slab = box("slab", (-24, run + 48), (-36, 72), (-4, 0))
    return [*solids, slab, box("wall", (run, run + 8), (-24, 60), (0, 7 * steps + 7))]


@pytest.mark.parametrize(("steps", "status"), [(7, "OK"), (13, "NG")])
def test_a_cut_stringer_is_checked_on_its_throat(steps, status):
    result = checked(stair(steps), floor=FLOOR)["s0"]
    throat = 11.25 - 70 / math.hypot(7, 10)
    w = (40 + 10 * math.hypot(7, 10) / 10) * 18 / 144
    stress = w * result.spans[0] ** 2 / 8 / (1.5 * throat**2 / 6)
    assert result.status == status and result.member.stringer == approx((7, 10), abs=0.01)
    assert stress < result.check("bending").demand < 1.08 * stress  # and its own weight


def test_treads_that_overhang_load_their_stringers():
    frame = checked(stair(7, treads=(-8, 44)), floor=FLOOR)
    assert sum(frame.reactions("s0", "L")) == approx(40 * 26 * 70 / 144, rel=0.03)
