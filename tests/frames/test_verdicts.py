"""Whole frames against verdicts that were worked out apart from this program."""

import pytest
from support.cases import WAYS, cases, misses


@pytest.mark.parametrize("case", [pytest.param(c, id=c["id"]) for c in cases()])
def test_a_frame_gets_its_verdict_however_it_is_drawn(case):
    assert [(way, miss) for way in WAYS for miss in misses(case, way)] == []
