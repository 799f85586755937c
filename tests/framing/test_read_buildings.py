"""The load path through walls, floors and roofs."""

import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support.framing import carriers, joist, joists, post, read, stud_wall, supports, wall, walls
from support.solids import box, rafter, turned

from BeamWorkbench.framing.geometry.index import overlapping
from BeamWorkbench.framing.model import Correction, ReadOptions
from BeamWorkbench.framing.read import read_frame

ROWS = range(0, 97, 16)


def roof(ridge=0.0, ties=(), lapped=False):
    """Rafter pairs at 6:12 over a span of 240 in, on stud walls. `ridge` is its thickness."""
    solids = [*stud_wall("west", 0), *stud_wall("east", 236.5)]
    half = ridge / 2
    for y in ROWS:
        across = (y, y + 1.5)
        solids += [
            rafter(f"a{y}", (-12, 120 - half), across, 96, 6, 7.25, seat=(0, 3.5)),
            rafter(f"b{y}", (252, 120 + half), across, 96, 6, 7.25, seat=(240, 236.5)),
        ]
        side = 1.5 if y < 96 else -1.5
        for z in ties:
            inset = max(0, 2 * (z - 100))
            solids.append(joist(f"tie{z} {y}", (inset, 240 - inset), y + side, z, (1.5, 5.5)))
    if ridge:
        solids.append(box("ridge", (120 - half, 120 + half), (0, 97.5), (151, 162.25)))
    return solids


def wall_with_opening():
    xs = (0, 3.5)
    solids = stud_wall("wall", 0, places=(0, 16, 32, 83, 96))
    solids += [box(f"jack{y}", xs, (y, y + 1.5), (1.5, 80)) for y in (33.5, 81.5)]
    solids += [box(f"header{x}", (x, x + 1.5), (33.5, 83), (80, 87.25)) for x in (0.25, 1.75)]
    return solids + [box(f"cripple{y}", xs, (y, y + 1.5), (87.25, 93)) for y in (48, 64)]


def stair_opening():
    size = (96, 105.25)
    solids = [*walls(), *(joist(f"joist{y}", y=y) for y in (-32, -16, 0, 1.5, 46.5, 48, 64, 80))]
    solids += [box(f"header{x}", (x, x + 1.5), (3, 46.5), size) for x in (60, 61.5)]
    return solids + [joist(f"tail{y}", (0, 60), y) for y in (16, 32)]


def test_a_stud_wall_passes_load_from_plate_to_stud_to_plate():
    pieces = read([*stud_wall("west", 0), *stud_wall("east", 140.5), *joists(7)])
    assert supports(pieces["joist1"]) == [
        ("west cap", "bearing", 1.75),
        ("east cap", "bearing", 142.25),
    ]
    assert carriers(pieces["west cap"]) == ["west top"]
    assert pieces["west cap"].supports[0].run == (0, 97.5)
    assert carriers(pieces["west top"]) == [f"west {y}" for y in ROWS]
    assert carriers(pieces["west 16"]) == ["west bottom"] and pieces["west bottom"].grounded
    assert {piece.role for piece in pieces.values()} == {"plate", "stud", "joist"}
    assert all(bool(piece.skipped) == (piece.role == "plate") for piece in pieces.values())


def test_a_header_bears_on_its_jacks_and_carries_its_cripples():
    pieces = read(wall_with_opening())
    header = pieces["header0.25"]
    assert (header.role, header.plies) == ("header", 2)
    assert supports(header) == [("jack33.5", "bearing", 0.75), ("jack81.5", "bearing", 48.75)]
    assert carriers(pieces["cripple48"]) == ["header0.25"] and pieces["cripple48"].role == "stud"
    assert pieces["jack33.5"].role == "stud" and pieces["jack33.5"].plies == 1
    assert "cripple64" in carriers(pieces["wall top"]) and pieces["wall top"].skipped


def test_a_top_plate_over_an_opening_with_no_header_is_a_member():
    assert read(stud_wall("wall", 0, places=(0, 16, 80, 96)))["wall top"].mark


def test_tail_joists_hang_on_a_header_and_that_on_its_trimmers():
    pieces = read(stair_opening())
    assert supports(pieces["tail16"]) == [("west", "bearing", 2), ("header60", "hanger", 60)]
    assert supports(pieces["header60"]) == [("joist0", "hanger", 0), ("joist46.5", "hanger", 43.5)]
    assert carriers(pieces["joist0"]) == ["west", "east"] and pieces["joist0"].plies == 2
    assert [pieces[key].role for key in ("tail16", "header60", "joist0")] == [
        "joist",
        "header",
        "joist",
    ]


@pytest.mark.parametrize(
    ("house", "count"),
    [
        ([wall("house", -4, (0, 200))], 1),
        (stud_wall("house", -4, height=120, places=range(0, 49, 16)), 4),
    ],
    ids=["wall", "studs behind sheathing"],
)
def test_a_ledger_is_fixed_along_its_wall(house, count):
    ledger = box("board", (0, 1.5), (0, 49.5), (96, 105.25))
    pieces = read([*house, ledger, wall("east", 140), *joists(x=(1.5, 144))])
    assert pieces["board"].role == "ledger" and pieces["board"].skipped
    assert [each.kind for each in pieces["board"].supports] == ["side"] * count
    assert supports(pieces["joist1"])[0] == ("board", "hanger", 0)


def test_a_ledger_with_no_house_drawn_carries_only_if_it_is_called_one():
    def deck(label):
        ledger = box("board", (0, 1.5), (0, 49.5), (96, 105.25), label=label)
        return read([ledger, wall("east", 140), *joists(x=(1.5, 144))])

    assert deck("Board")["joist1"].needs and not deck("Ledger")["joist1"].needs
    assert carriers(deck("Ledger")["joist1"]) == ["board", "east"]
    assert deck("Ledger")["board"].unsupported and not deck("Ledger")["board"].grounded


def test_an_upper_wall_stands_on_the_decking_and_that_on_the_joists():
    subfloor = box("subfloor", (0, 144), (0, 97.5), (105.25, 106))
    pieces = read([*walls(), *joists(7), subfloor, *stud_wall("upper", 60, z=106)])
    assert carriers(pieces["upper bottom"]) == ["subfloor"] and not pieces["upper bottom"].grounded
    assert sorted(carriers(pieces["subfloor"])) == [f"joist{i}" for i in range(7)]
    assert pieces["subfloor"].role == "decking"


def test_a_wall_above_undrawn_decking_is_not_ground():
    plate = read([*walls(), *joists(7), *stud_wall("upper", 60, z=106)])["upper bottom"]
    assert not plate.grounded and len(plate.contacts) == 7


def test_planks_edge_to_edge_are_decking():
    boards = [
        box(f"b{i}", (5.75 * i, 5.75 * i + 5.5), (0, 49.5), (105.25, 106.75)) for i in range(5)
    ]
    pieces = read([*walls(), *joists(), *boards])
    assert all(pieces[each.key].role == "decking" for each in boards)
    assert len(pieces["b2"].supports) == 4


@pytest.mark.parametrize("ridge", [0, 1.5, 0.75])
def test_rafters_lean_on_each_other_and_are_tied_by_ceiling_joists(ridge):
    pieces = read(roof(ridge, ties=(96, 136)))
    left, right = pieces["a16"], pieces["b16"]
    assert supports(left) == [("west cap", "bearing", 13.75)] and not left.unsupported
    assert (left.lean.opposite, right.lean.opposite) == ("b16", "a16")
    assert left.lean.ridge == ("ridge" if ridge else "")
    assert (left.lean.at, right.lean.at) == (approx(132 - ridge / 2), 0)
    assert left.lean.ties == ("tie96 16",)
    assert carriers(pieces["tie96 16"]) == ["west cap", "east cap"]
    assert carriers(pieces["tie136 16"]) == ["a16", "b16"]
    assert [pieces[key].role for key in ("a16", "tie96 16", "tie136 16")] == [
        "rafter",
        "joist",
        "tie",
    ]
    if ridge:
        assert pieces["ridge"].skipped and len(pieces["ridge"].supports) == 14 * (ridge > 1)


def test_untied_rafters_have_no_tie_and_lapped_ceiling_joists_are_one():
    assert read(roof(1.5))["a16"].lean.ties == ()
    halves = [
        joist("near", (0, 130), 17.5, size=(1.5, 5.5)),
        joist("far", (110, 240), 16, size=(1.5, 5.5)),
    ]
    solids = [each for each in roof() if each.key != "b16"] + halves + stud_wall("inner", 118)
    solids.append(rafter("b16", (252, 120), (17.5, 19), 96, 6, 7.25, seat=(240, 236.5)))
    assert read(solids)["a16"].lean.ties == ("near", "far")


def test_a_ridge_beam_on_posts_carries_its_rafters():
    posts = [post(f"post{y}", 118.25, y, (0, 151)) for y in (0, 94)]
    pieces = read([*roof(3.5), *posts])
    assert supports(pieces["a16"])[1] == ("ridge", "hanger", 130.25) and pieces["a16"].lean is None
    assert pieces["ridge"].role == "beam" and carriers(pieces["ridge"]) == ["post0", "post94"]


def test_a_ridge_board_that_rests_in_the_gables_is_still_a_board():
    gables = [box(f"gable{y}", (118.25, 121.75), (y, y + 1.5), (0, 151)) for y in (0, 96)]
    pieces = read([*roof(1.5, ties=(96,)), *gables])
    assert pieces["a16"].lean.ties and "ridge board" in pieces["ridge"].skipped


@pytest.mark.parametrize("build", [lambda: roof(1.5, (96, 136)), wall_with_opening, stair_opening])
def test_turning_moving_and_shuffling_change_nothing(build):
    def summary(pieces):
        def places(piece):
            ats = np.array([each.at for each in piece.supports]) if piece.mark else np.array([])
            return sorted(np.round(np.abs(ats - piece.length / 2), 3)) if piece.slope < 80 else []

        return {
            key: (p.role, p.drawn, p.plies, round(p.length, 4), sorted(carriers(p)), places(p),
                  [notch.depth for notch in p.notches], p.problems, p.lean and p.lean.ties)
            for key, p in pieces.items()
        }  # fmt: skip

    rng, expected = random.Random(4), summary(read(build()))
    for _ in range(6):
        shift = [rng.uniform(-5e4, 5e4) for _ in range(3)]
        solids = turned(build(), rng.uniform(0, 360), shift=shift)
        rng.shuffle(solids)
        assert summary(read(solids)) == expected


def test_any_heap_of_boxes_is_read_with_every_solid_accounted_for():
    rng = random.Random(7)
    sides = (0.5, 1.5, 1.5, 3.5, 5.5, 9.25, 16, 48, 96, 144)
    for _ in range(40):
        solids = []
        for i in range(30):
            corner = [rng.choice((0, 1.5, 3.5, 9.25, 16, 48, 96)) for _ in range(3)]
            solid = box(f"s{i}", *((low, low + rng.choice(sides)) for low in corner))
            solids += turned([solid], rng.choice((0, 0, 0, 30, 45)), rng.choice("xyz"), corner)
        pieces = read(solids)
        assert sorted(s.key for p in pieces.values() for s in p.solids) == sorted(
            s.key for s in solids
        )
        for piece in pieces.values():
            assert bool(piece.mark) != bool(piece.skipped)
            assert all(each.by in {"", *pieces} - {piece.key} for each in piece.supports)
            assert all(
                -0.01 <= each.at <= piece.length + 0.01
                for each in piece.supports
                if piece.mark and not piece.truss
            )


@pytest.mark.parametrize("count", [1, 2, 37, 256])
def test_the_index_finds_what_comparing_every_pair_finds(count):
    rng = np.random.default_rng(count)
    low = rng.uniform(0, 100, (count + 50, 3))
    high = low + rng.exponential(15, low.shape)
    found = overlapping((low[:50], high[:50]), (low[50:], high[50:]))
    every = ((low[:50, None] <= high[50:]) & (high[:50, None] >= low[50:])).all(axis=2)
    assert sorted(zip(*found, strict=True)) == sorted(zip(*np.nonzero(every), strict=True))


def test_reading_on_from_an_earlier_frame_equals_a_fresh_reading():
    def summary(frame):
        return {
            key: (p.role, p.mark, p.skipped, p.plies, p.warnings, p.assumptions, p.unsupported,
                  p.misses, p.needs, p.faults, p.lean and p.lean.ties, p.notches,
                  [(c.by, c.kind, c.at, c.length, c.width) for c in p.supports])
            for key, p in frame.pieces.items()
        }  # fmt: skip

    rng = random.Random(11)
    solids = [*roof(1.5, (96, 136)), *turned(stair_opening(), 0, shift=(0, 400, 0))]
    frame, corrections = read_frame(solids), {}
    for step in range(60):
        index = rng.randrange(len(solids))
        shift = [rng.choice((0, 0, 0, 0.25, -1.5, 1.5, 16)) for _ in range(3)]
        (moved,) = turned([solids[index]], 0, shift=shift)
        if step % 5 == 0:
            del solids[index]
        elif step % 5 == 1:
            solids.append(replace(moved, key=f"copy{step}"))
        elif step % 5 == 2:
            corrections[moved.key] = rng.choice([Correction(exclude=True), Correction(role="beam")])
        else:
            solids[index] = moved
        options = ReadOptions(corrections=dict(corrections))
        frame = read_frame(solids, options, previous=frame)
        assert summary(frame) == summary(read_frame(solids, options))


def test_pieces_that_an_edit_does_not_reach_are_the_same_objects():
    solids = [*walls(), *joists(8)]
    before = read_frame(solids)
    after = read_frame([*solids[:-1], joist("joist7", y=112, size=(1.5, 11.25))], previous=before)
    assert [key for key in after.pieces if after.pieces[key] is not before.pieces[key]] == [
        "joist7"
    ]


@pytest.mark.parametrize("build", [lambda: roof(1.5, (96, 136)), wall_with_opening, stair_opening])
def test_half_a_millimeter_of_untidiness_changes_no_load_path(build):
    def paths(pieces):
        return {
            key: (p.role, p.plies, sorted(carriers(p)), p.problems, len(p.notches), bool(p.lean))
            for key, p in pieces.items()
        }

    rng, expected = random.Random(2), paths(read(build()))
    for _ in range(8):
        shifts = [[rng.uniform(-0.02, 0.02) for _ in range(3)] for _ in build()]
        solids = [turned([s], 0, shift=shift)[0] for s, shift in zip(build(), shifts, strict=True)]
        assert paths(read(solids)) == expected
