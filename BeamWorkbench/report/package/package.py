"""The package's parts in their order, with its contents, page numbers and links."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import TYPE_CHECKING

from ...engine.result import NamedResult
from .. import phrases, shorthand
from ..drawing import Drawing
from ..member import Report
from ..navigation import Navigation, Place
from ..sheet import Sheet
from ..typesetting.layout import Strip, strips
from ..typesetting.metrics import shortened
from ..typesetting.pages import place_of_each
from . import choice, open_items, remarks, schedules, tables
from .choice import Entry
from .contents import contents
from .cover import cover
from .joints import joint_schedule
from .parts import Part
from .to_build import to_build

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import FrameResult
    from ..plans.levels import Level

_KEPT_PAGES = 600  # the others are laid out a second time, so that memory stays bounded
_IN_A_FOOTER = 40  # characters of marks
_FEW = 4  # members: more would not fit a short package with their full working

_Laid = tuple[str, list[Strip]]  # a part, under its title


@dataclass
class _Front:
    """All that comes before the members' reports."""

    pages: list[tuple[Drawing, str]]  # each with its name
    parts: dict[str, Place]


class Package:
    def __init__(
        self,
        members: Sequence[NamedResult],
        sheet: Sheet,
        frame: FrameResult | None,
        full: bool | None = None,
        total: int = 0,
        worked: Collection[str] = (),
    ) -> None:
        """`frame` has all of a model's members. For a job, `total` counts them.

        With `full`, each member has its full report; with False, one page; and by default, the
        package keeps within its limit of pages. Those named in `worked` have theirs in full.
        """
        self.total = len(frame.members) if frame else total
        self.members, self.sheet, self.frame, self.full = members, sheet, frame, full
        self.worked, self._units = set(worked), sheet.project.display
        self.title = sheet.project.subject or "Structural calculations"
        self.navigation = Navigation(sheet.paper[1])
        self.steps = 2 * len(members)  # each member's report is laid out, and later painted
        self._counts: dict[tuple[object, ...], int] = {}
        self._kept: dict[tuple[object, ...], list[Drawing]] = {}

    def pages(self, step: Callable[[], None]) -> Iterator[Drawing]:
        entries = self._entries()
        counts = []
        for entry in entries:
            counts.append(self._count(entry))
            for _ in entry.group:
                step()
        number = len(self._front(entries, [0] * len(entries)).pages)
        numbers = list(accumulate(counts, initial=number + 1))
        front, count = self._front(entries, numbers[:-1]), numbers[-1] - 1
        self._note_places(front, entries, numbers)
        for number, (body, about) in enumerate(front.pages, 1):
            yield self.sheet.page(body, about, number, count)
        for entry, start in zip(entries, numbers, strict=False):
            about = phrases.names(sorted((n.name for n in entry.group), key=shorthand.mark_order))
            if len(about) > _IN_A_FOOTER and len(entry.group) > 1:
                about = f"{entry.first.name} and {len(entry.group) - 1} more"
            for number, body in enumerate(self._bodies(entry), start):
                yield self.sheet.page(body, about, number, count)
            for _ in entry.group:
                step()

    def _bodies(self, entry: Entry) -> list[Drawing]:
        if not entry.printed:
            return []
        return self._kept.get(_key(entry)) or Report(entry.group, self.sheet, entry.full).bodies()

    def _count(self, entry: Entry) -> int:
        if entry.printed and _key(entry) not in self._counts:
            bodies = self._bodies(entry)
            self._counts[_key(entry)] = len(bodies)
            if sum(self._counts.values()) <= _KEPT_PAGES:
                self._kept[_key(entry)] = bodies
        return self._counts[_key(entry)] if entry.printed else 0

    def _excess(self, entries: Sequence[Entry], limit: int) -> int:
        """Of pages. The working that the user asked for does not count."""
        counted = [entry for entry in entries if entry.first.name not in self.worked]
        if (least := sum(entry.printed for entry in counted)) > 2 * limit:
            return least - limit  # too many to be worth laying out
        front = self._front(entries, [0] * len(entries))
        return len(front.pages) + sum(map(self._count, counted)) - limit

    def _entries(self) -> list[Entry]:
        members, worked = self.members, self.worked
        if self.full is not None:
            return choice.each(members, self.full, worked)
        limit = choice.page_limit(len(members), self._is_deck())
        if self.frame is None or len(members) < self.total or len(members) <= _FEW:
            # The user typed or picked each of these, so each has as much as there is room for.
            for full, most in ((True, choice.SHORT), (False, limit)):
                entries = choice.each(members, full and not worked, worked)
                if self._excess(entries, most) <= 0:
                    return entries
        level_of = {m.named.name: level for level in self._plans[0] for m in level.members}
        for entries in choice.groupings(members, level_of, worked):
            if self._excess(entries, limit) <= 0:
                return entries
        while self.frame and (excess := self._excess(entries, limit)) > 0:
            fewer = choice.thinned(entries, excess, self._count)
            if sum(entry.printed for entry in fewer) == sum(entry.printed for entry in entries):
                break
            entries = fewer
        return entries

    def _is_deck(self) -> bool:
        """Or anything else of one level with no roof."""
        levels = self._plans[0]
        roofed = any(level.use in ("roof", "ceiling") for level in levels)
        decked = self.frame and any(plane.use == "deck" for plane in self.frame.planes)
        return not roofed and (len(levels) == 1 or bool(decked))

    @cached_property
    def _plans(self) -> tuple[Sequence[Level], list[Part]]:
        if self.frame is None:
            return (), []
        from ..plans.plan_set import PlanSet

        plans = PlanSet(self.members, self.sheet, self.frame)
        return plans.levels, [(each.title, each.blocks()) for each in plans.sheets()]

    def _laid(self, parts: Sequence[Part]) -> list[_Laid]:
        return [(title, strips(blocks, self.sheet.width)) for title, blocks in parts]

    @cached_property
    def _cover(self) -> list[Drawing]:
        blocks = cover(self.members, self.sheet, self.frame, self.total)
        return self.sheet.paginate(strips(blocks, self.sheet.width))

    @cached_property
    def _opening(self) -> list[_Laid]:
        """What needs attention, and what to build."""
        members, frame = self.members, self.frame
        parts = [*schedules.failures(members), *remarks.unchecked(members)]
        if frame:
            parts += (
                *open_items.questions(frame),
                *open_items.to_draw(members, frame, self._units),
            )
        walls = (wall for level in self._plans[0] for wall in level.walls)
        wall_of = {stud.named.name: wall.mark for wall in walls for stud in wall.studs}
        return self._laid([*parts, *to_build(members, self._units, wall_of)])

    @cached_property
    def _closing(self) -> list[_Laid]:
        members, frame, units = self.members, self.frame, self._units
        if frame:
            from ...framing.joints.find import wall_loads
            from .wall_loads import foundation_walls

            walls = wall_loads(frame)
            parts = [*joint_schedule(members, units, walls), *foundation_walls(walls, units)]
        else:
            parts = list(joint_schedule(members, units))
        parts += tables.forces(members, units, frame)
        if frame and frame.site:
            from .site import site_blocks

            worked = site_blocks(frame, units)
            parts += [("Site loads", worked)] * bool(worked)
        parts += remarks.warnings(members, frame, units)
        parts += open_items.answers(frame) if frame else ()
        parts += remarks.assumptions(members, units)
        parts += tables.skipped(frame) if frame else ()
        return self._laid(parts)

    def _front(self, entries: Sequence[Entry], numbers: Sequence[int]) -> _Front:
        """Page numbers stand in columns of a fixed width, so they cannot move anything."""
        sheet, (levels, plans) = self.sheet, self._plans
        printed = [(e, number) for e, number in zip(entries, numbers, strict=True) if e.printed]
        page_of = {named.name: number for entry, number in printed for named in entry.group}
        listed = [
            *schedules.member_schedule(entries, self._units, self.frame, page_of),
            *schedules.wall_schedule(levels, self._units),
        ]
        texts, drawn = [*self._laid(listed), *self._closing], self._laid(plans)
        # The plans are high, so a schedule or two may go before them to fill a page.
        orders = [[*self._opening, *texts[:at], *drawn, *texts[at:]] for at in range(4)]
        places: Mapping[str, Place] = {title: Place(0) for title, _ in orders[0]}
        head = strips(contents(places, printed), sheet.width)
        parts = min(orders, key=lambda order: len(self._paginate(head, order)))
        for _ in range(2):
            head = strips(contents(places, printed), sheet.width)
            bodies = self._paginate(head, parts)
            found = place_of_each([part[0] for _, part in parts], bodies)
            places = {
                title: Place(len(self._cover) + index + 1, sheet.top + y - 6)
                for (title, _), (index, y) in zip(parts, found, strict=True)
            }
        places = {"Contents": Place(len(self._cover) + 1), **places}
        pages = [(body, "Cover") for body in self._cover]
        for number, body in enumerate(bodies, len(pages) + 1):
            starting = [title for title, place in places.items() if place.page == number]
            earlier = [title for title, place in places.items() if place.page < number]
            continued = not starting or places[starting[0]].top > sheet.top
            pages.append((body, " · ".join(earlier[-1:] * continued + starting)))
        return _Front(pages, places)

    def _paginate(self, head: list[Strip], parts: Sequence[_Laid]) -> list[Drawing]:
        return self.sheet.paginate([*head, *(strip for _, part in parts for strip in part)])

    def _note_places(self, front: _Front, entries: Sequence[Entry], numbers: Sequence[int]) -> None:
        places, bookmarks = self.navigation.places, self.navigation.bookmarks
        places.update(front.parts)
        bookmarks[:] = [("Cover", Place(1)), *front.parts.items()]
        for entry, number in zip(entries, numbers, strict=False):
            place = Place(number) if entry.printed else front.parts[shorthand.SCHEDULE]
            places.update((named.name, place) for named in entry.group)
            if entry.printed:
                title = f"{shortened(entry.first.name, 200, 7.5)}: {shorthand.stock(entry.first)}"
                bookmarks.append((title + " NG" * (entry.first.result.status == "NG"), place))


def _key(entry: Entry) -> tuple[object, ...]:
    return entry.full, *(named.name for named in entry.group)
