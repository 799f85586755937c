"""A job: beams and posts given by their keys, with no model."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ..engine.base import fields, limits
from ..engine.base.errors import InputError, OutOfScopeError
from ..engine.base.memory import without_collecting
from ..engine.base.messages import shown, suggestion
from ..engine.check import check
from ..engine.joint import Joint
from ..engine.joints.choices import Choices, JointSettings, read_choices, read_joints
from ..engine.joints.schedule import Found, schedule, unused_choices
from ..engine.materials.catalog import Catalog
from ..engine.model import Beam, Post
from ..engine.result import NamedResult, Result
from ..engine.spec.loads import cut_short
from ..engine.spec.members import read_beam, read_post
from ..engine.spec.project import Project
from ..engine.spec.unused import unused_values

JOB_KEYS = ("format", "project", "materials", "beams", "posts", "joints")

_Reader = Callable[[Mapping[str, Any], Catalog], Beam | Post]
_LISTS: dict[str, tuple[str, _Reader]] = {
    "beams": ("beam", read_beam),
    "posts": ("post", read_post),
}


@dataclass(frozen=True)
class JobResult:
    project: Project
    catalog: Catalog
    members: tuple[NamedResult, ...]
    errors: Mapping[str, InputError]  # by the name of each member whose input is bad
    total: int  # members in the job, asked for or not
    joints: tuple[Joint, ...] = ()


@without_collecting()
def check_job(job: object, only: Collection[str] = ()) -> JobResult:
    """Raises InputError for what spoils the whole job. A bad member is only left UNCHECKED."""
    keys = fields.mapping(job, JOB_KEYS)
    fields.check_format(keys.get("format", fields.FORMAT))
    project = Project.from_dict(keys.get("project", {}))
    catalog = Catalog(keys.get("materials", ()))
    settings = read_joints(keys.get("joints"))
    entries = list(_named_entries(keys))
    if not entries:
        raise InputError("The job has no members. List them under beams or posts.")
    names = dict.fromkeys(name for name, *_ in entries)
    for name in only:
        if name not in names:
            raise InputError(
                f"No member is named {shown(name)}. {suggestion(name, names)}", "--only"
            )

    members, errors, found = [], {}, list[Found]()
    for name, role, read, entry in entries:
        if only and name not in only:
            continue
        try:
            own: Choices = {}
            if isinstance(entry, Mapping) and "joints" in entry:
                entry = dict(entry)
                own = read_choices(entry.pop("joints") or {}, settings.hangers)
            named = _checked(name, role, read, entry, project, catalog)
            found += (joints := _joints_of(named, own, settings))
            unused = () if named.result.reason else unused_choices(name, own, joints)
            members.append(replace(named, warnings=(*named.warnings, *unused)) if own else named)
        except InputError as error:
            members.append(NamedResult(name, Result(None, str(error)), role=role))
            if not isinstance(error, OutOfScopeError):
                errors[name] = error
    listed = schedule(found, project.display)
    joined = tuple(map(listed.added_to, members))
    return JobResult(project, catalog, joined, errors, len(entries), listed.joints)


def _joints_of(named: NamedResult, own: Choices, settings: JointSettings) -> list[Found]:
    if all(each.support.kind == "bearing" for each in named.result.reactions):
        return []
    from ..engine.joints.typed import typed_joints

    return list(typed_joints(named, own, settings))


def _given_name(entry: object) -> str:
    try:
        return fields.text(entry["name"], "name").strip() if isinstance(entry, Mapping) else ""
    except (KeyError, InputError):  # reading the member reports a bad name
        return ""


def _named_entries(keys: Mapping[str, Any]) -> Iterator[tuple[str, str, _Reader, Any]]:
    """Each member with a name of its own: the one given, or else one that is free."""
    lists = {
        key: fields.sequence(keys.get(key, ()), limits.MEMBERS, "members", key) for key in _LISTS
    }
    limits.at_most(sum(map(len, lists.values())), limits.MEMBERS, "members")
    reserved = {_given_name(entry) for entries in lists.values() for entry in entries}
    taken = {""}
    for key, (role, read) in _LISTS.items():
        for number, entry in enumerate(lists[key], 1):
            name = _given_name(entry)
            if name in taken:
                name = f"{name} ({role} {number})" if name else f"{role[0].upper()}{number}"
                while name in taken or name in reserved:
                    name += "'"
            taken.add(name)
            yield name, role, read, entry


def _checked(
    name: str, role: str, read: _Reader, entry: Any, project: Project, catalog: Catalog
) -> NamedResult:
    if _given_name(entry) not in ("", name):
        raise InputError(f"{shown(_given_name(entry))} names another member too.", "name")
    if isinstance(entry, Mapping) and entry.get("edition") is None:
        entry = {**entry, "edition": project.edition}
    warnings: tuple[str, ...] = ()
    slope = entry.get("slope") if isinstance(entry, Mapping) else None
    if type(slope) in (int, float) and slope:
        entry = {**entry, "slope": f"{shown(slope)} deg"}
        warnings = (f'The slope is taken as {entry["slope"]}. A pitch is written as "6:12".',)
    member = read(entry, catalog)
    notes = fields.text(entry.get("notes") or "", "notes", limits.NOTES)
    if isinstance(member, Beam):
        warnings += cut_short(member.supports, member.length)
    warnings += unused_values(entry, member)
    return NamedResult(name, check(member), role=role, notes=notes, warnings=warnings)
