"""Telling each organiser the dates that were decided, and again whenever they change."""

from __future__ import annotations

from collections.abc import Iterator

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.mail.calendar_files import with_calendar
from confweb.mail.letters import Letter
from confweb.mail.notice_keys import Notice, NoticeKeys
from confweb.mail.preview import preview_and_send
from confweb.planners.workshops.organisers import Organisers
from confweb.planners.workshops.results import overview_of
from confweb.preferences.links import language_of
from confweb.runs.results import Result, current_result
from scheduler_core.workshops.exports.exporters import write_ical
from scheduler_core.workshops.problem.date_wording import show_dates
from scheduler_core.workshops.rules import Entry
from scheduler_core.workshops.rules.wording import name_of

_KIND = "dates"


@requires(Role.ORGANISER, "workshops")
def notices(request: EventRequest, event: Event) -> HttpResponse:
    back = reverse("workshops:calendar", args=[event.pk])
    if (result := current_result(event)) is None:
        return redirect(back)
    if request.method == "GET" and result.tally.hard:
        messages.warning(
            request, _("This calendar breaks hard rules. Look at them before you send.")
        )
    title = _("Notices of the decided dates")
    return preview_and_send(request, event, _letters(result), title=title, back=back)


def any_sent(event: Event) -> bool:
    return bool(NoticeKeys(event, _KIND).reached)


def _letters(result: Result) -> Iterator[Letter]:
    event, edition = result.event, result.edition
    news, language = NoticeKeys(event, _KIND), language_of(event, Organisers.slug)
    for i, entry in overview_of(result).entries.items():
        notice = news.notice(i, entry.workshop.email, (entry.booking.dates, entry.room))
        # A workshop with no date hears from the office in person, unless it has lost one.
        if entry.booking.dates or not notice.first:
            with translation.override(language(i)):
                letter = _letter(event, entry, notice, edition)
            yield letter


def _letter(event: Event, entry: Entry, notice: Notice, edition: tuple[str, int]) -> Letter:
    workshop, changed = entry.workshop, not notice.first
    words = {"event": event.name, "workshop": workshop.title or workshop.id}
    subject = (
        _("%(event)s: a change for “%(workshop)s”")
        if changed
        else _("%(event)s: the dates of “%(workshop)s”")
    )
    context = words | {
        "name": workshop.organiser,
        "changed": changed,
        "dates": show_dates(entry.booking.dates),
        "room": entry.room,
        "rank": entry.rank,
    }
    content, earlier = write_ical(event.name, [entry], *edition), notice.earlier_calendars()
    body = render_to_string("workshops/notice.txt", context).strip() + "\n"
    name = workshop.organiser or name_of(workshop)
    letter = Letter(name, workshop.email, subject % words, body, notice.key)
    return with_calendar(letter, event.name, "workshop", content, earlier, edition[1])
