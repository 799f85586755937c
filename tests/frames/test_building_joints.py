"""The joints of whole buildings, against statics from their dimensions. Inches and pounds."""

import json
import math

import pytest
from pytest import approx
from support import cases
from support.frames import Checked

BUILDINGS = {c["id"]: c for c in json.loads((cases.FOLDER / "buildings.json").read_text())}


def worst(frame, kind, label):
    name = frame.members[label].named.name
    found = (j for j in frame.result.joints if j.kind == kind and name in j.members)
    return max(found, key=lambda joint: joint.demand)


def building(name, way):
    frame = Checked(cases.solids_of(BUILDINGS[name], way), BUILDINGS[name]["settings"])
    assert len({joint.mark for joint in frame.result.joints}) <= 13
    return frame


@pytest.mark.parametrize("way", ["drawn", "turned"])
def test_the_deck(way):
    frame, span, overhang = building("deck-ledger", way), 118.5, 22.5
    dead, live = (10 * 16 / 12 + 3.7) / 12, 40 * 16 / 144
    hanger = worst(frame, "hanger", "Deck joist B 4")
    reaction = dead * (span**2 - overhang**2) / (2 * span) + live * span / 2
    assert (hanger.demand, hanger.model) == (approx(reaction, rel=0.01), "LUS210")
    assert worst(frame, "ledger", "Deck joist B 4").spacing == 18  # the IRC's, at 10 ft
    # The middle of three posts at 78 in, under a beam that overhangs by 18 in.
    D, L = (w / 16 * (span + overhang) ** 2 / (2 * span) for w in (dead, live))
    post = 1.25 * (D + 0.76 + L) * 78 - 3 * (D + 0.76) * 18**2 / 2 / 78 + 39
    pad = worst(frame, "footing", "Post 2")
    assert (pad.demand, pad.side) == (approx(post, rel=0.02), 20)


def test_the_decks_piers_pass_as_the_ircs_table_does():
    """20 in square carries 80 sq ft there; the middle post has 6.5 ft by 7 ft of deck."""
    case = BUILDINGS["deck-ledger"]
    settings = {**case["settings"], "site": {"soil": "1500 psf"}}
    pier = worst(Checked(cases.solids_of(case, "drawn"), settings), "footing", "Post 2")
    assert (pier.status, pier.capacity) == ("OK", approx(1500 * (20 / 12) ** 2))
    assert pier.demand > (1500 - 150 * 34 / 12) * (20 / 12) ** 2 and "R507.3.1" in pier.text


@pytest.mark.parametrize(
    ("name", "rafter", "run", "tail", "nails"),
    [
        ("garage-gable", "West rafter 5", 105.5, 17.75, 6),
        ("two-storey-garrison", "West rafter 5", 124.5, 14.75, 7),
    ],
)
def test_the_heels_of_a_6_in_12_roof(name, rafter, run, tail, nails):
    heel = worst(building(name, "turned"), "heel", rafter)
    dead, snow = (15 * 2 + 2.6) / 12 * math.hypot(1, 0.5), 25 * 2 / 12
    at_ridge = ((dead + snow) * run**2 - (dead + snow / 2) * tail**2) / (2 * run)
    assert (heel.demand, heel.count) == (approx(at_ridge / 0.5, rel=0.03), nails)


def test_collar_ties_and_built_up_members_are_nailed():
    frame = building("garage-gable", "drawn")
    assert {joint.status for joint in frame.result.joints} == {"OK"}
    assert worst(frame, "side", "Collar tie 1").text.endswith("3 - 10d common nails.")
    assert worst(frame, "plies", "West lvl header 1").model == "16d common nails"
