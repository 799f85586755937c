"""A member's keys, as jobs, settings and panels give them, to the Beam or Post that is checked."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, get_args

from ..base import fields, limits
from ..base.errors import InputError
from ..base.messages import nearest, shown
from ..base.units import parse_slope, parse_temperature
from ..materials import sizes
from ..materials.catalog import Catalog
from ..materials.material import DesignValues
from ..model import (
    BRACED,
    CASES,
    DEFLECTION_PRESETS,
    UNBRACED,
    Beam,
    Bracing,
    Post,
    Section,
    Service,
    ShearAt,
)
from .loads import (
    are_post_loads,
    end_bearings,
    read_case,
    read_loads,
    read_notches,
    read_post_loads,
    read_supports,
)
from .material_keys import bearing_value_of, read_design_values, with_design_values
from .project import read_edition

__all__ = ["BEAM_KEYS", "POST_KEYS", "check_keys", "read_beam", "read_loads", "read_post"]

Keys = Mapping[str, Any]

_BRACING_WORDS = {"braced": BRACED, "unbraced": UNBRACED}
_DEGREES = r"\s*([-+]?[\d.]+)\s*(?:°|deg|degrees?)?\s*"


def _durations(value: object, field: str) -> tuple[tuple[str, float], ...]:
    if not isinstance(value, Mapping):
        return (("L", fields.number(value, 0.9, 2.0, field)),)
    found: dict[str, float] = {}
    for key, factor in value.items():
        case = read_case(key, field)
        if case in found:
            raise InputError(f"Case {case} is given twice.", field)
        found[case] = fields.number(factor, 0.9, 2.0, f"{field}.{case}")
    return tuple((case, found[case]) for case in CASES if case in found)


def _repetitive(value: object, field: str) -> dict[str, Any]:
    """The fields of a Service. A factor has its own, since True equals 1.0."""
    if isinstance(value, bool):
        return {"repetitive": value}
    if not isinstance(value, (int, float, str)) or str(value).strip()[:1].isalpha():
        raise InputError(
            f"{shown(value)} is not true or false (without quotes), or a factor from 1.0 to 1.15.",
            field,
        )
    factor = fields.number(value, 1.0, 1.15, field)
    return {"repetitive": True, "Cr": factor} if factor > 1 else {}


def _temperature(value: object, field: str) -> float:
    degrees = parse_temperature(value, field)
    if degrees < -100:
        raise InputError(f'{shown(value)} is colder than any building. Use "100 F".', field)
    return degrees


def read_deflection_limits(
    value: object, field: str = "deflection_limits"
) -> tuple[float | None, float | None]:
    if isinstance(value, str):
        return DEFLECTION_PRESETS[fields.choice(value, DEFLECTION_PRESETS, field)]
    if not isinstance(value, (list, tuple)) or len(value) != 2:
        raise InputError('Give [live, total], such as [360, 240], or a preset like "floor".', field)
    live, total = (_divisor(limit, f"{field}[{index}]") for index, limit in enumerate(value))
    return live, total


def _divisor(value: object, field: str) -> float | None:
    if isinstance(value, str):
        value = re.sub(r"^\s*[lL]\s*/", "", value[: limits.NAME])
    return None if value is None else fields.number(value, 50, 10_000, field)


def _dead_factor(value: object, field: str) -> float | None:
    if isinstance(value, str) and value.strip()[:1].isalpha():
        fields.choice(value, ("long_term",), field)
        return None
    return fields.number(value, 0.0, 3.0, field)


def _roll(value: object, field: str) -> float:
    """Degrees, or a roof's pitch such as "6:12"."""
    if isinstance(value, str) and not re.fullmatch(_DEGREES, value[: limits.NAME]):
        return parse_slope(value, field)
    degrees = re.sub(_DEGREES, r"\1", value) if isinstance(value, str) else value
    return fields.number(degrees, -90.0, 90.0, field)


def _stringer(value: object, field: str) -> tuple[float, float]:
    keys = fields.mapping(value, ("rise", "run"), field)
    rise, run = (
        fields.distance(fields.required(keys, key, field), f"{field}.{key}")
        for key in ("rise", "run")
    )
    return rise, run


def read_sway_limit(value: object, field: str = "sway_limit") -> float:
    if isinstance(value, str):
        value = re.sub(r"^\s*[hHlL]\s*/", "", value[: limits.NAME])
    return fields.number(value, 50, 10_000, field)


def _second_of(*words: str) -> Callable[[object, str], bool]:
    return lambda value, field: fields.choice(value, words, field) == words[1]


# The keys that stand alone, each with its reader. The rest depend on the material or the length.
_SHARED: dict[str, Callable[..., Any]] = {
    "name": fields.text,
    "notes": partial(fields.text, limit=limits.NOTES),
    "edition": read_edition,
    "design_values": read_design_values,
    "plies": lambda value, field: fields.whole(value, 1, limits.PLIES, field),
    "length": fields.distance,
    "load_duration": _durations,
    "temperature": _temperature,
    "repetitive": _repetitive,
    **dict.fromkeys(("self_weight", "wet", "incised", "flat"), fields.flag),
}
_BEAM: dict[str, Callable[..., Any]] = {
    **_SHARED,
    "bearing": fields.distance,
    "slope": parse_slope,
    "patterns": fields.flag,
    "effective_length": fields.distance,
    "hogging_length": _second_of("zero_moment", "full_span"),
    "stability_width": _second_of("all_plies", "one_ply"),
    "deflection_limits": read_deflection_limits,
    "dead_deflection_factor": _dead_factor,
    "shear_at": lambda value, field: fields.choice(value, get_args(ShearAt), field),
    "roll": _roll,
    "stringer": _stringer,
    "stiffeners": fields.flag,
    "bears_on": fields.text,
    "held_by_deck": fields.flag,
}
_POST: dict[str, Callable[..., Any]] = {
    **_SHARED,
    "Ke": lambda value, field: fields.number(value, 0.5, 5.0, field),
    "fastening": _second_of("nailed", "bolted"),
    "sway_limit": read_sway_limit,
}
BEAM_KEYS = dict.fromkeys(("material", "size", *_BEAM, "supports", "notches", "loads", "bracing"))
POST_KEYS = dict.fromkeys(("material", "size", *_POST, "loads", "bracing"))

# The member's field for each key that sets one directly.
_COMMON_FIELDS = {key: key for key in ("length", "self_weight", "edition")}
_POST_FIELDS = {**_COMMON_FIELDS, "Ke": "Ke", "fastening": "bolted", "sway_limit": "sway_limit"}
_BEAM_FIELDS = {
    **_COMMON_FIELDS,
    **{key: key for key in ("slope", "patterns", "effective_length", "shear_at")},
    **{key: key for key in ("deflection_limits", "dead_deflection_factor")},
    **{key: key for key in ("roll", "held_by_deck", "stringer", "stiffeners")},
    "hogging_length": "hogging_full_span",
    "stability_width": "one_ply_stability",
}


def _read(keys: Keys, readers: Mapping[str, Callable[..., Any]]) -> dict[str, Any]:
    return {key: readers[key](value, key) for key, value in keys.items() if key in readers}


def read_beam(keys: Keys, catalog: Catalog, **measured: Any) -> Beam:
    """`measured` are fields of the Beam that geometry gave.

    They take the place of the keys, except that `loads` and `notches` add to the typed ones.
    """
    keys = fields.mapping(keys, BEAM_KEYS)
    read = _read(keys, _BEAM)
    found = _common(keys, read, _BEAM_FIELDS, measured)
    length = found["length"]
    loads = read_loads(keys["loads"], length) if "loads" in keys else ()
    top, bottom = _bracing(keys, ("top", "bottom"), length)
    seats: tuple[Any, ...] = ()
    if "supports" in keys and "supports" not in measured:
        found["supports"], seats = read_supports(keys["supports"], length, keys.get("bearing"))
    elif "supports" not in measured:
        if "bearing" not in keys:
            raise InputError('Give a bearing length such as "3 in", or supports.', "bearing")
        found["supports"] = end_bearings(keys["bearing"], length)
    if "bears_on" in read:
        below = bearing_value_of(read["bears_on"], catalog, found["service"])
        found["supports"] = tuple(
            replace(each, Fc_perp=each.Fc_perp or below) if each.kind == "bearing" else each
            for each in found["supports"]
        )
    notches = (*seats, *read_notches(keys["notches"], length)) if "notches" in keys else seats
    section, values = _material(keys, read, catalog, found)
    if any(notch.depth >= section.d for notch in notches):
        field = "supports" if any(seat.depth >= section.d for seat in seats) else "notches"
        raise InputError(f"A notch must be less than the depth of {section.d:g} in.", field)
    found.update(section=section, loads=(*loads, *measured.get("loads", ())))
    found.update(notches=(*measured.get("notches", ()), *notches))
    return Beam(**{"values": values, "top": top, "bottom": bottom, **found})


def read_post(keys: Keys, catalog: Catalog, **measured: Any) -> Post:
    """As `read_beam`."""
    keys = fields.mapping(keys, POST_KEYS)
    read = _read(keys, _POST)
    found = _common(keys, read, _POST_FIELDS, measured)
    loads, lateral = read_post_loads(keys["loads"]) if "loads" in keys else ((), ())
    strong, weak = _bracing(keys, ("strong", "weak"), found["length"])
    section, values = _material(keys, read, catalog, found)
    found.update(section=section, loads=(*loads, *measured.get("loads", ())))
    found.update(lateral=(*lateral, *measured.get("lateral", ())))
    return Post(**{"values": values, "strong": strong, "weak": weak, **found})


def check_keys(
    keys: object, catalog: Catalog | None = None, extra: Collection[str] = (), field: str = ""
) -> None:
    """Refuses what is wrong in some keys of a beam or a post, whatever the others turn out to be.

    `extra` are further keys to let pass, and `field` is where these stand, such as "defaults".
    """
    given = fields.mapping(keys, {**BEAM_KEYS, **POST_KEYS, **dict.fromkeys(extra)}, field)
    given = {key: value for key, value in given.items() if key not in extra}
    try:
        read = _read(given, {**_BEAM, **_POST})
        length = read.get("length", limits.LENGTH)
        if "material" in given and catalog:
            catalog.find(given["material"])
        if "bears_on" in given and catalog:
            bearing_value_of(read["bears_on"], catalog, Service())
        if "size" in given:
            sizes.check_size(_one_ply(given["size"], read))
        read_supports(given.get("supports", ()), length, given.get("bearing"))
        read_notches(given.get("notches", ()), length)
        loads, bracing = given.get("loads", ()), given.get("bracing")
        if are_post_loads(loads):
            read_post_loads(loads)
        else:
            read_loads(loads, length)
        of_post = isinstance(bracing, Mapping) and ("strong" in bracing or "weak" in bracing)
        _bracing(given, ("strong", "weak") if of_post else ("top", "bottom"), length)
    except InputError as error:
        raise type(error)(error.message, fields.inside(field, error.field)) from None


def _common(keys: Keys, read: Keys, names: Mapping[str, str], measured: Keys) -> dict[str, Any]:
    if not measured:  # a job's member; a model's may get its loads later, or never
        for key in ("material", "size", "length", "loads"):
            fields.required(keys, key)
    service = Service(
        read.get("wet", False),
        read.get("incised", False),
        temperature=read.get("temperature", 100.0),
        durations=read.get("load_duration", ()),
        **read.get("repetitive", {}),
    )
    found = {"service": service, **{names[k]: read[k] for k in read if k in names}, **measured}
    fields.required(found, "length")
    if not isinstance(bracing := keys.get("bracing", {}), Mapping):
        found.setdefault(
            "one_bracing", read_bracing(bracing, found["length"], "bracing") != UNBRACED
        )
    return found


def _one_ply(size: sizes.Size, read: Keys) -> sizes.Size:
    """Refuses plies that are given twice over, and differently."""
    written, one = sizes.split_plies(size)
    if written and read.get("plies", written) != written:
        raise InputError(
            f"The size {shown(size)} has {written}, and the plies are given as {read['plies']}. "
            "Give their number in one place.",
            "plies",
        )
    return one


def _material(
    keys: Keys, read: Keys, catalog: Catalog, found: Keys
) -> tuple[Section, DesignValues]:
    """Read last, so that bad input is reported before what is merely out of scope."""
    if "material" not in keys:
        raise InputError('Give a material, such as "Douglas Fir-Larch No.2".', "material")
    material = catalog.find(keys["material"])
    section = found.get("section")
    if section is None:
        _one_ply(fields.required(keys, "size"), read)
        section = material.section(keys["size"], read.get("plies", 1), read.get("flat", False))
    values = material.values(section, found.get("edition", "2015"))
    if "design_values" not in read:
        return section, values
    return with_design_values(values, section, read["design_values"])


def _bracing(keys: Keys, sides: tuple[str, str], length: float) -> tuple[Bracing, Bracing]:
    """A single value holds for both edges, or both axes."""
    value = keys.get("bracing", "unbraced")
    if not isinstance(value, Mapping):
        both = read_bracing(value, length, "bracing")
        return both, both
    given = fields.mapping(value, sides, "bracing")
    first, second = (read_bracing(given.get(s, "unbraced"), length, f"bracing.{s}") for s in sides)
    return first, second


def read_bracing(value: object, length: float, field: str) -> Bracing:
    if isinstance(value, (list, tuple)):
        places = enumerate(fields.sequence(value, limits.BRACES, "braces", field))
        points = {fields.position(at, length, f"{field}[{index}]") for index, at in places}
        return Bracing(points=tuple(sorted(points)))
    word = value.strip().lower() if isinstance(value, str) else ""
    if word in _BRACING_WORDS:
        return _BRACING_WORDS[word]
    if word[:1].isalpha() or isinstance(value, bool):
        near = nearest(word, _BRACING_WORDS, 0.6)
        raise InputError(
            f"{shown(value)} is not a choice. "
            + (
                f'Did you mean "{near}"?'
                if near
                else 'Use braced, unbraced or a spacing like "4 ft".'
            ),
            field,
        )
    spacing = re.sub(r"\s?o\.?c\.?$", "", word) if word else value  # on center
    return Bracing(fields.distance(spacing, field))
