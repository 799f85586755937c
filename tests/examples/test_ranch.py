"""The house with I-joists on a steel girder, from its site's data."""

from pytest import approx
from support.frames import Checked

from BeamWorkbench.document.solids import read_solids


def test_it_is_all_green_with_no_question(doc, example):
    settings = example("ranch")
    frame = Checked(read_solids(doc), settings)
    assert frame.statuses() == {"OK"} and not frame.result.questions
    assert frame["Joist 5"].member.values.material == "TJI 230"
    assert frame["Girder"].member.section.name == "W8x10"
    assert {"S", "W"} <= frame["South rafter 5"].member.cases
    assert frame["Main south stud 3"].member.lateral
    # Two equal spans put 1.25 wL on the middle, and shear flexibility takes a little off.
    rigid = 1.25 * 40 * 16 / 144 * 140.625
    assert 0.97 * rigid < frame.reactions("Joist 5", "L")[1] < rigid
    assert sum(frame.reactions("Girder", "L")) == approx(11 * rigid, rel=0.03)
