"""A frame gets the verdicts that it gets when drawn in FreeCAD, whatever file it comes in."""

from functools import cache

import numpy as np
import pytest
from support import exports as X
from support.cases import cases, solids_of

from BeamWorkbench.formats.model import check_model, file_model, frame_model
from BeamWorkbench.framing.check import check_frame
from BeamWorkbench.framing.settings.model_settings import Settings

CASES = {case["id"]: case for case in cases()}
# With birdsmouths, holes, plies, studs, metric sizes and an NG among them.
NAMES = ("header-with-spacer", "tied-gable", "drilled-joist", "overspanned-joists", "metric")


def each(change, parts):
    return [change(X.soup(part)) for part in parts]


NAMED = {
    "blender.obj": lambda s: X.obj(X.things(s, X.METER, "y")),
    "blender.glb": lambda s: X.glb(each(X.scrambled, X.things(s, X.METER, "y"))),
    "sketchup.dae": lambda s: X.dae(each(X.two_sided, X.things(s))),
    "text.stl": lambda s: X.text_stl(X.things(s, 25.4)),
    "bim.ifc": lambda s: X.ifc(X.things(s, 25.4)),
}
NAMELESS = {
    "soup.stl": lambda s: X.stl(X.things(s, 25.4)),
    "welded.obj": lambda s: X.obj([X.welded(X.joined(X.things(s, 1 / 12, "y")))]),
    "joined.glb": lambda s: X.glb([X.joined(X.things(s, X.METER, "y"))]),
}


@cache
def drawn(name, named):
    solids, settings = solids_of(CASES[name], "drawn"), CASES[name]["settings"]
    if not named:
        solids = [type(s)(s.key, s.key, "Frame", s.vertices, s.triangles) for s in solids]
    return solids, check_frame(solids, Settings(settings))


def assert_same(found, expected):
    assert len(found.members) == len(expected.members) > 0
    centers = np.array([member.piece.box.center for member in found.members])
    for member in expected.members:
        apart = np.abs(centers - member.piece.box.center).max(axis=1)
        twin = found.members[apart.argmin()]
        one, other = twin.named.result, member.named.result
        assert apart.min() < 0.01, member.piece.label
        assert (twin.piece.role, one.status) == (member.piece.role, other.status)
        assert one.csi == pytest.approx(other.csi, rel=2e-3)
    assert len(found.questions) == len(expected.questions)


@pytest.mark.parametrize("file", [*NAMED, *NAMELESS])
@pytest.mark.parametrize("name", NAMES)
def test_a_file_with_its_unit_and_axis_left_to_the_lumber(name, file, tmp_path):
    solids, expected = drawn(name, file in NAMED)
    path = tmp_path / file
    path.write_bytes((NAMED | NAMELESS)[file](solids))
    found = check_model(file_model(path, Settings(CASES[name]["settings"])))
    assert_same(found, expected)
    if file in NAMED:
        labels = [sorted(m.piece.solids[0].label for m in r.members) for r in (found, expected)]
        assert labels[0] == labels[1]


@pytest.mark.parametrize("name", NAMES)
def test_a_frame_file(name):
    solids, expected = drawn(name, True)
    frame = X.frame_file(X.things(solids, 2.54), {**CASES[name]["settings"], "unit": "cm"})
    assert_same(check_model(frame_model(frame, None)), expected)
