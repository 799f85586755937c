"""Gives an answer to a question, or takes one back: one undo step each."""

from __future__ import annotations

from ..document import answers
from ..engine.base.errors import InputError
from ..framing.result import Answer, Question
from ..framing.settings.model_settings import Settings
from ..framing.settings.names import Index
from ..framing.settings.uses import USES
from .loading import confirmed_uses
from .qt import translate
from .session import Session
from .tasks.task import refuse_second


def given(session: Session) -> list[answers.Given]:
    """Those that are in force in what is shown, oldest first."""
    found = answers.read(session.doc)
    data = session.settings.to_dict() if found else {}
    return [each for each in found if answers.in_force(each, data)]


def give(session: Session, question: Question, answer: Answer) -> None:
    refuse_second()
    session.settle()
    if not session.shown or question not in session.shown.questions:
        raise InputError(
            translate("BeamWorkbench", "The model has changed, and that question with it.")
        )
    saved = session.saved_settings().to_dict()
    index, settings = Index(session.solids()), dict(answer.settings or {})
    if new_uses := (settings.keys() & USES) - saved.keys():
        kept = confirmed_uses(session.saved_settings(), session.shown).items()
        named = {index.pinned(key): use for key, use in kept if use not in new_uses}
        settings["uses"] = {**named, **settings.get("uses", {})}
    changes = answers.changes_of(settings, saved, index)
    if not changes:
        raise InputError(
            translate(
                "BeamWorkbench",
                "That answer is already in force, and does not settle the question. Choose "
                "another answer, or change the model.",
            )
        )
    new = answers.Given(question.text, answer.text, session.member_keys(question.solids), changes)
    name = translate("BeamWorkbench", "Answer")
    _commit(session, name, Settings(answers.applied(saved, changes)), [*given(session), new], [])


def take_back(session: Session, place: int) -> None:
    """`place` counts in `given`."""
    refuse_second()
    before = given(session)
    session.settle()
    old = before[place]
    settings = Settings(answers.taken_back(session.saved_settings().to_dict(), old))
    rest = [each for each in answers.read(session.doc) if each != old]
    _commit(session, translate("BeamWorkbench", "Take back an answer"), settings, rest, old.members)


def _commit(
    session: Session, name: str, settings: Settings, record: list[answers.Given], also: list[str]
) -> None:
    def edit() -> Settings:
        answers.write(session.doc, record)
        return settings

    session.commit(name, also=also, edit=edit)
