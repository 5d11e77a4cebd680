"""The pages of one talk and of one session."""

from __future__ import annotations

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.planners.programme.grid.cards import fit_of
from confweb.planners.programme.grid.marks import marks_of
from confweb.planners.programme.grid.panels import explained
from confweb.planners.programme.results import facts_of, live_facts, timetable_of
from confweb.planners.programme.wording import board_name, day_name, place_of
from confweb.runs.results import Result, find_result
from scheduler_core.programme.problem.people import speaker_of
from scheduler_core.programme.problem.timetable import Sitting, Talk, clock

NEAREST = 6


@requires(Role.STAFF, "programme")
def talk(request: EventRequest, event: Event) -> HttpResponse:
    # SciPy is slow to import, and most pages never need it.
    from scheduler_core.programme.problem.relatedness.insight import nearest

    result = find_result(event, request.GET.get("of"))
    facts = facts_of(result) if result else live_facts(event)
    name = request.GET.get("id", "")
    paper_id = facts.presentations[name].paper if name in facts.presentations else name
    paper = next((p for p in facts.problem.papers if p.id == paper_id), None)
    if paper is None:
        raise Http404
    talks = timetable_of(result).talks if result else {}
    own = talks.get(paper.id)
    shown = [one for one in facts.presentations.values() if one.paper == paper.id]
    context: dict[str, Any] = {
        "result": result,
        "paper": paper,
        "speaker": speaker_of(paper),
        "talk": talks.get(name),
        "presentations": [
            (one, place_of(facts, at := talks.get(one.id)), at, _session_url(result, at))
            for one in shown
        ],
        "nearest": [
            {
                "why": near,
                "title": facts.presentations[near.paper].title or near.paper,
                "url": _talk_url(event, result, near.paper),
                "place": place_of(facts, other := talks.get(near.paper)) if result else "",
                "together": own and other and own.session.cell == other.session.cell,
                "parallel": own
                and other
                and facts.cells.meet(own.session.block, other.session.block),
            }
            for near in (
                nearest(facts, paper.id, NEAREST) if paper.id in facts.presentations else ()
            )
        ],
    }
    if result:
        marks = (mark for one in shown for mark in marks_of(result).talks.get(one.id, ()))
        context["violations"] = explained(result, marks)
        context["grid_url"] = result.url("programme:grid", talk=name)
    return render(request, "programme/talk.html", context)


def _session_url(result: Result | None, talk: Talk | None) -> str:
    if not (result and talk):
        return ""
    return result.url("programme:session", block=talk.session.block, room=talk.session.room)


def _talk_url(event: Event, result: Result | None, paper: str) -> str:
    if result:
        return result.url("programme:talk", id=paper)
    return reverse("programme:talk", args=[event.pk], query={"id": paper})


def _sitting(request: EventRequest, result: Result | None) -> tuple[Result, Sitting]:
    cell = (request.GET.get("block", ""), request.GET.get("room", ""))
    if result is None or cell not in timetable_of(result).sittings:
        raise Http404
    return result, timetable_of(result).sittings[cell]


@requires(Role.STAFF, "programme")
def session(request: EventRequest, event: Event) -> HttpResponse:
    result, sitting = _sitting(request, find_result(event, request.GET.get("of")))
    facts, marks, own = facts_of(result), marks_of(result), sitting.session
    talks, fit = timetable_of(result).talks, marks.fits.get(own.cell)
    marked = [*marks.sessions.get(own.cell, ())]
    marked += [mark for i in sitting.papers for mark in marks.talks.get(i, ())]
    day = day_name(facts.blocks[own.block].date)
    context = {
        "result": result,
        "session": own,
        "when": f"{day} {clock(sitting.start)}–{clock(sitting.end)}",
        "fit": fit and fit_of(fit.share),
        "outlier": fit and fit.outlier,
        "talks": [
            (
                facts.presentations[i],
                board_name(talks[i].board) if talks[i].board else clock(talks[i].start),
                result.url("programme:talk", id=i),
            )
            for i in sitting.papers
        ],
        "violations": explained(result, marked),
        "grid_url": result.url("programme:grid", block=own.block, room=own.room),
    }
    return render(request, "programme/session.html", context)
