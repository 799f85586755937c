"""A one-story house, 16 by 24 ft, over a basement. Its snow and wind follow from its site.

I-joists run from wall to wall, and are continuous over a steel girder. The girder lies in pockets
of the foundation, and on one post. The walls and the roof are those of the two-story house.
"""

import house
from house import LENGTH, MIDDLE, POST, STORY, WALL, WIDTH
from timber import box, prism

SETTINGS = {
    "project": {"subject": "House with I-joists on a steel girder"},
    "site": {
        "code": "IRC 2021",
        "ground_snow": "30 psf",
        "wind_speed": "115 mph",
        "exposure": "B",
        "soil": "1500 psf",
    },
    "defaults": {"material": "Douglas Fir-Larch No.2"},
    "roles": {"joist": {"material": "TJI 230"}},
    "members": {
        "Ridge beam": {"material": "24F-V4 DF/DF"},
        "Girder": {"bracing": {"top": "braced"}},
    },
    "floor": {"D": "12 psf", "L": "40 psf"},
    "roof": {"D": "15 psf", "Lr": "20 psf"},
    "wall": "10 psf",
    "uses": {"Subfloor south": "floor", "South rafter 1": "roof", "North rafter 1": "roof"},
}

FOUNDATION = 8.0  # thick
SILL = 97.5  # its top, above the slab
FLOOR = SILL + 11.875
JOIST = (2.3125, 11.875, 0.375, 1.375)  # flange width, depth, web and flange
GIRDER = (3.94, 7.89, 0.17, 0.205)  # a W8x10


def build(doc):
    _basement(doc)
    _floor(doc)
    walls = FLOOR + 0.75
    house.story(doc, "Main", walls, south=[(52, 88, None)], north=[(68, 116, 36)])
    ridge = house.roof(doc, walls + STORY)
    for side, x in (("West", (0, WALL)), ("East", (LENGTH - WALL, LENGTH))):
        box(doc, f"{side} ridge post", x, POST, (SILL, ridge))
    doc.recompute()


def _i_outline(sizes, middle, bottom):
    b, d, web, flange = sizes
    half = [(b, 0), (b, flange), (web, flange), (web, d - flange), (b, d - flange), (b, d)]
    right = [(middle + width / 2, bottom + z) for width, z in half]
    return right + [(2 * middle - at, z) for at, z in reversed(right)]


def _basement(doc):
    top, inner = SILL - 1.5, (FOUNDATION, WIDTH - FOUNDATION)
    seat = top - GIRDER[1]
    for side, y in (("South", 0.0), ("North", WIDTH - FOUNDATION)):
        box(doc, f"{side} foundation", (0, LENGTH), (y, y + FOUNDATION), (0, top))
    for side, y in (("South", 0.0), ("North", WIDTH - WALL)):
        box(doc, f"{side} sill", (0, LENGTH), (y, y + WALL), (top, SILL))
    for side, x, sill in (("West", 0.0, 0.0), ("East", LENGTH - FOUNDATION, LENGTH - WALL)):
        box(doc, f"{side} foundation", (x, x + FOUNDATION), inner, (0, top))
        box(doc, f"{side} sill", (sill, sill + WALL), (WALL, WIDTH - WALL), (top, SILL))
    prism(doc, "Girder", (4, LENGTH - 4), _i_outline(GIRDER, MIDDLE, seat))
    box(doc, "Nailer", (WALL, LENGTH - WALL), POST, (top, SILL))
    x = LENGTH / 2
    box(doc, "Basement post", (x - 2.75, x + 2.75), POST, (0, seat))
    box(doc, "Footing", (x - 16, x + 16), (MIDDLE - 16, MIDDLE + 16), (-12, 0))


def _floor(doc):
    z, rim = (SILL, FLOOR), 1.25
    for side, y in (("South", 0.0), ("North", WIDTH - rim)):
        box(doc, f"{side} rim board", (0, LENGTH), (y, y + rim), z)
    for side, x in (("west", (0, rim)), ("east", (LENGTH - rim, LENGTH))):
        box(doc, f"South{side} rim board", x, (rim, POST[0]), z)
        box(doc, f"North{side} rim board", x, (POST[1], WIDTH - rim), z)
    for number in range(1, 12):
        outline = _i_outline(JOIST, 16 * number + 0.75, SILL)
        prism(doc, f"Joist {number}", (rim, WIDTH - rim), outline, along="y")
    top = (FLOOR, FLOOR + 0.75)
    box(doc, "Subfloor south", (0, LENGTH), (0, POST[0]), top)
    box(doc, "Subfloor middle", (WALL, LENGTH - WALL), POST, top)
    box(doc, "Subfloor north", (0, LENGTH), (POST[1], WIDTH), top)
