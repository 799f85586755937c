"""The joints of a job's beams."""

import pytest
from pytest import approx

import BeamWorkbench
from BeamWorkbench.api.request import Outcome


def beam(kind, plf=100, **keys):
    return {
        "material": "Douglas Fir-Larch No.2", "size": "2x10", "length": "6 ft", "bracing": "braced",
        "self_weight": False, "loads": [{"case": "L", "line": f"{plf} plf"}],
        "supports": [{"at": at, "kind": kind} for at in ("0 in", "6 ft")], **keys,
    }  # fmt: skip


def run(*beams, **keys):
    result = BeamWorkbench.check_job({"format": 1, "beams": list(beams), **keys})
    return result, Outcome(result).exit_status


def test_a_hanger_is_proposed_for_the_worst_carrier_that_is_likely():
    result, status = run(beam("hanger"))
    for joint in result["joints"]:
        assert (joint["kind"], joint["members"], joint["status"]) == ("hanger", ["B1"], "OK")
        assert (joint["demand_lb"], joint["capacity_lb"]) == approx((300, 1335 * 0.77))
    assert (len(result["joints"]), status, result["gravity_only"]) == (2, 0, True)


@pytest.mark.parametrize(("case", "listed"), [("D", 0.9 * 1335), ("S", 1530), ("Lr", 1640)])
def test_a_hanger_takes_the_column_of_the_loads_duration(case, listed):
    result, _ = run(beam("hanger", loads=[{"case": case, "line": "100 plf"}]))
    assert result["joints"][0]["capacity_lb"] == approx(listed * 0.77)


def test_a_choice_at_one_support_is_checked():
    result, status = run(beam("hanger", 300, joints={"hanger_2": "LU28"}))
    found = {joint["model"]: joint for joint in result["joints"]}
    assert found["LU28"]["capacity_lb"] == approx(1110 * 0.64)
    assert (found["LU28"]["status"], found["LUS210"]["status"], status) == ("NG", "OK", 1)


@pytest.mark.parametrize(
    "keys", [{"material": "TJI 230", "size": "11.875 in"}, {"material": "A992", "size": "W8x10"}]
)
@pytest.mark.parametrize("kind", ["hanger", "side"])
def test_no_hardware_for_lumber_goes_on_an_i_joist_or_on_steel(keys, kind):
    result, _ = run(beam(kind, **keys, bearing="2 in"))
    assert all(j["status"] == "UNCHECKED" and "model" not in j for j in result["joints"])
    assert result["joints"] or result["members"][0]["status"] == "UNCHECKED"


def test_sizes_are_those_that_hold_their_bolts_too():
    supports = [{"at": at, "kind": "side"} for at in ("0 in", "4 ft")]
    short = beam("side", 675, length="4 ft", supports=supports)
    job = {"format": 1, "beams": [short]}  # 1,350 lb, where a 2x10 takes 1,292
    (member,) = BeamWorkbench.size_job(job)["members"]
    assert (member["status"], member["governs"]) == ("NG", "shear_connection")
    sizes = [(each["size"], each["plies"]) for each in member["options"]]
    assert ("2x12", 1) in sizes and ("2x10", 1) not in sizes
