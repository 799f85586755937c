"""Exporting the frame's web page from the window."""

from support.reports import Page


def test_the_page_has_the_members_that_the_window_shows(user, tmp_path):
    user.example("deck")
    with user.choosing(tmp_path / "deck.html"):
        user.command("Beam_ExportWebPage")
    page = Page((tmp_path / "deck.html").read_text(encoding="utf-8"))
    rows = {(keys.get("href"), keys["class"]) for _, keys in page.tags if "class" in keys}
    members = [member.named for member in user.session.members.values()]
    assert members and {(f"#{each.name}", each.result.status) for each in members} <= rows
    assert "The frame does not pass: 3 members fail." in page.text
