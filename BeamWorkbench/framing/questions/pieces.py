"""Questions about what a piece is, and how it is cut."""

from __future__ import annotations

from collections.abc import Iterator

from ...engine.materials import steel
from ...engine.materials.catalog import Catalog
from ...engine.materials.sizes import TOLERANCE, read_sides
from ..doubts import Doubt
from ..loads.axis import is_upright
from ..model import Piece
from ..result import Answer
from ..settings.products import series_fitting, shapes_fitting
from .topic import Asked, Askers, Topic

_COMMON = ("Douglas Fir-Larch No.2", "Southern Pine No.2", "Spruce-Pine-Fir No.2", "Hem-Fir No.2")
_USUAL = (
    "Microllam 2.0E-2600Fb WS", "Versa-Lam 2.1E 3100", "TimberStrand 1.55E", "Parallam 2.0E WS",
    "24F-V4 DF/DF", "24F-V8 DF/DF", "24F-V3 SP/SP",
)  # fmt: skip
_BY_OTHERS = "Designed by others: pass the load on, and leave it unchecked"
_ANOTHER = "Another product, which is designed by others"


def _overlap(topic: Topic) -> Asked:
    others = [topic.structure.pieces[key] for key in topic.first.choices]
    if not others:
        return f"Is the hole allowed? {topic.first.reason}", [
            topic.each(
                "Yes, it is checked by other means, or it will not be cut", accept_cuts=True
            ),
            Answer("Move one of the two"),
        ]

    def cut(text: str, upper: bool, lower: bool) -> Answer:
        members = {topic.name(piece): {"uncut": not upper} for piece in topic.pieces}
        return Answer(text, {"members": {**members, topic.name(others[0]): {"uncut": not lower}}})

    return f"Which member is cut where they cross? {topic.first.reason}", [
        cut(f"{topic.who} {topic.verb('is', 'are')} cut", True, False),
        cut(f"{others[0].label} is cut", False, True),
        cut("Neither: they will be built clear of each other", False, False),
    ]


def _cuts(topic: Topic) -> Asked:
    return f"Were the holes or cuts in {topic.who} checked by other means? {topic.first.reason}", [
        topic.each("Yes, accept them", accept_cuts=True),
        Answer("Draw them within the IRC's limits"),
    ]


def _double(topic: Topic) -> Asked:
    both = [topic.pieces[0], topic.structure.pieces[topic.first.choices[0]]]
    answers = [
        topic.each(f"{kept.label} is", [other], exclude=True)
        for kept, other in zip(both, both[::-1], strict=True)
    ]
    return (
        f"Which of {both[0].label} and {both[1].label} will be built? Both are drawn in the same "
        "place.",
        answers,
    )


def is_shaped(doubt: Doubt) -> bool:
    """Of a doubt about a size: the section is round, or otherwise no rectangle."""
    return "rectangle" in doubt.reason


def _size(topic: Topic) -> Asked:
    others = [topic.each(_ANOTHER, by_others=True), Answer("Name the material and the real size")]
    asked = f"{topic.verb('is', 'are')} {topic.who}? {topic.first.reason}"
    if is_shaped(topic.first):
        text = "A pipe, a duct or the like, which is not part of the frame"
        return f"What section {asked}", [*others, topic.each(text, exclude=True)]
    piece, catalog = topic.pieces[0], topic.structure.settings.catalog
    names = (*topic.first.choices, *series_fitting(piece, catalog), *_stocked(piece, catalog))
    answers = [topic.each(name, material=name) for name in dict.fromkeys(names)]
    return f"What timber {asked}", [*answers, *others]


def _stocked(piece: Piece, catalog: Catalog) -> Iterator[str]:
    """Of each kind that comes in its size: the first, which is a weak one, and the usual ones."""
    drawn = sorted(piece.drawn)
    for kind in ("LVL", "LSL", "PSL", "Glulam"):
        materials = catalog.materials(kind)
        for material in (*materials[:1], *(each for each in materials if each.name in _USUAL)):
            if any(
                all(abs(a - b) <= TOLERANCE for a, b in zip(read_sides(size), drawn, strict=False))
                for size in material.stock_sizes()
            ):
                yield material.name


def _series(topic: Topic) -> Asked:
    names = series_fitting(topic.pieces[0], topic.structure.settings.catalog)
    usual = topic.structure.settings.defaults.get("material")
    if usual and not any(piece.form for piece in topic.pieces):  # it may be lumber after all
        names += (str(usual),)
    return f"Which I-joist {topic.verb('is', 'are')} {topic.who}? {topic.first.reason}", [
        *(topic.each(name, material=name) for name in names),
        topic.each(_ANOTHER, by_others=True),
        Answer("Name its series and depth, or add it to your own materials"),
    ]


def _shape(topic: Topic) -> Asked:
    names = shapes_fitting(topic.pieces[0])
    return f"Which steel shape {topic.verb('is', 'are')} {topic.who}? {topic.first.reason}", [
        *(topic.each(name, material=steel.NAME, size=name) for name in names),
        topic.each(_ANOTHER, by_others=True),
        Answer("Name its W shape"),
    ]


def _flange(topic: Topic) -> Asked:
    fixed = "Yes: each joist is fixed to the flange, or to a nailer that is bolted to it"
    return f"Does the floor or the roof hold the top flange of {topic.who} sideways?", [
        topic.bracing(fixed, top="braced"),
        topic.bracing("No: the joists only rest on it", top="unbraced"),
    ]


def _material(topic: Topic) -> Asked:
    answers = [Answer(name, {"defaults": {"material": name}}) for name in _COMMON]
    return "What lumber is the frame built of?", [*answers, Answer("Name another material")]


def _species(topic: Topic) -> Asked:
    named, usual = topic.first.choices
    text = f"{topic.verb('Is', 'Are')} {topic.who} of {named}, as labeled, or of {usual}?"
    return text, [topic.each(name, material=name) for name in (named, usual)]


def _scope(topic: Topic) -> Asked:
    text = (
        f"Are the {topic.first.topic} designed by others? They are not checked here: {topic.who}."
    )
    standing = all(map(is_upright, topic.pieces))
    instead = "plumb timber posts" if standing else "lumber on edge that spans between supports"
    return text, [topic.each(_BY_OTHERS, by_others=True), Answer(f"Replace them with {instead}")]


def _screen(topic: Topic) -> Asked:
    return f"What carries the load on {topic.who}? {topic.first.reason}", [
        Answer("Draw the header, stud, joist or blocking that is needed there"),
        topic.each("Framing that is not drawn, and is designed by others", by_others=True),
    ]


def _settings(topic: Topic) -> Asked:
    first = topic.first
    # A topic is the fault itself, or else the key of the solid that has it.
    wrong = first.reason if first.topic in topic.structure.names.solids else first.topic
    return f"What needs correcting on {topic.who}? {wrong}", [
        Answer("Correct its settings or its solid")
    ]


def _unread(topic: Topic) -> Asked:
    solids = [topic.structure.names.solids[each.subject] for each in topic.doubts]
    names = {topic.structure.names.name_of(solid): {"exclude": True} for solid in solids}
    more = f" and {len(solids) - 1} more" if len(solids) > 1 else ""
    return f"Is {solids[0].label}{more} part of the building? It could not be read as a solid.", [
        Answer("Yes: make it a solid"),
        Answer("No, leave it out", {"members": names}),
    ]


def _up(topic: Topic) -> Asked:
    return "Which way is up? The model seems to be drawn with Y up.", [
        Answer("Y is up", {"up": "y"}),
        Answer("Z is up", {"up": "z"}),
    ]


ASKERS: Askers = {
    "overlap": _overlap,
    "cuts": _cuts,
    "double": _double,
    "size": _size,
    "series": _series,
    "shape": _shape,
    "flange": _flange,
    "material": _material,
    "species": _species,
    "scope": _scope,
    "screen": _screen,
    "settings": _settings,
    "unread": _unread,
    "up": _up,
}
