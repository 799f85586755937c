"""The site in a package: its criteria for the cover, and the page on which its loads are worked."""

from __future__ import annotations

from ...engine.base.display import Units
from ...framing.result import FrameResult
from ..formulas import equation
from ..typesetting.content import Block, Heading, Paragraph, bullets, muted


def site_rows(frame: FrameResult) -> list[tuple[str, str]]:
    """As (label, text). The frame words them in its project's units."""
    return list(frame.site.rows) if frame.site else []


def site_blocks(frame: FrameResult, units: Units) -> list[Block]:
    """Nothing, for a frame whose site gives no loads."""
    if not (frame.site and frame.site.loads):
        return []
    blocks: list[Block] = [Heading("Site loads")]
    for load in frame.site.loads:
        blocks.append(Heading(load.title, minor=True))
        blocks.append(Paragraph(muted(load.note), 7.5, leads=True))
        blocks += (equation(step, units) for step in load.steps)
    return [*blocks, *bullets("How the site's loads are taken", frame.site.notes)]
