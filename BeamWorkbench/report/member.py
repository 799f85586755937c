"""A member's report: a summary of one page, and then all that stands behind it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..engine.model import Beam
from ..engine.project import Project
from ..engine.result import NamedResult
from ..engine.text import listed
from . import calculation, forces, properties, words
from .drawing import Drawing
from .sheet import Sheet
from .summary import summary
from .typesetting.content import Block, Heading, PageBreak, Paragraph, Table, bullets, muted, pruned
from .typesetting.layout import Strip, strips
from .typesetting.pages import height_of
from .webpage import webpage

_NOTE_ROOM = 22.0  # for two lines that say what the first page leaves out


@dataclass
class _Section:
    blocks: list[Block]
    strips: list[Strip]

    @property
    def title(self) -> str:
        return next(block.text for block in self.blocks if isinstance(block, Heading)).lower()


class Report:
    """Of one member, or of identical ones. Unless `full`, it is the first page alone."""

    def __init__(self, group: Sequence[NamedResult], sheet: Sheet, full: bool = True) -> None:
        self.group, self.sheet, self.units = group, sheet, sheet.project.display
        self.named, self.result = group[0], group[0].result
        self.title = words.names(named.name for named in group)
        self._first = [self._section(summary(group, self.units, sheet.width))]
        self._room = sheet.height - _NOTE_ROOM - height_of(self._first[0].strips)
        # What a builder must know is never left out, even where it takes a second page.
        self._rest = self._fill(self._essentials())
        spare = self._fill(self._particulars()) + self._fill(self._material())
        if full:
            self._rest += [*spare, *map(self._section, filter(None, self._calculation()))]
        self._close_first_page([] if full else spare, full)

    def _section(self, blocks: list[Block]) -> _Section:
        return _Section(blocks, strips(blocks, self.sheet.width))

    def _fill(self, parts: Iterator[list[Block]]) -> list[_Section]:
        """Puts those that fit on the first page, and returns the others."""
        left = []
        for section in map(self._section, filter(None, parts)):
            if (height := height_of(section.strips)) <= self._room:
                self._first.append(section)
                self._room -= height
            else:
                left.append(section)
        return left

    def _close_first_page(self, dropped: list[_Section], full: bool) -> None:
        said = []
        if any(section.title == "warnings" for section in self._rest):
            said.append("There are warnings on the next page.")
        left_out = [section.title for section in dropped]
        left_out += ["the working of each check"] * (not full and not self.result.reason)
        if left_out:
            said.append(f"The member's full report also has: {listed(left_out, 'and')}.")
        if said:
            self._first.append(self._section([Paragraph(muted(" ".join(said)), 6.8)]))

    def _essentials(self) -> Iterator[list[Block]]:
        warnings = words.warnings_of(self.named)
        yield bullets("Warnings", warnings)
        yield forces.reactions(self.result, self.units)
        connections = [text for text in self.result.connections if text not in warnings]
        yield bullets("Connections, to be designed by others", connections)

    def _particulars(self) -> Iterator[list[Block]]:
        yield forces.loads(self.result.member, self.units)
        yield forces.notches(self.result.member, self.units)
        yield forces.spans(self.result, self.units)
        notes = [Paragraph(line, 7.5) for line in self.named.notes.splitlines() if line.strip()]
        yield [Heading("Notes"), *notes] if notes else []
        yield bullets("Assumptions", words.assumptions_of(self.named))
        yield self._sharers()

    def _sharers(self) -> list[Block]:
        if len(self.group) == 1:
            return []
        rows = []
        for named in self.group:
            member = named.result.member
            on = [s.label for s in member.supports] if isinstance(member, Beam) else []
            sources = [load.source for load in member.loads] if member else []
            lists = (words.names(dict.fromkeys(filter(None, each))) for each in (on, sources))
            rows.append((named.name, named.label, *lists))
        aside = f"Elsewhere, sources and supports are named for {self.named.name}"
        table = pruned(Table(("Member", "Label", "On", "Loaded by"), rows, "llll"))
        return [Heading("Members that share this report", aside), table] if table.head[1:] else []

    def _material(self) -> Iterator[list[Block]]:
        member, details = self.result.member, None if self.result.reason else self.result.details
        if member and details:
            yield properties.reference_values(member.values, self.units)
            yield properties.adjustment_factors(details)

    def _calculation(self) -> Iterator[list[Block]]:
        result, units = self.result, self.units
        member, details = result.member, None if result.reason else result.details
        if member and details:
            yield properties.section_properties(details, member.section, units)
            yield calculation.combination_table(result, details)
            yield forces.patterned_reactions(result, units)
            yield calculation.diagram_blocks(result, details, units, self.sheet.width)
            yield list(calculation.worked_checks(result, units))

    def bodies(self) -> list[Drawing]:
        """Its pages without their title block."""
        return [
            body
            for sections in filter(None, (self._first, self._rest))
            for body in self.sheet.paginate([s for section in sections for s in section.strips])
        ]

    def pages(self) -> list[Drawing]:
        bodies = self.bodies()
        return [self.sheet.page(b, self.title, n, len(bodies)) for n, b in enumerate(bodies, 1)]

    def html(self) -> str:
        blocks = [block for section in self._first for block in section.blocks]
        if self._rest:
            blocks += [PageBreak(), *(block for section in self._rest for block in section.blocks)]
        return webpage(self.title, blocks, self.sheet.project)


def member_pages(named: NamedResult, project: Project) -> list[Drawing]:
    return Report([named], Sheet(project)).pages()
