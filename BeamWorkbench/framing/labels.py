"""What a solid's label, material and IFC type say that it is. They are hints, never measures."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import takewhile

from .model import Solid

_WORDS = {
    "framing": "joist rafter beam girder header lintel stud ledger purlin plate sill post trimmer "
    "brace rim blocking jack cripple",
    "wood": "wood wooden timber lumber glulam lvl lsl psl fir pine spruce cedar oak larch spf syp",
    "masonry": "concrete masonry brick brickwork cmu stone flagstone paver topping terrazzo "
    "screed gypcrete mortar slate granite marble gravel",
    "steel": "steel aluminum aluminium lally",
    "aluminum": "aluminum aluminium",
    "footing": "footing pier foundation slab pile sonotube terrain soil",
    "finish": "drywall gypsum plasterboard sheetrock duct ductwork hvac pipe pvc drain "
    "conduit cable wire pex batt "
    "insulation trim fascia soffit siding gutter flashing glass window door handrail "
    "railing guardrail baluster spindle furniture",
    "light": "foam polyiso xps eps styrofoam landing platform",
    "glazing": "glass window door",
    "decking": "decking sheathing subfloor roofing shingle",
    "wall": "wall partition",
    "truss": "truss trusses",
    "joist": "joist rafter",
    "beam": "beam girder",
    "fascia": "fascia subfascia",
    "post": "post column",
    "ledger": "ledger",
    "brace": "brace strut",
    "header": "header lintel",
    "rafter": "rafter",
    "partition": "partition",
    "decorative": "decorative ornamental",
    "equipment": "flue vent stovepipe stove heater furnace boiler tank appliance cabinet shelf "
    "shelving bookcase counter",
    "open": "pergola trellis arbor",
    "veneer": "veneer siding",
    "stair": "stair stairway staircase step stringer",
    "roof": "roof rafter roofing shingle",
    "ceiling": "ceiling attic",
    "floor": "floor subfloor loft",
    "deck": "deck balcony ramp",
}
_IFC_TYPES = {
    "finish": "Window Door Railing Covering DuctSegment DuctFitting PipeSegment PipeFitting "
    "FlowSegment FlowTerminal Furniture FurnishingElement CurtainWall ShadingDevice "
    "ReinforcingBar MechanicalFastener Fastener",
    "footing": "Footing Pile Site GeographicElement",
    "decking": "Roof",
    "roof": "Roof",
    "stair": "Stair StairFlight",
    "wall": "Wall WallStandardCase",
    "void": "Space OpeningElement",
}
_SPECIES = {
    "wrc|cedar": "Western Cedars",
    "redwood": "Redwood",
    "spf|spruce": "Spruce-Pine-Fir",
    "hem ?fir|hemlock": "Hem-Fir",
    "syp|(southern|yellow) pine": "Southern Pine",
    "doug(las)? ?fir": "Douglas Fir-Larch",
}
_PLACES = (
    "on", "at", "to", "in", "into", "by", "near", "beside", "behind", "with", "from", "for",
    "over", "above", "under", "below", "against", "between", "supporting", "carrying",
)  # fmt: skip
_STEEL_SHAPE = re.compile(
    r"(?<![A-Za-z])(W(?!2[xX×])\d{1,3}[xX×]\d|(HSS|IPE|IPN|HE[ABM]|UPN|UB|UC|[RSC]HS)[ _-]?\d)"
)
_I_JOIST = re.compile(r"(?<![a-z])((i[ _-]?joist|tji|bci)s?(?![a-z])|pri[ _-]?\d0)", re.IGNORECASE)
_NON_BEARING = re.compile(
    r"(?<![a-z])(non[ _-]?((load[ _-]?)?bearing|structural)"
    r"|temp(orary)?(?![a-z])|shoring|faux|remove|demoli)",
    re.IGNORECASE,
)
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
_LUMBER_SIZE = re.compile(r"(?<![\d.])[2-6] ?[x×] ?\d", re.IGNORECASE)


def species_of(solid: Solid) -> str:
    """The species that a label names by a common word, without a grade."""
    text = " ".join(_WORD.findall(" ".join((solid.label, *solid.hints)))).lower()
    return next(
        (name for words, name in _SPECIES.items() if re.search(rf"\b({words})\b", text)), ""
    )


def said_of(solid: Solid) -> frozenset[str]:
    said = frozenset().union(*map(_meanings, (solid.label, *solid.hints)))
    if "IfcFooting" in solid.hints and "wood" not in said:  # a grade beam
        said -= {"framing", "beam"}
    if "framing" in said:  # "Window header", "Wall stud", "Post on pier"
        if "wood" in _meanings(solid.label):  # "Brick wall 2x8 ledger"
            said -= {"masonry"}
        return said - {"finish", "footing", "wall", "decking", "veneer"}
    if "masonry" in said:  # "Brick siding" weighs what brick does
        said -= {"finish"}
    return said - {"footing"} if "wood" in said else said


@lru_cache(maxsize=4096)
def _meanings(text: str) -> frozenset[str]:
    if text.startswith("Ifc"):
        return frozenset(kind for kind, names in _IFC_TYPES.items() if text[3:] in names.split())
    words = [word.lower() for word in _WORD.findall(text)]
    # "Beam on brick piers" is a beam, and no brick.
    subject = (*words[:1], *takewhile(lambda word: word not in _PLACES, words[1:]))
    found: set[str] = set()
    for kinds in map(_kinds_of, subject):
        if "wall" in kinds:  # the last noun is the thing: "Window wall", but "Wall trim"
            found.discard("finish")
        found.update(kinds)
    if "pipe" in subject and "post" in found:
        found = found - {"finish"} | {"steel"}
    if _STEEL_SHAPE.search(text):
        return frozenset(found | {"steel", "rolled"})
    if _NON_BEARING.search(text):
        found.add("non-bearing")
    if _I_JOIST.search(text):
        found.add("i-joist")
    return frozenset(found | {"wood"} if _LUMBER_SIZE.search(text) else found)


@lru_cache(maxsize=4096)
def _kinds_of(word: str) -> tuple[str, ...]:
    forms = {word, word.removesuffix("s")}
    return tuple(kind for kind, words in _WORDS.items() if forms & set(words.split()))
