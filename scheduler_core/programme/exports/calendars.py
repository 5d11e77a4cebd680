"""iCalendar files for the whole event, for some talks, and for each person."""

from __future__ import annotations

import io
import zipfile
from collections import Counter
from collections.abc import Collection, Iterable, Iterator

from scheduler_core.documents.ical import Entry, write_calendar
from scheduler_core.messages import Message
from scheduler_core.programme.exports.agenda import Agenda, Edition, Plenary
from scheduler_core.programme.exports.index import Listing, author_index
from scheduler_core.programme.exports.running_order import all_items
from scheduler_core.tables.names import file_stem


def talk_entries(agenda: Agenda, edition: Edition, ids: Iterable[str]) -> Iterator[Entry]:
    """Ids that are unknown or not placed are passed over."""
    for i in ids:
        if (session := agenda.session_of.get(i)) and (time := agenda.talks[i].time):
            talk = agenda.talks[i]
            names = ", ".join(author.name for author in talk.authors)
            about = _joined(" · ", f"{talk.number} {session.heading}", talk.format, talk.award)
            links = _joined("\n", talk.link, joining(agenda, session.room))
            yield Entry(
                f"talk {i}",
                talk.title,
                time.start,
                time.end,
                _joined(", ", session.room, talk.board_label),
                _joined("\n\n", names, about, talk.abstract, links),
                edition.talk_url(i) or talk.link,
                [session.topic] if session.topic else [],
            )


def item_entry(agenda: Agenda, key: str, item: Plenary) -> Entry:
    people, online = ", ".join(map(str, item.people)), joining(agenda, item.room)
    about = _joined("\n\n", people, item.description, online)
    kinds = [item.kind] if item.kind else []
    return Entry(
        key, item.title, item.time.start, item.time.end, item.place, about, item.link, kinds
    )


def joining(agenda: Agenda, room: str) -> str:
    link = agenda.room_links.get(room)
    return str(Message("Join online: %(link)s", link=link)) if link else ""


def _joined(joint: str, *parts: str) -> str:
    return joint.join(filter(None, parts))


def calendar_of(agenda: Agenda, edition: Edition, entries: Iterable[Entry]) -> bytes:
    return write_calendar(agenda.title, agenda.zone, entries, edition.scope, edition.sequence)


def write_event_calendar(agenda: Agenda, edition: Edition) -> bytes:
    items = [item_entry(agenda, key, item) for key, item in all_items(agenda)]
    return calendar_of(agenda, edition, [*items, *talk_entries(agenda, edition, agenda.talks)])


def chosen_entries(agenda: Agenda, edition: Edition, ids: Collection[str]) -> list[Entry]:
    """Of talks by their ids, and of fixed items by their keys."""
    items = [item_entry(agenda, *own) for own in agenda.keyed_plenaries.items() if own[0] in ids]
    return [*talk_entries(agenda, edition, ids), *items]


def chair_entries(agenda: Agenda, listing: Listing) -> list[Entry]:
    return [
        Entry(
            f"chair {listing.person.id} {number}",
            str(Message("Chairing: %(session)s", session=f"{session.code} {session.heading}")),
            session.time.start,
            session.time.end,
            session.room,
            joining(agenda, session.room),
        )
        for number, session in enumerate(listing.chaired)
    ]


def write_personal_calendar(agenda: Agenda, edition: Edition, listing: Listing) -> bytes:
    """The talks of which this person is an author, sessions that they chair, and their items."""
    duties = chair_entries(agenda, listing)
    duties += [item_entry(agenda, key, item) for key, item in listing.items.items()]
    talks = talk_entries(agenda, edition, (talk.id for talk in listing.talks))
    return calendar_of(agenda, edition, [*talks, *duties])


def write_personal_calendars(agenda: Agenda, edition: Edition) -> bytes:
    """A zip of one file for each person who has something scheduled."""
    packed = io.BytesIO()
    seen: Counter[str] = Counter()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for listing in author_index(agenda).values():
            if listing.chaired or listing.items or any(talk.time for talk in listing.talks):
                stem = file_stem(listing.name) or listing.person.id
                seen[stem.casefold()] += 1
                stem += f" ({count})" if (count := seen[stem.casefold()]) > 1 else ""
                archive.writestr(f"{stem}.ics", write_personal_calendar(agenda, edition, listing))
    return packed.getvalue()
