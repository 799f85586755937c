"""Any member that is an I-joist or of steel, to its result."""

from __future__ import annotations

from ...model import Beam, Post, Support
from ...result import Reaction, Result
from ...statics.combinations import combinations, combine, in_order, pattern_range
from ..assumptions import force
from ..weight import self_weight
from .ijoist import check_ijoist
from .steel import check_steel


def check_product(member: Beam | Post) -> Result:
    values = member.values
    if isinstance(member, Post):
        return _unchecked_post(member)
    if values.joist:
        return check_ijoist(member, values.joist)
    assert values.shape is not None
    return check_steel(member, values.shape)


def _unchecked_post(post: Post) -> Result:
    """With its load, for whoever designs it and for what stands under it."""
    weight = self_weight(post.values, post.section, post.service) if post.self_weight else 0.0
    full = dict.fromkeys(in_order({"D", *(load.case for load in post.loads)}), 0.0)
    full["D"] = weight * post.length
    least, most = dict(full), dict(full)
    for load in post.loads:
        low, high = sorted(pattern_range(load.case, load.force, load.extremes))
        for by_case, part in ((full, load.force), (least, low), (most, high)):
            by_case[load.case] += part
    rows = combinations(frozenset(full), post.service)
    top = max(rows, key=lambda row: combine(row.terms, most))
    bottom = min(rows, key=lambda row: combine(row.terms, least))
    reaction = Reaction(
        Support(0.0, 0.0), full, most, least, combine(top.terms, most),
        combine(bottom.terms, least), top.name, bottom.name, 0.0,
    )  # fmt: skip
    reason = (
        "An I-joist has no values for use as a post or a stud. Choose lumber."
        if post.values.joist
        else "Steel columns are not checked. Have an engineer or the supplier size this one."
    )
    reason += f" It must carry {force(max(0.0, reaction.max))} under {top.name}."
    return Result(post, reason, reactions=(reaction,), self_weight=weight)
