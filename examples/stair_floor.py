"""A 16 by 13 ft floor on sills, with a stair opening framed by doubled trimmers and headers."""

from timber import box

SETTINGS = {
    "project": {"subject": "Floor with a stair opening"},
    "defaults": {"material": "Douglas Fir-Larch No.2"},
    "floor": {"D": "10 psf", "L": "40 psf"},
    "uses": {"Joist 1": "floor"},
}

WIDTH, DEPTH = 193.5, 156.0
OPENING = (36.0, 120.0)  # between the headers' faces
Z = (1.5, 10.75)


def build(doc):
    for side, y in (("South", 0.0), ("North", DEPTH - 3.5)):
        box(doc, f"{side} foundation wall", (0, WIDTH), (y - 2.25, y + 5.75), (-36, 0))
        box(doc, f"{side} sill", (0, WIDTH), (y, y + 3.5), (0, 1.5))
    for number, x in enumerate((0, 16, 32, 48, 128, 144, 160, 176, 192), 1):
        box(doc, f"Joist {number}", (x, x + 1.5), (0, DEPTH), Z)
    for side, x in (("West", 62.5), ("East", 112.0)):
        for ply in range(2):
            box(
                doc,
                f"{side} trimmer {ply + 1}",
                (x + 1.5 * ply, x + 1.5 * ply + 1.5),
                (0, DEPTH),
                Z,
            )
    south, north = OPENING
    for side, y in (("South", south - 3), ("North", north)):
        for ply in range(2):
            box(
                doc,
                f"{side} header {ply + 1}",
                (65.5, 112),
                (y + 1.5 * ply, y + 1.5 * ply + 1.5),
                Z,
            )
    for number, x in enumerate((80, 96), 1):
        box(doc, f"South tail joist {number}", (x, x + 1.5), (0, south - 3), Z)
        box(doc, f"North tail joist {number}", (x, x + 1.5), (north + 3, DEPTH), Z)
    doc.recompute()
