"""The loads of every use: gathered for the Loads tab, and changed from it in one undo step."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any

from ..engine.base.errors import InputError
from ..engine.model import CASES
from ..framing.result import FrameResult, Plane
from ..framing.settings.model_settings import Settings
from ..framing.settings.preset_snow import with_site
from ..framing.settings.uses import USE_LIMITS, AreaLoad, by_cases
from ..report import colors
from .qt import translate
from .session import Session
from .tasks.load_reach import Reach
from .tasks.task import refuse_second
from .widgets.results.load_groups import LoadGroup, Loads, PlaneLoads
from .widgets.settings.area_load_form import preset_keys, summed

_VALUES = (*CASES, "deflection_limits")


def loads_of(settings: Settings, result: FrameResult) -> Loads:
    data, reach = settings.to_dict(), Reach(result.frame)
    lies_on = [reach.named(load.on) | reach.under(load.on) for load in settings.area_loads]
    alike: dict[object, LoadGroup] = {}

    def join(load: AreaLoad, typed: object, members: set[str], place: int | None) -> None:
        likeness = load.use, load.values, load.layers, load.limits or USE_LIMITS[load.use]
        color = colors.TINTS[len(alike) % len(colors.TINTS)]
        values = _spelled(typed, data.get("site"))
        new = LoadGroup(
            load.use, values, place is None, (), (), frozenset(), color, bool(load.from_site)
        )
        group = alike.setdefault(likeness, new)
        if place is not None:
            group = group._replace(entries=(*group.entries, place), names=(*group.names, load.name))
        alike[likeness] = group._replace(members=group.members | members)

    for use, load in settings.use_loads.items():
        keys = (key for p in result.planes if p.loaded and p.use == use for key in p.members)
        join(load, data[use], {k for k in keys if _shows(load, k, settings, lies_on)}, None)
    for place, load in enumerate(settings.area_loads):
        join(load, data["area_loads"][place], lies_on[place], place)
    groups = tuple(alike.values())
    planes = tuple(_plane(plane, groups, settings, lies_on, reach) for plane in result.planes)
    wall = data.get("wall")
    has_walls = any(piece.role in ("stud", "wall") for piece in result.frame.pieces.values())
    wall = summed(wall["D"]) if isinstance(wall, Mapping) else wall
    return Loads(groups, planes, wall, has_walls, data.get("site"))


def _spelled(typed: object, site: object) -> dict[str, Any]:
    keys: Any = {"preset": typed} if isinstance(typed, str) else by_cases(typed, "load")
    keys = {**(preset_keys(keys["preset"], site) if "preset" in keys else {}), **keys}
    return {key: keys[key] for key in _VALUES if key in keys}


def _shows(load: AreaLoad, key: str, settings: Settings, lies_on: Sequence[set[str]]) -> bool:
    """Whether some of a use's load is left on a member.

    Area loads of that use replace it case by case, and those of another use add to it.
    """
    loads = zip(settings.area_loads, lies_on, strict=True)
    own = (each for each, keys in loads if key in keys and each.use == load.use)
    return not dict(load.values).keys() <= {case for each in own for case, _ in each.values}


def _plane(
    plane: Plane,
    groups: Sequence[LoadGroup],
    settings: Settings,
    lies_on: Sequence[set[str]],
    reach: Reach,
) -> PlaneLoads:
    members = set(plane.members)
    entries = [place for place, keys in enumerate(lies_on) if keys & members]
    has = tuple(group for group in groups if group.members & members)
    whole = len(entries) == 1 and members <= reach.named(settings.area_loads[entries[0]].on)
    whole = whole and not members & reach.under(settings.area_loads[entries[0]].on)
    whole = whole and dict(settings.area_loads[entries[0]].values).keys() != {"D"}  # not a layer
    simple = whole or not entries
    return PlaneLoads(plane.name, plane.members, has, entries[0] if whole else None, simple)


def confirmed_uses(settings: Settings, result: FrameResult) -> dict[str, str]:
    """By member, the use of each plane that has one area load and no other load.

    Named in `uses`, such a plane does not also take a load that is later given for another use.
    """
    return {
        key: plane.groups[0].use
        for plane in loads_of(settings, result).planes
        if plane.entry is not None and len(plane.groups) == 1
        for key in plane.members
    }


def apply(
    session: Session,
    changed: Sequence[tuple[LoadGroup, Mapping[str, Any]]],
    wall: str | None,
    site: Mapping[str, Any] | None,
) -> None:
    data, loads = _current(session, [group for group, _ in changed])
    for group, load in changed:
        values = {key: load[key] for key in _VALUES if key in load}
        if group.of_use:
            data[group.use] = values
        for place in group.entries:
            old = data["area_loads"][place]
            kept = {"name": old["name"], "use": group.use, "on": old["on"]}
            data["area_loads"][place] = {**kept, **values}
    if wall != loads.wall:
        data = {key: each for key, each in {**data, "wall": wall}.items() if each is not None}
    _commit(session, with_site(data, site))


def remove(session: Session, group: LoadGroup) -> None:
    data, _ = _current(session, [group])
    if group.of_use:
        del data[group.use]
    entries = enumerate(data.get("area_loads", ()))
    _commit(session, {**data, "area_loads": [e for n, e in entries if n not in group.entries]})


def assign(session: Session, plane: PlaneLoads, choice: LoadGroup | str) -> None:
    """Gives a plane another group's load, or a preset, in place of its own."""
    data, _ = _current(session, [plane, *([] if isinstance(choice, str) else [choice])])
    assert session.whole is not None
    reach, members = Reach(session.whole.frame), set(plane.members)
    if isinstance(choice, str):
        load = preset_keys(choice, data.get("site"))
    else:
        load = {"use": choice.use, **choice.values}
    entries = data.setdefault("area_loads", [])
    if plane.entry is not None:
        entries[plane.entry]["on"] = reach.without(entries[plane.entry]["on"], members)
        if not entries[plane.entry]["on"]:
            del entries[plane.entry]
    said = data.get("uses", {}).items()
    data["uses"] = {rest: use for name, use in said for rest in reach.without([name], members)}
    data["uses"] |= dict.fromkeys(plane.members, load["use"])
    if isinstance(choice, str) or not choice.of_use:
        names = (f"{load['use'].capitalize()} {number}" for number in count(1))
        name = next(each for each in names if all(each != e["name"] for e in entries))
        entries.append({**load, "name": name, "on": list(plane.members)})
    _commit(session, data)


def _current(session: Session, shown: Sequence[object]) -> tuple[dict[str, Any], Loads]:
    """The saved settings, if what the tab showed is still true of them."""
    refuse_second()
    session.settle()
    settings = session.saved_settings()
    loads = loads_of(settings, session.whole) if session.whole else None
    if loads is None or any(each not in (*loads.groups, *loads.planes) for each in shown):
        raise InputError(translate("BeamWorkbench", "The loads have changed. Look at them again."))
    return settings.to_dict(), loads


def _commit(session: Session, data: Mapping[str, Any]) -> None:
    session.commit(translate("BeamWorkbench", "Loads"), Settings(data))
