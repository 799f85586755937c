"""What is remembered for the user, from one document to the next."""

from __future__ import annotations

import json
from typing import Any

import FreeCAD


def _group() -> Any:
    return FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/BeamWorkbench")


def recall(name: str, default: Any) -> Any:
    try:
        value = json.loads(_group().GetString(name))
    except ValueError:
        return default
    return value if isinstance(value, type(default)) else default


def remember(name: str, value: Any) -> None:
    _group().SetString(name, json.dumps(value))
