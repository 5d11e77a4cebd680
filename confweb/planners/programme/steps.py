"""The programme's own lines of the checklist."""

from __future__ import annotations

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import Step
from confweb.planners.programme import models


def data_steps(event: Event) -> list[Step]:
    return [_papers(event), _grid(event), _chairs(event)]


def _papers(event: Event) -> Step:
    title = _("Upload the papers")
    if count := models.Paper.objects.filter(event=event, withdrawn=False).count():
        text = ngettext("%(count)s paper.", "%(count)s papers.", count) % {"count": count}
        return Step(
            title, text, event_link(_("See the papers"), "events:records", event, "papers"), True
        )
    text = _("Use your submission system's export, your own spreadsheet, or our template.")
    return Step(title, text, event_link(_("Upload a file"), "uploads:upload", event))


def _grid(event: Event) -> Step:
    blocks = models.Block.objects.filter(event=event)
    counts = {
        "days": blocks.order_by().values("date").distinct().count(),
        "blocks": blocks.count(),
        "rooms": models.Room.objects.filter(event=event).count(),
    }
    if done := all(counts.values()):
        text = _("Days: %(days)s. Blocks: %(blocks)s. Rooms: %(rooms)s.") % counts
        action = event_link(_("Edit the timetable"), "programme:timetable", event)
    else:
        text = _("Give the dates and rooms, and get a timetable that fits the papers.")
        action = event_link(_("Set the days and rooms"), "programme:setup", event)
    return Step(_("Describe the days and rooms"), text, action, done)


def _chairs(event: Event) -> Step:
    if count := models.Chair.objects.filter(event=event).count():
        text = ngettext("%(count)s person can chair.", "%(count)s people can chair.", count)
        text %= {"count": count}
    else:
        text = _("List people who can chair, and each session gets one with no conflict.")
    action = event_link(_("See the chairs"), "events:records", event, "chairs")
    return Step(_("Name the session chairs"), text, action, done=bool(count), optional=True)
