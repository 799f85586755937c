"""The contents, in two columns. Each line leads to its page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .. import phrases, shorthand
from ..navigation import Place
from ..typesetting.content import Badge, Block, Heading, Inline, Table
from ..typesetting.metrics import one_line, shortened
from .choice import Entry
from .parts import link


def contents(parts: Mapping[str, Place], reports: Sequence[tuple[Entry, int]]) -> list[Block]:
    lines: list[tuple[Inline, Inline]] = [
        (link(title, title), link(str(place.page), title)) for title, place in parts.items()
    ]
    for entry, page in reports:
        first, count = entry.first, len(entry.group)
        what = f"{first.role.capitalize()} {first.name}"
        if count > 1:
            marks = phrases.names(sorted((n.name for n in entry.group), key=shorthand.mark_order))
            role = f"{first.role or 'member'}s"
            what = f"{role.capitalize()} {marks}" if len(marks) < 20 else f"{count} {role}"
            what += f" like {first.name}" * (len(marks) >= 20)
        what += f": {shorthand.stock(first)}" * bool(first.result.member)
        what += ", in full" * entry.full
        words = link(shortened(one_line(what), 420, 7.5), first.name)
        status = first.result.status
        line: Inline = words if status == "OK" else (words, " ", Badge(status))
        lines.append((line, link(str(page), first.name)))
    half = (len(lines) + 1) // 2
    lines.append(("", ""))
    rows = [(*lines[index], "", *lines[index + half]) for index in range(half)]
    return [Heading("Contents"), Table((), rows, "lrllr", (0.425, 0.06, 0.03, 0.425, 0.06))]
