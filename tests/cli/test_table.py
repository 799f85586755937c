"""What the table says of uplift, and of solids that are no members."""

from dataclasses import replace

from support import exports as X
from support.frames import on_posts
from support.members import line
from support.reports import member

from BeamWorkbench.api.request import Request
from BeamWorkbench.api.run import run
from BeamWorkbench.api.table import format_table
from BeamWorkbench.engine.joint import Joint


def lifted(count):
    """Each end lifts with 0.6 of half the wind on 10 ft: 3 lb for each plf."""
    keys = {"length": "10 ft", "self_weight": False}
    return [member(name=f"R{n}", loads=[line("W", -10 * n)], **keys) for n in range(1, count + 1)]


def warnings_in(members):
    return " ".join(format_table(members).partition("\nWarnings")[2].split())


def test_a_few_uplifts_are_each_given():
    assert warnings_in(lifted(2)).count("Uplift at support") == 4


def test_many_uplifts_are_said_once_with_the_greatest():
    text = warnings_in(lifted(9))
    assert text.count("Uplift") == 1 and "up to 270 lb" in text


def test_uplift_that_a_joint_holds_is_said_once():
    def tied(named):
        tie = Joint("uplift", (named.name,), "A tie.", "OK", 90, 700, mark="UP1")
        return replace(named, joints=(tie, replace(tie)))

    *held, loose = lifted(9)
    text = warnings_in([*map(tied, held), loose])
    assert text.count("the joints above") == 1
    assert text.count("Uplift at support") == text.count("R9: Uplift at") == 2


def test_a_solid_that_was_not_read_is_not_said_to_need_no_check():
    *closed, joist = X.things(on_posts())
    parts = [*closed, joist._replace(triangles=joist.triangles[2:])]
    table = run(Request(frame=X.frame_file(parts, {"unit": "in"}), table=True)).table
    assert "1 solid could not be read" in table and "no check" not in table
