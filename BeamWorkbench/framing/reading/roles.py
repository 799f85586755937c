"""Name what each piece of lumber does, and say why one needs no check."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from ..model import Role
from .body import CLOSE_SPACING, LONG_CONTACT, NEAR, Body, Link, Trust
from .forms import NO_CHECK
from .links import is_jack
from .railings import find_railings
from .spread import holds, is_continuous

_BEDDED = 3.6  # the widest gap under lumber on edge that is no span


def assign_roles(bodies: Sequence[Body]) -> None:
    lying = [body for body in bodies if body.form == "lying"]
    lumber = lying + [body for body in bodies if body.form == "upright"]
    find_railings(lumber)
    for body in lumber:
        if said := body.correction.role:
            body.role, body.skipped = said, NO_CHECK.get(said, "")
        elif body.role is None:
            idle = _idle_lying(body) if body.form == "lying" else _idle_upright(body)
            body.role, body.skipped = idle or (None, "")
    loads = {body: _members_on(body) for body in lying}
    for body in lumber:
        if body.role is None:
            body.role = _upright_role(body) if body.form == "upright" else _lying_role(body, loads)


def _idle_lying(body: Body) -> tuple[Role, str] | None:
    """The role of lumber that spans nothing, with the reason."""
    supports = body.supports
    if body.grounded:
        if body.on_edge and body.length > LONG_CONTACT:
            return "ledger", "It is called a ledger, so it is taken as fixed to a wall not drawn."
        return "plate", "It is a plate with nothing under it, so it is taken as on the ground."
    if body.flat and body.hovers_over:
        return "plate", "It is a plate, but it does not reach what is under it."
    if body.flat and _is_sill(body):
        return "plate", "It lies flat between studs and carries nothing, as a window's sill does."
    if not is_continuous(body, supports) or any(each.by is None for each in supports):
        return _ridge_board(body)
    if body.flat:
        return None if body.roll > 1 else ("plate", NO_CHECK["plate"])
    if not holds(body, supports):
        return None
    if all(each.kind == "bearing" for each in supports):
        if is_continuous(body, supports, _BEDDED):
            return "rim", "It is held up along its whole length, and spans nothing."
        stiffens = "It is a strongback: it lies across a row of members, and carries nothing."
        return ("blocking", stiffens) if _is_strongback(body) else None
    carrying = any(other.on_edge for other, _ in body.carries)
    if any(each.trust == Trust.HUNG for each in supports):
        hung: tuple[Role, str] = (
            "rim",
            "It is a rim, hung on the ends of the members that it closes.",
        )
        return _ridge_board(body) or (None if carrying else hung)
    fixed = [each.by for each in supports if each.kind == "side" and each.trust == Trust.ALONG]
    host = fixed[0] if fixed and not _ties_rafters(body) else None
    if host and host.form == "lying" and not carrying:
        return "rim", f"It is fixed along {host.label}, and adds nothing to that member's strength."
    return ("ledger", NO_CHECK["ledger"]) if host else None


def _ridge_board(body: Body) -> tuple[Role, str] | None:
    for each in body.supports:
        if (
            each.trust == Trust.HUNG
            and each.by
            and each.by.pairing
            and each.by.pairing.ridge is body
        ):
            return "rim", "It is a ridge board: the rafters hold it up, and lean on each other."
    return None


def _is_sill(body: Body) -> bool:
    butted = any(each.kind == "hanger" and each.by and each.by.studlike for each in body.links)
    return butted and all(other.form == "loose" for other, _ in body.carries)


def _is_strongback(body: Body) -> bool:
    """A lone board on edge across a row of joists, with nothing on it."""
    across = all(e.by and e.by.neighbors and not body.parallel(e.by) for e in body.supports)
    bare = all(other.form == "loose" for other, _ in body.carries)
    return across and bare and body.b < 2.1 and len(body.supports) > 2 and not body.neighbors


def _idle_upright(body: Body) -> tuple[Role, str] | None:
    carried = [other for other, _ in body.carries if other.form != "loose"]
    if body.b < 2.1 and carried and all(_is_cladding(o, each) for o, each in body.carries):
        return "other", "It is one of a row of boards on the side of a rim: skirting or siding."
    if any(
        other.form != "sheet" and (other.role, other.form) != ("other", "lying")
        for other in carried
    ):
        return None
    if body.length <= LONG_CONTACT and body.length < 3 * body.d and not body.grounded:
        return "blocking", NO_CHECK["blocking"]
    if any(other.grounded and other.role == "wall" for other, _ in body.offers):
        return "other", "It is set into a wall that stands without it, as trim is."
    if not carried and any(_ridge_board(other) for other, _ in body.offers):
        return "other", "It stands under a ridge board, which the rafters hold up without it."
    return None


def _is_cladding(carried: Body, link: Link) -> bool:
    hung = any(each.trust == Trust.HUNG for each in carried.supports)
    return link.kind == "side" and hung and bool(carried.skipped)


def _upright_role(body: Body) -> Role:
    touching = [each.by for each in body.supports] + [other for other, _ in body.carries]
    in_wall = any(other is not None and other.flat for other in touching)
    return "stud" if body.studlike and in_wall else "post"


def _members_on(body: Body) -> list[Body]:
    """The spanning members that cross this one and are carried by it."""
    spanning = (other for other, _ in body.carries if other.on_edge and not other.skipped)
    return [other for other in spanning if not body.parallel(other)]


def _lying_role(body: Body, loads: dict[Body, list[Body]]) -> Role:
    carried = loads[body]
    first = body.supports[0].by if body.supports else None
    bare = len(body.neighbors) > 1 and not body.carries
    if bare and first and first.form == "lying" and not (body.sloped or first.sloped):
        return "joist"  # as most members are
    if body.sloped:  # a hip or a valley carries rafters
        jacks = (o for o, each in body.carries if o in carried and is_jack(o, each, body))
        return "beam" if any(jack.roll < 1 for jack in jacks) else "rafter"
    hosts = [each.by for each in body.supports if each.by]
    covered = not carried and any(other.form == "sheet" for other, _ in body.carries)
    if len(hosts) > 1 and _ties_rafters(body):
        return "tie"
    if len(hosts) > 1 and not covered and all(host.studlike for host in hosts):
        return "header"
    hung = len(hosts) == 2 and carried and all(each.kind == "hanger" for each in body.supports)
    if hung and all(_in_row(host, loads) for host in hosts):
        return "header"
    if covered:
        return "joist"
    if "beam" in body.said and body.b > 2.9 and len(body.neighbors) < 2:
        return "beam"
    return "joist" if _in_row(body, loads) or (not carried and "joist" in body.said) else "beam"


def _ties_rafters(body: Body) -> bool:
    """Level lumber that hangs on two rafters, as a collar tie does."""
    hosts = {each.by for each in body.supports}
    return (
        len(hosts) > 1
        and not body.sloped
        and all(host is not None and host.sloped and body.parallel(host) for host in hosts)
    )


def _in_row(body: Body, loads: dict[Body, list[Body]]) -> bool:
    """Whether it is one of a row of joists. A trimmer is, though a header or two hang on it."""
    if body.form != "lying" or not body.neighbors:
        return False
    if not loads[body]:
        return True

    def carries_row(each: Body) -> bool:
        rows = (other for other in loads.get(each, ()) if other.neighbors)
        joists = (other for other in rows if not loads[other] or len(other.neighbors) > 2)
        return next(islice(joists, 2, None), None) is not None

    if not carries_row(body):
        return not all(map(carries_row, body.neighbors))
    apart = (abs((other.center - body.center) @ body.axes[1]) for other in body.neighbors)
    seated = all(each.kind == "bearing" for other, each in body.carries if other in loads[body])
    return seated and len(body.neighbors) > 1 and NEAR / 2 < min(apart) < CLOSE_SPACING
