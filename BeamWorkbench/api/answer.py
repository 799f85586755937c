"""What a command makes of checked members: sizes, reports and the table."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engine.result import NamedResult
from ..engine.spec.project import Project
from .job import JobResult
from .reports import export_keywords
from .request import Outcome, Request
from .result_json import job_json
from .table import format_options, format_table

if TYPE_CHECKING:
    from ..engine.sizing.options import Option
    from ..framing.result import FrameResult


def answer_job(job: JobResult, request: Request) -> Outcome:
    def options_of(index: int, **keywords: Any) -> list[Option]:
        from ..engine.sizing.options import options

        member = job.members[index].result.member
        found = options([member], job.catalog, **keywords) if member else []
        for suits in filter(None, (joint.suits for joint in job.members[index].joints)):
            values = (job.catalog.find(each.material).values(each.section) for each in found)
            found = [e for e, v in zip(found, values, strict=True) if suits(v, e.section)]
        return found

    outcome = Outcome(job_json(job), errors=[f"{name}: {e}" for name, e in job.errors.items()])
    complete(outcome, request, job.members, job.project, options_of, total=job.total)
    return outcome


def complete(
    outcome: Outcome,
    request: Request,
    members: Sequence[NamedResult],
    project: Project,
    options_of: Callable[..., list[Option]],
    frame: FrameResult | None = None,
    total: int = 0,
    spacings_of: Callable[[int], Sequence[tuple[float, float]]] = lambda _: (),
) -> None:
    """Adds what the request asks for beyond the check.

    `options_of` and `spacings_of` take a member's index.
    `members` may be a part of those of the `frame`, or of a job that has `total`.
    """
    if request.table:
        outcome.table = format_table(members, project.display)
    if request.sizing is not None:
        from ..engine.sizing.options import cures

        for index, found in enumerate(outcome.result["members"]):
            member = members[index].result.member
            options = options_of(index, **request.sizing) if found["csi"] is not None else []
            found["options"] = [
                {"size": o.size, "plies": o.plies, "material": o.material, "csi": o.csi}
                for o in options
            ]
            found["cures"] = cures(member) if member and found["status"] == "NG" else []
            found["spacings"] = [{"spacing_in": at, "csi": csi} for at, csi in spacings_of(index)]
        if request.table:
            outcome.table += "\n" + format_options(outcome.result["members"])
    if request.out:
        from ..report.export import export

        wanted = export_keywords(request, members, frame)
        exported = export(members, project, Path(request.out), frame, total=total, **wanted)
        outcome.result["files"] = [str(path) for path in exported.files]
        outcome.result["earlier_files"] = [str(path) for path in exported.earlier]
        outcome.notes += exported.notes
        outcome.errors += exported.errors
        if request.table:
            outcome.notes.append(f"Wrote {len(exported.files)} files into {request.out}")
