"""One trial of a spanning member: gather its loads, check it, and pass its reactions on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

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
    Section,
)
from ...engine.result import Reaction, Result
from ..doubts import NO_DOUBT, Doubt
from ..model import Contact, Piece
from ..settings.member_keys import MemberKeys, Remarks
from . import beam_loads, member, remedies, sharing
from .forces import (
    TIMBER_DENSITY,
    Force,
    Source,
    doubts_in,
    times,
    total,
    weight_of,
    weight_on,
)
from .handoff import Handoff
from .pressure import in_plan, polygon
from .span import UNTIED, drawn_span, span_of
from .step import Node, Step
from .structure import Structure, name_of

_STEEL = 490.0 / 1728  # lb/in³
_NEAR_MISS = 2.0  # the CSI up to which the span tables may yet pass a member
_BEDDED = "Less its self weight over a long bearing"
_TABLED = (
    "It is checked as the IRC's span tables take it: its own weight is part of the dead load, "
    "dead load and deflection are taken in plan, and total deflection has no limit."
)
_WOULD_PASS = (
    "It passes on the assumptions of the IRC's span tables, which count its own weight in the dead "
    "load and leave out slope, total deflection and a tied rafter's axial force. To check it so, "
    'turn on the model setting "IRC span tables".'
)


class Trial(NamedTuple):
    """One way in which a member may be loaded or may act."""

    usual: bool = False  # its default loads, in place of area loads and reactions
    material: str = ""
    tabled: bool = False
    bare: tuple[float, float] | None = None  # a stretch that has lifted, with only dead load on it
    window: tuple[float, float] | None = None  # the only stretch that is loaded at all
    props: tuple[PointLoad, ...] = ()  # what springs push up with, in place of rigid supports


@lru_cache(maxsize=1)
def _any_timber() -> DesignValues:
    """Reactions do not depend on strength, so a member that cannot be checked still has them."""
    glulam = Catalog().find("24F-V4 DF/DF")
    values = glulam.values(glulam.section("5.125x12"))
    return replace(values, density=TIMBER_DENSITY * 1728)


def _is_under_members(piece: Piece, structure: Structure) -> bool:
    return any(not each.skipped for each in structure.carried(piece))


class BeamStep:
    def __init__(self, node: Node, structure: Structure, trial: Trial) -> None:
        self.node, self.structure, self.piece, self.trial = node, structure, node.piece, trial
        self.settings, self.axis = structure.settings, structure.axes[node.piece]
        self.remarks, self.forces = Remarks(), member.carried(node, trial.usual)
        self.keys = MemberKeys(node.piece, node.own, self.settings, trial.material)
        self.area = beam_loads.area_patches(node, node.incoming, self.axis)
        self.patches = () if node.own.loads_complete or trial.usual else self.area
        self.mates = [BeamStep(each, structure, Trial(trial.usual)) for each in node.team]
        forces = [*self.forces, *(force for mate in self.mates for force in mate.forces)]
        covered = bool(self.patches) or any(mate.patches for mate in self.mates)
        self.from_model = covered or any(force.source.imposed for force in forces)
        self.with_typed = self.keys.has_own_loads or (
            self.keys.has_usual_loads and not self.from_model
        )
        self.flange = NO_DOUBT  # it concerns this member alone
        self._infer(forces)
        self.uplift = remedies.under_uplift(node, self.keys)
        self.in_row = bool(node.area and self.patches) and self.keys.repetitive
        self.tabled = self.in_row and (trial.tabled or self.settings.span_tables)
        if self.tabled:
            cos = math.cos(math.radians(self.piece.slope))
            self.area = self.patches = in_plan(self.patches, cos)
            self.keys.as_tabled(cos)
            self.remarks.assumptions.append(_TABLED)
        self.axial: tuple[AxialLoad, ...] = ()  # and the next, set for a tied rafter
        self.conventional = False
        self.blocked = member.blocked(node)  # why its load cannot be passed on
        self.span = drawn_span(self.piece)
        self.typed: tuple[Load, ...] = ()
        self.unknown, self.doubts = doubts_in(forces)
        self._read_keys()
        self.traced = [
            *beam_loads.area_loads(self.patches, self.span, self.piece.roll),
            *beam_loads.traced_loads(
                self.forces, self.axis, self.span, self.piece.role == "rafter"
            ),
        ]
        self.loads: list[Load] = [*self.typed, *self.traced]
        for each in (self, *self.mates):
            if each.patches and each.node.area and (doubts := each.node.area.cover.doubts):
                self.doubts |= doubts
            lacking = each.node.area and each.node.area.unknown
            # Typed loads stand for those of a plane that has none, and settle nothing else.
            typed = lacking and lacking.kind == "no_load" and each.with_typed and each.typed
            if lacking and not (typed or node.own.loads_complete):
                self.unknown |= {lacking}
        own = any(any(weight_of(load, 1.0)) for each in (self, *self.mates) for load in each.typed)
        self.imposed = self.from_model or own
        self.loaded = self.imposed or any(force.source.loaded for force in forces)
        self.reactions: tuple[Reaction, ...] = ()

    def _infer(self, forces: list[Force]) -> None:
        node, units = self.node, self.settings.project.display
        areas = [patch.pressure for each in (self, *self.mates) for patch in each.area]
        self.limits = frozenset().union(
            *(force.source.limits for force in forces),
            *(patch.pressure.limits for each in (self, *self.mates) for patch in each.patches),
            member.TYPED_LIMITS if self.with_typed or any(m.with_typed for m in self.mates) else (),
        )
        self.wet = any(each.wet for each in areas) or any(f.source.wet for f in node.incoming)
        self.wet = self.wet or any(mate.wet for mate in self.mates)
        kind = self.keys.material.kind if self.keys.material else ""
        incoming = [force for each in (node, *node.team) for force in each.incoming]
        lead = next((each for each in (node, *node.team) if each.area), node)
        inferred = beam_loads.inferred_keys(lead, incoming, self.axis, kind, units)
        if self.piece.blocked_at and kind != "ijoist":
            inferred.update(beam_loads.braced_by_blocking(self.piece, inferred))
        if self.mates and kind != "ijoist":
            inferred.update(sharing.braced_together(self, inferred))
        if self.keys.is_steel:
            inferred, self.flange = remedies.steel_bracing(node, self.keys, self.structure)
        beam_loads.describe_area(node, self.patches, units, self.remarks)
        self.keys.infer(inferred, self.limits, self.wet, self.remarks)

    def _read_keys(self) -> None:
        node = self.node
        repeated = frozenset(member.repeated_loads(node)) if node.own.repeated_loads else NO_DOUBT
        try:
            if not self.blocked:
                self.span = span_of(self.piece, self.keys, self.structure, self.remarks)
                if self.with_typed:
                    self.typed = self.keys.loads(self.span.length, bool(repeated or node.own.adds))
        except InputError as error:
            self.blocked = str(error)
        for case, force in (node.own.weight or {}).items():
            w = force / self.span.length * (self.span.cos if case == "D" else 1.0)
            self.typed += (LineLoad(case, 0.0, self.span.length, w, w, source="Its given weight"),)
        self.doubts |= repeated
        for notch, doubt in self.piece.overlaps if node.own.uncut is not True else ():
            if node.own.uncut is False or doubt.cause not in node.granted:
                self.span.notches += (notch,)
                self.doubts |= {doubt} if node.own.uncut is None else NO_DOUBT
                self.remarks.assumptions.append(
                    "It is taken as notched where it overlaps another timber."
                )

    @cached_property
    def _bare(self) -> Beam | str:
        """The beam without its loads, or why it cannot be made."""
        span = self.span
        try:
            return self.keys.beam(
                self.remarks, length=span.length, slope=span.slope, supports=span.supports,
                notches=span.notches,
            )  # fmt: skip
        except InputError as error:
            return str(error)

    @cached_property
    def _shared(self) -> list[Load]:
        """The loads that are its own to carry, once the members beside it have their shares."""
        return sharing.pooled(self) if self.mates else self.loads

    @property
    def idle(self) -> bool:
        """Whether the frame has its loads, and this is a piece that none of them need reach."""
        if self.loaded or not (self.settings.has_area_loads or self.node.own.idle):
            return False
        piece = self.piece
        if self.node.own.idle or piece.role in ("tie", "header") or piece.slight or piece.flat:
            return not (self.node.area and self.node.area.unknown)
        return piece.role == "beam" and self.structure.look(_is_under_members, piece)

    def analyze(self, extra: tuple[Load, ...] = ()) -> tuple[Result, Result | None]:
        """Its own result, and one with its reactions, if they can be had."""
        bare, span = self._bare, self.span
        loads, _ = beam_loads.split_off((*self._shared, *extra), span.bedded())
        usable = not (self.blocked or span.lacking)
        if isinstance(bare, str):
            spans = tuple(b.at - a.at for a, b in pairwise(span.supports))
            result = Result(None, bare, spans=spans)
        else:
            beam = self._beam(bare, loads)
            wanted = usable and (self.loaded or self.idle) and not self.piece.faults
            result = check(beam) if wanted else Result(beam, member.NO_LOAD, spans=spans_of(beam))
        if not usable:
            return result, None
        if not result.reason and self._share == 1:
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

    @cached_property
    def _share(self) -> float:
        return sharing.stacked_share(self) if self.piece.stacked else 1.0

    def _beam(self, bare: Beam, loads: list[Load]) -> Beam:
        trial, w = self.trial, self._weight(bare)
        if not loads:  # the limits on notches are for members that carry something
            bare = replace(bare, notches=())
        if trial.window or not loads:  # its weight is then a load like any other
            w = self_weight(bare.values, bare.section, bare.service)
            loads = [*loads, LineLoad("D", 0.0, bare.length, w, w, source="Its own weight")]
            bare = replace(bare, self_weight=False)
        loads = [*loads, *self._relief(w)]
        if trial.window:
            loads = beam_loads.within(loads, *trial.window)[0]
        if trial.bare:
            lifted, loads = beam_loads.within(loads, *trial.bare)
            loads += [load for load in lifted if load.case == "D"]
        if trial.props:
            loads = [replace(x, extremes=None) if isinstance(x, PointLoad) else x for x in loads]
            loads += trial.props
            places = tuple({prop.at: 0 for prop in trial.props})
            top, bottom = (replace(e, points=(*e.points, *places)) for e in (bare.top, bare.bottom))
            bare = replace(bare, patterns=False, top=top, bottom=bottom)
        if self._share < 1:
            loads = [beam_loads.scaled(load, self._share) for load in loads]
            b = bare.section.b * bare.section.plies
            narrowed = (replace(s, width=(s.width or b) * self._share) for s in bare.supports)
            bare = replace(bare, supports=tuple(narrowed))
        conventional = self.conventional and self.tabled
        return replace(bare, loads=tuple(loads), axial=self.axial, conventional=conventional)

    def _weight(self, beam: Beam) -> float:
        return self_weight(beam.values, beam.section, beam.service) if beam.self_weight else 0.0

    @cached_property
    def weight(self) -> float:
        """lb/in along the member."""
        if isinstance(self._bare, str) or not (self.piece.timber or self.keys.material):
            density = (
                TIMBER_DENSITY if self.piece.timber else 0.0 if self.node.own.weighed else _STEEL
            )
            return density * self.piece.volume / float(self.piece.box.size[0])
        return self._weight(self._bare)

    def ballast(self, contact: Contact) -> float:
        """The dead load over a long contact that helps to hold one face of it down."""
        straight = beam_loads.split_off(self._shared, self.span.bedded())[1]
        return (
            sum(weight_of(x, self.span.cos)[0] for x, on in straight if on.run == contact.run) / 2
        )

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
        units, whole = self.settings.project.display, weight_on(self.area, span.cos)
        replaced = member.superseded(node, typed, whole, units, self.remarks)
        if self.trial.usual and not node.own.loads_complete:
            replaced = times(total(f.full for f in node.incoming if f.source.imposed), -1)
        step = Step(applied=total((typed, area, weight_of(own_weight, span.cos), replaced)))
        step.asks, step.doubts = frozenset(self._asks(result)), self.doubts
        step.local = frozenset([d.cause for d in self.doubts if d.kind in ("overlap", "replaces")])
        if self.flange:
            step.local |= {each.cause for each in self.flange}
            step.doubts |= self.flange
        step.unknown = unknown = self.unknown
        lost = {d for d in step.asks if d.kind in ("idle", "no_load", "unsupported", "untied")}
        lost = {d for d in lost if d.subject == piece.key or d.kind == "no_load"}
        if statics is None:
            carried = (weight_of(load, span.cos) for load in (*self._shared, own_weight))
            step.unresolved = total(carried)
            if self.blocked or not lost:
                reason = f"{name_of(piece)} above it is unchecked, so its load is not passed on."
                lost = {d._replace(reason=reason) for d in step.asks}
            member.cast_unknown(step, piece, unknown | lost, self.structure)
        else:
            self.reactions = statics.reactions
            doubts = self.doubts and frozenset(d for d in self.doubts if d.kind != "overlap")
            source = Source(
                piece.key, name_of(piece), self.loaded, self.imposed,
                unknown | lost if lost else unknown, doubts, self.limits, self.wet,
                piece.role in ("beam", "header"),
            )  # fmt: skip
            handoff = Handoff(
                piece, self.axis, span, self.structure, self.area if node.area else (), self.wet
            )
            if self._shared or extra or self.weight:
                handoff.reactions(step, source, statics.reactions)
            elif source.unknown:
                member.cast_unknown(step, piece, source.unknown, self.structure)
            handoff.straight(step, source, (*self._shared, *extra, own_weight))
        if reason := self._reason(result):
            result = Result(result.member, reason, spans=result.spans)
        elif self.idle:
            self.remarks.assumptions.append(member.ONLY_ITSELF)
        elif self._passes_as_tabled(result, extra):
            self.remarks.warnings.append(_WOULD_PASS)
        strips = node.area.tributary.strips if node.area else [s for s, _ in self.patches]
        shapes = tuple(polygon(strip, self.axis) for strip in strips)
        shown = self.keys.for_panel(self.with_typed, span.keys())
        step.member = member.checked_member(
            node, result, self.keys, shown, self.remarks, self.traced, shapes
        )
        return remedies.remedied(step, node, self.keys, self.uplift, self.structure)

    def _passes_as_tabled(self, result: Result, extra: tuple[Load, ...]) -> bool:
        """Of a member that fails, and carries only what the tables know of."""
        if not self.in_row or self.tabled or self.typed or self.unknown or self.trial != Trial():
            return False
        if not 1 < (result.csi or 0.0) < _NEAR_MISS:
            return False
        tabled = BeamStep(self.node, self.structure, Trial(tabled=True))
        tabled.axial, tabled.conventional = self.axial, self.conventional
        return tabled.analyze(extra)[0].status == "OK"

    def _asks(self, result: Result) -> Iterator[Doubt]:
        piece, lacking, area = self.piece, self.span.lacking, self.node.area
        if self.blocked:
            yield Doubt("settings", self.blocked, piece.key, self.blocked)
            return
        yield from piece.faults
        if not self.keys.has_supports:
            yield from piece.needs
        if not self.node.own.correction.accept_cuts:
            yield from member.drilled(piece, self.keys, self.remarks)
        if lacking == piece.unsupported != "":
            yield member.lacks_support(piece)
        elif lacking:
            reason = f"The rafter {name_of(piece)} above it is not held at its top."
            yield Doubt("untied", lacking == UNTIED and "tie" or lacking, piece.key, reason)
        if not (self.loaded or self.idle or self.unknown or piece.faults):
            if area and area.unknown:
                yield area.unknown
            else:
                reason = f"{name_of(piece)} above it has no load."
                yield Doubt("idle", piece.role, piece.key, reason)
        elif result.reason not in ("", member.NO_LOAD) and not piece.faults:
            yield member.cannot_check(piece, result.reason, self.keys)

    def _reason(self, result: Result) -> str:
        found = self.blocked or " ".join(self.piece.problems) or self.span.lacking
        if found or result.reason != member.NO_LOAD:
            return found or result.reason
        area = self.node.area
        if area and area.unknown and self.unknown == {area.unknown}:
            return f"It carries no load. {area.unknown.reason}"
        if self.piece.role in ("joist", "rafter") and not (area or self.unknown):
            return (
                "It carries no load, since it has no neighbors to give it a tributary width. "
                "Give it a load of its own."
            )
        return member.NO_LOAD
