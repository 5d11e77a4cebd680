"""The roster's page: one day by person or by job, or the hours, with a panel beside it."""

from __future__ import annotations

import datetime as dt
from collections import Counter
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from confweb.events.access import EventRequest
from confweb.planners.roster import suggestions
from confweb.planners.roster.timeline import COLUMNS_AN_HOUR, Day, place_key
from confweb.planners.roster.wording import job_name, period_name, roster_of
from confweb.runs.results import Result
from confweb.runs.views.results import plan_view
from scheduler_core.documents.dates import short_date
from scheduler_core.roster.exports import hours_text
from scheduler_core.roster.problem import Assignment, Job, Person
from scheduler_core.roster.problem.facts import Roster
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.roster.rules.scoring import wishes_met
from scheduler_core.tables.names import name_key

VIEWS = {"people": _("By person"), "jobs": _("By job"), "hours": _("Hours")}
ROWS_A_PAGE, MOST_OPEN = 150, 40


@plan_view("roster")
def timeline(request: EventRequest, result: Result, context: dict[str, Any]) -> HttpResponse:
    roster, query, editing = roster_of(result), request.GET, context["editing"]
    jobs: list[Job] = []
    people: list[str] = []
    if violation := context.get("violation"):
        jobs, people = [roster.facts.jobs[job] for (job,) in violation.places], violation.items
        context["suggestions"] = editing and suggestions.for_violation(result, violation)
    elif job := roster.facts.jobs.get(query.get("job", "")):
        jobs = [job]
        context |= _job_panel(result, job, query.get("suggest"), editing)
    elif person := roster.facts.people.get(query.get("person", "")):
        people = [person.id]
        context |= _person_panel(result, person)

    days = _days(result)
    loads = (job for person in people for job in roster.loads[person])
    wanted = [query.get("day"), *(str(job.start.date()) for job in (*jobs, *loads)), *days]
    view = query["view"] if query.get("view") in VIEWS else "people"
    context |= {"views": VIEWS, "view": view, "days": days, "query": query.get("q", "").strip()}
    if shown := next((day for day in wanted if day in days), None):
        day = Day(result, dt.date.fromisoformat(shown), {job.id for job in jobs}, set(people))
        context |= {"shown": shown, "day": day, "span": COLUMNS_AN_HOUR}
        context |= _rows(day, view, context["query"], query.get("page"))
        context["seats"] = day.seats(context["job"]) if "job" in context else ()
    return render(request, "roster/timeline.html", context | _summary(result))


def _days(result: Result) -> dict[str, tuple[str, int, str]]:
    """Each day's name, how many faults it has, and their gravest level."""
    jobs = roster_of(result).facts.jobs
    faults: Counter[dt.date] = Counter()
    grave = set()
    for violation in result.report.violations:
        if violation.rule != rules.PREFER_WISH and not result.note_on(violation):
            dates = {jobs[job].start.date() for (job,) in violation.places}
            faults.update(dates)
            grave |= dates if violation.rule.hard else set()
    return {
        str(date): (short_date(date), faults[date], "error" if date in grave else "warning")
        for date in sorted({job.start.date() for job in jobs.values()})
    }


def _matches(words: list[str], people: list[Person], jobs: list[Job]) -> bool:
    texts = [f"{p} {p.id} {' '.join(p.tags)}" for p in people]
    text = name_key(" ".join(texts + [f"{job.kind} {job.place} {job.id}" for job in jobs]))
    return all(word in text for word in words)


def _rows(day: Day, view: str, query: str, number: str | None) -> dict[str, Any]:
    """Unless a page is asked for, it is the one with what is highlighted."""
    roster, words = day.roster, [name_key(word) for word in query.split()]
    groups: list[tuple[list[Person], list[Job]]]
    if view == "jobs":
        crews = roster.crews
        groups = [([p for j in own for p in crews[j.id]], own) for own in day.job_groups()]
    else:
        groups = [([person], jobs) for person, jobs in roster.by_person()]
    if words:
        groups = [group for group in groups if _matches(words, *group)]
    if view == "hours":
        groups.sort(key=lambda group: -roster.minutes(group[0][0].id))
    lit = (
        place
        for place, (people, jobs) in enumerate(groups)
        if any(p.id in day.people_lit for p in people)
        or (not day.people_lit and any(job.id in day.jobs_lit for job in jobs))
    )
    page = Paginator(groups, ROWS_A_PAGE).get_page(number or next(lit, 0) // ROWS_A_PAGE + 1)
    if view == "hours":
        rows: list[Any] = [_hours_row(roster, people[0], jobs) for people, jobs in page]
    elif view == "jobs":
        rows = [day.job_row(jobs) for _people, jobs in page]
    else:
        rows = [day.person_row(people[0]) for people, _jobs in page]
    return {"page": page, "rows": rows}


def _hours_row(roster: Roster, person: Person, jobs: list[Job]) -> dict[str, Any]:
    minutes = roster.minutes(person.id)
    over = person.max_jobs is not None and len(jobs) > person.max_jobs
    row = {"person": person, "jobs": len(jobs), "over": over, "minutes": minutes}
    return row | {"hours": hours_text(minutes)}


def _job_panel(result: Result, job: Job, giver: str | None, editing: bool) -> dict[str, Any]:
    roster = roster_of(result)
    crew = roster.crews[job.id]
    if giver is None or Assignment(job.id, giver) not in roster.assignments:
        giver = "" if roster.open_places(job) else None
    busy = {p.id for p, load in roster.by_person() if any(job.period.meets(j.period) for j in load)}
    return {
        "job": job,
        "when": period_name(job.period),
        "giver": roster.facts.people.get(giver or ""),
        "suggesting": editing and giver is not None,
        "suggestions": editing
        and giver is not None
        and suggestions.for_place(result, job.id, giver),
        "others": [(p, p.id in busy) for p in roster.facts.people.values() if p not in crew],
    }


def _person_panel(result: Result, person: Person) -> dict[str, Any]:
    roster = roster_of(result)
    jobs = roster.loads[person.id]
    return {
        "person": person,
        "hours": hours_text(roster.minutes(person.id)),
        "load": [(job, period_name(job.period)) for job in jobs],
        "all_pinned": all(Assignment(job.id, person.id) in roster.facts.pins for job in jobs),
        "own_faults": [v for v in result.report.violations if person.id in v.items],
    }


def _summary(result: Result) -> dict[str, Any]:
    roster = roster_of(result)
    unfilled = [v for v in result.report.violations if v.rule == rules.OPEN_PLACE]
    jobs = [(roster.facts.jobs[v.places[0][0]], v) for v in unfilled[:MOST_OPEN]]
    minutes = [roster.minutes(person) for person in roster.loads] or [0]
    return {
        "open_count": sum(violation.cost for violation in unfilled),
        "open_jobs": [
            (job, job_name(job), place_key(job.id), v.cost, dict(v.message.values)["reason"])
            for job, v in jobs
        ],
        "open_more": len(unfilled) > MOST_OPEN,
        "filled": len(roster.assignments),
        "wishes_met": 100 * wishes_met(roster) if roster.facts.prefers else None,
        "least_hours": hours_text(min(minutes)),
        "most_hours": hours_text(max(minutes)),
        "most_minutes": max(minutes),
    }
