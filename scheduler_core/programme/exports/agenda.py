"""What the audience may know of a programme. No address, preference or violation has a field here.

Times are those of the wall clock at the event. A `date` is the day on which something is listed,
which for a session past midnight is the day on which it began.
"""

from __future__ import annotations

import datetime as dt
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from urllib.parse import quote

from scheduler_core.documents.dates import short_date, zone_name
from scheduler_core.documents.look import Look
from scheduler_core.messages import Message

BREAK, MEAL = "break", "meal"
SPEAKER_MARK = "○"
_PAUSE_TITLE = re.compile(
    r"(?i)((coffee|tea|lunch|short|morning|afternoon) )*(break|coffee|tea|lunch)"
    r"|お?昼?休[憩み]|昼食|ランチ|コーヒーブレイク"
)
# What ends before this hour belongs to the evening before.
_NIGHT = dt.timedelta(hours=6)


@dataclass(frozen=True)
class Participant:
    """`id` is the same on all of a person's talks and sessions. `reading` is as they gave it."""

    id: str
    name: str
    affiliation: str = ""
    reading: str = ""

    def __str__(self) -> str:
        return f"{self.name} ({self.affiliation})" if self.affiliation else self.name


def byline_of(people: Sequence[Participant]) -> list[tuple[Participant, str]]:
    """Each person with the affiliation to print, which covers the names before it."""
    homes = [person.affiliation for person in people]
    shown = [own if [own] != homes[n + 1 : n + 2] else "" for n, own in enumerate(homes)]
    return list(zip(people, shown, strict=True))


@dataclass(frozen=True)
class Span:
    start: dt.datetime
    end: dt.datetime

    def __str__(self) -> str:
        return f"{self.start:%H:%M}–{self.end:%H:%M}"

    @property
    def length(self) -> dt.timedelta:
        return self.end - self.start

    @property
    def last_day(self) -> dt.date:
        return max(self.start, self.end - _NIGHT).date()

    @property
    def in_full(self) -> str:
        """With its dates, where it runs over several days."""
        if self.last_day == self.start.date():
            return str(self)
        return " – ".join(f"{short_date(own.date())} {own:%H:%M}" for own in (self.start, self.end))


@dataclass(frozen=True)
class Talk:
    """A presentation: a talk or a poster. One that is not placed has no time.

    `speaker` is the id of one of `authors`. `paper` is set on a paper's further presentations, and
    is the id of its first. `link` is http or https.
    """

    id: str
    title: str
    authors: tuple[Participant, ...] = ()
    speaker: str = ""
    abstract: str = ""
    keywords: tuple[str, ...] = ()
    number: str = ""
    time: Span | None = None
    paper: str = ""
    format: str = ""
    board: int = 0
    award: str = ""
    link: str = ""

    @property
    def presenter(self) -> Participant | None:
        return next((author for author in self.authors if author.id == self.speaker), None)

    @property
    def byline(self) -> list[tuple[Participant, str]]:
        return byline_of(self.authors)

    @property
    def board_label(self) -> str:
        return str(Message("Board %(number)s", number=self.board)) if self.board else ""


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

    @property
    def formats(self) -> list[str]:
        return list(dict.fromkeys(talk.format for talk in self.talks if talk.format))


@dataclass(frozen=True)
class Plenary:
    """A fixed item. With a `room` it runs beside the sessions, and without it is for everyone.

    `place` is what to print for where it is. For `key`, see `Agenda.keyed_plenaries`.
    """

    title: str
    date: dt.date
    time: Span
    place: str = ""
    room: str = ""
    kind: str = ""
    people: tuple[Participant, ...] = ()
    description: str = ""
    link: str = ""
    key: str = ""

    @property
    def is_pause(self) -> bool:
        """A break or a meal."""
        return self.kind in (BREAK, MEAL) if self.kind else bool(_PAUSE_TITLE.fullmatch(self.title))

    @property
    def label(self) -> str:
        """The kind, where the title does not say it already."""
        said = self.is_pause or self.kind.casefold() in self.title.casefold()
        return "" if said else self.kind[:1].upper() + self.kind[1:]

    @property
    def byline(self) -> list[tuple[Participant, str]]:
        return byline_of(self.people)

    def is_on(self, date: dt.date) -> bool:
        return self.date == date or self.date < date <= self.time.last_day

    @property
    def when_and_where(self) -> str:
        day = "" if self.time.last_day > self.time.start.date() else f"{short_date(self.date)} "
        return ", ".join(filter(None, (day + self.time.in_full, self.place)))


@dataclass(frozen=True)
class Edition:
    """Whose programme this is, which version of it, and the address of its public page.

    A draft has no `version`; `follows` is then the latest one that is published.
    """

    scope: str
    version: int = 0
    url: str = ""
    follows: int = 0
    look: Look = field(default_factory=Look)

    @property
    def sequence(self) -> int:
        """For calendars, which pass over an entry whose number is below that of their own."""
        return self.version or (self.follows and self.follows + 1)

    def talk_url(self, talk_id: str) -> str:
        return self.url and f"{self.url}talk/?id={quote(talk_id, safe='')}"


@dataclass(frozen=True)
class Agenda:
    """`sessions` are in order of time, then room. `rooms` are those with a session or a fixed item.

    `room_links` are for joining online. `numbering` is the pattern of the numbers, and `retired`
    holds those that earlier versions used and this one does not. With `marks_speaker`, the
    speaker has SPEAKER_MARK before their name instead of a line below it.
    """

    name: str = ""
    zone: str = ""
    rooms: tuple[str, ...] = ()
    sessions: tuple[Session, ...] = ()
    plenaries: tuple[Plenary, ...] = ()
    unplaced: tuple[Talk, ...] = ()
    room_links: Mapping[str, str] = field(default_factory=dict)
    room_keys: Mapping[str, str] = field(default_factory=dict)
    numbering: str = ""
    retired: tuple[str, ...] = ()
    marks_speaker: bool = False
    paper_size: str = "A4"
    # All of the event's topics, which gives each the colour that it has in the grid.
    topic_order: tuple[str, ...] = field(default=(), compare=False)

    @property
    def title(self) -> str:
        return self.name or str(Message("Programme"))

    @property
    def zone_name(self) -> str:
        return zone_name(self.zone)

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

    @cached_property
    def presentations_of(self) -> dict[str, list[Talk]]:
        """By paper: its talk, its poster and any others."""
        found: dict[str, list[Talk]] = {}
        for talk in sorted(self.talks.values(), key=lambda talk: bool(talk.paper)):
            found.setdefault(talk.paper or talk.id, []).append(talk)
        return found

    def siblings(self, talk: Talk) -> list[Talk]:
        """The other presentations of the same paper."""
        return [own for own in self.presentations_of[talk.paper or talk.id] if own.id != talk.id]

    @cached_property
    def keyed_plenaries(self) -> dict[str, Plenary]:
        """By what their lasting ids derive from: their own key, or else a count of their title."""
        seen: Counter[str] = Counter()
        keyed = {}
        for item in self.plenaries:
            seen[item.title] += 1
            keyed[item.key or f"item {seen[item.title]} {item.title}"] = item
        return keyed

    def room_key(self, room: str) -> str:
        """The name under which the room was first published."""
        return self.room_keys.get(room, room)

    def place_of(self, talk_id: str) -> str:
        """Such as "Mon 5 Apr 09:00–09:20, Hall". Empty for a talk that is not placed."""
        if (session := self.session_of.get(talk_id)) is None:
            return ""
        talk = self.talks[talk_id]
        parts = f"{short_date(session.date)} {talk.time}", session.room, talk.board_label
        return ", ".join(filter(None, parts))
