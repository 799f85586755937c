"""Whatever the input, our parsers answer with a result or an InputError. Seeded, and quick."""

import contextlib
import copy
import json
import math
import os
import random

import pytest
from support.jobs import FORMAT_1

from BeamWorkbench.api.job import check_job
from BeamWorkbench.api.result_json import job_json
from BeamWorkbench.api.table import format_table
from BeamWorkbench.engine.base import units
from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.engine.base.files import parse_json
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.engine.materials.material_csv import read_materials
from BeamWorkbench.framing.settings.model_settings import Settings

ROUNDS = int(os.environ.get("BEAM_WORKBENCH_FUZZ", "400"))
WORDS = [
    *"0123456789 .,-+/:'\"x×½e#()\0\n\ud800٣²", "ft", "in", "mm", "plf", "psf", "kN/m", "deg",
    "nan", "1e308", "000", "DF", "rough",
]  # fmt: skip
VALUES = [
    None, True, False, 0, -1, 0.5, 1e308, 10**400, math.nan, -math.inf, "", [], {}, [[]], [{}],
    [None], {"": {}}, "0 in", "-1 ft", "1e-300 in", "1e300 lb", "999 ft", "89 deg", "x" * 30_000,
]  # fmt: skip


def _noise(rng):
    return "".join(rng.choices(WORDS, k=rng.randint(1, 7)))


def _slots(data):
    for key in data if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], (dict, list)):
            yield from _slots(data[key])


def _mutated(sample, rng):
    data = copy.deepcopy(sample)
    slots = list(_slots(data))
    (parent, key), (other, other_key) = rng.sample(slots, 2)
    if rng.random() < 0.15:
        del parent[key]
    else:
        parent[key] = copy.deepcopy(rng.choice([rng.choice(VALUES), _noise(rng), other[other_key]]))
    return data


def _sample(name):
    return json.loads((FORMAT_1 / name).read_bytes())


def test_quantities_and_names():
    rng, catalog = random.Random(1), Catalog()
    parsers = (units.parse_length, units.parse_slope, units.parse_line_load, units.parse_number)
    read = 0
    for _ in range(10 * ROUNDS):
        text = _noise(rng)
        for parse in parsers:
            with contextlib.suppress(InputError):
                assert math.isfinite(parse(text)), text
                read += 1
        with contextlib.suppress(InputError):
            assert catalog.find("DF No.2").section(text).d > 0
        assert (catalog.hint(text) or "DF").startswith("D")
    assert read > ROUNDS / 4


def test_jobs():
    rng, sample, bad = random.Random(2), _sample("job.json"), 0
    for _ in range(ROUNDS):
        with contextlib.suppress(InputError):
            job = check_job(_mutated(sample, rng))
            json.dumps(job_json(job), allow_nan=False)
            format_table(job.members).encode()
            for named in job.members:
                assert "calculation failed" not in named.result.reason
                assert named.name not in job.errors or named.result.status == "UNCHECKED"
            bad += len(job.errors)
    assert bad > ROUNDS / 4


def test_settings():
    rng, sample = random.Random(3), _sample("settings.json")
    for _ in range(ROUNDS):
        with contextlib.suppress(InputError):
            assert Settings.from_dict(_mutated(sample, rng)).over(Settings(sample)).gap >= 0


@pytest.mark.parametrize("name,read", [("job.json", parse_json), ("materials.csv", read_materials)])
def test_damaged_bytes(name, read):
    rng, refused = random.Random(4), 0
    for _ in range(ROUNDS):
        data = bytearray((FORMAT_1 / name).read_bytes())
        at = rng.randrange(len(data))
        data[at : at + rng.choice([0, 1, 9, 9999])] = rng.randbytes(rng.randint(0, 3))
        try:
            read(bytes(data))
        except InputError:
            refused += 1
    assert refused > ROUNDS / 4
