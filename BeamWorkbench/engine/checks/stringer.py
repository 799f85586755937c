"""A cut stair stringer, checked on its throat: accepted practice, and no rule of the NDS."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from ..base.display import feet_inches, rounded
from ..base.errors import InputError, OutOfScopeError
from ..base.working import Number, Step, Working
from ..materials.material import DesignValues
from ..model import Beam
from ..result import Check
from . import clauses
from .symbols import inches

PRACTICE = "Accepted practice"
_GUIDE_SPAN, _GUIDE_THROAT = 72.0, 5.0  # in: AWC's deck guide, DCA 6
_OFF_PITCH = 3.0  # degrees
_AT_THROAT = ("bending", "shear")


def throat_depth(depth: Number, rise: Number, run: Number) -> Number:
    """What the steps leave of the board, square to its length."""
    return depth - rise * run / (rise**2 + run**2) ** 0.5


def throat(beam: Beam) -> float:
    assert beam.stringer is not None
    if not all(0 < side < math.inf for side in beam.stringer):
        raise InputError("The rise or the run of the steps is not a usable number.")
    if beam.section.flat or beam.roll:
        raise OutOfScopeError("A cut stringer is checked only where it stands upright on its edge.")
    if beam.values.kind == "glulam":
        raise OutOfScopeError(
            "Steps cut through a glulam's outer laminations, so its design values no longer hold. "
            "Choose sawn or composite lumber, or set the treads on cleats."
        )
    left = throat_depth(beam.section.d, *beam.stringer)
    if left <= 0:
        raise InputError(f"Steps of this rise and run cut right through a {beam.section.name}.")
    if any(notch.depth >= left for notch in beam.notches):
        raise InputError(f"A notch cuts right through the throat of {rounded(left, 2)} in.")
    return left


def stock_values(beam: Beam) -> DesignValues:
    """Cutting a board does not raise its grade, so C_V stays that of its full depth."""
    values = beam.values
    if values.kind != "scl":
        return values
    cap = clauses.composite_volume_factor(beam.section.d, values.volume_exponent, values.volume_cap)
    return replace(values, volume_cap=cap)


def as_practice(beam: Beam, check: Check) -> Check:
    """The checks that rest on the throat say so, and their working starts with it."""
    if not check.name.startswith((*_AT_THROAT, "deflection")):
        return check

    def explain() -> list[Step]:
        assert beam.stringer is not None
        working, (rise, run) = Working(), beam.stringer
        sides = (
            working.state("Depth of the uncut board", inches("d_0", beam.section.d)),
            working.state("Rise of a step", inches("r", rise)),
            working.state("Run of a step", inches("t", run)),
        )
        working.derive("Depth of the throat", "d", throat_depth(*sides), "in", 3, PRACTICE)
        return [*working.steps, *check.working]

    plain = check.title.lower() in _AT_THROAT
    title = f"{check.title} at the throat" if plain else check.title
    return replace(check, title=title, clause=PRACTICE, explain=explain)


def stringer_warnings(beam: Beam, spans: tuple[float, ...]) -> Iterator[str]:
    assert beam.stringer is not None
    left = throat(beam)
    yield (
        f"The stringer is checked on its throat of {rounded(left, 2)} in. That is accepted "
        "practice, not an NDS check: the step cuts exceed the notch limits of NDS 4.4.3. Do not "
        "saw past the corners of the steps."
    )
    beyond = [f"spans {feet_inches(max(spans))} in plan"] * (max(spans) > _GUIDE_SPAN + 0.01)
    beyond += [f"has a throat of {rounded(left, 2)} in"] * (left < _GUIDE_THROAT - 0.005)
    if beyond:
        yield (
            "Note: AWC's deck guide (DCA 6) asks for a 2x12 with a 5 in throat that spans 6 ft or "
            f"less, and this stringer {' and '.join(beyond)}. The guide is not applied as a limit "
            "here, but a building department may apply it to a deck stair."
        )
    pitch = math.degrees(math.atan2(*beam.stringer))
    if beam.slope and abs(abs(beam.slope) - pitch) > _OFF_PITCH:
        yield (
            f"The steps climb at {rounded(pitch, 1)} degrees, but the stringer's slope is "
            f"{rounded(abs(beam.slope), 1)}. Check the rise and the run."
        )


def stringer_assumptions(beam: Beam) -> Iterator[str]:
    yield (
        "Only the throat carries load. The size factor and the self weight are those of the uncut "
        "board."
    )
    if not beam.slope:
        yield "No slope was given, so the stringer is checked as a level beam over its plan span."
