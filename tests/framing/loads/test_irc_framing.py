"""Floors, decks, ceilings, roofs and headers drawn as the IRC's tables have them."""

import csv
import random

import pytest
from support.frames import FIR, FLOOR, ROOF, checked, gable, on_posts
from support.framing import joists, stud_wall
from support.solids import box, turned


def cells(shared, table, spacings=("12", "16", "19.2", "24")):
    with (shared / "cases" / "irc_spans.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["table"] == table]
    rows = [row for row in rows if row["spacing_in"] in spacings]
    assert rows
    return random.Random(5).sample(rows, min(len(rows), 25))


def depth_of(row):
    return {"2x4": 3.5, "2x6": 5.5, "2x8": 7.25, "2x10": 9.25, "2x12": 11.25}[row["size"]]


def floor(row, span, **settings):
    studs = range(0, 97, 16)
    solids = [*stud_wall("west", 0, places=studs), *stud_wall("east", span, places=studs)]
    spacing = float(row["spacing_in"])
    solids += joists(int(96 // spacing) + 1, spacing, x=(0, span + 3.5), size=(1.5, depth_of(row)))
    load = {"D": f"{row['dead_psf']} psf", "L": f"{row['live_psf']} psf"}
    use = "deck" if row["wet"] == "1" else "floor"
    roles = {"joist": {"material": row["material"]}}
    return checked(solids, roles=roles, **{use: load}, **settings)


@pytest.mark.parametrize("table", ["R502.3.1(2)", "R507.6"])
def test_floors_and_decks(shared, table):
    """The tables count the joists in the dead load. Added on top, they cost up to 4% of span."""
    for row in cells(shared, table):
        span = float(row["span_in"])
        assert floor(row, span - 1, span_tables=True).statuses() == {"OK"}, row
        assert floor(row, 0.96 * span - 1).statuses() == {"OK"}, row
        assert floor(row, span + 2, span_tables=True)["joist1"].status == "NG", row


def test_a_joist_that_fails_by_its_own_weight_alone_says_that_the_tables_pass_it():
    """Table R502.3.1(2) gives 15 ft 7 in."""
    row = {"material": FIR, "size": "2x10", "spacing_in": 16, "dead_psf": 10, "live_psf": 40}
    for span, offered in ((186, True), (190, False)):
        frame = floor({**row, "wet": "0"}, span)
        assert frame["joist1"].status == "NG"
        assert ('IRC span tables"' in frame.said("joist1")) == offered


def test_the_tables_assumptions_are_not_for_the_beams_under_the_joists():
    frame = checked(on_posts(), floor=FLOOR, span_tables=True)
    assert "span tables" in frame.said("j1") and not frame["j1"].member.self_weight
    assert frame["beam a"].member.self_weight
    assert frame["beam a"].member.deflection_limits == (360, 240)


def tied_rafter(row, span, **settings):
    solids = gable(peak=span + 1.75, width=2 * span + 3.5, pitch=4, depth=depth_of(row))
    roof = {"D": f"{row['dead_psf']} psf", "S": "30 psf"}
    return checked(solids, {"material": row["material"]}, roof=roof, **settings)["west1"]


def test_tied_rafters_with_birdsmouths(shared):
    """The tables also take dead load per plan area and deflection on the plan span, and leave
    total deflection and the axial force out. A full seat cuts a 2x4 deeper than the code allows."""
    for row in cells(shared, "R802.4.1(3)", spacings=["16"]):
        span = float(row["span_in"])
        rafter = tied_rafter(row, span - 1, span_tables=True)
        if row["size"] == "2x4":
            assert not rafter.check("notch_depth").ok, row
        else:
            assert rafter.status == "OK", row
        assert tied_rafter(row, 0.92 * span).check("bending").ok, row
        assert tied_rafter(row, span + 2, span_tables=True).status == "NG", row


def cottage(lapped):
    """20 ft across: 2x8 rafters, and 2x6 ceiling joists over a middle wall. They are lapped there,
    or else in one piece and with collar ties above them."""
    studs = range(0, 97, 16)
    rafters = [s for s in gable(tie_at=None, count=7) if "wall" not in s.key]
    solids = [s for s in rafters if s.key.startswith("west")]
    east = [s for s in rafters if s.key.startswith("east")]
    solids += turned(east, 0, shift=(0, 1.5 * lapped, 0))
    for name, x in (("w", 0), ("m", 118.25), ("e", 236.5)):
        solids += stud_wall(name, x, places=[*studs, 100])
    for y in studs:
        beside = (y + 1.5, y + 3)
        solids.append(box(f"ceiling {y}", (0, 126 if lapped else 240), beside, (96, 101.5)))
        if lapped:
            solids.append(box(f"lapped {y}", (114, 240), (y + 3, y + 4.5), (96, 101.5)))
        else:
            solids.append(box(f"collar {y}", (85, 155), beside, (140, 143.5)))
    return solids


@pytest.mark.parametrize("lapped", [False, True])
@pytest.mark.parametrize("uses", [{}, {"ceiling 0": "ceiling"}])
def test_a_cottage_roof_on_stud_walls(uses, lapped):
    frame = checked(cottage(lapped), roof=ROOF, ceiling="ceiling", uses=uses)
    assert frame.statuses() == {"OK"}
    assert frame["west1"].member.deflection_limits == (180, 120)
    assert frame["ceiling 16"].member.deflection_limits == (240, 180)
    assert lapped or "collar tie" in frame.said("collar 16")


def test_a_header_with_cripples_over_a_door():
    """Two 2x8s over 4 ft, under a floor of 12 ft span."""
    west = [s for s in stud_wall("west", 0) if s.key not in ("west 32", "west 48", "west 64")]
    x = (0, 3.5)
    west += [box(f"jack {y}", x, (y, y + 1.5), (1.5, 80)) for y in (17.5, 67)]
    west += [box(f"ply {a}", (a, a + 1.5), (17.5, 68.5), (80, 87.25)) for a in (0.25, 1.75)]
    west += [box(f"cripple {y}", x, (y, y + 1.5), (87.25, 93)) for y in (32, 48, 64)]
    west.append(box("king", x, (68.5, 70), (1.5, 93)))
    frame = checked([*west, *stud_wall("east", 140.5), *joists(7)], floor=FLOOR)
    assert frame.statuses() == {"OK"}
    assert sum(frame.reactions("ply 0.25", "L")) == pytest.approx(3 * 40 * 6 * 16 / 12)
