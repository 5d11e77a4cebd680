"""From a problem and its plan to what the audience may know."""

from __future__ import annotations

import datetime as dt
from collections.abc import Mapping

from scheduler_core.programme.exports.agenda import (
    Agenda,
    Participant,
    Plenary,
    Session,
    Span,
    Talk,
)
from scheduler_core.programme.exports.identities import new_id, public_ids
from scheduler_core.programme.problem import Paper, Person
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.people import people_of
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.timetable import Sitting, Timetable, nearest_minute
from scheduler_core.tables.cells import clean_text
from scheduler_core.tables.names import name_key


def agenda_of(
    facts: Facts,
    plan: Plan,
    earlier: Agenda | None = None,
    addresses: Mapping[str, str] | None = None,
) -> Agenda:
    """People keep the ids that they had in `earlier`; see `public_ids`."""
    return _Compiler(facts, plan, public_ids(facts, earlier or Agenda(), addresses or {})).agenda()


def _span(date: dt.date, start: int, end: int) -> Span:
    """From seconds after midnight, to the nearest minute."""
    midnight = dt.datetime.combine(date, dt.time())
    return Span(*(midnight + dt.timedelta(minutes=nearest_minute(s)) for s in (start, end)))


def _line(text: str) -> str:
    return " ".join(clean_text(text).split("\n"))


class _Compiler:
    def __init__(self, facts: Facts, plan: Plan, ids: Mapping[str, str]) -> None:
        self.facts, self.timetable, self.ids = facts, Timetable(facts, plan), ids
        self.chairs = {c.name: Person(c.name, c.affiliation, c.email) for c in facts.problem.chairs}
        # "1A" and room 3 make 1A3, but "B1" and room 3 must not make B13.
        self.joint = "" if all(block[-1:].isalpha() for block in facts.blocks) else "-"

    def agenda(self) -> Agenda:
        facts, placed = self.facts, self.timetable.talks
        sessions = sorted(map(self.session, self.timetable.sittings.values()), key=_period)
        plenaries = (
            Plenary(
                _line(item.title),
                item.date,
                _span(item.date, 60 * item.start, 60 * item.end),
                _line(item.place or item.room),
            )
            for item in sorted(facts.problem.fixed_items, key=lambda i: (i.date, i.start))
        )
        used = {room for _, room in self.timetable.sittings}
        return Agenda(
            _line(facts.settings.name),
            facts.settings.time_zone,
            tuple(_line(room) for room in facts.rooms if room in used),
            tuple(sessions),
            tuple(plenaries),
            tuple(self.talk(paper) for i, paper in facts.presentations.items() if i not in placed),
        )

    def session(self, sitting: Sitting) -> Session:
        own, block = sitting.session, self.facts.blocks[sitting.session.block]
        code = f"{_line(block.id)}{self.joint}{self.facts.room_number[own.room] + 1}"
        placed = ((self.facts.presentations[i], self.timetable.talks[i]) for i in sitting.papers)
        talks = (
            self.talk(paper, f"{code}-{at.position}", _span(block.date, *at[-2:]))
            for paper, at in placed
        )
        chair = self.chairs.get(own.chair) or Person(own.chair)
        return Session(
            code,
            block.date,
            _span(block.date, 60 * block.start, 60 * block.end),
            _span(block.date, sitting.start, sitting.end),
            _line(own.room),
            tuple(talks),
            _line(own.title),
            _line(own.topic),
            self.participant(chair) if own.chair else None,
            block.posters,
        )

    def talk(self, paper: Paper, number: str = "", time: Span | None = None) -> Talk:
        """A speaker who is not an author is listed last."""
        speaker = next(iter(people_of(paper)), None)
        people = list(paper.authors)
        if speaker:
            names = [name_key(person.name) for person in people] + [name_key(speaker.name)]
            place = names.index(names[-1])
            people[place : place + 1] = [speaker]
        return Talk(
            paper.id,
            _line(paper.title or paper.id),
            tuple(map(self.participant, people)),
            self.participant(speaker).id if speaker else "",
            clean_text(paper.abstract),
            tuple(map(_line, paper.keywords)),
            number,
            time,
        )

    def participant(self, person: Person) -> Participant:
        own = self.ids.get(self.facts.people.key(person)) or new_id(person.name)
        return Participant(own, _line(person.name), _line(person.affiliation))


def _period(session: Session) -> tuple[dt.date, dt.datetime, dt.datetime]:
    return session.date, session.period.start, session.period.end
