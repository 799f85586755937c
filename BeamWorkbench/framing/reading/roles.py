"""Name what each piece of lumber does, and say why one needs no check."""

from __future__ import annotations

from collections.abc import Sequence

from ..model import Role
from .body import LONG_CONTACT, Body, Trust
from .standing import holds, is_continuous

_NO_CHECK: dict[Role, str] = {
    "plate": "It is a plate, held up along its whole length.",
    "ledger": "It is a ledger, fixed along its length. Its fasteners are not checked.",
    "rim": "It is a rim, held up along its whole length.",
    "blocking": "It is blocking.",
    "brace": "It is a brace. It counts as a support only where you say so.",
}
_BEDDED = 3.6  # the widest gap under lumber on edge that is no span


def assign_roles(bodies: Sequence[Body]) -> None:
    lumber = [body for body in bodies if body.form in ("lying", "upright")]
    for body in lumber:
        if said := body.correction.role:
            body.role, body.skipped = said, _NO_CHECK.get(said, "")
        elif body.role is None:
            body.role, body.skipped = _unchecked_role(body) or (None, "")
    members = [body for body in lumber if body.role is None]
    loads = {body: _members_on(body) for body in lumber}
    for body in members:
        body.role = _upright_role(body) if body.form == "upright" else _lying_role(body, loads)


def _unchecked_role(body: Body) -> tuple[Role, str] | None:
    """The role of lumber that spans nothing, with the reason."""
    if body.form == "upright":
        return _idle_upright(body)
    supports = body.supports
    if body.grounded:
        if body.on_edge and body.length > LONG_CONTACT:
            return "ledger", "It is called a ledger, so it is taken as fixed to a wall not drawn."
        return "plate", "It is a plate with nothing under it, so it is taken as on the ground."
    if body.flat and (body.hovers_over or is_continuous(body, supports)):
        sleeper = not body.hovers_over and body.roll > 1
        return None if sleeper else ("plate", _NO_CHECK["plate"] if supports else "It is a plate.")
    if not holds(body, supports) or any(each.by is None for each in supports):
        return None
    if all(each.kind == "bearing" for each in supports) and is_continuous(body, supports, _BEDDED):
        return "rim", _NO_CHECK["rim"]
    if any(each.trust == Trust.HUNG for each in supports):
        return _hung_role(body)
    fixed = [each for each in supports if each.kind == "side" and each.trust == Trust.ALONG]
    if not fixed or not is_continuous(body, supports) or _ties_rafters(body):
        return None
    host = fixed[0].by
    if host and host.form == "lying" and not any(other.on_edge for other, _ in body.carries):
        return "rim", f"It is fixed along {host.label}, and adds nothing to that member's strength."
    return "ledger", _NO_CHECK["ledger"]


def _hung_role(body: Body) -> tuple[Role, str] | None:
    hosts = [each.by for each in body.supports if each.by]
    if any(host.pairing and host.pairing.ridge is body for host in hosts):
        return "rim", "It is a ridge board: the rafters hold it up, and lean on each other."
    if is_continuous(body, body.supports) and not any(other.on_edge for other, _ in body.carries):
        return "rim", "It is a rim, hung on the ends of the members that it closes."
    return None


def _idle_upright(body: Body) -> tuple[Role, str] | None:
    if any(other.form not in ("sheet", "loose") and other.length > 6 for other, _ in body.carries):
        return None
    if body.length <= LONG_CONTACT and body.length < 3 * body.d and not body.grounded:
        return "blocking", _NO_CHECK["blocking"]
    if any(other.grounded and other.role == "wall" for other, _ in body.offers):
        return "other", "It is set into a wall that stands without it, as trim is."
    if body.supports and all(each.trust == Trust.HUNG for each in body.supports):
        return "other", "It hangs on the framing and carries none of it, as a guard post does."
    return None


def _upright_role(body: Body) -> Role:
    touching = [each.by for each in body.supports] + [other for other, _ in body.carries]
    in_wall = any(other is not None and other.flat for other in touching)
    return "stud" if body.studlike and in_wall else "post"


def _members_on(body: Body) -> list[Body]:
    """The spanning members that this one carries."""
    return [other for other, _ in body.carries if other.on_edge and not other.skipped]


def _lying_role(body: Body, loads: dict[Body, list[Body]]) -> Role:
    carried = loads[body]
    hosts = [each.by for each in body.supports if each.by]
    if body.sloped:
        return (
            "beam"
            if any(o.sloped and not body.parallel(o) and o.roll < 1 for o in carried)
            else "rafter"
        )
    if body.on_edge and _ties_rafters(body):
        return "tie"
    if len(hosts) > 1 and all(host.studlike for host in hosts) and not _decked(body, loads):
        return "header"
    hung = all(each.kind == "hanger" for each in body.supports)
    if carried and hung and len(hosts) == 2 and all(_in_row(host, loads) for host in hosts):
        return "header"
    if "beam" in body.said and body.b > 2.9 and not _decked(body, loads):
        return "beam"
    if _in_row(body, loads):
        return "joist"
    return "joist" if not carried and ("joist" in body.said or _decked(body, loads)) else "beam"


def _ties_rafters(body: Body) -> bool:
    """Level lumber that hangs on two rafters, as a collar tie does."""
    hosts = {each.by for each in body.supports}
    return (
        len(hosts) > 1
        and not body.sloped
        and all(host is not None and host.sloped and body.parallel(host) for host in hosts)
    )


def _decked(body: Body, loads: dict[Body, list[Body]]) -> bool:
    return not loads[body] and any(other.form == "sheet" for other, _ in body.carries)


def _in_row(body: Body, loads: dict[Body, list[Body]]) -> bool:
    """Whether it is one of a row of joists. A trimmer is, though a header or two hang on it."""
    if body.form != "lying":
        return False
    crossing = [other for other in loads[body] if not body.parallel(other)]
    if not crossing:
        return bool(body.neighbors)
    seated = any(other in crossing and each.kind == "bearing" for other, each in body.carries)
    plain = any(not loads.get(other, [body]) for other in body.neighbors)
    few = all(loads[other] for other in crossing) or len(crossing) <= 2
    return plain and (
        few
        and not seated
        or sum(not other.neighbors for other in crossing) > 0
        and len(crossing) <= 2
    )
