"""Beams built straight from the engine's records, and seeded random ones."""

from BeamWorkbench.engine.materials.material import DesignValues
from BeamWorkbench.engine.model import BRACED, Beam, LineLoad, PointLoad, Section, Support

# Douglas Fir-Larch No.2, Table 4A.
FIR = DesignValues(
    "Douglas Fir-Larch No.2", "dimension", "Douglas Fir-Larch", "No.2", "4A", "", "",
    Fb=900, Fb_neg=900, Ft=575, Fv=180, Fc_perp=625, Fc_perp_top=625, Fc=1350, E=1.6e6,
    Emin=580e3, Emin_strong=580e3, G=0.5, size_grade="No.2",
)  # fmt: skip
TWO_BY_TEN = Section("2x10", 1.5, 9.25, (2, 10))


def random_load(rng, length, cases, upward=True):
    case = rng.choice(cases)
    sign = -1 if upward and rng.random() < (0.6 if case == "W" else 0.1) else 1
    shape = rng.choice(["full", "partial", "tapered", "point"])
    if shape == "point":
        return PointLoad(case, round(rng.uniform(0, length), 1), sign * rng.uniform(50, 1500))
    w = sign * rng.uniform(1, 20)
    if shape == "full":
        return LineLoad(case, 0.0, length, w, w)
    start = round(rng.uniform(0, length - 12), 1)
    end = min(length, round(rng.uniform(start + 6, length), 1))
    return LineLoad(case, start, end, w, w if shape == "partial" else sign * rng.uniform(0, 20))


def random_beam(rng, spans, cases=("D", "L", "Lr", "S", "W"), **fields):
    """With or without overhangs. An end with none stops at the edge of its 3 in bearing."""
    at = [rng.choice([1.5, float(rng.randint(12, 48))])]
    for _ in range(spans):
        at.append(at[-1] + rng.randint(48, 200))
    length = at[-1] + rng.choice([1.5, float(rng.randint(12, 48))])
    loads = [LineLoad("D", 0.0, length, 1.5, 1.5)]
    loads += [random_load(rng, length, cases) for _ in range(rng.randint(2, 6))]
    fields = {"top": BRACED, "bottom": BRACED, "self_weight": False, **fields}
    supports = tuple(Support(x, 3.0) for x in at)
    return Beam(FIR, TWO_BY_TEN, length, supports, tuple(loads), **fields)
