"""A spanning member's step: gather its loads, check it, and pass its reactions on."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import pairwise

from ...engine.base.errors import InputError
from ...engine.check import check, self_weight
from ...engine.checks.beam import spans_of
from ...engine.materials.catalog import Catalog
from ...engine.materials.material import DesignValues
from ...engine.model import (
    BRACED,
    AxialLoad,
    Beam,
    LineLoad,
    Load,
    PointLoad,
    Seat,
    Section,
    Support,
)
from ...engine.result import Reaction, Result
from ...engine.spec.members import read_beam, read_loads
from ..model import Contact
from ..settings.corrections import MEASURED_KEYS
from . import beam_loads, member, span_tables
from .axis import is_upright
from .forces import (
    TIMBER_DENSITY,
    Force,
    Joint,
    Node,
    Source,
    Step,
    force_of,
    total,
    values_of,
    weight_of,
    weight_on,
)
from .keys import (
    TYPED_LIMITS,
    Remarks,
    crushing_value,
    given_keys,
    keys_in_force,
    material_of,
    note_corrections,
    section_of,
)
from .pressure import line_loads, polygon
from .span import drawn_span, span_of
from .structure import Structure
from .tributary import Strip

_END_DISTANCE = 3.0  # in: C_b applies from this far from a member's end
_NO_AREA = (
    "It carries no load, since it has no neighbors to give it a tributary width. "
    "Give it a load of its own."
)
_NEAR_MISS = 2.0  # the CSI up to which the span tables may yet pass a member
_BEDDED = "Its weight over the long bearing, which goes straight in"


@lru_cache(maxsize=1)
def _any_timber() -> DesignValues:
    """Reactions do not depend on strength, so a member that cannot be checked still has them."""
    glulam = Catalog().find("24F-V4 DF/DF")
    values = glulam.values(glulam.section("5.125x12"))
    return replace(values, density=TIMBER_DENSITY * 1728)


class BeamStep:
    def __init__(self, node: Node, structure: Structure, tabled: bool = False) -> None:
        self.node, self.structure, self.piece = node, structure, node.piece
        self.settings, self.axis = structure.settings, structure.axes[node.piece]
        self.remarks, self.forces = Remarks(), member.carried(node)
        self.complete = node.own.get("loads_complete") is True
        self.area = beam_loads.area_patches(node, node.incoming, self.axis)
        self.patches = () if self.complete else self.area
        self.from_model = bool(self.patches) or any(f.source.loaded for f in self.forces)
        self._find_keys()
        self.in_row = bool(node.area and self.patches) and self.keys.get("repetitive") is True
        if self.in_row and (tabled or self.settings.span_tables):
            self._as_tabled()
        self.axial: tuple[AxialLoad, ...] = ()  # and the next, set for a tied rafter
        self.conventional = False
        self.blocked = member.blocked(node)  # why its load cannot be passed on
        self.span = drawn_span(self.piece)
        self.typed: tuple[Load, ...] = ()
        try:
            if not self.blocked:
                self.span = span_of(node, self.keys, structure, self.remarks)
                self.typed = read_loads(self.keys.get("loads", ()), self.span.length)
        except InputError as error:
            self.blocked = str(error)
        self.loaded = self.from_model or any(any(weight_of(x, 1.0)) for x in self.typed)
        self.doubt = member.doubt_in(self.forces) or self._bare_plane()
        self.traced = [
            *line_loads(beam_loads.stretched(self.patches, self.span)),
            *beam_loads.traced_loads(self.forces, self.axis, self.span),
        ]

    def _find_keys(self) -> None:
        node, settings, units = self.node, self.settings, self.settings.project.display
        defaults, specific = given_keys(self.piece, node.own, settings)
        typed = {**defaults, **specific}
        has_loads = "loads" in node.own or ("loads" in typed and not self.from_model)
        self.limits = frozenset().union(
            *(force.source.limits for force in self.forces),
            *(pressure.limits for _, pressure in self.patches),
            TYPED_LIMITS if has_loads else (),
        )
        self.wet = any(pressure.wet for _, pressure in self.area) or any(
            force.source.wet for force in node.incoming
        )
        material = material_of(typed, settings)
        kind = material.kind if material else ""
        inferred = beam_loads.inferred_keys(node, node.incoming, self.axis, kind, units)
        beam_loads.describe_area(node, self.patches, units, self.remarks)
        carried = (self.limits, self.wet)
        self.keys = keys_in_force(self.piece, node.own, settings, inferred, carried, self.remarks)
        if not has_loads:
            self.keys.pop("loads", None)
        note_corrections(node.own, self.remarks)

    def _as_tabled(self) -> None:
        cos = math.cos(math.radians(self.piece.slope))
        self.area = self.patches = span_tables.in_plan(self.patches, cos)
        specific = given_keys(self.piece, self.node.own, self.settings)[1]
        self.keys.update(span_tables.tabled_keys(self.keys, specific, cos))
        self.remarks.assumptions.append(span_tables.ASSUMED)

    def _passes_as_tabled(self, result: Result, extra: tuple[Load, ...]) -> bool:
        """Of a member that fails, and carries only what the tables know of."""
        if not self.in_row or self.settings.span_tables or self.typed or self.doubt:
            return False
        if not 1 < (result.csi or 0.0) < _NEAR_MISS:
            return False
        tabled = BeamStep(self.node, self.structure, tabled=True)
        tabled.axial, tabled.conventional = self.axial, self.conventional
        return tabled.analyze(extra)[0].status == "OK"

    def _bare_plane(self) -> str:
        """A joist that carries a wall or a header still needs the load of its own floor."""
        area = self.node.area
        if not (area and self.from_model) or area.cover.loaded or self.complete or self.typed:
            return ""
        if any("loads" in keys for keys in given_keys(self.piece, self.node.own, self.settings)):
            self.remarks.warnings.append(
                "It has load from above, so the default loads are not on it, and its plane has no "
                "area load. Give it loads of its own."
            )
            return ""
        return f"{self.piece.mark} has no area load. {area.assumption or 'Give its plane one.'}"

    @cached_property
    def _bare(self) -> Beam | str:
        """The beam without its loads, or why it cannot be made."""
        span = self.span
        keys = {k: v for k, v in self.keys.items() if k not in MEASURED_KEYS and k != "loads"}
        try:
            section = section_of(self.piece, self.node.own, keys, self.settings, self.remarks)
            self.keys.update(size=section.name, plies=section.plies, flat=section.flat)
            return read_beam(
                keys, self.settings.catalog, section=section, length=span.length,
                slope=span.slope, supports=span.supports, notches=span.notches,
            )  # fmt: skip
        except InputError as error:
            return str(error)

    def analyze(self, extra: tuple[Load, ...] = ()) -> tuple[Result, Result | None]:
        """Its own result, and one with its reactions, if they can be had."""
        bare, span = self._bare, self.span
        loads, _ = beam_loads.split_off((*self.typed, *self.traced, *extra), span.bedded())
        if isinstance(bare, str):
            result = Result(
                None, bare, spans=tuple(b.at - a.at for a, b in pairwise(span.supports))
            )
        else:
            relief = self._relief(self._weight(bare)) if loads else []
            beam = replace(
                bare, loads=(*loads, *relief), axial=self.axial, conventional=self.conventional
            )
            usable = self.loaded and not (self.blocked or span.lacking)
            result = check(beam) if usable else Result(beam, member.NO_LOAD, spans=spans_of(beam))
        if self.blocked or span.lacking:
            return result, None
        if not result.reason:
            return result, result
        w = self.weight
        own = (LineLoad("D", 0.0, span.length, w, w), *self._relief(w))
        section = Section("", *self.piece.drawn, plies=self.piece.plies)
        stand_in = check(
            Beam(
                _any_timber(), section, span.length, span.supports, (*loads, *own), span.slope,
                top=BRACED, bottom=BRACED, self_weight=False,
            )
        )  # fmt: skip
        return result, None if stand_in.reason else stand_in

    def _weight(self, beam: Beam) -> float:
        return self_weight(beam.values, beam.section, beam.service) if beam.self_weight else 0.0

    @cached_property
    def weight(self) -> float:
        """lb/in along the member."""
        b, d = self.piece.drawn
        if isinstance(self._bare, str):
            return TIMBER_DENSITY * b * d * self.piece.plies
        return self._weight(self._bare)

    def _relief(self, w: float) -> list[Load]:
        bedded = self.span.bedded() if w else []
        return [LineLoad("D", start, end, -w, -w, source=_BEDDED) for start, end, _ in bedded]

    def finish(self, extra: tuple[Load, ...] = ()) -> Step:
        """`extra` loads stand for forces within a rafter pair, and are no load on the frame."""
        node, span, piece = self.node, self.span, self.piece
        result, statics = self.analyze(extra)
        own_weight = LineLoad("D", 0.0, span.length, self.weight, self.weight)
        typed = total(weight_of(load, span.cos) for load in self.typed)
        area = weight_on(beam_loads.stretched(self.patches, span), span.cos)
        units = self.settings.project.display
        replaced = member.superseded(
            node, typed, weight_on(self.area, span.cos), units, self.remarks
        )
        step = Step(applied=total((typed, area, weight_of(own_weight, span.cos), replaced)))
        doubt = self.doubt
        if statics is None:
            step.unresolved = total((step.applied, *(force.full for force in node.incoming)))
            if doubt or self.loaded or self._awaits_load():
                said = member.unpassed(piece, doubt, self.loaded or bool(self.blocked))
                member.cast_doubt(step, piece, said, self.structure)
        else:
            bare = not (self.loaded or doubt) and self._awaits_load()
            said = member.unpassed(piece, "", False) if bare else doubt
            alone = piece.role in ("beam", "header")
            source = Source(piece.key, piece.mark, self.loaded, said, self.limits, self.wet, alone)
            self._pass_reactions(step, source, statics.reactions)
            self._pass_straight(step, source, (*self.typed, *self.traced, *extra, own_weight))
        result = member.verdict(result, self._reason(result, doubt), doubt, self.remarks)
        if self._passes_as_tabled(result, extra):
            self.remarks.warnings.append(span_tables.WOULD_PASS)
        shapes = tuple(polygon(strip, self.axis) for strip in self._strips())
        keys = {
            **self.keys,
            **span.keys(),
            **{k: node.own[k] for k in MEASURED_KEYS if k in node.own},
        }
        step.member = member.checked_member(
            node, self.structure, result, keys, self.remarks, self.traced, doubt, shapes
        )
        return step

    def _strips(self) -> tuple[Strip, ...]:
        area = self.node.area
        return area.tributary.strips if area else tuple(strip for strip, _ in self.patches)

    def _awaits_load(self) -> bool:
        """A tie or a header may well carry nothing. Any other member is there for a load."""
        return bool(self.blocked) or self.piece.role not in ("tie", "header")

    def _reason(self, result: Result, doubt: str) -> str:
        found = self.blocked or " ".join(self.piece.problems) or self.span.lacking
        if found or result.reason != member.NO_LOAD:
            return found or result.reason
        if doubt:
            return ""
        area = self.node.area
        if area and area.assumption:
            return f"It carries no load. {area.assumption} Give it, or name another use."
        if self.piece.role == "header" and self.node.incoming and not self.settings.wall:
            return "It carries no load. If it only holds up its wall, give walls a weight."
        idle = self.piece.role == "beam" and self.settings.has_area_loads and not self.node.incoming
        lone = idle or self.piece.role in ("joist", "rafter")
        return _NO_AREA if lone and not area else member.NO_LOAD

    def _pass_reactions(self, step: Step, source: Source, reactions: tuple[Reaction, ...]) -> None:
        for (support, contact), reaction in zip(self.span.seats, reactions, strict=True):
            if support is self.span.apex:
                continue  # the tie turns it into thrust, and the foot has it all
            point = self.axis.at(support.at / self.span.scale)
            found = (reaction.by_case, reaction.min_by_case, reaction.max_by_case)
            full, least, most = map(values_of, found)
            force = Force(source, point, point, full, least, most)
            if contact:
                member.pass_on(step, contact, force, self._joint(support, contact))
                continue
            step.grounded.append(force)
            for key in self.piece.hovers_over:
                said = f"{self.piece.mark} hovers over it, and is not drawn to rest on it."
                step.send(key, Force(source._replace(loaded=False, doubt=said), point, point))

    def _joint(self, support: Support, contact: Contact) -> Joint:
        piece, seat = self.piece, None
        on_post = contact.by and is_upright(self.structure.pieces[contact.by])
        if on_post and contact.kind == "bearing":
            value = crushing_value(piece, self.structure, self.wet)
            clear = min(support.at, self.span.length - support.at) - contact.length / 2
            length = contact.length if clear >= _END_DISTANCE else 0.0
            seat = Seat(piece.mark, contact.length * contact.width, value or 0.0, length)
        sheathed = bool(self.node.area and self.area)
        flush = None
        if sheathed and contact.kind == "hanger":
            at = min(
                self.area, key=lambda p: max(p.strip.start - contact.at, contact.at - p.strip.end)
            )
            flush = at.pressure
        offset = self.axis.width / 2 if contact.kind == "side" else 0.0
        return Joint(piece.key, False, offset, seat, sheathed, flush)

    def _pass_straight(self, step: Step, source: Source, loads: tuple[Load, ...]) -> None:
        for load, contact in beam_loads.split_off(loads, self.span.bedded())[1]:
            xs = (load.at, load.at) if isinstance(load, PointLoad) else (load.start, load.end)
            start, end = (self.axis.on_contact(contact, x) for x in xs)
            force = force_of(load, self.span.cos, source._replace(alone=False), start, end)
            parts = contact.parts or (contact,)
            widths = sum(part.width for part in parts)
            for part in parts:
                joint = Joint(self.piece.key, part.kind != "bearing")
                step.send(part.by, force.part(part.width / widths, start, end, joint))
