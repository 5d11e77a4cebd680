"""The public programme."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language

from confweb.events import caching
from confweb.publishing.files import PUBLIC_TYPES, version_file
from confweb.publishing.reading import Shown
from confweb.publishing.versions import frozen, version_key
from confweb.publishing.views.visiting import Visit, published
from scheduler_core.documents.dates import long_date, short_date
from scheduler_core.programme.publishing import calendars
from scheduler_core.programme.publishing.changes import changes_between

# With more talks than this on a page, sessions start folded.
MOST_UNFOLDED = 250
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
        ids = [
            i
            for i in visit.reader.search(query)
            for own in [agenda.session_of.get(i)]
            if (own and room in ("", own.room) and topic in ("", own.topic))
            or not (own or room or topic)
            if not day or (own and own.date == day)
        ]
        page = context["page"] = Paginator(ids, A_PAGE).get_page(asked.get("page"))
        context["sessions"] = _talks(visit, set(page))
    else:
        today = timezone.now().astimezone(visit.reader.zone or dt.UTC).date()
        day = day or (today if today in agenda.days else agenda.days[0])
        context["sessions"] = _day(visit, day)
    days = [(str(date), short_date(date), date == day) for date in agenda.days]
    return visit.page("programme", {**context, "day": day, "days": days})


def _day(visit: Visit, date: dt.date) -> SafeString:
    def draw() -> str:
        agenda, reader = visit.agenda, visit.reader
        shown = [Shown(own, own.talks) for own in agenda.sessions if own.date == date]
        return visit.draw(
            days=reader.days(shown, [item for item in agenda.plenaries if item.date == date]),
            folded=sum(len(one.talks) for one in shown) > MOST_UNFOLDED,
            unplaced=[*map(reader.talk, agenda.unplaced)],
        )

    return mark_safe(caching.shared((*version_key(visit.version), date, get_language()), draw))


def _talks(visit: Visit, ids: Collection[str]) -> SafeString:
    unplaced = [visit.reader.talk(talk) for talk in visit.agenda.unplaced if talk.id in ids]
    return visit.draw(days=visit.reader.days(visit.reader.showing(ids)), unplaced=unplaced)


@published
def talk(visit: Visit) -> HttpResponse:
    if (own := visit.agenda.talks.get(visit.request.GET.get("id", ""))) is None:
        return visit.page("gone", {}, status=404)
    context: dict[str, Any] = {"talk": own}
    if (session := visit.agenda.session_of.get(own.id)) and own.time:
        others = [Shown(session, [talk for talk in session.talks if talk is not own])]
        context |= {
            "session": session,
            "date": long_date(session.date),
            "time": visit.reader.span(own.time, session.date),
            "others": others[0].talks and visit.draw(days=visit.reader.days(others), bare=True),
        }
    return visit.page("talk", context)


@published
def authors(visit: Visit) -> HttpResponse:
    people = list(visit.reader.people.values())
    initials = list(dict.fromkeys(listing.initial for listing in people))
    if (initial := visit.request.GET.get("letter")) in initials:
        people = [listing for listing in people if listing.initial == initial]
    page = Paginator(people, 3 * A_PAGE).get_page(visit.request.GET.get("page"))
    return visit.page("authors", {"initials": initials, "initial": initial, "page": page})


@published
def author(visit: Visit, person: str) -> HttpResponse:
    if (listing := visit.reader.people.get(person)) is None:
        return visit.page("gone", {}, status=404)
    chaired = [
        (own, short_date(own.date), visit.reader.span(own.time, own.date))
        for own in listing.chaired
    ]
    sessions = _talks(visit, {talk.id for talk in listing.talks})
    return visit.page("author", {"listing": listing, "chaired": chaired, "sessions": sessions})


@published
def my_talks(visit: Visit) -> HttpResponse:
    """The page's script sends the ids that the browser keeps. The server stores nothing."""
    ids, talks = set(visit.request.GET.getlist("id")), visit.agenda.talks
    known = ids & talks.keys()
    sessions = known and _talks(visit, known)
    return visit.page("mine", {"sessions": sessions, "cancelled": len(ids - known)})


@published
def changes(visit: Visit) -> HttpResponse:
    versions = list(visit.version.event.versions.all())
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
    elif listing := visit.reader.people.get(asked.get("person", "")):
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
