"""A floor of many bays, no two alike: joists on beams on posts. Inches."""

import math
import random

SETTINGS = {
    "defaults": {"material": "Douglas Fir-Larch No.2"},
    "floor": {"D": "10 psf", "L": "40 psf"},
}
_PER_BAY = 9.3  # members, on average


def boxes(members):
    """(label, x, y, z) for about that many members, each of x, y and z a (low, high) pair."""
    chance = random.Random(1)
    side = math.sqrt(members / _PER_BAY)
    xs, ys = [0.0], [0.0]
    for places, count in ((xs, round(side)), (ys, round(members / _PER_BAY / round(side)))):
        for _ in range(count):
            places.append(places[-1] + chance.randrange(96 * 8, 132 * 8) / 8)
    for j, y in enumerate(ys):
        for i, x in enumerate(xs):
            yield f"Post {i}-{j}", (x - 2.75, x + 2.75), (y - 2.75, y + 2.75), (0, 96)
            if i:
                yield f"Beam {i}-{j}", (xs[i - 1], x), (y - 2.75, y + 2.75), (96, 107.5)
            if i and j:
                count = chance.choice((6, 7, 8))
                spacing = (x - xs[i - 1]) / count
                for k in range(count):
                    at = xs[i - 1] + spacing * (k + 0.5)
                    run = (ys[j - 1], y)
                    yield f"Joist {i}-{j}-{k}", (at - 0.75, at + 0.75), run, (107.5, 116.75)
