"""iCalendar files for the whole event, for some talks, and for each person."""

from __future__ import annotations

import io
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator

from scheduler_core.documents.ical import Entry, write_calendar
from scheduler_core.messages import Message
from scheduler_core.programme.exports.agenda import Agenda, Edition, Plenary
from scheduler_core.programme.exports.index import Listing, author_index
from scheduler_core.tables.names import file_stem


def talk_entries(agenda: Agenda, edition: Edition, ids: Iterable[str]) -> Iterator[Entry]:
    """Ids that are unknown or not placed are passed over."""
    for i in ids:
        if (session := agenda.session_of.get(i)) and (time := agenda.talks[i].time):
            talk = agenda.talks[i]
            names = ", ".join(author.name for author in talk.authors)
            about = (names, f"{talk.number} {session.heading}", talk.abstract)
            yield Entry(
                f"talk {i}",
                talk.title,
                time.start,
                time.end,
                session.room,
                "\n\n".join(filter(None, about)),
                edition.talk_url(i),
                [session.topic] if session.topic else [],
            )


def keyed_plenaries(agenda: Agenda) -> Iterator[tuple[str, Plenary]]:
    """Items of one title, such as coffee breaks, are counted."""
    seen: Counter[str] = Counter()
    for item in agenda.plenaries:
        seen[item.title] += 1
        yield f"item {seen[item.title]} {item.title}", item


def calendar_of(agenda: Agenda, edition: Edition, entries: Iterable[Entry]) -> bytes:
    return write_calendar(agenda.title, agenda.zone, entries, edition.scope, edition.version)


def write_event_calendar(agenda: Agenda, edition: Edition) -> bytes:
    plenaries = [
        Entry(key, item.title, item.time.start, item.time.end, item.place)
        for key, item in keyed_plenaries(agenda)
    ]
    return calendar_of(agenda, edition, [*plenaries, *talk_entries(agenda, edition, agenda.talks)])


def write_personal_calendar(agenda: Agenda, edition: Edition, listing: Listing) -> bytes:
    """The talks of which this person is an author, and the sessions that they chair."""
    duties = [
        Entry(
            f"chair {listing.person.id} {number}",
            str(Message("Chairing: %(session)s", session=f"{session.code} {session.heading}")),
            session.time.start,
            session.time.end,
            session.room,
        )
        for number, session in enumerate(listing.chaired)
    ]
    talks = talk_entries(agenda, edition, (talk.id for talk in listing.talks))
    return calendar_of(agenda, edition, [*talks, *duties])


def write_personal_calendars(agenda: Agenda, edition: Edition) -> bytes:
    """A zip of one file for each author and chair who has something scheduled."""
    packed = io.BytesIO()
    seen: Counter[str] = Counter()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for listing in author_index(agenda).values():
            if listing.chaired or any(talk.time for talk in listing.talks):
                stem = file_stem(listing.name) or listing.person.id
                seen[stem.casefold()] += 1
                stem += f" ({count})" if (count := seen[stem.casefold()]) > 1 else ""
                archive.writestr(f"{stem}.ics", write_personal_calendar(agenda, edition, listing))
    return packed.getvalue()
