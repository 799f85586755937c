"""A member's report: a summary of one page, and then all that stands behind it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..engine.base.display import ratio
from ..engine.base.messages import listed
from ..engine.model import Beam
from ..engine.result import NamedResult
from ..engine.spec.project import Project
from . import calculation, phrases, properties, supports
from .drawing import Drawing
from .glossary import symbol_key
from .joints import joint_table, worked_joints
from .loads import load_list, load_table
from .sheet import Sheet
from .summary import member_data, sketch_blocks, summary
from .typesetting.content import (
    Block,
    Heading,
    PageBreak,
    Paragraph,
    Space,
    Table,
    bullets,
    muted,
    pruned,
)
from .typesetting.layout import Strip, strips
from .typesetting.pages import height_of
from .webpage import webpage

_NOTE_ROOM = 19.0  # for two lines that say what the first page leaves out
_LEFT_OUT = {"sketch": "a sketch"}
_DRIFTED = "unbalanced or drifted snow"  # in the assumption of a member that may have it
_UNBROKEN = 150.0  # a section that is no higher stays on one page; any other, its first lines


@dataclass
class _Section:
    blocks: list[Block]
    strips: list[Strip]

    @property
    def title(self) -> str:
        return next(block.text for block in self.blocks if isinstance(block, Heading)).lower()


def _height(sections: Iterable[_Section]) -> float:
    return sum(height_of(section.strips) for section in sections)


def _length(bodies: list[Drawing]) -> tuple[int, int]:
    return len(bodies), round(bodies[-1].height)


class _Layout(NamedTuple):
    """How much room the parts of a lone sheet may take."""

    brief_data: bool
    brief_loads: bool
    sketch: Literal["whole", "small", "none"]
    size: float  # of the lists' text
    carried: bool = True  # with the joints of the members that it carries


# Roomiest first. The table of loads outlasts the sketch, which only draws them.
_LAYOUTS = (
    _Layout(False, False, "whole", 7.5),
    _Layout(True, False, "whole", 7.0),
    _Layout(False, False, "small", 7.0),
    _Layout(True, False, "small", 6.8),
    _Layout(True, False, "small", 6.8, carried=False),
    _Layout(True, False, "none", 6.8, carried=False),
    _Layout(True, True, "small", 6.8, carried=False),
    _Layout(True, True, "none", 6.8, carried=False),
    _Layout(True, True, "none", 6.0, carried=False),
)


class Report:
    """Of one member, or of like ones with the worst first. Unless `full`, it is one sheet."""

    def __init__(self, group: Sequence[NamedResult], sheet: Sheet, full: bool = True) -> None:
        self.group, self.sheet, self.units = group, sheet, sheet.project.display
        self.named, self.result = group[0], group[0].result
        self.title = phrases.names(sorted((named.name for named in group), key=phrases.by_number))
        self._first = [self._section(summary(group, sheet.project))]
        self._room = sheet.height - _NOTE_ROOM - height_of(self._first[0].strips)
        self._sketch = self._sections([sketch_blocks(self.result, self.units, sheet.width)])
        self._full = full
        self._rest: list[_Section] = []
        if full:
            self._lay_out_in_full()
        else:
            self._lay_out_one_sheet()

    def _lay_out_in_full(self) -> None:
        self._first += self._sketch
        self._room -= _height(self._sketch)
        self._rest = self._fill(self._essentials(7.5))
        spare = self._fill([member_data(self.result, self.units)])
        spare += self._fill([load_table(self.result, self.units)])
        spare += self._fill(self._particulars()) + self._fill(self._material())
        self._rest += [*self._sections([self._sharers()]), *spare]
        self._add_calculation()
        self._close_first_page([], full=True)

    def _lay_out_one_sheet(self) -> None:
        """What a builder must know is never left out, even where it takes a second page."""
        result, units = self.result, self.units
        table = load_table(result, units, brief=True)
        small = sketch_blocks(result, units, self.sheet.width, small=True)
        for layout in _LAYOUTS:
            sketch = self._sketch if layout.sketch == "whole" else []
            drawn = layout.sketch != "none"
            data = self._sections([member_data(result, units, layout.brief_data, not drawn)])
            loads = load_list(result, units) if layout.brief_loads else table
            if layout.sketch == "small":
                loads = [*(loads[:1] or [Heading("Sketch")]), *small, Space(3.0), *loads[1:]]
            musts = self._sections((loads, *self._essentials(layout.size, True, layout.carried)))
            if _height((*sketch, *data, *musts)) <= self._room:
                self._place((*sketch, *data, *musts))
                dropped = [] if drawn else list(self._sketch)
                break
        else:
            self._rest = self._place(musts)
            dropped = self._place((*data, *self._sketch))
        dropped += self._fill(self._particulars()) + self._fill(self._material())
        self._close_first_page(dropped, full=False)

    def _section(self, blocks: list[Block]) -> _Section:
        found = strips(blocks, self.sheet.width)
        for strip in found[: -1 if height_of(found) <= _UNBROKEN else min(4, len(found) - 1)]:
            strip.tied = True
        return _Section(blocks, found)

    def _sections(self, parts: Iterable[list[Block]]) -> list[_Section]:
        return [self._section(blocks) for blocks in parts if blocks]

    def _fill(self, parts: Iterable[list[Block]]) -> list[_Section]:
        return self._place(self._sections(parts))

    def _place(self, sections: Iterable[_Section]) -> list[_Section]:
        """Puts those that fit on the first page, and returns the others."""
        left = []
        for section in sections:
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
        elif self._rest and not full:
            said.append("This sheet continues on the next page.")
        left_out = [_LEFT_OUT.get(section.title, section.title) for section in dropped]
        left_out += ["the calculation of each check"] * (not full and not self.result.reason)
        if left_out:
            said.append(f"The full report also has {listed(left_out, 'and')}.")
        if said:
            self._first.append(self._section([Paragraph(muted(" ".join(said)), 6.8)]))

    def _essentials(
        self, size: float, brief: bool = False, carried: bool = True
    ) -> Iterator[list[Block]]:
        yield self._bullets("Warnings", phrases.other_warnings(self.named), size)
        drifted = any(_DRIFTED in text for text in self.named.assumptions)
        yield supports.reactions(self.result, self.units, drifted)
        joints = joint_table(self.named, self.units, brief, carried)
        left = phrases.open_connections(self.named)
        left = supports.by_reference(left) if brief else left
        if joints and not carried:  # nor is there room for a second heading
            said = [f"{text} To be designed by others." for text in left]
            yield joints + self._bullets("", said, size)[1:]
        else:
            yield joints
            yield self._bullets("Connections, to be designed by others", left, size)

    def _bullets(self, heading: str, texts: Iterable[str], size: float = 7.5) -> list[Block]:
        said = [text if self._full else phrases.in_units(text, self.units) for text in texts]
        return bullets(heading, said, size)

    def _particulars(self) -> Iterator[list[Block]]:
        yield supports.notches(self.result.member, self.units)
        yield supports.spans(self.result, self.units)
        notes = [Paragraph(line, 7.5) for line in self.named.notes.splitlines() if line.strip()]
        yield [Heading("Notes"), *notes] if notes else []
        yield self._bullets("Assumptions", phrases.assumptions_of(self.named))

    def _sharers(self) -> list[Block]:
        if len(self.group) == 1:
            return []
        rows = []
        for named in self.group:
            member = named.result.member
            on = [s.label for s in member.supports] if isinstance(member, Beam) else []
            sources = [load.source for load in member.loads] if member else []
            lists = (phrases.names(dict.fromkeys(filter(None, each))) for each in (on, sources))
            csi = "" if named.result.csi is None else ratio(named.result.csi)
            rows.append((named.name, named.label, *lists, csi))
        table = pruned(Table(("Member", "Label", "On", "Loaded by", "CSI"), rows, "llllr"))
        return [Heading("Members that share this report"), table]

    def _material(self) -> Iterator[list[Block]]:
        member, details = self.result.member, None if self.result.reason else self.result.details
        if member and details:
            yield properties.reference_values(member.values, self.units)
            yield properties.adjustment_factors(details)

    def _add_calculation(self) -> None:
        result, units = self.result, self.units
        member, details = result.member, None if result.reason else result.details
        if not (member and details):
            return
        tables = self._sections(
            (
                properties.section_properties(details, member.section, units),
                calculation.combination_table(result, details),
                supports.patterned_reactions(result, units),
                symbol_key(result),
            )
        )
        figures = self._sections(
            [calculation.diagram_blocks(result, details, units, self.sheet.width)]
        )
        checks = self._sections(
            (
                *calculation.worked_checks(result, units),
                *worked_joints(self.named, units),
            )
        )
        if len(checks) > 1 and height_of(checks[-1].strips) <= _UNBROKEN:
            checks[-2].strips[-1].tied = True  # or a few lines could have the last page alone
        # The diagrams stay together, so they go where they waste the least paper.
        orders = [
            [*self._rest, *tables[:at], *figures, *tables[at:], *checks]
            for at in range(len(tables), -1, -1)
        ]
        self._rest = min(orders, key=lambda order: _length(self._paginate(order)))

    def _paginate(self, sections: list[_Section]) -> list[Drawing]:
        return self.sheet.paginate([strip for section in sections for strip in section.strips])

    def bodies(self) -> list[Drawing]:
        """Its pages without their title block."""
        return self._paginate(self._first) + (self._paginate(self._rest) if self._rest else [])

    def pages(self) -> list[Drawing]:
        bodies = self.bodies()
        return [self.sheet.page(b, self.title, n, len(bodies)) for n, b in enumerate(bodies, 1)]

    def blocks(self) -> list[Block]:
        blocks = [block for section in self._first for block in section.blocks]
        if self._rest:
            blocks += [PageBreak(), *(block for section in self._rest for block in section.blocks)]
        return blocks

    def html(self) -> str:
        return webpage(self.title, self.blocks(), self.sheet.project)


def member_pages(named: NamedResult, project: Project) -> list[Drawing]:
    return Report([named], Sheet(project)).pages()
