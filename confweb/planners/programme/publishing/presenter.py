"""A published version, arranged for its readers."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple
from urllib.parse import quote

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from confweb.events import caching
from confweb.planners.programme.publishing.models import Version
from confweb.planners.programme.publishing.versions import frozen, version_key
from confweb.planners.programme.wording import hues_of
from scheduler_core.documents.dates import long_date
from scheduler_core.documents.ical import named_zone
from scheduler_core.programme.exports.agenda import SPEAKER_MARK, Plenary, Session, Span, Talk
from scheduler_core.programme.exports.index import Listing, author_index, fold


class SessionTalks(NamedTuple):
    """A session, and those of its talks that were asked for."""

    session: Session
    talks: Sequence[Talk]


def presenter_of(version: Version) -> Presenter:
    return caching.local((*version_key(version), "presenter"), lambda: Presenter(version))


class Presenter:
    def __init__(self, version: Version) -> None:
        self.agenda = frozen(version)
        self.zone = named_zone(self.agenda.zone)
        self.hues = hues_of([*self.agenda.topic_order, *self.agenda.topics])

    @cached_property
    def people(self) -> dict[str, Listing]:
        return author_index(self.agenda)

    @cached_property
    def _searchable(self) -> dict[str, str]:
        texts = {}
        for i, talk in self.agenda.talks.items():
            parts = [talk.number, talk.title, talk.abstract, *talk.keywords]
            for author in talk.authors:
                # Japanese names are typed with or without their space.
                parts += [author.name, author.name.replace(" ", ""), author.affiliation]
            if session := self.agenda.session_of.get(i):
                parts += [session.title, session.topic, session.chair.name if session.chair else ""]
            texts[i] = fold("\n".join(parts))
        return texts

    def search(self, query: str) -> list[str]:
        """The ids of the talks that hold every word."""
        words = fold(query).split()
        return [i for i, text in self._searchable.items() if all(word in text for word in words)]

    def showing(self, ids: Collection[str]) -> list[SessionTalks]:
        found = (SessionTalks(s, [t for t in s.talks if t.id in ids]) for s in self.agenda.sessions)
        return [shown for shown in found if shown.talks]

    def days(
        self, shown: Sequence[SessionTalks], plenaries: Sequence[Plenary] = ()
    ) -> Iterator[dict[str, Any]]:
        """For publishing/public/sessions.html."""
        for date in sorted({one.session.date for one in shown} | {p.date for p in plenaries}):
            own = (one for one in shown if one.session.date == date)
            periods: list[tuple[Span, dict[str, Any]]] = [
                (time, {"sessions": [self._session(*one) for one in sessions]})
                for time, sessions in groupby(own, key=lambda one: one.session.period)
            ]
            periods += [(item.time, {"plenary": item}) for item in plenaries if item.date == date]
            periods.sort(key=lambda period: period[0].start)
            timed = [{"time": self.span(time, date), **rest} for time, rest in periods]
            yield {"name": long_date(date), "periods": timed}

    def _session(self, session: Session, talks: Sequence[Talk]) -> dict[str, Any]:
        return {
            "own": session,
            "hue": self.hues.get(session.topic, "none"),
            "time": "" if session.time == session.period else self.span(session.time, session.date),
            "talks": [self.talk(talk, None if session.posters else session.date) for talk in talks],
        }

    def talk(self, talk: Talk, date: dt.date | None = None) -> dict[str, Any]:
        speaker = SPEAKER_MARK + "{}" if self.agenda.marks_speaker else "<u>{}</u>"
        names = (
            format_html(speaker if author.id == talk.speaker else "{}", author.name)
            for author in talk.authors
        )
        return {
            "id": talk.id,
            "quoted": quote(talk.id, safe=""),
            "title": talk.title,
            "number": talk.number,
            "labels": " · ".join(filter(None, (talk.format, talk.board_label, talk.award))),
            "start": self.clock(talk.time.start, date) if date and talk.time else "",
            "authors": mark_safe(", ".join(names)),
        }

    def span(self, time: Span, date: dt.date) -> SafeString:
        if time.last_day > time.start.date():
            return format_html("{}", time.in_full)
        return format_html("{}–{}", self.clock(time.start, date), self.clock(time.end, date))

    def clock(self, time: dt.datetime, date: dt.date) -> SafeString:
        """The page's script turns it into the reader's time, and names the day if that differs."""
        moment = time.replace(tzinfo=self.zone).isoformat(timespec="minutes")
        return mark_safe(f'<time datetime="{moment}" data-day="{date}">{moment[11:16]}</time>')
