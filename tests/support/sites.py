"""Sites, and roofs to put under them."""

from support.frames import PSF, checked, on_posts
from support.solids import box, rafter, turned

from BeamWorkbench.engine.model import LineLoad

WEIGHTLESS = {"self_weight": False}
ROOF = {"D": "15 psf"}
SITE = {"code": "IRC 2021", "ground_snow": "40 psf", "Ce": 1.0, "Ct": 1.0}
WINDY = {"code": "IRC 2021", "wind_speed": "130 mph", "exposure": "C"}
GAMMA = 0.13 * 40 + 14


def drift_height(lu, pg=40):
    return 0.43 * max(lu, 20) ** (1 / 3) * (pg + 10) ** 0.25 - 1.5


def ridged(run=120.0, pitch=6, depth=9.25, count=7, tail=0.0, walls=True):
    """Rafters at 16 in that hang on a 5.5 in ridge beam, whose faces are `run` from the walls'."""
    end, top = 16 * (count - 1) + 1.5, 96 + (run - 3.5) * pitch / 12 + depth * 1.15
    far = 2 * run + 5.5
    solids = [
        box("ridge", (run, run + 5.5), (0, end), (top - 15.5, top)),
        box("post 1", (run, run + 5.5), (0, 5.5), (0, top - 15.5)),
        box("post 2", (run, run + 5.5), (end - 5.5, end), (0, top - 15.5)),
    ]
    if walls:
        solids.append(box("west wall", (0, 3.5), (0, end), (0, 96)))
        solids.append(box("east wall", (far - 3.5, far), (0, end), (0, 96)))
    for i in range(count):
        y = (16 * i, 16 * i + 1.5)
        solids.append(rafter(f"west{i}", (-tail, run), y, 96, pitch, depth, seat=(0, 3.5)))
        seat = (far, far - 3.5)
        solids.append(rafter(f"east{i}", (far + tail, run + 5.5), y, 96, pitch, depth, seat=seat))
    return solids


def roofed(solids, site=SITE, roof=ROOF, **settings):
    return checked(solids, WEIGHTLESS, roof=roof, site=site, wall="0 psf", **settings)


def psf(frame, name, case="S"):
    """The even load on a member, as it is shown."""
    loads = (x for x in frame.members[name].traced if isinstance(x, LineLoad) and x.case == case)
    return next(load.area[0] / PSF for load in loads)


def most(frame, name, case="S"):
    return [reaction.max_by_case[case] for reaction in frame[name].reactions]


def house(height=200.0, length=360.0):
    """A house as one block, west of x = 0."""
    return [box("house", (-length, 0), (-100, 200), (0, height))]


def beside_a_house(parts, along=False, **settings):
    """A 10 ft square of joists on posts, 1 in east of a house, and heated as that is."""
    solids = on_posts(range(0, 113, 16))
    solids = turned(solids, 90, shift=(113.5, 0, 0)) if along else solids
    settings = settings or {"roof": ROOF, "uses": {"j0": "roof"}}
    settings = {**settings, "site": {"heated_porch": True, **settings.get("site", SITE)}}
    return checked(turned(solids, 0, shift=(1, 0, 0)) + parts, WEIGHTLESS, **settings)
