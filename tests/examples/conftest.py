import importlib
from pathlib import Path

import pytest


@pytest.fixture
def example(doc, monkeypatch):
    """Draws an example in `doc`, and gives its settings."""
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "examples")

    def draw(name):
        module = importlib.import_module(name)
        module.build(doc)
        return module.SETTINGS

    return draw
