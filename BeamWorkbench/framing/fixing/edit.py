"""A change to a model's solids, and what it asks of the program that holds them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Protocol

from ...engine.base.errors import InputError
from ..model import Frame, Piece, Solid, Vector

Targets = Mapping[str, Vector]  # by a solid's key: where each of its vertices is to be


class CannotDraw(InputError):
    """Its message says why the change must be drawn by hand."""


class Host(Protocol):
    def copies(self, key: str) -> Sequence[str]:
        """Keys of the solids that take their shape from the same original, with its own."""

    def refusal(self, targets: Targets) -> str:
        """Why the solids cannot be given these shapes and places; empty if they can."""


@dataclass
class Edit:
    frame: Frame
    host: Host
    moved: dict[str, Vector] = field(default_factory=dict)
    added: dict[Solid, str] = field(default_factory=dict)  # with the key of the one it repeats
    resized: list[Piece] = field(default_factory=list)  # those asked for, and their copies
    followers: dict[Piece, str] = field(default_factory=dict)  # "raised", "shortened", ...

    def vertices(self, solid: Solid) -> Vector:
        return self.moved.get(solid.key, solid.vertices)

    def attempt(self, targets: Targets) -> bool:
        """Takes these moves too, if the host can make them."""
        if targets and self.host.refusal({**self.moved, **targets}):
            return False
        self.moved.update(targets)
        return True

    def require(self, targets: Targets) -> None:
        if not self.attempt(targets):
            raise CannotDraw(self.host.refusal({**self.moved, **targets}))

    def repeat(self, solid: Solid, step: Vector, label: str) -> Solid:
        """A new solid like this one. Its key is provisional, and sorts after every real one."""
        key = f"~{sum(len(p.solids) for p in self.frame.pieces.values()) + len(self.added):05}"
        vertices = self.vertices(solid) + step
        # A member goes by its first key, so the object's name too must sort after the old one.
        new = Solid(key, f"{solid.object}_added", label, vertices, solid.triangles)
        self.added[new] = solid.key
        return new

    def applied_to(self, solids: Sequence[Solid]) -> list[Solid]:
        kept = (
            replace(s, vertices=self.moved[s.key]) if s.key in self.moved else s for s in solids
        )
        return [*kept, *self.added]


def pieces_by_solid(frame: Frame) -> dict[str, Piece]:
    return {solid.key: piece for piece in frame.pieces.values() for solid in piece.solids}
