"""The add-on's files. They are reached by path, as other add-ons have folders of the same names."""

from __future__ import annotations

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def icon(name: str) -> str:
    return str(ROOT / "icons" / f"{name}.svg")
