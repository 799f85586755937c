"""What each check is, in a sentence, and what each symbol stands for."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from ..engine.base.working import Expr, Step
from ..engine.model import Beam, Post
from ..engine.result import Check, Result
from . import phrases
from .formulas import symbol
from .typesetting.content import Block, Heading, Node, Paragraph

_CHECKS = {
    "bending": "Bending stress must stay within the wood's bending value, which is lowered where "
    "the compressed edge could buckle sideways.",
    "bending_weak": "The load that pushes on the member's side bends it about its other axis.",
    "combined_bending": "Bending about both axes stresses one corner twice, so the two ratios "
    "together must not pass 1.",
    "shear": "Shear tends to split the wood along its grain, and is greatest near the supports.",
    "shear_unreduced": "The same check with no load left out near the supports.",
    "shear_connection": "Bolts or lags in the member's side leave only part of its depth to carry "
    "the shear there.",
    "combined_shear": "The shear ratios of the two directions are added, which is a cautious "
    "practice and no equation of the NDS.",
    "deflection_live": "The sag under the loads that come and go is limited, so that floors feel "
    "firm and finishes do not crack.",
    "deflection_total": "The sag under dead load and the other loads together is limited, for "
    "appearance and drainage.",
    "bearing": "The reaction must not crush the wood across its grain where the member rests on "
    "its support.",
    "compression": "The load along the member must stay within the wood's compression value, "
    "which is lowered for a slender piece that could buckle.",
    "tension": "The pull along the member must stay within the wood's tension value.",
    "combined": "Compression makes bending worse, since it acts on a member that is already "
    "bowed. The two effects together must not pass 1.",
    "combined_tension": "Tension and bending pull on the same edge, so the two ratios together "
    "must not pass 1.",
    "combined_buckling": "Compression and bending together must not buckle the member sideways.",
    "slenderness": "A deep, narrow beam may not go too far between braces, whatever its load.",
    "column_slenderness": "A piece in compression may not be longer between braces than 50 times "
    "its side, whatever its load.",
    "crushing": "The flange must not crush the wood that it bears on across the grain.",
    "bearing_length": "The maker's reactions hold only on a bearing at least this long.",
    "web_under_load": "The web must not yield or cripple under a concentrated load on top.",
    "notch_depth": "A notch starts cracks, so its depth is limited whatever the stress.",
    "notch_length": "A notch within the span is limited in length whatever the stress.",
    "notch_place": "A notch is not allowed where bending is greatest, or in some materials at all.",
}
_OF_A_POST = {
    "slenderness": _CHECKS["column_slenderness"],
    "bearing": "The post's end must not crush the timber that it presses on across the grain.",
    "deflection_live": "The bow of a stud or post under the load across it is limited, so that "
    "the wall's finishes do not crack.",
}
_OF_A_KIND = {
    "ijoist": {
        "bending": "The greatest moment must stay within the maker's allowable moment for the "
        "joist, adjusted for the load's duration.",
        "shear": "The greatest shear, at the face of a support, must stay within what the maker "
        "allows for the web.",
        "bearing": "Each reaction must stay within what the maker allows for that length of "
        "bearing, with or without web stiffeners.",
    },
    "steel": {
        "bending": "The greatest moment must stay within the shape's allowable moment, which is "
        "lowered where the compressed flange could buckle between its braces.",
        "shear": "The greatest shear must stay within what the web can carry before it yields.",
        "bearing": "Over a support, the web must neither yield nor cripple under the reaction.",
    },
}
_AT_THE_THROAT = " Only the throat, the wood that the step cuts leave, is counted."

# By symbol, without a prime or the number of an axis.
_SYMBOLS = {
    "A": "area of the section", "A_b": "area in bearing",
    "b": "breadth of one ply", "b_c": "breadth in contact", "b_n": "breadth of all plies",
    "c": "0.8 for sawn lumber, else 0.9",
    "C_b": "bearing area factor", "C_D": "load duration factor", "C_F": "size factor",
    "C_fu": "flat use factor", "C_i": "incising factor", "C_L": "beam stability factor",
    "C_M": "wet service factor", "C_P": "column stability factor",
    "C_r": "repetitive member factor", "C_t": "temperature factor", "C_V": "volume factor",
    "C_vr": "shear reduction factor",
    "d": "depth", "d_n": "depth left at a notch",
    "E": "modulus of elasticity", "E_min": "modulus for buckling",
    "f_b": "bending stress", "f_c": "compression stress", "f_c⊥": "bearing stress",
    "f_t": "tension stress", "f_v": "shear stress",
    "F_b": "bending design value", "F_bE": "buckling value in bending",
    "F_bx+": "bending value, bottom in tension", "F_bx−": "bending value, top in tension",
    "F_c": "compression design value", "F_cE": "buckling value in compression",
    "F_c⊥": "bearing value across the grain", "F_t": "tension design value",
    "F_v": "shear design value", "G": "specific gravity", "h": "depth of a notch",
    "I": "moment of inertia", "K_e": "buckling length factor", "K_f": "built-up column factor",
    "l": "length between braces", "l_b": "length of bearing", "l_e": "effective length",
    "l_u": "unbraced length", "L": "span or height", "L_t": "whole length",
    "M": "bending moment", "n": "number of plies", "P": "axial load", "R": "reaction",
    "R_B": "slenderness of a beam", "S": "section modulus", "T": "axial pull",
    "V": "shear force", "w": "load per length", "x": "length whose load is left out",
    "α": "buckling value over strength", "Δ": "deflection", "Δ_max": "allowed deflection",
    "λ": "length over depth or breadth", "ρ": "density", "Σ": "sum of ratios",
}  # fmt: skip
_SYMBOLS_OF_A_KIND = {
    "ijoist": {
        "EI": "the maker's bending stiffness", "K": "the maker's shear coefficient",
        "l": "a tabulated length of bearing", "M_r": "the maker's moment",
        "R_r": "the maker's reaction", "V_r": "the maker's shear",
    },
    "steel": {
        "b_f": "flange width", "C_b": "moment gradient factor", "F_y": "yield stress",
        "h_o": "distance between flanges", "J": "torsional constant", "k": "depth of the fillet",
        "L_b": "unbraced length", "L_p": "longest length with no buckling",
        "L_r": "length where buckling is elastic", "M_n": "nominal moment",
        "M_p": "plastic moment", "r_ts": "effective radius of gyration",
        "r_y": "radius of gyration, sideways", "S_x": "elastic section modulus",
        "t_f": "flange thickness", "t_w": "web thickness", "Z_x": "plastic section modulus",
        "I_x": "moment of inertia", "M_a": "allowable moment", "R_a": "allowable reaction",
        "V_a": "allowable shear", "λ": "flange slenderness", "π": "3.1416",
        "Ω_b": "safety factor in bending",
    },
}  # fmt: skip


def what_it_is(check: Check, member: Beam | Post | None) -> str:
    """A check that was made again, with a support lifted off or sagging, extends its name."""
    known = {**_CHECKS, **(_OF_A_POST if isinstance(member, Post) else {})}
    known.update(_OF_A_KIND.get(member.values.kind, {}) if member else {})
    name = max((name for name in known if check.name.startswith(name)), key=len, default="")
    cut = isinstance(member, Beam) and bool(member.stringer) and name in ("bending", "shear")
    return known.get(name, "") + _AT_THE_THROAT * cut


def _leaves(expr: Expr) -> Iterator[str]:
    if expr.op == "symbol":
        yield expr.symbol
    for arg in expr.args:
        yield from _leaves(arg)


def symbols_in(steps: Iterable[Step]) -> set[str]:
    return {
        name
        for step in steps
        for expr in (step.result, step.formula)
        if expr is not None
        for name in _leaves(expr)
    }


def plain_symbol(markup: str) -> str:
    """As the key lists it."""
    return re.sub(r"_?[12]$", "", re.sub(r"[{}']|\^.*", "", markup))


def meanings(member: Beam | Post) -> dict[str, str]:
    return {**_SYMBOLS, **_SYMBOLS_OF_A_KIND.get(member.values.kind, {})}


def symbol_key(result: Result) -> list[Block]:
    """Of the symbols that this member's working uses. Any other has a line of its own there."""
    member, details = result.member, result.details
    assert member is not None and details is not None
    steps = [*details.weight, *(step for check in result.checks for step in check.working)]
    used, known = symbols_in(steps), meanings(member)
    if details.factors:  # their own table names them
        known = {name: words for name, words in known.items() if not name.startswith("C_")}
    names = sorted(
        {plain_symbol(each) for each in used} & known.keys(), key=lambda x: (x.lower(), x)
    )
    entries: list[Node] = []
    for name in names:
        entries += (symbol(re.sub(r"_(.+)", r"_{\1}", name)), f"\u00a0=\u00a0{known[name]};  ")
    entries[-1] = f"\u00a0=\u00a0{known[names[-1]]}."
    cases = phrases.cases_in((member.cases, "D"))
    said = [
        f"In a combination, {', '.join(f'{c} is {phrases.CASE_NAMES[c]}' for c in cases)} load."
    ]
    said += ["Each C is an adjustment factor, named in their table."] * bool(details.factors)
    said += ["A prime (′) marks a value with all its factors."] * any("'" in x for x in used)
    said += ["A star marks one without its stability factor."] * any("*" in x for x in used)
    if any(re.search(r"[12]\}?'?$", each) for each in used):
        said.append("Subscripts 1 and 2 tell the two axes apart.")
    return [
        Heading("Key to symbols"),
        Paragraph((*entries, " ", " ".join(said)), 6.8),
    ]
