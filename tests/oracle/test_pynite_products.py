"""Seeded continuous I-joists and steel beams against Pynite."""

import math
import random
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest
from support.beams import random_beam
from support.finite_elements import (
    COMBINATIONS,
    STATES,
    TOLERANCE,
    UPLIFT,
    Oracle,
    assert_envelopes_agree,
)
from support.members import CATALOG

from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import BRACED, UNBRACED, Bracing, LineLoad

JOISTS = (("TJI 110", 9.5), ("TJI 560", 16), ("BCI 6000", 11.875), ("PRI-60", 14))
SHAPES = ("W6x9", "W8x10", "W8x18", "W10x22", "W12x14")


def made_of(beam, name, size):
    material = CATALOG.find(name)
    section = material.section(size)
    return replace(beam, values=material.values(section), section=section)


class ShearedOracle(Oracle):
    """Pynite's members do not shear. So the joist is cut into cells, and the two halves of each
    are joined by an upright link that only stretches, by as much as the cell's web would shear."""

    def __init__(self, beam, EI, K, places):
        self.shear_stiffness, self.places = K / 8, places
        super().__init__(beam, 1e6, EI / 1e6)

    def build(self, E, inertia):
        model, loads = self.model, self.beam.loads
        model.add_material("wood", E, 1e5, 0.3, 0)
        model.add_section("joist", 1e3, 1, inertia, 1)
        kinks = [
            x for e in loads for x in ((e.start, e.end) if isinstance(e, LineLoad) else [e.at])
        ]
        self.cuts, self.halves, self.nodes, y = [], [], {}, 0.0

        def node(x):
            name = model.add_node(f"P{len(model.nodes)}", x, y, 0)
            model.def_support(name, x == self.at[0], x in self.at, True, True, True, False)
            return name

        last = self.nodes[self.ends[0]] = node(self.ends[0])
        for n, (start, end) in enumerate(self.bays):
            knots = {start, end, *(x for x in kinks if start < x < end)}
            for x in self.places:
                if start < x < end and all(abs(x - knot) > 0.05 for knot in knots):
                    knots.add(x)
            cuts = [start]
            for low, high in pairwise(sorted(knots)):
                cuts += [*np.linspace(low, high, math.ceil((high - low) / 12) + 1)[1:-1], high]
            self.cuts.append(cuts)
            for low, high in pairwise(cuts):
                middle = (low + high) / 2
                foot = node(middle)
                y += 1.0
                head, self.nodes[high] = node(middle), node(high)
                link = model.add_section(foot, self.shear_stiffness / (high - low) / E, 1, 1e6, 1)
                model.add_member(f"link {foot}", foot, head, "wood", link)
                for i, j, a, b in (
                    (last, foot, low, middle),
                    (head, self.nodes[high], middle, high),
                ):
                    self.halves.append((model.add_member(f"M{i}", i, j, "wood", "joist"), n, a, b))
                last = self.nodes[high]
        for load in loads:
            self.add(load)

    def add(self, load):
        last = len(self.bays) - 1
        if not isinstance(load, LineLoad):
            x = min(max(load.at, self.ends[0]), self.ends[-1])
            n = next(n for n, (_, end) in enumerate(self.bays) if x <= end)
            self.model.add_node_load(self.nodes[x], "FY", -load.force, f"{load.case}{n}")
            return
        stubs = [(None, 0, 0.0, self.ends[0]), (None, last, self.ends[-1], self.beam.length)]
        for name, n, start, end in (*self.halves, *stubs):
            low, high = max(start, load.start), min(end, load.end)
            w = np.interp([low, high], [load.start, load.end], [load.w_start, load.w_end])
            if high > low and name:
                self.model.add_member_dist_load(name, "Fy", *-w, case=f"{load.case}{n}")
            elif high > low:
                at = self.nodes[self.ends[-1] if start else self.ends[0]]
                self.model.add_node_load(at, "FY", -(high - low) * w.mean(), f"{load.case}{n}")

    def reactions(self, name):
        return np.array([self.model.nodes[self.nodes[x]].RxnFY[name] for x in self.at])

    def along(self, n, quantity):
        """Forces at both ends of each half cell, and deflection at the ends of each cell."""
        if quantity == "deflection":
            nodes = [self.model.nodes[self.nodes[x]] for x in self.cuts[n]]
            return lambda name: np.array([-node.DY[name] for node in nodes])
        members = [self.model.members[name] for name, bay, _, _ in self.halves if bay == n]
        index, signs = {"shear": ([1, 7], [1, -1]), "moment": ([5, 11], [-1, 1])}[quantity]
        return lambda name: np.concatenate([each.f(name)[index, 0] * signs for each in members])


@pytest.mark.parametrize("seed", range(6))
def test_i_joists_agree_with_shear_flexibility(seed):
    series, depth = JOISTS[seed % len(JOISTS)]
    beam = random_beam(random.Random(seed), spans=seed % 2 + 2, cases=("D", "L", "S"))
    result = check(made_of(beam, series, f"{depth} in"))
    joist, details = result.member.values.joist, result.details
    # Pynite is read at nodes, so there is one wherever the engine says that a peak is.
    places = [p.at for p in details.moment.peaks] + [c.at for c in result.checks]
    assert_envelopes_agree(result, ShearedOracle(beam, joist.EI, joist.K, places))


def allowable_moment(s, Lb, Cb):
    """AISC 360 F2 and F3, in kips and inches."""
    Mp, Mr, k, j = 50 * s.Zx, 35 * s.Sx, math.sqrt(580), s.J / (s.Sx * s.ho)
    Lp = 1.76 * s.ry * k
    Lr = 1.95 * s.rts * 29000 / 35 * math.sqrt(j + math.sqrt(j * j + 6.76 * (35 / 29000) ** 2))
    found = [Mp, Mp - (Mp - Mr) * (s.bf_2tf - 0.38 * k) / (0.62 * k)]
    if Lb > Lr:
        slender = (Lb / s.rts) ** 2
        found.append(s.Sx * Cb * math.pi**2 * 29000 / slender * math.sqrt(1 + 0.078 * j * slender))
    elif Lb > Lp:
        found.append(Cb * (Mp - (Mp - Mr) * (Lb - Lp) / (Lr - Lp)))
    return 1000 * min(found) / 1.67


def bending_ratio(oracle, beam):
    """Over every pattern of every combination, for each flange between its own braces."""
    worst, count = 0.0, len(oracle.bays)
    for (n, (start, end)), (sign, edge) in product(
        enumerate(oracle.bays), ((1, beam.top), (-1, beam.bottom))
    ):
        held = [start, *(x for x in edge.points if start < x < end), end]
        for low, high in pairwise(held):
            quarters = np.linspace(low, high, 5) - start
            x = np.union1d([t for t in oracle.stations(n) if low < t + start < high], quarters)
            member, at = oracle.model.members[f"M{n}"], np.searchsorted(x, quarters[1:4])
            x = x.clip(1e-6, end - start - 1e-6)
            states = {
                case: np.array(list(product(STATES[case], repeat=count)))
                @ [-member.moment_array("Mz", len(x), f"{case}{m}", x)[1] for m in range(count)]
                for case in oracle.cases
            }
            tip = any(p in (0, beam.length) and p not in oracle.at for p in (low, high))
            Lb = 0 if edge == BRACED else (high - low) * (2 if tip else 1)
            for row in COMBINATIONS + [UPLIFT] * ("W" in oracle.cases):
                for parts in product(*(f * states[c] for c, f in row.items() if c in states)):
                    M = sum(parts)
                    most, (a, b, c) = max(abs(M).max(), 1e-9), abs(M[at])
                    Cb = 1 if tip else 12.5 * most / (2.5 * most + 3 * a + 4 * b + 3 * c)
                    capacity = allowable_moment(beam.values.shape, Lb, Cb)
                    worst = max(worst, (sign * M).max() / capacity)
    return worst


@pytest.mark.parametrize("seed", range(15))
def test_steel_beams_agree_and_so_does_their_worst_pattern_in_buckling(seed):
    rng = random.Random(seed)
    beam = random_beam(rng, spans=seed % 3 + 2, cases=("D", "L", "L", "S", "W"))
    braces = Bracing(points=tuple(sorted(rng.uniform(50, beam.length - 50) for _ in range(3))))
    edges = {
        "top": rng.choice([BRACED, UNBRACED, braces]),
        "bottom": rng.choice([UNBRACED, braces]),
    }
    beam = made_of(replace(beam, **edges), "A992", SHAPES[seed % len(SHAPES)])
    result, oracle = check(beam), Oracle(beam, 29e6, beam.values.shape.Ix)
    assert_envelopes_agree(result, oracle)
    assert result.check("bending").csi == pytest.approx(bending_ratio(oracle, beam), rel=TOLERANCE)
