"""schedule.json and schedule.xml, the format of frab and pretalx that conference apps read."""

from __future__ import annotations

import datetime as dt
import json
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from scheduler_core.documents.ical import named_zone, stable_id
from scheduler_core.documents.links import requote
from scheduler_core.messages import Message
from scheduler_core.programme.exports.agenda import (
    Agenda,
    Edition,
    Participant,
    Plenary,
    Session,
    Span,
    Talk,
)
from scheduler_core.programme.exports.filing import fold
from scheduler_core.programme.exports.running_order import all_items

Record = dict[str, Any]

# The JSON schema takes no other names, such as US/Eastern. Every time carries its offset anyway.
_ZONE_NAME = re.compile(r"^[A-Z][a-z]+/[A-Z][a-z]+|UTC$")
_LARGEST_ID = 2**31 - 1
_EVENT_TEXTS = ("date", "start", "duration", "room", "slug", "title", "subtitle", "track", "type")


def write_frab_json(agenda: Agenda, edition: Edition) -> bytes:
    whole = {"generator": {"name": "Confweb"}, "schedule": _Schedule(agenda, edition).record()}
    return json.dumps(whole, ensure_ascii=False, indent=1).encode()


def write_frab_xml(agenda: Agenda, edition: Edition) -> bytes:
    schedule = _Schedule(agenda, edition).record()
    conference = schedule["conference"]
    root = Element("schedule")
    SubElement(root, "generator", name="Confweb")
    _add_texts(root, schedule, "version")
    about = {**conference, "days": str(conference["daysCount"])}
    names = ("title", "acronym", "start", "end", "days", "timeslot_duration", "time_zone_name")
    _add_texts(SubElement(root, "conference"), about, *names, "url")
    guids = {room["name"]: room["guid"] for room in conference["rooms"]}
    for day in conference["days"]:
        times = {"date": day["date"], "start": day["day_start"], "end": day["day_end"]}
        parent = SubElement(root, "day", times, index=str(day["index"]))
        for name, events in day["rooms"].items():
            SubElement(parent, "room", name=name, guid=guids[name]).extend(map(_element, events))
    indent(root, " ")
    return tostring(root, "utf-8", xml_declaration=True)


def _element(event: Record) -> Element:
    element = Element("event", guid=event["guid"], id=str(event["id"]))
    link = ["url"] if event["url"].startswith("http") else []
    _add_texts(element, event, *_EVENT_TEXTS, "language", "abstract", *link)
    people = SubElement(element, "persons")
    for person in event["persons"]:
        SubElement(people, "person", id=str(person["id"]), guid=person["guid"]).text = person[
            "name"
        ]
    links = SubElement(element, "links")
    for own in event["links"]:
        SubElement(links, "link", href=own["url"]).text = own["title"]
    return element


def _add_texts(parent: Element, record: Mapping[str, Any], *names: str) -> None:
    for name in names:
        if name in record:
            SubElement(parent, name).text = record[name]


def _poster_line(talk: Talk) -> str:
    names = ", ".join(author.name for author in talk.authors)
    parts = f"{talk.number} {talk.title}", names, talk.board_label, talk.award
    return " · ".join(filter(None, parts))


class _Schedule:
    """The format has no time without a zone, so an event that names none is written as UTC."""

    def __init__(self, agenda: Agenda, edition: Edition) -> None:
        self.agenda, self.edition = agenda, edition
        self.zone = named_zone(agenda.zone) or dt.UTC
        letters = re.sub("[^a-z0-9]", "", fold(agenda.name))[:30]
        self.acronym = letters if len(letters) > 3 else f"conf{letters}"
        self.items = list(all_items(agenda))
        self.numbers: dict[int, str] = {}

    def record(self) -> Record:
        agenda, zone = self.agenda, str(self.zone)
        days = [self.day(number, date) for number, date in enumerate(agenda.days, 1)]
        rooms = dict.fromkeys([*agenda.rooms, *(room for day in days for room in day["rooms"])])
        conference = {
            "title": agenda.title,
            "acronym": self.acronym,
            "start": days[0]["date"],
            "end": days[-1]["date"],
            "daysCount": len(days),
            "timeslot_duration": "00:05",
            **({"time_zone_name": zone} if _ZONE_NAME.search(zone) else {}),
            **({"url": self.edition.url} if self.edition.url else {}),
            "tracks": [{"name": topic} for topic in agenda.topics],
            "rooms": [*map(self.room, rooms)],
            "days": days,
        }
        return {"version": str(self.edition.version or "draft"), "conference": conference}

    def day(self, number: int, date: dt.date) -> Record:
        timed: list[tuple[Span, Record]] = []
        poster_sessions: Counter[str] = Counter()
        for session in (own for own in self.agenda.sessions if own.date == date):
            # Versions from before boards keep an entry for each poster, under its released ids.
            if session.posters and session.talks[0].board:
                poster_sessions[session.room] += 1
                timed.append((session.time, self.posters(session, poster_sessions[session.room])))
            else:
                timed += [(own.time, self.talk(own, own.time)) for own in session.talks if own.time]
        timed += [(own.time, self.item(key, own)) for key, own in self.items if own.date == date]
        rooms: dict[str, list[Record]] = {room: [] for room in self.agenda.rooms}
        for _, event in sorted(timed, key=lambda pair: pair[0].start):
            rooms.setdefault(event["room"], []).append(event)
        return {
            "index": number,
            "date": date.isoformat(),
            "day_start": self.moment(min(time.start for time, _ in timed)).isoformat(),
            "day_end": self.moment(max(time.end for time, _ in timed)).isoformat(),
            "rooms": {room: events for room, events in rooms.items() if events},
        }

    def talk(self, talk: Talk, time: Span) -> Record:
        session = self.agenda.session_of[talk.id]
        event = self.event(f"talk {talk.id}", talk.title, time, session.room, talk.authors)
        return event | {
            "url": self.edition.talk_url(talk.id) or event["url"],
            "subtitle": " · ".join(filter(None, (f"{talk.number} {session.heading}", talk.award))),
            "track": session.topic,
            "type": talk.format or ("poster" if session.posters else "talk"),
            "abstract": talk.abstract,
            "links": self.links(session.room, talk),
        }

    def posters(self, session: Session, count: int) -> Record:
        """Apps show one event for a room and a time, so a session lists its posters."""
        key = f"posters {session.date} {count} {self.agenda.room_key(session.room)}"
        speakers = {own.id: own for talk in session.talks if (own := talk.presenter)}
        event = self.event(key, session.heading, session.time, session.room, speakers.values())
        return event | {
            "subtitle": session.code,
            "track": session.topic,
            "type": "poster",
            "abstract": "\n\n".join(map(_poster_line, session.talks)),
            "links": self.links(session.room, *session.talks),
        }

    def item(self, key: str, item: Plenary) -> Record:
        return self.event(key, item.title, item.time, item.place or "–", item.people) | {
            "type": item.kind or "other",
            "abstract": item.description,
            "links": self.links(item.room, item),
        }

    def links(self, room: str, *shown: Talk | Plenary) -> list[Record]:
        links = [(own.link, own.title) for own in shown]
        links.append((self.agenda.room_links.get(room, ""), str(Message("Join online"))))
        return [{"url": requote(url), "title": title} for url, title in links if url]

    def event(
        self, key: str, title: str, time: Span, room: str, people: Iterable[Participant]
    ) -> Record:
        ids, start = self.ids(key), self.moment(time.start)
        minutes = max(0, round((self.moment(time.end).timestamp() - start.timestamp()) / 60))
        return {
            **ids,
            "date": start.isoformat(),
            "start": f"{start:%H:%M}",
            "duration": "{:02}:{:02}".format(*divmod(minutes, 60)),
            "room": room,
            "slug": f"{self.acronym}-{ids['id']:04}",
            "url": f"urn:uuid:{ids['guid']}",
            "title": title,
            "subtitle": "",
            "track": "",
            "type": "other",
            "language": None,
            "abstract": "",
            "persons": [{"name": own.name, **self.ids(f"person {own.id}")} for own in people],
            "links": [],
        }

    def room(self, name: str) -> Record:
        return {"name": name, "guid": self.ids(f"room {self.agenda.room_key(name)}")["guid"]}

    def moment(self, time: dt.datetime) -> dt.datetime:
        return time.replace(tzinfo=self.zone)

    def ids(self, key: str) -> Record:
        """Apps keep favourites by either id, so both last from version to version."""
        guid = stable_id(self.edition.scope, key)
        number = guid.int % _LARGEST_ID + 1
        while self.numbers.setdefault(number, key) != key:
            number = number % _LARGEST_ID + 1
        return {"guid": str(guid), "id": number}
