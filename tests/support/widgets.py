"""Drive widgets as a user does, with real events. FreeCAD's Qt has no QtTest."""

import time

from support.frames import FIR, FLOOR, on_posts
from support.solids import box

from BeamWorkbench.engine.base.display import US
from BeamWorkbench.framing.check import check_frame
from BeamWorkbench.framing.settings.model_settings import Settings
from BeamWorkbench.framing.sizing import size_members
from BeamWorkbench.gui.qt import Qt, QtCore, QtGui, QtWidgets
from BeamWorkbench.gui.widgets.common.controls import Notice, reveal
from BeamWorkbench.gui.widgets.member.editor import MemberEditor
from BeamWorkbench.gui.widgets.sizing.view import SizingView

PANEL_WIDTH = 330  # the narrowest that FreeCAD's task panel usually is
MARKUP = "<b>A&B</b> <img src=x>"
_shown = []


def settle():
    for _ in range(3):
        QtWidgets.QApplication.processEvents()
    QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)
        settle()


def shown(widget, width=PANEL_WIDTH, height=700):
    _shown.append(widget)
    widget.resize(width, height)
    widget.show()
    widget.activateWindow()
    settle()
    return widget


def close_all():
    while _shown:
        widget = _shown.pop()
        widget.close()
        widget.deleteLater()
    settle()


def _reach(widget):
    reveal(widget)
    assert widget.isVisible() and widget.isEnabled()


def press(widget, key, text="", modifiers=Qt.NoModifier):
    for kind in (QtCore.QEvent.KeyPress, QtCore.QEvent.KeyRelease):
        QtWidgets.QApplication.sendEvent(widget, QtGui.QKeyEvent(kind, key, modifiers, text))


def type_in(field, text):
    """Replaces what is there, key by key, and leaves the cursor in the field."""
    _reach(field)
    field.selectAll()
    if not text:
        press(field, Qt.Key_Delete)
    for letter in text:
        press(field, Qt.Key_unknown, letter)


def choose(combo, text):
    _reach(combo)
    index = combo.findText(text)
    assert index >= 0, [combo.itemText(i) for i in range(combo.count())]
    combo.setCurrentIndex(index)
    (combo.activated[int] if QtCore.qVersion() < "6" else combo.activated).emit(index)


def click(button):
    _reach(button)
    button.click()


def click_at(widget, point, modifiers=Qt.NoModifier):
    local, screen = QtCore.QPointF(point), QtCore.QPointF(widget.mapToGlobal(point))
    for kind, held in (
        (QtCore.QEvent.MouseButtonPress, Qt.LeftButton),
        (QtCore.QEvent.MouseButtonRelease, Qt.NoButton),
    ):
        event = QtGui.QMouseEvent(kind, local, screen, Qt.LeftButton, held, modifiers)
        QtWidgets.QApplication.sendEvent(widget, event)


def click_row(table, line, modifiers=Qt.NoModifier):
    _reach(table)
    settle()
    index = table.model().index(line, 0)
    table.scrollTo(index)
    click_at(table.viewport(), table.visualRect(index).center(), modifiers)


def cells(table):
    model = table.model()
    return [
        [model.index(line, place).data() for place in range(model.columnCount())]
        for line in range(model.rowCount())
    ]


def on_screen(widget):
    """All the text that can be read in it."""
    settle()
    found = []
    for child in filter(QtWidgets.QWidget.isVisible, widget.findChildren(QtWidgets.QWidget)):
        if isinstance(child, (QtWidgets.QLabel, QtWidgets.QAbstractButton)):
            found.append(child.text())
        elif isinstance(child, QtWidgets.QLineEdit):
            found.append(child.text() or child.placeholderText())
        elif isinstance(child, QtWidgets.QComboBox):
            found.append(child.currentText())
        elif isinstance(child, QtWidgets.QTableView):
            found += [" | ".join(line) for line in cells(child)]
    return "\n".join(filter(None, found))


def notices(widget):
    return " ".join(each.text() for each in widget.findChildren(Notice) if each.isVisible())


def pixels_near(widget, color, within=12):
    settle()
    image, wanted = widget.grab().toImage(), [round(255 * part) for part in color]
    found = (
        image.pixelColor(x, y).getRgb()[:3]
        for x in range(0, image.width(), 2)
        for y in range(0, image.height(), 2)
    )
    return sum(all(abs(a - b) <= within for a, b in zip(rgb, wanted, strict=True)) for rgb in found)


def heard(signal):
    """The list that gathers what a signal sends."""
    calls = []
    signal.connect(lambda *values: calls.append(values[0] if len(values) == 1 else values))
    return calls


class Model:
    """Solids and settings, as a document holds them."""

    def __init__(self, solids, **settings):
        self.solids, self.settings = solids, settings
        self.result = self.check()

    def check(self, own=None, **options):
        members = {**self.settings.get("members", {}), **(own or {})}
        return check_frame(self.solids, Settings({**self.settings, "members": members}), **options)

    def member(self, key):
        return next(member for member in self.result.members if member.piece.key == key)

    def editor(self, *keys, units=US, remembered=None, preview=None):
        own = {key: self.settings.get("members", {}).get(key, {}) for key in keys}
        catalog = Settings(self.settings).catalog
        return shown(
            MemberEditor(self.result, own, catalog, units, preview or self.check, remembered)
        )

    def store(self, editor):
        assert editor.validate()
        self.settings["members"] = {**self.settings.get("members", {}), **editor.edited()}
        self.result = self.check()


def status(editor):
    wait_for(lambda: editor.verdict.tag.status != "PENDING")
    return editor.verdict.tag.status


def stored(model, editor, key="beam"):
    """The member that is checked once the panel is accepted."""
    model.store(editor)
    return model.member(key).named.result.member


def lone_beam(walls=True, label="beam", **keys):
    """A 4x12, 12 ft long, with 3 in of each end on a wall."""
    solids = [box(label, (0, 144), (0, 3.5), (96, 107.25))]
    if walls:
        solids.append(box("west wall", (-5, 3), (-48, 48), (0, 96)))
        solids.append(box("east wall", (141, 149), (-48, 48), (0, 96)))
    return Model(solids, members={label: keys})


def loaded_beam(**keys):
    loads = [{"case": "D", "line": "25 plf"}, {"case": "L", "line": "300 plf"}]
    return lone_beam(**{"material": FIR, "loads": loads, "bracing": "braced", **keys})


def floor(**settings):
    """Five joists on two beams on posts. `j1` is overloaded; `j4` has a wrong key."""
    members = {"j1": {"loads": [{"case": "L", "point": "1500 lb", "at": "5 ft"}]}}
    members["j4"] = {"material": "Balsa"}
    settings = {"defaults": {"material": FIR}, "floor": FLOOR, "members": members, **settings}
    return Model(on_posts(), **settings)


def sizing_view(model, *keys, units=US, plan=None):
    def find(grades, engineered, max_depth):
        wanted = {"grades": grades, "engineered": engineered, "max_depth": max_depth}
        return size_members(model.result, keys, Settings(model.settings), **wanted)

    plan = plan or (lambda option, face: (True, f"{option.size}, {face}", ["B7", "B8"]))
    return shown(SizingView([model.member(key) for key in keys], units, find, plan))
