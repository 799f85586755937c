import sys

import pytest
from support.widgets import close_all

from BeamWorkbench.report.paint import application


@pytest.fixture(autouse=True)
def qt(monkeypatch):
    """Fails the test for an exception in a slot, which Qt would only print."""
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: errors.append(error))
    yield application()
    close_all()
    if errors:
        raise errors[0]
