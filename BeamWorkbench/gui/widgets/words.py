"""The names that the panels give to roles, load cases and the like."""

from __future__ import annotations

from ...engine.display import Units
from ...engine.model import Section
from ..qt import translate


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


def deflection_presets() -> dict[str, str]:
    return {
        "floor": translate("BeamWorkbench", "Floor"),
        "roof_plaster_ceiling": translate("BeamWorkbench", "Roof, plaster ceiling"),
        "roof_other_ceiling": translate("BeamWorkbench", "Roof, other ceiling"),
        "roof_no_ceiling": translate("BeamWorkbench", "Roof, no ceiling"),
        "farm_building": translate("BeamWorkbench", "Farm building"),
        "greenhouse": translate("BeamWorkbench", "Greenhouse"),
    }


def size_name(section: Section, units: Units) -> str:
    """A nominal size is a name, and stays one in SI."""
    name = section.name
    if units.si and not section.nominal:
        name = "x".join(units.number(side, "in", 1) for side in (section.thickness, section.width))
    if section.flat:
        name = translate("BeamWorkbench", "{size} flat").format(size=name)
    return f"({section.plies}) {name}" if section.plies > 1 else name
