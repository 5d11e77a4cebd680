"""E-mail addresses and the uploads' extra columns, which an owner may keep from staff."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event, Role

WITHHELD = _(
    "The owner keeps files with e-mail addresses and extra columns from staff. Ask an organiser "
    "if you need one."
)
# Documents for an audience. Every other kind of file may hold whole records.
_WITHOUT_PRIVATE_DATA = (
    ".pdf",
    ".docx",
    ".tex",
    ".ics",
    "calendars.zip",
    "schedule.xml",
    "schedule.json",
)
# Like any original file, it holds what was never imported, such as rejected papers.
UPLOADED_WORKBOOK = "uploaded.xlsx"


def sees_private_data(event: Event, role: Role) -> bool:
    return event.staff_see_private_data or role.covers(Role.ORGANISER)


def may_download(event: Event, role: Role, name: str) -> bool:
    if name == UPLOADED_WORKBOOK:
        return role.covers(Role.ORGANISER)
    return sees_private_data(event, role) or name.endswith(_WITHOUT_PRIVATE_DATA)
