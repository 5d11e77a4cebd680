"""The facts in a written file that other programs and people's calendars rely on."""

import csv
import email
import email.policy
import io
import json
from zipfile import ZipFile

from defusedxml import ElementTree
from icalendar import Calendar


def csv_rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def calendar_entries(content):
    names = ("SUMMARY", "DTSTART", "DTEND", "LOCATION")
    return {
        str(entry["UID"]): {n: entry[n].to_ical().decode() for n in names if n in entry}
        for entry in Calendar.from_ical(content).walk("VEVENT")
    }


def zipped_uids(content):
    with ZipFile(io.BytesIO(content)) as archive:
        calendars = (archive.read(name) for name in archive.namelist() if name.endswith(".ics"))
        return {uid: True for calendar in calendars for uid in calendar_entries(calendar)}


def frab_xml_talks(content):
    return {
        talk.get("guid"): [talk.get("id"), *map(talk.findtext, ("date", "duration", "room"))]
        for talk in ElementTree.fromstring(content).iter("event")
    }


def frab_json_talks(content):
    return {
        talk["guid"]: [talk[name] for name in ("id", "date", "duration", "room")]
        for day in json.loads(content)["schedule"]["conference"]["days"]
        for talks in day["rooms"].values()
        for talk in talks
    }


def letter(content):
    mail = email.message_from_bytes(content, policy=email.policy.default)
    return {
        "to": mail["To"].addresses[0].addr_spec,
        "subject": str(mail["Subject"]),
        "body": mail.get_body(("plain",)).get_content().split(),
        "enclosures": [part.get_filename() for part in mail.iter_attachments()],
    }


READERS = {
    ".csv": csv_rows,
    ".ics": calendar_entries,
    ".zip": zipped_uids,
    "schedule.xml": frab_xml_talks,
    "schedule.json": frab_json_talks,
    ".eml": letter,
    ".pdf": lambda content: content[:5].decode(),
    ".xlsx": lambda content: ZipFile(io.BytesIO(content)).testzip() is None,
}


def facts_in(name, content):
    """None for a kind of file that promises nothing, such as a page."""
    return next((read(content) for end, read in READERS.items() if name.endswith(end)), None)
