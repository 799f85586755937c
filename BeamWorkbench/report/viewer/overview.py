"""What the page says of the whole frame, in plain HTML that needs no script."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from urllib.parse import quote

from ...engine.base.display import ratio
from ...engine.result import NamedResult
from ...engine.spec.project import Project
from ...framing.result import FrameResult
from .. import phrases, shorthand
from ..package import open_items, remarks
from ..package.joints import failing_elsewhere, joint_schedule
from ..package.parts import Part, counted, part
from ..package.site import site_rows
from ..package.to_build import TO_BUILD, to_build
from ..package.verdict import is_untraced, verdict
from ..sheet import title_fields
from ..typesetting.content import Block, Heading, Paragraph, Table, muted, status_color
from ..typesetting.markup import attribute, text
from .reports import html

STATUSES = {"OK": "✓ OK", "NG": "✕ NG", "UNCHECKED": "? Unchecked"}
_MOST_LINKED = 12  # marks in a sentence


def verdict_box(members: Sequence[NamedResult], frame: FrameResult) -> str:
    total = len(frame.members)
    found = verdict(members, frame, total)
    partial = ""
    if len(members) < total:
        said = f"This page is partial: it has {len(members)} of the model's {total} members."
        partial = f'<p id="partial"><b>{said}</b> {" ".join(_left_out(members, frame))}</p>'
    return (
        f'<section id="verdict" class="{status_color(found.status)}" aria-label="Verdict">'
        f"<p><strong>{text(found.headline)}</strong></p>{partial}<p>{text(found.detail)}</p>"
        "</section>"
    )


def _left_out(members: Sequence[NamedResult], frame: FrameResult) -> Iterator[str]:
    taken = {named.name for named in members}
    others = [member.named for member in frame.members if member.named.name not in taken]
    for status, words in (("NG", "failing a check"), ("UNCHECKED", "without a result")):
        if marks := [named.name for named in others if named.result.status == status]:
            yield f"Left out, and {words}: {_some(marks, linked=False)}."
    if failing := failing_elsewhere(members, frame.joints):
        yield f"Left out, and failing: {counted(failing, 'joint')}."


def _some(marks: Iterable[str], linked: bool = True) -> str:
    ordered = sorted(marks, key=shorthand.mark_order)
    shown = [
        f'<a href="{_address(mark)}">{text(mark)}</a>' if linked else text(mark)
        for mark in ordered[:_MOST_LINKED]
    ]
    more = len(ordered) - len(shown)
    return ", ".join(shown) + f" and {more} more" * bool(more)


def _address(mark: str) -> str:
    return f"#{quote(mark, safe='')}"


def cautions(members: Sequence[NamedResult], frame: FrameResult) -> str:
    about = {
        "These fail a check, and must not be built as shown": (
            named for named in members if named.result.status == "NG"
        ),
        "These have a joint that fails": filter(_has_failing_joint, members),
        "These have no result": (n for n in members if n.result.status == "UNCHECKED"),
        "Checked at a different size than is drawn": (
            member.named for member in open_items.undrawn(members, frame)
        ),
    }
    marks = {words: _some(named.name for named in found) for words, found in about.items()}
    said = [f"<b>{words}:</b> {some}." for words, some in marks.items() if some]
    said += ["<b>Some load could not be traced to the ground.</b>"] * is_untraced(frame)
    return f'<ul id="cautions">{"".join(f"<li>{each}</li>" for each in said)}</ul>' * bool(said)


def _has_failing_joint(named: NamedResult) -> bool:
    return any(joint.fails for joint in named.joints)


def folds(members: Sequence[NamedResult], frame: FrameResult, project: Project) -> str:
    """The package's parts that a client or a builder needs, each folded under its title."""
    units = project.display
    titles = {
        open_items.QUESTIONS: f"{open_items.QUESTIONS} ({len(frame.questions)})",
        "Not checked": f"Not checked ({len(frame.not_checked)})",
        TO_BUILD: f"{TO_BUILD}, for the results to hold",
    }
    parts = (
        *open_items.questions(frame),
        *part("Not checked", _bullets(frame.not_checked)),
        *open_items.to_draw(members, frame, units),
        *to_build(members, units),
        *joint_schedule(members, units),
        *remarks.warnings(members, frame),
        *open_items.answers(frame),
        *_project(frame, project),
    )
    return "\n".join(
        f"<details><summary>{text(titles.get(title, title))}</summary>\n"
        f'<div class="fold">{html(b for b in blocks if not isinstance(b, Heading))}</div></details>'
        for title, blocks in parts
    )


def _bullets(texts: Iterable[str]) -> list[Block]:
    return [Paragraph(each, 7.5, "•") for each in texts]


def _project(frame: FrameResult, project: Project) -> Iterator[Part]:
    fields = {
        **title_fields(project),
        "Company": project.company,
        "Address": ", ".join(project.company_address.splitlines()),
        "Building code": project.code,
    }
    said = [(label, value) for label, value in fields.items() if value]
    said += site_rows(frame)
    said += [("" if index else "Loads", each) for index, each in enumerate(frame.criteria)]
    rows = [(muted(label), value) for label, value in said]
    return part("Project and loads", [Table((), rows, "ll", (0.2, 0.8))])


def row(named: NamedResult) -> str:
    """A member's line in the list."""
    status, check = named.result.status, named.result.governing
    what = named.label if named.label != named.name else ""
    stock = shorthand.stock(named) if named.result.member else ""
    about = " · ".join(filter(None, (named.role.capitalize(), stock, what)))
    joint = "<em>Joint fails</em> " * _has_failing_joint(named)
    governs = f' title="{attribute(phrases.in_a_sentence(check.title))}"' if check else ""
    return (
        f'<li><a href="{_address(named.name)}" class="{status}"><b>{text(named.name)}</b> '
        f"<span>{joint}{text(about)}</span> "
        f"<data{governs}>{f'CSI {ratio(check.csi)}' if check else ''}</data> "
        f"<i>{STATUSES[status]}</i></a></li>"
    )
