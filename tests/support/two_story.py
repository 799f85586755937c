"""A two-story house of about 400 members, 28 by 36 ft, with the variety that a real one has."""

from support.solids import box, rafter

WIDTH, LENGTH, STORY = 336, 432, 97.125
SETTINGS = {
    "defaults": {"material": "Douglas Fir-Larch No.2"},
    "floor": {"D": "10 psf", "L": "40 psf"},
    "ceiling": {"D": "5 psf", "L": "10 psf"},
    "roof": {"D": "15 psf", "S": "25 psf"},
    "wall": "10 psf",
}


def _wall(name, along, at, thick, run, z, openings):
    """An opening is (from, width, depth of its header). Each has a jack and a king a side."""

    def part(label, span, heights, across=(at, at + thick)):
        x, y = (span, across) if along == "x" else (across, span)
        return box(f"{name} {label}", x, y, heights)

    top = z + STORY - 3
    parts = [
        part(f"{label} plate", run, (low, low + 1.5))
        for label, low in (("sole", z), ("top", top), ("cap", top + 1.5))
    ]
    places = [run[0] + 16 * i for i in range(int((run[1] - run[0] - 3) // 16) + 1)]
    studs = dict.fromkeys((*places, run[1] - 1.5), ("stud", top))
    for number, (start, width, depth) in enumerate(openings, 1):
        end = start + width
        studs = {s: what for s, what in studs.items() if not start - 6 < s < end + 4.5}
        studs |= dict.fromkeys((start - 4.5, end + 3), ("king", top))
        studs |= dict.fromkeys((start - 3, start - 1.5, end, end + 1.5), ("jack", top - depth))
        for ply, side in enumerate((at, at + 1.5), 1):
            span, heights = (start - 3, end + 3), (top - depth, top)
            parts.append(part(f"header {number}.{ply}", span, heights, (side, side + 1.5)))
    return parts + [
        part(f"{label} {number}", (place, place + 1.5), (z + 1.5, height))
        for number, (place, (label, height)) in enumerate(sorted(studs.items()), 1)
    ]


def _floor(name, z):
    top, middle = z + 11.25, WIDTH / 2
    parts = [
        box(f"{name} rim west", (0, 1.5), (0, LENGTH), (z, top)),
        box(f"{name} rim east", (WIDTH - 1.5, WIDTH), (0, LENGTH), (z, top)),
        box(f"{name} subfloor", (0, WIDTH), (0, LENGTH), (top, top + 0.75)),
    ]
    for number, y in enumerate((*range(0, LENGTH - 8, 16), LENGTH - 1.5), 1):
        for side, x in (("west", (1.5, middle)), ("east", (middle, WIDTH - 1.5))):
            parts.append(box(f"{name} joist {side} {number}", x, (y, y + 1.5), (z, top)))
    return parts


def solids():
    middle, ys, xs = WIDTH / 2, (0, LENGTH), (5.5, WIDTH - 5.5)
    parts = []
    for name, x, y in (
        ("west", (0, 5.5), ys),
        ("east", (WIDTH - 5.5, WIDTH), ys),
        ("south", xs, (0, 5.5)),
        ("north", xs, (LENGTH - 5.5, LENGTH)),
    ):
        parts += (
            box(f"Foundation {name}", x, y, (-102, -1.5)),
            box(f"Sill {name}", x, y, (-1.5, 0)),
        )
    parts.append(box("Girder", (middle - 2.75, middle + 2.75), (6, LENGTH - 6), (-13.5, 0)))
    for number, y in enumerate((6, 72, 142, 213, 284, 354, LENGTH - 11.5), 1):
        post = (middle - 2.75, middle + 2.75), (y, y + 5.5), (-90, -13.5)
        pad = (middle - 18, middle + 18), (y - 15.25, y + 20.75), (-102, -90)
        parts += (box(f"Basement post {number}", *post), box(f"Footing {number}", *pad))
    z = 0.0
    openings = {
        "First": ([(40, 36, 7.25), (200, 60, 11.25)], [(60, 48, 11.25), (300, 36, 7.25)]),
        "Second": ([(40, 36, 7.25), (300, 48, 9.25)], [(140, 36, 7.25), (300, 36, 7.25)]),
    }
    for story, (west, east) in openings.items():
        parts += _floor(f"{story} floor", z)
        z += 12
        doors = [(100, 32, 9.25), (260, 48, 11.25)]
        parts += _wall(f"{story} west", "y", 0, 5.5, ys, z, west)
        parts += _wall(f"{story} east", "y", WIDTH - 5.5, 5.5, ys, z, east)
        parts += _wall(f"{story} center", "y", middle - 1.75, 3.5, (5.5, LENGTH - 5.5), z, doors)
        parts += _wall(f"{story} south", "x", 0, 5.5, xs, z, [(60, 36, 7.25)])
        parts += _wall(f"{story} north", "x", LENGTH - 5.5, 5.5, xs, z, [])
        z += STORY
    for number, y in enumerate((*range(0, LENGTH - 8, 24), LENGTH - 1.5), 1):
        across, beside = (y, y + 1.5), (y + 1.5, y + 3) if y < LENGTH - 8 else (y - 1.5, y)
        for side, end, seat in (("west", 0, 5.5), ("east", WIDTH, WIDTH - 5.5)):
            name = f"Rafter {side} {number}"
            parts.append(rafter(name, (end, middle), across, z, 6, 11.25, seat=(end, seat)))
        parts.append(box(f"Ceiling joist {number}", (0, WIDTH), beside, (z, z + 7.25)))
    return parts
