"""The booklets, door signs, chairs' sheets and board labels. Each has its layout in a .typ file."""

from __future__ import annotations

from itertools import groupby
from pathlib import Path
from typing import Any

from scheduler_core.documents.dates import long_date
from scheduler_core.documents.links import requote
from scheduler_core.documents.pdf import typeset
from scheduler_core.documents.printout import of_cells
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.programme.exports import captions
from scheduler_core.programme.exports.agenda import (
    SPEAKER_MARK,
    Agenda,
    Edition,
    Plenary,
    Session,
    Talk,
)
from scheduler_core.programme.exports.index import author_index
from scheduler_core.programme.exports.overview import day_grids
from scheduler_core.programme.exports.running_order import Period, breaks_of, periods_of

_LAYOUTS = Path(__file__).parent
Record = dict[str, Any]


def write_booklet(agenda: Agenda, edition: Edition, abstracts: bool = False) -> bytes:
    records, look = _Records(agenda, abstracts), edition.look
    index = groupby(author_index(agenda).values(), key=lambda listing: listing.initial)
    grids = (day_grids(agenda, date) for date in agenda.days if not abstracts)
    content = {
        "name": agenda.title,
        "kind": Message("Book of abstracts") if abstracts else agenda.name and Message("Programme"),
        "abstracts": abstracts,
        "cover": look.colour and {"fill": look.colour, "ink": look.on_colour},
        "logo": list(look.logo),
        "dates": captions.dates(agenda),
        "notes": [captions.key(agenda), captions.dotted(captions.version(edition), edition.url)],
        "overview": [[*map(of_cells, own)] for own in grids],
        "days": [
            {"date": long_date(date), "periods": [*map(records.period, periods_of(agenda, date))]}
            for date in agenda.days
        ],
        "unplaced": [records.talk(talk, None) for talk in agenda.unplaced],
        "index": [
            (captions.initial(letter), [(own.name, captions.references(own)) for own in listings])
            for letter, listings in index
        ],
        "words": {
            "overview": Message("At a glance"),
            "unplaced": Message("Time to be announced"),
            "index": Message("Author index"),
            "key": Message("Bold numbers are talks that the person gives."),
        },
    }
    return _typeset("booklet.typ", agenda, edition, content, agenda.paper_size)


def write_door_signs(agenda: Agenda, edition: Edition) -> bytes:
    """A sheet for each session and each item in a room. Each room's pile is in running order."""
    order, records = {room: n for n, room in enumerate(agenda.rooms)}, _Records(agenda)
    items = (item for item in agenda.plenaries if item.room and not item.is_pause)
    held: list[Session | Plenary] = [*agenda.sessions, *items]
    held.sort(key=lambda own: (order[own.room], own.time.start))
    signs = [
        records.session(own) if isinstance(own, Session) else records.item(own) for own in held
    ]
    return _loose_sheets("signs.typ", agenda, edition, signs)


def write_chair_sheets(agenda: Agenda, edition: Edition) -> bytes:
    words = {
        "time": Message("Time"),
        "talk": Message("Talk and speaker"),
        "present": Message("Present"),
        "notes": Message("Remarks"),
        "open": Message("Chair: %(name)s", name="_" * 30),
        "advice": Message("Please keep to these times, even if a speaker is absent."),
    }
    content = {"words": words, "sessions": [*map(_Records(agenda).session, agenda.sessions)]}
    return _loose_sheets("chairs.typ", agenda, edition, content)


def write_board_labels(agenda: Agenda, edition: Edition) -> bytes:
    """Two to a sheet, by session and board."""
    records = _Records(agenda)
    if not (sessions := [records.session(own) for own in agenda.sessions if own.posters]):
        raise InputError(Message("No poster is placed, so there are no board labels to print."))
    return _loose_sheets("boards.typ", agenda, edition, sessions)


def _loose_sheets(layout: str, agenda: Agenda, edition: Edition, content: object) -> bytes:
    """These come from the office's printer, whatever size the booklet has."""
    paper = "Letter" if agenda.paper_size == "Letter" else "A4"
    return _typeset(layout, agenda, edition, content, paper)


def _typeset(layout: str, agenda: Agenda, edition: Edition, content: object, paper: str) -> bytes:
    footer, look = captions.dotted(agenda.title, captions.version(edition)), edition.look
    return typeset(_LAYOUTS / layout, footer, content, paper, look.colour and look.accent)


class _Records:
    """The agenda's parts as the layouts take them."""

    def __init__(self, agenda: Agenda, abstracts: bool = False) -> None:
        self.agenda, self.abstracts = agenda, abstracts
        gaps = [item for date in agenda.days for item in breaks_of(agenda, date)]
        self.shared = [item for item in (*agenda.plenaries, *gaps) if not item.room]

    def period(self, period: Period) -> Record:
        return {
            "time": period.time.in_full,
            "plenary": period.plenary and self.item(period.plenary),
            "sessions": [*map(self.session, period.sessions)],
            "items": [*map(self.item, period.items)],
        }

    def item(self, item: Plenary) -> Record:
        return {
            "title": item.title,
            "about": item.label,
            "pause": item.is_pause,
            "room": item.room,
            "place": item.place,
            "date": long_date(item.date) if item.time.in_full == str(item.time) else "",
            "time": item.time.in_full,
            "authors": [(person.name, home, "") for person, home in item.byline],
            "text": item.description.split("\n"),
            "link": requote(item.link),
            "online": requote(self.agenda.room_links.get(item.room, "")),
        }

    def session(self, session: Session) -> Record:
        end = max(session.period.end, session.time.end)
        then = next((own for own in self.shared if own.time.start == end), None)
        return {
            "code": session.code,
            "title": session.heading,
            "about": captions.about(session),
            "room": session.room,
            "date": long_date(session.date),
            "time": session.time,
            "chair": captions.chair(session),
            "posters": session.posters,
            "online": requote(self.agenda.room_links.get(session.room, "")),
            "then": Message("Then: %(what)s", what=f"{then.time} {then.title}") if then else "",
            "talks": [self.talk(talk, session) for talk in session.talks],
        }

    def talk(self, talk: Talk, session: Session | None) -> Record:
        """A paper's abstract stands once, with its first presentation."""
        time = None if session and session.posters else talk.time
        mark = SPEAKER_MARK if self.agenda.marks_speaker else "underline"
        whole, speaker = self.abstracts and not talk.paper, talk.presenter
        return {
            "number": talk.number,
            "start": f"{time.start:%H:%M}" if time else "",
            "time": time or "",
            "board": talk.board,
            "title": talk.title,
            "speaker": speaker and {"name": speaker.name, "affiliation": speaker.affiliation},
            "authors": [(a.name, home, mark * (a.id == talk.speaker)) for a, home in talk.byline],
            "award": talk.award,
            "remarks": captions.remarks(self.agenda, talk),
            "format": captions.own_format(talk, session),
            "link": requote(talk.link),
            "text": talk.abstract.split("\n") if whole else [],
            "keywords": captions.keywords(talk) if whole else "",
        }
