"""The table's warnings of uplift."""

from dataclasses import replace

from support.members import line
from support.reports import member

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
