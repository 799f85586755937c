"""Saves the choice for a row of joints, or drops it: one undo step each."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from ..engine.base.errors import InputError
from ..engine.joint import Joint
from ..framing.result import FrameResult
from ..framing.settings.model_settings import Keys, Settings
from ..framing.settings.names import saved_keys
from .qt import translate
from .session import Session
from .tasks.member_settings import with_own_keys
from .tasks.task import refuse_second


def choose(
    session: Session, joints: Sequence[Joint], choice: Keys | None, hanger: Keys | None
) -> None:
    """With no `choice` they go back to the proposal. A `hanger` is added to the user's own."""
    refuse_second()
    session.settle()
    if not (session.whole and joints and all(each in session.whole.joints for each in joints)):
        raise InputError(
            translate("BeamWorkbench", "The model has changed, and its joints with it.")
        )
    saved = session.saved_settings()
    settings = _with_choice(
        _with_hanger(saved, hanger) if hanger else saved, session.whole, joints, choice
    )
    if settings == saved and choice is None:
        data = saved.to_dict()
        if data.get("joints", {}).pop(joints[0].kind, None) is None:
            raise InputError(
                translate(
                    "BeamWorkbench", "This footing is checked as drawn. Redraw it to change it."
                )
            )
        settings = Settings(data)
    if settings != saved:
        session.commit(translate("BeamWorkbench", "Choose a joint"), settings)


def _with_hanger(saved: Settings, hanger: Keys) -> Settings:
    data, name = saved.to_dict(), str(hanger["model"]).lower()
    joints = data.get("joints") or {}
    rest = [each for each in joints.get("hangers") or () if str(each["model"]).lower() != name]
    return Settings({**data, "joints": {**joints, "hangers": [*rest, dict(hanger)]}})


def _with_choice(
    saved: Settings, result: FrameResult, joints: Sequence[Joint], choice: Keys | None
) -> Settings:
    kind, wanted = joints[0].kind, {slot for joint in joints for slot in joint.slots}
    slots: dict[str, list[str]] = defaultdict(list)
    for key, slot in (
        slot for joint in result.joints if joint.kind == kind for slot in joint.slots
    ):
        slots[key].append(slot)
    changes = []
    for key in dict.fromkeys(key for joint in joints for key, _ in joint.slots):
        piece = result.frame.pieces[key]
        own = saved_keys(piece.solids, saved.members)
        old: Mapping[str, Any] = own["joints"] if isinstance(own.get("joints"), Mapping) else {}
        # Each of its supports keeps what it had, and one key serves where they all agree.
        each = {s: choice if (key, s) in wanted else old.get(s, old.get(kind)) for s in slots[key]}
        first = next(iter(each.values()))
        each = {kind: first} if all(value == first for value in each.values()) else each
        new = {name: value for name, value in old.items() if name.partition("_")[0] != kind}
        new.update(
            (name, dict(v) if isinstance(v, Mapping) else v) for name, v in each.items() if v
        )
        if new != old:
            own.pop("joints", None)
            changes.append((piece, {**own, "joints": new} if new else own))
    return with_own_keys(saved, changes) if changes else saved
