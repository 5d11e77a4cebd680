"""A country's public holidays, to be shown in the calendar and taken as blackouts."""

from __future__ import annotations

import datetime as dt
from dataclasses import replace

from babel import Locale
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.checking import problem_of
from confweb.events.models import Event, Role
from confweb.events.options import save_settings, settings_of
from confweb.events.records import next_number
from confweb.planners.workshops import models
from scheduler_core.messages import active_language
from scheduler_core.workshops.problem import MUST, Problem, Settings
from scheduler_core.workshops.problem.holidays import countries, holidays_of
from scheduler_core.workshops.problem.periods import dates_of
from scheduler_core.workshops.rules.wording import STRENGTHS


def _in_season(problem: Problem, country: str) -> dict[dt.date, str]:
    """In the months from the earliest choice to the latest, or with none in the next two years."""
    days = {day for own in problem.workshops for text in own.choices for day in dates_of(text).days}
    days = days or {dt.date.today().toordinal() + ahead for ahead in (0, 730)}
    first, last = (dt.date.fromordinal(end(days)).replace(day=1) for end in (min, max))
    found = holidays_of(country, range(first.year, min(last.year, first.year + 10) + 1))
    return {day: name for day, name in found.items() if first <= day.replace(day=1) <= last}


@requires(Role.ORGANISER, "workshops")
def holidays(request: EventRequest, event: Event) -> HttpResponse:
    problem = problem_of(event)
    country = (request.POST or request.GET).get("country", problem.settings.holidays)
    country = country if country in countries() else ""
    found = _in_season(problem, country)
    taken = {own.period for own in problem.blackouts if not own.room}
    if request.method == "POST":
        ticked = set(request.POST.getlist("day")) - taken
        strength = request.POST.get("strength", "")
        with event.changing():
            save_settings(event, replace(settings_of(event, Settings), holidays=country))
            for day in (day for day in found if str(day) in ticked):
                models.Blackout.objects.create(
                    event=event,
                    number=next_number(models.Blackout, event),
                    period=str(day),
                    strength=strength if strength in STRENGTHS else MUST,
                    reason=found[day],
                )
        messages.success(request, _("Saved."))
        return redirect("events:records", event.pk, "blackouts")
    names = Locale(active_language()).territories
    context = {
        "country": country,
        "countries": sorted((names.get(code, code), code) for code in countries()),
        "days": [(day, name, str(day) in taken) for day, name in found.items()],
        "strengths": STRENGTHS.items(),
    }
    return render(request, "workshops/holidays.html", context)
