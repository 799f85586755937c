"""Whatever is typed and clicked, the verdict on screen is that of what would be stored."""

import random

import pytest
from support.frames import FIR, ROOF, gable
from support.widgets import Model, choose, click, click_row, floor, loaded_beam, type_in

from BeamWorkbench.engine.base.display import SI, US, ratio
from BeamWorkbench.gui.qt import QtWidgets
from BeamWorkbench.gui.widgets.member.summary import worst

TEXTS = (
    "", "", "1", "2", "3.5", "5", "40", "360", "0", "-4", "1e999", "nan", "2x10", "4'-6\"",
    "30 psf", "<b>", "1/0", "6:12", "2; 4",
)  # fmt: skip
CASES = (
    (loaded_beam, ["beam"]),
    (floor, ["j1"]),
    (floor, ["j0", "j1", "beam a"]),
    (floor, ["post a1", "post b1"]),
    (lambda: Model(gable(), defaults={"material": FIR}, roof=ROOF), ["west1"]),
)


def act(editor, rng):
    """One thing that a user could do. Gives the field that was typed in, with its old text."""
    kinds = (
        QtWidgets.QLineEdit, QtWidgets.QLineEdit, QtWidgets.QComboBox, QtWidgets.QCheckBox,
        QtWidgets.QPushButton, QtWidgets.QTableView,
    )  # fmt: skip
    found = [w for w in editor.findChildren(rng.choice(kinds)) if w.isVisible() and w.isEnabled()]
    widget = rng.choice(found) if found else None
    if isinstance(widget, QtWidgets.QLineEdit):
        before = widget.text()
        type_in(widget, rng.choice(TEXTS))
        return widget, before
    if isinstance(widget, QtWidgets.QComboBox):
        choose(widget, widget.itemText(rng.randrange(widget.count())))
    elif isinstance(widget, QtWidgets.QTableView):
        click_row(widget, rng.randrange(widget.rowCount()))
    elif widget:
        click(widget)
    return None, ""


@pytest.mark.parametrize("seed", range(10))
def test_the_verdict_is_never_stale(seed):
    rng = random.Random(seed)
    make, keys = CASES[seed % len(CASES)]
    model = make()
    editor = model.editor(*keys, units=rng.choice((US, SI)))
    for fold in editor.folds.values():
        fold.set_open()
    for _ in range(25):
        field, before = act(editor, rng)
        valid = editor.validate()
        members = [m for m in model.check(editor.edited()).members if m.piece.key in keys]
        if not valid or not members:
            assert editor.verdict.tag.status == "UNCHECKED"
        else:
            result = worst(members).named.result
            assert editor.verdict.tag.status == result.status
            assert result.reason or ratio(result.csi) in editor.verdict.text.text()
        if not valid and field is not None and field.isVisible():
            type_in(field, before)
        elif not valid:
            editor = model.editor(*keys)
            for fold in editor.folds.values():
                fold.set_open()
