"""The frame file, through the public API."""

import copy
import inspect
import json
import random

import numpy as np
import pytest
from support import exports as X
from support.frames import FIR, FLOOR, answered, on_posts
from support.solids import box

import BeamWorkbench
from BeamWorkbench import InputError

SETTINGS = {"unit": "in", "floor": FLOOR, "defaults": {"material": FIR}}
FRAME = X.frame_file(X.things(on_posts()), SETTINGS)


def statuses(result):
    return {solid["key"]: m["status"] for m in result["members"] for solid in m["solids"]}


def test_the_signatures():
    for name, expected in (
        ("check_frame", "(frame, settings=None, *, only=(), out=None)"),
        (
            "size_frame",
            "(frame, settings=None, *, only=(), grades=False, engineered=False, max_depth=None)",
        ),
    ):
        parameters = inspect.signature(getattr(BeamWorkbench, name)).parameters.values()
        assert (
            str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters])) == expected
        )


def test_verdicts_come_by_the_hosts_ids():
    result = BeamWorkbench.check_frame(FRAME)
    assert statuses(result) == {str(101 + i): "OK" for i in range(11)}
    (joist,) = BeamWorkbench.check_frame(FRAME, only=["109"])["members"]
    # 40 psf on 16 in, all of the 10 ft, half to each end.
    assert joist["supports"][0]["reactions_lb"]["L"] == pytest.approx(40 * 16 / 12 * 5, rel=0.03)


def test_questions_come_by_the_hosts_ids_and_their_answers_work():
    frame = X.frame_file(
        X.things([*on_posts(), box("Safe", (40, 70), (10, 40), (66.5, 96))]), SETTINGS
    )
    result = BeamWorkbench.check_frame(frame)
    (question,) = result["questions"]
    assert question["solids"] == ["112"] and statuses(result)["108"] == "UNCHECKED"
    settings = answered(SETTINGS, question["answers"][-1]["settings"])
    assert set(statuses(BeamWorkbench.check_frame({**frame, "settings": settings})).values()) == {
        "OK"
    }


def test_settings_given_beside_it_win_and_sizes_are_offered():
    result = BeamWorkbench.size_frame(
        FRAME, {"floor": {"D": "10 psf", "L": "150 psf"}}, only=["109"]
    )
    (joist,) = result["members"]
    assert joist["status"] == "NG" and joist["options"] and joist["spacings"]


def test_a_host_may_give_arrays_numbers_for_ids_and_its_own_axes():
    parts = X.things(on_posts(), X.METER, "y")
    solids = [
        {"id": i, "vertices": p.vertices, "triangles": p.triangles} for i, p in enumerate(parts)
    ]
    settings = {"floor": FLOOR, "defaults": {"material": FIR}, "up": "y"}
    result = BeamWorkbench.check_frame({"solids": solids, "settings": settings}, only=["6"])
    assert statuses(result) == {"6": "OK"} and "meters" in result["warnings"][0]
    assert result["members"][0]["center_in"] == pytest.approx([60, 61.875, -0.75])


def test_several_bodies_under_one_id_keep_it_as_their_object():
    parts = X.things(on_posts())
    result = BeamWorkbench.check_frame(X.frame_file([*parts[:6], X.joined(parts[6:])], SETTINGS))
    joists = [m["solids"][0] for m in result["members"] if m["role"] == "joist"]
    assert [(each["object"], each["key"][:4]) for each in joists] == [("107", "107@")] * 5


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"id": "101"}, "id"),
        ({"id": " "}, "id"),
        ({"id": None}, "id"),
        ({"lable": "Joist"}, "lable"),
        ({"vertices": [[0, 0, 0], [0, 0]]}, "vertices[1]"),
        ({"vertices": [[0, 0, "1"]]}, "vertices[0]"),
        ({"vertices": [[0, 0, 0], [0, True, 0]]}, "vertices[1]"),
        ({"vertices": [[0, 0, 0], [0, float("nan"), 0]]}, "vertices[1]"),
        ({"vertices": [[10**400, 0, 0]]}, "vertices"),
        ({"triangles": [[0, 1, 2], [0, 1, 8]]}, "triangles[1]"),
        ({"triangles": [[0, 1, -1]]}, "triangles[0]"),
        ({"triangles": [[0, 1, 2.5]]}, "triangles[0]"),
        ({"triangles": [0, 1, 2]}, "triangles[0]"),
        ({"hints": "Concrete"}, "hints"),
    ],
)
def test_a_bad_solid_is_named(change, field):
    first, second = FRAME["solids"][:2]
    with pytest.raises(InputError) as refused:
        BeamWorkbench.check_frame({**FRAME, "solids": [first, {**second, **change}]})
    assert refused.value.field == f"solids[1].{field}"


def test_a_bad_file_is_named():
    for change, field in (
        ({"format": 2, "walls": []}, "format"),
        ({"settings": {"unit": "yd"}}, "settings.unit"),
        ({"settings": []}, "settings"),
        ({"solids": [{}] * 50_001}, "solids"),
    ):
        with pytest.raises(InputError) as refused:
            BeamWorkbench.check_frame({**FRAME, **change})
        assert refused.value.field == field


ODD = (None, True, "", "x", "101", -1, 0, 3, 7, 1e-9, 0.5, 5e3, 1e11, -1e300, float("inf"), [], {},
       [[]], [0, 0, 0], [[0, 1, 2]], {"id": 1}, "\ud800", "9" * 300)  # fmt: skip


def spoil(data, chance):
    while True:
        key = chance.choice(list(data) if isinstance(data, dict) else range(len(data)))
        if not (isinstance(data[key], dict | list) and data[key]) or chance.random() < 0.08:
            break
        data = data[key]
    if chance.random() < 0.2:
        del data[key]
    else:
        data[key] = copy.deepcopy(chance.choice(ODD))


def test_a_spoiled_file_is_refused_or_loses_no_solid():
    chance, outcomes = random.Random(15), []
    whole = X.frame_file(X.things(on_posts(places=(0, 16))), SETTINGS)
    for _ in range(200):
        frame = copy.deepcopy(whole)
        spoil(frame["solids"], chance)
        if chance.random() < 0.3:
            spoil(frame, chance)
        try:
            with np.errstate(over="raise"):
                result = BeamWorkbench.check_frame(frame)
        except InputError as error:
            outcomes.append("refused")
            assert error.field and error.message
            continue
        outcomes.append("checked")
        json.dumps(result, allow_nan=False)
        named = [*result["skipped"], *(s for m in result["members"] for s in m["solids"])]
        assert len({each["object"] for each in named}) == len(frame["solids"])
        asked = {name for question in result["questions"] for name in question["members"]}
        assert all(m["status"] != "UNCHECKED" or m["name"] in asked for m in result["members"])
    assert min(map(outcomes.count, ("refused", "checked"))) > 25
