"""The files for an audience, by how their names end."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.programme.exports import calendars, frab, manuscripts, printing
from scheduler_core.programme.exports.agenda import Agenda, Edition

WRITERS: dict[str, Callable[[Agenda, Edition], bytes]] = {
    ".pdf": printing.write_booklet,
    "signs.pdf": printing.write_door_signs,
    "chairs.pdf": printing.write_chair_sheets,
    "abstracts.pdf": partial(printing.write_booklet, abstracts=True),
    "boards.pdf": printing.write_board_labels,
    ".docx": manuscripts.write_docx,
    "abstracts.docx": partial(manuscripts.write_docx, abstracts=True),
    ".tex": manuscripts.write_tex,
    "abstracts.tex": partial(manuscripts.write_tex, abstracts=True),
    ".ics": calendars.write_event_calendar,
    ".zip": calendars.write_personal_calendars,
    ".xml": frab.write_frab_xml,
    ".json": frab.write_frab_json,
}


def write_agenda(agenda: Agenda, edition: Edition, ending: str) -> bytes:
    return WRITERS[ending](require_sessions(agenda), edition)


def require_sessions(agenda: Agenda) -> Agenda:
    if not agenda.sessions:
        raise InputError(Message("No paper is placed yet, so there is no programme to write."))
    return agenda
