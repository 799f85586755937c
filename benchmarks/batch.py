"""A job of glulam beams through `check --json`, against PyCBA's analysis alone of the same beams.

    pip install pycba && python benchmarks/batch.py

No two beams are alike. Ours is the whole command, from Python's start to the printed JSON, with
every pattern and every check. PyCBA, already imported, analyzes 24 load sets for each beam:
6 combinations, each in 4 patterns. The two alternate, and each side's least CPU time counts.
"""

import json
import os
import random
import sys
import tempfile
import time
from itertools import accumulate
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # its threads would slow PyCBA on a busy machine

import pycba
from timing import COMMAND, judge, run

TARGET = 0.25
BEAMS, RUNS = 1000, 5
COMBINATIONS = (
    {"D": 1},
    {"D": 1, "L": 1},
    {"D": 1, "Lr": 1},
    {"D": 1, "S": 1},
    {"D": 1, "L": 0.75, "Lr": 0.75},
    {"D": 1, "L": 0.75, "S": 0.75},
)
PATTERNS = ((0, 1, 2), (0, 2), (1,), (0, 1))
OFF = {"D": 1.0, "L": 0.0, "Lr": 0.0, "S": 0.5}
LINES = {"D": (100, 250), "L": (200, 500), "Lr": (80, 200), "S": (100, 350)}  # plf


def beams(count):
    """Spans in inches, the depth, and line loads."""
    chance = random.Random(1)
    for _ in range(count):
        spans = [chance.randint(144, 264) for _ in range(3)]
        lines = {case: chance.randint(*between) for case, between in LINES.items()}
        yield spans, chance.choice((12, 13.5, 15, 16.5, 18)), lines


def keys(spans, depth, lines):
    places = list(accumulate(spans, initial=2.75))
    return {
        "material": "24F-V8 DF/DF",
        "size": f"5.125x{depth}",
        "length": f"{places[-1] + 2.75} in",
        "supports": [{"at": f"{at} in", "bearing": "5.5 in"} for at in places],
        "bracing": "braced",
        "loads": [{"case": case, "line": f"{w} plf"} for case, w in lines.items()],
    }


def analyze(spans, depth, lines):
    for factors in COMBINATIONS:
        for on in PATTERNS:
            loads = [
                [n + 1, 1, sum(f * lines[c] / 12 * (n in on or OFF[c]) for c, f in factors.items())]
                for n in range(3)
            ]
            pycba.BeamAnalysis(spans, 1.8e6 * 5.125 * depth**3 / 12, [-1, 0] * 4, loads).analyze()


def main():
    batch, ours, theirs = list(beams(BEAMS)), [], []
    with tempfile.TemporaryDirectory() as folder:
        job, output = Path(folder, "job.json"), Path(folder, "output")
        job.write_text(json.dumps({"beams": [keys(*beam) for beam in batch]}))
        for turn in range(RUNS):
            ours.append(run([*COMMAND, "check", str(job), "--json"], output).cpu)
            start = time.thread_time()
            for beam in batch[turn::RUNS]:  # its time does not depend on the beam
                analyze(*beam)
            theirs.append((time.thread_time() - start) * RUNS)
        statuses = [member["status"] for member in json.loads(output.read_text())["members"]]
    print(f"{BEAMS} beams: {statuses.count('OK')} OK, {statuses.count('NG')} NG")
    print(f"  check --json         {min(ours) / BEAMS * 1e3:6.2f} ms each")
    print(f"  PyCBA, 24 analyses   {min(theirs) / BEAMS * 1e3:6.2f} ms each")
    return not judge("The batch against PyCBA", min(ours) / min(theirs), TARGET)


if __name__ == "__main__":
    sys.exit(main())
