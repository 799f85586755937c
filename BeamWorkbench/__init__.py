"""Timber beams and posts checked to the NDS, inside FreeCAD or from the command line.

The names in `__all__` are the public API (docs/api.md). Everything else is private.
"""

from __future__ import annotations

__version__ = "0.1.0"
__all__ = ["InputError", "check_document", "check_job", "check_model", "size_job", "size_model"]

TYPE_CHECKING = False  # FreeCAD imports this package at every start, so it imports nothing
if TYPE_CHECKING:
    from .api import InputError, check_document, check_job, check_model, size_job, size_model


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
