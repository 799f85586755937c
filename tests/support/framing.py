"""Small frames to read, and short ways to say what was read."""

from pytest import approx
from support.solids import box

from BeamWorkbench.framing.model import Correction, ReadOptions
from BeamWorkbench.framing.read import read_frame
from BeamWorkbench.framing.supports import as_supports


def read(solids, corrections=None, **options):
    """The pieces, by key. Corrections are given as dicts."""
    said = {key: Correction(**fields) for key, fields in (corrections or {}).items()}
    return read_frame(solids, ReadOptions(corrections=said, **options)).pieces


def firm(piece):
    """Its supports on the cautious reading."""
    contacts = [each for each in piece.contacts if not each.doubt]
    if len(contacts) == len(piece.contacts):
        return piece.supports
    return as_supports(contacts, piece.box, piece.length)


def supports(piece):
    return [(each.by, each.kind, approx(each.at, abs=1e-3)) for each in firm(piece)]


def carriers(piece):
    return [each.by for each in firm(piece)]


def wall(key, x, z=(0, 96), thickness=4, y=(-60, 120), **fields):
    """A wall across the x axis."""
    return box(key, (x, x + thickness), y, z, **fields)


def walls():
    """Two walls with 136 in between them, and their tops at 96 in."""
    return [wall("west", 0), wall("east", 140)]


def joist(key="joist", x=(0, 144), y=0, z=96, size=(1.5, 9.25), **fields):
    return box(key, x, (y, y + size[0]), (z, z + size[1]), **fields)


def joists(count=4, spacing=16, name="joist", y=0, **fields):
    return [joist(f"{name}{i}", y=y + i * spacing, **fields) for i in range(count)]


def post(key, x, y, z=(0, 96), side=3.5, **fields):
    return box(key, (x, x + side), (y, y + side), z, **fields)


def stud_wall(name, x, z=0, places=range(0, 97, 16), height=96):
    """A 2x4 wall across the x axis, with a bottom plate and two top plates."""
    xs, ys = (x, x + 3.5), (min(places), max(places) + 1.5)
    top = z + height
    return [
        box(f"{name} bottom", xs, ys, (z, z + 1.5)),
        box(f"{name} top", xs, ys, (top - 3, top - 1.5)),
        box(f"{name} cap", xs, ys, (top - 1.5, top)),
        *(box(f"{name} {y}", xs, (y, y + 1.5), (z + 1.5, top - 3)) for y in places),
    ]
