import os
import sys
from pathlib import Path

import pytest

# Debian and Ubuntu keep FreeCAD's modules off the path.
sys.path.append(os.environ.get("FREECAD_LIB", "/usr/lib/freecad-python3/lib"))


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's data, which is not part of the project."""
    folder = os.environ.get("BEAM_WORKBENCH_SHARED")
    if not folder:
        pytest.skip("BEAM_WORKBENCH_SHARED does not name the folder of outside test data")
    return Path(folder)
