"""What Size and Fix All share: a trial of the document, and making it real."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ...document.redraw import DocumentHost
from ...document.resize import apply_trial
from ...framing.fixing.harm import damage, worsened
from ...framing.fixing.trial import Trial
from ...framing.settings.names import Index, from_saved
from ..qt import translate
from ..session import Session
from ..widgets.common.captions import some

_MOST_SENTENCES = 3


class Workshop:
    """The document as it stands. It must be made again after any edit."""

    def __init__(self, session: Session) -> None:
        self._session = session
        result, saved = session.check(), session.saved_settings()
        self.host = DocumentHost(session.doc, result.frame, session.cache, session.touched)
        settings = from_saved(saved, Index(session.solids()))
        self.start = Trial(result, settings, bool(saved.use_loads), self.host)

    def commit(self, name: str, trial: Trial, keys: Collection[str] = ()) -> Trial:
        """One undo step. Gives the document as it then is, read and checked afresh."""
        session = self._session
        session.commit(name, also=keys, edit=lambda: apply_trial(session.doc, self.host, trial))
        return Trial(session.check(), session.saved_settings())


def cautions(before: Trial, after: Trial) -> list[str]:
    """What a change spoils."""
    lines = damage(before, after)
    if (rest := len(lines) - _MOST_SENTENCES) > 0:
        more = translate("BeamWorkbench", "…and {count} more.").format(count=rest)
        lines[_MOST_SENTENCES:] = [more]
    worse = [member.named for member in worsened(before, after)]
    for status, text in (
        ("NG", translate("BeamWorkbench", "These then fail: {marks}")),
        ("UNCHECKED", translate("BeamWorkbench", "These are then unchecked: {marks}")),
    ):
        marks: Sequence[str] = [named.name for named in worse if named.result.status == status]
        lines += [text.format(marks=some(marks))] if marks else []
    return lines
