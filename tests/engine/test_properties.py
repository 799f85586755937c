"""What must hold for any beam, on seeded random ones."""

import math
import random
from dataclasses import replace
from itertools import product

import pytest
from support.beams import FIR, random_beam, random_load

from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import BRACED, UNBRACED, Bracing, LineLoad, Notch, PointLoad

SEEDS = range(60)
GLULAM = replace(FIR, kind="glulam", Fb=2400, Fb_neg=1850, volume_exponent=0.1, size_grade="")


def varied_beam(seed):
    rng = random.Random(seed)
    beam = random_beam(
        rng,
        spans=rng.randint(1, 4),
        slope=rng.choice([0.0, 0.0, 18.4, -40.0]),
        top=rng.choice([BRACED, UNBRACED, Bracing(48.0)]),
        bottom=rng.choice([BRACED, UNBRACED]),
        self_weight=rng.random() < 0.5,
        shear_at=rng.choice(["d_from_center", "d_from_face", "support"]),
        dead_deflection_factor=rng.choice([1.0, 1.5, None]),
    )
    if rng.random() < 0.3:
        at = rng.choice(beam.supports).at
        beam = replace(
            beam, notches=(Notch(at - 1.5, at + 1.5, 1.0, rng.choice(["top", "bottom"])),)
        )
    if rng.random() < 0.3:
        section = replace(beam.section, thickness=5.125, width=18, nominal=None)
        beam = replace(beam, values=GLULAM, section=section)
    return beam


def mirrored(beam):
    def flip(load):
        if isinstance(load, PointLoad):
            return replace(load, at=beam.length - load.at)
        start, end = beam.length - load.end, beam.length - load.start
        return replace(load, start=start, end=end, w_start=load.w_end, w_end=load.w_start)

    return replace(
        beam,
        slope=-beam.slope,
        supports=tuple(replace(s, at=beam.length - s.at) for s in reversed(beam.supports)),
        loads=tuple(map(flip, beam.loads)),
        notches=tuple(
            replace(n, start=beam.length - n.end, end=beam.length - n.start) for n in beam.notches
        ),
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_reactions_balance_the_load(seed):
    beam = replace(varied_beam(seed), self_weight=False)
    cos = math.cos(math.radians(beam.slope))
    applied = {}
    for load in beam.loads:
        if isinstance(load, PointLoad):
            force = load.force * (cos if load.case == "W" else 1)
        else:  # wind is per sloped length and tilted, which cancel
            force = (load.w_start + load.w_end) / 2 * (load.end - load.start)
            force /= cos if load.case == "D" else 1
        applied[load.case] = applied.get(load.case, 0) + force
    reactions = check(beam).reactions
    carried = {case: sum(r.by_case[case] for r in reactions) for case in applied}
    assert carried == pytest.approx(applied, rel=1e-9, abs=1e-6)


@pytest.mark.parametrize("seed", range(200))
def test_a_mirrored_beam_gives_the_same_ratios(seed):
    beam = varied_beam(seed)
    ratios = [
        {c.name: c.csi for c in check(b).checks if not c.limit} for b in (beam, mirrored(beam))
    ]
    assert "bending" in ratios[0]
    assert ratios[0] == pytest.approx(ratios[1], rel=1e-6, abs=1e-9)
    assert check(beam).csi == pytest.approx(check(mirrored(beam)).csi, rel=1e-6)


@pytest.mark.parametrize("seed", range(200))
def test_more_gravity_load_never_lowers_the_csi(seed):
    rng = random.Random(seed)
    length = float(rng.choice([24, 36, 60, 144]))  # short spans, so that shear governs too
    beam = random_beam(rng, 1, shear_at=rng.choice(["d_from_center", "d_from_face", "support"]))
    supports = tuple(
        replace(s, at=at) for s, at in zip(beam.supports, (1.5, length - 1.5), strict=True)
    )
    loads = tuple(random_load(rng, length, ("D", "L", "Lr", "S"), upward=False) for _ in range(3))
    beam = replace(beam, length=length, supports=supports, loads=loads)
    more = random_load(rng, length, [load.case for load in loads], upward=False)
    before, after = check(beam), check(replace(beam, loads=(*loads, more)))
    for old, new in zip(before.checks, after.checks, strict=True):
        assert new.csi >= old.csi - 1e-9, old.name


def one_pattern(beam, on):
    """Live load on the chosen bays only, with patterns off."""
    ends = [0.0, *(s.at for s in beam.supports), beam.length]
    if ends[1] == 1.5:
        del ends[1]
    if ends[-1] - ends[-2] == 1.5:
        del ends[-2]
    bays = list(zip(ends, ends[1:], strict=False))
    live = [LineLoad("L", *bay, 6.0, 6.0) for bay, loaded in zip(bays, on, strict=False) if loaded]
    return replace(beam, loads=(beam.loads[0], *live), patterns=False)


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("glulam", [False, True])
def test_bending_is_the_worst_of_every_pattern(seed, glulam):
    """Capacity depends on the pattern too, through the points of zero moment."""
    spans = seed % 3 + 1
    beam = random_beam(random.Random(seed), spans, bottom=UNBRACED)
    if glulam:
        section = replace(beam.section, thickness=3.125, width=24, nominal=None)
        beam = replace(beam, values=GLULAM, section=section)
    beam = replace(beam, loads=(beam.loads[0], LineLoad("L", 0.0, beam.length, 6.0, 6.0)))
    worst = max(
        check(one_pattern(beam, on)).check("bending").csi
        for on in product((False, True), repeat=spans + 2)
    )
    assert check(beam).check("bending").csi == pytest.approx(worst, rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_working_arrives_at_the_checks_own_figures(seed):
    result = check(varied_beam(seed))
    for found in (*result.checks, result.shear_unreduced):
        last = {step.result.symbol: step.result.value for step in found.working}
        assert last[found.symbols[0]] == pytest.approx(found.demand, rel=1e-7, abs=1e-9), found.name
        assert last.get(found.symbols[1], 50) == pytest.approx(found.capacity, rel=1e-9), found.name


@pytest.mark.parametrize("seed", range(20))
def test_the_details_agree_with_the_verdict(seed):
    result = check(varied_beam(seed))
    details = result.details
    for found in result.checks:
        if not found.limit:
            worst = max(row.ratios.get(found.name, 0) for row in details.combinations)
            assert worst == pytest.approx(found.csi, rel=1e-9), found.name
    assert max(y for _, y in details.moment.upper) == pytest.approx(result.moment_max, abs=1e-3)
    assert min(y for _, y in details.moment.lower) == pytest.approx(result.moment_min, abs=1e-3)
    assert abs(details.shear.peaks[0].value) == pytest.approx(result.shear_max)
