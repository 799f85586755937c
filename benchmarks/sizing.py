"""`size --grades --engineered` on a beam of 15 spans, against `check` on the same beam.

    python benchmarks/sizing.py

Both are whole commands, and each one's least CPU time counts.
"""

import json
import random
import sys
import tempfile
from itertools import accumulate
from pathlib import Path

from timing import COMMAND, judge, run

TIMES, MEGABYTES = 30, 250
LINES = {"D": 100, "L": 240, "Lr": 100, "S": 150}  # plf


def beam(spans, bracing):
    places = list(accumulate(spans, initial=2.75))
    return {
        "material": "Douglas Fir-Larch No.2",
        "size": "4x12",
        "length": f"{places[-1] + 2.75} in",
        "supports": [{"at": f"{at} in", "bearing": "5.5 in"} for at in places],
        "bracing": bracing,
        "loads": [{"case": case, "line": f"{w} plf"} for case, w in LINES.items()],
    }


def beams():
    chance = random.Random(1)
    yield "Equal spans, braced", beam([144] * 15, "braced")
    unequal = [chance.randint(108, 180) for _ in range(15)]
    yield "Unequal spans, the top braced", beam(unequal, {"top": "braced", "bottom": "unbraced"})


def main():
    met = True
    with tempfile.TemporaryDirectory() as folder:
        job, output = Path(folder, "job.json"), Path(folder, "output")
        for title, keys in beams():
            job.write_text(json.dumps({"beams": [keys]}))
            checked = run([*COMMAND, "check", str(job), "--json"], output, 5)
            sized = run(
                [*COMMAND, "size", str(job), "--json", "--grades", "--engineered"], output, 2
            )
            (member,) = json.loads(output.read_text())["members"]
            print(f"{title}: {len(member['options'])} sizes pass")
            print(f"  check {checked}\n  size  {sized}")
            met &= judge("Size against check", sized.cpu / checked.cpu, TIMES, " times")
            met &= judge("Memory", sized.megabytes, MEGABYTES, " MB")
    return not met


if __name__ == "__main__":
    sys.exit(main())
