"""An undo or a redo leaves the notice of a pending recompute only where it is true."""

from contextlib import contextmanager

import pytest
from support.modeling import MM, array, part_box

from BeamWorkbench.document import objects
from BeamWorkbench.document.solids import read_solids


@pytest.fixture
def joist(documents, doc):
    """The original of an array, which only a recompute of the document redraws."""
    doc.UndoMode = 1
    source = part_box(doc, "Joist", (0, 0, 0), (120, 1.5, 7.25))
    array(source, (0, 16, 0), 2)
    doc.recompute()
    objects.ensure_project(doc)
    return source


@contextmanager
def step(doc, recompute=True):
    doc.openTransaction("Edit")
    yield
    if recompute:
        doc.recompute()
    doc.commitTransaction()


def read(doc):
    """The depth of the array's elements, and whether they have the notice."""
    (found,) = {(round(s.vertices[:, 2].max(), 2), bool(s.warnings)) for s in read_solids(doc)}
    return found


def test_steps_that_held_their_recompute_leave_no_notice(doc, joist):
    for depth in (9.25, 11.25):
        with step(doc):
            joist.Height = depth * MM
    for move, depth in ((doc.undo, 9.25), (doc.undo, 7.25), (doc.redo, 9.25), (doc.redo, 11.25)):
        move()
        assert read(doc) == (depth, False)


def test_an_aborted_step_leaves_no_notice(doc, joist):
    doc.openTransaction("Edit")
    joist.Height = 9.25 * MM
    doc.recompute()
    doc.abortTransaction()
    assert read(doc) == (7.25, False)


def test_an_edit_that_was_never_recomputed_keeps_its_notice(doc, joist):
    with step(doc, recompute=False):
        joist.Height = 5.5 * MM
    with step(doc):
        joist.Width = 3.5 * MM
    doc.undo()
    assert read(doc) == (7.25, True)
    doc.undo()
    assert read(doc) == (7.25, False)
    doc.redo()
    assert read(doc) == (7.25, True)


def test_a_recompute_outside_the_step_keeps_the_notice(doc, joist):
    with step(doc, recompute=False):
        joist.Height = 11.25 * MM
    doc.recompute()
    doc.undo()
    assert read(doc) == (11.25, True)


def test_a_spreadsheet_keeps_its_mark(doc, joist):
    sheet = doc.addObject("Spreadsheet::Sheet", "Sizes")
    sheet.set("A1", "1")
    doc.recompute()
    with step(doc):
        sheet.set("A1", "2")
    doc.undo()
    doc.recompute()
    assert sheet.get("A1") == 1


def test_a_document_that_was_never_checked_is_left_alone(doc, joist):
    doc.removeObject("BeamChecks")
    with step(doc):
        joist.Height = 9.25 * MM
    doc.undo()
    assert "Touched" in joist.State
