"""The best hand-overs for a job or a violation, each judged by the plain rules."""

from __future__ import annotations

from collections.abc import Iterator

from django.utils.translation import gettext as _

from confweb.editing.suggestions import Suggestion
from confweb.planners.roster.wording import job_name, roster_of
from confweb.runs.results import Result
from scheduler_core.effects import effect
from scheduler_core.roster.editing import hand_over, likely_takers
from scheduler_core.roster.problem import Assignment
from scheduler_core.roster.problem.facts import Roster
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.roster.rules.scoring import score
from scheduler_core.rules import Violation

SHOWN, _JUDGED = 3, 8
# A job, who gives it up, and who takes it. Either person may be "".
HandOver = tuple[str, str, str]


def for_place(result: Result, job: str, giver: str) -> list[Suggestion]:
    return _best(result, list(_takers(roster_of(result), job, giver, _JUDGED)))


def for_violation(result: Result, violation: Violation) -> list[Suggestion]:
    roster, jobs = roster_of(result), [job for (job,) in violation.places]
    options: list[HandOver]
    if violation.rule in (rules.MUST_WISH, rules.PREFER_WISH, rules.PIN):
        taker = violation.items[0]
        options = [
            (job, giver, taker)
            for job in jobs
            for giver in [""] * bool(roster.open_places(roster.facts.jobs[job]))
            or [person.id for person in roster.crews[job]]
        ]
    elif violation.rule == rules.OVERSTAFFED:
        options = [(jobs[0], giver, "") for giver in violation.items]
    else:
        held = [
            (job, giver)
            for job in jobs
            for giver in violation.items or [""]
            if not giver or Assignment(job, giver) in roster.assignments
        ][:_JUDGED]
        each = max(1, _JUDGED // max(1, len(held)))
        options = [own for job, giver in held for own in _takers(roster, job, giver, each)]
    loose = [own for own in options if Assignment(*own[:2]) not in roster.facts.pins]
    return _best(result, loose[:_JUDGED])


def _takers(roster: Roster, job: str, giver: str, count: int) -> Iterator[HandOver]:
    for taker in likely_takers(roster, roster.facts.jobs[job], count):
        yield job, giver, taker.id


def _best(result: Result, options: list[HandOver]) -> list[Suggestion]:
    roster = roster_of(result)
    suggestions = [
        Suggestion(
            describe(roster, *option, done=False),
            effect(result.report, score(roster.facts, hand_over(*option).applied_to(roster))),
            dict(zip(("job", "giver", "taker"), option, strict=True), action="hand"),
        )
        for option in options
    ]
    return sorted(suggestions, key=lambda own: (own.effect.hard, own.effect.total))[:SHOWN]


def describe(roster: Roster, job: str, giver: str, taker: str, done: bool = True) -> str:
    people = roster.facts.people
    if giver and taker:
        text = _("%(taker)s took over %(job)s from %(giver)s.")
        text = text if done else _("%(taker)s takes over %(job)s from %(giver)s.")
    elif taker:
        text = _("%(taker)s joined %(job)s.") if done else _("%(taker)s joins %(job)s.")
    else:
        text = _("%(giver)s left %(job)s.") if done else _("%(giver)s leaves %(job)s.")
    name = job_name(roster.facts.jobs[job])
    return text % {"job": f"“{name}”", "giver": people.get(giver), "taker": people.get(taker)}
