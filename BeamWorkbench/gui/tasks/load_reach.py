"""Which members the area loads reach, so that no load is put on one twice without a word."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ...engine.model import CASES
from ...framing.model import Frame, Piece
from ...framing.settings.names import Index
from ...framing.settings.uses import read_area_load

Load = Mapping[str, Any]  # an entry of the saved `area_loads`


class Reach:
    """Names are identities, as a document saves them. Sets hold the keys of pieces."""

    def __init__(self, frame: Frame) -> None:
        self._pieces = frame.pieces
        self._by_solid = {s.key: p for p in frame.pieces.values() for s in p.solids}
        self._index = Index(s for piece in frame.pieces.values() for s in piece.solids)

    def named(self, on: Iterable[str]) -> set[str]:
        return {self._by_solid[key].key for name in on for key in self._index.identified(name)}

    def under(self, on: Iterable[str]) -> set[str]:
        """The layers and the framing under the decking among them."""
        found: set[str] = set()
        todo = [self._pieces[key] for key in self.named(on) if self._pieces[key].role == "decking"]
        while todo:
            piece = todo.pop()
            for below in (each for each in self._carriers(piece) if each.key not in found):
                if piece.role == "decking" or below.role in ("joist", "rafter"):
                    found.add(below.key)
                    todo += [below] if below.role in ("decking", "plate") else []
        return found

    def shared(self, first: Sequence[str], second: Sequence[str]) -> set[str]:
        """Where two loads add up. Two sheets of decking side by side share only their joists."""
        one, other = self.named(first), self.named(second)
        return one & (other | self.under(second)) | other & self.under(first)

    def without(self, on: Sequence[str], taken: set[str]) -> list[str]:
        """The names, less some pieces. What is left of an array goes element by element."""
        found = []
        for name in on:
            keys = self._index.identified(name)
            kept = [key for key in keys if self._by_solid[key].key not in taken]
            found += [name] if kept == keys else kept
        return found

    def marks(self, keys: set[str]) -> list[str]:
        return [piece.mark or piece.label for key, piece in self._pieces.items() if key in keys]

    def _carriers(self, piece: Piece) -> list[Piece]:
        parts = (part for contact in piece.supports for part in contact.parts or (contact,))
        return [self._pieces[part.by] for part in parts if part.by]


def _cases(load: Load) -> frozenset[str]:
    return frozenset(case for case, _ in read_area_load(load, "load").values)


def completing(load: Load, saved: Sequence[Load], reach: Reach) -> list[dict[str, Any]]:
    """A plane's load, where each member takes only the cases that its own area loads lack."""
    direct: dict[str, set[str]] = defaultdict(set)
    through: dict[str, set[str]] = defaultdict(set)
    for each in saved:
        for given, keys in ((direct, reach.named(each["on"])), (through, reach.under(each["on"]))):
            for key in keys:
                given[key] |= _cases(each)
    wanted = _cases(load)
    groups: dict[frozenset[str], list[str]] = defaultdict(list)
    for key in load["on"]:
        # Decking may cover a part of a member, so it stands in for all of the load or for none.
        if not wanted <= direct[key] | through[key]:
            groups[wanted - direct[key]].append(key)
    found = []
    for cases, on in groups.items():
        entry = {key: value for key, value in load.items() if key in cases or key not in CASES}
        if cases != wanted:
            name = load.get("name", load["use"].capitalize())
            entry["name"] = f"{name} ({', '.join(case for case in CASES if case in cases)})"
        found.append(entry | {"on": on})
    return found
