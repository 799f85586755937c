"""A value that has no effect gets a warning."""

import pytest
from support.jobs import BEAM, POST
from support.members import line, supports

import BeamWorkbench

SNOW = [line("D", 25), line("S", 100)]
HUNG = [{"at": "0 in", "kind": "hanger"}, {"at": "144 in", "kind": "hanger"}]
LVL = {"material": "Microllam 1.9E", "size": "1.75x14"}


def warnings(key, member):
    (found,) = BeamWorkbench.check_job({"format": 1, key: [member]})["members"]
    assert found["status"] != "UNCHECKED", found["reason"]
    return found["warnings"]


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"loads": SNOW, "load_duration": 1.0}, "has none. S takes 1.15."),
        ({"load_duration": {"S": 1.0}}, "for case S has no effect"),
        ({"load_duration": 2.0, "incised": True}, "is taken as 1.6"),
        ({"stability_width": "one_ply"}, "one piece"),
        ({"size": "4x4", "effective_length": "8 ft"}, "no deeper than"),
        ({"hogging_length": "full_span"}, "braced throughout"),
        ({"dead_deflection_factor": 1.5, "deflection_limits": [360, None]}, "has no limit"),
        ({"supports": supports(1.5, 142.5)}, "member's bearing length"),
        ({"bearing": None, "supports": supports(0, 144, kind="hanger")}, "not checked there"),
        ({"bearing": None, "supports": HUNG, "shear_at": "d_from_face"}, "plain bearing"),
        ({"design_values": {"Fc": "900 psi"}}, "Replacing Fc"),
        ({"size": "6x12", "repetitive": 1.1}, "not for timbers"),
        ({**LVL, "repetitive": 1.1}, "taken as 1.04"),
        ({**LVL, "size": "1.75x12"}, "a full 12 in"),
    ],
)
def test_on_a_beam(keys, said):
    (text,) = warnings("beams", {**BEAM, **keys})
    assert said in text


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"loads": [{"case": "S", "axial": "1 k"}], "load_duration": 1.0}, "S takes 1.15"),
        ({"fastening": "bolted"}, "one piece"),
        ({"Ke": 2.1, "bracing": {"strong": "braced", "weak": "braced"}}, "Ke has no effect"),
        ({"repetitive": True}, "only bending"),
        ({"design_values": {"Fv": "100 psi"}}, "Replacing Fv"),
    ],
)
def test_on_a_post(keys, said):
    (text,) = warnings("posts", {**POST, **keys})
    assert said in text


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"loads": [line("W2", 10)], "load_duration": {"W": 1.33, "D": 0.9}},
        {"stability_width": "all_plies", "hogging_length": "zero_moment"},
        {"supports": [{"at": "1.5 in"}, HUNG[1]]},
        {"bearing": None, "supports": supports(0, 144, bearing=0, kind="hanger")},
        {"design_values": {"Fc": "900 psi", "Fb": "900 psi"}},
        {**LVL, "size": "1.75x12 actual", "repetitive": True},
    ],
)
def test_values_that_count_or_repeat_the_default_get_none(keys):
    assert warnings("beams", {**BEAM, **keys}) == []


def test_ke_makes_a_cantilever_of_a_braced_post_in_wind():
    keys = {"Ke": 2.1, "bracing": "braced", "loads": [{"case": "W", "line": "10 plf"}]}
    assert not any("Ke" in text for text in warnings("posts", {**POST, **keys}))
