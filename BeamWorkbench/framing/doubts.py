"""A doubt: something that the model and its settings leave open, and that can change a verdict."""

from __future__ import annotations

from typing import Literal, NamedTuple

Kind = Literal[
    "bearing", "ground", "unsupported", "untied", "hinge", "tipping",  # supports
    "overlap", "cuts", "double", "size", "material", "species", "scope", "screen",  # pieces
    "series", "shape", "flange",  # I-joists and steel
    "build",  # bracing, stiffeners or a deck that would make a member pass
    "exterior", "wall_wind",  # wind on walls
    "use", "no_load", "snow", "replaces", "wall", "weight", "unframed", "slab", "idle",  # loads
    "name", "unplaced", "settings", "unread", "up", "site",  # the model as a whole
]  # fmt: skip
Cause = tuple[Kind, str]


class Doubt(NamedTuple):
    kind: Kind
    topic: str  # doubts of one kind and topic have one root cause, and make one question
    subject: str  # key of the piece that an answer is about
    reason: str  # what is unknown, as a sentence that names the piece
    choices: tuple[str, ...] = ()  # uses, materials or keys that the answers pick from

    @property
    def cause(self) -> Cause:
        return self.kind, self.topic


# The `choices` of a wall on a floor that is beyond a member's other supports. It shortens no span,
# so the member may use it with no question, and the floor is then checked for that load.
AT_AN_END = ("at an end",)
BY_NAME = ("by name",)  # those of a wall whose label says that it does not bear

Doubts = frozenset[Doubt]
NO_DOUBT: Doubts = frozenset()


def first_reason(doubts: Doubts) -> str:
    """The same one, whatever order they were found in."""
    return min(doubts).reason if doubts else ""
