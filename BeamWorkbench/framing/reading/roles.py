"""Name what each piece of lumber does, and say why one needs no check."""

from __future__ import annotations

from collections.abc import Sequence

from ..model import Role
from .body import CLOSE_SPACING, LONG_CONTACT, NEAR, Body, Trust
from .forms import NO_CHECK
from .spread import holds, is_continuous

_BEDDED = 3.6  # the widest gap under lumber on edge that is no span
_GUARD_HEIGHT = 48.0


def assign_roles(bodies: Sequence[Body]) -> None:
    lying = [body for body in bodies if body.form == "lying"]
    lumber = lying + [body for body in bodies if body.form == "upright"]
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
    if body.d < 5.6 and _is_rail(body):
        return "other", "It is a rail between posts, and carries no framing."
    if body.flat and body.hovers_over:
        return "plate", "It is a plate, but it does not reach what is under it."
    if not is_continuous(body, supports) or any(each.by is None for each in supports):
        return _ridge_board(body)
    if body.flat:
        return None if body.roll > 1 else ("plate", NO_CHECK["plate"])
    if not holds(body, supports):
        return None
    if all(each.kind == "bearing" for each in supports):
        bedded = is_continuous(body, supports, _BEDDED)
        return (
            ("rim", "It is held up along its whole length, and spans nothing.") if bedded else None
        )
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


def _is_rail(body: Body) -> bool:
    """Light lumber on posts, just above the floor that those posts stand on or are fixed to."""
    if min(body.b, body.d) > 2.1 or any(other.form != "loose" for other, _ in body.carries):
        return False
    posts = [each.by for each in body.supports if each.by and each.by.form == "upright"]
    if not posts or len(posts) < len(body.supports) or any(post.studlike for post in posts):
        return False

    def rises_from_floor(post: Body) -> bool:
        near = [other for other, _ in post.offers] + [each.by for each in post.links if each.by]
        floors = (
            other for other in near if other.form == "sheet" or other.on_edge and other.d > 5.4
        )
        return any(0 <= body.bottom - other.top < _GUARD_HEIGHT for other in floors)

    return all(map(rises_from_floor, posts))


def _idle_upright(body: Body) -> tuple[Role, str] | None:
    carried = [other for other, _ in body.carries if other.form != "loose"]
    rails = [other for other in carried if other.form == "lying" and other.role == "other"]
    if any(other.form != "sheet" and other not in rails for other in carried):
        return None
    if body.length <= LONG_CONTACT and body.length < 3 * body.d and not body.grounded:
        return "blocking", NO_CHECK["blocking"]
    if any(other.grounded and other.role == "wall" for other, _ in body.offers):
        return "other", "It is set into a wall that stands without it, as trim is."
    hung = body.supports and all(each.trust == Trust.HUNG for each in body.supports)
    if (hung or rails) and len(rails) == len(carried):
        return "other", "It is a guard post, or the like: it carries no framing."
    return None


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
    if body.sloped:  # a hip or a valley carries rafters
        return "beam" if any(other.sloped and other.roll < 1 for other in carried) else "rafter"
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
        return sum(not loads[other] for other in loads.get(each, ()) if other.neighbors) > 2

    if not carries_row(body):
        return not all(map(carries_row, body.neighbors))
    apart = (abs((other.center - body.center) @ body.axes[1]) for other in body.neighbors)
    seated = all(each.kind == "bearing" for other, each in body.carries if other in loads[body])
    return seated and len(body.neighbors) > 1 and NEAR / 2 < min(apart) < CLOSE_SPACING
