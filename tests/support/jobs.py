"""Jobs, and the command line as a user runs it."""

import json
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FORMAT_1 = ROOT / "tests" / "data" / "format_1"

# The second reference report: bending governs, at a published CSI of 0.82.
BEAM = {
    "name": "B1",
    "material": "Douglas Fir-Larch No.2",
    "size": "4x12",
    "length": "12 ft",
    "bearing": "3 in",
    "bracing": "braced",
    "load_duration": 1.15,
    "loads": [{"case": "D", "line": "25 plf"}, {"case": "L", "line": "300 plf"}],
}
POST = {
    "name": "P1",
    "material": "Southern Pine No.2",
    "size": "4x4",
    "length": "10 ft",
    "loads": [{"case": "L", "axial": "3000 lb"}],
}


def job(*beams, **keys):
    """Each beam is BEAM with the given keys changed."""
    return {"format": 1, "beams": [{**BEAM, **beam} for beam in beams or ({},)], **keys}


def command(*args, stdin=None, env=None, python=(sys.executable,)):
    return subprocess.run(
        [*python, "-m", "BeamWorkbench", *map(str, args)],
        input=json.dumps(stdin) if isinstance(stdin, dict) else stdin or "",
        env={**os.environ, "PYTHONUTF8": "1", **(env or {})},
        cwd=ROOT,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )


def members(done):
    assert done.stdout, done.stderr
    return {member["name"]: member for member in json.loads(done.stdout)["members"]}
