"""The rules in plain Python. Pages and files show only what these find."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from scheduler_core.messages import Message
from scheduler_core.rules import Report, Rule, Violation
from scheduler_core.workshops.problem import Booking, Plan, Workshop
from scheduler_core.workshops.problem.costs import room_change_cost
from scheduler_core.workshops.problem.date_wording import ShownDates
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.problem.periods import Dates, dates_of

DOUBLE_BOOKING = Rule("double booking", Message("Two workshops have one room at once"), hard=True)
WRONG_ROOM = Rule("allowed room", Message("A workshop is not in one of its rooms"), hard=True)
FIXED = Rule("fixed", Message("A fixed workshop lacks its first choice"), hard=True)
AFTER = Rule("after", Message("Back-to-back workshops are split"), hard=True)
FULL_WEEK = Rule("most per week", Message("A week has too many workshops"), hard=True)
CLOSED = Rule("must blackout", Message("A blackout that must hold is broken"), hard=True)
PIN = Rule("pin", Message("A pinned workshop is not at its pin"), hard=True)

NO_CHOICE = Rule("no date", Message("A workshop has none of its choices"))
BLACKOUT = Rule("blackout", Message("A blackout has too many workshops"))
APART = Rule("apart", Message("Workshops to be kept apart share a week"))
CHOICE = Rule("choice", Message("The ranks of the choices given"))
ROOM_SIZE = Rule("room", Message("Rooms smaller than the largest"))

RULES = (
    *(DOUBLE_BOOKING, WRONG_ROOM, FIXED, AFTER, FULL_WEEK, CLOSED, PIN),
    *(NO_CHOICE, BLACKOUT, APART, CHOICE, ROOM_SIZE),
)
# These measure degree: every calendar has them.
GRADED_RULES = (CHOICE, ROOM_SIZE)


class Entry(NamedTuple):
    """A workshop as a plan has it. `rank` is 0 for no date and for dates entered by hand."""

    workshop: Workshop
    booking: Booking
    rank: int
    dates: Dates

    @property
    def room(self) -> str:
        return self.booking.room if self.booking.dates else ""


Entries = dict[str, Entry]


def entry_of(workshop: Workshop, booking: Booking) -> Entry:
    return Entry(workshop, booking, workshop.rank_of(booking), dates_of(booking.dates))


def entries_of(facts: Facts, plan: Plan) -> Entries:
    return {i: entry_of(workshop, plan.of(i)) for i, workshop in facts.workshops.items()}


def score(facts: Facts, plan: Plan) -> Report:
    entries = entries_of(facts, plan)
    rules = (double_bookings, full_weeks, blackouts, pairs_in_one_week, choices, room_sizes)
    return Report(tuple(v for rule in (*OWN_HARD_RULES, *rules) for v in rule(facts, entries)))


def wrong_rooms(facts: Facts, entries: Entries) -> Iterator[Violation]:
    for i, entry in entries.items():
        if entry.booking.dates and not facts.allows(entry.workshop, entry.room):
            message = Message("%(id)s has dates but no room.", id=i)
            if entry.room:
                message = Message("%(id)s may not use %(room)s.", id=i, room=entry.room)
            yield Violation(WRONG_ROOM, 1, message, (i,))


def unfixed(facts: Facts, entries: Entries) -> Iterator[Violation]:
    for i, (workshop, _, rank, _) in entries.items():
        if workshop.fixed and rank != 1:
            message = Message(
                "%(id)s is fixed to %(dates)s, but is not held then.",
                id=i,
                dates=ShownDates(workshop.choice(1)),
            )
            yield Violation(FIXED, 1, message, (i,))


def split_pairs(facts: Facts, entries: Entries) -> Iterator[Violation]:
    for i, entry in entries.items():
        before = entries.get(entry.workshop.after)
        if before and (before.rank, before.room) != (entry.rank, entry.room):
            message = Message(
                "%(id)s follows %(other)s, so both need the same choice and room.",
                id=i,
                other=before.workshop.id,
            )
            yield Violation(AFTER, 1, message, (before.workshop.id, i))


def moved_pins(facts: Facts, entries: Entries) -> Iterator[Violation]:
    for i, entry in entries.items():
        if not entry.workshop.keeps_pin(entry.booking):
            yield Violation(PIN, 1, Message("%(id)s is not where it is pinned.", id=i), (i,))


# The hard rules that a group of back-to-back workshops keeps or breaks on its own.
OWN_HARD_RULES = (wrong_rooms, unfixed, split_pairs, moved_pins)


def double_bookings(facts: Facts, entries: Entries) -> Iterator[Violation]:
    users: dict[tuple[str, int], list[str]] = defaultdict(list)
    for i, entry in entries.items():
        for half in sorted(entry.dates.room_time(facts.settings.share_days)) if entry.room else ():
            users[entry.room, half].append(i)
    first_days: dict[tuple[str, tuple[str, ...]], dt.date] = {}
    for (room, half), ids in users.items():
        if len(ids) > 1:
            first_days.setdefault((room, tuple(ids)), dt.date.fromordinal(half // 2))
    for (room, own), date in first_days.items():
        message = Message(
            "%(room)s is booked more than once on %(date)s: %(ids)s.", room=room, date=date, ids=own
        )
        yield Violation(DOUBLE_BOOKING, 1, message, own, ((room, str(date)),))


def full_weeks(facts: Facts, entries: Entries) -> Iterator[Violation]:
    weeks: dict[int, list[str]] = defaultdict(list)
    for i, entry in entries.items():
        for week in entry.dates.weeks:
            weeks[week].append(i)
    for week, ids in sorted(weeks.items()):
        if len(ids) > (most := facts.settings.most_per_week):
            message = Message(
                "The week of %(date)s has %(ids)s, and the limit is %(most)s.",
                date=(monday := dt.date.fromordinal(week)),
                ids=tuple(ids),
                most=most,
            )
            yield Violation(FULL_WEEK, 1, message, tuple(ids), ((str(monday),),))


def in_blackouts(facts: Facts, entries: Entries) -> list[tuple[str, ...]]:
    """The workshops that touch each of the problem's blackouts."""
    inside: list[list[str]] = [[] for _ in facts.problem.blackouts]
    for i, entry in entries.items():
        for number in facts.blackouts_touched(entry.dates, entry.room):
            inside[number].append(i)
    return [tuple(ids) for ids in inside]


def blackouts(facts: Facts, entries: Entries) -> Iterator[Violation]:
    for blackout, ids in zip(facts.problem.blackouts, in_blackouts(facts, entries), strict=True):
        if (excess := len(ids) - blackout.most) > 0:
            message = Message(
                "The blackout %(period)s has %(ids)s, and the limit is %(most)s.",
                period=f"{blackout.period} ({blackout.room})" if blackout.room else blackout.period,
                ids=ids,
                most=blackout.most,
            )
            must = blackout.is_hard
            cost = excess if must else excess * facts.cost(f"blackout {blackout.strength}")
            yield Violation(CLOSED if must else BLACKOUT, cost, message, ids, ((blackout.period,),))


def shared_week(one: Entry, other: Entry) -> dt.date | None:
    weeks = one.dates.weeks & other.dates.weeks
    return dt.date.fromordinal(min(weeks)) if weeks else None


def pairs_in_one_week(facts: Facts, entries: Entries) -> Iterator[Violation]:
    for pair in facts.pairs:
        if monday := shared_week(entries[pair.workshop], entries[pair.other]):
            message = Message(
                "%(id)s and %(other)s are both in the week of %(date)s.",
                id=pair.workshop,
                other=pair.other,
                date=monday,
            )
            cost = facts.cost(f"apart {pair.strength}")
            yield Violation(APART, cost, message, (pair.workshop, pair.other), ((str(monday),),))


def choices(facts: Facts, entries: Entries) -> Iterator[Violation]:
    """Dates that are none of a workshop's choices cost as much as no date."""
    for i, (workshop, booking, rank, _) in entries.items():
        if rank:
            message = Message("%(id)s has choice %(rank)s.", id=i, rank=rank)
        elif booking.dates:
            message = Message(
                "%(id)s is on %(dates)s, which is none of its choices.",
                id=i,
                dates=ShownDates(booking.dates),
            )
        else:
            message = Message("%(id)s has no date.", id=i)
        cost = facts.choice_cost(workshop, rank)
        yield Violation(CHOICE if rank else NO_CHOICE, cost, message, (i,))


def room_sizes(facts: Facts, entries: Entries) -> Iterator[Violation]:
    for i, entry in entries.items():
        if entry.rank and (cost := facts.room_cost(entry.workshop, entry.room)):
            message = Message("%(id)s is in %(room)s.", id=i, room=entry.room)
            yield Violation(ROOM_SIZE, cost, message, (i,))


def change_cost(facts: Facts, before: Booking, after: Booking) -> int:
    """What planning again pays for a change. Giving a first date changes nothing for anyone."""
    if not before.dates:
        return 0
    if before.dates != after.dates:
        return facts.cost("moved")
    return room_change_cost(facts.settings) if before.room not in ("", after.room) else 0
