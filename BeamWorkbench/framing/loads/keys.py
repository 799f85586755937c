"""The job keys in force for one member, and the section that they give."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ...engine.base import fields, limits
from ...engine.base.errors import InputError
from ...engine.base.messages import listed
from ...engine.base.units import parse_temperature
from ...engine.check import bearing_value
from ...engine.materials import sizes
from ...engine.materials.catalog import Material
from ...engine.materials.user_materials import design_value
from ...engine.model import DEFLECTION_PRESETS, Section, Service
from ...engine.spec.members import BEAM_KEYS, POST_KEYS, read_deflection_limits
from ..model import Piece
from ..settings.corrections import FRAME_KEYS, MEASURED_KEYS, stale_keys
from ..settings.model_settings import Keys, Settings
from ..settings.section import design_section
from ..settings.uses import needs_incising, strictest
from .axis import is_upright
from .pressure import LimitSet
from .structure import Structure

TYPED_LIMITS: LimitSet = frozenset({(DEFLECTION_PRESETS["floor"], False)})
NO_MATERIAL = "It has no material. Give it one, or give the model a default."
_LARGER = 1 / 16 + 1e-6  # in, over the size drawn


@dataclass
class Remarks:
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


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


def given_keys(piece: Piece, own: Keys, settings: Settings) -> tuple[Keys, Keys]:
    """The defaults that suit a piece, and the keys of its role and of itself."""
    post = is_upright(piece)
    defaults = {"edition": settings.project.edition, **_suited(settings.defaults, post)}
    if post and not isinstance(defaults.get("bracing"), Mapping):
        defaults.pop("bracing", None)  # "braced" was meant for beams
    specific = _suited(settings.roles.get(piece.role, {}), post)
    specific.update((key, value) for key, value in own.items() if key not in FRAME_KEYS)
    return defaults, specific


def keys_in_force(
    piece: Piece,
    own: Keys,
    settings: Settings,
    inferred: Mapping[str, tuple[Any, str]],
    carried: tuple[LimitSet, bool],
    remarks: Remarks,
) -> dict[str, Any]:
    """`inferred` has each key's value and the assumption that it is; `carried` has the deflection
    limits of the loads that it carries, and whether one of them is a deck's."""
    defaults, specific = given_keys(piece, own, settings)
    keys = {**defaults, **specific}
    if carried[0] and "deflection_limits" not in specific and not is_upright(piece):
        keys["deflection_limits"] = _limits(carried[0], defaults.get("deflection_limits"))
    if carried[1]:
        _under_deck(keys, specific, settings, remarks)
    for key, (value, assumption) in inferred.items():
        typed = keys.get(key)
        if typed is None or (isinstance(typed, Mapping) and typed.keys().isdisjoint(value)):
            keys[key] = {**value, **typed} if typed else value
            remarks.assumptions.append(assumption)
    return keys


def _limits(found: LimitSet, default: object) -> list[float | None]:
    usual = None if default is None else read_deflection_limits(default)
    return list(strictest([each if stated else usual or each for each, stated in found]))


def _under_deck(keys: dict[str, Any], specific: Keys, settings: Settings, remarks: Remarks) -> None:
    if specific.get("wet") is False:
        remarks.warnings.append("It carries a deck, but is checked as dry, as specified.")
    elif "wet" not in specific:
        keys["wet"] = True
        remarks.assumptions.append("It carries a deck, so it is in wet service.")
    material = material_of(keys, settings)
    if material and material.kind == "sawn" and needs_incising(material.species):
        if specific.get("incised") is False:
            remarks.warnings.append("It carries a deck, but is not incised, as specified.")
        elif "incised" not in specific:
            keys["incised"] = True
            remarks.assumptions.append("Its species is taken as incised, to take preservative.")


def material_of(keys: Keys, settings: Settings) -> Material | None:
    """None where it is missing or wrong, which the member's own check reports."""
    try:
        return settings.catalog.find(keys["material"]) if "material" in keys else None
    except InputError:
        return None


def material_hint(piece: Piece, keys: Keys, settings: Settings) -> str:
    solid = piece.solids[0]
    named = next(filter(None, map(settings.catalog.hint, (solid.label, *solid.hints))), "")
    material = material_of(keys, settings) if named else None
    return "" if material and material.name == named else named


def section_of(
    piece: Piece, own: Keys, keys: Keys, settings: Settings, remarks: Remarks
) -> Section:
    if "material" not in keys:
        raise InputError(NO_MATERIAL)
    material = settings.catalog.find(keys["material"])
    b, d = piece.drawn
    plies = fields.whole(own.get("plies", piece.plies), 1, limits.PLIES, "plies")
    flat = fields.flag(own.get("flat", b > d + 1e-3), "flat")
    if "size" in own:
        size = own["size"] if isinstance(own["size"], (str, Mapping)) else str(own["size"])
        section = material.section(size, plies, flat)
    else:
        section, said = design_section(piece, material, _is_rough(piece, own, settings))
        remarks.assumptions += said
        if (plies, flat) != (section.plies, section.flat):
            section = replace(section, plies=plies, flat=flat)
    if section.d > d + _LARGER or section.b * plies > (b + _LARGER) * piece.plies:
        checked = sizes.actual_name(section.b * plies, section.d)
        drawn = sizes.actual_name(b * piece.plies, d)
        remarks.warnings.append(
            f"It is checked at {checked} in, which is larger than the {drawn} in drawn. "
            "Build the size checked, and redraw it."
        )
    return section


def _is_rough(piece: Piece, own: Keys, settings: Settings) -> bool:
    thin, wide = sorted(piece.drawn)
    declared = any(
        abs(thin - t) <= sizes.TOLERANCE and abs(wide - w) <= sizes.TOLERANCE
        for t, w in settings.rough_sawn
    )
    return bool(own.get("rough", declared))


def crushing_value(piece: Piece, structure: Structure, wet: bool) -> float | None:
    """F_c⊥' of a timber that another piece presses across its grain, where it is known."""
    if not piece.timber or is_upright(piece):
        return None
    own, known = structure.own.get(piece.key, {}), structure.crushing_values
    alike = (piece.key if own else "", piece.role, piece.drawn, wet)
    if alike not in known:
        known[alike] = _crushing_value(piece, own, structure.settings, wet)
    return known[alike]


def _crushing_value(piece: Piece, own: Keys, settings: Settings, wet: bool) -> float | None:
    defaults, specific = given_keys(piece, own, settings)
    keys = {**defaults, **specific}
    try:
        section = section_of(piece, own, keys, settings, Remarks())
        values = settings.catalog.find(keys["material"]).values(section)
        heat = parse_temperature(keys["temperature"]) if "temperature" in keys else 100.0
        service = Service(bool(specific.get("wet", wet or keys.get("wet"))), temperature=heat)
        replaced = _replaced_value(keys.get("design_values"))
        if replaced is not None:
            values = replace(values, Fc_perp=replaced, Fc_perp_top=replaced)
        return bearing_value(values, section, service)
    except InputError:
        return None


def _replaced_value(given: object) -> float | None:
    typed = given.get("Fc_perp") if isinstance(given, Mapping) else None
    return None if typed is None else design_value("Fc_perp", typed, "design_values")


def stale_reason(piece: Piece, own: Keys) -> str:
    stale = stale_keys(own, piece)
    if not stale:
        return ""
    return (
        f"It or its supports have changed since you corrected its {_in_words(stale)}. "
        "Confirm the correction, or drop it."
    )


def note_corrections(own: Keys, remarks: Remarks) -> None:
    if typed := [key for key in MEASURED_KEYS if key in own]:
        remarks.assumptions.append(f"You gave its {_in_words(typed)}, in place of what is drawn.")


def _in_words(keys: Sequence[str]) -> str:
    words = {"flat": "flat use", "add_supports": "supports", "accept_cuts": "cuts"}
    return listed(dict.fromkeys(words.get(key, key) for key in keys), "and")
