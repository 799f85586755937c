"""The package's parts in their order, with its contents and page numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING

from ...engine.result import NamedResult
from .. import phrases
from ..drawing import Drawing
from ..groups import identical
from ..member import Report
from ..sheet import Sheet
from ..typesetting.content import Badge, Block, Heading, Inline, Table
from ..typesetting.layout import strips
from ..typesetting.metrics import shortened
from ..typesetting.pages import page_of_each
from . import tables
from .cover import cover

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import FrameResult

_KEPT_PAGES = 600  # the others are laid out a second time, so that memory stays bounded


class Package:
    def __init__(
        self,
        members: Sequence[NamedResult],
        sheet: Sheet,
        frame: FrameResult | None,
        full: bool,
        total: int = 0,
    ) -> None:
        """`frame` has all of a model's members. For a job, `total` counts them."""
        self.total = len(frame.members) if frame else total
        self.members, self.sheet, self.frame, self.full = members, sheet, frame, full
        self.title = sheet.project.subject or "Structural calculations"
        self.groups = identical(members)
        self.steps = 2 * len(self.groups)  # each report is laid out, and later painted

    def pages(self, step: Callable[[], None]) -> Iterator[Drawing]:
        counts, kept, total = [], {}, 0
        for index, group in enumerate(self.groups):
            bodies = Report(group, self.sheet, self.full).bodies()
            counts.append(len(bodies))
            if (total := total + len(bodies)) <= _KEPT_PAGES:
                kept[index] = bodies
            step()
        front = self._front(counts)
        count = len(front) + total
        for number, (body, about) in enumerate(front, 1):
            yield self.sheet.page(body, about, number, count)
        number = len(front)
        for index, group in enumerate(self.groups):
            about = phrases.names(named.name for named in group)
            for body in kept.pop(index, None) or Report(group, self.sheet, self.full).bodies():
                number += 1
                yield self.sheet.page(body, about, number, count)
            step()

    def _paginate(self, blocks: Sequence[Block]) -> list[Drawing]:
        return self.sheet.paginate(strips(blocks, self.sheet.width))

    def _plans(self) -> list[tuple[str, Drawing]]:
        if self.frame is None:
            return []
        from .plans import key_plans

        return list(key_plans(self.members, self.sheet, self.frame))

    def _front(self, counts: Sequence[int]) -> list[tuple[Drawing, str]]:
        """All that comes before the members' reports, each page with its name."""
        sheet, units = self.sheet, self.sheet.project.display
        opening = [
            (body, "Cover")
            for body in self._paginate(cover(self.members, sheet, self.frame, self.total))
        ]
        plans = self._plans()

        # Page numbers stand in columns of a fixed width, so they cannot change the count of pages.
        numbers = [0] * len(self.groups)
        lists = tables.lists(self.members, units, self.frame)
        for _ in range(2):
            page_of = {m.name: n for g, n in zip(self.groups, numbers, strict=True) for m in g}
            parts = [tables.schedule(self.members, units, self.frame, page_of), *lists]
            titles = [title for title, _ in (*plans, *parts)]
            first = len(opening) + len(self._contents(titles, [0] * len(titles), numbers)) + 1
            laid = [strips(blocks, sheet.width) for _, blocks in parts]
            bodies = sheet.paginate([strip for part in laid for strip in part])
            after = first + len(plans)
            starts = page_of_each([part[0] for part in laid], bodies)
            pages = [*range(first, after), *(after + start for start in starts)]
            numbers = list(accumulate(counts, initial=after + len(bodies)))[:-1]
        return [
            *opening,
            *((body, "Contents") for body in self._contents(titles, pages, numbers)),
            *((body, title) for title, body in plans),
            *((body, "Schedules") for body in bodies),
        ]

    def _contents(
        self, titles: Sequence[str], pages: Sequence[int], numbers: Sequence[int]
    ) -> list[Drawing]:
        parts = [(title, str(page)) for title, page in zip(titles, pages, strict=True)]
        reports: list[Sequence[Inline]] = []
        for group, number in zip(self.groups, numbers, strict=True):
            named, member = group[0], group[0].result.member
            what = f"{phrases.size(member.section)} {member.values.material}" if member else ""
            marks = shortened(phrases.names(each.name for each in group), 1500, 7.5)
            reports.append((marks, named.role, what, Badge(named.result.status), str(number)))
        head, shares = (
            ("Member", "Role", "Section", "Status", "Page"),
            (0.32, 0.1, 0.37, 0.13, 0.08),
        )
        blocks: list[Block] = [Heading("Contents"), Table((), parts, "lr", (0.92, 0.08))]
        if reports:
            aside = "Identical members share one report"
            blocks += [Heading("Member reports", aside), Table(head, reports, "lllcr", shares)]
        return self._paginate(blocks)
