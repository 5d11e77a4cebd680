"""What a calendar comes to: the counts by choice, and which blackouts and pairs are met."""

from __future__ import annotations

import datetime as dt
from collections import Counter
from functools import cached_property
from typing import NamedTuple

from scheduler_core.messages import Message
from scheduler_core.workshops.problem import Apart, Blackout, Plan
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.rules import Entry, entries_of, in_blackouts, shared_week
from scheduler_core.workshops.rules.wording import NO_DATE, OTHER_DATES, choice_title


class Count(NamedTuple):
    """`mark` is a choice's number, "other" for dates entered by hand, or "none"."""

    mark: str
    title: Message
    count: int  # type: ignore[assignment]


class BlackoutState(NamedTuple):
    blackout: Blackout
    inside: tuple[str, ...]

    @property
    def met(self) -> bool:
        return len(self.inside) <= self.blackout.most


class PairState(NamedTuple):
    """`week` is the Monday of a week that the two share."""

    pair: Apart
    week: dt.date | None

    @property
    def met(self) -> bool:
        return self.week is None


def mark_of(entry: Entry) -> str:
    return str(entry.rank) if entry.rank else "other" if entry.booking.dates else "none"


class Overview:
    def __init__(self, facts: Facts, plan: Plan) -> None:
        self.facts, self.plan = facts, plan
        self.entries = entries_of(facts, plan)

    @cached_property
    def counts(self) -> list[Count]:
        tally = Counter(map(mark_of, self.entries.values()))
        last = max([3, *(entry.rank for entry in self.entries.values())])
        titles = {str(rank): choice_title(rank) for rank in range(1, last + 1)}
        titles |= {"other": OTHER_DATES} if tally["other"] else {}
        titles["none"] = NO_DATE
        return [Count(mark, title, tally[mark]) for mark, title in titles.items()]

    @cached_property
    def in_order(self) -> list[Entry]:
        """Those that have dates, by date and room."""
        dated = (entry for entry in self.entries.values() if entry.booking.dates)
        ranks = self.facts.room_ranks
        return sorted(dated, key=lambda e: (e.dates.periods[0].first, ranks.get(e.room, 0)))

    @cached_property
    def undated(self) -> list[Entry]:
        return [entry for entry in self.entries.values() if not entry.booking.dates]

    @cached_property
    def blackouts(self) -> list[BlackoutState]:
        inside = in_blackouts(self.facts, self.entries)
        return list(map(BlackoutState, self.facts.problem.blackouts, inside))

    @cached_property
    def pairs(self) -> list[PairState]:
        states = []
        for pair in self.facts.problem.apart:
            one, other = self.entries.get(pair.workshop), self.entries.get(pair.other)
            states.append(PairState(pair, shared_week(one, other) if one and other else None))
        return states
