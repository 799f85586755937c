"""Warnings for what was typed for a member, and has no effect on it or not the one expected."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from ..base.messages import listed
from ..base.units import parse_length
from ..materials import sizes
from ..model import BRACED, Beam, Post
from ..statics.combinations import load_duration


def unused_values(typed: Mapping[str, Any], member: Beam | Post) -> tuple[str, ...]:
    """`typed` are the member's own keys, which were read without error.

    Defaults for many members are not to be passed, since each is meant for only some of them.
    A value that only repeats the program's default gets no warning.
    """
    given = {key: value for key, value in typed.items() if value is not None}
    idle = _of_beam(given, member) if isinstance(member, Beam) else _of_post(member)
    return (
        *(f"{what} has no effect: {why}." for key, what, why in idle if key in given),
        *(_nominal_depth(given["size"], member) if "size" in given else ()),
        *(_durations(member) if "load_duration" in given else ()),
        *(_design_values(member) if "design_values" in given else ()),
    )


def _of_beam(given: Mapping[str, Any], beam: Beam) -> Iterator[tuple[str, str, str]]:
    """Each idle key, with its name in words and the reason."""
    section = beam.section
    if beam.one_ply_stability and section.plies == 1:
        yield "stability_width", "Letting each ply buckle on its own", "the member is one piece"
    if section.d <= section.b * (1 if beam.one_ply_stability else section.plies):
        yield "effective_length", "The effective length", "the member is no deeper than it is wide"
    what = "Taking the bottom edge as unbraced over the full span"
    if beam.hogging_full_span and beam.bottom == BRACED:
        yield "hogging_length", what, "that edge is braced throughout"
    elif beam.hogging_full_span and beam.top.spacing > 0:
        yield "hogging_length", what, "it is shortened only under a top edge braced throughout"
    if beam.dead_deflection_factor != 1 and beam.deflection_limits[1] is None:
        why = "total deflection has no limit"
        yield "dead_deflection_factor", "The factor on dead load deflection", why
    if beam.shear_at == "d_from_face" and all(s.kind != "bearing" for s in beam.supports):
        why = "shear is reduced only at a plain bearing, and the member has none"
        yield "shear_at", "Taking shear at d from the face", why
    if beam.held_by_deck and not beam.roll:
        what = "Letting the deck carry the load down the slope"
        yield "held_by_deck", what, "the member is not rolled"
    if beam.stiffeners and beam.values.kind != "ijoist":
        yield "stiffeners", "Giving web stiffeners", "they count only for an I-joist"
    typed = given.get("supports", ())
    if typed and not any(_kind(s) == "bearing" and s.get("bearing") is None for s in typed):
        yield "bearing", "The member's bearing length", "no support is a bearing without its own"
    if any(_kind(s) != "bearing" and _has_contact(s) for s in typed):
        what = "A bearing length or width at a hanger or a side connection"
        yield "supports", what, "bearing is not checked there"


def _kind(support: Mapping[str, Any]) -> str:
    return str(support.get("kind") or "bearing").strip().lower()


def _has_contact(support: Mapping[str, Any]) -> bool:
    return bool(support.get("width") or parse_length(support.get("bearing") or "0 in"))


def _of_post(post: Post) -> Iterator[tuple[str, str, str]]:
    if post.bolted and post.section.plies == 1:
        yield "fastening", "Bolting the plies", "the post is one piece"
    cantilever = post.Ke > 1 and post.lateral  # however it is braced
    if post.Ke != 1 and post.strong == post.weak == BRACED and not cantilever:
        yield "Ke", "The buckling length factor Ke", "the post is braced throughout, both ways"
    if not post.lateral:
        yield "sway_limit", "The limit on wind deflection", "no load acts across the post"
    if post.service.repetitive and not _is_bent(post):
        yield (
            "repetitive",
            "Repetitive use",
            "it raises only bending strength, and no load bends it",
        )


def _is_bent(post: Post) -> bool:
    return bool(post.lateral) or any(
        load.eccentricity or load.eccentricity_weak for load in post.loads
    )


def _nominal_depth(size: sizes.Size, member: Beam | Post) -> Iterator[str]:
    """An actual thickness with a depth that only lumber is called by, as in "1.75x12"."""
    section = member.section
    if member.values.kind != "scl" or section.width not in (6, 8, 10, 12):
        return
    if not sizes.read_sides(sizes.split_plies(size)[1]).actual:
        yield (
            f"The depth is taken as a full {section.width:g} in, which is not a stock depth of "
            "composite lumber. If it is meant as a nominal depth, give the actual one."
        )


def _durations(member: Beam | Post) -> Iterator[str]:
    """That of absent live load is a trap even in a default, so the check itself warns of it."""
    given, acting = dict(member.service.durations), {"D", *member.cases}
    if "W2" in acting and "W2" not in given:
        acting.add("W")
    for case, factor in given.items():
        start = f"The load duration factor of {factor} for case {case}"
        if case not in acting and case != "L":
            yield f"{start} has no effect: the member has no such load."
        elif case in acting and (taken := load_duration(case, member.service)) < factor:
            yield f"{start} is taken as {taken}, the most for treated lumber (NDS 2.3.2)."


def _design_values(member: Beam | Post) -> Iterator[str]:
    if isinstance(member, Beam):
        unused = set() if member.axial else {"Ft", "Fc"}
    else:
        unused = {"Fc_perp", *(() if _is_bent(member) else ("Fb", "Fb_neg"))}
        unused |= set() if member.lateral or any(any(x.shear) for x in member.loads) else {"Fv"}
    # A whole row of values is often pasted in, and then some are bound to be idle.
    if member.values.replaced and unused.issuperset(member.values.replaced):
        names = listed(member.values.replaced, "and")
        yield f"Replacing {names} has no effect: no check of this member uses it."
