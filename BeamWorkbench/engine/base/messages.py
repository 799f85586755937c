"""The words of an error about input: what was given, and the nearest valid choice."""

from __future__ import annotations

import json
from collections.abc import Iterable


def shown(value: object) -> str:
    """A user's value, short and on one line."""
    if isinstance(value, dict):
        return "an object"
    if isinstance(value, (list, tuple)):
        return "a list"
    if isinstance(value, int) and abs(value) > 10**40:
        return "a huge number"
    if isinstance(value, str):
        return f'"{printable(value[:60])}{"..." if len(value) > 60 else ""}"'
    return json.dumps(value, default=repr)


def printable(text: str) -> str:
    """One line that cannot steer a terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def listed(words: Iterable[str], last: str = "or") -> str:
    *first, final = words
    return f"{', '.join(first)} {last} {final}" if first else final


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.0) -> str | None:
    from difflib import get_close_matches  # only errors pay for the import

    by_lower = {choice.lower(): choice for choice in choices}
    found = get_close_matches(word[:100].lower(), by_lower, 1, cutoff)
    return by_lower[found[0]] if found else None


def suggestion(word: object, choices: Iterable[str]) -> str:
    """A sentence that names the nearest choice, and the others where it is a long shot."""
    choices = list(choices)
    near = nearest(word, choices, 0.6) if isinstance(word, str) else None
    # One letter makes another symbol: "SL" is as near to "L" as to "S".
    if near and (len(near) > 2 or not near.isalpha() or near.lower() == str(word).lower()):
        return f'Did you mean "{near}"?'
    if len(choices) > 40:
        return f'The nearest is "{nearest(str(word), choices)}".'
    return f"Use {listed(choices)}." if choices else ""
