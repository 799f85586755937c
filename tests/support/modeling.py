"""One small deck, drawn in FreeCAD in each way that people model. Sizes are in inches."""

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector

from BeamWorkbench.document.solids import read_solids

MM = 25.4
HERE = Placement()
ELSEWHERE = Placement(Vector(12345, -6789, 1011), Rotation(Vector(0, 0, 1), 33))

# Each row of like members: the first one's corner and size, the step to the next, and the count.
DECK = {
    "Post": ((0, 0, 0), (3.5, 3.5, 40), (0, 48, 0), 2),
    "FarPost": ((100, 0, 0), (3.5, 3.5, 40), (0, 48, 0), 2),
    "Beam": ((0, -2, 40), (3.5, 56, 7.25), (100, 0, 0), 2),
    "Joist": ((0, 0, 47.25), (120, 1.5, 9.25), (0, 16, 0), 4),
}


def mm(*inches):
    return Vector(*inches) * MM


def at(*inches):
    return Placement(mm(*inches), Rotation())


def members():
    for name, (corner, size, step, count) in DECK.items():
        for i in range(count):
            yield name, tuple(c + i * s for c, s in zip(corner, step, strict=True)), size


def part_box(doc, name, corner, size, place=HERE):
    box = doc.addObject("Part::Box", name)
    box.Length, box.Width, box.Height = mm(*size)
    box.Placement = place.multiply(at(*corner))
    return box


def link(doc, target, place=HERE, count=0, step=(0, 0, 0), expanded=False):
    obj = doc.addObject("App::Link", "Link")
    obj.LinkedObject = target
    obj.Placement = place
    if count:
        places = [at(*(i * each for each in step)) for i in range(count)]
        obj.ShowElement = expanded
        obj.ElementCount = count
        if not expanded:
            obj.PlacementList = places
        for element, own in zip(obj.ElementList, places, strict=False):
            element.Placement = own
    return obj


def container(doc, objects, place=HERE):
    part = doc.addObject("App::Part", "Part")
    part.addObjects(objects)
    part.Placement = place
    return part


def boxes(doc, place=HERE):
    return [part_box(doc, *member, place) for member in members()]


def extrusions(doc, place):
    import Draft

    for name, corner, size in members():
        extrusion = doc.addObject("Part::Extrusion", name)
        extrusion.Base = Draft.make_rectangle(size[0] * MM, size[1] * MM, at(*corner), True)
        extrusion.Dir, extrusion.Solid, extrusion.Placement = mm(0, 0, size[2]), True, place


def booleans(doc, place):
    for name, (x, y, z), (dx, dy, dz) in members():
        fusion = doc.addObject("Part::MultiFuse", "Fusion")
        halves = (z, z + dz / 2)
        fusion.Shapes = [part_box(doc, "Half", (x, y, low), (dx, dy + 5, dz / 2)) for low in halves]
        cut = doc.addObject("Part::Cut", name)
        cut.Base, cut.Tool = fusion, part_box(doc, "Waste", (x, y + dy, z), (dx, 9, dz))
        cut.Placement = place


def bodies(doc, place):
    """Each member is a short block that a pattern repeats along its length."""
    for name, corner, (dx, dy, dz) in members():
        body = doc.addObject("PartDesign::Body", name)
        block = body.newObject("PartDesign::AdditiveBox", "Block")
        block.Length, block.Width, block.Height = mm(dx * 0.6, dy, dz)
        doc.recompute()
        pattern = doc.addObject("PartDesign::LinearPattern", "Pattern")
        pattern.Originals, pattern.Length, pattern.Occurrences = [block], dx * 0.4 * MM, 2
        pattern.Direction = (body.Origin.OriginFeatures[0], [""])
        body.addObject(pattern)
        body.Tip, body.Placement = pattern, place.multiply(at(*corner))


def structure(corner, size, place=HERE):
    import Arch

    (x, y, z), (dx, dy, dz) = corner, size
    obj = Arch.makeStructure(length=dx * MM, width=dy * MM, height=dz * MM)
    origin = (x, y + dy / 2, z + dz / 2) if dx > dz else (x + dx / 2, y + dy / 2, z)
    obj.Placement = place.multiply(at(*origin))
    return obj


def structures(doc, place):
    import Arch

    level = Arch.makeBuildingPart([structure(corner, size, place) for _, corner, size in members()])
    doc.addObject("App::DocumentObjectGroup", "Group").addObject(level)


def arch_frames(doc, place):
    """The joists are one Arch frame: a profile along lines."""
    import Arch
    import Draft

    for name, corner, size in members():
        if name != "Joist":
            part_box(doc, name, corner, size, place)
    lines = doc.addObject("Part::Feature", "Lines")
    ends = [(mm(0, 16 * i + 0.75, 51.875), mm(120, 16 * i + 0.75, 51.875)) for i in range(4)]
    lines.Shape = Part.makeCompound([Part.makePolygon(list(pair)) for pair in ends])
    profile = Draft.make_rectangle(1.5 * MM, 9.25 * MM, at(-0.75, -4.625, 0), True)
    doc.recompute()
    frame = Arch.makeFrame(lines, profile)
    doc.recompute()
    if frame.Shape.BoundBox.ZLength < 9 * MM:  # releases differ in how they turn the profile
        frame.Rotation = 90
        doc.recompute()
    center = frame.Shape.BoundBox.Center
    frame.Placement = place.multiply(Placement(mm(60, 24.75, 51.875) - center, Rotation()))


def array(base, step, count, use_link=False):
    import Draft

    return Draft.make_ortho_array(base, mm(*step), mm(0, 1, 0), mm(0, 0, 1), count, 1, 1, use_link)


def arrays(doc, place, use_link=False):
    """The posts are an array of an array."""
    rows = {
        name: array(part_box(doc, name, corner, size), step, count, use_link)
        for name, (corner, size, step, count) in DECK.items()
        if name != "FarPost"
    }
    rows["Post"] = array(rows["Post"], (100, 0, 0), 2, use_link)
    for row in rows.values():
        row.Placement = place


def draft_link_arrays(doc, place):
    arrays(doc, place, use_link=True)


def _copies(doc, place, copy):
    originals = {}
    for name, corner, size in members():
        if name in originals:
            copy(originals[name]).Placement = place.multiply(at(*corner))
        else:
            originals[name] = part_box(doc, name, corner, size, place)
            doc.recompute()


def clones(doc, place):
    import Draft

    _copies(doc, place, Draft.make_clone)


def arch_clones(doc, place):
    """These report no length, width or height of their own."""
    import Arch

    originals = {}
    for name, corner, size in members():
        made = structure(corner, size, place)
        if originals.setdefault(name, made) is not made:
            clone = Arch.makeStructure()
            clone.CloneOf, clone.Placement = originals[name], made.Placement
            clone.Length = clone.Width = clone.Height = 0
            doc.removeObject(made.Name)


def links(doc, place):
    _copies(doc, place, lambda original: link(doc, original))


def link_arrays(doc, place, expanded=False):
    for name, (corner, size, step, count) in DECK.items():
        original = part_box(doc, name, (0, -300, 0), size)
        original.Visibility = False
        link(doc, original, place.multiply(at(*corner)), count, step, expanded)


def expanded_link_arrays(doc, place):
    link_arrays(doc, place, expanded=True)


def nested_parts(doc, place):
    inner = Placement(Vector(5, 6, 7), Rotation(Vector(1, 2, 3), 40))
    part = container(doc, boxes(doc, inner.inverse()), inner)
    group = doc.addObject("App::DocumentObjectGroup", "Group")
    part.addObject(group)
    group.addObjects(part.Group[:3])
    container(doc, [part], place)


def compounds(doc, place):
    inner, outer = (doc.addObject("Part::Compound", "Compound") for _ in range(2))
    parts = boxes(doc)
    inner.Links, outer.Links, outer.Placement = parts[:4], [inner, *parts[4:]], place


def other_file(doc, place, folder):
    """A link to a link to a part in another file."""
    other = FreeCAD.newDocument("Other")
    part = container(other, boxes(other), at(500, 0, 0))
    inner = link(other, part, at(0, 700, 0))
    other.recompute()
    other.saveAs(str(folder / "other.FCStd"))
    doc.saveAs(str(folder / "deck.FCStd"))
    link(doc, inner, place)


def step_file(doc, place, folder):
    import Import

    other = FreeCAD.newDocument("Other")
    part = container(other, boxes(other), place)
    other.recompute()
    Import.export([container(other, [part])], str(folder / "deck.step"))
    Import.insert(str(folder / "deck.step"), doc.Name, merge=False, useLinkGroup=True)


def imported_meshes(doc, place):
    """As the IFC importer leaves them: BIM components of triangulated solids."""
    import Arch

    for name, corner, size in members():
        points, faces = Part.makeBox(*mm(*size), mm(*corner)).tessellate(1)
        shell = Part.Shape()
        shell.makeShapeFromMesh(([place.multVec(point) for point in points], faces), 1e-4)
        base = doc.addObject("Part::Feature", "Body")
        base.Shape = Part.makeSolid(shell)
        Arch.makeComponent(base, name=name).IfcType = "Column" if "Post" in name else "Beam"


def center(solid):
    return (solid.vertices.min(axis=0) + solid.vertices.max(axis=0)) / 2


def places(doc):
    doc.recompute()
    return {solid.key: tuple(center(solid).round(3)) for solid in read_solids(doc)}


WAYS = (
    boxes, extrusions, booleans, bodies, structures, arch_frames, arrays, draft_link_arrays, clones,
    links, link_arrays, expanded_link_arrays, nested_parts, compounds, other_file, step_file,
    imported_meshes, arch_clones,
)  # fmt: skip


def draw(way, doc, place, folder):
    way(doc, place, *([folder] if way in (other_file, step_file) else []))
    doc.recompute()
