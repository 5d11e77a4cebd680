"""The result: the year by room, a list by date, or the rules, with one workshop beside it."""

from __future__ import annotations

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from confweb.events.access import EventRequest
from confweb.events.checking import findings_of
from confweb.planners.workshops.drawing import Year
from confweb.planners.workshops.edits import DatesForm
from confweb.planners.workshops.results import overview_of, workshop_url
from confweb.runs.results import Result
from confweb.runs.views.results import plan_view
from scheduler_core.workshops.editing.obstacles import Board
from scheduler_core.workshops.rules import GRADED_RULES, Entry
from scheduler_core.workshops.rules.overview import Overview
from scheduler_core.workshops.rules.wording import AIMS

VIEWS = {"year": _("Year"), "list": _("By date"), "rules": _("Rules met")}


def _panel(result: Result, overview: Overview, entry: Entry) -> dict[str, Any]:
    facts, workshop = overview.facts, entry.workshop
    board = Board(facts, result.plan)
    room = entry.room or next(iter(facts.rooms_for((workshop,))), "")
    faults = (v for v in result.report.violations if v.rule not in GRADED_RULES)
    return {
        "entry": entry,
        "partners": [own.id for own in facts.group_of[workshop.id] if own is not workshop],
        "faults": [violation for violation in faults if workshop.id in violation.items],
        "prospects": board.choices(workshop),
        "openings": None if entry.rank or not workshop.ranks else board.nearest_free(workshop),
        "form": DatesForm(facts, initial={"dates": entry.booking.dates, "room": room}),
        "fallback_room": room,
    }


def _is_optimal(result: Result) -> bool:
    number = result.run.number if result.run else getattr(result.source, "run_number", None)
    run = result.event.runs.filter(number=number).first() if number else None
    fresh = run and (result.run or run.data_version == result.event.data_version)
    return bool(run and fresh and run.optimal)


@plan_view("workshops")
def calendar(request: EventRequest, result: Result, context: dict[str, Any]) -> HttpResponse:
    overview = overview_of(result)
    view = request.GET["view"] if request.GET.get("view") in VIEWS else "year"
    broken = {row.rule: row for row in result.tally.faults}
    context |= {
        "overview": overview,
        "views": VIEWS,
        "view": view,
        "optimal": _is_optimal(result),
        "rules": [(rule, aim, broken.get(rule)) for rule, aim in AIMS.items()],
        "workshop_url": workshop_url(result, ""),
    }
    if result.tally.hard and result.live:
        context["collisions"] = [
            own for own in findings_of(result.event) if own.kind == "collision"
        ]
    chosen = list(context["violation"].items) if "violation" in context else []
    if not chosen and (entry := overview.entries.get(request.GET.get("workshop", ""))):
        context |= _panel(result, overview, entry)
        chosen = [entry.workshop.id]
    if view == "year":
        context["year"] = Year(result, overview, chosen, context["editing"]).html()
    return render(request, "workshops/calendar.html", context)
