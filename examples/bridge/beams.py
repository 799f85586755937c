"""How another 3D program checks single beams: a job goes in, and a result comes back.

    python3 examples/bridge/beams.py                           with beam-workbench installed
    python3 examples/bridge/beams.py python3 -m BeamWorkbench  in a checkout

It imports nothing of Beam Workbench, so the same steps serve in any language.
"""

import json
import subprocess
import sys

# What the host measured, in its own unit: here inches, as in SketchUp.
TIMBERS = [
    {"id": 101, "b": 3.5, "d": 11.25, "length": 144.0, "seat": 3.0, "live_plf": 300},
    {"id": 102, "b": 1.5, "d": 7.25, "length": 144.0, "seat": 3.0, "live_plf": 300},
    {"id": 103, "b": 1.5, "d": 7.25, "length": 144.0, "seat": 0.0, "live_plf": 50},
]
COLORS = {"OK": "green", "NG": "red"}


def beam(timber):
    return {
        "name": str(timber["id"]),
        "material": "DF-L #2",
        "size": {"b": f"{timber['b']} in", "d": f"{timber['d']} in"},
        "length": f"{timber['length']} in",
        "bearing": f"{timber['seat']} in",
        "bracing": "braced",
        "loads": [
            {"case": "D", "line": "25 plf"},
            {"case": "L", "line": f"{timber['live_plf']} plf"},
        ],
    }


def check(timbers, command):
    """Each timber's result, by its id."""
    job = json.dumps({"format": 1, "beams": [beam(timber) for timber in timbers]})
    done = subprocess.run(
        [*command, "check", "-", "--json"], input=job, capture_output=True, encoding="utf-8"
    )
    if not done.stdout:  # any exit status can come with a result; no result means a refused job
        raise RuntimeError(done.stderr)
    return {int(member["name"]): member for member in json.loads(done.stdout)["members"]}


if __name__ == "__main__":
    for number, member in check(TIMBERS, sys.argv[1:] or ["beam-workbench"]).items():
        color = COLORS.get(member["status"], "gray")  # only OK is ever green
        print(number, color, member["reason"] or f"{member['governs']} {member['csi']:.3f}")
