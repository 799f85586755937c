"""Published results to reproduce. Each case names its source.

`expected` maps a dotted path in a member's JSON result to the source's figure, and `report_shows`
lists further figures that the source prints. Where a source gives capacities only, the load is
arbitrary. Several textbook figures were seen second-hand.
"""

import json
from decimal import Decimal
from pathlib import Path


def _cases(name):
    return json.loads((Path(__file__).parents[1] / "data" / f"{name}.json").read_text("utf-8"))


REFERENCE_REPORTS = _cases("reference_reports")
PUBLISHED_BEAMS = _cases("published_beams")
PUBLISHED_POSTS = _cases("published_posts")


def agrees(value, figure, tolerance):
    """Within the relative tolerance, or half the figure's last digit."""
    half_digit = 0.5 * 10.0 ** Decimal(figure).as_tuple().exponent
    return abs(value - float(figure)) <= max(tolerance * abs(float(figure)), half_digit + 1e-9)


def disagreements(member, case):
    """The figures of a case that a member's JSON result misses, as {path: (ours, theirs)}."""
    missed = {}
    for path, figure in case["expected"].items():
        value = member
        for key in path.split("."):
            value = value[int(key)] if isinstance(value, list) else value[key]
        same = value == figure if path == "status" else agrees(value, figure, case["tolerance"])
        if not same:
            missed[path] = (value, figure)
    return missed
