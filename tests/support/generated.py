"""Seeded houses and decks, some sound and some not, and what a drafter may add to them."""

import random
from dataclasses import replace
from typing import NamedTuple

from support.solids import box, prism, rafter

LOADS = {
    "defaults": {"material": "Douglas Fir-Larch No.2"},
    "floor": {"D": "10 psf", "L": "40 psf"},
    "roof": {"D": "15 psf", "S": "30 psf"},
    "ceiling": {"D": "5 psf", "L": "10 psf"},
    "wall": "10 psf",
}


class Building(NamedTuple):
    solids: list
    settings: dict
    sheathing: list
    trim: list
    hardware: list
    stair: list
    partition: list


def _labeled(key, label, x, y, z):
    return box(key, x, y, z, label=label)


def _wall(name, x, length, z, top, opening=None, label="Wall"):
    """Along y. `opening` is (from, to, depth of its header)."""
    xs, under = (x, x + 3.5), top - 3
    parts = [
        _labeled(f"{name} {part}", f"{label} plate", xs, (0, length), (low, low + 1.5))
        for part, low in (("sole", z), ("top", under), ("cap", under + 1.5))
    ]
    studs = dict.fromkeys(range(0, int(length), 16), under)
    if opening:
        start, end, depth = opening
        studs = {y: under for y in studs if not start - 4.5 < y < end + 3}
        studs |= {
            start - 3: under,
            end + 1.5: under,
            start - 1.5: under - depth,
            end: under - depth,
        }
        ys, zs = (start - 1.5, end + 1.5), (under - depth, under)
        parts += (
            _labeled(f"{name} header{i}", "Header", (x + i, x + i + 1.5), ys, zs) for i in (0, 2)
        )
    return parts + [
        _labeled(f"{name} stud{y}", f"{label} stud", xs, (y, y + 1.5), (z + 1.5, height))
        for y, height in studs.items()
    ]


def _stair(x, y, z, label):
    """One solid that climbs along x, from the ground to a floor at z."""
    steps = max(round(z / 7.5), 3)
    outline = [(x, 0), (x + 10 * steps, 0)]
    for i in range(steps):
        foot = x + 10 * (steps - i)
        outline += [(foot, z * (i + 1) / steps), (foot - 10, z * (i + 1) / steps)]
    return prism("stair", outline, (y, y + 36), label=label)


def house(seed, ample=False):
    """A floor on foundation walls, two bearing walls with a window, and a tied gable roof."""
    chance = random.Random(seed)
    width = chance.choice((120, 144, 168))
    joist, depth, header = (chance.choice((5.5, 7.25, 9.25)) for _ in range(3))
    window, pitch = chance.choice((36, 48, 72)), chance.choice((4, 6, 8))
    if ample:
        joist, depth, header, window = 11.25, 9.25, 11.25, min(window, 48)
    places = range(0, 129, 16)
    length, floor, eave = 129.5, 49.5 + joist, 145.5 + joist + 0.75
    solids = []
    for name, x in (("west", 0), ("east", width - 3.5)):
        outer = (x - 4.5 * (x > 0), x + 8 - 4.5 * (x > 0))
        solids += (
            _labeled(f"{name} base", "Foundation", outer, (0, length), (0, 48)),
            _labeled(f"{name} sill", "Sill", (x, x + 3.5), (0, length), (48, 49.5)),
            *_wall(name, x, length, floor + 0.75, eave, (24, 24 + window, header) if x else None),
        )
    for y in places:
        ys, seat = (y, y + 1.5), (width, width - 3.5)
        beside = (y + 1.5, y + 3) if y < 128 else (y - 1.5, y)
        solids += (
            _labeled(f"joist{y}", "Floor joist", (0, width), ys, (49.5, floor)),
            _labeled(f"tie{y}", "Ceiling joist", (0, width), beside, (eave, eave + 9.25)),
            rafter(
                f"west{y}", (0, width / 2), ys, eave, pitch, depth, seat=(0, 3.5), label="Rafter"
            ),
            rafter(
                f"east{y}", (width, width / 2), ys, eave, pitch, depth, seat=seat, label="Rafter"
            ),
        )
    sheathing = [
        _labeled("subfloor", "Subfloor", (0, width), (0, length), (floor, floor + 0.75)),
        _labeled("west skin", "Sheathing", (-0.5, 0), (0, length), (48, eave)),
        _labeled("east skin", "Sheathing", (width, width + 0.5), (0, length), (48, eave)),
        _labeled("ceiling", "Drywall", (3.5, width - 3.5), (0, length), (eave - 0.5, eave)),
    ]
    trim = [
        _labeled("fascia", "Fascia", (-0.75, 0), (0, length), (eave, eave + 5.5)),
        _labeled("base", "Trim", (3.5, 4.25), (0, length), (floor + 0.75, floor + 4.25)),
        _labeled("casing", "Trim", (width - 4.25, width - 3.5), (20, 24), (floor + 0.75, eave - 3)),
    ]
    hardware = [
        _labeled(f"clip{y}", "Tie", (-0.06, 0), (y, y + 1.5), (eave - 3, eave + 3)) for y in places
    ]
    middle = chance.uniform(0.3, 0.6) * width
    partition = _wall(
        "partition", middle, length, floor + 0.75, eave, label="Non-bearing partition"
    )
    stair = [_stair(width, 90, floor, "Stair")]
    return Building(solids, LOADS, sheathing, trim, hardware, stair, partition)


def deck(seed, ample=False):
    """Joists from a ledger over a built-up beam on posts."""
    chance = random.Random(seed)
    span, over = chance.choice((96, 120, 144)), chance.choice((0, 12, 24))
    joist, beam = chance.choice((5.5, 7.25, 9.25)), chance.choice((7.25, 9.25))
    posts, plies = chance.choice(((0, 140), (0, 70, 140))), 2
    if ample:
        joist, beam, posts, plies = 11.25, 11.25, (0, 70, 140), 3
    length, top, end = 145.5, 84.0, span + 5.5 + over
    under, places = top - joist, range(0, 145, 16)
    solids = [
        _labeled("house", "Foundation", (-8, 0), (-12, length + 12), (0, top)),
        _labeled("ledger", "Ledger", (0, 1.5), (0, length), (under, top)),
        _labeled("rim", "Rim", (end, end + 1.5), (0, length), (under, top)),
        *(
            _labeled(f"joist{y}", "Deck joist", (1.5, end), (y, y + 1.5), (under, top))
            for y in places
        ),
    ]
    for x in (span + 0.5 + 1.5 * i for i in range(plies)):
        solids.append(
            _labeled(f"beam{x}", "Beam", (x, x + 1.5), (0, length), (under - beam, under))
        )
    for y in posts:
        xs, ys = (span, span + 5.5), (y, y + 5.5)
        solids.append(_labeled(f"post{y}", "Post", xs, ys, (0, under - beam)))
    sheathing = [
        _labeled(f"board{x}", "Decking", (x, x + 5.5), (0, length), (top, top + 1))
        for x in range(0, int(end) - 4, 6)
    ]
    trim = [
        _labeled("fascia", "Fascia", (end + 1.5, end + 2.25), (0, length), (under - 1, top)),
        _labeled("skirt", "Trim", (span + 2, span + 2.75), (5.5, 70), (0, under - beam)),
    ]
    hardware = [
        _labeled(f"seat{y}", "Hanger", (1.5, 3.5), (y - 0.1, y + 1.6), (under - 0.06, under))
        for y in places
    ]
    partition = _wall("partition", span / 2, length, 0, under, label="Non-bearing partition")
    settings = {"defaults": LOADS["defaults"], "deck": {"D": "10 psf", "L": "40 psf"}}
    stair = [_stair(end + 1.5, 40, top - 7, "Stair")]
    return Building(solids, settings, sheathing, trim, hardware, stair, partition)


def unlabeled(solids):
    return [replace(solid, label=f"Box{index:03}") for index, solid in enumerate(solids)]
