"""The public API is kept for good: add to this file, and never change it."""

import inspect
import subprocess
import sys

import pytest
from support.jobs import ROOT, job

import BeamWorkbench

SIGNATURES = {
    "check_job": "(job, *, out=None)",
    "size_job": "(job, *, grades=False, engineered=False, max_depth=None)",
    "check_model": "(path, settings=None, *, only=(), out=None, save=None)",
    "size_model": (
        "(path, settings=None, *, only=(), grades=False, engineered=False, max_depth=None)"
    ),
    "check_document": "(doc, settings=None)",
}
MEMBER_KEYS = """name status reason warnings csi governs b_in d_in plies length_in slope_deg
    spans_in self_weight_plf moment_max_lbin moment_min_lbin shear_max_lb supports checks"""
SUPPORT_KEYS = """at_in bearing_in kind reactions_lb reactions_max_lb reactions_min_lb max_lb min_lb
    bearing_required_in"""


def test_the_names():
    assert set(BeamWorkbench.__all__) == {"InputError", *SIGNATURES} <= set(dir(BeamWorkbench))


@pytest.mark.parametrize("name", SIGNATURES)
def test_the_signatures(name):
    parameters = inspect.signature(getattr(BeamWorkbench, name)).parameters.values()
    bare = inspect.Signature([p.replace(annotation=p.empty) for p in parameters])
    assert str(bare) == SIGNATURES[name]


def test_the_keys_of_a_result():
    result = BeamWorkbench.check_job(job({}, {"name": "Bad", "size": ""}))
    good, bad = result["members"]
    assert {"format", "members", "skipped", "balance"} <= set(result)
    assert set(MEMBER_KEYS.split()) <= set(good) <= set(bad)
    assert set(SUPPORT_KEYS.split()) <= set(good["supports"][0])
    assert {"bending", "shear", "deflection_live", "deflection_total", "bearing"} == set(
        good["checks"]
    )
    for check in good["checks"].values():
        assert {"demand", "capacity", "unit", "csi", "combination", "at_in"} <= set(check)
        assert {"CD", "CM", "Ct", "CL", "CF", "CV", "Cfu", "Ci", "Cr", "Cb", "CP"} <= set(
            check["factors"]
        )


def test_every_key_of_a_job_and_its_result_is_documented():
    from BeamWorkbench.engine.spec import BEAM_KEYS, POST_KEYS
    from BeamWorkbench.engine.spec_loads import AXIAL_KEYS, LOAD_KEYS, SUPPORT_KEYS

    result = BeamWorkbench.size_job(job())
    (member,) = result["members"]
    keys = {*BEAM_KEYS, *POST_KEYS, *AXIAL_KEYS, *LOAD_KEYS, *SUPPORT_KEYS, *result, *member}
    keys.update(member["supports"][0], *member["checks"].values(), member["options"][0])
    page = (ROOT / "docs/job-format.md").read_text("utf-8")
    assert [key for key in keys if f"`{key}`" not in page] == []


def test_bad_input_raises_a_value_error_with_its_field():
    with pytest.raises(ValueError) as caught:
        BeamWorkbench.check_job(job(project={"units": "metric"}))
    assert isinstance(caught.value, BeamWorkbench.InputError)
    assert caught.value.field == "project.units"
    assert "US or SI" in caught.value.message


def test_importing_the_package_imports_nothing_else():
    code = "import sys; a = {*sys.modules}; import BeamWorkbench; print(*sys.modules.keys() - a)"
    imported = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert set(imported) <= {"BeamWorkbench", "__future__"}
