"""A frame with its settings: who carries whom, and what the user said of each piece."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any, TypeVar

from ...engine.base.errors import InputError
from ...engine.check import bearing_value
from ...engine.checks.factors import adjustments, product
from ...engine.materials.material import DesignValues
from ...engine.model import Section, Service
from ..model import Frame, Piece
from ..settings.member_keys import MemberKeys
from ..settings.model_settings import Settings
from ..settings.names import Names
from ..settings.own import NOTHING_SAID, Own, read_own
from ..settings.products import PRODUCTS
from .axis import Axes, is_upright

Timber = tuple[DesignValues, Section, Service]
Look = tuple[Callable[..., Any], tuple[Hashable, ...]]  # a function, and what it is asked about
_Answer = TypeVar("_Answer")
_THICKEST_LAYER = 6.0  # in
_UNCUT = 0.95  # of its stock: plumb cuts leave more, and a taper less
_LYING = 0.7  # the cosine of 45 degrees


def name_of(piece: Piece) -> str:
    return piece.mark or piece.label


def is_uncut(piece: Piece) -> bool:
    """Whether a piece that is not searched for cuts has its whole section."""
    plain = all(len(solid.vertices) == 8 for solid in piece.solids)
    return plain and piece.volume > _UNCUT * float(piece.box.size.prod())


def end_grain(values: DesignValues, section: Section, service: Service) -> float:
    """What a post's end may bear, under load of any duration (NDS 3.10.1)."""
    return 0.9 * values.Fc * product(adjustments(values, section, service)["Fc"])


def carriers_of(piece: Piece) -> list[str]:
    """Keys of the pieces that its load goes to, or may."""
    return [key for key in dict.fromkeys([each.receiver for each in piece.contacts]) if key]


class Structure:
    def __init__(
        self,
        frame: Frame,
        settings: Settings,
        names: Names,
        said: Mapping[str, Own],
        previous: Structure | None,
    ) -> None:
        """`said` is by solid."""
        self.axes: Axes = Axes(frame, previous.axes if previous else None)
        self.frame, self.pieces, self.up = frame, frame.pieces, self.axes.up
        self.settings, self.names = settings, names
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
        self._timbers: dict[object, Timber | None] = {}
        self._crushing: dict[object, float | None] = {}
        self._answers: dict[Look, Any] = {}
        self.looks: dict[Look, object] = {}  # those of the step that is being taken
        self.own: dict[str, Own] = {}
        for piece in self.of_solids(said):
            wrong = (said[s.key] for s in piece.solids if s.key in said and said[s.key].error)
            single = said[piece.key] if len(piece.solids) == 1 else None
            self.own[piece.key] = single or next(wrong, None) or read_own(piece.solids, names)

    def look(self, find: Callable[..., _Answer], *about: Hashable) -> _Answer:
        """`find(*about, self)`, for a step that must see beyond its node.

        The step keeps the answer, and is taken again after an edit that changes it.
        """
        found: _Answer = self.answer((find, about))
        self.looks[find, about] = found
        return found

    def answer(self, look: Look) -> Any:
        if look not in self._answers:
            self._answers[look] = look[0](*look[1], self)
        return self._answers[look]

    def own_of(self, piece: Piece) -> Own:
        return self.own.get(piece.key, NOTHING_SAID)

    def carried(self, piece: Piece) -> list[Piece]:
        return self._carried.get(piece.key, [])

    def below(self, piece: Piece) -> list[Piece]:
        return [self.pieces[key] for key in self.carriers[piece.key]]

    def named(self, names: Iterable[str]) -> list[Piece]:
        return self.of_solids(key for name in names for key in self.names.keys(name))

    def of_solids(self, keys: Iterable[str]) -> list[Piece]:
        return list({self._by_solid[key]: 0 for key in keys if key in self._by_solid})

    def under_decking(self, decking: Piece) -> list[str]:
        """The framing that carries it, through any further layers and sleepers."""
        layers, found = [decking], list[str]()
        for layer in layers:
            sheet = layer.role == "decking"
            for piece in self.below(layer) if sheet else self.seats(layer):
                passes = piece.role == "decking" or (piece.skipped and piece.timber)
                if passes and piece not in layers:
                    layers.append(piece)
                if piece.role in ("joist", "rafter") or (
                    sheet and piece.role not in ("decking", "plate")
                ):
                    found.append(piece.key)
        return list(dict.fromkeys(found))

    def seats(self, sleeper: Piece) -> list[Piece]:
        """A rim or a block that is only fixed to the joists' sides is no sleeper."""
        if sleeper.role == "plate":
            return self.below(sleeper)
        return [self.pieces[c.by] for c in sleeper.contacts if c.by and c.kind == "bearing"]

    def framing_of(self, sheet: Piece) -> list[str]:
        """What decking or a topping lies on, or what a ceiling is fixed under."""
        decking = sheet.role == "decking"
        below = self.under_decking(sheet) if decking or self._is_layer(sheet) else []
        joisted = any(self.pieces[key].role in ("joist", "rafter") for key in below)
        return below if joisted else list(sheet.overhead) or (below if decking else [])

    def _is_layer(self, piece: Piece) -> bool:
        """A thin solid that lies flat, such as a bed of mortar."""
        if piece.role != "other" or piece.timber or piece.grounded or piece.truss:
            return False
        thickness, width = piece.box.size[2], piece.box.size[1]
        lies = abs(piece.box.axes[2] @ self.up) > _LYING
        return bool(lies and thickness <= _THICKEST_LAYER and width > 2 * thickness)

    def timber(self, piece: Piece, wet: bool = False) -> Timber | None:
        """Its values and section, where they are known and it is solid wood."""
        found = self._made_of(piece, wet) if piece.timber else None
        return None if found and found[0].kind in PRODUCTS else found

    def is_steel(self, piece: Piece) -> bool:
        if not piece.timber or piece.skipped:
            return piece.form == "steel"
        found = self._made_of(piece)
        return found is not None and found[0].kind == "steel"

    def _made_of(self, piece: Piece, wet: bool = False) -> Timber | None:
        apart = (piece.form or piece.key in self.own) and piece.key
        alike = (apart, piece.role, piece.drawn, piece.plies, wet)
        if alike not in self._timbers:
            try:
                keys = MemberKeys(piece, self.own_of(piece), self.settings)
                self._timbers[alike] = keys.timber(wet)
            except InputError:
                self._timbers[alike] = None
        return self._timbers[alike]

    def crushing_value(self, piece: Piece, wet: bool) -> float | None:
        """F_c⊥' of a timber that another piece presses across its grain, where it is known."""
        lies = piece.timber and not is_upright(piece) and not self.is_steel(piece)
        timber = self._made_of(piece, wet) if lies else None
        if timber and id(timber) not in self._crushing:
            self._crushing[id(timber)] = bearing_value(*timber)
        return self._crushing[id(timber)] if timber else None

    def stiffness(self, piece: Piece) -> float | None:
        """EI."""
        if not (timber := self._made_of(piece) if piece.timber or piece.form else None):
            return None
        values, section, _ = timber
        return values.E * section.b * section.plies * section.d**3 / 12

    @cached_property
    def ties(self) -> set[str]:
        return {key for piece in self.pieces.values() if piece.lean for key in piece.lean.ties}

    @cached_property
    def bare_ties(self) -> set[str]:
        """Those with nothing drawn on or under them, where no ceiling load is given."""
        if not self.ties or "ceiling" in self.settings.use_loads:
            return set()
        ceiled = {key for piece in self.pieces.values() for key in piece.overhead}
        floored = {k for k in self.ties for p in self._carried.get(k, ()) if p.role == "decking"}
        return self.ties - ceiled - floored

    @cached_property
    def _by_solid(self) -> dict[str, Piece]:
        return {solid.key: piece for piece in self.pieces.values() for solid in piece.solids}
