"""What the engine skips for speed, against the same work done in full."""

import random
from dataclasses import replace
from itertools import accumulate, pairwise, product

import pytest
from support.beams import random_beam
from support.members import CATALOG, beam, line, supports

from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import BRACED, UNBRACED, Bracing, LineLoad, Notch
from BeamWorkbench.engine.sizing.options import resized
from BeamWorkbench.engine.sizing.rating import rating

CANDIDATES = {
    "Douglas Fir-Larch No.2": ("2x12", "4x8", "4x12", "6x14"),
    "Douglas Fir-Larch No.1": ("4x8", "4x12"),
    "24F-V4 DF/DF": ("3.125x9", "3.125x18", "6.75x15"),
    "Microllam 1.9E WS": ("1.75x9.25", "1.75x16"),
}


@pytest.mark.parametrize("seed", range(30))
def test_a_candidate_is_rated_as_its_full_check_rates_it(seed):
    rng = random.Random(seed)
    drawn = random_beam(
        rng,
        rng.randint(1, 4),
        self_weight=seed % 5 > 0,
        bottom=rng.choice([BRACED, UNBRACED, Bracing(48)]),
        top=rng.choice([BRACED, UNBRACED]),
        slope=rng.choice([0, 20]),
        notches=(Notch(0, 3, 1),) * (seed % 4 == 0),
    )
    for name, sizes in CANDIDATES.items():
        material = CATALOG.find(name)
        for size in sizes:
            member = resized(drawn, material, material.section(size))
            full = check(member)
            assert full.status != "UNCHECKED"
            assert rating(member) == (pytest.approx(full.csi) if full.status == "OK" else None)


@pytest.mark.parametrize("seed", range(30))
def test_the_volume_factor_is_that_of_the_worst_of_all_patterns(seed):
    """Each pattern is checked as a beam of its own, which leaves nothing to search."""
    rng = random.Random(seed)
    at = list(accumulate((rng.choice([90, 300, 420]) for _ in range(4)), initial=1.5))
    member = beam(
        material=rng.choice(["24F-V4 DF/DF", "24F-V8 DF/DF"]),
        size="6.75x30",
        length=f"{at[-1] + 1.5} in",
        supports=supports(*at),
        bracing=rng.choice(["braced", "unbraced"]),
        loads=[line("D", rng.randint(20, 300)), line("L", 600)],
    )
    spans = [LineLoad("L", start, end, 50, 50) for start, end in pairwise(at)]
    each = (
        replace(member, loads=(member.loads[0], *filter(None, on)), patterns=False)
        for on in product(*((span, None) for span in spans))
    )
    expected = max(check(one).check("bending").csi for one in each)
    assert check(member).check("bending").csi == pytest.approx(expected, rel=1e-4)
