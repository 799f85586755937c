"""Puts the page together from page.html, its style and its scripts."""

from __future__ import annotations

import base64
import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from string import Template

from ...engine.base.memory import without_collecting
from ...engine.result import NamedResult
from ...framing.result import FrameResult
from .. import colors, phrases, shorthand, webpage
from ..drawing import LIGHT
from ..member import Report
from ..package.parts import counted
from ..sheet import PROGRAM, SCOPE, Sheet, title_fields
from ..typesetting.markup import text
from . import overview
from .packing import packed
from .reports import Reports, urgency
from .shapes import Shapes, shapes

_SCRIPTS = ("camera.js", "scene.js", "painter.js", "gestures.js", "page.js")
_MEANINGS = {"OK": "CSI ≤ 1", "NG": "fails, CSI > 1", "UNCHECKED": "no result"}


def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


class FramePage:
    """`members` may be a part of those of the `frame`."""

    def __init__(self, members: Sequence[NamedResult], sheet: Sheet, frame: FrameResult) -> None:
        self._members, self._project, self._frame = members, sheet.project, frame
        self._rows = sorted(members, key=lambda n: (urgency(n), shorthand.mark_order(n.name)))
        self._reports = Reports(self._rows, sheet)

    def take(self, report: Report) -> None:
        """A member's full report that is at hand, and so need not be made again."""
        self._reports.take(report)

    @without_collecting()
    def html(self, step: Callable[[], None] = lambda: None) -> str:
        """`step` is called once for each member."""
        members, project, frame = self._members, self._project, self._frame
        packs = list(self._reports.packs(step))  # first, since it works out what the rest uses
        drawn, fields = shapes(self._rows, frame), title_fields(project)
        script = "\n".join(('"use strict";', *map(_source, _SCRIPTS)))
        byline = (project.company, fields["Customer"], fields["Location"], fields["Date"])
        return Template(_source("page.html")).substitute(
            program=PROGRAM,
            script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
            title=text(project.subject or "Framing") + " (partial)" * self._is_partial(),
            style="\n".join((webpage.style(project), _color_variables(), _source("page.css"))),
            logo=f'<img src="{project.logo_uri}" alt="Logo">' if project.logo else "",
            byline=text(" · ".join(filter(None, byline))),
            verdict=overview.verdict_box(members, frame),
            stripe=colors.STRIPE,
            legend="\n".join(self._legend(drawn)),
            no_skipped="" if drawn.skipped else " hidden",
            cautions=overview.cautions(members, frame),
            folds=overview.folds(members, frame, project),
            csi=text(phrases.CSI),
            per_pack=self._reports.per_pack,
            rows="\n".join(map(overview.row, self._rows)),
            scope=SCOPE,
            data="\n".join((packed("shapes", drawn.data), *packs)),
            script=script,
        )

    def _is_partial(self) -> bool:
        return len(self._members) < len(self._frame.members)

    def _legend(self, drawn: Shapes) -> Iterator[str]:
        counts = Counter(named.result.status for named in self._members)
        for status in ("OK", "NG", "UNCHECKED"):
            yield (
                f'<li class="{status}"><i>{overview.STATUSES[status]}</i> '
                f"{text(_MEANINGS[status])}: <b>{counts[status]:,}</b></li>"
            )
        if self._is_partial():
            others = len(self._frame.members) - len(self._members)
            yield f'<li class="left-out"><i>Left out</i> not on this page: <b>{others:,}</b></li>'
        if drawn.skipped:
            yield f'<li class="skipped"><i>Skipped</i> not checked: <b>{drawn.skipped:,}</b></li>'
        if drawn.boxed:
            yield f"<li>Drawn as plain boxes: {counted(drawn.boxed, 'detailed piece')}</li>"


def _color_variables() -> str:
    scale = ", ".join(f"{colors.hex_code(color)} {csi:.0%}" for csi, color in colors.CSI_SCALE)
    found = {
        **LIGHT,
        **{status: colors.hex_code(colors.status_color(status)) for status in overview.STATUSES},
        "scale": f"linear-gradient(to right, {scale})",
    }
    return f":root {{ {'; '.join(f'--{name}: {value}' for name, value in found.items())} }}"
