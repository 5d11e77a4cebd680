"""Days and lists of talks as HTML. They are the same for every reader."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from django.template.loader import render_to_string
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from confweb.planners.programme.publishing.site.addresses import Addresses
from confweb.planners.programme.publishing.site.presenter import Presenter, kind_name
from confweb.planners.programme.publishing.site.timetable import (
    Held,
    Row,
    grid_rows,
    listed_rows,
)
from scheduler_core.documents.dates import long_date
from scheduler_core.programme.exports import captions
from scheduler_core.programme.exports.agenda import (
    SPEAKER_MARK,
    Participant,
    Plenary,
    Session,
    Talk,
)

# With more talks than this in a day, its sessions start folded. A wide screen's script opens them.
MOST_UNFOLDED = 20


def part(name: str, /, **context: Any) -> SafeString:
    return mark_safe(render_to_string(f"publishing/public/{name}.html", context))


class Drawing:
    """For one language. With `in_full`, each talk carries its abstract and its authors' links."""

    def __init__(self, presenter: Presenter, to: Addresses, in_full: bool = False) -> None:
        self.presenter, self.agenda, self.to = presenter, presenter.agenda, to
        self.in_full = in_full
        self._lines: dict[str, SafeString] = {}
        self.words = {"keep": _("Add to my talks"), "more": _("Details")}

    def day(self, date: dt.date) -> SafeString:
        rooms, rows = grid_rows(self.presenter.periods(date), self.agenda.rooms)
        talks = sum(len(own.talks) for own in self.agenda.sessions if own.date == date)
        return self._timetable(date, rows, rooms, grid=True, unfolded=talks <= MOST_UNFOLDED)

    def listing(self, ids: Collection[str]) -> SafeString:
        """These talks and fixed items, by day and time."""
        days = ((d, listed_rows(self.presenter.periods_with(d, ids))) for d in self.agenda.days)
        drawn = (self._timetable(date, rows) for date, rows in days if rows)
        return mark_safe("".join(drawn) + self.unplaced(ids))

    def unplaced(self, ids: Collection[str] | None = None) -> SafeString:
        talks = [talk for talk in self.agenda.unplaced if ids is None or talk.id in ids]
        return part("unplaced", talks=self.lines(talks)) if talks else SafeString()

    def lines(self, talks: Iterable[Talk]) -> SafeString:
        """A line is drawn once, as it stands on the page of each talk beside it."""
        lines = []
        for talk in talks:
            if talk.id not in self._lines:
                self._lines[talk.id] = self._line(talk)
            lines.append(self._lines[talk.id])
        return mark_safe("".join(lines))

    def byline(self, people: Iterable[Participant], speaker: str = "") -> SafeString:
        """Each name as a link, with its affiliation."""
        return mark_safe(
            "".join(
                f'<li><a href="{escape(self.to.person(own.id))}" data-person="{escape(own.id)}">'
                f"{self.name(own, speaker)}</a> "
                f'<bdi class="muted">{escape(own.affiliation)}</bdi></li>'
                for own in people
            )
        )

    def names(self, people: Iterable[Participant], speaker: str = "") -> SafeString:
        return mark_safe(", ".join(self.name(person, speaker) for person in people))

    def name(self, person: Participant, speaker: str) -> str:
        name = escape(person.name) if person.name.isascii() else f"<bdi>{escape(person.name)}</bdi>"
        if person.id != speaker:
            return name
        return SPEAKER_MARK + name if self.agenda.marks_speaker else f"<u>{name}</u>"

    def _line(self, talk: Talk) -> SafeString:
        session = self.agenda.session_of.get(talk.id)
        start = end = ""
        if session and talk.time and not session.posters:
            start = self.presenter.clock(talk.time.start, session.date)
            end = self.presenter.moment(talk.time.end)
        return part(
            "line",
            talk=talk,
            start=start,
            end=end,
            address=self.to.talk(talk.id),
            names=self.names(talk.authors, talk.speaker),
            labels=captions.dotted(talk.format, talk.board_label),
            in_full=self.in_full,
            byline=self.in_full and self.byline(talk.authors, talk.speaker),
            also=self.in_full and self.siblings(talk),
            words=self.words,
        )

    def siblings(self, talk: Talk) -> list[tuple[str, str]]:
        """The address, format and place of the paper's other presentations."""
        return [
            (self.to.talk(own.id), captions.dotted(own.format, self.agenda.place_of(own.id)))
            for own in self.agenda.siblings(talk)
        ]

    def _timetable(
        self,
        date: dt.date,
        rows: Sequence[Row],
        rooms: Sequence[str] = (),
        grid: bool = False,
        unfolded: bool = True,
    ) -> SafeString:
        drawn = [self._row(row, date, unfolded) for row in rows]
        columns = [(room, self.to.finding(room=room, day=date)) for room in rooms]
        return part(
            "timetable", date=str(date), name=long_date(date), rooms=columns, rows=drawn, grid=grid
        )

    def _row(self, row: Row, date: dt.date, unfolded: bool) -> dict[str, Any]:
        clock, span = self.presenter.clock, self.presenter.span
        cells = [
            {
                "rows": cell.rows,
                "cards": [self._card(own, row, date, unfolded) for own in cell.held],
                "continued": cell.continued and _title(cell.continued),
            }
            for cell in row.cells
        ]
        time = span(row.time, date) if row.time else clock(row.start, date)
        return {"time": time, "wide": row.wide, "cells": cells}

    def _card(self, held: Held, row: Row, date: dt.date, unfolded: bool) -> SafeString:
        times = map(self.presenter.moment, (held.time.start, held.time.end))
        context = {
            "own": held,
            "times": format_html('data-start="{}" data-end="{}"', *times),
            "time": "" if held.time == row.time else self.presenter.span(held.time, date),
            "online": self.agenda.room_links.get(held.room),
            "unfolded": unfolded,
            "words": self.words,
        }
        if isinstance(held, Session):
            hue = self.presenter.hues.get(held.topic, "none")
            return part("session", hue=str(hue), talks=self.lines(held.talks), **context)
        return part(
            "item",
            key=self.presenter.key_of(held),
            kind=kind_name(held),
            names=self.names(held.people),
            byline=self.byline(held.people),
            **context,
        )


def _title(held: Held) -> str:
    return held.title if isinstance(held, Plenary) else held.heading
