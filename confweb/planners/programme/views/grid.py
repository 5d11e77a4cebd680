"""The grid's page: one day, with the violations or a search beside it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render

from confweb.editing.views import edit_view
from confweb.events.access import EventRequest
from confweb.planners.programme.comparing import measured
from confweb.planners.programme.grid import panels
from confweb.planners.programme.grid.drawing import draw_day
from confweb.planners.programme.grid.edits import read_edit
from confweb.planners.programme.grid.overview import overview
from confweb.planners.programme.grid.searching import search
from confweb.planners.programme.results import facts_of, timetable_of
from confweb.planners.programme.views.unjudged import unjudged_grid
from confweb.planners.programme.wording import day_name, place_of, title_of
from confweb.runs.results import Result
from confweb.runs.views.results import plan_view
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.rules import catalogue as rules

MOST_HITS = 50
ZOOMS, ZOOM_COOKIE = ("sessions", "talks"), "grid_zoom"


def _cells_of(result: Result, papers: Sequence[str]) -> list[Cell]:
    talks = timetable_of(result).talks if papers else {}
    return list(dict.fromkeys(talks[i].session.cell for i in papers if i in talks))


def _days_of(result: Result, cells: Sequence[Cell]) -> list[str]:
    blocks = facts_of(result).blocks if cells else {}
    return [str(blocks[block].date) for block, _room in cells if block in blocks]


def _hits(result: Result, query: str, found: Sequence[str]) -> list[dict[str, str]]:
    facts, talks = facts_of(result), timetable_of(result).talks
    return [
        {
            "drag": f"talk:{i}",
            "title": title_of(facts.presentations[i]),
            "detail": ", ".join(author.name for author in facts.presentations[i].authors),
            "place": place_of(facts, talks.get(i)),
            "url": result.url("programme:grid", q=query, talk=i),
        }
        for i in found[:MOST_HITS]
    ]


def _lasting(request: EventRequest) -> dict[str, Any]:
    """What stays chosen after an edit."""
    return {
        name: request.GET[name] for name in ("q", "talk", "block", "room") if name in request.GET
    }


edit = edit_view("programme")(read_edit)


@plan_view("programme")
def grid(request: EventRequest, result: Result, context: dict[str, Any]) -> HttpResponse:
    if "figures" in request.GET:
        return render(request, "programme/figures.html", {"measured": measured(result)})
    asked = request.GET.get("zoom") or request.COOKIES.get(ZOOM_COOKIE)
    if early := unjudged_grid(request, result, asked == "talks"):
        return early
    papers: Sequence[str] = ()
    cells: Sequence[Any] = ()
    if violation := context.get("violation"):
        papers, cells = violation.items, violation.places
    elif query := request.GET.get("q", "").strip():
        papers = search(result, query)
        context |= {"query": query, "found": len(papers), "hits": _hits(result, query, papers)}
    cell = request.GET.get("block", ""), request.GET.get("room", "")
    if talk := request.GET.get("talk"):
        papers = [talk, *papers]
        context["talk"] = panels.talk_panel(result, talk)
    elif all(cell):
        cells = [cell]
        context["session"] = panels.session_panel(result, cell)
    subject = violation or (context.get("talk") and talk)
    if context["editing"] and "suggest" in request.GET and subject:
        context |= {"suggesting": True, "suggestions": panels.suggestions(result, subject)}

    summary, lit = overview(result), [*_cells_of(result, papers), *cells]
    busy_days = _days_of(result, lit)
    talks = asked == "talks" if asked in ZOOMS else summary.small
    if home := (context.get("talk") or {}).get("cell"):
        context["home"] = panels.session_card(result, home)
    days = {str(day.date): day for day in summary.days}
    wanted = [request.GET.get("day"), *busy_days, *(d for d in days if days[d].has_blocks), *days]
    shown = next((day for day in wanted if day in days), None)
    context |= {
        "days": [(key, day_name(day.date), day, key in busy_days) for key, day in days.items()],
        "shown": shown,
        "table": shown and draw_day(result, days[shown].date, talks),
        "talks": talks,
        "unplaced": summary.unplaced,
        "day_pinned": shown and days[shown].pinned,
        "day_url": result.url("programme:grid", day=shown or ""),
        "edit_back": result.url("programme:grid", day=shown or "", **_lasting(request)),
        "figures_url": result.url("programme:grid", figures=""),
        "highlight": {
            "talks": papers,
            "cells": [] if papers and talks else lit,
            "pins": summary.pinned,
            "pinned": [] if talks else summary.pinned_sessions,
        },
    }
    response = render(
        request, "programme/grid.html", context | {"why_not": _has_grave_faults(result)}
    )
    if (zoom := request.GET.get("zoom")) in ZOOMS:
        # It lasts through every link that leads back to the grid, in this browser.
        response.set_cookie(ZOOM_COOKIE, zoom, path=request.path, samesite="Lax", httponly=True)
    return response


def _has_grave_faults(result: Result) -> bool:
    grave = (rules.AUTHOR_CLASH, rules.UNAVAILABLE)
    return any(row.rule.hard or row.rule in grave for row in result.tally.faults)
