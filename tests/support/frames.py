"""Check frames of plain solids, and short ways to ask what came out."""

from pytest import approx
from support.solids import box, rafter

from BeamWorkbench.engine.model import LineLoad
from BeamWorkbench.framing.check import check_frame
from BeamWorkbench.framing.settings.model_settings import Settings

FIR = "Douglas Fir-Larch No.2"
FLOOR = {"D": "10 psf", "L": "40 psf"}
ROOF = {"D": "15 psf", "S": "25 psf"}
TYPED = [{"case": "D", "line": "15 plf"}, {"case": "L", "line": "50 plf"}]
PSF = 1 / 144


class Checked:
    """A frame's result, whose members are found by key or label. It must balance."""

    def __init__(self, solids, settings, **options):
        self.settings = Settings(settings)
        self.result = check_frame(solids, self.settings, **options)
        self.balance, self.planes = self.result.balance, self.result.planes
        self.warnings = " ".join(self.result.warnings)
        self.members = {
            name: member
            for member in self.result.members
            for solid in member.piece.solids
            for name in (solid.label, solid.key)
        }
        assert "Tracing its load failed" not in self.warnings
        for each in self.balance.values():
            assert each.grounded + each.unresolved == approx(each.applied, rel=1e-3, abs=1e-3)
        asked = {mark for question in self.result.questions for mark in question.members}
        for member in self.result.members:
            assert member.named.result.status != "UNCHECKED" or member.piece.mark in asked

    def __getitem__(self, name):
        return self.members[name].named.result

    def statuses(self):
        return {member.named.result.status for member in self.result.members}

    def said(self, name):
        named = self.members[name].named
        return " ".join((*named.assumptions, *named.warnings))

    def reactions(self, name, case):
        return [reaction.by_case.get(case, 0.0) for reaction in self[name].reactions]

    def widths(self, name, case="L", psf=40):
        """Its area loads, as (from, to, tributary width)."""
        loads = (load for load in self.members[name].traced if isinstance(load, LineLoad))
        return [
            approx((load.start, load.end, load.w_start / (psf * PSF)), abs=1e-3)
            for load in loads
            if load.case == case
        ]


def answered(settings, answer):
    """The settings with an answer merged in, as docs/job-format.md tells a program to."""
    nested = {
        key: answered(settings[key], value)
        for key, value in answer.items()
        if isinstance(value, dict) and isinstance(settings.get(key), dict)
    }
    return {**settings, **answer, **nested}


def checked(solids, defaults=None, options=None, **settings):
    defaults = {"material": FIR, **(defaults or {})}
    return Checked(solids, {"defaults": defaults, **settings}, **(options or {}))


def on_posts(places=(0, 16, 32, 48, 64), length=120, beams=(0, 116.5), z=48.0):
    """2x10 joists along x, on 4x10 beams, each on two 4x4 posts at its ends."""
    width = max(places) + 1.5
    solids = []
    for name, x in zip("abc", beams, strict=False):
        xs = (x, x + 3.5)
        solids.append(box(f"beam {name}", xs, (0, width), (z, z + 9.25)))
        solids.append(box(f"post {name}1", xs, (0, 3.5), (0, z)))
        solids.append(box(f"post {name}2", xs, (width - 3.5, width), (0, z)))
    top = (z + 9.25, z + 18.5)
    return solids + [box(f"j{i}", (0, length), (y, y + 1.5), top) for i, y in enumerate(places)]


def gable(tie_at=96.0, count=4, peak=120.0, pitch=6, depth=7.25, width=240.0):
    """Rafter pairs at 16 in on two walls. The ties are ceiling joists, or higher up, or None."""
    end = 16 * count
    solids = [
        box("west wall", (0, 3.5), (-8, end), (0, 96)),
        box("east wall", (width - 3.5, width), (-8, end), (0, 96)),
    ]
    east_pitch = pitch * (peak - 3.5) / (width - peak - 3.5)
    for i in range(count):
        y = (16 * i, 16 * i + 1.5)
        solids.append(rafter(f"west{i}", (0, peak), y, 96, pitch, depth, seat=(0, 3.5)))
        seat = (width, width - 3.5)
        solids.append(rafter(f"east{i}", (width, peak), y, 96, east_pitch, depth, seat=seat))
        beside = (y[1], y[1] + 1.5)
        if tie_at == 96:
            solids.append(box(f"tie{i}", (0, width), beside, (96, 105.25)))
        elif tie_at:
            inset = (tie_at - 96 - 4) * 12 / pitch
            solids.append(box(f"tie{i}", (inset, width - inset), beside, (tie_at, tie_at + 3.5)))
    return solids
