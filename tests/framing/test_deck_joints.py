"""Ledgers on a drawn house, and a deck's footings, against the IRC's tables."""

import pytest
from pytest import approx
from support.frames import FLOOR, checked
from support.solids import box, rafter, turned

WIDTH, TOP = 65.5, 60.0


def deck(span=144.0, depth=9.25):
    """Five joists on a ledger whose back is at x = 0, and on a 4x10 over two 6x6."""
    x, z = 1.5 + span, (TOP - depth, TOP)
    return [
        box("board", (0, 1.5), (0, WIDTH), z),
        *(box(f"j{i}", (1.5, x + 1.75), (16 * i, 16 * i + 1.5), z) for i in range(5)),
        box("beam", (x - 1.75, x + 1.75), (0, WIDTH), (z[0] - 9.25, z[0])),
        *(box(f"post{y}", (x - 2.75, x + 2.75), (y, y + 5.5), (0, z[0] - 9.25)) for y in (0, 60)),
    ]


def house(sheathing=0.0, band=9.25, above=0.0, beyond=12.0):
    """A rim on a sill, with its top `above` the ledger's; or with no `band`, a wall solid."""
    x, y, top = -sheathing, (-beyond, WIDTH + beyond), TOP + above
    solids = [box("panel", (x, 0), y, (30, 110))] if sheathing else []
    if not band:
        return [*solids, box("wall", (x - 5.5, x), y, (0, 120))]
    return [
        *solids,
        box("rim", (x - 1.5, x), y, (top - band, top)),
        box("sill", (x - 5.5, x), y, (top - band - 1.5, top - band)),
        box("foundation", (x - 8, x), y, (0, top - band - 1.5)),
    ]


def joint(kind, solids, **settings):
    settings = {"deck": FLOOR, "floor": FLOOR, "wall": "10 psf", **settings}
    frame = checked(solids, {"material": "Southern Pine No.2"}, **settings)
    return max((j for j in frame.result.joints if j.kind == kind), key=lambda j: j.demand)


@pytest.mark.parametrize("band", [9.25, 0])
@pytest.mark.parametrize(
    ("sheathing", "model", "spacing"),
    [
        (0.5, "1/2 in lags", 15),
        (0.75, "1/2 in bolts", 24),
        (1, "1/2 in bolts", 24),
        (1.5, "", None),
    ],
)
def test_drawn_sheathing_counts(band, sheathing, model, spacing):
    ledger = joint("ledger", turned([*deck(), *house(sheathing, band)], 37))
    assert (ledger.model, ledger.spacing) == (model, spacing)
    assert ledger.status == ("OK" if spacing else "UNCHECKED")


@pytest.mark.parametrize("sheathing", [0, 0.5])
def test_a_ledger_just_like_its_rim_is_still_a_ledger(sheathing):
    solids = [*deck(), *house(sheathing, beyond=0)]
    assert joint("ledger", solids).spacing == 15
    assert joint("hanger", solids).capacity == approx(1335 * 0.77 * 0.7)


@pytest.mark.parametrize(
    ("depth", "band", "above", "fastener", "spacing"),
    [
        (9.25, 11.25, 2.5, "1/2 lag", 23),  # it laps the sill too
        (11.25, 11.25, 1.5, "1/2 bolt", 36),
        (9.25, 9.25, 0.9, "1/2 lag", None),  # 6.5 + 2 in is more than the 8.35 in that laps
        (9.25, 7.25, 0, "1/2 lag", None),
        (7.25, 7.25, 0, "1/2 bolt", 23),  # the row is raised, so bolts go at the lags' spacing
        (7.25, 9.25, 0, "1/2 bolt", 36),
    ],
)
def test_the_band_joist_must_hold_both_rows(depth, band, above, fastener, spacing):
    solids = [*deck(96, depth), *house(0.5, band, above)]
    ledger = joint("ledger", solids, joints={"ledger": {"fastener": fastener}})
    assert (ledger.status, ledger.spacing) == ("OK" if spacing else "UNCHECKED", spacing)
    assert spacing or "both rows" in ledger.text


@pytest.mark.parametrize(
    ("site", "typed", "spacing"),
    [
        ({"ground_snow": "30 psf"}, {}, 23),
        ({"ground_snow": "60 psf"}, {}, 18),
        ({"ground_snow": "75 psf"}, {}, None),
        ({"ground_snow": "30 psf"}, {"S": "70 psf"}, 16),
        ({"ground_snow": "60 psf", "code": "IBC 2021"}, {}, None),  # its drift is over 70 psf
    ],
)
def test_the_ircs_table_is_entered_by_ground_snow(site, typed, spacing):
    solids = [*deck(96, 11.25), *house(band=0)]
    ledger = joint("ledger", solids, site=site, deck={**FLOOR, **typed})
    assert ledger.spacing == spacing and (spacing or "70 psf" in ledger.text)
    assert ("drift" in ledger.text) == bool(spacing and not typed)


@pytest.mark.parametrize("name", ["Heap", "North snow drift", "Leeward snow drift"])
def test_typed_snow_is_not_the_sites_whatever_it_is_called(name):
    solids, joists = [*deck(96, 11.25), *house(band=0)], [f"j{i}" for i in range(5)]
    area = {"name": name, "use": "deck", "on": joists, **FLOOR, "S": "100 psf"}
    line = {"loads": [{"case": "S", "line": "100 plf", "label": name}]}
    for typed in ({"area_loads": [area]}, {"members": dict.fromkeys(joists, line)}):
        ledger = joint("ledger", solids, site={"ground_snow": "30 psf"}, **typed)
        assert ledger.status == "UNCHECKED" and "70 psf" in ledger.text


def on_piers(side):
    """946 lb on each. A foot square and 4 ft deep weighs 600 lb, which leaves 900 of 1,500."""
    x = (145.5 - side / 2, 145.5 + side / 2)
    piers = [box(f"pier{y}", x, (y - side / 2, y + side / 2), (-48, 0)) for y in (2.75, 62.75)]
    return [*deck(), *house(band=0), *piers]


@pytest.mark.parametrize(
    ("side", "code", "status", "capacity"),
    [(12, "IRC", "OK", 1500), (12, "IBC", "NG", 900), (9, "IRC", "NG", 900 * 0.75**2)],
)
def test_a_decks_pier_passes_without_its_own_weight_under_the_irc(side, code, status, capacity):
    pier = joint("footing", on_piers(side), site={"soil": "1500 psf", "code": f"{code} 2021"})
    assert (pier.status, pier.capacity) == (status, approx(capacity))
    assert ("R507.3.1" in pier.text) == (status == "OK")


def test_a_pier_under_more_than_a_deck_counts_its_own_weight():
    site = {"soil": "1500 psf"}
    assert joint("footing", on_piers(12), site=site, uses={"j0": "floor"}).capacity == approx(900)
    y = (0, WIDTH)
    roof = [
        *(box(f"prop{y}", (143.75, 147.25), (y, y + 3.5), (50.75, 100)) for y in (3, 59)),
        box("header", (143.75, 147.25), y, (100, 107.25)),
        *(
            rafter(f"r{y}", (147.25, 0), (y, y + 1.5), 107.25, 2, 7.25, seat=(147.25, 143.75))
            for y in (0, 16, 32, 48, 64)
        ),
    ]
    solids = [e for e in on_piers(12) if e.key != "wall"]
    tall = box("wall", (-5.5, 0), (-12, 78), (0, 160))
    light = {"D": "2 psf", "S": "5 psf"}
    pier = joint("footing", [*solids, tall, *roof], site=site, roof=light)
    assert (pier.status, pier.capacity) == ("NG", approx(900)) and pier.demand < 1500
