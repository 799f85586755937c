"""A full check of a three-span beam, against PyCBA's analysis alone of the same beam.

    pip install pycba && python benchmarks/beam.py

PyCBA analyzes 24 load sets: 8 combinations, each in 3 patterns. Ours takes every pattern, and
makes every check too. The two alternate, and each side's least CPU time counts.
"""

import os
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # its threads would slow PyCBA on a busy machine

import pycba

from BeamWorkbench.engine.checks.beam import check_beam  # past the cache of equal members
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.engine.spec.members import read_beam

TARGET = 0.25
SPANS = (144.0, 168.0, 120.0)
LINE = {"D": 10.0, "L": 25.0, "S": 15.0, "W": -8.0}  # lb/in
POINT = (("D", 0, 60.0, 400.0), ("L", 1, 84.0, 1200.0), ("S", 2, 50.0, 600.0))
COMBINATIONS = (
    {"D": 1},
    {"D": 1, "L": 1},
    {"D": 1, "S": 1},
    {"D": 1, "L": 0.75, "S": 0.75},
    {"D": 1, "W": 0.6},
    {"D": 1, "L": 0.75, "W": 0.45},
    {"D": 1, "L": 0.75, "S": 0.75, "W": 0.45},
    {"D": 0.6, "W": 0.6},
)
PATTERNS = ((0, 1, 2), (0, 2), (1,))
OFF = {"L": 0.0, "S": 0.5}

AT = [1.75 + sum(SPANS[:n]) for n in range(4)]
KEYS = {
    "material": "Douglas Fir-Larch No.1",
    "size": "4x12",
    "length": f"{AT[-1] + 1.75} in",
    "supports": [{"at": f"{at} in", "bearing": "3.5 in"} for at in AT],
    "bracing": {"top": "braced", "bottom": "unbraced"},
    "loads": [{"case": case, "line": f"{12 * w} plf"} for case, w in LINE.items()]
    + [{"case": c, "point": f"{p} lb", "at": f"{AT[n] + x} in"} for c, n, x, p in POINT],
}


def ours(beam=read_beam(KEYS, Catalog())):  # noqa: B008
    assert check_beam(beam).csi


def theirs():
    for factors in COMBINATIONS:
        for on in PATTERNS:
            share = {
                (case, n): factor * (1 if n in on else OFF.get(case, 1))
                for case, factor in factors.items()
                for n in range(3)
            }
            loads = [[n + 1, 1, sum(share[c, n] * LINE[c] for c in factors)] for n in range(3)]
            loads += [[n + 1, 2, share[c, n] * p, x] for c, n, x, p in POINT if c in factors]
            pycba.BeamAnalysis(list(SPANS), 7.06e8, [-1, 0] * 4, loads).analyze()


def main():
    best = {ours: float("inf"), theirs: float("inf")}
    for _ in range(60):
        for side in best:
            start = time.thread_time()
            side()
            best[side] = min(best[side], time.thread_time() - start)
    ratio = best[ours] / best[theirs]
    print(f"Beam Workbench, full check   {best[ours] * 1e3:6.2f} ms")
    print(f"PyCBA, 24 analyses           {best[theirs] * 1e3:6.2f} ms")
    print(f"ratio {ratio:.3f}, target at most {TARGET}")
    return ratio > TARGET


if __name__ == "__main__":
    sys.exit(main())
