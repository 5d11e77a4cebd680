"""An agenda, arranged for its readers."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from confweb.planners.programme.wording import USUAL_KINDS, hues_of
from scheduler_core.documents.ical import named_zone
from scheduler_core.programme.exports.agenda import Agenda, Participant, Plenary, Session, Span
from scheduler_core.programme.exports.index import Listing, author_index, fold
from scheduler_core.programme.exports.running_order import Period, end_of_day, periods_of


class Findable(NamedTuple):
    """A talk or a fixed item, as the search and the filters see it."""

    text: str
    days: Collection[dt.date] = ()
    room: str = ""
    topic: str = ""


class Presenter:
    """A talk is known by its id, and a fixed item or a break by its key."""

    def __init__(self, agenda: Agenda) -> None:
        self.agenda, self.zone = agenda, named_zone(agenda.zone)
        self.hues = hues_of([*agenda.topic_order, *agenda.topics])
        self._keys = {id(item): key for key, item in agenda.keyed_plenaries.items()}
        # By language, since that names the breaks.
        self._periods: dict[tuple[str | None, dt.date], list[Period]] = {}
        self._items: dict[str | None, dict[str, Findable]] = {}

    @cached_property
    def people(self) -> dict[str, Listing]:
        return author_index(self.agenda)

    @cached_property
    def day_ends(self) -> dict[dt.date, dt.datetime]:
        return {date: end_of_day(self.agenda, date) for date in self.agenda.days}

    def running_day(self, now: dt.datetime) -> dt.date:
        """The first day that is not over, or else the first of all."""
        clock = now.astimezone(self.zone or dt.UTC).replace(tzinfo=None)
        return next((day for day, end in self.day_ends.items() if clock < end), self.agenda.days[0])

    def key_of(self, item: Plenary) -> str:
        return item.key or self._keys[id(item)]

    def periods(self, date: dt.date) -> list[Period]:
        if (key := (get_language(), date)) not in self._periods:
            self._periods[key] = periods_of(self.agenda, date)
        return self._periods[key]

    def periods_with(self, date: dt.date, ids: Collection[str]) -> Iterator[Period]:
        """With only these talks and items."""
        for period in self.periods(date):
            sessions = [
                replace(session, talks=talks)
                for session in period.sessions
                if (talks := tuple(talk for talk in session.talks if talk.id in ids))
            ]
            items = [item for item in period.items if self.key_of(item) in ids]
            if sessions or items or (period.plenary and self.key_of(period.plenary) in ids):
                yield Period(period.time, period.plenary, sessions, items)

    def search(
        self, query: str, day: dt.date | None = None, room: str = "", topic: str = ""
    ) -> list[str]:
        """The items and talks that hold every word."""
        words = fold(query).split()
        return [
            i
            for findable in (self._findable_items(), self._findable_talks)
            for i, own in findable.items()
            if (day is None or day in own.days)
            and room in ("", own.room)
            and topic in ("", own.topic)
            and all(word in own.text for word in words)
        ]

    @cached_property
    def _findable_talks(self) -> dict[str, Findable]:
        found = {}
        for i, talk in self.agenda.talks.items():
            parts = [talk.number, talk.title, talk.abstract, *talk.keywords, talk.format]
            parts += [talk.award, *_names(talk.authors)]
            if session := self.agenda.session_of.get(i):
                text = fold("\n".join([*parts, *_words_of(session)]))
                found[i] = Findable(text, [session.date], session.room, session.topic)
            else:
                found[i] = Findable(fold("\n".join(parts)))
        return found

    def _findable_items(self) -> dict[str, Findable]:
        if get_language() not in self._items:
            found: dict[str, Findable] = {}
            for date in self.agenda.days:
                for period in self.periods(date):
                    for item in [period.plenary] if period.plenary else period.items:
                        parts = item.title, kind_name(item), item.place, item.description
                        text, key = (
                            fold("\n".join([*parts, *_names(item.people)])),
                            self.key_of(item),
                        )
                        earlier = found[key].days if key in found else ()
                        found[key] = Findable(text, [*earlier, date], item.room)
            self._items[get_language()] = found
        return self._items[get_language()]

    def span(self, time: Span, date: dt.date) -> SafeString:
        if time.last_day > time.start.date():
            return format_html("{}", time.in_full)
        return mark_safe(f"{self.clock(time.start, date)}–{self.clock(time.end, date)}")

    def clock(self, time: dt.datetime, date: dt.date) -> SafeString:
        """The page's script turns it into the reader's time, and names the day if that differs."""
        moment = self.moment(time)
        return mark_safe(f'<time datetime="{moment}" data-day="{date}">{moment[11:16]}</time>')

    def moment(self, time: dt.datetime) -> str:
        """With no zone it has no offset, and a browser takes it for its own time."""
        return time.replace(tzinfo=self.zone).isoformat(timespec="minutes")


def kind_name(item: Plenary) -> str:
    """Empty where the title says it already."""
    name = str(USUAL_KINDS.get(item.kind.casefold(), item.label))
    return "" if not item.label or name in item.title else name


def _words_of(session: Session) -> list[str]:
    chair = session.chair.name if session.chair else ""
    return [session.title, session.topic, session.room, chair, chair.replace(" ", "")]


def _names(people: Iterable[Participant]) -> Iterator[str]:
    """Japanese names are typed with or without their space."""
    for person in people:
        yield from (person.name, person.name.replace(" ", ""), person.affiliation)
