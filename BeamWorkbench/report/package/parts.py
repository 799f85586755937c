"""What the package's parts are made of."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ..typesetting.content import Block, Heading, Paragraph, Styled, Table, muted

Part = tuple[str, list[Block]]  # with its title in the contents


def part(title: str, blocks: Iterable[Block], aside: str = "", note: str = "") -> Iterator[Part]:
    """Nothing at all, where there is nothing to say."""
    if found := [block for block in blocks if not isinstance(block, Table) or block.rows]:
        yield title, [Heading(title, aside), *found, *footnote(note)]


def footnote(text: str) -> list[Block]:
    return [Paragraph(muted(text), 6.8, follows=True)] if text else []


def link(text: str, to: str, bold: bool = False) -> Styled:
    """`to` is a member's name, or a part's title."""
    return Styled(text, bold, "load", to)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
