"""The size of the frame's web page, and the CPU time to write it. It needs no FreeCAD."""

import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]

import frame_model  # noqa: E402
from support import two_story  # noqa: E402
from support.solids import box  # noqa: E402

from BeamWorkbench.framing.check import check_frame  # noqa: E402
from BeamWorkbench.framing.settings.model_settings import Settings  # noqa: E402
from BeamWorkbench.report.sheet import Sheet  # noqa: E402
from BeamWorkbench.report.viewer.page import FramePage  # noqa: E402


def measure(name, solids):
    settings = Settings({**frame_model.SETTINGS, "roof": {"D": "15 psf", "S": "25 psf"}})
    frame = check_frame(solids, settings)
    members, start = [member.named for member in frame.members], time.process_time()
    size = len(FramePage(members, Sheet(settings.project), frame).html().encode())
    seconds = time.process_time() - start
    print(f"{name}: {len(members):,} members, {size / 1e6:.2f} MB, {seconds:.1f} s")


if __name__ == "__main__":
    measure("House", two_story.solids())
    measure("Floor", [box(*each) for each in frame_model.boxes(10_000)])
