"""What differs between two versions of a programme."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from scheduler_core.messages import Message
from scheduler_core.programme.exports.agenda import Agenda, Plenary, Session, Span, Talk

KINDS = {
    "added": Message("New talk"),
    "removed": Message("Cancelled talk"),
    "moved": Message("New time or room"),
    "details": Message("New title or authors"),
    "abstract": Message("New abstract or keywords"),
    "extras": Message("New format, award or link"),
    "number": Message("New talk number"),
    "session": Message("Session changed"),
    "plenary": Message("Fixed item changed"),
    "room": Message("New link for joining online"),
    "event": Message("New name or time zone"),
}


class Change(NamedTuple):
    """`before` and `after` are in the reader's language. `talk` is an id, or empty."""

    kind: str
    subject: str
    before: str = ""
    after: str = ""
    talk: str = ""

    @property
    def label(self) -> Message:
        return KINDS[self.kind]


def changes_between(old: Agenda, new: Agenda) -> list[Change]:
    found = [*_talks(old, new), *_sessions(old, new), *_plenaries(old, new)]
    for room in new.rooms:
        before, after = (agenda.room_links.get(room, "") for agenda in (old, new))
        if before != after:
            found.append(Change("room", room, before, after))
    if (old.name, old.zone) != (new.name, new.zone):
        found.append(Change("event", new.title, *(f"{a.name} {a.zone}" for a in (old, new))))
    return sorted(found, key=lambda change: list(KINDS).index(change.kind))


def slot_of(agenda: Agenda, talk_id: str) -> tuple[Span | None, str, int] | None:
    """The time, room and board. In a version from before boards, a poster's position stands in."""
    if (session := agenda.session_of.get(talk_id)) is None:
        return None
    talk = agenda.talks[talk_id]
    board = session.posters and (talk.board or session.talks.index(talk) + 1)
    return talk.time, session.room, int(board)


def _talks(old: Agenda, new: Agenda) -> Iterator[Change]:
    for i, talk in old.talks.items():
        if i not in new.talks:
            yield Change("removed", talk.title, old.place_of(i))
    for i, talk in new.talks.items():
        if (was := old.talks.get(i)) is None:
            yield Change("added", talk.title, "", new.place_of(i), i)
            continue
        if slot_of(old, i) != slot_of(new, i):
            places = (a.place_of(i) or str(Message("Time to be announced")) for a in (old, new))
            yield Change("moved", talk.title, next(places), next(places), i)
        elif was.number != talk.number:
            yield Change("number", talk.title, was.number, talk.number, i)
        if _credit(was) != _credit(talk):
            yield Change("details", talk.title, _credit(was), _credit(talk), i)
        if (was.abstract, was.keywords) != (talk.abstract, talk.keywords):
            yield Change("abstract", talk.title, talk=i)
        if _extras(was) != _extras(talk):
            yield Change("extras", talk.title, _extras(was), _extras(talk), i)


def _extras(talk: Talk) -> str:
    return " · ".join(filter(None, (talk.format, talk.award, talk.link)))


def _credit(talk: Talk) -> str:
    names = (
        f"{'○' * (author.id == talk.speaker)}{author.name}{f' ({home})' * bool(home)}"
        for author, home in talk.byline
    )
    return f"{talk.title}: {', '.join(names)}"


def _sessions(old: Agenda, new: Agenda) -> Iterator[Change]:
    earlier = {(session.period, session.room): _describe(session) for session in old.sessions}
    for session in new.sessions:
        after = _describe(session)
        if (before := earlier.get((session.period, session.room), after)) != after:
            yield Change("session", f"{session.code}, {session.room}", before, after)


def _describe(session: Session) -> str:
    chair = str(Message("Chair: %(name)s", name=session.chair.name)) if session.chair else ""
    return " · ".join(dict.fromkeys(filter(None, (session.heading, session.topic, chair))))


def _plenaries(old: Agenda, new: Agenda) -> Iterator[Change]:
    for title in dict.fromkeys(item.title for item in (*old.plenaries, *new.plenaries)):
        before, after = (
            "; ".join(item.when_and_where for item in agenda.plenaries if item.title == title)
            for agenda in (old, new)
        )
        if before != after:
            yield Change("plenary", title, before, after)
    for key, item in new.keyed_plenaries.items():
        if (was := old.keyed_plenaries.get(key)) and _about(was) != _about(item):
            yield Change("plenary", item.title, _about(was), _about(item))


def _about(item: Plenary) -> str:
    people = ", ".join(map(str, item.people))
    return " · ".join(filter(None, (item.kind, people, item.description, item.link)))
