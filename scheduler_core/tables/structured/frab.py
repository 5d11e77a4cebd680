"""schedule.xml and schedule.json, as frab, pretalx, Pentabarf and Confweb write them."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from scheduler_core.tables.structured.entries import Entry, authors_of, with_dated_start
from scheduler_core.tables.times import DAY, from_clock

Row = dict[str, Any]

_CLOCK = re.compile(r"(\d{1,3}):(\d\d)(?::\d\d?)?")
# One line of the list that we give as a poster session's abstract.
_POSTER = re.compile(r"(\S+) (.+?)(?: · ([^·]+))? · [^\d·]{1,12}(\d+)[^·]{0,8}(?: · (.+))?")


def from_xml(root: Element) -> Entry | None:
    """The schedule as its JSON form has it, or None if this is other XML."""
    if root.tag != "schedule" or root.find("day/room/event") is None:
        return None

    def event(element: Element) -> Row:
        people = [person.text for person in element.iterfind("persons/person")]
        return {**_texts(element), **element.attrib, "persons": people}

    def day(element: Element) -> Row:
        rooms: dict[str, list[Row]] = {}
        for room in element.iterfind("room"):
            rooms.setdefault(room.get("name", ""), []).extend(map(event, room.iterfind("event")))
        return {"date": element.get("date"), "rooms": rooms}

    about = {key: text for own in root.iterfind("conference") for key, text in _texts(own).items()}
    return {
        "generator": next((own.attrib for own in root.iterfind("generator")), {}),
        "schedule": {"conference": about | {"days": list(map(day, root.iterfind("day")))}},
    }


def _texts(element: Element) -> Row:
    return {child.tag: "".join(child.itertext()).strip() for child in element}


def is_schedule(data: Any) -> bool:
    schedule = data.get("schedule") if isinstance(data, dict) else None
    return isinstance(schedule, dict) and isinstance(schedule.get("conference"), dict)


def schedule_sheets(data: Entry) -> dict[str, list[Row]]:
    """Each sheet's rows, by its name."""
    conference = data["schedule"]["conference"]
    ours = (data.get("generator") or {}).get("name") == "Confweb"
    talks: list[Row] = []
    items: list[Row] = []
    for row, subtitle in _events(conference):
        if not ours:
            talks.append(row | {"subtitle": subtitle})
        elif subtitle:
            talks += _presentations(row, subtitle)
        else:
            items.append(row)
    # We write UTC for an event that names no zone.
    zone = conference.get("time_zone_name")
    settings = {"name": conference.get("title"), "time zone": zone != "UTC" and zone}
    return {
        "schedule": list(map(with_dated_start, talks)),
        "fixed items": [_fixed_item(item, talks) for item in items],
        "settings": [{"setting": name, "value": own} for name, own in settings.items() if own],
    }


def _events(conference: Entry) -> Iterator[tuple[Row, str]]:
    # Pentabarf gives an event no date: before this time, it is in the night after its day.
    day_change = _minutes(conference.get("day_change")) or 0
    for day in conference.get("days") or ():
        for room, events in (day.get("rooms") or {}).items():
            for event in events:
                start, length = _minutes(event.get("start")), _minutes(event.get("duration"))
                date = str(event.get("date") or "")[:10]
                if not date and (date := day.get("date")) and start is not None:
                    date = str(
                        dt.date.fromisoformat(date) + dt.timedelta(start < min(day_change, 360))
                    )
                end = from_clock((start + length) % DAY) if start is not None and length else None
                row = {
                    "id": event.get("code") or event.get("id") or event.get("guid"),
                    "title": event.get("title"),
                    **authors_of(event.get("persons") or ()),
                    "track": event.get("track"),
                    "type": event.get("type"),
                    "abstract": event.get("abstract") or event.get("description"),
                    "date": date,
                    "start": event.get("start") if start is None else from_clock(start),
                    "end": end,
                    "room": room or event.get("room"),
                }
                yield row, str(event.get("subtitle") or "")


def _minutes(text: Any) -> int | None:
    match = _CLOCK.fullmatch(str(text))
    return 60 * int(match[1]) + int(match[2]) if match else None


def _presentations(row: Row, subtitle: str) -> list[Row]:
    """A talk of ours has its number and session as subtitle; a poster session lists its posters."""
    lines = [_POSTER.fullmatch(line) for line in str(row["abstract"] or "").split("\n\n")]
    if row["type"] != "poster" or not all(lines):
        return [row | {"session title": subtitle.partition(" ")[2].partition(" · ")[0]}]
    return [
        row
        | authors_of(re.split(r", (?![JS]r\b)", line[3] or ""))
        | {"id": f"{row['id']}-{line[4]}", "title": line[2], "abstract": None}
        | {"session title": row["title"], "award": line[5]}
        for line in filter(None, lines)
    ]


def _fixed_item(item: Row, talks: list[Row]) -> Row:
    """One that runs beside talks has a room; any other is for everyone."""
    room = None if item["room"] == "–" else item["room"]
    beside = any(
        own["date"] == item["date"]
        and own["start"] < (item["end"] or "")
        and item["start"] < (own["end"] or "")
        for own in talks
    )
    return {
        **{name: item[name] for name in ("title", "date", "start")},
        "end": item["end"] or item["start"],
        "room" if beside else "place": room,
        "kind": None if item["type"] == "other" else item["type"],
        "people": item["authors"],
        "description": item["abstract"],
    }
