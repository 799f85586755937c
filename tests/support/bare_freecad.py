"""A FreeCAD that lacks the add-on."""

import json
import os
import subprocess


def without_the_addon(path, code):
    """Runs `code` on the file as `doc` in a FreeCAD that cannot import us, and saves it."""
    script, answer = path.with_name("edit.py"), path.with_name("answer.json")
    script.write_text(
        "import FreeCAD, importlib.util, json\n"
        "assert importlib.util.find_spec('BeamWorkbench') is None\n"
        f"doc, found = FreeCAD.openDocument({str(path)!r}), None\n{code}\ndoc.save()\n"
        f"json.dump(found, open({str(answer)!r}, 'w'))\n"
    )
    env = {"PATH": os.environ["PATH"], "HOME": str(path.parent), "LC_ALL": "C.UTF-8"}
    subprocess.run(
        ["freecadcmd", script],
        cwd=path.parent,
        env=env,
        input=b"",
        capture_output=True,
        timeout=300,
    )
    return json.loads(answer.read_bytes())
