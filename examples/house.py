"""A two-story house, 16 by 24 ft, on a slab.

Rafters span from the eave walls to a ridge beam. The upper floor's joists lap over a floor beam.
Both beams stand on posts in the gable walls, and the eave walls have headers over their openings.
"""

import math

from timber import box, prism

SETTINGS = {
    "project": {"subject": "Two-story house"},
    "defaults": {"material": "Douglas Fir-Larch No.2"},
    "members": {
        "Ridge beam": {"material": "24F-V4 DF/DF"},
        "Floor beam": {"material": "24F-V4 DF/DF"},
    },
    "floor": {"D": "10 psf", "L": "40 psf"},
    "roof": {"D": "15 psf", "S": "25 psf"},
    "wall": "10 psf",
    "uses": {"Subfloor south": "floor", "South rafter 1": "roof", "North rafter 1": "roof"},
}

LENGTH, WIDTH = 193.5, 288.0
MIDDLE = WIDTH / 2
WALL = 5.5  # thick
STORY = 97.125  # a wall with its three plates
FLOOR = STORY + 9.25  # top of the joists
UPPER = FLOOR + 0.75
EAVE = UPPER + STORY
PITCH = 0.5
GLULAM = (MIDDLE - 2.5625, MIDDLE + 2.5625)
POST = (MIDDLE - 2.75, MIDDLE + 2.75)


def build(doc):
    box(doc, "Concrete slab", (0, LENGTH), (0, WIDTH), (-8, 0))
    story(doc, "Lower", 0.0, south=[(52, 124, None)], north=[(68, 116, 36)])
    _floor(doc)
    story(doc, "Upper", UPPER, south=[(68, 116, 36)], north=[(68, 116, 36)])
    ridge = roof(doc)
    for side, x in (("West", (0, WALL)), ("East", (LENGTH - WALL, LENGTH))):
        box(doc, f"{side} lower post", x, POST, (0, STORY - 13.5))
        box(doc, f"{side} ridge post", x, POST, (STORY, ridge))
    doc.recompute()


def story(doc, name, z, south, north):
    for side, y, openings in (("south", 0.0, south), ("north", WIDTH - WALL, north)):

        def along_x(label, run, height, across=(0, WALL), y=y):
            box(doc, label, run, (y + across[0], y + across[1]), height)

        wall(along_x, f"{name} {side}", (0, LENGTH), z, openings)
    for side, x in (("west", 0.0), ("east", LENGTH - WALL)):

        def along_y(label, run, height, across=(0, WALL), x=x):
            box(doc, label, (x + across[0], x + across[1]), run, height)

        wall(along_y, f"{name} south{side}", (WALL, POST[0]), z, [])
        wall(along_y, f"{name} north{side}", (POST[1], WIDTH - WALL), z, [])


def wall(draw, name, run, z, openings):
    """Studs at 16 in. An opening is (from, to, sill height), with no sill for a door."""
    foot, head = z + 1.5, z + STORY - 3
    draw(f"{name} bottom plate", run, (z, foot))
    draw(f"{name} top plate", run, (head, head + 1.5))
    draw(f"{name} cap plate", run, (head + 1.5, head + 3))
    places = [run[0] + 16 * i for i in range(math.ceil((run[1] - run[0] - 6) / 16))]
    for number, at in enumerate([*places, run[1] - 1.5], 1):
        within = [sill for start, end, sill in openings if start - 4.5 < at < end + 3]
        if not within:
            draw(f"{name} stud {number}", (at, at + 1.5), (foot, head))
        elif within[0] and any(start < at < end - 1.5 for start, end, _ in openings):
            draw(f"{name} cripple {number}", (at, at + 1.5), (foot, z + within[0] - 1.5))
    for start, end, sill in openings:
        for ply, across in enumerate(((1.25, 2.75), (2.75, 4.25)), 1):
            draw(f"{name} header {ply}", (start - 1.5, end + 1.5), (head - 9.25, head), across)
        for side, jack, king in (("left", start - 1.5, start - 3), ("right", end, end + 1.5)):
            draw(f"{name} {side} jack", (jack, jack + 1.5), (foot, head - 9.25))
            draw(f"{name} {side} king", (king, king + 1.5), (foot, head))
        if sill:
            draw(f"{name} window sill", (start, end), (z + sill - 1.5, z + sill))


def _floor(doc):
    z = (STORY, FLOOR)
    box(doc, "Floor beam", (0, LENGTH), GLULAM, (STORY - 13.5, STORY))
    box(doc, "South rim", (0, LENGTH), (0, 1.5), z)
    box(doc, "North rim", (0, LENGTH), (WIDTH - 1.5, WIDTH), z)
    for side, x in (("west", (0, 1.5)), ("east", (LENGTH - 1.5, LENGTH))):
        box(doc, f"South{side} rim", x, (1.5, POST[0]), z)
        box(doc, f"North{side} rim", x, (POST[1], WIDTH - 1.5), z)
    for number in range(1, 12):
        x = 16 * number
        box(doc, f"South joist {number}", (x, x + 1.5), (1.5, GLULAM[1]), z)
        box(doc, f"North joist {number}", (x + 1.5, x + 3), (GLULAM[0], WIDTH - 1.5), z)
    box(doc, "Subfloor south", (0, LENGTH), (0, POST[0]), (FLOOR, UPPER))
    box(doc, "Subfloor middle", (WALL, LENGTH - WALL), POST, (FLOOR, UPPER))
    box(doc, "Subfloor north", (0, LENGTH), (POST[1], WIDTH), (FLOOR, UPPER))


def roof(doc, eave=EAVE):
    """Returns the height of the ridge beam's underside."""
    seat, tail, top = 3.5, -12.0, GLULAM[0]
    plumb = 9.25 * math.hypot(1, PITCH)

    def under(y):
        return eave + (y - seat) * PITCH

    outline = [(tail, under(tail)), (0, under(0)), (0, eave), (seat, eave), (top, under(top))]
    outline += [(top, under(top) + plumb), (tail, under(tail) + plumb)]
    for number in range(1, 14):
        x = (16 * (number - 1), 16 * (number - 1) + 1.5)
        prism(doc, f"South rafter {number}", x, outline)
        prism(doc, f"North rafter {number}", x, [(WIDTH - y, z) for y, z in outline])
    peak = under(top) + plumb
    box(doc, "Ridge beam", (0, LENGTH), GLULAM, (peak - 13.5, peak))
    return peak - 13.5
