"""A frame with its settings: who carries whom, and what the user said of each piece."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from ..corrections import own_keys
from ..model import Frame, Piece
from ..settings import Settings
from .axis import Axis


def name_of(piece: Piece) -> str:
    return piece.mark or piece.label


def carriers_of(piece: Piece) -> list[str]:
    """Keys of the pieces that its load goes to, or would."""
    keys = [part.by for contact in piece.supports for part in contact.parts or (contact,)]
    return [key for key in dict.fromkeys((*keys, *piece.hovers_over)) if key]


class Structure:
    def __init__(
        self,
        frame: Frame,
        settings: Settings,
        keys_by_name: Mapping[str, list[str]],
        previous: Structure | None,
    ) -> None:
        self.pieces, self.settings, self._keys_by_name = frame.pieces, settings, keys_by_name
        x, y, z = frame.up.tolist()
        self.up = x, y, z
        old = previous._axes if previous and previous.up == self.up else {}
        self._axes: dict[Piece, Axis] = {p: old[p] for p in self.pieces.values() if p in old}
        self.carriers = {key: carriers_of(piece) for key, piece in self.pieces.items()}
        self._carried: dict[str, list[Piece]] = defaultdict(list)
        for key, carriers in self.carriers.items():
            for carrier in carriers:
                self._carried[carrier].append(self.pieces[key])
        self.crushing_values: dict[object, float | None] = {}  # kept for keys.crushing_value
        self.own: dict[str, dict[str, Any]] = {
            piece.key: own_keys(piece.solids, settings) for piece in self.named(settings.members)
        }

    def axis(self, piece: Piece) -> Axis:
        if piece not in self._axes:
            self._axes[piece] = Axis(piece, self.up)
        return self._axes[piece]

    def carried(self, piece: Piece) -> list[Piece]:
        return self._carried.get(piece.key, [])

    def named(self, names: Iterable[str]) -> list[Piece]:
        keys = (key for name in names for key in self._keys_by_name.get(name, ()))
        return list({self._by_solid[key]: 0 for key in keys if key in self._by_solid})

    def under_decking(self, decking: Piece) -> list[str]:
        """The framing that carries it, through any further layers."""
        layers, found = [decking.key], []
        for layer in layers:
            for key in self.carriers[layer]:
                if self.pieces[key].role != "decking":
                    found.append(key)
                elif key not in layers:
                    layers.append(key)
        return list(dict.fromkeys(found))

    @cached_property
    def ties(self) -> set[str]:
        return {key for piece in self.pieces.values() if piece.lean for key in piece.lean.ties}

    @cached_property
    def _by_solid(self) -> dict[str, Piece]:
        return {solid.key: piece for piece in self.pieces.values() for solid in piece.solids}
