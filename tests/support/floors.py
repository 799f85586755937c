"""A small checked floor in a FreeCAD document."""

import FreeCAD

from BeamWorkbench.document import api, objects

MM = 25.4
SETTINGS = {"defaults": {"material": "DF No.2"}, "floor": {"D": "10 psf", "L": "40 psf"}}
OWN = {"material": "Hem-Fir No.2", "notes": 'Under the café\'s <b>"piano"</b> & stool'}


def box(doc, name, corner, sides):
    solid = doc.addObject("Part::Box", name)
    solid.Length, solid.Width, solid.Height = (MM * side for side in sides)
    solid.Placement.Base = FreeCAD.Vector(*corner) * MM
    return solid


def checked(doc):
    api.attach_results(doc, api.check_document(doc))
    return doc


def floor(name="Floor"):
    """Three 2x10 joists at 16 in on two walls, checked. The middle one has keys of its own."""
    doc = FreeCAD.newDocument(name)
    doc.UndoMode = 1
    box(doc, "West", (-5, -12, 0), (8, 60, 48))
    box(doc, "East", (141, -12, 0), (8, 60, 48))
    for index, joist in enumerate(("A", "B", "C")):
        box(doc, joist, (0, 16 * index, 48), (144, 1.5, 9.25))
    doc.recompute()
    api.save_settings(doc, SETTINGS)
    api.set_member(doc, doc.B, OWN)
    return checked(doc)


def reports(doc):
    found = objects.find(doc, objects.REPORT)
    return {objects.key_of(r): (r.Mark, r.Status, round(r.CSI, 9), r.Summary) for r in found}


def statuses(doc):
    return {(report.Status, report.CSI >= 0) for report in objects.find(doc, objects.REPORT)}


CURRENT, OUTDATED = {("OK", True)}, {("OUTDATED", False)}


def saved(doc, folder):
    path = folder / "saved.FCStd"
    doc.saveAs(str(path))
    FreeCAD.closeDocument(doc.Name)
    return path


def reopened(doc, folder):
    return FreeCAD.openDocument(str(saved(doc, folder)))
