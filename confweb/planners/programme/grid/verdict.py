"""A programme's violations in people's terms: whose clash, whose wish, which session."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _
from django.utils.translation import ngettext_lazy

from confweb.events.page_parts import Case, Concern
from confweb.planners.programme.grid.describing import Describer
from confweb.planners.programme.grid.marks import Mark, marks_of, worst
from confweb.planners.programme.results import facts_of
from confweb.runs.results import Result
from scheduler_core.messages import Message
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.rules import Violation

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

CLASHES = {
    *(rules.SPEAKER_CLASH, rules.AUTHOR_CLASH, rules.AUTHOR_SAME_TIME, rules.LOOKALIKE),
    *(rules.CHAIR_TWICE, rules.CHAIR_ELSEWHERE, rules.TOPIC_CHAIR),
}
WISHES = {
    *(rules.UNAVAILABLE, rules.TIME_ZONE, rules.CHAIR_AWAY, rules.BROKEN_CHAIN, rules.SPLIT_CHAIN),
    *(rules.PAPER_BLOCK, rules.PAPER_ROOM, rules.HEAR, rules.HEAR_SAME_TIME, rules.PAIR_PREFER),
}
_CLASHING = ngettext_lazy("%(count)s person has a clash", "%(count)s people have a clash", "count")
_WISHING = ngettext_lazy(
    "%(count)s person's wish is not met", "%(count)s people's wishes are not met", "count"
)
_NEEDING = ngettext_lazy(
    "%(count)s session needs a look", "%(count)s sessions need a look", "count"
)
Subjects = dict[tuple[str, str], list[Mark]]


def verdict_of(result: Result) -> list[Concern]:
    """Accepted violations of soft rules are settled, and a session's minor ones are small print."""
    facts, words = facts_of(result), Describer(result)
    clashes: Subjects = {}
    wishes: Subjects = {}
    sessions: Subjects = {}
    for mark in marks_of(result).every:
        violation = result.report.violations[mark.number]
        if mark.accepted and not mark.rule.hard:
            continue
        if mark.rule in CLASHES or mark.rule in WISHES:
            group = clashes if mark.rule in CLASHES else wishes
            group.setdefault((_person(facts, violation), ""), []).append(mark)
        elif mark.level != "note" and violation.places:
            cell = violation.places[0][0], violation.places[0][1]
            sessions.setdefault((words.session(cell), words.cell(cell)), []).append(mark)
    return [
        _concern(result, clashes, _CLASHING, _("Nobody has a clash"))
        # With the rule off there are no violations, which does not mean that nobody has a clash.
        if clashes or facts.weight(rules.AUTHOR_CLASH)
        else Concern(_("Co-authors' clashes are not checked"), "note", []),
        _concern(result, wishes, _WISHING, _("No wish is unmet")),
        _concern(result, sessions, _NEEDING, _("No session needs a look")),
    ]


def _concern(result: Result, subjects: Subjects, sentence: StrOrPromise, fine: str) -> Concern:
    if not subjects:
        return Concern(fine, "good", [])
    level = worst(mark for marks in subjects.values() for mark in marks)
    return Concern(sentence % {"count": len(subjects)}, level, list(_cases(result, subjects)))


def _person(facts: Facts, violation: Violation) -> str:
    """Whom the sentence names, or else the speaker of its first talk."""
    if isinstance(name := dict(violation.message.values).get("name"), str):
        return name
    own = facts.presentations[violation.items[0]]
    return facts.people.names.get(facts.people.speaker[own.id]) or own.title or own.id


def _cases(result: Result, subjects: Subjects) -> Iterator[Case]:
    """In the report's order, which puts the gravest first."""
    for (name, place), marks in subjects.items():
        # "In parallel sessions" and "overlap in time" about the same talks are one thing to mend.
        lines: dict[object, tuple[str, Message]] = {}
        for mark in marks:
            own = result.report.violations[mark.number]
            same = own.items if own.items and not place else mark.key
            lines.setdefault(same, (mark.key, own.message))
        yield Case(name, place, list(lines.values()))
