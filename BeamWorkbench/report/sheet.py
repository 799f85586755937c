"""The paper, with the title block at its head and the statement of scope at its foot."""

from __future__ import annotations

import datetime
from collections.abc import Sequence

from .. import __version__
from ..engine.spec.project import Project
from .drawing import Drawing, Image, Text, rectangle
from .typesetting.boxes import wrapped
from .typesetting.content import Styled, muted
from .typesetting.layout import Strip, stacked
from .typesetting.metrics import one_line, shortened
from .typesetting.pages import paginate

PROGRAM = f"Beam Workbench {__version__}"
SCOPE = (
    "Covers the members named, under the loads and conditions stated, by allowable stress design. "
    "Joints and footings are covered only where they are listed; lateral design is not included. "
    "Design values were not checked against the printed NDS Supplement. A licensed design "
    "professional must review these calculations before they are used for construction."
)

_PAPERS = {"Letter": (612.0, 792.0), "A4": (595.0, 842.0)}
_LEFT, _RIGHT, _TOP, _BOTTOM = 50.0, 36.0, 28.0, 26.0
_ROW = 18.0  # of the title block, for one line of text
_LOGO = 58.0


def title_fields(project: Project) -> dict[str, str]:
    return {
        "Subject": project.subject,
        "Customer": project.customer,
        "Location": project.location,
        "Job number": project.job_number,
        "Engineer": project.engineer,
        "Date": project.date or datetime.date.today().isoformat(),
        "Revision": project.revision,
    }


def _fitted(text: str, width: float, size: float, lines: int, bold: bool = False) -> Drawing:
    """Long text is set smaller, then takes a line more, and then is cut: a cover has it whole."""
    while len(found := wrapped(Styled(text, bold), width, size)) > lines and size > 5.6:
        size -= 0.5
    room = (lines + 1) * width
    while len(found) > lines + 1:
        found = wrapped(Styled(shortened(text, room, size, bold), bold), width, size)
        room *= 0.95
    return stacked(found, width, size)


class Sheet:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.paper = _PAPERS[project.paper]
        self.width = self.paper[0] - _LEFT - _RIGHT
        self._head, self._page_cell = self._title_block()
        self._scope = stacked(wrapped(muted(SCOPE), self.width, 6), self.width, 6)
        self.top = _TOP + self._head.height + 9
        self._foot = self.paper[1] - _BOTTOM - self._scope.height - 10
        self.height = self._foot - 5 - self.top  # of a page's body

    def paginate(self, strips: Sequence[Strip]) -> list[Drawing]:
        return paginate(strips, self.width, self.height)

    def page(self, body: Drawing, about: str, number: int, count: int) -> Drawing:
        page = Drawing(*self.paper)
        right, (x, y) = _LEFT + self.width, self._page_cell
        page.place(self._head, _LEFT, _TOP)
        page.add(Text(_LEFT + x, _TOP + y, f"Page {number} of {count}", 7.5, bold=True))
        page.place(body, _LEFT, self.top)
        foot = Drawing(self.width)
        about = shortened(one_line(about), self.width - 110, 7, True)
        foot.line((_LEFT, 0), (right, 0), color="rule")
        foot.add(
            Text(_LEFT, 8.5, PROGRAM, 7, "muted"), Text(right, 8.5, about, 7, "ink", "end", True)
        )
        foot.place(self._scope, _LEFT, 11)
        page.place(foot, 0, self._foot)
        return page

    def _title_block(self) -> tuple[Drawing, tuple[float, float]]:
        """With the place of the page number."""
        values, block = title_fields(self.project), Drawing(self.width)
        left, y = 0.35 * self.width, 0.0
        room = self.width - left
        rows = (
            (("Subject", 0.76), ("Job number", 0.24)),
            (("Customer", 0.38), ("Location", 0.38), ("Date", 0.24)),
            (("Engineer", 0.52), ("Revision", 0.24), ("", 0.24)),
        )
        edges = []
        for row in rows:
            cells = [_cell(label, values.get(label, ""), share * room) for label, share in row]
            height, x = max(cell.height for cell in cells), left
            for cell in cells:
                block.place(cell, x, y)
                edges.append(rectangle(x, y, cell.width, height))
                x += cell.width
            page_cell, y = (x - cells[-1].width + 4, y + 12), y + height
        firm = self._firm(left)
        block.height = max(y, firm.height + 6)
        block.place(firm, 0, (block.height - firm.height) / 2)
        for edge in edges:
            block.line(*edge, edge[0], color="rule", weight=0.4)
        outline = rectangle(0, 0, self.width, block.height)
        block.line(*outline, outline[0], weight=0.7)
        return block, page_cell

    def _firm(self, width: float) -> Drawing:
        project, firm = self.project, Drawing(width)
        x = _LOGO + 11 if project.logo else 7.0
        room = width - x - 5
        name = project.company or ("" if project.logo else "Structural calculations")
        address = [line for line in project.company_address.splitlines() if line.strip()]
        if len(address) > 4 or len(project.company_address) > 150:
            address = [", ".join(address)]
        parts = [_fitted(name, room, 9.5, 2, bold=True)] if name else []
        parts += [_fitted(line, room, 7.0, 3 if len(address) == 1 else 1) for line in address]
        words = Drawing(room)
        for text in parts:
            words.place(text, 0, words.height)
            words.height += text.height
        firm.height = max(words.height, 46.0)
        firm.place(words, x, (firm.height - words.height) / 2)
        if project.logo:
            firm.add(Image(5, 0, _LOGO if parts else width - 10, firm.height, project.logo))
        return firm


def _cell(label: str, value: str, width: float) -> Drawing:
    text = _fitted(value, width - 7, 7.5, 1 if len(value) < 0.28 * width else 2)
    cell = Drawing(width, max(_ROW, text.height + 8))
    if label:
        cell.add(Text(4, 6.2, label, 5.5, "muted"))
    cell.place(text, 4, 7.4)
    return cell
