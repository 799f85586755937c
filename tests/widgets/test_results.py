"""The results panel with its member card, and the legend."""

import pytest
from support.frames import FIR, on_posts
from support.solids import box
from support.widgets import (
    Model,
    cells,
    choose,
    click,
    click_at,
    click_row,
    floor,
    heard,
    loaded_beam,
    notices,
    on_screen,
    pixels_near,
    press,
    shown,
    type_in,
)

from BeamWorkbench.engine.base.display import SI, US
from BeamWorkbench.gui.qt import Qt, QtCore
from BeamWorkbench.gui.widgets.results.legend import Legend
from BeamWorkbench.gui.widgets.results.panel import ResultsPanel
from BeamWorkbench.gui.widgets.results.table_model import MARK, MATERIAL, SPAN
from BeamWorkbench.report import colors

HEAVY = {"loads": [{"case": "L", "point": "1500 lb", "at": "5 ft"}]}


def panel_of(model, units=US):
    panel = shown(ResultsPanel(), 380)
    panel.set_result(model.result, units)
    return panel


def marks(panel):
    return [line[MARK] for line in cells(panel.table)]


def test_a_row_has_every_column():
    row = ["B1", "OK", "0.95", "4x12", "11'-9\"", "Beam", "Bending", "beam", FIR]
    assert cells(panel_of(loaded_beam()).table) == [row]
    assert cells(panel_of(loaded_beam(), SI).table)[0][SPAN] == "3581 mm"


def test_all_columns_are_in_sight_in_a_dock():
    panel = panel_of(floor())
    panel.resize(28 * panel.fontMetrics().height(), 700)
    assert "J2" in on_screen(panel) and panel.table.horizontalScrollBar().maximum() == 0


def test_what_has_no_room_in_a_column_is_written_in_full_under_the_row():
    model = floor()
    panel = panel_of(model)
    table, gray = panel.table, panel.model.row_of("j4")
    reason = model.member("j4").named.result.reason
    assert table.details(0).endswith(f"Bending · j1 · {FIR}")
    assert table.details(gray).endswith(reason.replace("material:", "Material:", 1))
    assert table.rowHeight(gray) > table.rowHeight(0) > table.line
    panel.resize(1000, 1000)
    assert "j1" in on_screen(panel) and not table.isColumnHidden(MATERIAL)
    assert (table.details(0), table.details(gray)) == ("", "M" + reason[1:])


def test_like_members_share_the_row_of_their_worst():
    extra = {"j7": {"loads": [{"case": "L", "line": "20 plf"}]}, "j1": HEAVY}
    model = Model(on_posts(range(0, 120, 4)), **floor(members=extra).settings)
    panel = panel_of(model)
    chosen, line = heard(panel.selected), panel.model.row_of("j7")
    assert len(marks(panel)) < 8 and marks(panel)[line] == "▸ J8 +28"
    assert marks(panel)[panel.model.row_of("j1")].strip() == "J2"  # no failure hides in a group
    click_row(panel.table, line)
    assert len(chosen[-1]) == 29 and "(the worst of 29)" in panel.card.title.text()
    click_at(panel.table.viewport(), QtCore.QPoint(8, panel.table.rowViewportPosition(line) + 8))
    assert marks(panel)[line] == "▾ J8" and len(marks(panel)) > 30
    press(panel.table, Qt.Key_Left)
    assert len(marks(panel)) < 8
    panel.select(["j20"])
    assert [index.data().strip() for index in panel.table.selectionModel().selectedRows()] == [
        "J21"
    ]
    click(panel.group)
    panel.set_result(model.check(), US)
    assert len(marks(panel)) == len(model.result.members) and "J8" in marks(panel)


def test_what_needs_attention_comes_first_and_is_counted():
    panel = panel_of(floor())
    assert marks(panel)[:2] == ["J2", "J5"]
    assert panel.totals.text() == "1 NG, 1 Unchecked, 9 OK"
    panel.resize(380, 800)
    assert "For gravity loads only" in on_screen(panel)
    assert pixels_near(panel.table, colors.NG) > 50 and pixels_near(panel.table, colors.OK) > 200


def test_marks_and_spans_sort_as_numbers():
    panel = panel_of(Model(on_posts(range(0, 177, 16)), **floor().settings))
    panel.table.sortByColumn(MARK, Qt.AscendingOrder)
    assert marks(panel)[2:14] == [f"J{n}" for n in range(1, 13)]
    panel.table.sortByColumn(SPAN, Qt.DescendingOrder)
    spans = list(dict.fromkeys(line[SPAN] for line in cells(panel.table)))
    assert spans == ["14'-6\"", "9'-8 1/2\"", "4'-0\""]


def test_filters_combine_and_leave_the_totals():
    panel = panel_of(floor())
    type_in(panel.search, "JOIST")
    assert len(marks(panel)) == 5
    choose(panel.status_filter, "OK")
    assert sorted(marks(panel)) == ["J1", "J3", "J4"]
    assert panel.totals.text() == "1 NG, 1 Unchecked, 9 OK"


def test_selection_goes_both_ways_and_survives_sorting():
    model = floor()
    panel = panel_of(model)
    chosen = heard(panel.selected)
    panel.select(["beam a", "no such key"])
    panel.table.sortByColumn(MARK, Qt.DescendingOrder)
    panel.set_result(model.check(), US)
    rows = panel.table.selectionModel().selectedRows()
    assert ([index.data() for index in rows], chosen) == (["B1"], [])
    click_row(panel.table, marks(panel).index("J2"), Qt.ControlModifier)
    assert sorted(chosen[-1]) == ["beam a", "j1"]
    assert panel.card.title.text() == "J2 · j1 (the worst of 2)"


def test_next_ng_goes_around_and_past_a_filter():
    panel = panel_of(floor(members={"j1": HEAVY, "j4": HEAVY}))
    zooms = heard(panel.zoom_requested)
    type_in(panel.search, "post")
    for _ in range(3):
        click(panel.next_button)
    assert zooms == ["j1", "j4", "j1"]
    assert not panel_of(loaded_beam()).next_button.isEnabled()


def test_the_card_shows_each_ratio_and_asks_for_actions():
    panel = panel_of(loaded_beam(self_weight=False))
    panel.select(["beam"])
    # 1,950 lb on 3 by 3.5 in, against 625 psi.
    assert panel.card.checks.bars["bearing"].csi == pytest.approx(1950 / 10.5 / 625)
    text = on_screen(panel.card)
    for part in ("Bending", "Shear", "Live load deflection", "Total deflection", "1950 lb", FIR):
        assert part in text
    for name, expected in (("report", "beam"), ("edit", ["beam"]), ("size", ["beam"])):
        calls = heard(getattr(panel, f"{name}_requested"))
        click(getattr(panel.card, f"{name}_button"))
        assert calls == [expected]


def test_the_card_calls_out_uplift():
    loads = [{"case": "W", "line": "-100 plf"}]
    panel = panel_of(loaded_beam(self_weight=False, loads=loads))
    panel.select(["beam"])
    assert "Uplift: up to 360 lb" in on_screen(panel.card)  # 0.6 W on 6 ft


def test_an_unchecked_member_has_its_reason_and_no_ratio():
    panel = panel_of(floor())
    panel.select(["j0"])
    panel.select(["j4"])
    assert "Balsa" in on_screen(panel.card)
    assert not panel.card.checks.bars and not panel.card.size_button.isEnabled()


def test_nothing_outdated_looks_ok():
    panel = panel_of(floor())
    panel.select(["j0"])
    panel.set_outdated(True)
    assert pixels_near(panel, colors.OK) == 0
    assert panel.totals.text() == "11 Outdated"
    asked = heard(panel.check_requested)
    click(panel.check_button)
    assert len(asked) == 1
    panel.set_outdated(["j0"])
    assert panel.totals.text() == "1 NG, 1 Unchecked, 1 Outdated, 8 OK"


def test_balance_and_foundations():
    panel = panel_of(floor(members={}))
    panel.tabs.setCurrentWidget(panel.loads)
    # 40 psf on 10 ft by 65.5 in, a quarter of it on each post.
    assert ["L", "2,183", "2,183", "0"] in cells(panel.loads.balance)
    found = [(line[0], line[2]) for line in cells(panel.loads.foundations)]
    assert found == [(f"P{n}", "546") for n in range(1, 5)]
    assert not notices(panel.loads)


def test_load_that_is_lost_is_said_to_be():
    panel = panel_of(floor(members={"j1": {"supports": [{"at": "1 ft", "bearing": "3 in"}]}}))
    panel.tabs.setCurrentWidget(panel.loads)
    assert "does not reach the ground" in notices(panel) and "carries more" in notices(panel)
    assert cells(panel.loads.foundations)[0][0] == "P1 *"


def test_a_skipped_solid_can_be_found_and_edited():
    sheet = box("Subfloor", (0, 120), (0, 65.5), (66.5, 67.25))
    panel = panel_of(Model([*on_posts(), sheet], **floor().settings))
    panel.tabs.setCurrentWidget(panel.skipped)
    chosen, edits = heard(panel.selected), heard(panel.edit_requested)
    click_row(panel.skipped.table, 0)
    click(panel.card.edit_button)
    assert chosen == edits == [["Subfloor"]]
    assert cells(panel.skipped.table)[0][:2] == ["Subfloor", "Decking"]


def test_no_result_clears_everything():
    panel = panel_of(floor())
    panel.select(["j1"])
    panel.set_result(None, US)
    assert (marks(panel), panel.selected_keys(), panel.next_ng()) == ([], [], None)
    assert "CSI" not in on_screen(panel.card)


def test_the_legend_has_the_colors_of_the_view():
    legend = shown(Legend(), 170, 100)
    legend.set_counts({"OK": 12, "NG": 3})
    for color in (colors.OK, colors.NG, colors.UNCHECKED):
        assert pixels_near(legend, color, 2) > 30
    assert "12" in on_screen(legend) and "Outdated" not in on_screen(legend)
    assert not pixels_near(legend, colors.YELLOW, 30)
    legend.set_mode(True)
    legend.set_counts({"OUTDATED": 1})
    assert pixels_near(legend, colors.YELLOW, 30) and pixels_near(legend, colors.OUTDATED, 2) > 30


def test_no_shade_of_csi_hides_a_failure():
    assert colors.member_color("OK", 1.0, by_csi=True) == pytest.approx(colors.YELLOW)
    assert colors.csi_color(1.0001) == colors.csi_color(float("nan")) == colors.NG
    assert colors.member_color("OUTDATED", 0.5, by_csi=True) == colors.OUTDATED
    assert colors.member_color("UNCHECKED", None, by_csi=True) == colors.UNCHECKED
