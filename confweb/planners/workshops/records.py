"""The lists of a workshop calendar's data."""

from __future__ import annotations

from django.utils.translation import gettext_lazy as _

from confweb.events.records import Column, RecordKind
from confweb.planners.workshops import forms, models
from scheduler_core.workshops.problem.date_wording import show_dates
from scheduler_core.workshops.rules.wording import STRENGTHS


def _requests(row: models.Workshop) -> list[str]:
    marks = {
        _("fixed"): row.fixed,
        _("insists"): row.insists,
        _("after %(id)s") % {"id": row.after}: row.after,
        _("pinned"): row.pin is not None,
    }
    return [str(mark) for mark, given in marks.items() if given]


_STRENGTH = Column(_("Strength"), lambda row: str(STRENGTHS[row.strength]))
RECORDS = (
    RecordKind(
        "workshops",
        forms.WorkshopForm,
        _("Workshops"),
        _("Add a workshop"),
        _("Each gets one of its choices of dates, in one of its rooms."),
        (
            Column(_("Id"), "code"),
            Column(_("Title"), lambda row: row.title or row.code),
            Column(_("Expected attendees"), "attendees"),
            Column(_("Allowed rooms"), "rooms"),
            Column(_("Choices"), lambda row: [show_dates(own) for own in row.choices if own]),
            Column(_("Requests"), _requests),
        ),
        search=("code", "title", "organiser", "email", "rooms", "choices"),
        subject=("workshop", "code"),
        main=1,
        on_delete=_("The pairs that name it are deleted too."),
    ),
    RecordKind(
        "rooms",
        forms.RoomForm,
        _("Rooms"),
        _("Add a room"),
        _("A room holds one workshop at a time."),
        (Column(_("Name"), "name"), Column(_("Seats"), "seats")),
        search=("name",),
        subject=("room", "name"),
        on_delete=_("A workshop that allows only this room will then allow any."),
    ),
    RecordKind(
        "blackouts",
        forms.BlackoutForm,
        _("Blackouts"),
        _("Add a blackout"),
        _("Periods that should hold few workshops, or none."),
        (
            Column(_("Period"), str),
            Column(_("Reason"), "reason"),
            Column(_("Most workshops"), lambda row: str(row.most)),
            _STRENGTH,
        ),
        search=("period", "reason"),
    ),
    RecordKind(
        "apart",
        forms.ApartForm,
        _("Not in the same week"),
        _("Add a pair"),
        _("Pairs of workshops to keep apart, such as those with the same audience."),
        (Column(_("Workshops"), str), _STRENGTH),
        search=("workshop", "other"),
    ),
)
