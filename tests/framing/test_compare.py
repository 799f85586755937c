import pytest
from support.framing import joist, wall, walls

from BeamWorkbench.framing.compare import broken_contacts
from BeamWorkbench.framing.read import read_frame


@pytest.mark.parametrize(
    ("after", "expected"),
    [
        ([*walls(), joist(size=(1.5, 11.25))], []),
        ([*walls(), joist(z=98)], ["J1 no longer bears on west.", "J1 no longer bears on east."]),
        ([*walls(), joist(z=94)], ["J1 now runs into west.", "J1 now runs into east."]),
        ([wall("west", 0), joist()], ["J1 no longer bears on east."]),
        ([wall("west", 0), wall("east", 144, (0, 200)), joist()], ["J1 now hangs on east."]),
        (
            [wall("west", 0), wall("east", 140, (0, 95.75)), joist()],
            ["J1 is now 0.25 in clear of east."],
        ),
    ],
)
def test_a_change_reports_the_contacts_that_it_broke(after, expected):
    assert broken_contacts(read_frame([*walls(), joist()]), read_frame(after)) == expected
