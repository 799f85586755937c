"""What a solid's label, material and IFC type say that it is. They are hints, never measures."""

from __future__ import annotations

import re
from functools import lru_cache

from ..model import Solid

_WORDS = {
    "framing": "joist rafter beam girder header lintel stud ledger purlin plate sill post trimmer "
    "brace rim blocking jack cripple",
    "wood": "wood wooden timber lumber glulam lvl lsl psl fir pine spruce cedar oak larch spf syp",
    "masonry": "concrete masonry brick brickwork cmu stone",
    "steel": "steel aluminum aluminium",
    "footing": "footing pier foundation slab pile sonotube terrain soil",
    "finish": "drywall gypsum plasterboard sheetrock duct ductwork hvac pipe insulation trim "
    "fascia soffit siding gutter flashing glass window door handrail railing guardrail baluster "
    "spindle furniture",
    "decking": "decking sheathing subfloor roofing shingle",
    "wall": "wall partition",
    "truss": "truss trusses",
    "joist": "joist rafter",
    "beam": "beam girder",
    "ledger": "ledger",
    "brace": "brace strut",
}
_IFC_TYPES = {
    "finish": "Window Door Railing Covering DuctSegment DuctFitting PipeSegment PipeFitting "
    "FlowSegment FlowTerminal Furniture FurnishingElement CurtainWall ShadingDevice "
    "ReinforcingBar MechanicalFastener Fastener",
    "footing": "Footing Pile Site GeographicElement",
    "decking": "Roof",
    "wall": "Wall WallStandardCase",
    "void": "Space OpeningElement",
}
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
_LUMBER_SIZE = re.compile(r"(?<![\d.])[2-6] ?[x×] ?\d", re.IGNORECASE)


def said_of(solid: Solid) -> frozenset[str]:
    said = frozenset().union(*map(_meanings, (solid.label, *solid.hints)))
    if "framing" in said:  # "Window header", "Wall stud", "Post on pier"
        return said - {"finish", "footing", "wall", "decking"}
    return said - {"footing"} if "wood" in said else said


@lru_cache(maxsize=4096)
def _meanings(text: str) -> frozenset[str]:
    if text.startswith("Ifc"):
        return frozenset(kind for kind, names in _IFC_TYPES.items() if text[3:] in names.split())
    found = {kind for word in _WORD.findall(text) for kind in _kinds_of(word.lower())}
    return frozenset(found | {"wood"} if _LUMBER_SIZE.search(text) else found)


@lru_cache(maxsize=4096)
def _kinds_of(word: str) -> tuple[str, ...]:
    forms = {word, word.removesuffix("s")}
    return tuple(kind for kind, words in _WORDS.items() if forms & set(words.split()))
