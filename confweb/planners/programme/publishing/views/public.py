"""The public programme."""

from __future__ import annotations

import datetime as dt
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.utils import timezone

from confweb.planners.programme.publishing.files import PUBLIC_TYPES, version_file
from confweb.planners.programme.publishing.versions import frozen
from confweb.planners.programme.publishing.views.access import Visit, published
from scheduler_core.documents.dates import long_date, short_date
from scheduler_core.programme.exports import calendars
from scheduler_core.programme.exports.agenda import Agenda
from scheduler_core.programme.exports.changes import changes_between

A_PAGE = 200


@published
def programme(visit: Visit) -> HttpResponse:
    """One day, unless a room, a topic or a search picks from all of them."""
    agenda, asked = visit.agenda, visit.request.GET
    room, topic, query = (asked.get(name, "")[:300] for name in ("room", "topic", "q"))
    picking = bool(room or topic or query.strip())
    day = next((d for d in agenda.days if str(d) == asked.get("day")), None)
    context: dict[str, Any] = {"room": room, "topic": topic, "query": query, "picking": picking}
    if picking:
        ids = [i for i in visit.presenter.search(query) if _fits(agenda, i, day, room, topic)]
        page = context["page"] = Paginator(ids, A_PAGE).get_page(asked.get("page"))
        context["sessions"] = visit.drawing.talks(set(page))
    else:
        today = timezone.now().astimezone(visit.presenter.zone or dt.UTC).date()
        day = day or (today if today in agenda.days else agenda.days[0])
        context["sessions"] = visit.drawing.day(day)
    days = [(str(date), short_date(date), date == day) for date in agenda.days]
    return visit.page("programme", {**context, "day": day, "days": days})


def _fits(agenda: Agenda, talk_id: str, day: dt.date | None, room: str, topic: str) -> bool:
    if (own := agenda.session_of.get(talk_id)) is None:
        return not (day or room or topic)
    return day in (None, own.date) and room in ("", own.room) and topic in ("", own.topic)


@published
def talk(visit: Visit) -> HttpResponse:
    if (own := visit.agenda.talks.get(visit.request.GET.get("id", ""))) is None:
        return visit.page("gone", {}, status=404)
    context: dict[str, Any] = {"talk": own}
    if (session := visit.agenda.session_of.get(own.id)) and own.time:
        others = {talk.id for talk in session.talks} - {own.id}
        context |= {
            "session": session,
            "date": long_date(session.date),
            "time": visit.presenter.span(own.time, session.date),
            "others": others and visit.drawing.talks(others, bare=True),
        }
    return visit.page("talk", context)


@published
def authors(visit: Visit) -> HttpResponse:
    people = list(visit.presenter.people.values())
    initials = list(dict.fromkeys(listing.initial for listing in people))
    if (initial := visit.request.GET.get("letter")) in initials:
        people = [listing for listing in people if listing.initial == initial]
    page = Paginator(people, 3 * A_PAGE).get_page(visit.request.GET.get("page"))
    return visit.page("authors", {"initials": initials, "initial": initial, "page": page})


@published
def author(visit: Visit, person: str) -> HttpResponse:
    if (listing := visit.presenter.people.get(person)) is None:
        return visit.page("gone", {}, status=404)
    chaired = [
        (own, short_date(own.date), visit.presenter.span(own.time, own.date))
        for own in listing.chaired
    ]
    sessions = visit.drawing.talks({talk.id for talk in listing.talks})
    return visit.page("author", {"listing": listing, "chaired": chaired, "sessions": sessions})


@published
def my_talks(visit: Visit) -> HttpResponse:
    """The page's script sends the ids that the browser keeps. The server stores nothing."""
    ids, talks = set(visit.request.GET.getlist("id")), visit.agenda.talks
    known = ids & talks.keys()
    sessions = known and visit.drawing.talks(known)
    return visit.page("mine", {"sessions": sessions, "cancelled": len(ids - known)})


@published
def changes(visit: Visit) -> HttpResponse:
    versions = list(visit.version.event.versions.filter(hidden=False))
    asked = (v for v in versions if str(v.number) == visit.request.GET.get("version"))
    shown = next(asked, visit.version)
    before = next((v for v in versions if v.number < shown.number), None)
    found = changes_between(frozen(before), frozen(shown)) if before else []
    page = Paginator(found, A_PAGE).get_page(visit.request.GET.get("page"))
    return visit.page("changes", {"versions": versions, "version": shown, "page": page})


@published
def calendar(visit: Visit) -> HttpResponse:
    """Of one `?person=`, or of the talks with each `?id=`."""
    agenda, edition, asked = visit.agenda, visit.edition, visit.request.GET
    if "person" not in asked:
        entries = calendars.talk_entries(agenda, edition, dict.fromkeys(asked.getlist("id")))
        content = calendars.calendar_of(agenda, edition, entries)
    elif listing := visit.presenter.people.get(asked.get("person", "")):
        content = calendars.write_personal_calendar(agenda, edition, listing)
    else:
        raise Http404
    return HttpResponse(content, content_type=PUBLIC_TYPES["programme.ics"])


@published
def file(visit: Visit, name: str) -> HttpResponse:
    if name not in PUBLIC_TYPES:
        raise Http404
    # Conference apps that run in a browser fetch the schedule from their own origin.
    headers = {"Content-Type": PUBLIC_TYPES[name], "Access-Control-Allow-Origin": "*"}
    return HttpResponse(version_file(visit.version, visit.edition, name), headers=headers)
