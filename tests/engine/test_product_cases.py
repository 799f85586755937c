"""Published I-joist and steel results, reproduced from jobs."""

import json

import pytest
from support.members import line, supports

from BeamWorkbench.api.job import check_job
from BeamWorkbench.api.result_json import job_json


def run(**keys):
    beam = {"name": "B", "bracing": "braced", "self_weight": False, **keys}
    (member,) = job_json(check_job({"format": 1, "beams": [beam]}))["members"]
    assert member["status"] != "UNCHECKED", member["reason"]
    return member


def joist(given, span, loads):
    return run(
        material=given["series"],
        size=f"{given['depth_in']} in",
        length=f"{span + 1.75} in",
        bearing="1.75 in",
        loads=loads,
        shear_at="support",
        deflection_limits=[given.get("live_limit", 480), None],
    )["checks"]


def clear_span(given):
    feet = given["spacing_in"] / 12
    loads = [line("D", given["dead_psf"] * feet), line("L", given["live_psf"] * feet)]
    names = ["bending"] if given.get("check") == "moment" else ["bending", "deflection_live"]
    low, high = 100.0, 500.0
    while high - low > 0.01:
        middle = (low + high) / 2
        checks = joist(given, middle + 1.75, loads)
        passes = all(checks[name]["csi"] <= 1 for name in names)
        low, high = (middle, high) if passes else (low, middle)
    return {"clear_span_in": low}


def two_spans(given):
    """The program sets an end's support point 1 in inside the face, and a job centers a bearing.

    So forces come from bearings of 2 in on its points, and the end's capacity from the real one.
    """

    def checked(*lengths):
        places = zip(given["support_points_in"], lengths, strict=True)
        return run(
            material=given["series"],
            size=f"{given['depth_in']} in",
            length=f"{given['length_in']} in",
            supports=[supports(at, bearing=length)[0] for at, length in places],
            loads=[
                line(case, given[key], to=f"{given['loaded_in'][1]} in")
                for case, key in (("D", "dead_plf"), ("L", "live_plf"))
            ],
        )

    member = checked(4.375, 5.5, 3.5)
    checks, (end, inner, _) = member["checks"], member["supports"]
    # An inner bearing so long that its face has little shear leaves the end's face governing.
    at_end = checked(2, 100, 2)["checks"]["shear"]
    long_end = run(
        material=given["series"], size="11.875 in", length="9 ft", bearing="4.375 in",
        loads=[line("L", 1)],
    )  # fmt: skip
    return {
        "M_pos_lbft": member["moment_max_lbin"] / 12,
        "M_neg_lbft": member["moment_min_lbin"] / 12,
        "R_end_lb": end["max_lb"],
        "R_int_lb": inner["max_lb"],
        "V_end_face_lb": at_end["demand"],
        "V_int_face_lb": checks["shear"]["demand"],
        "ratio_M_neg": checks["bending"]["csi"],
        "ratio_R_end": end["max_lb"] / long_end["checks"]["bearing"]["capacity"],
        "ratio_R_int": checks["bearing"]["csi"],
        "ratio_V_int": checks["shear"]["csi"],
        "live_in": checks["deflection_live"]["demand"],
        "total_in": checks["deflection_total"]["demand"],
    }


def of_joist(given):
    if "bearings" in given:
        return two_spans(given)
    if "spacing_in" in given:
        return clear_span(given)
    if "span_ft" in given:
        checks = joist(given, given["span_ft"] * 12, [line("L", 100)])
        return {"live_plf": 100 / checks["deflection_live"]["csi"]}
    checks = joist(given, given["span_in"], [line("L", given["total_plf"])])
    return {
        "M_lbft": checks["bending"]["demand"] / 12,
        "V_lb": checks["shear"]["demand"],
        "ratio_M": checks["bending"]["csi"],
        "ratio_V": checks["shear"]["csi"],
    }


def of_steel(given):
    span = given.get("span_ft", 20) * 12
    parts = {"third points": 3, "ends and midspan": 2}.get(given.get("bracing"))
    found = []
    # The same braces, by their places and by their spacing.
    ways = (
        ([f"{3 + span * n / parts} in" for n in range(1, parts)], f"{span / parts} in")
        if parts
        else ()
    )
    for bracing in ways or ["braced"]:
        checks = run(
            material="A992",
            size=given["shape"],
            length=f"{span + 6} in",
            bearing="6 in",
            bracing=bracing,
            loads=[
                line("D", 1000 * given.get("dead_klf", 1)),
                line("L", 1000 * given.get("live_klf", 1)),
            ],
        )["checks"]
        assert (checks["bending"]["unit"], checks["shear"]["unit"]) == ("lb-in", "lb")
        moment, shear = checks["bending"]["capacity"] / 12e3, checks["shear"]["capacity"] * 1.5e-3
        found.append(
            {
                "M_allow_kipft": moment,
                "Mn_kipft": 1.67 * moment,
                "Vn_kip": shear,
                "Aw_in2": shear / 30,
            }
        )
    assert found[0] == pytest.approx(found[-1])
    return found[0]


@pytest.mark.parametrize(
    ("topic", "compute", "count"), [("i-joist", of_joist, 25), ("steel", of_steel, 6)]
)
def test_every_case_agrees(shared, topic, compute, count):
    """One that needs a glued deck must agree with the bare joist that was recomputed for it."""
    data = json.loads((shared / "products" / "cases.json").read_text(encoding="utf-8"))
    cases = [case for case in data if case["topic"] == topic]
    assert len(cases) == count
    wrong = {}
    for case in cases:
        found = compute(case["given"])
        for name, value in case["expected" if case["reproduced"] else "recomputed"].items():
            if found[name] != pytest.approx(value, rel=case["tolerance"]):
                wrong[case["id"], name] = found[name], value
    assert wrong == {}
