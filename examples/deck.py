"""A 16 by 12 ft deck whose joists hang on a ledger and overhang a beam by 2 ft.

Three of the four joists under an outdoor kitchen fail. As 2x10s they pass: resize them with the
bottom face kept, and they still sit on the beam.
"""

from timber import box, row

SETTINGS = {
    "project": {"subject": "Deck with overhanging joists"},
    "defaults": {"material": "Southern Pine No.2"},
    "area_loads": [
        {"name": "Deck", "use": "deck", "on": ["Joists"], "D": "10 psf", "L": "40 psf"},
        {
            "name": "Outdoor kitchen",
            "use": "deck",
            "on": ["Kitchen joists"],
            "D": "45 psf",
            "L": "40 psf",
        },
    ],
}

WIDTH = 193.5
BEAM_AT = 120.0  # from the ledger's face
TIP = 144.0
POSTS_AT = (14.75, 96.75, 178.75)
POST_TOP = 48.0


def build(doc):
    under = POST_TOP + 9.25
    joist = (under, under + 7.25)
    box(doc, "House wall", (-12, WIDTH + 12), (1.5, 9.5), (-8, under + 12))
    box(doc, "Ledger", (0, WIDTH), (0, 1.5), (under, under + 9.25))
    row("Joists", box(doc, "Joist", (0, 1.5), (-TIP, 0), joist), 9, 16)
    row("Kitchen joists", box(doc, "Kitchen joist", (144, 145.5), (-TIP, 0), joist), 4, 16)
    box(doc, "Rim", (0, WIDTH), (-TIP - 1.5, -TIP), joist)
    for ply in range(3):
        y = -BEAM_AT - 2.25 + 1.5 * ply
        box(doc, f"Beam ply {ply + 1}", (0, WIDTH), (y, y + 1.5), (POST_TOP, under))
    for number, x in enumerate(POSTS_AT, 1):
        y = -BEAM_AT
        box(doc, f"Post {number}", (x - 2.75, x + 2.75), (y - 2.75, y + 2.75), (0, POST_TOP))
        box(doc, f"Concrete footing {number}", (x - 9, x + 9), (y - 9, y + 9), (-8, 0))
    doc.recompute()
