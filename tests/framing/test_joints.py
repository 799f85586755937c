"""The joints of small frames, against statics and catalog rows worked by hand."""

import math
import re

import pytest
from pytest import approx
from support.frames import FLOOR, ROOF, checked, gable, on_posts
from support.solids import box, rafter, turned

from BeamWorkbench.api.request import Outcome
from BeamWorkbench.api.result_json import frame_json
from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.framing.joints.find import wall_loads

PCF = 34.2  # of Douglas fir at 19% moisture, near enough for 1% of a reaction
SOIL = {"soil": "1500 psf"}


def weight(b, d):
    """plf."""
    return PCF * b * d / 144


def of(frame, kind, label=None):
    name = label and frame.members[label].named.name
    return [j for j in frame.result.joints if j.kind == kind and name in (None, j.members[0])]


def exit_status(frame):
    return Outcome(frame_json(frame.result)).exit_status


def deck(span=144.0, sheathing=0.0, ledger=9.25, wall="house wall", pads=None):
    """Seven 2x10 joists at 16 in, from a ledger's face to the middle of a 4x10 on two 6x6."""
    face = sheathing + 1.5
    x = face + span
    solids = [
        box(wall, (-6, 0), (-24, 122), (0, 120)),
        box("ledger", (sheathing, face), (-4, 101.5), (57.25 - ledger, 57.25)),
        box("beam", (x - 1.75, x + 1.75), (0, 97.5), (38.75, 48)),
        *(box(f"j{i}", (face, x + 1.75), (16 * i, 16 * i + 1.5), (48, 57.25)) for i in range(7)),
    ]
    for i, y in enumerate((2.75, 94.75)):
        solids.append(box(f"post{i}", (x - 2.75, x + 2.75), (y - 2.75, y + 2.75), (0, 38.75)))
        if pads:
            half, thick, off = pads[0] / 2, pads[1], pads[2]
            xs = (x - half + off, x + half + off)
            solids.append(box(f"footing{i}", xs, (y - half, y + half), (-thick, 0)))
    return solids


def pine(solids, **settings):
    settings = {"deck": FLOOR, "wall": "10 psf", **settings}
    return checked(solids, {"material": "Southern Pine No.2"}, **settings)


def test_a_decks_hangers_are_cut_for_wet_service_and_the_single_ledger():
    frame = pine(deck())
    (hanger,) = of(frame, "hanger", "j3")
    assert hanger.demand == approx((50 * 16 / 12 + 3.6) * 6, rel=0.01)
    assert (hanger.model, hanger.status, hanger.specified) == ("LUS210", "OK", False)
    assert hanger.capacity == approx(1335 * 0.77 * 0.7)
    assert hanger.text.startswith("Hanger for 450 lb: Simpson LUS210 or equal")
    assert "C-C-2026" in hanger.source and "second-hand" in hanger.source
    assert len({(each.mark, each.text) for each in of(frame, "hanger")}) == 1
    assert hanger in frame.members["j3"].named.joints and exit_status(frame) == 0


@pytest.mark.parametrize(
    ("material", "capacity"), [("SPF No.2", 1150 * 0.77), ("Western Cedars No.2", None)]
)
def test_the_species_picks_the_catalogs_column(material, capacity):
    frame = checked(deck(96), {"material": material}, floor=FLOOR, wall="10 psf")
    (hanger,) = of(frame, "hanger", "j3")
    assert hanger.capacity == approx(capacity) and hanger.demand > 260
    assert hanger.status == ("OK" if capacity else "UNCHECKED")


@pytest.mark.parametrize(
    ("span", "sheathing", "loads", "model", "spacing"),
    [
        (144, 0.0, FLOOR, "lags", 15),
        (132, 0.5, FLOOR, "lags", 16),  # between 18 and 15
        (144, 0.75, FLOOR, "bolts", 24),
        (120, 0.0, {**FLOOR, "S": "55 psf"}, "lags", 15),  # the row for 60 psf
        (60, 0.0, FLOOR, "lags", 30),
    ],
)
def test_a_ledger_follows_the_ircs_table(span, sheathing, loads, model, spacing):
    (ledger,) = of(pine(deck(span, sheathing), deck=loads), "ledger")
    assert (ledger.status, ledger.model, ledger.spacing) == ("OK", f"1/2 in {model}", spacing)
    assert ledger.demand <= ledger.capacity and len(ledger.members) == 7


@pytest.mark.parametrize(
    ("solids", "settings", "why"),
    [
        (deck(228), {}, "18 ft"),
        (deck(), {"deck": {"D": "10 psf", "L": "60 psf"}}, "40 psf"),
        (deck(), {"deck": {"D": "25 psf", "L": "40 psf"}}, "dead load"),
        (deck(), {"deck": {**FLOOR, "S": "80 psf"}}, "70 psf"),
        (deck(ledger=5.5), {}, "2x8"),
        (deck(wall="brick wall"), {}, "wood band"),
        (deck(), {"members": {"ledger": {"material": "SPF No.2"}}}, "species"),
        (
            deck(),
            {"members": {"j3": {"loads": [{"case": "L", "point": "600 lb", "at": "2 ft"}]}}},
            "only the deck",
        ),
    ],
)
def test_a_ledger_outside_the_table_has_only_its_force(solids, settings, why):
    (ledger,) = of(pine(solids, **settings), "ledger")
    assert (ledger.status, ledger.capacity, ledger.spacing) == ("UNCHECKED", None, None)
    assert why in ledger.text and ledger.demand > 50 * 8 * 5.9


@pytest.mark.parametrize(
    ("joints", "status"),
    [
        ({"ledger": {"spacing": "15 in"}}, 0),
        ({"ledger": {"spacing": "16 in"}}, 1),
        ({"ledger": {"fastener": "1/2 in bolts", "spacing": "24 in"}}, 0),
        ({"hanger": "lus28"}, 0),
        ({"hanger": "LUS26"}, 1),  # under 60% of the depth
        ({"hanger": "LUS210-2"}, 1),
        ({"footing": {"side": "10 in"}}, 1),
        ({"footing": {"side": "12 in"}}, 0),  # IRC Table R507.3.1 asks 11 in, for 25 sq ft
        ({"footing": {"side": "20 in"}}, 0),
    ],
)
def test_only_a_choice_that_fails_changes_the_exit_status(joints, status):
    frame = pine(deck(), joints=joints)
    assert frame.statuses() == {"OK"} and exit_status(frame) == status
    assert {j.kind for j in frame.result.joints if j.specified} == set(joints)


def test_a_members_choice_wins_and_may_be_the_users_own_hanger():
    own = {"model": "JH-1", "width": "1.6 in", "height": "8 in", "floor": "900 lb"}
    frame = pine(
        deck(),
        joints={"hangers": [own], "hanger": "LUS210"},
        members={"j3": {"joints": {"hanger_1": "JH-1", "heel": {"count": 3}}}},
    )
    (hanger,) = of(frame, "hanger", "j3")
    assert (hanger.status, hanger.capacity) == ("NG", approx(900 * 0.64 * 0.7))
    assert of(frame, "hanger", "j2")[0].model == "LUS210"
    assert "that it does not have: heel" in frame.warnings


@pytest.mark.parametrize(
    ("joints", "said"),
    [
        ({"hanger": "LUS21"}, "joints.hanger.model: There is no model"),
        ({"ledger": {"fastener": "16d"}}, "joints.ledger.fastener"),
        ({"ledger": {"spacing": "0 in"}}, "more than zero"),
        ({"hangers": [{"model": "A", "width": "2 in"}]}, "floor: This value is required"),
        ({"footings": {}}, "Unknown key"),
    ],
)
def test_a_wrong_choice_is_named(joints, said):
    with pytest.raises(InputError, match=said):
        pine(deck(), joints=joints)


def test_no_joint_is_ok_under_a_load_that_is_not_known():
    frame = pine([*deck(), box("hot tub", (20, 80), (20, 80), (57.25, 90))])
    assert frame["j3"].status == "UNCHECKED"
    for joint in (*of(frame, "hanger", "j3"), *of(frame, "ledger"), *of(frame, "footing")):
        assert (joint.status, joint.capacity) == ("UNCHECKED", None) and joint.demand > 400


def post_load():
    """Half of the deck's 97.5 in width, over the 72 + 1.75 in that the beam takes."""
    reach = 145.75**2 / 2 / 144
    framing = 7 * 3.6 * reach / 12 + 8.4 * 97.5 / 12
    return (50 * 97.5 * reach / 144 + framing) / 2 + 7.8 * 38.75 / 12


def test_a_pad_is_the_least_that_carries_its_post_and_itself():
    (pad, _) = of(pine(deck()), "footing")
    assert pad.demand == approx(post_load(), rel=0.01)
    assert 12 * math.sqrt(post_load() / (1500 - 150)) == approx(12.3, abs=0.2)
    assert (pad.side, pad.capacity) == (14, approx(1350 * (14 / 12) ** 2))
    assert "presumed" in pad.text
    assert of(pine(deck(), site={"soil": "3000 psf"}), "footing")[0].side == 12


@pytest.mark.parametrize(
    ("pads", "status", "capacity"),
    [
        ((16, 8, 0), "OK", 1350 * (16 / 12) ** 2),
        ((12, 8, 0), "NG", 1350),
        ((16, 8, 2), "NG", 1350 * (16 / 12) ** 2 / (1 + 6 * 2 / 16)),
        ((20, 4, 0), "NG", 1350 * (20 / 12) ** 2),
        ((20, 8, 5), "UNCHECKED", None),
        ((14, 8, 3), "NG", 1350 * (14 / 12) ** 2 / (1 + 6 * 3 / 14)),
    ],
)
def test_a_drawn_footing_is_checked_where_the_soil_is_given(pads, status, capacity):
    frame = pine(deck(pads=pads), site={**SOIL, "code": "IBC 2021"})  # which has no deck table
    (pad, _) = of(frame, "footing")
    assert (pad.status, pad.capacity, pad.specified) == (status, approx(capacity), True)
    assert exit_status(frame) == int(status == "NG")
    assert exit_status(pine(deck(pads=pads))) == 0


def test_a_heels_nails_carry_the_thrust():
    frame = checked(gable(), roof=ROOF, ceiling={"D": "5 psf"}, wall="10 psf")
    (heel,) = of(frame, "heel", "west1")
    run, cos = (120 - 1.75) / 12, 2 / math.sqrt(5)
    thrust = ((15 * 16 / 12 + weight(1.5, 7.25)) / cos + 25 * 16 / 12) * run / 2 / 0.5
    assert heel.demand == approx(thrust, rel=0.02)
    assert heel.count == math.ceil(thrust / (120 * 1.15)) == 5
    assert heel.capacity == approx(5 * 141 * 1.15, rel=0.005)  # NDS Table 12N
    assert len({each.mark for each in of(frame, "heel")}) == 1
    few = checked(
        gable(), roof=ROOF, ceiling={"D": "5 psf"}, wall="10 psf", joints={"heel": {"count": 3}}
    )
    assert of(few, "heel", "west1")[0].fails


def test_wind_uplift_gets_ties_caps_bases_and_a_pad_that_is_heavy_enough():
    roof = {"D": "10 psf", "Lr": "20 psf", "W": "-50 psf"}
    frame = checked(on_posts(), roof=roof, uses={"j0": "roof"})
    tie, _ = of(frame, "uplift", "j2")
    assert tie.demand == approx(0.6 * (40 * 16 / 12 - weight(1.5, 9.25)) * 5, rel=0.01)
    assert (tie.model, tie.capacity) == ("H2.5A", 700)
    (base,), (pad,) = of(frame, "uplift", "post a1"), of(frame, "footing", "post a1")
    framing = 5 * weight(1.5, 9.25) * 2.5 + weight(3.5, 9.25) * 65.5 / 24 + weight(3.5, 3.5) * 4
    assert base.demand == approx(0.6 * (40 * 65.5 / 12 * 2.5 - framing), rel=0.01)
    assert (base.model, of(frame, "uplift", "beam a")[0].model) == ("ABA44Z", "BC4")
    assert pad.status == "OK" and pad.uplift == approx(base.demand)
    holds = next(step for step in pad.explain() if step.result.symbol == "U'")
    assert base.demand <= holds.result.value <= 0.6 * 150 * (pad.side / 12) ** 3
    assert of(checked(on_posts(), floor=FLOOR), "uplift") == []


def flush_beam(plies):
    """Joists of 10 ft hang on one face of a built-up 2x10."""
    b = 1.5 * plies
    solids = [
        box(f"ply{i}", (1.5 * i, 1.5 * i + 1.5), (-6, 87.5), (48, 57.25)) for i in range(plies)
    ]
    solids += [box(f"post{y}", (0, b), (y, y + 3.5), (0, 48)) for y in (-6, 84)]
    solids += [box(f"j{i}", (b, b + 121.75), (16 * i, 16 * i + 1.5), (48, 57.25)) for i in range(6)]
    return [*solids, box("wall", (b + 118.25, b + 121.75), (-6, 88), (0, 48))]


@pytest.mark.parametrize(("plies", "model"), [(2, "10d"), (3, "10d"), (4, "1/2 in bolts")])
def test_plies_are_fastened_for_their_side_load(plies, model):
    frame = checked(flush_beam(plies), floor=FLOOR, wall="10 psf")
    (joint,) = of(frame, "plies")
    assert joint.demand == approx((50 + weight(1.5, 9.25) * 12 / 16) * 121.75 / 24, rel=0.02)
    assert joint.status == "OK" and joint.model.startswith(model)
    Z = 118 if plies < 4 else 220  # NDS Tables 12N and 12A
    per_foot = joint.count * Z * 12 / joint.spacing
    assert joint.capacity == approx(per_foot * plies / (plies - 1), rel=0.02)
    assert of(frame, "hanger", "j2")[0].capacity == 1335  # with full nails
    weak = {"plies": {"fastener": "10d", "rows": 1, "spacing": "16 in"}}
    assert of(checked(flush_beam(plies), floor=FLOOR, wall="10 psf", joints=weak), "plies")[0].fails


def bolted(pounds, depth=9.25, **settings):
    """A 2x on the sides of two 6x6 posts, with a load near one end."""
    solids = [box("beam", (0, 60), (0, 1.5), (48, 48 + depth))]
    solids += [box(f"post{x}", (x, x + 5.5), (1.5, 7), (0, 66)) for x in (0, 54.5)]
    loads = [{"case": "L", "point": f"{pounds} lb", "at": "16.375 in"}]
    return checked(solids, members={"beam": {"loads": loads, "bracing": "braced"}}, **settings)


def test_bolts_at_a_posts_side_carry_the_reaction():
    frame = bolted(700)
    left, _ = of(frame, "side")
    assert left.demand == approx(700 * 0.75 + weight(1.5, 9.25) * 2.5, rel=0.005)
    assert (left.status, left.model, left.count) == ("OK", "1/2 in bolts", 2)
    Z = 1.318 * 0.5 * 1.5 * 5600 / ((2 + 5600 / 3150) * 3.2 * 1.25)  # mode IIIs
    assert 0.95 * 2 * Z < left.capacity < 2 * Z  # less their group action
    shear = next(step for step in left.explain() if step.result.symbol == "V_r'")
    assert shear.result.value == approx(2 / 3 * 180 * 1.5 * 7.25 * (7.25 / 9.25) ** 2)
    assert frame["beam"].status == "OK"
    assert of(bolted(700, joints={"side": {"fastener": "1/2 lag", "count": 2}}), "side")[0].fails


def test_a_member_that_splits_at_its_bolts_is_ng():
    """1,433 lb is within its 1,665 lb of shear, and over the 1,292 lb at the lowest bolt."""
    frame = bolted(1900)
    result = frame["beam"]
    assert result.check("shear").ok and result.check("bending").ok
    assert (result.status, result.governing.name) == ("NG", "shear_connection")
    assert result.csi == approx(1433 / (2 / 3 * 180 * 1.5 * 8.5 * (8.5 / 9.25) ** 2), rel=0.005)
    assert of(frame, "side")[0].status == "UNCHECKED" and exit_status(frame) == 1


def test_a_walls_line_load():
    frame = checked(gable(count=8), roof=ROOF, ceiling={"D": "5 psf"}, wall="10 psf")
    west, east = wall_loads(frame.result)
    cos = 2 / math.sqrt(5)
    rafters = (15 + weight(1.5, 7.25) * 12 / 16) / cos + 25
    assert 12 * west.max == approx((rafters + 5 + weight(1.5, 9.25) * 12 / 16) * 10, rel=0.03)
    assert (west.width, west.complete) == (12, True) and east.max == approx(west.max, rel=0.01)


@pytest.mark.parametrize(
    ("label", "width", "statuses"),
    [("foundation", 5.5, []), ("footing", 5.5, ["NG"]), ("foundation", 16, ["OK"])],
)
def test_a_narrow_foundation_wall_is_no_footing(label, width, statuses):
    """Some 900 plf is more than the 620 plf of 5.5 in, and needs the least footing."""
    x = (1.75 - width / 2, 1.75 + width / 2)
    solids = [*gable(), box(label, x, (-8, 64), (-8, 0))]
    frame = checked(solids, roof=ROOF, ceiling=FLOOR, wall="10 psf", site=SOIL)
    assert [each.status for each in of(frame, "footing")] == statuses
    assert {each.width for each in wall_loads(frame.result)} == {12}


def test_joints_do_not_depend_on_how_the_frame_is_turned_and_follow_an_edit():
    def summary(frame):
        return [(j.mark, j.text, j.status, round(j.demand)) for j in frame.result.joints]

    solids = deck(pads=(16, 8, 1))
    first = pine(solids, site=SOIL)
    assert summary(pine(turned(solids, 37), site=SOIL)) == summary(first)
    for edited, site in ((solids[:4] + solids[5:], SOIL), (solids, {"soil": "1000 psf"})):
        again = pine(edited, site=site, options={"previous": first.result})
        assert again.result.joints == pine(edited, site=site).result.joints != first.result.joints
    same = pine(solids, site=SOIL, options={"previous": first.result})
    assert all(a is b for a, b in zip(same.result.members, first.result.members, strict=True))


def test_bolts_at_a_heel_are_held_to_the_ties_tear_out_too():
    chosen = {"heel": {"fastener": "1/2 bolt", "count": 2}}
    frame = checked(gable(), roof=ROOF, ceiling={"D": "5 psf"}, wall="10 psf", joints=chosen)
    (heel,) = of(frame, "heel", "west1")
    torn = next(step for step in heel.explain() if step.result.symbol == "Z_{RT}'")
    assert torn.result.value == approx(2 * 180 * 1.15 * 1.5 * 2)
    assert 2 * 300 * 1.15 < heel.capacity < 2 * 480 * 1.15  # NDS Table 12A, across and along
    assert heel.status == "OK"


def test_a_member_bolted_to_concrete_still_has_its_shear_checked():
    loads = [{"case": "L", "point": "1900 lb", "at": "15 in"}]
    supports = [{"at": at, "kind": "side"} for at in ("0 in", "60 in")]
    own = {"loads": loads, "bracing": "braced", "supports": supports}
    frame = checked([box("beam", (0, 60), (0, 1.5), (48, 57.25))], members={"beam": own})
    assert frame["beam"].governing.name == "shear_connection" and exit_status(frame) == 1


def test_a_rims_joints_and_joists_take_no_less_than_its_reactions():
    """Two equal spans, each with P at its middle: 11/8 P in the middle, and P by the lever rule."""
    z = (96, 105.25)
    solids = [box(f"wall{x}", (x, x + 3.5), (-8, 60), (0, 96)) for x in (0, 120)]
    solids += [box(f"j{y}", (0, 144), (y, y + 1.5), z) for y in (0, 24, 48)]
    solids.append(box("rim", (144, 145.5), (0, 49.5), z))
    solids += [box(f"post{y}", (144, 147.5), (y, y + 3.5), (105.25, 200)) for y in (11, 35)]
    post = {"role": "post", "loads": [{"case": "L", "axial": "800 lb"}]}
    frame = checked(solids, floor=FLOOR, wall="10 psf", members={"post11": post, "post35": post})
    reaction = frame["rim"].reactions[1]
    assert reaction.by_case["L"] == approx(11 / 8 * 800, rel=0.01)
    assert max(joint.demand for joint in of(frame, "side", "rim")) >= reaction.max - 1
    points = (x for x in frame.members["j24"].traced if x.case == "L" and hasattr(x, "force"))
    assert sum(load.force for load in points) == approx(11 / 8 * 800, rel=0.01)


@pytest.mark.parametrize("thick", [6, 120])
def test_a_ledger_makes_no_foundation_wall(thick):
    frame = pine([box("house wall", (-thick, 0), (-24, 122), (0, 120)), *deck()[1:]])
    assert of(frame, "ledger") and wall_loads(frame.result) == ()


def test_a_stairs_foot_on_a_slab_makes_no_foundation_wall():
    solids = [box("slab", (-40, 200), (-40, 90), (-4, 0)), *on_posts(z=48)]
    for y in (20, 36, 52):
        solids.append(rafter(f"stringer{y}", (180, 120), (y, y + 1.5), 0, 9, 9.25, seat=(180, 174)))
    loads = {"role": "joist", "loads": [{"case": "L", "line": "50 plf"}]}
    frame = checked(solids, floor=FLOOR, members={f"stringer{y}": loads for y in (20, 36, 52)})
    assert sum(frame.reactions("stringer36", "L")) == approx((50 + 40 * 16 / 12) * 5, rel=0.02)
    assert wall_loads(frame.result) == ()


@pytest.mark.parametrize("pads", [(12, 8, 0), (12, 36, 0), (16, 8, 2), (20, 4, 0)])
def test_a_footing_that_fails_names_the_size_that_would_do(pads):
    def pad(size):
        return of(pine(deck(pads=size), site={**SOIL, "code": "IBC 2021"}), "footing")[0]

    text = pad(pads).text
    side, thick = map(int, re.search(r"(\d+) in square x (\d+) in thick would do", text).groups())
    least = 12 * math.sqrt(post_load() / (1500 - 150 * max(pads[1], 12) / 12))
    assert (side, thick) == (max(2 * math.ceil(least / 2), pads[0]), max(pads[1], 8))
    assert ("centered" in text) == bool(pads[2])
    assert pad((side, thick, 0)).status == "OK" and "would do" not in pad((side, thick, 0)).text


def test_a_wall_footing_that_fails_names_the_width_that_would_do():
    solids = [*gable(), box("footing", (-1, 4.5), (-8, 64), (-8, 0))]
    (strip,) = of(checked(solids, roof=ROOF, ceiling=FLOOR, wall="10 psf", site=SOIL), "footing")
    assert strip.status == "NG" and strip.text.endswith("12 in wide x 8 in thick would do.")


def test_a_beam_that_hangs_by_rods_has_them_listed_for_others():
    """Each of two rods takes half of 1,000 lb."""
    solids = [box(f"wall{x}", (x, x + 6), (-20, 120), (0, 160)) for x in (0, 120)]
    solids += [box(f"over{y}", (0, 126), (y, y + 3.5), (160, 171.25)) for y in (6, 90)]
    solids += [box(f"rod{y}", (61, 61.625), (y + 1.5, y + 2.125), (85, 172)) for y in (6, 90)]
    solids.append(box("beam", (59.5, 63), (0, 99.5), (86, 97.25)))
    loads = [{"case": "L", "point": "1000 lb", "at": "49.8 in"}]
    own = {"loads": loads, "self_weight": False, "supported_by": ["over6", "over90"]}
    frame = checked(solids, members={"beam": own})
    rods = of(frame, "side", "beam")
    assert [(each.status, each.demand) for each in rods] == [("UNCHECKED", approx(500, abs=2))] * 2
    assert all(each.text.startswith("Rod or strap") for each in rods)
    assert frame["beam"].status == "OK"


def test_a_walls_greatest_load_is_never_below_its_mean():
    # Three beams 50 in apart bring 600 lb each to 101.5 in of wall, and no 4 ft has two of them.
    solids = [box(f"wall {x}", (x, x + 8), (0, 101.5), (0, 48)) for x in (0, 112)]
    solids += [box(f"beam {y}", (0, 120), (y, y + 1.5), (48, 59.25)) for y in (0, 50, 100)]
    loads = [{"case": "D", "line": "120 plf"}]
    walls = wall_loads(checked(solids, {"loads": loads, "self_weight": False}).result)
    assert [each.max for each in walls] == approx([1800 / 101.5] * 2)
