"""A calendar as the scheduling messages of RFC 5546, by which clients update entries."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import quote

from scheduler_core.tables.cells import clean_text

if TYPE_CHECKING:
    from icalendar import Calendar, Event, vCalAddress

REQUEST, CANCEL = "REQUEST", "CANCEL"
# The recipient is told, not asked, and nobody reads the sender's mailbox for replies.
_TOLD = {"ROLE": "REQ-PARTICIPANT", "PARTSTAT": "ACCEPTED", "RSVP": "FALSE"}


class Party(NamedTuple):
    name: str
    address: str


class SchedulingMessage(NamedTuple):
    method: str
    content: bytes


def scheduling_messages(
    content: bytes,
    organiser: Party,
    attendee: Party,
    earlier: Iterable[bytes] = (),
    sequence: int = 0,
) -> list[SchedulingMessage]:
    """One for each entry of the calendar `content`, since a message may hold only one UID.

    An entry that only the `earlier` calendars have is cancelled, under the number `sequence`.
    """
    from icalendar import Calendar

    calendar = Calendar.from_ical(content)
    entries = {event["uid"]: (event, calendar) for event in calendar.events}
    for old in map(Calendar.from_ical, earlier):
        for event in (event for event in old.events if event["uid"] not in entries):
            _set(event, status="CANCELLED", sequence=sequence, dtstamp=dt.datetime.now(dt.UTC))
            entries[event["uid"]] = event, old
    return [_message(event, source, organiser, attendee) for event, source in entries.values()]


def _message(
    event: Event, source: Calendar, organiser: Party, attendee: Party
) -> SchedulingMessage:
    """It has no calendar name, with which Outlook would open it as a calendar of its own."""
    from icalendar import Calendar

    method = CANCEL if event.get("status") == "CANCELLED" else REQUEST
    _set(event, organizer=_address(organiser), attendee=_address(attendee, **_TOLD))
    _set(event, summary=event.get("summary", ""), status=event.get("status", "CONFIRMED"))
    message = Calendar()
    _set(message, prodid=source["prodid"], version="2.0", method=method)
    message.subcomponents += [*source.timezones, event]
    return SchedulingMessage(method, message.to_ical())


def _set(component: Calendar | Event, **fields: object) -> None:
    for field, value in fields.items():
        component.pop(field, None)
        component.add(field, value)


def _address(party: Party, **parameters: str) -> vCalAddress:
    from icalendar import vCalAddress

    if name := " ".join(clean_text(party.name).split()):
        parameters["CN"] = name
    address = quote(party.address, safe="@+'", errors="replace")
    return vCalAddress(f"mailto:{address}", params=parameters)
