"""The fastening of a ledger to its wall, and of a rim to the joists that it hangs on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median

from ...engine.joints.design import Case, Outside
from ...engine.joints.hangers import LEVEL
from ...engine.joints.ledgers import LedgerCase
from ...engine.joints.schedule import Found
from ...engine.model import Beam, LineLoad, PointLoad
from ..loads.forces import Force
from ..loads.step import Node, Step
from ..model import Piece
from .bands import Band, band_behind, is_ledger_ply
from .view import View

_LIGHT = 150.0  # lb: a point load that a deck's own guard or fascia may bring
_END_NAILED = 250.0  # lb: less is left to the IRC's end nailing of a rim
_USUAL_SPACING = 16.0
_LIVE = 40.0  # psf: less snow never governs
_BALANCED = ", balanced snow"  # how the name of the site's even snow ends
_DRIFTS = ("Leeward snow drift", "Windward snow drift")
_SLICES = 24  # of a joist's span, at which its load is read


def ledger_joints(view: View, node: Node, step: Step) -> Iterator[Found]:
    forces = [*(force for _, force in step.sent if force.joint.side), *step.grounded]
    if any(force.source.imposed or force.source.unknown for force in forces):
        yield _ledger(view, node, forces, band_behind(view, node.piece))


def _ledger(
    view: View, node: Node, forces: Sequence[Force], band: Band, ply: bool = False
) -> Found:
    """`node` has only what comes into the ledger, which may be one `ply` of its piece."""
    piece, axis = node.piece, view.axis(node.piece)
    keys = dict.fromkeys(f.joint.by for f in node.incoming if view.member(f.joint.by))
    joists, demand = [view.piece(key) for key in keys], view.demand(piece.key, forces)
    wood = view.wood(piece, any(force.source.wet for force in forces))
    case: Case = Outside("Ledger", demand, "its material is not known")
    if wood:
        beams = {
            each: beam
            for each in joists
            if isinstance(beam := view.checked_as(each.key), Beam) and len(beam.supports) > 1
        }
        places = sorted({round(axis.x(f.start)) for f in node.incoming if f.joint.by in keys})
        spacing = median([b - a for a, b in pairwise(places)] or [_USUAL_SPACING])
        loads = [(0.0,) * 4, *(_deck(each, beam, piece, spacing) for each, beam in beams.items())]
        span, dead, live, snow = (round(max(each), 2) for each in zip(*loads, strict=True))
        site, drifted = view.settings.site, 0.0
        if snow and site and site.ground_snow:
            ground = round(site.ground_snow * 144, 2)
            if site.load_code.family == "IRC" and _is_the_sites(view, beams, ground):
                snow, drifted = 0.0, snow
            snow = max(snow, ground)
        case = LedgerCase(
            demand, round(axis.length, 2), wood._replace(plies=1) if ply else wood, span, dead,
            live, snow, band.sheathing, _not_a_deck(node, beams, live) or band.outside,
            "material" in node.own.keys, band.edges, drifted,
        )  # fmt: skip
    doubt = view.doubt([piece.key, *keys], forces)
    return view.found("ledger", case, piece, keys, axis.at(axis.length / 2), doubt, on=piece.label)


def _is_the_sites(view: View, joists: dict[Piece, Beam], ground: float) -> bool:
    """Whether all their snow follows from the ground snow, by which the IRC's table is entered."""
    most = max(_LIVE, 1.02 * ground) / 144  # more comes only of a load that was typed for a roof
    # The user may give a load any name, that of a drift too.
    typed = {load.name for load in view.settings.area_loads}
    for member in filter(None, (view.member(each.key) for each in joists)):
        if not member.named.result.reason:  # else its loads may be malformed
            typed.update(load.get("label") for load in member.keys.get("loads", ()))
    return all(
        isinstance(load, LineLoad)
        and load.source not in typed
        and (
            load.source in _DRIFTS
            or (load.source.endswith(_BALANCED) and (not load.area or load.area[0] <= most))
        )
        for joist in joists.values()
        for load in joist.loads
        if load.case == "S"
    )


def _deck(joist: Piece, beam: Beam, ledger: Piece, spacing: float) -> tuple[float, ...]:
    """Its span from the ledger, and its dead, live and snow load in psf.

    Live load counts at its heaviest. The others, as a drift, count as the even load that would
    bring the ledger as much.
    """
    at = next((each.at for each in joist.contacts if each.by == ledger.key), 0.0)
    near, far = sorted((each.at for each in beam.supports), key=lambda x: abs(x - at))[:2]
    found = [abs(far - near)]
    for case in ("D", "L", "S"):
        loads = [x for x in beam.loads if isinstance(x, LineLoad) and x.case == case]
        shares = [(i + 0.5) / _SLICES for i in range(_SLICES)]
        psi = [sum(_psi(x, near + s * (far - near), spacing) for x in loads) for s in shares]
        even = 2 * sum(p * (1 - s) for p, s in zip(psi, shares, strict=True)) / _SLICES
        found.append(144 * (max(psi) if case == "L" else even))
    return tuple(found)


def _psi(load: LineLoad, at: float, spacing: float) -> float:
    if not load.start <= at < load.end:
        return 0.0
    return load.area[0] if load.area else max(load.w_start, load.w_end) / spacing


def _not_a_deck(node: Node, beams: dict[Piece, Beam], live: float) -> str:
    if not live or any(abs(joist.slope) > LEVEL for joist in beams):
        return "the IRC's table is for decks only"
    alone = [f for f in node.incoming if f.source.alone and f.source.imposed]
    if alone or any(joist.role != "joist" for joist in beams):
        return "it carries a beam or a post, which the IRC does not allow"
    others = (f for f in node.incoming if f.source.imposed and f.source.key == node.piece.key)
    walls = sum(sum(f.most) for f in node.incoming if f.joint.sill and f.source.loaded)
    points = (
        sum(abs(x.force) for x in beam.loads if isinstance(x, PointLoad)) for beam in beams.values()
    )
    if node.own.brings_load or any(others) or max(walls, *points) > _LIGHT:
        return "the IRC's table is for joists that carry only the deck"
    return ""


def rim_joints(view: View, node: Node, step: Step) -> Iterator[Found]:
    """A ledger that is read as a ply of it, or else its hold on the joists that it hangs on."""
    piece = node.piece
    hung = tuple(
        force
        for force in (node.incoming if len(piece.solids) > 1 else ())
        if force.joint.side and force.source.imposed and is_ledger_ply(view, piece, force.start)
    )
    if hung:
        between = view.axis(piece).width - piece.plies * piece.drawn[0]
        band = Band(round(max(between, 0.0), 2), (0.0, piece.drawn[1]))
        yield _ledger(view, node._replace(incoming=hung), hung, band, ply=True)
    by_carrier: dict[str, list[Force]] = defaultdict(list)
    for key, force in step.sent:
        if force.joint.side and view.member(key):
            by_carrier[key].append(force)

    def load(forces: Sequence[Force]) -> float:
        return view.demand(node.piece.key, forces).down

    for key, forces in by_carrier.items():
        if load(forces) > _END_NAILED:
            case = Outside(
                "Rim to joist", view.demand(key, forces), "nails in end grain are not checked"
            )
            doubt, point = view.doubt([key], forces), forces[0].at(0.5)
            yield view.found("side", case, node.piece, [key], point, doubt, on=node.piece.label)
