"""Members that are easily judged wrongly, through the public API."""

import json
import re

import pytest
from support.jobs import ROOT

import BeamWorkbench

CASES = json.loads((ROOT / "tests/data/member_faults.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_the_verdict(case):
    members = {"beams": [case["beam"]]} if "beam" in case else {"posts": [case["post"]]}
    (member,) = BeamWorkbench.check_job({"format": 1, **members})["members"]
    expect = case["expect"]
    assert member["status"] in expect["status"], member["reason"]
    if "csi" in expect:
        assert expect["csi"][0] <= member["csi"] <= expect["csi"][1]
    if "plies" in expect:
        assert member["plies"] == expect["plies"]
    if "warns" in expect:
        assert any(re.search(expect["warns"], text) for text in member["warnings"])
