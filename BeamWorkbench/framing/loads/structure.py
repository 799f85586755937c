"""A frame with its settings: who carries whom, and what the user said of each piece."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from ..model import Frame, Piece
from ..settings.model_settings import Settings
from ..settings.names import Names
from .axis import Axes, is_upright
from .landing import Landed, carriers_of, land


def name_of(piece: Piece) -> str:
    return piece.mark or piece.label


class Structure:
    def __init__(
        self,
        frame: Frame,
        settings: Settings,
        names: Names,
        previous: Structure | None,
    ) -> None:
        self.axes: Axes = Axes(frame, previous.axes if previous else None)
        self._landed: Landed
        self.frame, self._landed = land(frame, self.axes, previous._landed if previous else {})
        self.pieces, self.up = self.frame.pieces, self.axes.up
        self.settings, self._names = settings, names
        old = previous.pieces if previous else {}
        self.carriers: dict[str, list[str]] = {
            key: previous.carriers[key]
            if previous and old.get(key) is piece
            else carriers_of(piece)
            for key, piece in self.pieces.items()
        }
        self._carried: dict[str, list[Piece]] = defaultdict(list)
        for key, carriers in self.carriers.items():
            for carrier in carriers:
                self._carried[carrier].append(self.pieces[key])
        self.crushing_values: dict[object, float | None] = {}  # kept for keys.crushing_value
        self.own: dict[str, dict[str, Any]] = {
            piece.key: names.own_keys(piece.solids) for piece in self.of_solids(names.with_entries)
        }

    def carried(self, piece: Piece) -> list[Piece]:
        return self._carried.get(piece.key, [])

    def named(self, names: Iterable[str]) -> list[Piece]:
        return self.of_solids(key for name in names for key in self._names.keys(name))

    def of_solids(self, keys: Iterable[str]) -> list[Piece]:
        return list({self._by_solid[key]: 0 for key in keys if key in self._by_solid})

    def under_decking(self, decking: Piece) -> list[str]:
        """The framing that carries it, through any further layers."""
        layers, found = [decking.key], list[str]()
        for layer in layers:
            for key in self.carriers[layer]:
                if self.pieces[key].role == "plate":  # a sleeper or a batten
                    below = (self.pieces[each] for each in self.carriers[key])
                    found += (each.key for each in below if each.role in ("joist", "rafter"))
                elif self.pieces[key].role != "decking":
                    found.append(key)
                elif key not in layers:
                    layers.append(key)
        return list(dict.fromkeys(found))

    def spliced(self) -> dict[str, float]:
        """The whole height, for posts that stand end on end with nothing else at the joint."""
        above = {
            key: carried[0]
            for key, carried in self._carried.items()
            if len(carried) == 1 and is_upright(carried[0]) and is_upright(self.pieces[key])
        }
        found = {}
        for key in above.keys() - {piece.key for piece in above.values()}:
            stack = [self.pieces[key]]
            while stack[-1].key in above and above[stack[-1].key] not in stack:
                stack.append(above[stack[-1].key])
            found.update({piece.key: sum(each.length for each in stack) for piece in stack})
        return found

    @cached_property
    def ties(self) -> set[str]:
        return {key for piece in self.pieces.values() if piece.lean for key in piece.lean.ties}

    @cached_property
    def _by_solid(self) -> dict[str, Piece]:
        return {solid.key: piece for piece in self.pieces.values() for solid in piece.solids}
