"""Two spellings of a person or an affiliation, made one at the organiser's word."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from scheduler_core.programme.problem import Chair, FixedItem, Paper, Person, PersonRecord, Problem
from scheduler_core.programme.problem.people import Named, affiliation_parts, people_of
from scheduler_core.tables.names import name_key

Member = TypeVar("Member", Person, Chair, PersonRecord)


def merge_people(problem: Problem, keep: str, drop: str) -> Problem:
    """Everyone named `drop` becomes `keep`.

    They also come to share one address, as two addresses would tell them apart again. Their
    record keeps `drop` as another spelling, so that a later file may still use it.
    """
    both = {name_key(keep), name_key(drop)}
    everyone: list[Named] = [p for paper in problem.papers for p in people_of(paper)]
    everyone += [*problem.chairs, *problem.people]
    everyone += [person for item in problem.fixed_items for person in item.people]
    reachable = [p for p in everyone if p.email and name_key(p.name) in both]
    reachable.sort(key=lambda person: name_key(person.name) != name_key(keep))
    # Other addresses under the kept name belong to namesakes, and stay.
    theirs = {p.email for p in reachable if name_key(p.name) == name_key(drop)}

    def name(old: str) -> str:
        return keep if name_key(old) in both else old

    def address(owner: str, old: str) -> str:
        return reachable[0].email if old in theirs and name_key(owner) in both else old

    def names(old: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(name, old)))

    def member(old: Member) -> Member:
        return replace(old, name=name(old.name), email=address(old.name, old.email))

    def members(old: tuple[Person, ...]) -> tuple[Person, ...]:
        people = list(map(member, old))
        for place in reversed([n for n, a in enumerate(people) if a.name == keep][1:]):
            del people[place]
        return tuple(people)

    def is_theirs(record: PersonRecord) -> bool:
        spelt = not both.isdisjoint(map(name_key, (record.name, *record.also_known_as)))
        namesake = name_key(record.name) == name_key(keep) and record.email
        return spelt and (not namesake or record.email in {*theirs, reachable[0].email})

    def paper(old: Paper) -> Paper:
        speaker = old.speaker or next((author.name for author in old.authors), "")
        return replace(
            old,
            authors=members(old.authors),
            speaker=name(old.speaker),
            email=address(speaker, old.email),
            attendees=names(old.attendees),
        )

    records = sorted(filter(is_theirs, problem.people), key=lambda record: record.name != keep)
    record = joined_records([*records, PersonRecord(drop)], keep)
    record = replace(record, email=address(keep, record.email))
    others = tuple(own for own in problem.people if own not in records)
    closeness = (replace(c, person=name(c.person), other=name(c.other)) for c in problem.closeness)
    return replace(
        problem,
        papers=tuple(map(paper, problem.papers)),
        topics=tuple(replace(topic, chairs=names(topic.chairs)) for topic in problem.topics),
        chairs=_join_chairs(list(map(member, problem.chairs)), keep),
        closeness=tuple(c for c in closeness if not c.person == c.other == keep),
        fixed_items=tuple(replace(i, people=members(i.people)) for i in problem.fixed_items),
        people=others if record == PersonRecord(keep) else (*others, record),
    )


def joined_records(rows: Sequence[PersonRecord], name: str) -> PersonRecord:
    """One record with all the spellings and absences. In the rest, the first row to say wins."""
    spellings = {name_key(own): own for row in rows for own in (row.name, *row.also_known_as)}
    others = {name_key(own): own for row in rows for own in row.different_from}
    firsts = {
        field: next(filter(None, (getattr(row, field) for row in rows)), "")
        for field in ("reading", "affiliation", "email", "time_zone")
    }
    return PersonRecord(
        name,
        also_known_as=tuple(own for key, own in spellings.items() if key != name_key(name)),
        unavailable=tuple(dict.fromkeys(period for row in rows for period in row.unavailable)),
        extra={key: value for row in reversed(rows) for key, value in row.extra.items()},
        different_from=tuple(own for key, own in others.items() if key not in spellings),
        **firsts,
    )


def _join_chairs(chairs: list[Chair], name: str) -> tuple[Chair, ...]:
    """One row for `name`, with the topics of all its rows and the strictest limits."""
    places = [place for place, chair in enumerate(chairs) if chair.name == name]
    rows = [chairs[place] for place in places]
    for place in reversed(places[1:]):
        del chairs[place]
    if rows:
        limits = [row.max_sessions for row in rows if row.max_sessions is not None]
        chairs[places[0]] = Chair(
            name,
            next((row.affiliation for row in rows if row.affiliation), ""),
            next((row.email for row in rows if row.email), ""),
            tuple(dict.fromkeys(topic for row in rows for topic in row.topics)),
            tuple(dict.fromkeys(block for row in rows for block in row.unavailable)),
            min(limits, default=None),
            {key: value for row in reversed(rows) for key, value in row.extra.items()},
        )
    return tuple(chairs)


def merge_affiliations(problem: Problem, keep: str, drop: str) -> Problem:
    """Everyone at `drop` is now at `keep`, also where it is part of a joint affiliation."""

    def member(old: Member) -> Member:
        if name_key(old.affiliation) == name_key(drop):
            return replace(old, affiliation=keep)
        parts = affiliation_parts(old.affiliation)
        if name_key(drop) not in parts:
            return old
        joint = dict.fromkeys(keep if key == name_key(drop) else own for key, own in parts.items())
        return replace(old, affiliation="/".join(joint))

    def item(old: FixedItem) -> FixedItem:
        return replace(old, people=tuple(map(member, old.people)))

    return replace(
        problem,
        papers=tuple(replace(p, authors=tuple(map(member, p.authors))) for p in problem.papers),
        chairs=tuple(map(member, problem.chairs)),
        fixed_items=tuple(map(item, problem.fixed_items)),
        people=tuple(map(member, problem.people)),
    )
