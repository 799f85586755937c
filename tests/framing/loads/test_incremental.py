"""An edit beside a member, which changes neither it nor its loads, equals a fresh check."""

import pytest
from support.frames import FIR, FLOOR, ROOF, Checked
from support.framing import stud_wall
from support.solids import box

SETTINGS = {"defaults": {"material": FIR}, "floor": FLOOR, "wall": "10 psf"}


def shown(frame):
    return {name: each.named for name, each in frame.members.items()}, frame.result.questions


def wall_over_i_joists():
    """With and without a rim board that stands clear of the joists' ends, and of the wall."""
    solids = [box(f"wall {x}", (x, x + 5.5), (-8, 72), (0, 96)) for x in (0, 140)]
    for y in range(0, 65, 16):
        solids.append(box(f"j{y}", (2, 145.5), (y, y + 2.3125), (96, 107.875), label="TJI 230"))
    solids.append(box("sole", (2, 5.5), (0, 66.3125), (107.875, 109.375)))
    loads = {"sole": {"loads": [{"case": "D", "line": "900 plf"}]}}
    rim = box("rim", (0, 1.25), (-8, 72), (96, 107.875))
    settings = {**SETTINGS, "members": loads}
    return "j32", (solids, settings), ([*solids, rim], settings)


def flat_wall():
    """The studs at the far end are turned flat, or are not."""

    def frame(turned):
        solids = [s for s in stud_wall("a", 0) if s.key[2] in "btc"] + stud_wall("b", 120)
        for y in range(0, 97, 16):
            flat = y in (16, 32) or (turned and y in (64, 80))
            x, across = ((1, 2.5), (y - 1, y + 2.5)) if flat else ((0, 3.5), (y, y + 1.5))
            solids.append(box(f"a {y}", x, across, (1.5, 93)))
        solids += [box(f"j{y}", (0, 123.5), (y, y + 1.5), (96, 105.25)) for y in range(0, 97, 16)]
        return solids, SETTINGS

    return "a 16", frame(False), frame(True)


def bare_studs():
    """A wall with no top plate is there for something, unless a beam rests on one of its studs."""
    solids = [s for s in stud_wall("a", 0) if s.key not in ("a top", "a cap")]
    solids.append(box("post", (60, 63.5), (95, 98.5), (0, 93)))
    beam = box("beam", (0, 63.5), (96, 97.5), (93, 98.5))
    settings = {**SETTINGS, "wall": "0 psf"}
    return "a 16", (solids, settings), ([*solids, beam], settings)


def slab_whose_load_comes_later():
    slab = box("slab", (0, 123.5), (0, 97.5), (96, 104))
    solids = [*stud_wall("a", 0), *stud_wall("b", 120), slab]
    settings = {**SETTINGS, "members": {"slab": {"carries": "roof", "spans_onto": ["a cap"]}}}
    return "a 16", (solids, settings), (solids, {**settings, "roof": ROOF})


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(
    "edit", [wall_over_i_joists, flat_wall, bare_studs, slab_whose_load_comes_later]
)
def test_an_edit_beside_a_member_reaches_it(edit, way):
    name, *states = edit()
    (solids, settings), (edited, said) = states[::way]
    # A host gives the same object for a solid that has not changed.
    same = {(solid.key, solid.vertices.tobytes()): solid for solid in solids}
    edited = [same.get((solid.key, solid.vertices.tobytes()), solid) for solid in edited]
    before, fresh = Checked(solids, settings), Checked(edited, said)
    assert before[name] != fresh[name]
    assert shown(Checked(edited, said, previous=before.result)) == shown(fresh)
