"""iCalendar files whose times are the wall clock's, in a named zone."""

from __future__ import annotations

import datetime as dt
import uuid
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from scheduler_core.tables.cells import clean_text
from scheduler_core.tables.zones import find_zone

if TYPE_CHECKING:
    from icalendar import Event

_NAMESPACE = uuid.UUID("6f1d3c0e-52b7-4a39-9c47-0b8e5a7d21f4")


@dataclass(frozen=True)
class Entry:
    """`key` says what the entry is, never when, so that a moved entry replaces its old self.

    `start` and `end` are naive wall-clock times, or dates for whole days (`end` is the last day).
    """

    key: str
    title: str
    start: dt.datetime | dt.date
    end: dt.datetime | dt.date
    place: str = ""
    description: str = ""
    url: str = ""
    categories: Sequence[str] = ()
    cancelled: bool = False


def stable_id(scope: str, key: str) -> uuid.UUID:
    """The same for as long as `scope` (which event) and `key` (what in it) are."""
    return uuid.uuid5(uuid.uuid5(_NAMESPACE, scope), key)


def named_zone(text: str) -> dt.tzinfo | None:
    """The zone that `text` names. An offset of whole hours becomes the IANA zone for it."""
    zone = find_zone(text) if text else None
    if isinstance(zone, dt.timezone):
        hours, rest = divmod(zone.utcoffset(None), dt.timedelta(hours=1))
        if not rest and hours >= -12:
            return ZoneInfo(f"Etc/GMT{-hours:+}" if hours else "UTC")
    return zone


def write_calendar(
    name: str, zone: str, entries: Iterable[Entry], scope: str = "", sequence: int = 0
) -> bytes:
    """Without a known `zone` the times float: they read the same in every zone.

    `scope` tells this event from others and defaults to `name`. Raise `sequence` with each
    edition, so that calendars take the newer entry.
    """
    from icalendar import Calendar

    calendar = Calendar()
    calendar.add("prodid", "-//Confweb//Confweb//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", " ".join(clean_text(name).split()))
    found, now = named_zone(zone), dt.datetime.now(dt.UTC)
    years = set()
    for entry in entries:
        event = _event(entry, found)
        event.add("uid", str(stable_id(scope or name, entry.key)))
        event.add("dtstamp", now)
        event.add("sequence", sequence)
        calendar.add_component(event)
        years |= {entry.start.year, entry.end.year}
    if years:
        # From the year before, so that the rule in force on the first day is there.
        calendar.add_missing_timezones(dt.date(min(years) - 1, 1, 1), dt.date(max(years) + 1, 2, 1))
    return calendar.to_ical()


def _event(entry: Entry, zone: dt.tzinfo | None) -> Event:
    from icalendar import Event

    event = Event()
    if isinstance(entry.start, dt.datetime) and isinstance(entry.end, dt.datetime):
        event.add("dtstart", _in_zone(entry.start, zone))
        event.add("dtend", _in_zone(entry.end, zone))
    else:
        event.add("dtstart", entry.start)
        event.add("dtend", entry.end + dt.timedelta(days=1))
    texts = {
        "summary": entry.title,
        "location": entry.place,
        "description": entry.description,
        "url": entry.url,
        "status": "CANCELLED" if entry.cancelled else "",
    }
    for field, text in texts.items():
        if text := clean_text(text):
            event.add(field, text)
    if entry.categories:
        event.add("categories", [clean_text(category) for category in entry.categories])
    return event


def _in_zone(moment: dt.datetime, zone: dt.tzinfo | None) -> dt.datetime:
    """An offset with no IANA name can only be written as UTC."""
    moment = moment.replace(tzinfo=zone)
    return moment.astimezone(dt.UTC) if isinstance(zone, dt.timezone) else moment


def scope_of(name: str, starts: Iterable[dt.date]) -> str:
    """A file has no id of its own, so its name and first year tell its event from others."""
    return f"{name} {sorted(start.year for start in starts)[:1]}"
