"""Seeded random beams of lumber against Pynite."""

import random

import pytest
from support.beams import random_beam
from support.finite_elements import Oracle, assert_envelopes_agree

from BeamWorkbench.engine.check import check


@pytest.mark.parametrize("seed", range(60))
def test_envelopes_agree(seed):
    beam = random_beam(random.Random(seed), spans=seed % 6 + 1)
    assert_envelopes_agree(check(beam), Oracle(beam))
