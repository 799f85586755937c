"""Words for the window."""

import pytest

from BeamWorkbench.gui.widgets.common.captions import plain


@pytest.mark.parametrize(
    ("reason", "shown"),
    [
        ("loads[1].line: Give a unit.", "Loads 2, line: Give a unit."),
        ("load_duration: Too large.", "Load duration: Too large."),
        ("Thrust: it has no tie.", "Thrust: it has no tie."),
    ],
)
def test_a_reason_shows_no_settings_key(reason, shown):
    assert plain(reason) == shown
