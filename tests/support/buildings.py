"""Buildings as different people draw them, in real FreeCAD shapes. Sizes are in inches.

Each is a dict from a name to a shape. The names are for the tests: the reader is shown no labels.
"""

import math

import Part
from FreeCAD import Vector

MM = 25.4
X, Y, Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)


def box(x, y, z):
    low, high = (Vector(*map(pick, (x, y, z))) for pick in (min, max))
    return Part.makeBox(*(high - low), low)


def prism(outline, y):
    """An outline of (x, z) points, drawn out over the pair y."""
    points = [Vector(x, y[0], z) for x, z in [*outline, outline[0]]]
    return Part.Face(Part.makePolygon(points)).extrude(Y * (y[1] - y[0]))


def stick(start, end, b, d):
    """A square-cut timber on edge, about the line between two points."""
    along = Vector(*end) - Vector(*start)
    shape = box((0, along.Length), (-b / 2, b / 2), (-d / 2, d / 2))
    shape.rotate(Vector(), Y, -math.degrees(math.asin(along.z / along.Length)))
    shape.rotate(Vector(), Z, math.degrees(math.atan2(along.y, along.x)))
    return moved(shape, *start)


def rod(start, axis, diameter, length):
    return Part.makeCylinder(diameter / 2, length, Vector(*start), axis)


def moved(shape, x=0, y=0, z=0):
    shape = shape.copy()
    shape.translate(Vector(x, y, z))
    return shape


def spun(shape, degrees, about=(0, 0, 0), axis=Z):
    shape = shape.copy()
    shape.rotate(Vector(*about), axis, degrees)
    return shape


def flipped(shape, point, normal):
    """In a compound, since releases differ in how they mirror a shape that has a placement."""
    return Part.makeCompound([shape]).mirror(point, normal).Solids[0]


def row(name, shape, count, x=0, y=0, z=0):
    return {f"{name}{i}": moved(shape, i * x, i * y, i * z) for i in range(count)}


def named(name, parts):
    return {f"{name}_{key}": shape for key, shape in parts.items()}


def draw(doc, parts, placement=None):
    for name, shape in parts.items():
        shape = shape.copy()
        shape.scale(MM, Vector())
        obj = doc.addObject("Part::Feature", name)
        obj.Shape = shape
        obj.Label = "Cube"
        if placement:
            obj.Placement = placement.multiply(obj.Placement)
    doc.recompute()


def stud_wall(length, z=0, height=96, opening=None):
    """A 2x4 wall along y from the origin. An opening is (from, to, sill height or 0)."""
    x, top, head = (0, 3.5), z + height - 3, z + 80
    parts = {
        "sole": box(x, (0, length), (z, z + 1.5)),
        "plate": box(x, (0, length), (top, top + 1.5)),
        "cap": box(x, (0, length), (top + 1.5, top + 3)),
    }
    low, high, sill = opening or (-9, -9, 0)
    for y in [*range(0, int(length - 3), 16), length - 1.5]:
        if y + 1.5 <= low - 3 or y >= high + 3:
            parts[f"stud{int(y)}"] = box(x, (y, y + 1.5), (z + 1.5, top))
        elif low <= y <= high - 1.5:
            parts[f"cripple{y}"] = box(x, (y, y + 1.5), (head + 7.25, top))
            if sill:
                parts[f"under{y}"] = box(x, (y, y + 1.5), (z + 1.5, z + sill - 1.5))
    if opening:
        for i, (jack, king) in enumerate(((low - 1.5, low - 3), (high, high + 1.5))):
            parts[f"jack{i}"] = box(x, (jack, jack + 1.5), (z + 1.5, head))
            parts[f"king{i}"] = box(x, (king, king + 1.5), (z + 1.5, top))
        over = (low - 1.5, high + 1.5), (head, head + 7.25)
        parts |= row("header", box((0, 1.5), *over), 2, x=2)
        parts["spacer"] = box((1.5, 2), *over)
        if sill:
            parts["sill"] = box(x, (low, high), (z + sill - 1.5, z + sill))
    return parts


def common_rafter(run, z, pitch=6, d=5.5, tail=12, y=(0, 1.5)):
    """From a birdsmouth on a 3.5 in plate at x = 0 to a plumb cut at x = run."""
    rise, plumb = pitch / 12, d * math.hypot(12, pitch) / 12
    foot, top = z - (tail + 2.5) * rise, z + (run - 2.5) * rise
    seat = [(0, z - 2.5 * rise), (0, z), (2.5, z)]
    return prism([(-tail, foot), *seat, (run, top), (run, top + plumb), (-tail, foot + plumb)], y)


def shed(width=120, length=97.5):
    """Skids, a floor, stud walls with a window, and rafters on a ridge board."""
    parts = row("skid", box((0, 3.5), (0, length), (0, 3.5)), 2, x=width - 3.5)
    parts |= row("joist", box((1.5, width - 1.5), (0, 1.5), (3.5, 10.75)), 7, y=16)
    parts |= row("rim", box((0, 1.5), (0, length), (3.5, 10.75)), 2, x=width - 1.5)
    parts |= row("floor", box((0, width), (0, length / 2), (10.75, 11.5)), 2, y=length / 2)
    parts |= named("west", stud_wall(length, 11.5, opening=(28, 68, 40)))
    parts |= {k: moved(s, width - 3.5) for k, s in named("east", stud_wall(length, 11.5)).items()}
    z, half = 107.5, width / 2
    rafter = common_rafter(half - 0.75, z)
    parts |= row("west", rafter, 7, y=16)
    parts |= row("east", spun(rafter, 180, (half, 0.75, 0)), 7, y=16)
    peak = rafter.BoundBox.ZMax
    parts["ridge"] = box((half - 0.75, half + 0.75), (0, length), (peak - 7.25, peak))
    parts |= row("tie", box((0, width), (1.5, 3), (z, z + 5.5)), 6, y=16)
    collar = box((half - 26, half + 26), (1.5, 3), (peak - 18, peak - 14.5))
    return parts | row("collar", collar, 2, y=32)


def hip_roof(width=144, length=240, z=96):
    """On solid walls, with ceiling joists. Hips and jacks are square-cut, and run into another."""
    half = width / 2
    outer = box((0, width), (0, length), (0, z))
    parts = {"walls": outer.cut(box((3.5, width - 3.5), (3.5, length - 3.5), (0, z)))}
    rafter = common_rafter(half - 0.75, z, y=(-0.75, 0.75))
    peak = rafter.BoundBox.ZMax
    parts["ridge"] = box((half - 0.75, half + 0.75), (half, length - half), (peak - 7.25, peak))
    for i in range(5):
        y = half + 0.75 + i * (length - width - 1.5) / 4
        parts[f"west{i}"] = moved(rafter, y=y)
        parts[f"east{i}"] = moved(spun(rafter, 180), width, y)
        parts[f"tie{i}"] = box((0, width), (y + 0.75, y + 2.25), (z, z + 5.5))
    end = {"king": moved(spun(common_rafter(half, z, y=(-0.75, 0.75)), 90), half)}
    hip = common_rafter(half * 2**0.5 - 1, z, 6 / 2**0.5, 7.25, 17, (-0.75, 0.75))
    corner = {"hip": spun(hip, 45)}
    beyond = spun(box((-50, 200), (-100, 0.75), (0, 300)), 45)
    for i in (1, 2):
        jack = moved(common_rafter(half, z, y=(-0.75, 0.75)), y=24 * i).cut(beyond)
        corner[f"jack{i}"] = jack
        corner[f"endjack{i}"] = flipped(jack, Vector(), Vector(1, -1, 0))
    end |= named("w", corner)
    end |= named("e", {k: flipped(s, X * half, X) for k, s in corner.items()})
    far = {k: flipped(s, Y * length / 2, Y) for k, s in end.items()}
    return parts | named("s", end) | named("n", far)


def pergola(notch=0.0, holes=False, lap=0.0):
    """A pair of beams on each row of posts, bolted on or let in; rafters, slats and braces."""
    parts = {}
    for j, y in enumerate((0, 120)):
        bolts = [rod((x + 2.75, y - 5, z), Y, 0.56, 16) for x in (0, 120) for z in (89, 93.5)]
        for i, side in enumerate((y - 1.5 + notch, y + 5.5 - notch)):
            tails = [(-18, 96), (-18, 92), (-12, 86.75), (137.5, 86.75), (143.5, 92), (143.5, 96)]
            parts[f"beam{j}{i}"] = prism(tails, (side, side + 1.5))
        for i, x in enumerate((0, 120)):
            post = box((x, x + 5.5), (y, y + 5.5), (0, 96))
            parts[f"post{j}{i}"] = post.cut([parts[f"beam{j}0"], parts[f"beam{j}1"]])
            parts[f"pier{j}{i}"] = rod((x + 2.75, y + 2.75, -36), Z, 12, 36)
        parts[f"brace{j}"] = stick((4, y + 2.75, 66), (30, y + 2.75, 92), 5.5 - 2 * notch, 3.5)
        for name in [k for k in parts if k[:5] in (f"beam{j}", f"post{j}")] if holes else ():
            parts[name] = parts[name].cut(bolts)
    beams = [shape for name, shape in parts.items() if "beam" in name]
    for i in range(9):
        rafter = box((16 * i - 2, 16 * i - 0.5), (-18, 143.5), (96 - lap, 103.25 - lap))
        parts[f"rafter{i}"] = rafter.cut(beams)
    return parts | row("slat", box((-8, 134), (0, 1.5), (103.25 - lap, 104.75 - lap)), 8, y=16)


def deck(stairs=None, boards=1.0, flush=False):
    """A ledger on a house, a beam on posts on piers, blocking, boards, a railing and stairs."""
    z, top = 38.75, 48
    parts = {"house": box((-6, 0), (-24, 170), (0, 144))}
    parts["ledger"] = box((0, 1.5), (0, 145.5), (z, top))
    end = 117 if flush else 138.5
    parts |= row("joist", box((1.5, end), (0, 1.5), (z, top)), 10, y=16)
    under = z if flush else z - 9.25
    parts |= row("beam", box((117, 118.5), (0, 145.5), (under, under + 9.25)), 2, x=1.5)
    parts |= row("post", box((115.75, 121.25), (0, 5.5), (3, under)), 3, y=70)
    parts |= row("base", box((115.75, 121.25), (0, 5.5), (2, 3)), 3, y=70)
    parts |= row("pier", rod((118.5, 2.75, -36), Z, 12, 38), 3, y=70)
    edge = 120 if flush else 140
    if not flush:
        parts["rim"] = box((end, edge), (0, 145.5), (z, top))
    for i in range(9):
        x = 60 + 1.5 * (i % 2)
        parts[f"block{i}"] = box((x, x + 1.5), (16 * i + 1.5, 16 * i + 16), (z, top))
    board = box((0, 5.5), (0, 145.5), (top, top + boards))
    parts |= row("board", board, int(edge / 5.7), x=5.7)
    parts |= row("guard", box((edge, edge + 3.5), (50, 53.5), (z, 86)), 3, y=46)
    parts |= row("rail", box((edge + 1, edge + 2.5), (53.5, 96), (52, 55.5)), 2, z=29)
    parts["cap"] = box((edge - 1, edge + 4.5), (50, 145.5), (86, 87.5))
    parts |= row("baluster", box((edge + 1, edge + 2.5), (57, 58.5), (55.5, 81)), 7, y=5.5)
    if stairs:
        slab = prism([(edge, 47), (edge, 33.4), (edge + 49, 0), (edge + 69, 0)], (4, 5.5))
        if stairs == "cut":
            slab = slab.cut(
                list(row("", box((edge, edge + 99), (0, 9), (40.2, 60)), 6, 10, 0, -6.8).values())
            )
        wide, count = ((4, 41.5), 3) if stairs == "cut" else ((5.5, 40), 2)
        parts |= row("stringer", slab, count, y=36 / (count - 1))
        low = 40.2 if stairs == "cut" else 37
        tread = box((edge, edge + 10), wide, (low, low + 1.5))
        parts |= row("tread", tread, 6, x=10, z=-6.8)
        parts["landing"] = box((edge + 40, edge + 90), (0, 48), (-4, 0))
    return parts


def timber_frame(joinery=False):
    """Posts, girts between them, a summer beam between the girts, joists on it, knee braces."""
    parts, s = {}, 8.0
    for j, y in enumerate((0, 144)):
        parts |= row(f"post{j}", box((0, s), (y, y + s), (0, 108)), 2, x=168)
        parts[f"girt{j}"] = box((s, 168), (y, y + s), (96, 108))
        knee = prism([(s, 66), (s + 30, 96), (s + 24, 96), (s, 72)], (y + 2, y + 6))
        parts |= {f"knee{j}0": knee, f"knee{j}1": flipped(knee, X * (168 + s) / 2, X)}
    parts |= row("tie", box((0, s), (s, 144), (98, 108)), 2, x=168)
    parts["summer"] = box((84, 84 + s), (s, 144), (98, 108))
    if joinery:
        for j, y in enumerate((0, 144)):
            tenon = box((s - 4, 172), (y + 3, y + 5), (96, 108))
            parts[f"girt{j}"] = parts[f"girt{j}"].fuse(tenon).removeSplitter()
            for i in range(2):
                parts[f"post{j}{i}"] = parts[f"post{j}{i}"].cut(tenon)
    return parts | row("joist", box((0, 168 + s), (14, 18), (108, 114)), 6, y=24)


def floor_on(girder, posts, span=120):
    """Joists over the given girder at x = span, whose top is at 96 in, and on two walls."""
    parts = row("wall", box((0, 8), (-10, 160), (0, 96)), 2, x=2 * span - 8)
    parts |= row("west", box((2, span + 6), (0, 1.5), (96, 105.25)), 9, y=16)
    parts |= row("east", box((span - 6, 2 * span - 2), (1.5, 3), (96, 105.25)), 9, y=16)
    return parts | girder | posts


def steel_girder():
    web = box((119.85, 120.15), (-6, 150), (88, 96))
    flanges = row("", box((117.4, 122.6), (-6, 150), (88, 88.4)), 2, z=7.6).values()
    pipe = rod((120, 0, 0), Z, 3.5, 88).cut(rod((120, 0, 0), Z, 3.1, 88))
    return floor_on(
        {"girder": web.fuse(list(flanges)).removeSplitter()}, row("pipe", pipe, 2, y=144)
    )


def round_posts():
    girder = {"girder": box((117.25, 122.75), (-6, 150), (84.5, 96))}
    return floor_on(girder, row("post", rod((120, 0, 0), Z, 7, 84.5), 3, y=72))


def spliced_girder():
    """Three plies, butted over different posts."""
    cuts = ((-6, 48, 150), (-6, 96, 150), (-6, 48, 150))
    girder = {
        f"ply{i}{j}": box((117.75 + 1.5 * i, 119.25 + 1.5 * i), ys[j : j + 2], (86.75, 96))
        for i, ys in enumerate(cuts)
        for j in range(2)
    }
    return floor_on(girder, row("post", box((117.25, 122.75), (-2.75, 2.75), (0, 86.75)), 4, y=48))


def eased(parts, how="makeFillet", size=0.125):
    """With every edge of every box rounded or chamfered."""
    return {
        name: getattr(shape, how)(size, shape.Edges) if len(shape.Edges) == 12 else shape
        for name, shape in parts.items()
    }


def platform():
    parts, b, d, side = {}, 1.5, 9.25, 3.5
    for j, x in enumerate((0, 108)):
        parts |= row(f"post{j}", box((x, x + side), (0, side), (0, 40)), 2, y=62)
        parts |= row(f"beam{j}", box((x, x + b), (0, 65.5), (40, 40 + d)), 2, x=1.5)
    parts |= row("joist", box((0, 111.5), (0, b), (49.25, 49.25 + d)), 5, y=16)
    return parts | row("rim", box((-1.5, b - 1.5), (0, 65.5), (49.25, 49.25 + d)), 2, x=113)


def house(solid_walls=False):
    """Two stud walls on a slab, with a door and a window, under a floor."""
    parts = {"slab": box((-4, 148), (-4, 150), (-4, 0))}
    parts |= named("west", stud_wall(145.5, opening=(40, 104, 0)))
    east = stud_wall(145.5, opening=(52, 92, 36))
    parts |= {name: moved(shape, 140.5) for name, shape in named("east", east).items()}
    parts |= row("joist", box((1.5, 142.5), (0, 1.5), (96, 105.25)), 10, y=16)
    parts |= row("rim", box((0, 1.5), (0, 145.5), (96, 105.25)), 2, x=142.5)
    parts["subfloor"] = box((0, 144), (0, 145.5), (105.25, 106))
    if solid_walls:
        parts["westwall"] = box((0, 3.5), (0, 145.5), (0, 96)).cut(box((-1, 5), (40, 104), (0, 80)))
        parts["eastwall"] = box((140, 144.5), (0, 145.5), (0, 96))
    return parts


def trusses(kind="king", count=3):
    """Drawn stick by stick, on two walls 240 in apart."""
    bottom = box((0, 240), (0, 1.5), (96, 99.5))
    top = prism([(0, 99.5), (8, 99.5), (120, 155.5), (120, 159.5)], (0, 1.5))
    chords = {"bottom": bottom, "west": top, "east": flipped(top, X * 120, X)}
    lines = [((80, 98), (60, 127)), ((82, 98), (117, 156))] if kind == "fink" else []
    lines += [((118, 98), (60, 127))] if kind == "howe" else []
    webs = [stick((a, 0.75, b), (c, 0.75, d), 1.5, 3.5) for (a, b), (c, d) in lines]
    webs += [flipped(web, X * 120, X) for web in webs]
    webs += [box((118.25, 121.75), (0, 1.5), (98, 157))] if kind != "fink" else []
    for i, web in enumerate(webs):
        chords[f"web{i}"] = max(web.cut(list(chords.values())).Solids, key=lambda s: s.Volume)
    parts = row("wall", box((0, 3.5), (-12, 24 * count), (0, 96)), 2, x=236.5)
    for name, shape in chords.items():
        parts |= row(f"{name}_", shape, count, y=24)
    return parts


def railed(rail=(1.5, 3.5), baluster=1.5):
    """A deck whose rails are on the faces of its posts, run to the house and go down the stairs."""
    b, d = rail
    parts = {k: s for k, s in deck("cut").items() if not k.startswith(("rail", "cap", "bal"))}
    parts |= row("rail", box((143.5, 143.5 + b), (50, 145.5), (52, 52 + d)), 2, z=27)
    parts["newel"] = box((70, 73.5), (142, 145.5), (49, 86))
    parts |= row("return", box((0, 70), (143, 143 + b), (52, 52 + d)), 2, z=27)
    parts |= row("closer", box((73.5, 140), (143, 143 + b), (52, 52 + d)), 2, z=27)
    picket = box((143.5 + b, 145 + b), (56, 56 + baluster), (50, 84))
    parts |= row("picket", picket, 10, y=8)
    parts["head"] = box((140, 143.5), (0.5, 4), (36, 86))
    parts["foot"] = box((186, 189.5), (0.5, 4), (0, 52))
    parts["handrail"] = stick((140, 0.5 - b / 2, 82), (190, 0.5 - b / 2, 48), b, d)
    return parts


def narrow_bay(width=24):
    """Short joists between two flush beams, each with long joists on its other side."""
    parts = row("wall", box((0, 4), (-10, 110), (0, 86.75)), 2, x=204 + width)
    parts |= row("beam", box((100, 104), (0, 97.5), (86.75, 96)), 2, x=width + 4)
    for i, x in enumerate((100, 104 + width)):
        parts |= row(f"post{i}", box((x, x + 4), (0, 4), (0, 86.75)), 2, y=93.5)
    for name, x in (
        ("west", (0, 100)),
        ("short", (104, 104 + width)),
        ("east", (108 + width, 208 + width)),
    ):
        parts |= row(name, box(x, (0, 1.5), (86.75, 96)), 7, y=16)
    return parts


def with_hardware():
    """Hangers, post caps and bolts, drawn as the steel that they are."""
    parts = deck(flush=True)
    stirrup = box((0, 2), (-0.06, 1.56), (38.69, 46)).cut(box((-1, 3), (0, 1.5), (38.75, 50)))
    ears = box((0, 0.06), (-1.3, 2.8), (38.69, 46)).cut(box((-1, 3), (0, 1.5), (38.75, 50)))
    parts |= row("hanger", moved(stirrup.fuse(ears).removeSplitter(), 1.5), 10, y=16)
    saddle = box((116.75, 120.25), (-2, 9), (38.5, 45)).cut(box((117, 120), (-3, 10), (38.75, 50)))
    parts |= row("saddle", saddle, 3, y=69)
    parts |= row("post", box((115.75, 121.25), (0, 5.5), (3, 38.5)), 3, y=70)
    return parts | row("bolt", rod((-3, 8, 43), X, 0.5, 5), 9, y=16)


def gable_roof():
    """The shed's roof with gable studs, a fascia, bird blocks, a strongback and sheathing."""
    parts = shed()
    peak = parts["ridge"].BoundBox.ZMax
    parts |= row("fascia", box((-13.5, -12), (0, 97.5), (100.5, 106)), 2, x=145.5)
    parts |= row("bird", box((0, 1.5), (3, 16), (107.5, 112)), 6, y=16)
    parts["strongback"] = box((40, 41.5), (1.5, 83), (113, 116.5))
    cover = prism(
        [(-12, peak - 35.625), (60, peak + 0.375), (60, peak + 1), (-12, peak - 35)], (0, 97.5)
    )
    parts |= {"roof0": cover, "roof1": flipped(cover, X * 60, X)}
    for j, y in enumerate((0, 94)):
        wall = {k: moved(spun(s, -90), 3.5, y + 3.5) for k, s in stud_wall(113, 11.5).items()}
        parts |= named(f"end{j}", wall)
        for x in (19.5, 35.5, 59.25, 83, 99):
            reach = peak - 7.25 if x == 59.25 else 107.5 + (min(x, 118.5 - x) - 2.5) / 2
            left, right = (0, 0) if x == 59.25 else (0, 0.75) if x < 60 else (0.75, 0)
            outline = [(x, 107.5), (x + 1.5, 107.5), (x + 1.5, reach + right), (x, reach + left)]
            parts[f"gable{j}{int(x)}"] = prism(outline, (y - 2 * (1 - j), y + 1.5 + 2 * j))
    return parts
