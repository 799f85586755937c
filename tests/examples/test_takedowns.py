"""The examples, drawn in FreeCAD, against statics worked here from their dimensions."""

import math
from functools import partial

import pytest
from support.frames import PSF, Checked

from BeamWorkbench.document.solids import read_solids

close = partial(pytest.approx, rel=0.005)
UNCHECKED_TIMBER = 35 / 1728


def density(gravity, moisture):
    """lb/in³, by the NDS Supplement's formula."""
    return 62.4 * gravity / (1 + 0.009 * gravity * moisture) * (1 + moisture / 100) / 1728


FIR, GLULAM = density(0.5, 19), density(0.5, 16)


def simple(loads, left, right):
    """The reactions of (place, force) loads on two supports."""
    at_right = sum(force * (at - left) for at, force in loads) / (right - left)
    return [sum(force for _, force in loads) - at_right, at_right]


def moment(loads, left, right):
    """The greatest sagging moment under them."""
    first = simple(loads, left, right)[0]
    return max(
        first * (x - left) - sum(force * (x - at) for at, force in loads if at < x)
        for x, _ in loads
        if left < x < right
    )


def two_spans(loads, left, middle, right):
    """By the force method: the middle reaction takes the deflection there back to zero."""
    span, x = right - left, middle - left

    def sag(at):
        a = at - left
        if a < 0:
            return a * (span - x) * (span**2 - (span - x) ** 2)
        if a > span:
            return (span - a) * x * (span**2 - x**2)
        near, far = min(a, x), span - max(a, x)
        return near * far * (span**2 - near**2 - far**2)

    inner = sum(force * sag(at) for at, force in loads) / sag(middle)
    first, last = simple([*loads, (middle, -inner)], left, right)
    return [first, inner, last]


def spread(w, start, end, count=200):
    step = (end - start) / count
    return [(start + step * (i + 0.5), w * step) for i in range(count)]


def labeled(frame, label):
    """The results of the solids of an array, from west to east."""
    found = [m for m in frame.result.members if m.piece.label == label]
    return [m.named.result for m in sorted(found, key=lambda m: m.piece.box.center[0])]


CENTERS = [0.75 + 16 * i for i in range(13)]
WIDTHS = [8.75, *[16] * 11, 8.75]


@pytest.mark.parametrize("case", ["D", "L"])
def test_the_deck(doc, example, case):
    settings = example("deck")
    frame = Checked(read_solids(doc), settings)
    dead = case == "D"
    pine = density(0.55, 30) * dead
    pressures = [10] * 9 + [45] * 4 if dead else [40] * 13
    joists = [*labeled(frame, "Joists"), *labeled(frame, "Kitchen joists")]
    on_beam, on_ledger = spread(pine * 4.5 * 9.25, 0, 193.5), 0.0
    for joist, at, width, psf in zip(joists, CENTERS, WIDTHS, pressures, strict=True):
        rim = UNCHECKED_TIMBER * 1.5 * 7.25 * width * dead
        loads = [(0, rim), (72, (psf * PSF * width + pine * 1.5 * 7.25) * 144)]
        expected = simple(loads, 24, 144)
        assert [reaction.by_case[case] for reaction in joist.reactions] == close(expected)
        on_beam.append((at, expected[0]))
        on_ledger += expected[1]
    on_posts = two_spans(on_beam, 14.75, 96.75, 178.75)
    assert frame.reactions("Beam ply 1", case) == close(on_posts)
    feet = [force + pine * 5.5**2 * 48 for force in on_posts]
    on_ledger += UNCHECKED_TIMBER * 1.5 * 9.25 * 193.5 * dead
    found = sorted(each.by_case[case] for each in frame.result.foundations)
    assert found == close(sorted([*feet, on_ledger]))
    assert frame.balance[case].grounded == close(sum(feet) + on_ledger)


def test_the_decks_beam_is_designed_for_the_greatest_reactions_of_its_joists(doc, example):
    settings = example("deck")
    frame = Checked(read_solids(doc), settings)
    w = 40 * PSF * 16
    on_beam = [x for x in frame["Beam ply 1"].member.loads if x.case == "L"]
    assert on_beam[5].extremes == close((0, w * 144**2 / 2 / 120))
    at_ledger = labeled(frame, "Joists")[5].reactions[1]
    assert at_ledger.max_by_case["L"] == close(w * 60)
    assert at_ledger.min_by_case["L"] == close(-w * 24**2 / 2 / 120)
    assert all(m.named.result.member.service.wet for m in frame.result.members)


@pytest.mark.parametrize(("case", "psf"), [("D", 10), ("L", 40)])
def test_the_floor_with_a_stair_opening(doc, example, case, psf):
    settings = example("stair_floor")
    frame = Checked(read_solids(doc), settings)
    q, ply = psf * PSF, FIR * 1.5 * 9.25 * (case == "D")
    assert frame.statuses() == {"OK"}
    assert frame.reactions("Joist 2", case) == close([(q * 16 + ply) * 78] * 2)

    # Centers: joist 4 at 48.75, the trimmers at 64 and 113.5, and the tails at 80.75 and 96.75.
    tail = simple([(16.5, (q * (16.75 + 16) / 2 + ply) * 33)], 1.75, 33)
    assert frame.reactions("South tail joist 1", case) == close(tail)
    header = tail[1] + (q * 3 + 2 * ply) * 46.5 / 2
    assert frame.reactions("South header 1", case) == close([header] * 2)
    loads = [
        *spread(q * (15.25 / 2 + 1.5) + 2 * ply, 0, 156),
        *spread(q * (16.75 / 2 - 1.5), 0, 33),
        *spread(q * (16.75 / 2 - 1.5), 123, 156),
        (34.5, header),
        (121.5, header),
    ]
    for trimmer in ("West trimmer 1", "East trimmer 1"):
        assert frame.reactions(trimmer, case) == close(simple(loads, 1.75, 154.25))
    timber = ply * (13 * 156 + 4 * 33 + 4 * 46.5)
    sills = 2 * UNCHECKED_TIMBER * 1.5 * 3.5 * 193.5 * (case == "D")
    floor = q * (193.5 * 156 - 46.5 * 84)
    assert frame.balance[case].grounded == close(floor + timber + sills)


@pytest.fixture
def house(doc, example):
    settings = example("house")
    return Checked(read_solids(doc), settings)


RIDGE_FACE, SECANT = 141.4375, math.hypot(1, 0.5)


def rafter(case, width):
    """Its reactions at the wall and the ridge. It runs from 12 in outside the wall."""
    w = {"D": (15 * PSF * width + FIR * 1.5 * 9.25) * SECANT, "S": 25 * PSF * width}[case]
    return simple(spread(w, -12, RIDGE_FACE), 1.75, RIDGE_FACE)


def on_ridge(case):
    top = {"D": 15 * PSF * 5.125 + GLULAM * 5.125 * 13.5, "S": 25 * PSF * 5.125}[case]
    pairs = [(at, 2 * rafter(case, width)[1]) for at, width in zip(CENTERS, WIDTHS, strict=True)]
    return [*pairs, *spread(top, 0, 193.5)]


def test_the_houses_roof_down_to_its_posts_and_headers(house):
    assert house.statuses() == {"OK"}
    for case in "DS":
        assert house.reactions("South rafter 5", case) == close(rafter(case, 16))
        assert house.reactions("South rafter 1", case) == close(rafter(case, 8.75))
        ends = simple(on_ridge(case), 2.75, 190.75)
        assert house.reactions("Ridge beam", case) == close(ends)
        weight = FIR * 5.5**2 * house["West ridge post"].member.length * (case == "D")
        assert house.reactions("West ridge post", case) == close([ends[0] + weight])
    # Half the snow on the tails lifts less. Load beyond a bearing's center goes straight in.
    lift = 25 * PSF * 16 * 13.75**2 / 2 / (RIDGE_FACE - 1.75)
    both = [*on_ridge("D"), *on_ridge("S"), *((at, lift) for at in CENTERS)]
    both = [(at, force) for at, force in both if 2.75 < at < 190.75]
    assert house["Ridge beam"].moment_max == close(moment(both, 2.75, 190.75))
    assert house.reactions("West lower post", "S") == close(house.reactions("West ridge post", "S"))

    # Three rafters stand over the window, whose jacks are centered at 67.25 and 116.75.
    snow = simple([(at, rafter("S", 16)[0]) for at in CENTERS[5:8]], 67.25, 116.75)
    assert house.reactions("Upper south header 1", "S") == close(snow)
    assert house.reactions("Upper south left jack", "S") == close(snow[:1])
    wall = 10 * PSF * 97.125 + UNCHECKED_TIMBER * 2 * 1.5 * 5.5 + FIR * 3 * 9.25
    dead = [
        *((at, rafter("D", 16)[0]) for at in CENTERS[5:8]),
        *spread(wall, 66.125, 117.875),
    ]  # half the way to the kings' centers
    assert house.reactions("Upper south header 1", "D") == close(simple(dead, 67.25, 116.75))


def test_the_houses_floor_down_to_its_posts_and_headers(house):
    # A joist runs from the rim's face over the beam, where the lapped one takes half its width.
    w = 40 * PSF * 16
    loads = [*spread(w, 1.5, 141.4375), *spread(w / 2, 141.4375, 146.5625)]
    at_wall, at_beam = simple(loads, 3.5, 144)
    assert house.reactions("South joist 6", "L") == close([at_wall, at_beam])
    over_door = [(at, at_wall) for at in CENTERS[4:8]]
    assert house.reactions("Lower south header 1", "L") == close(simple(over_door, 51.25, 124.75))
    # The rims at the gables take half a bay each to their walls.
    on_beam = spread(2 * at_beam / 16, 8.75, 185.5)
    posts = [house.reactions(f"{side} lower post", "L")[0] for side in ("West", "East")]
    assert posts == close(simple(on_beam, 2.75, 190.75))


def test_the_whole_house_reaches_its_slab(doc, house):
    def volume(*words):
        found = (o for o in doc.Objects if any(word in o.Label.split() for word in words))
        return sum(o.Shape.Volume for o in found) / 25.4**3

    roof, floor = 193.5 * 312 * PSF, 193.5 * 285 * PSF
    walls = 2 * 97.125 * (2 * 193.5 + 4 * 135.75) * PSF
    rafters = 26 * 1.5 * 9.25 * (RIDGE_FACE + 12) * SECANT
    sawn = volume("joist", "stud", "cripple", "jack", "king", "header", "post") + rafters
    timber = (
        FIR * sawn + GLULAM * volume("beam") + UNCHECKED_TIMBER * volume("plate", "rim", "sill")
    )
    expected = {"D": 15 * roof * SECANT + 10 * floor + 10 * walls + timber}
    expected.update(L=40 * floor, S=25 * roof)
    assert {case: each.grounded for case, each in house.balance.items()} == close(expected)
    assert not any(each.unresolved for each in house.balance.values())
    labels = {each.label for each in house.result.foundations}
    assert len(labels) == 8 and "Lower south bottom plate" in labels
