"""A solid keeps its key through edits, and only what changed is read again."""

import FreeCAD
import Part
import pytest
from support import modeling
from support.modeling import MM, array, at, center, container, link, mm, part_box, places

from BeamWorkbench.document.solids import SolidCache, keys_of, read_solids, selection_of

JOIST = (120, 1.5, 9.25)


@pytest.mark.parametrize("use_link", [False, True])
def test_keys_stay_with_their_solids_when_an_array_grows(doc, use_link):
    row = array(part_box(doc, "Joist", (0, 0, 0), JOIST), (130, 0, 0), 2, use_link)
    row.IntervalY, row.NumberY = mm(0, 16, 0), 2
    before = places(doc)
    row.NumberY, row.NumberZ = 3, 2
    after = places(doc)
    assert len(after) == 12 and before.items() <= after.items()


def test_keys_stay_when_a_compound_loses_a_solid_or_a_solid_is_filed_away(doc):
    parts = [part_box(doc, "Joist", (0, 16 * i, 0), JOIST) for i in range(4)]
    compound = doc.addObject("Part::Compound", "Compound")
    compound.Links = parts[:3]
    dumb = doc.addObject("Part::Feature", "Dumb")
    dumb.Shape = Part.makeCompound([Part.makeBox(*mm(*JOIST), mm(0, y, 50)) for y in (0, 16, 32)])
    before = places(doc)
    compound.Links = parts[2:0:-1]
    doc.removeObject(parts[0].Name)
    dumb.Shape = Part.makeCompound(dumb.Shape.Solids[1:])
    container(doc, [parts[3]])
    after = places(doc)
    assert len(after) == 5 and after.items() <= before.items()
    dumb.Placement = at(10, 0, 0)
    assert places(doc).keys() == after.keys()


def test_keys_stay_when_a_link_array_is_expanded_or_loses_an_element(doc):
    row = link(doc, part_box(doc, "Joist", (0, 0, 0), JOIST), at(0, 50, 0), 3, (0, 16, 0))
    before = places(doc)
    row.ShowElement = True
    assert places(doc) == before
    assert keys_of(doc, row, f"{row.ElementList[1].Name}.Face1") == ["Link.1"]
    assert keys_of(doc, row.ElementList[1]) == ["Link.1"]
    doc.removeObject(row.ElementList[0].Name)
    after = places(doc)
    assert len(after) == 3 and after.items() <= before.items()


def test_only_what_an_edit_changed_is_read_again(doc):
    first, *_ = modeling.boxes(doc)
    array(part_box(doc, "Source", (0, 0, 99), JOIST), (0, 16, 0), 3)
    part = container(doc, [part_box(doc, "Inner", (0, 0, 150), JOIST)])
    doc.recompute()
    cache = SolidCache()
    before = read_solids(doc, cache)
    first.Height, part.Placement = 30 * MM, at(0, 0, 5)
    doc.recompute()
    after = read_solids(doc, cache)
    assert [solid.key for solid in after if solid not in before] == [first.Name, "Inner"]
    assert {solid.key: tuple(center(solid).round(3)) for solid in after} == places(doc)


class Changes(set):
    """A document observer."""

    def slotChangedObject(self, obj, name):
        self.add(obj.Name)


def as_read(solids):
    return [
        (s.key, s.label, s.vertices.round(6).tolist(), s.hints, s.hidden, s.copied, s.problems,
         s.warnings)
        for s in solids
    ]  # fmt: skip


def test_reading_only_the_objects_that_changed_equals_a_fresh_reading(doc):
    plain = [part_box(doc, "Plain", (0, 16 * i, 0), JOIST) for i in range(40)]
    source = part_box(doc, "Source", (0, 0, 99), JOIST)
    row = array(source, (0, 16, 0), 3)
    inner = [part_box(doc, "Inner", (0, 16 * i, 150), JOIST) for i in range(2)]
    part = container(doc, inner)
    copy = link(doc, part, at(0, 0, 50))
    doc.recompute()

    def cut():
        obj = doc.addObject("Part::Cut", "Cut")
        obj.Base, obj.Tool = inner[1], plain[5]

    edits = [
        lambda: setattr(plain[0], "Height", 100),
        lambda: setattr(plain[1], "Label", "Girder"),
        lambda: setattr(plain[2], "Visibility", False),
        lambda: link(doc, plain[2], at(0, 0, 20)),
        lambda: setattr(source, "Width", 76.2),
        lambda: setattr(row, "NumberX", 4),
        lambda: setattr(inner[0], "Length", 999),
        lambda: setattr(part, "Placement", at(5, 0, 0)),
        lambda: part.addObject(plain[3]),
        lambda: setattr(plain[4], "Height", 0),
        cut,
        lambda: setattr(copy, "LinkedObject", plain[6]),
        lambda: doc.removeObject(plain[6].Name),
    ]
    cache, changes = SolidCache(), Changes()
    before = read_solids(doc, cache)
    FreeCAD.addDocumentObserver(changes)
    try:
        for edit in edits:
            for step in (edit, doc.recompute):
                step()
                after = read_solids(doc, cache, set(changes))
                changes.clear()
                assert as_read(after) == as_read(read_solids(doc))
                assert before[20] in after
    finally:
        FreeCAD.removeDocumentObserver(changes)


def test_a_solid_keeps_its_key_when_it_is_gathered_into_a_compound_or_relabeled(doc):
    parts = [part_box(doc, "Joist", (0, 16 * i, 0), JOIST) for i in range(3)]
    row = array(part_box(doc, "Source", (0, 0, 50), JOIST), (0, 16, 0), 2)
    before = places(doc)
    inner, outer = (doc.addObject("Part::Compound", "Compound") for _ in range(2))
    inner.Links, outer.Links = parts[:2], [inner, row]
    assert places(doc) == before
    inner.Links, parts[0].Label = parts, "Girder"
    assert places(doc) == before
    again = doc.addObject("Part::Compound", "Again")
    again.Links, again.Placement = parts[:2], at(0, 0, 99)
    after = places(doc)
    assert len(after) == 7 and before.items() <= after.items()
    assert all(keys_of(doc, *selection_of(doc, key)) == [key] for key in after)
