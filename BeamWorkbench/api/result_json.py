"""Results as the plain data that `--json` prints. See docs/job-format.md and docs/joints.md."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .. import __version__
from ..engine.base.fields import FORMAT
from ..engine.joint import Joint
from ..engine.model import Beam, Post
from ..engine.result import Check, NamedResult, Reaction, Result
from .job import JobResult
from .table import gravity_only

if TYPE_CHECKING:  # framing needs numpy, which a job does not
    from ..framing.result import CheckedMember, FrameResult

Json = dict[str, Any]

_FACTORS = dict.fromkeys(("CD", "CM", "Ct", "CL", "CF", "CV", "Cfu", "Ci", "Cr", "Cb", "CP"), 1.0)


def _result(members: list[Json], **more: Any) -> Json:
    empty: Json = {"skipped": [], "balance": {}, "foundations": [], "warnings": [], "questions": []}
    empty.update(joints=[], wall_loads=[], not_checked=[])
    return {"format": FORMAT, "version": __version__, "members": members, **empty, **more}


def joint_json(joint: Joint) -> Json:
    where: Json = {"model": joint.model or None, "spacing_in": joint.spacing, "count": joint.count}
    where.update(side_in=joint.side, point_in=joint.point and list(joint.point))
    return {
        "mark": joint.mark,
        "kind": joint.kind,
        "members": list(joint.members),
        "on": joint.on,
        "text": joint.text,
        "status": joint.status,
        "specified": joint.specified,
        "demand_lb": joint.demand,
        "capacity_lb": joint.capacity,
        "uplift_lb": joint.uplift,
        "combination": joint.combination,
        "source": joint.source,
        **{key: value for key, value in where.items() if value is not None},
    }


def job_json(job: JobResult) -> Json:
    members = [member_json(named) for named in job.members]
    for member in members:
        if error := job.errors.get(member["name"]):
            member["error"] = {"field": error.field, "message": error.message}
    joints = [joint_json(joint) for joint in job.joints]
    return _result(members, joints=joints, gravity_only=gravity_only(job.members))


def member_json(named: NamedResult) -> Json:
    result = named.result
    checked = result.status != "UNCHECKED"
    checks = result.checks if checked else ()
    forces = {
        "self_weight_plf": result.self_weight * 12,
        "moment_max_lbin": result.moment_max,
        "moment_min_lbin": result.moment_min,
        "shear_max_lb": result.shear_max,
    }
    return {
        "name": named.name,
        "role": named.role,
        "status": result.status,
        "reason": result.reason,
        "warnings": list(dict.fromkeys((*named.warnings, *result.warnings))),
        "needs": [need.name for need in result.needs] if checked else [],
        "csi": result.csi,
        "governs": result.governing and result.governing.name,
        **_geometry(result.member),
        "spans_in": list(result.spans),
        **(forces if checked else dict.fromkeys(forces)),
        "supports": _supports(result, checked),
        "checks": {c.name: _check(c) for c in checks if not (c.limit and c.ok)},
        "limits": {c.name: _check(c) for c in checks if c.limit},
        "shear_unreduced": _check(result.shear_unreduced)
        if checked and result.shear_unreduced
        else None,
        "connections": list(result.connections) if checked else [],
        "assumptions": list(named.assumptions),
    }


def _geometry(member: Beam | Post | None) -> Json:
    if member is None:
        return dict.fromkeys(
            ("material", "size", "b_in", "d_in", "plies", "length_in", "slope_deg")
        )
    return {
        "material": member.values.material,
        "size": member.section.name,
        "b_in": member.section.b,
        "d_in": member.section.d,
        "plies": member.section.plies,
        "length_in": member.length,
        "slope_deg": member.slope if isinstance(member, Beam) else 90.0,
    }


def _place(at: float, bearing: float, kind: str, label: str = "") -> Json:
    return {"at_in": at, "bearing_in": bearing, "kind": kind, "label": label}


def _supports(result: Result, checked: bool) -> list[Json]:
    if checked:
        return [_reaction(reaction) for reaction in result.reactions]
    supports = result.member.supports if isinstance(result.member, Beam) else ()
    return [_place(s.at, s.bearing, s.kind, s.label) for s in supports]


def _reaction(reaction: Reaction) -> Json:
    support = reaction.support
    return {
        **_place(support.at, support.bearing, support.kind, support.label),
        "reactions_lb": dict(reaction.by_case),
        "reactions_max_lb": dict(reaction.max_by_case),
        "reactions_min_lb": dict(reaction.min_by_case),
        "max_lb": reaction.max,
        "min_lb": reaction.min,
        "max_combination": reaction.max_combination,
        "min_combination": reaction.min_combination,
        "bearing_required_in": reaction.bearing_required,
    }


def _check(check: Check) -> Json:
    found = {
        "demand": check.demand,
        "capacity": check.capacity,
        "unit": check.unit,
        "csi": check.csi,
        "combination": check.combination,
        "pattern": check.pattern,
        "at_in": check.at,
        "clause": check.clause,
        "factors": {**_FACTORS, **check.factors},
    }
    if check.span_ratio is not None:
        found["span_ratio"] = check.span_ratio if math.isfinite(check.span_ratio) else None
    return found


def frame_json(frame: FrameResult) -> Json:
    from ..framing.joints.find import wall_loads

    skipped = [
        {"object": solid.object, "label": solid.label, "reason": piece.skipped, "role": piece.role}
        for piece in frame.skipped
        for solid in piece.solids
    ]
    skipped += (
        {"object": s.object, "label": s.label, "reason": " ".join(s.problems), "role": "other"}
        for s in frame.frame.unread
    )
    return _result(
        [_frame_member(member) for member in frame.members],
        skipped=skipped,
        balance={
            case: {
                "applied_lb": b.applied,
                "grounded_lb": b.grounded,
                "unresolved_lb": b.unresolved,
                "counted_twice_lb": b.twice,
            }
            for case, b in frame.balance.items()
        },
        foundations=[
            {
                "label": foundation.label,
                "point_in": foundation.point.tolist(),
                "reactions_lb": dict(foundation.by_case),
                "max_lb": foundation.max,
                "min_lb": foundation.min,
            }
            for foundation in frame.foundations
        ],
        joints=[joint_json(joint) for joint in frame.joints],
        wall_loads=[
            {
                "mark": wall.mark,
                "label": wall.label,
                "start_in": list(wall.start),
                "end_in": list(wall.end),
                "loads_plf": {case: 12 * value for case, value in wall.by_case.items()},
                "mean_plf": 12 * wall.mean,
                "max_plf": 12 * wall.max,
                "min_plf": 12 * wall.min,
                "footing_width_in": wall.width,
                "complete": wall.complete,
            }
            for wall in wall_loads(frame)
        ],
        not_checked=list(frame.not_checked),
        gravity_only=gravity_only(member.named for member in frame.members),
        warnings=list(dict.fromkeys((*frame.frame.warnings, *frame.warnings))),
        questions=[
            {
                "text": question.text,
                "members": list(question.members),
                "solids": list(question.solids),
                "answers": [
                    {"text": a.text, **({"settings": dict(a.settings)} if a.settings else {})}
                    for a in question.answers
                ],
            }
            for question in frame.questions
        ],
    )


def _frame_member(member: CheckedMember) -> Json:
    piece, found = member.piece, member_json(member.named)
    if member.named.result.member is None:
        found.update(_as_read(member))
    return {
        **found,
        "object": piece.solids[0].object,
        "label": piece.solids[0].label,
        "mark": member.named.name,
        "role": piece.role,
        "solids": [{"key": s.key, "object": s.object, "label": s.label} for s in piece.solids],
        "center_in": piece.box.center.tolist(),
        "drawn_b_in": piece.drawn[0],
        "drawn_d_in": piece.drawn[1],
    }


def _as_read(member: CheckedMember) -> Mapping[str, Any]:
    """The geometry of a member that never became a Beam or a Post."""
    piece = member.piece
    places = [contact.at for contact in piece.supports]
    return {
        "plies": piece.plies,
        "length_in": piece.length,
        "slope_deg": piece.slope,
        "spans_in": [b - a for a, b in zip(places, places[1:], strict=False) if b > a],
        "supports": [_place(c.at, c.length, c.kind) for c in piece.supports],
    }
