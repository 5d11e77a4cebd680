"""The organiser's word on pairs of similar names, kept in people's records.

Papers are not touched, so each prints the spelling that it came with.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.programme.editing.merging import joined_records
from scheduler_core.programme.problem import PersonRecord, Problem
from scheduler_core.programme.problem.people import people_of
from scheduler_core.tables.names import name_key

Names = tuple[str, str]


def decide(problem: Problem, same: Iterable[Names], different: Iterable[Names] = ()) -> Problem:
    """The first name of a pair heads any new record. Raises InputError on a contradiction."""
    records = _Records(problem)
    for one, other in different:
        record = records.of(one)
        others = tuple(dict.fromkeys((*record.different_from, other)))
        records.put(replace(record, different_from=others), record)
    for one, other in same:
        first, second = records.of(one), records.of(other)
        if first is second:
            continue
        if records.are_two(first, second):
            raise InputError(
                Message(
                    "%(one)s and %(other)s cannot be one person: that would join two authors of "
                    "one paper, or names that are marked as different people.",
                    one=one,
                    other=other,
                )
            )
        records.put(joined_records([first, second], first.name), first, second)
    return replace(problem, people=tuple(records.rows.values()))


class _Records:
    def __init__(self, problem: Problem) -> None:
        self.rows = {id(record): record for record in problem.people}
        # As in `People`: a name's own record wins over one that lists it, and the first of those.
        self._by_spelling = {key: own for own in problem.people for key in _keys(own)}
        self._by_spelling |= {name_key(own.name): own for own in reversed(problem.people)}
        self._papers: dict[str, set[str]] = defaultdict(set)
        for paper in (paper for paper in problem.papers if not paper.withdrawn):
            for person in people_of(paper):
                self._papers[name_key(person.name)].add(paper.id)

    def of(self, name: str) -> PersonRecord:
        return self._by_spelling.get(name_key(name)) or PersonRecord(name)

    def put(self, new: PersonRecord, *replaced: PersonRecord) -> None:
        for old in replaced:
            self.rows.pop(id(old), None)
        self.rows[id(new)] = new
        self._by_spelling |= dict.fromkeys(_keys(new), new)

    def are_two(self, one: PersonRecord, other: PersonRecord) -> bool:
        papers = [{i for key in _keys(own) for i in self._papers[key]} for own in (one, other)]
        return not papers[0].isdisjoint(papers[1]) or any(
            name_key(name) in _keys(b)
            for a, b in ((one, other), (other, one))
            for name in a.different_from
        )


def _keys(record: PersonRecord) -> set[str]:
    return {name_key(name) for name in (record.name, *record.also_known_as)}
