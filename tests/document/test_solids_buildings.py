"""Whole buildings with no telling labels, from FreeCAD's shapes through to the verdicts."""

import re

import FreeCAD
import pytest
from FreeCAD import Placement, Rotation, Vector
from pytest import approx
from support import buildings
from support.buildings import draw
from support.frames import FLOOR, ROOF, checked

from BeamWorkbench.document.solids import read_solids

FAR_AWAY = Placement(Vector(4e7, -7e7, 1e6), Rotation(Vector(0, 0, 1), 213))


def check(parts, placement=None, **settings):
    doc = FreeCAD.newDocument("Building")
    try:
        draw(doc, parts, placement)
        solids = read_solids(doc)
    finally:
        FreeCAD.closeDocument(doc.Name)
    return checked(solids, **{"floor": FLOOR, "roof": ROOF, "wall": "8 psf", **settings})


def kind(key):
    return re.sub(r"_?\d+", "", key)


def members(frame):
    """The role of each kind of member."""
    return {(kind(each.piece.key), each.piece.role) for each in frame.result.members}


def unchecked(frame):
    return {kind(name) for name in frame.result.frame.pieces if is_unchecked(frame, name)}


def is_unchecked(frame, name):
    return name in frame.members and frame[name].status == "UNCHECKED"


def carriers(frame, name):
    return [kind(each.by) for each in frame.result.frame.pieces[name].supports]


BUILDINGS = {
    "shed": buildings.gable_roof,
    "hip roof": buildings.hip_roof,
    "pergola": lambda: buildings.pergola(notch=1.5, holes=True, lap=1.5),
    "deck": buildings.railed,
    "hardware": buildings.with_hardware,
    "timber frame": lambda: buildings.timber_frame(joinery=True),
    "steel": buildings.steel_girder,
    "house": lambda: buildings.house(solid_walls=True),
    "trusses": lambda: buildings.trusses("fink"),
}


@pytest.mark.parametrize("build", BUILDINGS.values(), ids=BUILDINGS)
def test_a_building_checks_the_same_turned_and_far_from_the_origin(build):
    here, there = check(build()), check(build(), FAR_AWAY)
    assert members(here) == members(there) and unchecked(here) == unchecked(there)
    for key in (each.piece.key for each in here.result.members):
        assert there[key].csi == approx(here[key].csi, rel=1e-3)


def test_a_shed_on_skids_is_checked_but_for_its_skids():
    frame = check(buildings.gable_roof(), uses={"tie3": "ceiling"}, ceiling="ceiling")
    assert unchecked(frame) == {"skid"}
    assert {(name, role) for name, role in members(frame) if role != "stud"} == {
        ("skid", "beam"), ("joist", "joist"), ("west_header", "header"), ("tie", "joist"),
        ("west", "rafter"), ("east", "rafter"), ("collar", "tie"),
    }  # fmt: skip
    rafter = frame.members["west3"].piece
    assert carriers(frame, "west3") == ["west_cap"] and rafter.lean.ties == ("tie3",)
    assert rafter.notches[0].depth == approx(2.5 / 5**0.5, abs=1e-3)


def test_a_hip_with_no_post_hangs_on_the_tied_rafters_at_its_top():
    frame = check(buildings.hip_roof())
    assert frame["s_w_hip"].status == "OK" and "hangs on the tied rafters" in frame.said("s_w_hip")
    mark, top = frame.members["s_w_hip"].piece.mark, frame.reactions("s_w_hip", "S")[1]
    hung = [x.force for x in frame["west0"].member.loads if (x.source, x.case) == (mark, "S")]
    assert hung == approx([top]) and frame["west0"].check("combined")
    assert frame.balance["S"].unresolved == 0


def test_a_hip_roof_with_no_ties_asks_what_holds_it():
    frame = check({key: part for key, part in buildings.hip_roof().items() if kind(key) != "tie"})
    assert "no way to the ground" in frame["s_w_hip"].reason
    assert carriers(frame, "s_w_jack2") == ["walls", "s_w_hip"]
    assert frame["s_w_jack2"].status == frame["s_king"].status == "UNCHECKED"
    assert "from spreading" in frame.result.questions[0].text


@pytest.mark.parametrize(("notch", "support"), [(0, "side"), (1.5, "bearing")])
def test_the_beams_of_a_pergola_are_bolted_to_its_posts_or_let_into_them(notch, support):
    frame = check(buildings.pergola(notch, holes=True), uses={"rafter0": "roof"})
    assert members(frame) == {("beam", "beam"), ("post", "post"), ("rafter", "joist")}
    beam = frame.members["beam00"].piece
    assert beam.plies == 1 and [each.kind for each in beam.supports] == [support] * 2
    assert frame["beam00"].spans == approx((120,)) and not unchecked(frame)
    assert "bolt holes" in frame.said("beam00")


def test_a_bolt_hole_within_the_span_is_not_passed():
    parts = buildings.pergola()
    parts["beam00"] = parts["beam00"].cut(buildings.rod((60, -9, 88), buildings.Y, 0.56, 20))
    assert "hole" in check(parts)["beam00"].reason


@pytest.mark.parametrize(
    "build",
    [
        buildings.railed,
        lambda: buildings.railed(rail=(2, 6), baluster=3.5),
        lambda: buildings.deck("closed", boards=1.5, flush=True),
    ],
)
def test_all_of_a_deck_with_stairs_and_railings_is_checked(build):
    frame = check(build())
    assert not unchecked(frame) and frame["stringer1"].status == "OK"
    assert {name for name, role in members(frame) if role != "post"} <= {
        "joist", "beam", "rim", "stringer",
    }  # fmt: skip
    assert carriers(frame, "joist4") == ["ledger", "beam"]


def test_a_stair_puts_a_floors_load_on_its_deck():
    plain, stepped = (check(buildings.deck(stairs), roof=None) for stairs in (None, "cut"))
    plan = 69 * 37.5 / 144
    assert stepped.balance["L"].applied - plain.balance["L"].applied == approx(40 * plan, rel=0.03)


def test_drawn_hardware_changes_no_joist():
    plain, fitted = check(buildings.deck(flush=True)), check(buildings.with_hardware())
    assert members(fitted) == members(plain) and not unchecked(fitted)
    assert fitted["joist3"].csi == approx(plain["joist3"].csi)


def test_a_heavy_timber_hung_between_others_is_a_beam_and_loads_them():
    frame = check(buildings.timber_frame(), uses={"joist0": "roof"})
    assert carriers(frame, "summer") == ["girt", "girt"] and not unchecked(frame)
    assert frame.members["girt0"].loaded_by == ("summer",)
    assert frame["girt0"].spans == approx((160,))


def test_a_tenon_that_cannot_be_judged_grays_its_beam_alone():
    frame = check(buildings.timber_frame(joinery=True), uses={"joist0": "roof"})
    assert unchecked(frame) == {"girt"} and "tenon" in frame["girt0"].reason


@pytest.mark.parametrize(
    ("build", "odd"),
    [(buildings.steel_girder, {"girder", "pipe"}), (buildings.round_posts, {"post"})],
)
def test_steel_and_round_sections_are_never_checked_as_the_boxes_around_them(build, odd):
    accepted = {name: {"accept_cuts": True} for name in build() if kind(name) in odd}
    frame = check(build(), members=accepted)
    assert unchecked(frame) == odd and carriers(frame, "west3") == ["wall", "girder"]


def test_plies_with_staggered_joints_are_checked_one_by_one():
    frame = check(buildings.spliced_girder())
    assert frame["ply00"].spans == approx((46.625,)) and len(frame["ply10"].spans) == 2
    assert not unchecked(frame)


@pytest.mark.parametrize(
    ("how", "size"), [("makeFillet", 0.125), ("makeFillet", 0.25), ("makeChamfer", 0.25)]
)
def test_eased_edges_are_no_notches(how, size):
    plain, eased = (
        check(parts)
        for parts in (buildings.platform(), buildings.eased(buildings.platform(), how, size))
    )
    assert members(eased) == members(plain) and eased.members["beam00"].piece.plies == 2
    assert not any(each.piece.notches for each in eased.result.members)
    assert eased["joist2"].csi == approx(plain["joist2"].csi, rel=0.01)


def test_a_wall_drawn_around_its_studs_takes_no_load_off_its_header():
    bare, clad = check(buildings.house()), check(buildings.house(solid_walls=True))
    assert not unchecked(clad) and carriers(clad, "west_header0") == ["west_jack"] * 2
    assert clad["west_header0"].csi == approx(bare["west_header0"].csi)


@pytest.mark.parametrize("webs", ["king", "fink", "howe"])
def test_a_truss_of_sticks_is_unchecked_but_its_load_reaches_the_walls(webs):
    frame = check(buildings.trusses(webs))
    assert frame.statuses() == {"UNCHECKED"} and "truss" in frame["bottom_1"].reason
    assert frame.balance["S"].grounded == approx(25 * 240 * 49.5 / 144, rel=1e-3)


def test_short_joists_between_two_beams_are_no_blocking():
    frame = check(buildings.narrow_bay())
    assert frame.balance["L"].applied == approx(40 * 232 * 97.5 / 144, rel=1e-3)
