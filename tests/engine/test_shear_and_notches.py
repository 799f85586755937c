"""NDS 3.4 and the notch limits, worked from the rules. The span is 144 in and d is 9.25 in."""

from dataclasses import replace

import pytest
from pytest import approx
from support.members import beam, checked, line, point, supports

from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import Notch

D = 9.25
HUNG = [{"at": "0 in", "kind": "hanger"}, {"at": "144 in", "kind": "hanger"}]
GLULAM = {"material": "24F-V4 DF/DF", "size": "5.125x12"}


@pytest.mark.parametrize(
    ("keys", "V"),
    [
        ({}, 10 * (72 - D)),
        ({"shear_at": "d_from_face"}, 10 * (72 - D - 1.5)),
        ({"shear_at": "support"}, 720),
        ({"length": "144 in", "supports": HUNG}, 720),
        ({"length": "144 in", "supports": supports(0, 144, kind="side")}, 720),
        ({"loads": [line("L", 120, applied="side")]}, 720),
        ({"loads": [point("L", 1000, 5.5)]}, 1000 * 4 / D * 140 / 144),
        ({"loads": [point("L", 1000, 5.5)], "shear_at": "d_from_face"}, 1000 * 2.5 / D * 140 / 144),
        ({"loads": [point("L", 1000, 5.5, applied="side")]}, 1000 * 140 / 144),
        ({"loads": [point("L", 1000, 13.5)]}, 1000 * 132 / 144),
        ({"loads": [line("L", -120)]}, 720),  # uplift does not bear on the support
        ({"loads": [line("L", 120), line("L", 60, applied="side")]}, 10 * (72 - D) + 360),
        (
            {"loads": [point("L", 1000, 5.5), line("L", 120, applied="side")]},
            1000 * 4 / D * 140 / 144 + 720,
        ),
        # The load at the tip of a stub is within d of the support too.
        (
            {"supports": supports(1.5, 143), "loads": [point("L", 1000, 147)]},
            1000 * 4 / D,
        ),
        # So is one in the middle of a span under 2d.
        ({"length": "15 in", "loads": [point("L", 1000, 7.5)]}, 500 * 6 / D),
    ],
)
def test_shear_is_reduced_only_where_the_code_allows(keys, V):
    assert checked(**keys).check("shear").demand == approx(1.5 * V / (1.5 * D))


def test_a_beam_loaded_on_its_side_keeps_its_own_weight_too():
    result = checked(loads=[line("L", 120, applied="side")], self_weight=True)
    assert result.check("shear").demand == approx((10 + result.self_weight) * 72 / D)


def test_an_upward_load_near_the_support_does_not_hide_the_shear_past_it():
    loads = [point("L", -900, 3.5), point("L", 1000, 7.5, applied="side")]
    between = (1000 * 138 - 900 * 142) / 144 + 900
    assert 1 <= checked(loads=loads).check("shear").demand / (between / D) < 1.02


@pytest.mark.parametrize("pounds", [1000, -1000])
@pytest.mark.parametrize("at", [30, 114])
def test_glulam_takes_the_shear_reduction_at_a_side_connection(pounds, at):
    ends = supports(0, 144, kind="side")
    result = checked(**GLULAM, length="144 in", supports=ends, loads=[point("L", pounds, at)])
    assert result.check("shear").csi == approx(1.5 * 1000 * 114 / 144 / 61.5 / (265 * 0.72))


def test_unreduced_shear_is_reported_too():
    assert checked().shear_unreduced.demand == approx(720 / D)


def notched(depth, start=0, end=3, face="bottom", **keys):
    notch = {"from": f"{start} in", "to": f"{end} in", "depth": f"{depth} in", "face": face}
    return checked(notches=[notch], **keys)


def test_an_end_notch_takes_the_full_reaction_and_the_squared_depth_ratio():
    allowed = 2 / 3 * 180 * 1.5 * 7.25 * (7.25 / D) ** 2
    assert notched(2).check("shear").csi == approx(10 * 147 / 2 / allowed)


def test_a_glulam_notch_takes_the_shear_reduction():
    allowed = 2 / 3 * 265 * 0.72 * 5.125 * 11 * (11 / 12) ** 2
    assert notched(1, **GLULAM).check("shear").csi == approx(735 / allowed)


@pytest.mark.parametrize(("end", "depth"), [(7, D - 2 / 7.25 * 4), (12, 7.25)])
def test_a_notch_on_the_compression_face(end, depth):
    allowed = 2 / 3 * 180 * 1.5 * depth
    assert notched(2, end=end, face="top").check("shear").csi == approx(720 / allowed)


def test_a_birdsmouth_before_an_overhang_bends_on_the_net_section():
    result = notched(
        2, 118.5, 121.5, length="156 in", supports=supports(1.5, 120), slope="9:12",
        loads=[point("L", 500, 156)],
    )  # fmt: skip
    assert result.check("bending").demand == approx(500 * 36 / (1.5 * 7.25**2 / 6))
    assert result.check("shear").demand == approx(1.5 * 500 * 0.8 / (1.5 * 7.25) * (D / 7.25) ** 2)
    assert result.check("notch_depth").csi == approx(2 / (D / 4))


def test_a_notch_in_the_span_bends_on_the_net_section():
    moment = 10 * 46 * (144 - 46) / 2
    assert notched(1.5, 44.5, 47.5).check("bending").demand == approx(moment / (1.5 * 7.75**2 / 6))


@pytest.mark.parametrize(("face", "penalty"), [("top", 1), ("bottom", (D / 7.75) ** 2)])
def test_shear_at_a_notch_in_the_span(face, penalty):
    assert notched(1.5, 11.5, 13.5, face).check("shear").demand == approx(620 / 7.75 * penalty)


def test_notches_that_face_each_other_add_up():
    def facing(start, end, depth=1.5):
        cut = {"from": f"{start} in", "to": f"{end} in", "depth": f"{depth} in"}
        return checked(notches=[cut, {**cut, "face": "top"}])

    moment = 10 * 46 * (144 - 46) / 2
    assert facing(44.5, 47.5).check("bending").demand == approx(moment / (1.5 * 6.25**2 / 6))
    assert facing(0, 3).check("shear").demand == approx(735 / 6.25 * (D / 6.25) ** 2)
    assert "cut right through" in facing(0, 3, depth=5).reason


@pytest.mark.parametrize(
    ("notch", "keys", "name", "ratio"),
    [
        ((2.5,), {}, "notch_depth", 2.5 / (D / 4)),
        ((1.75, 20, 22), {}, "notch_depth", 1.75 / (D / 6)),
        ((1, 20, 24), {}, "notch_length", 4 / (D / 3)),
        ((0.5, 70.5, 72.5), {}, "notch_place", 71 / 48),
        ((1, 0, 30), {}, "notch_length", 30 / (D / 3)),  # it runs on from the bearing
        ((0.5, 20, 22), {"size": "4x10"}, "notch_place", D / 8.75),
        ((1.5,), GLULAM, "notch_depth", 1.5 / 1.2),
        ((3.3,), {**GLULAM, "size": "5.125x36"}, "notch_depth", 3.3 / 3),
        ((5, 0, 3, "top"), GLULAM, "notch_depth", 5 / 4.8),
        ((0.5, 20, 22), GLULAM, "notch_place", 12 / 11.5),
        (
            (1.25,),
            {"material": "Versa-Lam 2.1E 3100", "size": "1.75x9.5"},
            "notch_depth",
            1.25 / 0.95,
        ),
    ],
)
def test_a_notch_past_its_limit_is_ng_under_any_load(notch, keys, name, ratio):
    result = notched(*notch, **keys, loads=[line("L", 1)])
    assert (result.status, result.governing.name, result.csi) == ("NG", name, approx(ratio))


@pytest.mark.parametrize(
    ("notch", "keys"),
    [((D / 4,), {}), ((1.5, 20, 23), {}), ((0.5, 20, 22, "top"), {"size": "4x10"})],
)
def test_a_notch_within_its_limits_leaves_the_csi_to_the_stresses(notch, keys):
    result = notched(*notch, **keys, loads=[line("L", 1)])
    assert result.status == "OK" and result.csi < 0.05


def test_a_clipped_tail_is_checked_on_the_depth_left():
    member = beam(length="132 in", supports=supports(1.5, 120), loads=[point("L", 200, 132)])
    tail = Notch(121.5, 132, 5.25, tail=True)
    result = check(replace(member, notches=(tail,)))
    assert result.status == "OK"
    assert result.check("shear").demand == approx(1.5 * 200 / (1.5 * 4))
    assert result.check("bending").demand == approx(200 * 10.5 / (1.5 * 4**2 / 6))
    assert "f_v" in [step.result.symbol for step in result.check("shear").working]
    over_the_bearing = check(replace(member, notches=(replace(tail, start=119),)))
    assert over_the_bearing.check("notch_depth").csi == approx(5.25 / (D / 4))


TWO_SPANS = {"length": "291 in", "supports": supports(1.5, 145.5, 289.5)}
OVERHANG = {"length": "183 in", "supports": supports(1.5, 145.5)}
LEFT_OVERHANG = {"length": "183 in", "supports": supports(37.5, 181.5)}
STUB = {"length": "150 in", "supports": supports(1.5, 145.5)}
LVL = {"material": "Versa-Lam 2.1E 3100", "size": "1.75x9.5"}


@pytest.mark.parametrize(
    ("notch", "keys", "name", "ratio"),
    [
        ((2, 144, 147, "bottom"), TWO_SPANS, "notch_depth", 2 / (D / 6)),
        ((2, 144, 147, "top"), TWO_SPANS, "notch_depth", 2 / (D / 6)),
        ((1, 143, 148, "bottom"), TWO_SPANS, "notch_length", 5 / (D / 3)),
        ((0.5, 144, 147, "top"), {**TWO_SPANS, "size": "4x10"}, "notch_place", D / 8.75),
        ((0.5, 144, 147, "bottom"), {**TWO_SPANS, **GLULAM}, "notch_place", 12 / 11.5),
        ((0.5, 144, 147, "top"), {**TWO_SPANS, **LVL}, "notch_place", 9.5 / 9),
        ((2, 144, 147, "top"), OVERHANG, "notch_depth", 2 / (D / 6)),
        ((2, 36, 39, "top"), LEFT_OVERHANG, "notch_depth", 2 / (D / 6)),
        ((1, 144, 183, "top"), OVERHANG, "notch_length", 39 / (D / 3)),  # a balcony's step down
        ((0.5, 144, 147, "top"), {**OVERHANG, **GLULAM}, "notch_place", 12 / 11.5),
    ],
)
def test_an_inner_support_and_the_top_of_an_overhang_are_no_end(notch, keys, name, ratio):
    result = notched(*notch, **keys, loads=[line("L", 1)])
    assert (result.status, result.governing.name, result.csi) == ("NG", name, approx(ratio))


@pytest.mark.parametrize(
    ("notch", "keys"),
    [
        ((2, 143, 148), {**OVERHANG, "slope": "6:12"}),  # a birdsmouth with a tail
        ((2, 35, 40), {**LEFT_OVERHANG, "slope": "6:12"}),
        ((2, 144, 150, "top"), STUB),
        ((2, 288, 291, "top"), TWO_SPANS),
        ((2, 0, 7), {"supports": supports(1.5, 5.5, 145.5)}),  # on a ledger and a sill
    ],
)
def test_a_notch_at_an_end_keeps_the_limits_of_an_end(notch, keys):
    result = notched(*notch, **keys, loads=[line("L", 1)])
    assert result.status == "OK"
    assert result.check("notch_depth").capacity == approx(D / 4)
