"""Choices and strengths in the reader's language."""

from __future__ import annotations

from scheduler_core.messages import Message
from scheduler_core.rules import STRENGTHS as SOFT_STRENGTHS
from scheduler_core.workshops import rules
from scheduler_core.workshops.problem import MUST, Problem, Workshop
from scheduler_core.workshops.rules import Entry

NO_DATE = Message("No date")
OTHER_DATES = Message("Other dates")
# Strongest first.
STRENGTHS = {MUST: Message("must hold")} | {
    name: SOFT_STRENGTHS[name] for name in ("strong", "medium", "weak")
}
# A rule's title says what goes wrong; beside "met" it needs to say what should hold.
AIMS = {
    rules.DOUBLE_BOOKING: Message("A room holds one workshop at a time."),
    rules.WRONG_ROOM: Message("Each workshop is in one of its rooms."),
    rules.FIXED: Message("Fixed workshops have their first choice."),
    rules.AFTER: Message("Back-to-back workshops have the same choice and room."),
    rules.FULL_WEEK: Message("No week has more workshops than the limit."),
    rules.CLOSED: Message("The blackouts that must hold are kept."),
    rules.PIN: Message("Pinned workshops are where they are pinned."),
    rules.NO_CHOICE: Message("Each workshop has one of its choices."),
    rules.BLACKOUT: Message("The other blackouts are kept."),
    rules.APART: Message("Pairs to be kept apart are in different weeks."),
}


def choice_title(rank: int) -> Message:
    return Message("Choice %(rank)s", rank=rank)


def outcome_of(entry: Entry) -> Message:
    if entry.rank:
        return choice_title(entry.rank)
    return OTHER_DATES if entry.booking.dates else NO_DATE


def name_of(workshop: Workshop) -> str:
    return f"{workshop.id} {workshop.title}".strip()


def calendar_name(problem: Problem) -> str:
    return problem.settings.name or str(Message("Workshop calendar"))
