"""The side of a request that runs inside FreeCAD."""

from __future__ import annotations

import gc
import json
import os
import shutil
import threading
import traceback
from pathlib import Path
from typing import Any

from ..engine.base import drafts
from ..engine.base.errors import InputError
from . import lifeline
from .request import Outcome, Request


def _answer(request: Request) -> Outcome:
    if request.model:
        from .model import answer_model

        return answer_model(request)
    from .answer import answer_job
    from .job import check_job

    return answer_job(check_job(request.job, request.only), request)


def _end_with_parent(folder: Path) -> None:
    """A parent that is killed outright can neither stop us nor clear up."""
    lifeline.wait_for_end(folder / "parent")
    with drafts.STEP:
        drafts.sweep_own()
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(1)


def serve(name: str, run: str) -> None:
    """Answers the request in the folder, and ends the process."""
    gc.set_threshold(200_000, 50, 100)  # nearly all that is made here lives to the end
    folder = Path(name)
    (folder / "started").touch()
    drafts.run, _alive = run, lifeline.hold(folder / "child")
    if (folder / "parent").exists():
        threading.Thread(target=_end_with_parent, args=(folder,), daemon=True).start()
    answer: dict[str, Any]
    try:
        answer = vars(_answer(Request(**json.loads((folder / "request.json").read_bytes()))))
    except InputError as error:
        answer = {"error": [error.message, error.field]}
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        where = [frame for frame in frames if "BeamWorkbench" in frame.filename][-1]
        place = f"{Path(where.filename).name}:{where.lineno}"
        answer = {
            "error": [f"The check failed with {type(error).__name__} at {place}: {error}", ""]
        }
    (folder / "answer.part").write_text(json.dumps(answer), "ascii")
    (folder / "answer.part").replace(folder / "answer.json")
    # FreeCAD's own way out is slow, rewrites the user's preferences, and sometimes crashes.
    os._exit(0)
