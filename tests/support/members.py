"""Members from job keys, checked."""

from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.engine.spec.members import read_beam, read_post

CATALOG = Catalog()


def supports(*at, bearing=3, **keys):
    return [{"at": f"{x} in", "bearing": f"{bearing} in", **keys} for x in at]


def line(case, plf, **keys):
    return {"case": case, "line": f"{plf} plf", **keys}


def point(case, pounds, at, **keys):
    return {"case": case, "point": f"{pounds} lb", "at": f"{at} in", **keys}


def beam(**keys):
    """A braced 2x10 on a 144 in span, under 10 lb/in of live load and nothing else."""
    base = {
        "material": "Douglas Fir-Larch No.2",
        "size": "2x10",
        "length": "147 in",
        "bracing": "braced",
        "self_weight": False,
        "loads": [line("L", 120)],
    }
    if "supports" not in keys:
        base["bearing"] = "3 in"
    return read_beam({**base, **keys}, CATALOG)


def post(**keys):
    """An unbraced 4x6, 96 in long, under 4,000 lb of live load and nothing else."""
    base = {
        "material": "Douglas Fir-Larch No.2",
        "size": "4x6",
        "length": "96 in",
        "self_weight": False,
        "loads": [{"case": "L", "axial": "4000 lb"}],
    }
    return read_post({**base, **keys}, CATALOG)


def checked(**keys):
    return check(beam(**keys))
