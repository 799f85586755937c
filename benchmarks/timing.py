"""What a command costs, and whether a figure meets its target."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
COMMAND = (sys.executable, "-m", "BeamWorkbench")
# As on a user's machine, Python compiles the source only in its first run.
_ENVIRON = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


class Cost(NamedTuple):
    wall: float  # seconds
    cpu: float
    megabytes: float  # at the peak of the largest process

    def __str__(self):
        return f"{self.wall:6.2f} s ({self.cpu:.2f} s CPU), {self.megabytes:.0f} MB"


def run(command, output, runs=1):
    """Of a command and all that it starts: the least of its runs."""
    costs = []
    for _ in range(runs):
        start = time.perf_counter()
        with output.open("w") as file:
            process = subprocess.Popen(
                command, cwd=ROOT, env=_ENVIRON, stdin=subprocess.DEVNULL, stdout=file
            )
            _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):
            sys.exit(f"{command} ended with status {process.returncode}")
        cpu = usage.ru_utime + usage.ru_stime
        costs.append((time.perf_counter() - start, cpu, usage.ru_maxrss / 1024))
    return Cost(*map(min, zip(*costs, strict=True)))


def judge(title, figure, target, unit=""):
    missed = "" if figure <= target else ": MISSED"
    print(f"{title}: {figure:.3g}{unit}; the target is {target:g} at most{missed}")
    return not missed
