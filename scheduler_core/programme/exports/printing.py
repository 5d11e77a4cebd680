"""The booklet, the door signs and the chairs' sheets. Each has its layout in a .typ file."""

from __future__ import annotations

import datetime as dt
from itertools import groupby
from pathlib import Path
from typing import Any

from scheduler_core.documents.dates import long_date
from scheduler_core.documents.pdf import typeset
from scheduler_core.documents.printout import of_cells
from scheduler_core.messages import Message
from scheduler_core.programme.exports.agenda import Agenda, Edition, Session, Talk
from scheduler_core.programme.exports.index import OTHER_SCRIPTS, Listing, author_index
from scheduler_core.programme.exports.overview import day_grids

_LAYOUTS = Path(__file__).parent


def write_booklet(agenda: Agenda, edition: Edition) -> bytes:
    dates = dict.fromkeys(long_date(date) for date in (agenda.days[0], agenda.days[-1]))
    zone = agenda.zone and Message("Times are in %(zone)s.", zone=agenda.zone)
    index = groupby(author_index(agenda).values(), key=lambda listing: listing.initial)
    content = {
        "name": agenda.title,
        "dates": " – ".join(dates),
        "notes": [zone, Message("The speaker's name is underlined."), edition.url],
        "overview": [of_cells(grid) for date in agenda.days for grid in day_grids(agenda, date)],
        "days": [{"date": long_date(d), "periods": _periods(agenda, d)} for d in agenda.days],
        "unplaced": [_talk(talk, timed=False) for talk in agenda.unplaced],
        "index": [
            (Message("Other names") if key == OTHER_SCRIPTS else key, [*map(_references, own)])
            for key, own in index
        ],
        "words": {
            "overview": Message("At a glance"),
            "unplaced": Message("Time to be announced"),
            "index": Message("Author index"),
            "key": Message("Bold numbers are talks that the person gives."),
        },
    }
    return typeset(_LAYOUTS / "booklet.typ", _footer(agenda, edition), content)


def write_door_signs(agenda: Agenda, edition: Edition) -> bytes:
    """A sheet for each session, sorted so that each room's pile is in running order."""
    order = {room: number for number, room in enumerate(agenda.rooms)}
    sessions = sorted(agenda.sessions, key=lambda session: order[session.room])
    return typeset(_LAYOUTS / "signs.typ", _footer(agenda, edition), [*map(_session, sessions)])


def write_chair_sheets(agenda: Agenda, edition: Edition) -> bytes:
    words = {
        "time": Message("Time"),
        "talk": Message("Talk and speaker"),
        "present": Message("Present"),
        "notes": Message("Remarks"),
        "open": Message("Chair: %(name)s", name="_" * 30),
        "advice": Message("Please keep to these times, even if a speaker is absent."),
    }
    content = {"words": words, "sessions": [*map(_session, agenda.sessions)]}
    return typeset(_LAYOUTS / "chairs.typ", _footer(agenda, edition), content)


def _footer(agenda: Agenda, edition: Edition) -> str:
    version = Message("Version %(number)s", number=edition.version)
    return f"{agenda.title} · {version}" if edition.version else agenda.title


def _periods(agenda: Agenda, date: dt.date) -> list[dict[str, Any]]:
    sessions = (session for session in agenda.sessions if session.date == date)
    periods: list[tuple[Any, dict[str, Any]]] = [
        (time, {"title": "", "place": "", "sessions": [*map(_session, own)]})
        for time, own in groupby(sessions, key=lambda session: session.period)
    ]
    periods += [
        (item.time, {"title": item.title, "place": item.place, "sessions": []})
        for item in agenda.plenaries
        if item.date == date
    ]
    return [{"time": time, **own} for time, own in sorted(periods, key=lambda p: p[0].start)]


def _session(session: Session) -> dict[str, Any]:
    chair = session.chair
    name = chair and (f"{chair.name} ({chair.affiliation})" if chair.affiliation else chair.name)
    return {
        "code": session.code,
        "title": session.heading,
        "topic": "" if session.topic == session.heading else session.topic,
        "room": session.room,
        "date": long_date(session.date),
        "time": session.time,
        "chair": Message("Chair: %(name)s", name=name) if name else "",
        "posters": session.posters,
        "talks": [_talk(talk, timed=not session.posters) for talk in session.talks],
    }


def _talk(talk: Talk, timed: bool) -> dict[str, Any]:
    return {
        "number": talk.number,
        "start": f"{talk.time.start:%H:%M}" if timed and talk.time else "",
        "time": talk.time if timed else "",
        "title": talk.title,
        "speaker": talk.presenter and vars(talk.presenter),
        "authors": [(a.name, home, a.id == talk.speaker) for a, home in talk.byline],
    }


def _references(listing: Listing) -> tuple[str, list[tuple[object, bool]]]:
    own = listing.person.id
    talks = [(talk.number or "–", talk.speaker == own) for talk in listing.talks]
    chaired = [(Message("%(code)s (chair)", code=s.code), False) for s in listing.chaired]
    return listing.name, [*talks, *chaired]
