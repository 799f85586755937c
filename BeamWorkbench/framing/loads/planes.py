"""Planes of framing, their uses, and the area loads that each member takes."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...engine.base.messages import listed, shown
from ..model import Piece
from ..result import Plane
from .overhang import Overhangs
from .pressure import Cover, Pressure, greatest, pressure_of
from .shelter import Shelter
from .spanning import ROOF_SLOPE, lines_of
from .structure import Structure
from .tributary import TWIN, Line, Tributaries, Tributary


class Area(NamedTuple):
    """A member's share of its plane."""

    tributary: Tributary
    cover: Cover
    in_row: bool = False  # one of three or more
    assumption: str = ""
    warning: str = ""
    under_purlins: bool = False


class _Groups:
    """Keys that are joined into sets."""

    def __init__(self) -> None:
        self._parent: dict[str, str] = {}

    def root(self, key: str) -> str:
        found = key
        while found in self._parent:
            found = self._parent[found]
        while key != found:
            self._parent[key], key = found, self._parent[key]
        return found

    def join(self, first: str, second: str) -> None:
        first, second = self.root(first), self.root(second)
        if first != second:
            self._parent[second] = first


class Planes:
    def __init__(self, structure: Structure, assume_uses: bool, previous: Planes | None) -> None:
        self._structure, self._assume = structure, assume_uses
        self._settings = settings = structure.settings
        self._of_use = {use: pressure_of(load) for use, load in settings.use_loads.items()}
        self._entries: dict[str, dict[int, list[Piece]]] = defaultdict(dict)
        self._named: dict[str, list[str]] = defaultdict(list)
        self._through: dict[str, list[str]] = defaultdict(list)  # named by what carries it
        self._place_loads()
        before = previous.tributaries if previous else None
        asked = self._entries.keys() | self._named.keys()
        lines = dict(lines_of(structure, asked, before.lines if before else {}))
        self.tributaries: Tributaries = Tributaries(lines, structure.pieces, before)
        self._shelter: Shelter = Shelter(
            structure, self.tributaries, previous._shelter if previous else None
        )
        self._overhangs: Overhangs = Overhangs(structure, previous._overhangs if previous else None)
        self.areas: dict[str, Area] = {}
        self.planes = self._planes()
        self._load_edges()

    def _place_loads(self) -> None:
        structure, loads = self._structure, self._settings.area_loads
        self._pressures = [pressure_of(e, self._settings.use_loads.get(e.use)) for e in loads]
        for index, load in enumerate(loads):
            chosen = structure.named(load.on)
            for piece in (piece for piece in chosen if piece.role == "decking"):
                for key in structure.under_decking(piece):
                    self._entries[key].setdefault(index, []).append(piece)
            for piece in (piece for piece in chosen if piece.role != "decking"):
                self._entries[piece.key][index] = []
        for name, use in self._settings.uses.items():
            for piece in structure.named([name]):
                decking = piece.role == "decking"
                for key in structure.under_decking(piece) if decking else [piece.key]:
                    self._named[key].append(use)
                for each in structure.carried(piece) if piece.role in ("beam", "ledger") else ():
                    if each.role in ("joist", "rafter"):
                        self._through[each.key].append(use)

    def _planes(self) -> tuple[Plane, ...]:
        found = []
        for rows in self._rows_by_plane():
            lines = [line for row in rows for line in row]
            named = _uses_of(lines, self._named) or _uses_of(lines, self._through)
            by_use: dict[tuple[str, ...], list[Line]] = defaultdict(list)
            for row in rows:
                by_use[_uses_of(row, self._named) or named] += row
            in_rows = {line for row in rows if _has_three(row) for line in row}
            found += [self._plane(lines, uses, in_rows) for uses, lines in by_use.items()]
        numbers: Counter[str] = Counter()
        planes = []
        for fields in sorted(found, key=lambda fields: round(fields[2], 2)):
            numbers[fields[5]] += 1
            planes.append(Plane(f"{fields[5].capitalize()} {numbers[fields[5]]}", *fields))
        return tuple(planes)

    def _rows_by_plane(self) -> list[list[list[Line]]]:
        """A row is of neighbors. Level rows that meet on one timber are one plane."""
        found, groups = self.tributaries.found, _Groups()
        lines = self.tributaries.lines
        spanning = [line for key, line in lines.items() if line.spans and found[key].strips]
        for key in lines:
            for other in found[key].neighbors:
                if other > key or key not in found[other].neighbors:  # once for each pair
                    groups.join(key, other)
        rows: dict[str, list[Line]] = defaultdict(list)
        for line in spanning:
            rows[groups.root(line.piece.key)].append(line)
        met: dict[tuple[str, int], str] = {}
        for root, row in rows.items():
            if _slope(row[0]) < ROOF_SLOPE:
                height = round(row[0].axis.top(0.0) + 0.01)
                for by in {c.by for line in row for c in line.piece.supports if c.by}:
                    carrier = self._structure.pieces[by]
                    if carrier.role == "plate" or not carrier.skipped:
                        groups.join(met.setdefault((by, height), root), root)
        planes: dict[str, list[list[Line]]] = defaultdict(list)
        for root, row in rows.items():
            planes[groups.root(root)].append(row)
        return list(planes.values())

    def _plane(
        self, lines: list[Line], named: tuple[str, ...], in_rows: set[Line]
    ) -> tuple[tuple[str, ...], tuple[str, ...], float, float, float, str, bool]:
        """Gives each of its members an Area, and returns the fields of the Plane after its name."""
        keys = tuple(line.piece.key for line in lines)
        slope = _slope(lines[0])
        decking = [
            p for e in lines for p in self._structure.carried(e.piece) if p.role == "decking"
        ]
        use = named[0] if named else self._proposed(lines, decking, slope)
        base = self._base(named or ((use,) if self._assume else ()))
        guessed = self._assume and not named
        either = self._base((use, "roof")) if guessed and base and use != "roof" else base
        assumption = f"It is taken as part of a {use}, by its slope." if guessed else ""
        if len(named) == 1:
            assumption = f"It is part of a {use}, as specified."
        if not base and (guessed or named):
            assumption = f"Its plane is {'' if named else 'taken as '}a {use}, and no "
            assumption += f"{use} load is given."
        area, usual, tributaries = 0.0, Cover(base), self.tributaries.found
        for line, key in zip(lines, keys, strict=True):
            cover, warning = self._cover(key, base) if key in self._entries else usual, ""
            plain = not cover.entries or all(on for _, _, on in cover.entries)
            if len(named) > 1:
                warning = f"Its plane is named a {listed(named, 'and a')}, so it takes the greater."
            elif plain and either != base and not self._shelter.covers(line):
                cover = cover._replace(base=either)
                warning = (
                    f"Nothing covers this plane, so it could be a {use} or a roof. It takes "
                    "the greater dead load and the other loads of both. Name its use."
                )
            if line.duty.pitch or line.piece.lean:
                cover = cover._replace(pitch=line.duty.pitch, attic=self._over_attic(line))
            tributary = self._tributary(line) if decking else tributaries[key]
            said = "" if cover.entries else assumption
            under = len(line.duty.purlins) > 1 and not decking
            self.areas[key] = Area(tributary, cover, line in in_rows, said, warning, under)
            for strip in tributary.strips:
                area += strip.area
        if all(key in self._entries for key in keys):
            use = self._settings.area_loads[min(self._entries[keys[0]])].use
        elevation = min([e.axis.top(e.axis.length * (e.axis.rise < 0)) for e in lines])
        loaded = bool(base) or all(key in self._entries for key in keys)
        return keys, tuple({p.key: 0 for p in decking}), elevation, slope, area, use, loaded

    def _tributary(self, line: Line) -> Tributary:
        return self._overhangs.widened(line, self.tributaries.found[line.piece.key])

    def _over_attic(self, line: Line) -> bool:
        """A rafter that ceiling joists tie has no ceiling of its own."""
        ties = line.piece.lean.ties if line.piece.lean else ()
        return any(self._structure.pieces[key].role == "joist" for key in ties)

    def _proposed(self, lines: list[Line], decking: list[Piece], slope: float) -> str:
        stair = lines[0].piece.role == "joist" and not lines[0].duty.pitch
        walked = not (self._assume and self._of_use.keys().isdisjoint(("floor", "deck")))
        if slope >= ROOF_SLOPE and not (stair and walked):
            return "roof"
        ties = not self._structure.ties.isdisjoint([line.piece.key for line in lines])
        if self._assume:
            uses = ("ceiling", "floor") if lines[0].piece.role == "tie" else ("floor", "deck")
            given = (use for use in (*uses, *["ceiling"] * ties) if use in self._of_use)
            return next(given, "ceiling" if ties else "floor")
        if ties:
            return "ceiling"
        words = " ".join(p.label for p in (lines[0].piece, *decking[:1])).lower()
        said = (use for use in ("roof", "ceiling", "deck") if use in words)
        return next(said, "floor")

    def _base(self, uses: tuple[str, ...]) -> Pressure | None:
        given = [self._of_use[use] for use in uses if use in self._of_use]
        return greatest(given) if given else None

    def _cover(self, key: str, base: Pressure | None) -> Cover:
        loads = self._settings.area_loads
        entries = (
            (self._pressures[index], self._of_use.get(loads[index].use), tuple(decking))
            for index, decking in self._entries[key].items()
        )
        return Cover(base, tuple(entries))

    def _load_edges(self) -> None:
        """A flush beam or a rim takes the load of the joists beside it."""
        found = self.tributaries.found
        edges = [k for k, e in self.tributaries.lines.items() if not e.spans and found[k].strips]
        for _ in range(2):  # the outer one of a doubled rim is beside no joist
            for key in edges:
                covers = [self.areas[n].cover for n in found[key].neighbors if n in self.areas]
                if covers:
                    self.areas[key] = Area(
                        self._tributary(self.tributaries.lines[key]),
                        max(covers, key=lambda cover: cover.heaviness),
                    )

    def warnings(self) -> Iterator[str]:
        loads = self._settings.area_loads
        placed = {i for key, found in self._entries.items() if key in self.areas for i in found}
        for index, load in enumerate(loads):
            if index not in placed:
                yield f'The area load "{load.name}" lies on no row of joists: it is not applied.'
        covers = [area.cover for area in self.areas.values()]
        for use in sorted({load.use for load in loads} & self._of_use.keys()):
            if self._assume and all(cover.entries for cover in covers):
                yield f"Named area loads lie on every plane, and replace `{use}` case by case."
        for name in self._settings.uses:
            pieces = self._structure.named([name])
            near = [each for p in pieces for each in (p, *self._structure.carried(p))]
            if pieces and not any(p.key in self.areas or p.role == "decking" for p in near):
                yield f"`uses` names {shown(name)}, which is in no plane. Name a joist or decking."
        if "ceiling" in self._of_use and all(plane.use != "ceiling" for plane in self.planes):
            yield "`ceiling` is given, but no plane is one. Name a ceiling's joist in `uses`."


def _uses_of(lines: list[Line], named: Mapping[str, list[str]]) -> tuple[str, ...]:
    return tuple(sorted({u for e in lines for u in named.get(e.piece.key, ())} if named else ()))


def _slope(line: Line) -> float:
    return (
        abs(line.piece.slope) if not line.duty.pitch else math.degrees(math.atan(line.duty.pitch))
    )


def _has_three(row: list[Line]) -> bool:
    """Whether it has three places across: doubled and lapped members share one."""
    axis = row[0].axis
    places = [axis.across(line.ends[0]) for line in row]
    low, high = min(places), max(places)
    return any(low + TWIN / 2 < place < high - TWIN / 2 for place in places)
