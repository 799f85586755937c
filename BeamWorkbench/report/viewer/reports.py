"""The members' reports, packed so that the page unpacks only the one that is asked for."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Sequence

from ...engine.result import NamedResult
from ...engine.spec.project import Project
from .. import phrases, supports
from ..joints import joint_table
from ..member import Report
from ..sheet import Sheet
from ..summary import summary
from ..typesetting import markup
from ..typesetting.content import Block, Paragraph, bullets, muted
from .packing import packed

MOST_IN_FULL = 500
_IN_BRIEF = (
    f"This is a summary. The page has the full reports of its {MOST_IN_FULL} most critical "
    "members. Ask its sender for this one's, with the loads and the calculations."
)


def urgency(named: NamedResult) -> int:
    """What fails comes first, and then what has no result."""
    status = named.result.status
    if status == "NG":
        return 0
    return 1 if any(joint.fails for joint in named.joints) else 2 if status != "OK" else 3


class Reports:
    per_pack = 64

    def __init__(self, rows: Sequence[NamedResult], sheet: Sheet) -> None:
        self._rows, self._sheet = rows, sheet
        worst = sorted(rows, key=lambda named: (urgency(named), -(named.result.csi or 0.0)))
        self._in_full = {named.name for named in worst[:MOST_IN_FULL]}
        self._taken: dict[str, str] = {}

    def take(self, report: Report) -> None:
        if report.named.name in self._in_full:
            self._taken[report.named.name] = html(report.blocks())

    def packs(self, step: Callable[[], None]) -> Iterator[str]:
        """Neighbors in the list have most lines in common, so a pack holds each line once."""
        for start in range(0, len(self._rows), self.per_pack):
            lines: dict[str, int] = {}
            reports = []
            for named in self._rows[start : start + self.per_pack]:
                own = self._html(named).split("\n")
                reports.append([lines.setdefault(line, len(lines)) for line in own])
                step()
            pack = {"lines": list(lines), "reports": reports}
            yield packed("reports", json.dumps(pack, separators=(",", ":")).encode())

    def _html(self, named: NamedResult) -> str:
        if named.name not in self._in_full:
            return html(_brief(named, self._sheet.project))
        return self._taken.get(named.name) or html(Report([named], self._sheet).blocks())


def html(blocks: Iterable[Block]) -> str:
    return "\n".join(map(markup.block, blocks))


def _brief(named: NamedResult, project: Project) -> list[Block]:
    """It leaves out nothing that a builder must know."""
    return [
        *summary([named], project),
        *bullets("Warnings", phrases.other_warnings(named)),
        *supports.reactions(named.result, project.display),
        *joint_table(named, project.display),
        *bullets("Connections, to be designed by others", phrases.open_connections(named)),
        *bullets("Assumptions", phrases.assumptions_of(named)),
        Paragraph(muted(_IN_BRIEF), 7.5),
    ]
