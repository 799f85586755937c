"""Gray is a question: one for each root cause, with answers that are ordinary settings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..engine.base.messages import listed
from ..engine.materials.sizes import TOLERANCE, read_sides
from .doubts import Cause, Doubt, Doubts, Kind
from .loads.axis import is_upright
from .loads.structure import Structure
from .model import Piece
from .result import Answer, Question
from .settings.uses import PRESETS

_MOST_NAMED = 3
_COMMON = ("Douglas Fir-Larch No.2", "Southern Pine No.2", "Spruce-Pine-Fir No.2", "Hem-Fir No.2")
_BY_OTHERS = "Designed by others: pass the load on, and leave it unchecked"

Asked = tuple[str, list[Answer]]


def questions_of(
    waiting: Mapping[str, Doubts], loose: Iterable[Doubt], structure: Structure
) -> tuple[Question, ...]:
    """`waiting` is by mark. `loose` doubts are asked even if they hold up no member."""
    members: dict[Cause, dict[str, None]] = defaultdict(dict)
    doubts: dict[Cause, set[Doubt]] = defaultdict(set)
    for mark, found in (*waiting.items(), ("", loose)):
        for doubt in found:
            cause = _root(doubt, structure)
            doubts[cause].add(doubt)
            members[cause].update({mark: None} if mark else {})
    questions = []
    for cause in sorted(doubts, key=lambda cause: (-len(members[cause]), cause)):
        topic = _Topic(sorted(doubts[cause]), structure)
        text, answers = _ASKERS[cause[0]](topic)
        solids = tuple(solid.key for piece in topic.pieces for solid in piece.solids)
        unread = tuple(each.subject for each in topic.doubts if each.kind == "unread")
        questions.append(Question(text, tuple(members[cause]), solids + unread, tuple(answers)))
    return tuple(questions)


def _root(doubt: Doubt, structure: Structure) -> Cause:
    """Pieces that lack a support are asked about together where they are alike."""
    if doubt.kind != "unsupported":
        return doubt.cause
    piece = structure.pieces[doubt.subject]
    level = round(structure.axes[piece].top(0.0) / 48)
    return doubt.kind, f"{piece.role} {piece.drawn} {len(piece.supports)} {level}"


class _Topic:
    def __init__(self, doubts: Sequence[Doubt], structure: Structure) -> None:
        self.doubts, self.first, self.structure = doubts, doubts[0], structure
        keys = dict.fromkeys(each.subject for each in doubts)
        self.pieces = [structure.pieces[key] for key in keys if key in structure.pieces]
        self.many = len(self.pieces) > 1

    @property
    def who(self) -> str:
        labels = list(dict.fromkeys(piece.label for piece in self.pieces))
        if len(self.pieces) <= _MOST_NAMED and len(labels) == len(self.pieces):
            return listed(labels, "and")
        return f"{labels[0]} and {len(self.pieces) - 1} more like it"

    def verb(self, one: str, several: str) -> str:
        return several if self.many else one

    def name(self, piece: Piece) -> str:
        return self.structure.names.name_of(piece.solids[0])

    def each(self, text: str, pieces: Iterable[Piece] | None = None, **keys: Any) -> Answer:
        chosen = self.pieces if pieces is None else pieces
        return Answer(text, {"members": {self.name(piece): dict(keys) for piece in chosen}})

    def with_load(self, use: str, text: str, settings: Mapping[str, Any]) -> Iterator[Answer]:
        """One answer if the use has its load. Otherwise one for each preset of it."""
        if use in self.structure.settings.use_loads:
            yield Answer(text, settings)
            return
        for name, preset in PRESETS.items():
            if preset.use == use:
                loads = ", ".join(f"{case} {value}" for case, value in preset.loads.items())
                said = (
                    f"{text}: {preset.title.lower()} ({loads})"
                    if text
                    else f"{preset.title} ({loads})"
                )
                yield Answer(said, {**settings, use: name})


def _bearing(topic: _Topic) -> Asked:
    piece = topic.pieces[0]
    what = f"the wall under {piece.label}" if piece.role == "plate" else piece.label
    return f"Does {what} carry the framing that touches it? {topic.first.reason}", [
        topic.each("Yes, it bears the load", bears=True),
        topic.each("No, the framing spans without it", bears=False),
    ]


def _ground(topic: _Topic) -> Asked:
    text = (
        f"{topic.verb('Does', 'Do')} {topic.who} stand on a footing that is not drawn? Nothing is "
        "under that place, and it is above the lowest level of the model."
    )
    return text, [
        topic.each("Yes, on a footing or a foundation", grounded=True),
        topic.each("No, nothing holds it up there", grounded=False),
        Answer("Draw what it stands on"),
    ]


def _unsupported(topic: _Topic) -> Asked:
    piece, answers = topic.pieces[0], []
    if is_upright(piece) or not piece.timber:
        answers.append(topic.each("A footing that is not drawn", grounded=True))
    else:
        if not piece.supports:
            text = "A wall or a foundation that is not drawn, all along its length"
            answers.append(topic.each(text, grounded=True))
        if not piece.skipped:
            text = "Bearings 1 1/2 in long at its ends, on something that is not drawn"
            answers.append(topic.each(text, bearing="1.5 in"))
    answers += [
        Answer("Draw the support"),
        topic.each("Nothing: it is no part of the frame", exclude=True),
    ]
    detail = piece.unsupported.partition(". ")[0]
    return f"What holds up {topic.who}? {detail}{'.' if detail else ''}".strip(), answers


def _untied(topic: _Topic) -> Asked:
    text = f"What keeps the rafters {topic.who} from spreading?"
    detail = (
        "No tie joins them, and no ridge beam carries them."
        if topic.first.topic == "tie"
        else topic.first.topic
    )
    return f"{text} {detail}", [
        Answer("Draw ceiling joists or rafter ties, low on the rafters"),
        Answer("Draw a ridge beam with posts under it"),
    ]


def _hinge(topic: _Topic) -> Asked:
    text = f"What holds the joint of {topic.who} sideways?"
    return f"{text} Uprights stand end on end there, with no floor.", [
        topic.each("A floor, a beam or bracing that is not drawn", joint="braced"),
        topic.each("Nothing, but they are spliced to act as one", joint="spliced"),
        Answer("Draw them in one piece, or draw the floor"),
    ]


def _tipping(topic: _Topic) -> Asked:
    return f"{topic.verb('Is', 'Are')} {topic.who} held down? {topic.first.reason}", [
        topic.each("Yes, by a strap or a hanger made for the uplift", held_down=True),
        Answer("Lengthen the back span, or shorten the overhang"),
    ]


def _overlap(topic: _Topic) -> Asked:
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

    return f"Which timber is cut where they cross? {topic.first.reason}", [
        cut(f"{topic.who} {topic.verb('is', 'are')} cut", True, False),
        cut(f"{others[0].label} is cut", False, True),
        cut("Neither: they will be built clear of each other", False, False),
    ]


def _cuts(topic: _Topic) -> Asked:
    return f"Were the holes or cuts in {topic.who} checked by other means? {topic.first.reason}", [
        topic.each("Yes, accept them", accept_cuts=True),
        Answer("Draw them within the IRC's limits"),
    ]


def _double(topic: _Topic) -> Asked:
    both = [topic.pieces[0], topic.structure.pieces[topic.first.choices[0]]]
    answers = [
        topic.each(f"{kept.label} is", [other], exclude=True)
        for kept, other in zip(both, both[::-1], strict=True)
    ]
    return f"Which of {both[0].label} and {both[1].label} is built? They are in one place.", answers


def _size(topic: _Topic) -> Asked:
    drawn = sorted(topic.pieces[0].drawn)
    stocked = [
        material.name
        for kind in ("LVL", "LSL", "PSL", "Glulam")
        for material in topic.structure.settings.catalog.materials(kind)[:1]
        for size in material.stock_sizes()
        if all(abs(a - b) <= TOLERANCE for a, b in zip(read_sides(size), drawn, strict=False))
    ]
    solid = "rectangle" not in topic.first.reason
    names = dict.fromkeys((*topic.first.choices, *stocked)) if solid else {}
    return f"What {topic.verb('is', 'are')} {topic.who} made of? {topic.first.reason}", [
        *(topic.each(name, material=name) for name in names),
        topic.each(
            "An I-joist, steel or another product that is designed by others", by_others=True
        ),
        Answer("Name the material and the real size"),
    ]


def _material(topic: _Topic) -> Asked:
    answers = [Answer(name, {"defaults": {"material": name}}) for name in _COMMON]
    return "What lumber is the frame built of?", [*answers, Answer("Name another material")]


def _species(topic: _Topic) -> Asked:
    named, usual = topic.first.choices
    text = f"{topic.verb('Is', 'Are')} {topic.who} of {named}, as labeled, or of {usual}?"
    return text, [topic.each(name, material=name) for name in (named, usual)]


def _scope(topic: _Topic) -> Asked:
    text = (
        f"Are the {topic.first.topic} designed by others? They are not checked here: {topic.who}."
    )
    return text, [
        topic.each(_BY_OTHERS, by_others=True),
        Answer("Draw plain timber in their place"),
    ]


def _screen(topic: _Topic) -> Asked:
    return f"What carries the load on {topic.who}? {topic.first.reason}", [
        Answer("Draw the header, stud, joist or blocking that is needed there"),
        topic.each("Framing that is not drawn, and is designed by others", by_others=True),
    ]


def _use(topic: _Topic) -> Asked:
    uses = topic.first.choices
    answers = [
        answer
        for use in uses
        for answer in topic.with_load(
            use, f"A {use}", {"uses": {topic.name(p): use for p in topic.pieces}}
        )
    ]
    return f"Is the framing at {topic.who} {listed([f'a {use}' for use in uses])}?", answers


def _no_load(topic: _Topic) -> Asked:
    use = topic.first.topic
    named = {"uses": {topic.name(piece): use for piece in topic.pieces}}
    answers = list(
        topic.with_load(
            use, "" if use not in topic.structure.settings.use_loads else f"The {use} load", named
        )
    )
    for other in (each for each in topic.structure.settings.use_loads if each != use):
        named = {"uses": {topic.name(piece): other for piece in topic.pieces}}
        answers.append(Answer(f"It is a {other}", named))
    return f"What load is on the {use} at {topic.who}?", [*answers, Answer("Type another load")]


def _snow(topic: _Topic) -> Asked:
    return f"Does snow fall on the floor or deck at {topic.who}? No roof is drawn over it.", [
        topic.each("Yes, it is open to the sky", covered=False),
        topic.each("No, a roof that stands on its own covers it", covered=True),
    ]


def _replaces(topic: _Topic) -> Asked:
    return f"Do the loads on {topic.who} add up? {topic.first.reason}", [
        topic.each("Yes, one adds to the other", adds=True),
        topic.each("No, one stands for the other", adds=False),
    ]


def _wall(topic: _Topic) -> Asked:
    if topic.first.topic == "masonry":
        kinds = {
            "A stud wall, or light panels": 12,
            "4 in brick veneer": 40,
            "8 in concrete block": 60,
        }
        answers = [topic.each(f"{k}: {psf} psf", wall=f"{psf} psf") for k, psf in kinds.items()]
        return f"What {topic.verb('does', 'do')} {topic.who} weigh? It may be masonry.", [
            *answers,
            Answer("Type another weight"),
        ]
    kinds = {"Drywall on both sides": 8, "Light siding and drywall": 10, "Stucco and drywall": 20}
    answers = [Answer(f"{kind}: {psf} psf", {"wall": f"{psf} psf"}) for kind, psf in kinds.items()]
    return "What do the walls weigh, for each square foot of their face?", answers


def _weight(topic: _Topic) -> Asked:
    return f"What does {topic.who} weigh? It stands on the frame.", [
        Answer("Type its weight"),
        topic.each("No more than the area load allows for, as furniture does", idle=True),
        topic.each("Nothing: it is no part of the building", exclude=True),
    ]


def _spans(topic: _Topic, settings: Callable[[Piece, str], dict[str, Any]]) -> list[Answer]:
    answers: list[Answer] = []
    for use in ("roof", "floor"):
        for piece in (topic.structure.pieces[key] for key in topic.first.choices):
            text = f"A {use} that spans onto {piece.label} and the walls or beams that face it"
            answers += topic.with_load(use, text, {"members": settings(piece, use)})
    return answers


def _unframed(topic: _Topic) -> Asked:
    answers = _spans(topic, lambda piece, use: {topic.name(piece): {"carries": use}})
    return f"What rests on the walls or beams at {topic.who}? Nothing is drawn on top of them.", [
        *answers,
        topic.each("Nothing does", carries="nothing"),
        Answer("Draw the roof or the floor, or type its load"),
    ]


def _slab(topic: _Topic) -> Asked:
    def settings(piece: Piece, use: str) -> dict[str, Any]:
        keys = {"carries": use, "spans_onto": [topic.name(piece)]}
        return {topic.name(slab): dict(keys) for slab in topic.pieces}

    text = f"Which way {topic.verb('does', 'do')} {topic.who} span?"
    text += " No rafters or joists are drawn there."
    return text, [*_spans(topic, settings), Answer("Type its whole weight")]


def _idle(topic: _Topic) -> Asked:
    return f"What {topic.verb('does', 'do')} {topic.who} carry? No load is given or drawn there.", [
        Answer("Type the load, or draw what rests there"),
        topic.each("Nothing but its own weight", idle=True),
    ]


def _name(topic: _Topic) -> Asked:
    name = topic.first.topic
    answers = [Answer(each, {"aliases": {name: each}}) for each in topic.first.choices]
    return f"Which solid is meant? {topic.first.reason}", [
        *answers,
        Answer("None: leave that entry unused", {"aliases": {name: ""}}),
    ]


def _unplaced(topic: _Topic) -> Asked:
    return f"Where does this load go? {topic.first.reason}", [
        Answer("Put it on joists or decking, or type it as a load on one member"),
        Answer("Remove it"),
    ]


def _settings(topic: _Topic) -> Asked:
    first = topic.first
    wrong = first.topic if " " in first.topic else first.reason
    return f"How should {topic.who} be set? {wrong}", [Answer("Correct its settings or its solid")]


def _unread(topic: _Topic) -> Asked:
    solids = [topic.structure.names.solids[each.subject] for each in topic.doubts]
    names = {topic.structure.names.name_of(solid): {"exclude": True} for solid in solids}
    more = f" and {len(solids) - 1} more" if len(solids) > 1 else ""
    return f"Is {solids[0].label}{more} part of the building? It could not be read as a solid.", [
        Answer("Yes: make it a solid"),
        Answer("No, leave it out", {"members": names}),
    ]


def _up(topic: _Topic) -> Asked:
    return "Which way is up? The model seems to be drawn with Y up.", [
        Answer("Y is up", {"up": "y"}),
        Answer("Z is up", {"up": "z"}),
    ]


_ASKERS: dict[Kind, Callable[[_Topic], Asked]] = {
    "bearing": _bearing, "ground": _ground, "unsupported": _unsupported, "untied": _untied,
    "hinge": _hinge, "tipping": _tipping, "overlap": _overlap, "cuts": _cuts, "double": _double,
    "size": _size, "material": _material, "species": _species, "scope": _scope, "screen": _screen,
    "use": _use, "no_load": _no_load, "snow": _snow, "replaces": _replaces, "wall": _wall,
    "weight": _weight, "unframed": _unframed, "slab": _slab, "idle": _idle, "name": _name,
    "unplaced": _unplaced, "settings": _settings, "unread": _unread, "up": _up,
}  # fmt: skip
