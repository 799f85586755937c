"""The job keys in force for one member, read into what its check needs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ...engine.base import fields, limits
from ...engine.base.errors import InputError
from ...engine.base.messages import listed
from ...engine.base.units import parse_slope, parse_temperature
from ...engine.materials import sizes
from ...engine.materials.material import DesignValues
from ...engine.materials.products import Sawn
from ...engine.materials.user_materials import design_value
from ...engine.model import (
    WINDS,
    AxialLoad,
    Beam,
    LateralLoad,
    Load,
    Notch,
    Post,
    Section,
    Service,
    Support,
)
from ...engine.spec.loads import (
    end_bearings,
    read_axial_loads,
    read_notches,
    read_post_loads,
    read_supports,
)
from ...engine.spec.members import (
    BEAM_KEYS,
    POST_KEYS,
    read_beam,
    read_deflection_limits,
    read_loads,
    read_post,
)
from ...engine.spec.unused import unused_values
from ..labels import species_of
from ..model import Piece
from ..thresholds import NOMINAL_STEEL
from . import products
from .corrections import FRAME_KEYS, MEASURED_KEYS, stale_keys
from .model_settings import Keys, Settings
from .own import Own
from .section import design_section
from .uses import Limits, needs_incising, strictest

# Deflection limits, each with whether the user stated them for that load.
LimitSet = frozenset[tuple[Limits, bool]]
Inferred = Mapping[str, tuple[Any, str]]  # each key's value, and the assumption that it is

NO_MATERIAL = "It has no material. Give it one, or give the model a default."
_LARGER = 1 / 16 + 1e-6  # in, over the size drawn
_WORDS = {"flat": "flat use", "add_supports": "supports", "accept_cuts": "cuts"}


@dataclass
class Remarks:
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class Corrected(NamedTuple):
    """What is typed in place of a beam's reading. None where the reading holds."""

    length: float
    slope: float
    supports: tuple[Support, ...] | None
    notches: tuple[Notch, ...] | None
    seat_notches: tuple[Notch, ...]  # that come with typed supports


class MemberKeys:
    """Defaults, then the keys of a piece's role, then its own. Methods raise InputError."""

    def __init__(self, piece: Piece, own: Own, settings: Settings, material: str = "") -> None:
        self._piece, self._own, self._settings = piece, own, settings
        self._post = post = piece.role in ("post", "stud")
        self._defaults = {"edition": settings.project.edition, **_suited(settings.defaults, post)}
        if post and not isinstance(self._defaults.get("bracing"), Mapping):
            self._defaults.pop("bracing", None)  # "braced" was meant for beams
        if piece.skipped:
            self._defaults.pop("loads", None)
        role = settings.roles.get(piece.role, {})
        self._specific = _suited(role, post)
        if post and "loads" in role:  # they may be wind alone
            self._specific["loads"] = role["loads"]
        self._specific.update((k, v) for k, v in own.keys.items() if k not in FRAME_KEYS)
        if material:
            self._specific["material"] = material
        self._implied = "" if material or "material" in own.keys else self._by_form()
        if self._implied:
            self._specific["material"] = self._implied
        self._keys = {**self._defaults, **self._specific}
        self._loads = self._keys.pop("loads", ())
        self.has_own_loads = "loads" in own.keys
        if post and self._loads:
            self._keep_other_way(role.get("loads", ()), self._defaults.get("loads", ()))
        self.has_usual_loads = bool(self._loads) and not self.has_own_loads
        self.has_supports = "supports" in own.keys
        self.material = products.found(self._keys.get("material"), settings.catalog)
        self.is_steel = self.material is not None and self.material.kind == "steel"
        if self.is_steel or (self.material and self.material.kind == "ijoist"):
            self._drop_those_for_lumber()
        self.typed_edges = self.edges

    def _keep_other_way(self, *weaker: Sequence[Any]) -> None:
        """Loads along a post replace only those along it, and loads across it those across."""
        if not isinstance(self._loads, list | tuple):
            return  # it is refused when it is read
        for along in (True, False):
            own, *others = (_acting(each, along) for each in (self._loads, *weaker))
            if not own and (kept := next(filter(None, others), None)):
                self._loads = [*self._loads, *kept]
                self.has_own_loads &= not along

    def _by_form(self) -> str:
        if not self._piece.form:
            return ""
        catalog = self._settings.catalog
        usual = self._specific.get("material") or self._defaults.get("material")
        return products.implied_material(self._piece, products.found(usual, catalog), catalog)

    def _drop_those_for_lumber(self) -> None:
        """Of the keys for many members. Those of a role hold where it names the product too."""
        role = {} if self._implied else self._settings.roles.get(self._piece.role, {})
        meant = self._own.keys if "material" in self._own.keys else {**role, **self._own.keys}
        for key in ("design_values", "repetitive", "incised", *["bracing"] * self.is_steel):
            if key not in meant:
                self._keys.pop(key, None)
        if self.is_steel and self._own.weighed and "self_weight" not in self._own.keys:
            self._keys["self_weight"] = False  # the weight that is given is its own

    def has(self, key: str) -> bool:
        return key in self._keys

    @property
    def edges(self) -> Mapping[str, Any]:
        """A beam's bracing, by edge."""
        found = self._keys.get("bracing")
        if found is None or isinstance(found, Mapping):
            return found or {}
        return {"top": found, "bottom": found}

    def brace(self, edges: Sequence[str]) -> None:
        self._keys["bracing"] = {**self.edges, **dict.fromkeys(edges, "braced")}

    @property
    def repetitive(self) -> bool:
        typed = self._keys.get("repetitive")
        return typed is True or (isinstance(typed, float) and typed > 1)

    @property
    def wet(self) -> bool:
        return self._keys.get("wet") is True

    @property
    def notes(self) -> str:
        notes = self._keys.get("notes", "")
        return notes if isinstance(notes, str) else ""

    def for_panel(self, with_loads: bool, measured: Keys) -> dict[str, Any]:
        typed = {key: self._own.keys[key] for key in MEASURED_KEYS if key in self._own.keys}
        return {**self._keys, **({"loads": self._loads} if with_loads else {}), **measured, **typed}

    def hint(self) -> str:
        """The material that its label or BIM material names, if that is not the one in force."""
        solid, catalog = self._piece.solids[0], self._settings.catalog
        named = next(filter(None, map(catalog.hint, (solid.label, *solid.hints))), "")
        if not named and isinstance(self.material, Sawn) and (species := species_of(solid)):
            known = self.material.species.startswith(species)
            named = "" if known else catalog.hint(f"{species} {self.material.grade}") or ""
        return "" if self.material and self.material.name == named else named

    def infer(self, inferred: Inferred, carried: LimitSet, wet: bool, remarks: Remarks) -> None:
        """Add what the model implies, the limits of the loads carried, and a deck's service."""
        keys = self._keys
        if carried and "deflection_limits" not in self._specific and not self._post:
            typed = self._defaults.get("deflection_limits")
            usual = None if typed is None else read_deflection_limits(typed)
            found = [each if stated else usual or each for each, stated in carried]
            keys["deflection_limits"] = list(strictest(found))
        if wet and not self.is_steel:
            self._under_deck(remarks)
        for key, (value, assumption) in inferred.items():
            typed = keys.get(key)
            if isinstance(typed, Mapping) and "bottom" in typed and "top" in value:
                value = {"top": value["top"]}  # what is said of one edge leaves the other as drawn
            if typed is None or (isinstance(typed, Mapping) and typed.keys().isdisjoint(value)):
                keys[key] = {**value, **typed} if typed else value
                remarks.assumptions.append(assumption)
        if corrected := [key for key in MEASURED_KEYS if key in self._own.keys]:
            said = f"You gave its {_in_words(corrected)}, in place of what is drawn."
            remarks.assumptions.append(said)

    def as_tabled(self, cos: float) -> None:
        """As the IRC's span tables take it. Keys of a role or of the member itself stay.

        A sloped member sags 1 / cos² times as far as its plan would, on a span 1 / cos as long.
        """
        if "self_weight" not in self._specific:
            self._keys["self_weight"] = False
        if "deflection_limits" not in self._specific and (
            live := self._keys["deflection_limits"][0]
        ):
            self._keys["deflection_limits"] = [round(live * cos, 1), None]

    def _under_deck(self, remarks: Remarks) -> None:
        if self._specific.get("wet") is False:
            remarks.warnings.append("It carries a deck, but is checked as dry, as you said.")
        elif "wet" not in self._specific:
            self._keys["wet"] = True
            remarks.assumptions.append("It carries a deck, so it is in wet service.")
        material = self.material
        if material and material.kind == "sawn" and needs_incising(material.species):
            if self._specific.get("incised") is False:
                remarks.warnings.append("It carries a deck, but is not incised, as you said.")
            elif "incised" not in self._specific:
                self._keys["incised"] = True
                remarks.assumptions.append("Its species is taken as incised, to take preservative.")

    def loads(self, length: float, repeated: bool = False) -> tuple[Load, ...]:
        found = read_loads(self._loads, length) if self._loads else ()
        return found + read_loads(self._own.repeated_loads, length) if repeated else found

    def axial_loads(self, repeated: bool = False) -> tuple[AxialLoad, ...]:
        found = read_axial_loads(self._loads) if self._loads else ()
        return found + read_axial_loads(self._own.repeated_loads) if repeated else found

    def lateral_loads(self, repeated: bool = False) -> tuple[LateralLoad, ...]:
        """Nothing from the model stands in for these, so those of a role always act."""
        entries = [*self._loads, *self._own.repeated_loads] if repeated else self._loads
        found = read_post_loads(entries)[1] if entries else ()
        across = (each for each in entries if "axial" not in each)
        for load, typed in zip(found, across, strict=True):
            if load.case not in WINDS and "axis" not in typed:  # it may be meant to press down
                raise InputError(
                    f"A line load of case {load.case} on a post would act across it. Give a "
                    "weight as an axial load, or name the axis that this load bends.",
                    "loads",
                )
        return found

    def corrected(self) -> Corrected:
        own, piece = self._own.keys, self._piece
        length = fields.distance(own["length"], "length") if "length" in own else piece.length
        slope = parse_slope(own["slope"], "slope") if "slope" in own else piece.slope
        notches = read_notches(own["notches"], length) if "notches" in own else None
        if not self.has_supports:
            return Corrected(length, slope, None, notches, ())
        supports, at_seats = read_supports(own["supports"], length, self._keys.get("bearing"))
        return Corrected(length, slope, supports, notches, at_seats)

    def end_bearings(self, length: float) -> Sequence[Support]:
        """For a member whose supports are not drawn. Empty where no bearing is given."""
        return end_bearings(self._keys["bearing"], length) if "bearing" in self._keys else ()

    def section(self, remarks: Remarks) -> Section:
        if "material" not in self._keys:
            raise InputError(NO_MATERIAL)
        piece, own = self._piece, self._own.keys
        material = self.material or self._settings.catalog.find(self._keys["material"])
        b, d = piece.drawn
        plies = fields.whole(own.get("plies", piece.plies), 1, limits.PLIES, "plies")
        flat = fields.flag(own.get("flat", piece.flat), "flat")
        if "size" in own:
            size = own["size"] if isinstance(own["size"], (str, Mapping)) else str(own["size"])
            section = material.section(size, plies, flat)
            if material.kind == "ijoist" and products.is_of(piece, material):
                as_drawn = material.section(piece.drawn, plies, flat)  # with its flange's width
                if as_drawn.d == section.d and "x" not in section.name:
                    section = as_drawn
        else:
            section, said = design_section(piece, material, self._is_rough())
            remarks.assumptions += said
            if self._implied and not self.is_steel:
                remarks.assumptions.append(f"It is taken as a {self._implied}, by its label.")
            if (plies, flat) != (section.plies, section.flat):
                section = replace(section, plies=plies, flat=flat)
        over = NOMINAL_STEEL if self.is_steel and "size" not in own else _LARGER
        if section.d > d + over or section.b * section.plies > (b + over) * piece.plies:
            checked = sizes.actual_name(section.b * section.plies, section.d)
            drawn = sizes.actual_name(b * piece.plies, d)
            remarks.warnings.append(
                f"It is checked at {checked} in, which is larger than the {drawn} in drawn. "
                "Build the size checked, and redraw it."
            )
        return section

    def _is_rough(self) -> bool:
        if self._own.rough is not None:
            return self._own.rough
        thin, wide = sorted(self._piece.drawn)
        return any(
            abs(thin - t) <= sizes.TOLERANCE and abs(wide - w) <= sizes.TOLERANCE
            for t, w in self._settings.rough_sawn
        )

    def _typed(self, remarks: Remarks) -> tuple[dict[str, Any], Section]:
        typed = {key: value for key, value in self._keys.items() if key not in MEASURED_KEYS}
        section = self.section(remarks)
        self._keys.update(size=section.name, plies=section.plies, flat=section.flat)
        return typed, section

    def beam(self, remarks: Remarks, **measured: Any) -> Beam:
        """Without its loads."""
        typed, section = self._typed(remarks)
        for key, drawn in (("roll", self._piece.roll), ("stringer", self._piece.steps)):
            if drawn and key not in self._own.keys:
                measured[key] = drawn
        return read_beam(typed, self._settings.catalog, section=section, **measured)

    def post(self, remarks: Remarks, loads: Sequence[AxialLoad]) -> Post:
        length = self.corrected().length
        typed, section = self._typed(remarks)
        return read_post(typed, self._settings.catalog, section=section, length=length, loads=loads)

    def unused(self, member: Beam | Post | None) -> Sequence[str]:
        """Warnings of its own keys that have no effect."""
        return list(unused_values(self._own.keys, member)) if member and self._own.keys else ()

    def timber(self, wet: bool) -> tuple[DesignValues, Section, Service]:
        """Enough to know its strength, for a piece that is not checked as a member."""
        section, keys = self.section(Remarks()), self._keys
        values = self._settings.catalog.find(keys["material"]).values(section)
        heat = parse_temperature(keys["temperature"]) if "temperature" in keys else 100.0
        service = Service(bool(self._specific.get("wet", wet or keys.get("wet"))), temperature=heat)
        given = keys.get("design_values")
        if isinstance(given, Mapping) and given.get("Fc_perp") is not None:
            replaced = design_value("Fc_perp", given["Fc_perp"], "design_values")
            values = replace(values, Fc_perp=replaced, Fc_perp_top=replaced)
        return values, section, service


def _acting(loads: Sequence[Any], along: bool) -> list[Any]:
    return [each for each in loads if isinstance(each, Mapping) and ("axial" in each) == along]


def _suited(keys: Keys, post: bool) -> dict[str, Any]:
    """Of keys for many members, those that a post or a beam can take."""
    known = POST_KEYS if post else BEAM_KEYS
    found = {k: v for k, v in keys.items() if k in known and k not in MEASURED_KEYS}
    bracing = found.get("bracing")
    if isinstance(bracing, Mapping) and post != ("strong" in bracing or "weak" in bracing):
        del found["bracing"]
    if "loads" in found and post != any("axial" in load for load in found["loads"]):
        del found["loads"]
    return found


def stale_reason(piece: Piece, own: Own) -> str:
    stale = stale_keys(own.keys, piece)
    if not stale:
        return ""
    return (
        f"It or its supports have changed since you corrected its {_in_words(stale)}. "
        "Confirm the correction, or drop it."
    )


def _in_words(keys: Sequence[str]) -> str:
    return listed(dict.fromkeys(_WORDS.get(key, key) for key in keys), "and")
