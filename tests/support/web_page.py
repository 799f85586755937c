"""A small frame with a member of each status, and its web page."""

from support.frames import FLOOR, checked, on_posts
from support.reports import PROJECT
from support.solids import box

from BeamWorkbench.report.sheet import Sheet
from BeamWorkbench.report.viewer.page import FramePage


def solids():
    """In plan it covers x from 0 to 200, and y from 0 to 101.5.

    The three inner joists are too long for their load, and the two outer ones carry half of it.
    """
    loose = box("loose", (0, 120), (100, 101.5), (60, 69.25))
    subfloor = box("subfloor", (0, 200), (0, 65.5), (66.5, 67.25))
    return [*on_posts(length=200, beams=(0, 196.5)), loose, subfloor]


def frame_of(drawn=None, **settings):
    return checked(solids() if drawn is None else drawn, floor=FLOOR, **settings).result


def named(frame, label):
    return next(member.named for member in frame.members if member.piece.solids[0].key == label)


def html_of(frame, only=None, project=PROJECT):
    members = [named(frame, key) for key in only] if only else [m.named for m in frame.members]
    return FramePage(members, Sheet(project), frame).html()
