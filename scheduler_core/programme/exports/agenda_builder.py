"""From a problem and its plan to what the audience may know."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Mapping

from scheduler_core.markup import plain_text
from scheduler_core.programme.exports.agenda import (
    BREAK,
    MEAL,
    Agenda,
    Participant,
    Plenary,
    Session,
    Span,
    Talk,
)
from scheduler_core.programme.exports.identities import new_id, public_ids
from scheduler_core.programme.exports.lasting_keys import with_lasting_keys
from scheduler_core.programme.exports.numbering import Numbering
from scheduler_core.programme.problem import FixedItem, Person, PersonRecord
from scheduler_core.programme.problem.areas import topics_in_order
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.people import people_of
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.presentations import Presentation
from scheduler_core.programme.problem.timetable import Sitting, Timetable, nearest_minute
from scheduler_core.tables.cells import clean_text
from scheduler_core.tables.names import name_key

_WEB_ADDRESS = re.compile(r"(?i)https?://[^\s\x00-\x1f/][^\s\x00-\x1f]*")
# Imports leave tags alone, but a journal's italics for a species are never meant to be read.
_ITALICS = re.compile(r"(?i)<(i|em|scp)>([^<>]+)</\1>")
_PAUSES = {BREAK: BREAK, "休憩": BREAK, MEAL: MEAL, "lunch": MEAL, "食事": MEAL, "昼食": MEAL}


def agenda_of(
    facts: Facts,
    plan: Plan,
    earlier: Agenda | None = None,
    addresses: Mapping[str, str] | None = None,
) -> Agenda:
    """People, fixed items, rooms and talks keep the ids and numbers that they had in `earlier`."""
    earlier = earlier or Agenda()
    compiler = _Compiler(facts, plan, earlier, addresses or {})
    return with_lasting_keys(compiler.agenda(), earlier, [_line(i.title) for i in compiler.items])


def _span(date: dt.date, start: int, end: int) -> Span:
    """From seconds after midnight, to the nearest minute."""
    midnight = dt.datetime.combine(date, dt.time())
    return Span(*(midnight + dt.timedelta(minutes=nearest_minute(s)) for s in (start, end)))


def _plain(text: str) -> str:
    return _ITALICS.sub(r"\2", plain_text(text))


def _words(text: str) -> str:
    """A title or a name, without the LaTeX or HTML in which it was submitted."""
    return _line(_plain(text))


def _paragraphs(text: str) -> str:
    return clean_text("\n".join(map(_plain, text.split("\n"))))


def _line(text: str) -> str:
    return " ".join(clean_text(text).split("\n"))


def _link(text: str) -> str:
    """Data that did not come through a workbook or a form has not been checked."""
    return text if _WEB_ADDRESS.fullmatch(text) else ""


class _Compiler:
    def __init__(
        self, facts: Facts, plan: Plan, earlier: Agenda, addresses: Mapping[str, str]
    ) -> None:
        self.facts, self.timetable = facts, Timetable(facts, plan)
        self.items = sorted(facts.problem.fixed_items, key=lambda item: (item.date, item.start))
        self.ids = public_ids(facts, earlier, addresses)
        self.numbering = Numbering(facts, self.timetable, earlier)
        self.chairs = {c.name: Person(c.name, c.affiliation, c.email) for c in facts.problem.chairs}

    def agenda(self) -> Agenda:
        facts, settings, placed = self.facts, self.facts.settings, self.timetable.talks
        sessions = sorted(map(self.session, self.timetable.sittings.values()), key=_period)
        held = dict.fromkeys(item.room for item in self.items if item.room)
        used = {room for _, room in self.timetable.sittings} | held.keys()
        rooms = [room for room in dict.fromkeys([*facts.rooms, *held]) if room in used]
        links = {name: _link(room.link) for name, room in facts.rooms.items() if name in used}
        return Agenda(
            _line(settings.name),
            settings.time_zone,
            tuple(map(_line, rooms)),
            tuple(sessions),
            tuple(map(self.item, self.items)),
            tuple(self.talk(own) for i, own in facts.presentations.items() if i not in placed),
            room_links={_line(room): link for room, link in links.items() if link},
            numbering=settings.numbering,
            retired=self.numbering.retired,
            marks_speaker=settings.speaker_mark,
            paper_size=settings.paper_size,
            topic_order=tuple(map(_line, topics_in_order(facts.problem))),
        )

    def item(self, item: FixedItem) -> Plenary:
        kind = _line(item.kind)
        return Plenary(
            _words(item.title),
            item.date,
            _span(item.date, 60 * item.start, 60 * item.end),
            _line(item.place or item.room),
            _line(item.room),
            _PAUSES.get(kind.casefold(), kind),
            tuple(map(self.participant, item.people)),
            _paragraphs(item.description),
            _link(item.link),
        )

    def session(self, sitting: Sitting) -> Session:
        own, block = sitting.session, self.facts.blocks[sitting.session.block]
        placed = [(self.facts.presentations[i], self.timetable.talks[i]) for i in sitting.papers]
        talks = (
            self.talk(shown, _span(block.date, at.start, at.end), at.board) for shown, at in placed
        )
        groups = {shown.group for shown, _ in placed}
        group = groups.pop() if len(groups) == 1 and not own.title_pinned else ""
        chair = self.chairs.get(own.chair) or Person(own.chair)
        return Session(
            _line(self.numbering.codes[own.cell]),
            block.date,
            _span(block.date, 60 * block.start, 60 * block.end),
            _span(block.date, sitting.start, sitting.end),
            _line(own.room),
            tuple(talks),
            _words(own.title if own.title.startswith(group) else group),
            _line(own.topic),
            self.participant(chair) if own.chair else None,
            block.posters,
        )

    def talk(self, paper: Presentation, time: Span | None = None, board: int = 0) -> Talk:
        """A speaker who is not an author is listed last."""
        speaker = next(iter(people_of(paper)), None)
        people = list(paper.authors)
        if speaker:
            names = [name_key(person.name) for person in people] + [name_key(speaker.name)]
            place = names.index(names[-1])
            people[place : place + 1] = [speaker]
        return Talk(
            paper.id,
            _words(paper.title or paper.paper),
            tuple(map(self.participant, people)),
            self.participant(speaker).id if speaker else "",
            _paragraphs(paper.abstract),
            tuple(map(_words, paper.keywords)),
            _line(self.numbering.numbers.get(paper.id, "")),
            time,
            paper.paper if paper.part else "",
            _line(paper.format),
            board,
            _line(paper.award),
            _link(paper.link),
        )

    def participant(self, person: Person) -> Participant:
        key = self.facts.people.key(person)
        record = self.facts.people.records.get(key) or PersonRecord(person.name)
        return Participant(
            self.ids.get(key) or new_id(person.name),
            _words(person.name),
            _words(person.affiliation or record.affiliation),
            _line(record.reading),
        )


def _period(session: Session) -> tuple[dt.date, dt.datetime, dt.datetime]:
    return session.date, session.period.start, session.period.end
