"""How another 3D program has its frame checked: solids go in, and verdicts come back by id.

    python3 examples/bridge/host.py                            with beam-workbench installed
    python3 examples/bridge/host.py python3 -m BeamWorkbench   in a checkout

It imports nothing of Beam Workbench, so the same steps serve in any language.
"""

import itertools
import json
import subprocess
import sys

# The host's model, in inches: an id, a label, and from where to where it lies in x, y and z.
BOXES = [
    (101, "Foundation", (0, 8), (0, 82), (0, 36)),
    (102, "Foundation", (136, 144), (0, 82), (0, 36)),
    (103, "Joist", (0, 144), (0, 1.5), (36, 45.25)),
    (104, "Joist", (0, 144), (16, 17.5), (36, 45.25)),
    (105, "Joist", (0, 144), (32, 33.5), (36, 39.5)),
    (106, "Joist", (0, 144), (48, 49.5), (36, 45.25)),
    (107, "Joist", (0, 144), (64, 65.5), (36, 45.25)),
]
FACES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))
COLORS = {"OK": "green", "NG": "red"}


def solid(number, label, *ranges):
    return {
        "id": str(number),
        "label": label,
        "vertices": list(itertools.product(*ranges)),
        "triangles": [t for a, b, c, d in FACES for t in ((a, b, c), (a, c, d))],
    }


def check(settings, command):
    frame = {"format": 1, "settings": settings, "solids": [solid(*box) for box in BOXES]}
    done = subprocess.run(
        [*command, "check", "-", "--json"],
        input=json.dumps(frame),
        capture_output=True,
        encoding="utf-8",
    )
    if not done.stdout:  # any exit status can come with a result; no result means a refused file
        raise RuntimeError(done.stderr)
    return json.loads(done.stdout)


def merged(settings, answer):
    """Objects merge key by key, area loads are appended, and other values are replaced."""
    found = {**settings, **answer}
    for key in settings.keys() & answer.keys():
        if isinstance(settings[key], dict) and isinstance(answer[key], dict):
            found[key] = merged(settings[key], answer[key])
        elif key == "area_loads":
            found[key] = settings[key] + answer[key]
    return found


def show(result):
    for member in result["members"]:
        color = COLORS.get(member["status"], "gray")  # only OK is ever green
        for each in member["solids"]:  # the plies of a built-up beam are one member
            print(each["key"], color, f"{member['csi']:.2f}" if member["csi"] else "")


if __name__ == "__main__":
    command = sys.argv[1:] or ["beam-workbench"]
    settings = {"unit": "in", "floor": {"D": "10 psf", "L": "40 psf"}}
    result = check(settings, command)
    question = result["questions"][0]
    answer = question["answers"][0]  # a real host lets its user choose, and saves the settings
    print(question["text"], answer["text"])
    show(check(merged(settings, answer["settings"]), command))
