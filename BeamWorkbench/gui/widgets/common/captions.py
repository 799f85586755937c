"""The names that the panels give to roles, load cases and the like."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ....engine.base.display import Units, trimmed
from ....engine.base.errors import InputError
from ....engine.model import Section
from ....engine.result import Check
from ...qt import QT_TRANSLATE_NOOP, translate

# The engine knows no Qt, so its words that the panels show are marked for translators here.
QT_TRANSLATE_NOOP("BeamWorkbench", "Bending")
QT_TRANSLATE_NOOP("BeamWorkbench", "Bending at the notch")
QT_TRANSLATE_NOOP("BeamWorkbench", "Beam slenderness")
QT_TRANSLATE_NOOP("BeamWorkbench", "Shear")
QT_TRANSLATE_NOOP("BeamWorkbench", "Shear at the notch")
QT_TRANSLATE_NOOP("BeamWorkbench", "Live load deflection")
QT_TRANSLATE_NOOP("BeamWorkbench", "Total deflection")
QT_TRANSLATE_NOOP("BeamWorkbench", "Depth of the notch")
QT_TRANSLATE_NOOP("BeamWorkbench", "Depth of the notch at the bearing")
QT_TRANSLATE_NOOP("BeamWorkbench", "Length of the notch")
QT_TRANSLATE_NOOP("BeamWorkbench", "Compression")
QT_TRANSLATE_NOOP("BeamWorkbench", "Compression and bending")
QT_TRANSLATE_NOOP("BeamWorkbench", "Slenderness")
QT_TRANSLATE_NOOP("BeamWorkbench", "Tension")
QT_TRANSLATE_NOOP("BeamWorkbench", "Tension and bending")
QT_TRANSLATE_NOOP("BeamWorkbench", "Crushing at an end")
QT_TRANSLATE_NOOP("BeamWorkbench", "Bending, weak axis")
QT_TRANSLATE_NOOP("BeamWorkbench", "Bending down the slope")
QT_TRANSLATE_NOOP("BeamWorkbench", "Bending about both axes")
QT_TRANSLATE_NOOP("BeamWorkbench", "Bending at the throat")
QT_TRANSLATE_NOOP("BeamWorkbench", "Shear at the throat")
QT_TRANSLATE_NOOP("BeamWorkbench", "Shear along both axes")
QT_TRANSLATE_NOOP("BeamWorkbench", "Wind deflection")
QT_TRANSLATE_NOOP("BeamWorkbench", "Sideways deflection")
QT_TRANSLATE_NOOP("BeamWorkbench", "deck holds the slope")
QT_TRANSLATE_NOOP("BeamWorkbench", "blocking")
QT_TRANSLATE_NOOP("BeamWorkbench", "plies fastened")
QT_TRANSLATE_NOOP("BeamWorkbench", "bottom edge braced")
QT_TRANSLATE_NOOP("BeamWorkbench", "both axes braced")
QT_TRANSLATE_NOOP("BeamWorkbench", "Sawn lumber")
QT_TRANSLATE_NOOP("BeamWorkbench", "Glulam")
QT_TRANSLATE_NOOP("BeamWorkbench", "Your materials")


def translated(engine_word: str) -> str:
    return translate("BeamWorkbench", engine_word)


def check_title(check: Check) -> str:
    return translated(check.title)


def some(names: Sequence[str], most: int = 8) -> str:
    return ", ".join(names[:most]) + (", …" if len(names) > most else "")


def natural(text: str) -> str:
    """A sort key that puts J2 before J10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), text.casefold())


def roles() -> dict[str, str]:
    return {
        "joist": translate("BeamWorkbench", "Joist"),
        "rafter": translate("BeamWorkbench", "Rafter"),
        "beam": translate("BeamWorkbench", "Beam"),
        "header": translate("BeamWorkbench", "Header"),
        "post": translate("BeamWorkbench", "Post"),
        "stud": translate("BeamWorkbench", "Stud"),
        "ledger": translate("BeamWorkbench", "Ledger"),
        "rim": translate("BeamWorkbench", "Rim"),
        "tie": translate("BeamWorkbench", "Tie"),
        "plate": translate("BeamWorkbench", "Plate"),
        "blocking": translate("BeamWorkbench", "Blocking"),
        "brace": translate("BeamWorkbench", "Brace"),
        "decking": translate("BeamWorkbench", "Decking"),
        "wall": translate("BeamWorkbench", "Wall"),
        "other": translate("BeamWorkbench", "Other"),
    }


def cases() -> dict[str, str]:
    return {
        "D": translate("BeamWorkbench", "Dead (D)"),
        "L": translate("BeamWorkbench", "Live (L)"),
        "Lr": translate("BeamWorkbench", "Roof live (Lr)"),
        "S": translate("BeamWorkbench", "Snow (S)"),
        "W": translate("BeamWorkbench", "Wind (W)"),
        "W2": translate("BeamWorkbench", "Wind 2 (W2)"),
    }


def uses() -> dict[str, str]:
    return {
        "floor": translate("BeamWorkbench", "Floor"),
        "deck": translate("BeamWorkbench", "Deck (wet)"),
        "ceiling": translate("BeamWorkbench", "Ceiling"),
        "roof": translate("BeamWorkbench", "Roof"),
    }


def support_kinds() -> dict[str, str]:
    return {
        "bearing": translate("BeamWorkbench", "Bearing"),
        "hanger": translate("BeamWorkbench", "Hanger"),
        "side": translate("BeamWorkbench", "Side connection"),
    }


def joint_kinds() -> dict[str, str]:
    return {
        "hanger": translate("BeamWorkbench", "Hanger"),
        "ledger": translate("BeamWorkbench", "Ledger"),
        "heel": translate("BeamWorkbench", "Rafter heel"),
        "uplift": translate("BeamWorkbench", "Uplift tie"),
        "plies": translate("BeamWorkbench", "Plies"),
        "side": translate("BeamWorkbench", "Side connection"),
        "footing": translate("BeamWorkbench", "Footing"),
    }


def deflection_presets() -> dict[str, str]:
    return {
        "floor": translate("BeamWorkbench", "Floor"),
        "roof_plaster_ceiling": translate("BeamWorkbench", "Roof, plaster ceiling"),
        "roof_other_ceiling": translate("BeamWorkbench", "Roof, other ceiling"),
        "roof_no_ceiling": translate("BeamWorkbench", "Roof, no ceiling"),
        "farm_building": translate("BeamWorkbench", "Farm building"),
        "greenhouse": translate("BeamWorkbench", "Greenhouse"),
    }


def sides_name(b: float, d: float, units: Units) -> str:
    """Actual sides, as "1.5x9.25" or "38x235"."""
    return "x".join(trimmed(units.convert(side, "in"), 0 if units.si else 3) for side in (b, d))


def size_name(section: Section, units: Units) -> str:
    """A nominal size is a name, and stays one in SI."""
    name = section.name
    if units.si and name.endswith(" in"):  # an I-joist goes by its depth
        name = units.dimension(section.width)
    elif units.si and not section.nominal and not name.startswith("W"):
        name = sides_name(section.thickness, section.width, units)
    if section.flat:
        name = translate("BeamWorkbench", "{size} flat").format(size=name)
    return f"({section.plies}) {name}" if section.plies > 1 else name


def field_error(reason: str) -> InputError | None:
    """Of a reason that starts with the settings key that is wrong."""
    named = re.match(r"([a-z]\w*(?:\[\d+\])?(?:\.\w+)?|Ke): (.+)", reason, re.DOTALL)
    return InputError(named[2], named[1]) if named else None


def plain(reason: str) -> str:
    """With "Loads 2, line" for the key "loads[1].line"."""
    if not (error := field_error(reason)):
        return reason
    numbered = re.sub(r"\[(\d+)\]", lambda index: f" {int(index[1]) + 1}", error.field)
    words = numbered.replace("_", " ").replace(".", ", ")
    return f"{words[0].upper()}{words[1:]}: {error.message}"
