"""The files for an audience, by how their names end."""

from __future__ import annotations

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.programme.exports import calendars, frab, printing
from scheduler_core.programme.exports.agenda import Agenda, Edition

WRITERS = {
    ".pdf": printing.write_booklet,
    "signs.pdf": printing.write_door_signs,
    "chairs.pdf": printing.write_chair_sheets,
    ".ics": calendars.write_event_calendar,
    ".zip": calendars.write_personal_calendars,
    ".xml": frab.write_frab_xml,
    ".json": frab.write_frab_json,
}


def write_agenda(agenda: Agenda, edition: Edition, ending: str) -> bytes:
    if not agenda.sessions:
        raise InputError(Message("No paper is placed yet, so there is no programme to write."))
    return WRITERS[ending](agenda, edition)
