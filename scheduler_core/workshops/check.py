"""What is wrong with a year's requests, before any search."""

from __future__ import annotations

import statistics
from collections.abc import Iterator

from scheduler_core.findings import Finding, Severity, Subject, gravest_first
from scheduler_core.messages import Message
from scheduler_core.workshops.engine.collisions import collisions
from scheduler_core.workshops.problem import Problem, Workshop
from scheduler_core.workshops.problem.facts import Facts, Group
from scheduler_core.workshops.problem.holidays import countries
from scheduler_core.workshops.problem.periods import dates_of

# Each takes about 2 kB in the search.
MOST_OPTIONS = 400_000
# Choices of one workshop that lie further apart suggest a mistyped year.
_FAR_DAYS = 330
# From a Friday to the Monday after it still counts as back to back.
_LONGEST_PAUSE = 3


def check(problem: Problem) -> list[Finding]:
    facts = Facts(problem)
    found = [*_whole(facts), *_pairs(facts), *_closures(facts)]
    for workshop in problem.workshops:
        found += [*_references(facts, workshop), *_choices(facts, workshop)]
    if not any(finding.severity == "error" for finding in found):
        found = [*map(_collision, collisions(facts)), *found, *_groups(facts), *_seats(facts)]
    return gravest_first(found)


def _about(
    kind: str, severity: Severity, message: Message, *own: Workshop, advice: Message | None = None
) -> Finding:
    return Finding(kind, severity, message, advice, tuple(Subject("workshop", w.id) for w in own))


def _closures(facts: Facts) -> Iterator[Finding]:
    for own in facts.problem.blackouts:
        if own.room and own.room not in facts.rooms:
            message = Message(
                "The blackout %(period)s is for “%(room)s”, which is not one of the rooms.",
                period=own.period,
                room=own.room,
            )
            yield Finding("unknown room", "warning", message, subjects=(Subject("blackouts", ""),))
    if (country := facts.settings.holidays) and country not in countries():
        message = Message("No public holidays are known for “%(code)s”.", code=country)
        yield Finding("unknown country", "warning", message)


def _whole(facts: Facts) -> Iterator[Finding]:
    if not facts.workshops:
        message = Message("There are no workshops.")
        yield Finding("no workshops", "error", message, subjects=(Subject("workshops", ""),))
    options = sum(len(w.ranks) * len(w.rooms or facts.rooms) for w in facts.workshops.values())
    if options > MOST_OPTIONS:
        message = Message(
            "There are more than %(most)s combinations of a choice and a room.", most=MOST_OPTIONS
        )
        advice = Message("List fewer rooms for each workshop, or plan each building on its own.")
        yield Finding("too large", "error", message, advice)
    if not facts.rooms:
        advice = Message("List the rooms, each with its name and seats.")
        message = Message("There are no rooms.")
        yield Finding("no rooms", "error", message, advice, (Subject("rooms", ""),))


def _pairs(facts: Facts) -> Iterator[Finding]:
    page = (Subject("apart", ""),)
    for pair in facts.problem.apart:
        for i in dict.fromkeys((pair.workshop, pair.other)):
            if i not in facts.workshops:
                message = Message("“%(id)s” is to be kept apart, but is not a workshop.", id=i)
                yield Finding("unknown workshop", "error", message, subjects=page)
        if pair.workshop == pair.other:
            message = Message("%(id)s cannot be kept apart from itself.", id=pair.workshop)
            yield Finding("apart from itself", "error", message, subjects=page)


def _references(facts: Facts, workshop: Workshop) -> Iterator[Finding]:
    i, pinned_room = workshop.id, workshop.pin.room if workshop.pin else ""
    for room in dict.fromkeys(filter(None, (*workshop.rooms, pinned_room))) if facts.rooms else ():
        if room not in facts.rooms:
            message = Message("%(id)s names “%(room)s”, which is not a room.", id=i, room=room)
            advice = Message("The rooms are: %(rooms)s.", rooms=tuple(facts.rooms)[:20])
            yield _about("unknown room", "error", message, workshop, advice=advice)
    if workshop.after == i:
        yield _about("after", "error", Message("%(id)s cannot follow itself.", id=i), workshop)
    elif workshop.after and workshop.after not in facts.workshops:
        message = Message(
            "%(id)s follows “%(other)s”, which is not a workshop.", id=i, other=workshop.after
        )
        yield _about("unknown workshop", "error", message, workshop)


def _choices(facts: Facts, workshop: Workshop) -> Iterator[Finding]:
    i, asked = workshop.id, {rank: dates_of(workshop.choice(rank)) for rank in workshop.ranks}
    if workshop.fixed and 1 not in asked:
        message = Message("%(id)s is fixed, but has no first choice.", id=i)
        yield _about("fixed without dates", "error", message, workshop)
    elif not asked:
        message = Message("%(id)s has no choices, so it will have no date.", id=i)
        yield _about("no choices", "warning", message, workshop)
    lengths = [len(dates.halves) / 2 for dates in asked.values()]
    if len(set(lengths)) > 1:
        message = Message(
            "The choices of %(id)s differ in length (days: %(days)s).",
            id=i,
            days=tuple(f"{length:g}" for length in lengths),
        )
        yield _about("unequal choices", "warning", message, workshop)
    if len(set(asked.values())) < len(asked):
        message = Message("%(id)s gives the same dates for two choices.", id=i)
        yield _about("repeated choice", "warning", message, workshop)
    middle = statistics.median_low([min(dates.days) for dates in asked.values()] or [0])
    for rank, dates in asked.items():
        if abs(min(dates.days) - middle) > _FAR_DAYS:
            message = Message(
                "Choice %(rank)s of %(id)s is far from its other choices. Is the year right?",
                rank=rank,
                id=i,
            )
            yield _about("distant choice", "warning", message, workshop)
        touched = (facts.problem.blackouts[n] for n in facts.blackouts_touched(dates))
        if closed := [own.period for own in touched if own.closes]:
            message = Message(
                "Choice %(rank)s of %(id)s cannot be given: it touches the blackout %(period)s.",
                rank=rank,
                id=i,
                period=closed[0],
            )
            yield _about("closed choice", "warning", message, workshop)


def _groups(facts: Facts) -> Iterator[Finding]:
    for group in facts.groups:
        if len(group) > 1 and not facts.rooms_for(group):
            message = Message(
                "%(ids)s run back to back, but have no room in common.",
                ids=tuple(own.id for own in group),
            )
            yield _about("after", "warning", message, *group)
    for workshop in facts.workshops.values():
        if before := facts.workshops.get(workshop.after):
            for rank in sorted({*before.ranks, *workshop.ranks}):
                if not _follows(facts, before.choice(rank), workshop.choice(rank)):
                    message = Message(
                        "Choice %(rank)s of %(id)s does not start just after that of %(other)s.",
                        rank=rank,
                        id=workshop.id,
                        other=before.id,
                    )
                    advice = Message("Back-to-back workshops always get the same choice and room.")
                    yield _about("after", "warning", message, workshop, before, advice=advice)


def _follows(facts: Facts, first: str, second: str) -> bool:
    if not (first and second):
        return False
    one, other = (dates_of(text).room_time(facts.settings.share_days) for text in (first, second))
    return max(one) < min(other) and min(other) // 2 - max(one) // 2 <= _LONGEST_PAUSE


def _seats(facts: Facts) -> Iterator[Finding]:
    for workshop in facts.workshops.values():
        seats = facts.rooms[facts.rooms_for((workshop,))[0]].seats
        if 0 < seats < workshop.attendees:
            message = Message(
                "%(id)s expects %(count)s people, and its largest room seats %(seats)s.",
                id=workshop.id,
                count=workshop.attendees,
                seats=seats,
            )
            yield _about("small room", "note", message, workshop)


def _collision(group: Group) -> Finding:
    ids = tuple(workshop.id for workshop in group)
    if len(ids) == 1:
        message = Message("%(ids)s cannot be held as it is fixed or pinned.", ids=ids)
        advice = Message("Check its dates and rooms against the blackouts and the weekly limit.")
    else:
        message = Message("These fixed or pinned workshops cannot all be held: %(ids)s.", ids=ids)
        advice = Message("Release one of them, or change its dates or rooms.")
    return _about("collision", "warning", message, *group, advice=advice)
