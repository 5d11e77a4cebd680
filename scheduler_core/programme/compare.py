"""Two programmes for the same papers, side by side."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from math import comb
from typing import Literal, NamedTuple

from scheduler_core.messages import Message
from scheduler_core.programme.facts import Facts
from scheduler_core.programme.plan import Plan
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.scoring import score
from scheduler_core.programme.timetable import Talk, Timetable, clock
from scheduler_core.rules import Report, Rule

ChangeKind = Literal["added", "removed", "block", "room", "time"]


@dataclass(frozen=True)
class Summary:
    """`clashes` counts pairs of papers that share an author and run in parallel sessions."""

    report: Report
    clashes: int
    cohesion: float
    overlap: float
    sessions: int


class RuleRow(NamedTuple):
    """A rule that either programme breaks: its cost in each, and its violations in each."""

    rule: Rule
    one: int
    other: int
    one_count: int
    other_count: int


@dataclass(frozen=True)
class Change:
    """`kind` is the largest thing that changed; "time" means only within the session."""

    paper: str
    kind: ChangeKind
    before: Talk | None
    after: Talk | None

    @property
    def message(self) -> Message:
        if self.before and self.after:
            before, after = _place(self.before), _place(self.after)
            return Message("Moved from %(before)s to %(after)s", before=before, after=after)
        if self.after:
            return Message("Placed in %(place)s", place=_place(self.after))
        return Message("No longer placed")


@dataclass(frozen=True)
class Comparison:
    """`agreement` is the share of the second's same-session pairs that the first has too."""

    one: Summary
    other: Summary
    rules: tuple[RuleRow, ...]
    changes: tuple[Change, ...]
    agreement: float


def compare(facts: Facts, one: Plan, other: Plan) -> Comparison:
    """Both are judged by the same facts and weights."""
    before, after = Timetable(facts, one), Timetable(facts, other)
    first, second = _summary(facts, one, before), _summary(facts, other, after)
    rows = tuple(_rule_rows(first.report, second.report))
    return Comparison(first, second, rows, changes(facts, one, other), agreement(before, after))


def changes(facts: Facts, one: Plan, other: Plan) -> tuple[Change, ...]:
    """The talks that differ, in the order of the papers. It is quick, as nothing is scored."""
    before, after = Timetable(facts, one).talks, Timetable(facts, other).talks
    found = ((i, _kind(before.get(i), after.get(i))) for i in facts.papers)
    return tuple(Change(i, kind, before.get(i), after.get(i)) for i, kind in found if kind)


def _kind(before: Talk | None, after: Talk | None) -> ChangeKind | None:
    if before is None:
        return "added" if after else None
    if after is None:
        return "removed"
    if before.session.block != after.session.block:
        return "block"
    if before.session.room != after.session.room:
        return "room"
    return "time" if before.start != after.start else None


def _place(talk: Talk) -> Message:
    block, room = talk.session.cell
    return Message(
        "%(room)s at %(time)s (block %(block)s)", room=room, time=clock(talk.start), block=block
    )


def _summary(facts: Facts, plan: Plan, timetable: Timetable) -> Summary:
    from scheduler_core.programme.relatedness.insight import measures

    measured = measures(facts, plan)
    return Summary(
        score(facts, plan),
        count_clashes(facts, timetable),
        measured.cohesion,
        measured.overlap,
        len(timetable.sittings),
    )


def count_clashes(facts: Facts, timetable: Timetable) -> int:
    """Counted here, as the report has none where the organiser turned the rule off."""
    pairs: set[tuple[str, str]] = set()
    for own in facts.people.papers.values():
        seen: dict[str, list[tuple[str, str]]] = {}
        for paper in (paper for paper in own if paper in timetable.talks):
            block, room = timetable.talks[paper].session.cell
            earlier = seen.setdefault(block, [])
            pairs.update((other, paper) for other, place in earlier if place != room)
            earlier.append((paper, room))
    return len(pairs)


def _rule_rows(one: Report, other: Report) -> Iterator[RuleRow]:
    first, second = one.by_rule(), other.by_rule()
    for rule in rules.RULES:
        a, b = first.get(rule, []), second.get(rule, [])
        if a or b:
            yield RuleRow(rule, sum(v.cost for v in a), sum(v.cost for v in b), len(a), len(b))


def agreement(one: Timetable, other: Timetable) -> float:
    """The share of the second programme's same-session pairs that the first has too."""
    together = Counter(
        (talk.session.cell, one.talks[paper].session.cell)
        for paper, talk in other.talks.items()
        if paper in one.talks
    )
    pairs = sum(comb(len(sitting.papers), 2) for sitting in other.sittings.values())
    return sum(comb(n, 2) for n in together.values()) / pairs if pairs else 1.0
