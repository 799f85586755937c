"""The doubts of one root cause, and the means to word its question."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from ...engine.base.messages import listed
from ..doubts import Doubt, Kind
from ..loads.structure import Structure
from ..model import Piece
from ..result import Answer
from ..settings.member_keys import MemberKeys
from ..settings.uses import PRESETS

MOST_NAMED = 3
Asked = tuple[str, list[Answer]]


def who(pieces: Iterable[Piece]) -> str:
    found = list(dict.fromkeys(pieces))
    labels = list(dict.fromkeys(piece.label for piece in found))
    if len(found) <= MOST_NAMED and len(labels) == len(found):
        return listed(labels, "and")
    return f"{labels[0]} and {len(found) - 1} more like it"


class Topic:
    def __init__(self, doubts: Sequence[Doubt], structure: Structure) -> None:
        self.doubts, self.first, self.structure = doubts, doubts[0], structure
        keys = dict.fromkeys(each.subject for each in doubts)
        self.pieces = [structure.pieces[key] for key in keys if key in structure.pieces]
        self.many = len(self.pieces) > 1

    @property
    def who(self) -> str:
        return who(self.pieces)

    def verb(self, one: str, several: str) -> str:
        return several if self.many else one

    def name(self, piece: Piece) -> str:
        return self.structure.names.name_of(piece.solids[0])

    def each(self, text: str, pieces: Iterable[Piece] | None = None, **keys: Any) -> Answer:
        chosen = self.pieces if pieces is None else pieces
        return Answer(text, {"members": {self.name(piece): dict(keys) for piece in chosen}})

    def bracing(self, text: str, **edges: str) -> Answer:
        """It replaces a member's whole key, so it repeats what is typed of the other edge."""
        structure, members = self.structure, {}
        for piece in self.pieces:
            typed = MemberKeys(piece, structure.own_of(piece), structure.settings).edges
            members[self.name(piece)] = {"bracing": {**typed, **edges}}
        return Answer(text, {"members": members})

    def with_load(self, use: str, text: str, settings: Mapping[str, Any]) -> Iterator[Answer]:
        """One answer if the use has its load. Otherwise one for each preset of it."""
        if use in self.structure.settings.use_loads:
            yield Answer(text, settings)
            return
        for name, preset in PRESETS.items():
            if preset.use == use:
                loads = ", ".join(f"{case} {value}" for case, value in preset.loads.items())
                said = (
                    f"{text}: {preset.title.lower()} ({loads})"
                    if text
                    else f"{preset.title} ({loads})"
                )
                yield Answer(said, {**settings, use: name})


Askers = Mapping[Kind, Callable[[Topic], Asked]]
