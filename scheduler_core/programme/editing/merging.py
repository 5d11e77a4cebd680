"""Two spellings of a person or an affiliation, made one at the organiser's word."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from scheduler_core.programme.problem import Chair, Paper, Person, Problem
from scheduler_core.programme.problem.people import people_of
from scheduler_core.tables.names import name_key

Member = TypeVar("Member", Person, Chair)


def merge_people(problem: Problem, keep: str, drop: str) -> Problem:
    """Everyone named `drop` becomes `keep`.

    They also come to share one address, as two addresses would tell them apart again.
    """
    both = {name_key(keep), name_key(drop)}
    everyone: list[Person | Chair] = [p for paper in problem.papers for p in people_of(paper)]
    everyone += problem.chairs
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

    def paper(old: Paper) -> Paper:
        authors = list(map(member, old.authors))
        for place in reversed([n for n, a in enumerate(authors) if a.name == keep][1:]):
            del authors[place]
        speaker = old.speaker or next((author.name for author in old.authors), "")
        return replace(
            old,
            authors=tuple(authors),
            speaker=name(old.speaker),
            email=address(speaker, old.email),
            attendees=names(old.attendees),
        )

    closeness = (replace(c, person=name(c.person), other=name(c.other)) for c in problem.closeness)
    return replace(
        problem,
        papers=tuple(map(paper, problem.papers)),
        topics=tuple(replace(topic, chairs=names(topic.chairs)) for topic in problem.topics),
        chairs=_join_chairs(list(map(member, problem.chairs)), keep),
        closeness=tuple(c for c in closeness if not c.person == c.other == keep),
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
    """Everyone at `drop` is now at `keep`."""

    def member(old: Member) -> Member:
        return (
            replace(old, affiliation=keep) if name_key(old.affiliation) == name_key(drop) else old
        )

    return replace(
        problem,
        papers=tuple(replace(p, authors=tuple(map(member, p.authors))) for p in problem.papers),
        chairs=tuple(map(member, problem.chairs)),
    )
