from support.widgets import click, heard, loaded_beam, on_screen, pixels_near, settle, shown

from BeamWorkbench.engine.spec.project import Project
from BeamWorkbench.gui.widgets.results.report_viewer import ReportViewer


def viewer_of(width=700, **project):
    viewer = shown(ReportViewer(), width, 600)
    viewer.show_report(loaded_beam().member("beam").named, Project(**project))
    settle()
    return viewer


def test_pages_are_painted_and_fit_the_window():
    viewer = viewer_of(paper="A4")
    assert round(viewer.pages[0].width) == 595
    assert pixels_near(viewer.area, (1, 1, 1)) > 50_000
    assert pixels_near(viewer.area, (0.1, 0.1, 0.1), 60) > 200
    assert viewer.area.horizontalScrollBar().maximum() == 0
    viewer.resize(560, 600)
    settle()
    assert viewer.area.horizontalScrollBar().maximum() == 0
    viewer.zoom_by(2)
    settle()
    assert viewer.area.horizontalScrollBar().maximum() > 0


def test_an_outdated_report_says_so_and_is_not_exported():
    viewer = viewer_of()
    exports, checks = heard(viewer.export_requested), heard(viewer.recheck_requested)
    click(viewer.pdf_button)
    click(viewer.html_button)
    assert exports == ["pdf", "html"] and "OUTDATED" not in on_screen(viewer)
    viewer.set_outdated(True)
    assert "OUTDATED" in on_screen(viewer)
    assert not viewer.pdf_button.isEnabled() and not viewer.html_button.isEnabled()
    click(viewer.recheck_button)
    assert len(checks) == 1
