"""Timber beams and posts checked to the NDS, inside FreeCAD or from the command line.

The names in `__all__` and `_FRAMES` are the public API (docs/api.md). Everything else is private.
"""

from __future__ import annotations

import sys

__version__ = "0.1.0"
__all__ = ["InputError", "check_document", "check_job", "check_model", "size_job", "size_model"]
_FRAMES = ("check_frame", "size_frame")  # `import *` keeps to the names of the first release

TYPE_CHECKING = False  # FreeCAD imports this package at every start, so it loads nothing
if TYPE_CHECKING:
    from .api import InputError, check_document, check_job, check_model, size_job, size_model
    from .api import check_frame as check_frame
    from .api import size_frame as size_frame


def _python_trouble(in_freecad: bool = True) -> str:
    """Why this Python will not do, if so. What calls this must itself run on Python 3.8."""
    major, minor = sys.version_info[:2]
    if (major, minor) >= (3, 10):
        return ""
    needs = "Beam Workbench needs Python 3.10 or later"
    if in_freecad:
        return (
            f"{needs}, and this FreeCAD has Python {major}.{minor}. Install FreeCAD 1.0 or later."
        )
    return f"{needs}, and this is Python {major}.{minor}. Run it with a newer one."


def __getattr__(name: str) -> object:
    if name not in (*__all__, *_FRAMES):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if trouble := _python_trouble("FreeCAD" in sys.modules):
        raise ImportError(trouble)
    from . import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, *_FRAMES})
