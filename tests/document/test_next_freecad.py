"""Link arrays as FreeCAD 26.3 has them, made of this FreeCAD's links and given its properties."""

from dataclasses import replace

from support.modeling import at, container, link, part_box

from BeamWorkbench.document import api, solids_tree
from BeamWorkbench.document.solids import SolidCache, keys_of, read_solids

SETTINGS = {"defaults": {"material": "DF No.2"}, "floor": {"D": "10 psf", "L": "40 psf"}}


def array(doc, original, count, step, place=(0, 0, 0)):
    found = link(doc, original, at(*place), count, step, expanded=True)
    for element in found.ElementList:
        if "Suppressed" not in element.PropertiesList:
            element.addProperty("App::PropertyBool", "Suppressed")
    original.Visibility = False
    doc.recompute()
    return found


def joists(doc):
    return array(doc, part_box(doc, "Joist", (0, 0, 0), (144, 1.5, 9.25)), 3, (0, 16, 0))


def keys(doc, *args):
    return sorted(solid.key for solid in read_solids(doc, *args) if not solid.copied)


def test_an_array_of_a_part_type_holds_its_elements(doc):
    class Linear:
        TypeId = "Part::LinkArrayLinear"

        def __getattr__(self, name):
            return getattr(real, name)

    real = joists(doc)
    node = solids_tree.root_node(real)
    node = replace(node, source=Linear())
    assert [leaf.key for leaf in solids_tree.leaves(node, set())] == ["Link.0", "Link.1", "Link.2"]


def test_a_suppressed_element_goes_and_comes_back_and_the_others_keep_their_keys(doc):
    row, cache = joists(doc), SolidCache()
    for _ in range(30):  # so that only what changed is read again
        doc.addObject("App::DocumentObjectGroup", "Group")
    middle = row.ElementList[1]
    assert keys(doc, cache) == ["Link.0", "Link.1", "Link.2"]
    middle.Suppressed = True
    assert keys(doc, cache, [middle.Name]) == keys_of(doc, row) == ["Link.0", "Link.2"]
    assert keys_of(doc, middle) == []
    middle.Suppressed = False
    assert keys(doc, cache, [middle.Name]) == ["Link.0", "Link.1", "Link.2"]


def test_suppression_reaches_through_links_and_parts(doc):
    row = joists(doc)
    floors = array(doc, container(doc, [row]), 2, (0, 0, 100))
    row.ElementList[0].Suppressed = floors.ElementList[1].Suppressed = True
    assert [key for key in keys(doc) if key.startswith(floors.Name)] == [
        "Link001.0.Link.1",
        "Link001.0.Link.2",
    ]


def test_the_hidden_original_does_not_stand_in_for_suppressed_elements(doc):
    for element in joists(doc).ElementList:
        element.Suppressed = True
    assert keys(doc) == []


def test_a_property_of_the_original_suppresses_no_element(doc):
    joist = part_box(doc, "Joist", (0, 0, 0), (144, 1.5, 9.25))
    joist.addProperty("App::PropertyBool", "Suppressed").Suppressed = True
    link(doc, joist, at(0, 16, 0), 2, (0, 16, 0), expanded=True)
    doc.recompute()
    assert keys(doc) == ["Joist", "Link.0", "Link.1"]


def test_a_suppressed_wall_carries_nothing(doc):
    """IRC R502.3.1(2): a DF-L No.2 2x6 at 16 in spans 9'-9", so 6 ft but not 12."""
    for index in range(3):
        part_box(doc, "Joist", (0, 16 * index, 0), (144, 1.5, 5.5))
    wall = part_box(doc, "Wall", (-5, -12, -48), (8, 60, 48))
    walls = array(doc, wall, 3, (73, 0, 0), (-5, -12, -48))

    def middle_joist():
        (result,) = (
            member.named.result
            for member in api.check_document(doc, SETTINGS).members
            if member.piece.mark == "J2"
        )
        return len(result.member.supports), result.status

    assert middle_joist() == (3, "OK")
    walls.ElementList[1].Suppressed = True
    assert middle_joist() == (2, "NG")
