"""What the audience may know of a programme. No address, preference or violation has a field here.

Times are those of the wall clock at the event. A `date` is the day on which something is listed,
which for a session past midnight is the day on which it began.
"""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote

from scheduler_core.documents.dates import short_date
from scheduler_core.messages import Message


@dataclass(frozen=True)
class Participant:
    """`id` is the same on all of a person's talks and sessions."""

    id: str
    name: str
    affiliation: str = ""


@dataclass(frozen=True)
class Span:
    start: dt.datetime
    end: dt.datetime

    def __str__(self) -> str:
        return f"{self.start:%H:%M}–{self.end:%H:%M}"


@dataclass(frozen=True)
class Talk:
    """`speaker` is the id of one of `authors`. A talk that is not placed has no number or time."""

    id: str
    title: str
    authors: tuple[Participant, ...] = ()
    speaker: str = ""
    abstract: str = ""
    keywords: tuple[str, ...] = ()
    number: str = ""
    time: Span | None = None

    @property
    def presenter(self) -> Participant | None:
        return next((author for author in self.authors if author.id == self.speaker), None)

    @property
    def byline(self) -> list[tuple[Participant, str]]:
        """Each author with the affiliation to print, which covers the names before it."""
        homes = [author.affiliation for author in self.authors]
        shown = [own if [own] != homes[n + 1 : n + 2] else "" for n, own in enumerate(homes)]
        return list(zip(self.authors, shown, strict=True))


@dataclass(frozen=True)
class Session:
    """`period` is the block's time, and `time` the session's own."""

    code: str
    date: dt.date
    period: Span
    time: Span
    room: str
    talks: tuple[Talk, ...]
    title: str = ""
    topic: str = ""
    chair: Participant | None = None
    posters: bool = False

    @property
    def heading(self) -> str:
        unnamed = Message("Poster session") if self.posters else Message("Session")
        return self.title or self.topic or str(unnamed)


@dataclass(frozen=True)
class Plenary:
    title: str
    date: dt.date
    time: Span
    place: str = ""

    @property
    def when_and_where(self) -> str:
        return ", ".join(filter(None, (f"{short_date(self.date)} {self.time}", self.place)))


@dataclass(frozen=True)
class Edition:
    """Whose programme this is, which version of it, and the address of its public page."""

    scope: str
    version: int = 0
    url: str = ""

    def talk_url(self, talk_id: str) -> str:
        return self.url and f"{self.url}talk/?id={quote(talk_id, safe='')}"


@dataclass(frozen=True)
class Agenda:
    """`sessions` are in order of time, then room."""

    name: str = ""
    zone: str = ""
    rooms: tuple[str, ...] = ()
    sessions: tuple[Session, ...] = ()
    plenaries: tuple[Plenary, ...] = ()
    unplaced: tuple[Talk, ...] = ()

    @property
    def title(self) -> str:
        return self.name or str(Message("Programme"))

    @cached_property
    def days(self) -> list[dt.date]:
        return sorted({s.date for s in self.sessions} | {p.date for p in self.plenaries})

    @cached_property
    def topics(self) -> list[str]:
        return sorted({session.topic for session in self.sessions} - {""}, key=str.casefold)

    @cached_property
    def talks(self) -> dict[str, Talk]:
        placed = [talk for session in self.sessions for talk in session.talks]
        return {talk.id: talk for talk in (*placed, *self.unplaced)}

    @cached_property
    def session_of(self) -> dict[str, Session]:
        return {talk.id: session for session in self.sessions for talk in session.talks}

    def place_of(self, talk_id: str) -> str:
        """Such as "Mon 5 Apr 09:00–09:20, Hall". Empty for a talk that is not placed."""
        if (session := self.session_of.get(talk_id)) is None:
            return ""
        return f"{short_date(session.date)} {self.talks[talk_id].time}, {session.room}"
