"""A beam in Pynite, a finite element program, with every pattern enumerated."""

from itertools import pairwise, product

import numpy as np
import pytest
from Pynite import FEModel3D

from BeamWorkbench.engine.model import LineLoad

TOLERANCE = 1e-3
# ASCE 7-16, 2.4.1.
COMBINATIONS = [
    {"D": 1},
    {"D": 1, "L": 1},
    {"D": 1, "Lr": 1},
    {"D": 1, "S": 1},
    {"D": 1, "L": 0.75, "Lr": 0.75},
    {"D": 1, "L": 0.75, "S": 0.75},
    {"D": 1, "W": 0.6},
    {"D": 1, "L": 0.75, "Lr": 0.75, "W": 0.45},
    {"D": 1, "L": 0.75, "S": 0.75, "W": 0.45},
]
UPLIFT = {"D": 0.6, "W": 0.6}
STATES = {"D": (1,), "W": (1,), "L": (0, 1), "Lr": (0, 1), "S": (0.5, 1)}


class Oracle:
    """One member and one load case per bay and case; results sampled along every bay."""

    def __init__(self, beam, E=1.6e6, inertia=1.5 * 9.25**3 / 12):
        self.beam = beam
        self.at = [support.at for support in beam.supports]
        self.ends = [0.0] * (self.at[0] > 1.5) + self.at
        self.ends += [beam.length] * (beam.length - self.at[-1] > 1.5)
        self.bays = list(pairwise(self.ends))
        self.cases = sorted({load.case for load in beam.loads})
        self.model = model = FEModel3D()
        self.build(E, inertia)
        for case, n in product(self.cases, range(len(self.bays))):
            model.add_load_combo(f"{case}{n}", {f"{case}{n}": 1})
        model.analyze_linear(check_stability=False)

    def build(self, E, inertia):
        model, beam = self.model, self.beam
        model.add_material("wood", E, 1e5, 0.3, 0)
        model.add_section("2x10", 13.875, 2.6, inertia, 1)
        for n, x in enumerate(self.ends):
            model.add_node(f"N{n}", x, 0, 0)
            model.def_support(f"N{n}", True, x in self.at, True, True, True, False)
        for n in range(len(self.bays)):
            model.add_member(f"M{n}", f"N{n}", f"N{n + 1}", "wood", "2x10")
        for load in beam.loads:
            self.add(load)

    def add(self, load):
        last = len(self.bays) - 1
        stubs = [(0, 0, 0.0, self.ends[0]), (last, last + 1, self.ends[-1], self.beam.length)]
        if isinstance(load, LineLoad):

            def cut(low, high):
                low, high = max(low, load.start), min(high, load.end)
                w = np.interp([low, high], [load.start, load.end], [load.w_start, load.w_end])
                return (low, high, *w) if high > low else None

            for n, (start, end) in enumerate(self.bays):
                if piece := cut(start, end):
                    low, high, w1, w2 = piece
                    self.model.add_member_dist_load(
                        f"M{n}", "Fy", -w1, -w2, low - start, high - start, f"{load.case}{n}"
                    )
            for n, node, start, end in stubs:
                if piece := cut(start, end):
                    force = (piece[1] - piece[0]) * (piece[2] + piece[3]) / 2
                    self.model.add_node_load(f"N{node}", "FY", -force, f"{load.case}{n}")
            return
        x = min(max(load.at, self.ends[0]), self.ends[-1])
        n = next(n for n, (_, end) in enumerate(self.bays) if x <= end)
        if x in self.ends:
            node = self.ends.index(x)
            self.model.add_node_load(f"N{node}", "FY", -load.force, f"{load.case}{n}")
        else:
            offset = x - self.bays[n][0]
            self.model.add_member_pt_load(f"M{n}", "Fy", -load.force, offset, f"{load.case}{n}")

    def stations(self, n):
        start, end = self.bays[n]
        kinks = [
            x - start
            for load in self.beam.loads
            for x in ((load.start, load.end) if isinstance(load, LineLoad) else (load.at,))
        ]
        near = [x + e for x in kinks for e in (-1e-5, 1e-5) if 0 < x + e < end - start]
        return np.sort([*np.linspace(1e-6, end - start - 1e-6, 241), *near])

    def along(self, n, quantity):
        """In our signs, as a function of a Pynite load combination."""
        member, x = self.model.members[f"M{n}"], self.stations(n)
        return {
            "shear": lambda name: member.shear_array("Fy", len(x), name, x)[1],
            "moment": lambda name: -member.moment_array("Mz", len(x), name, x)[1],
            "deflection": lambda name: -member.deflection_array("dy", len(x), name, x)[1],
        }[quantity]

    def reactions(self, name):
        nodes = [self.model.nodes[f"N{self.ends.index(x)}"] for x in self.at]
        return np.array([node.RxnFY[name] for node in nodes])

    def by_case(self, effect):
        """Least and greatest of each case, over each of its 2^n patterns."""
        found = {}
        for case in self.cases:
            parts = np.array([effect(f"{case}{n}") for n in range(len(self.bays))])
            patterns = np.array(list(product(STATES[case], repeat=len(self.bays)))) @ parts
            found[case] = patterns.min(axis=0), patterns.max(axis=0)
        return found

    def lifted_by(self, overhang):
        """The combinations whose variable loads all lift an overhang by their own load on it."""
        moments = self.by_case(self.along(overhang, "moment"))
        lifts = {
            case
            for case, (low, high) in moments.items()
            if case != "D" and high.max() > max(0.01, 0 if case == "W" else -low.min())
        }
        acting = ((row, {*row} & {*self.cases} - {"D"}) for row in (*COMBINATIONS, UPLIFT))
        return [row for row, cases in acting if cases and cases <= lifts]

    def combined(self, by_case, without="", rows=None):
        rows = rows or COMBINATIONS + [UPLIFT] * ("W" in self.cases)
        zero = 0 * by_case["D"][0]
        low, high = (
            [
                sum(
                    (f * by_case[c][i] for c, f in row.items() if c in by_case and c != without),
                    zero,
                )
                for row in rows
            ]
            for i in (0, 1)
        )
        return np.min(low, axis=0), np.max(high, axis=0)


def assert_envelopes_agree(result, oracle):
    def close(theirs):
        return pytest.approx(theirs, rel=TOLERANCE, abs=0.02)  # the floor is for true zeros

    by_case = oracle.by_case(oracle.reactions)
    low, high = oracle.combined(by_case)
    assert [r.max for r in result.reactions] == close(list(high))
    assert [r.min for r in result.reactions] == close(list(low))
    for case, (least, most) in by_case.items():
        full = sum(oracle.reactions(f"{case}{n}") for n in range(len(oracle.bays)))
        assert [r.by_case[case] for r in result.reactions] == close(list(full))
        assert [r.min_by_case[case] for r in result.reactions] == close(list(least))
        assert [r.max_by_case[case] for r in result.reactions] == close(list(most))

    bays = range(len(oracle.bays))
    moments = [oracle.combined(oracle.by_case(oracle.along(n, "moment"))) for n in bays]
    assert result.moment_max == close(max(0, *(high.max() for _, high in moments)))
    assert result.moment_min == close(min(0, *(low.min() for low, _ in moments)))
    shears = [oracle.combined(oracle.by_case(oracle.along(n, "shear"))) for n in bays]
    assert result.shear_max == close(max(np.abs(pair).max() for pair in shears))

    sags = [oracle.by_case(oracle.along(n, "deflection")) for n in bays]
    for name, without, limit in (("deflection_live", "D", 360), ("deflection_total", "", 240)):
        ratios = []
        for n, ((start, end), sag) in enumerate(zip(oracle.bays, sags, strict=True)):
            low, high = oracle.combined(sag, without)
            if start in oracle.at and end in oracle.at:
                ratios.append(max(high.max(), -low.min()) * limit / (end - start))
            else:
                rows = oracle.lifted_by(n)
                rise = -oracle.combined(sag, without, rows)[0].min() if rows else 0.0
                ratios.append(max(high.max(), rise) * limit / (2 * (end - start)))
        assert result.check(name).csi == pytest.approx(max(ratios), rel=TOLERANCE, abs=1e-9)
