"""Draw timbers in FreeCAD, in inches."""

import FreeCAD
import Part

INCH = 25.4


def vector(x, y, z):
    return FreeCAD.Vector(x, y, z) * INCH


def box(doc, label, x, y, z):
    """A Part box between the (low, high) pairs x, y and z."""
    solid = doc.addObject("Part::Box", "Box")
    solid.Label = label
    solid.Length, solid.Width, solid.Height = (abs(b - a) * INCH for a, b in (x, y, z))
    solid.Placement.Base = vector(min(x), min(y), min(z))
    return solid


def prism(doc, label, x, outline, along="x"):
    """An outline of (y, z) points, drawn out over the (low, high) pair x. Along y, x and y swap."""

    def place(run, across, z):
        return vector(run, across, z) if along == "x" else vector(across, run, z)

    points = [place(x[0], y, z) for y, z in (*outline, outline[0])]
    solid = doc.addObject("Part::Feature", "Prism")
    solid.Label = label
    solid.Shape = Part.Face(Part.makePolygon(points)).extrude(place(x[1] - x[0], 0, 0))
    return solid


def row(label, source, count, spacing):
    """A Draft array of a solid along x."""
    import Draft  # slow to load, and only some examples need it

    FreeCAD.setActiveDocument(source.Document.Name)
    array = Draft.make_array(
        source, vector(spacing, 0, 0), vector(0, 1, 0), count, 1, use_link=False
    )
    array.Label = label
    source.Visibility = False
    return array
