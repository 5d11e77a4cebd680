"""The public programme."""

from __future__ import annotations

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.utils import timezone
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from confweb.planners.programme.publishing.files import PUBLIC_TYPES, version_file
from confweb.planners.programme.publishing.served import drawn_day
from confweb.planners.programme.publishing.site.addresses import WHOLE
from confweb.planners.programme.publishing.site.pages import Page, theme_css
from confweb.planners.programme.publishing.site.static_site import WORKER, asset
from confweb.planners.programme.publishing.versions import frozen
from confweb.planners.programme.publishing.views.access import Visit, published
from scheduler_core.documents.dates import short_date
from scheduler_core.programme.exports import calendars, captions
from scheduler_core.programme.exports.changes import changes_between

A_PAGE = 200


@published
def programme(visit: Visit) -> HttpResponse:
    """One day, unless a room, a topic or a search picks from all of them."""
    site, asked = visit.site, visit.request.GET
    room, topic, query = (asked.get(name, "")[:300] for name in ("room", "topic", "q"))
    day = next((d for d in visit.agenda.days if str(d) == asked.get("day")), None)
    if not (room or topic or query.strip()):
        day = day or visit.presenter.running_day(timezone.now())
        return visit.show(site.day(day, drawn_day(visit.version, site, day)))
    found = visit.presenter.search(query, day, room, topic)
    page = Paginator(found, A_PAGE).get_page(asked.get("page"))
    filters = {name: own for name, own in (("q", query), ("room", room), ("topic", topic)) if own}
    content = site.part(
        "programme",
        query=query,
        room=room,
        topic=topic,
        day=day,
        days=site.days(day, **filters),
        all_days=site.to.finding(**filters),
        found=len(found),
        sessions=site.drawing.listing(set(page)),
        pagination=visit.pagination(page),
    )
    return visit.show(Page(_("Programme"), content, "programme"))


def _gone(visit: Visit) -> HttpResponse:
    title = _("This is not in the current programme")
    return visit.show(Page(title, visit.site.part("gone")), status=404)


@published
def talk(visit: Visit) -> HttpResponse:
    own = visit.agenda.talks.get(visit.request.GET.get("id", ""))
    return visit.show(visit.site.talk(own)) if own else _gone(visit)


@published
def authors(visit: Visit) -> HttpResponse:
    people, asked = list(visit.presenter.people.values()), visit.request.GET.get("letter")
    letters = [
        (captions.initial(own), "?" + urlencode({"letter": own}), own == asked)
        for own in dict.fromkeys(listing.initial for listing in people)
    ]
    people = [listing for listing in people if listing.initial == asked] or people
    page = Paginator(people, 3 * A_PAGE).get_page(visit.request.GET.get("page"))
    return visit.show(visit.site.authors(page, letters=letters, pagination=visit.pagination(page)))


@published
def author(visit: Visit, person: str) -> HttpResponse:
    site = visit.site
    if (listing := visit.presenter.people.get(person)) is None:
        return _gone(visit)
    chaired = [
        (
            own,
            site.to.finding(room=own.room, day=own.date),
            short_date(own.date),
            visit.presenter.span(own.time, own.date),
        )
        for own in listing.chaired
    ]
    sessions = site.drawing.listing({*(talk.id for talk in listing.talks), *listing.items})
    content = site.part("author", person=listing.person, chaired=chaired, sessions=sessions)
    return visit.show(Page(listing.person.name, content))


@published
def my_talks(visit: Visit) -> HttpResponse:
    """The page's script sends the ids that the browser keeps. The server stores nothing."""
    ids, agenda = set(visit.request.GET.getlist("id")), visit.agenda
    known = ids & {*agenda.talks, *agenda.keyed_plenaries}
    content = visit.site.part(
        "mine",
        sessions=known and visit.site.drawing.listing(known),
        cancelled=len(ids - known),
        asked=urlencode({"id": sorted(known)}, doseq=True),
    )
    return visit.show(Page(_("My talks"), content, "mine"))


@published
def changes(visit: Visit) -> HttpResponse:
    versions = list(visit.version.event.versions.filter(hidden=False))
    asked = (v for v in versions if str(v.number) == visit.request.GET.get("version"))
    shown = next(asked, visit.version)
    before = next((v for v in versions if v.number < shown.number), None)
    found = changes_between(frozen(before), frozen(shown)) if before else []
    page = Paginator(found, A_PAGE).get_page(visit.request.GET.get("page"))
    context = {"versions": versions, "version": shown, "note": shown.note}
    return visit.show(visit.site.changes(page, **context, pagination=visit.pagination(page)))


@published
def calendar(visit: Visit) -> HttpResponse:
    """Of one `?person=`, or of the talks with each `?id=`."""
    agenda, edition, asked = visit.agenda, visit.edition, visit.request.GET
    if "person" not in asked:
        entries = calendars.chosen_entries(agenda, edition, dict.fromkeys(asked.getlist("id")))
        content = calendars.calendar_of(agenda, edition, entries)
    elif listing := visit.presenter.people.get(asked.get("person", "")):
        content = calendars.write_personal_calendar(agenda, edition, listing)
    else:
        raise Http404
    return HttpResponse(content, content_type=PUBLIC_TYPES["programme.ics"])


@published
def file(visit: Visit, name: str) -> HttpResponse:
    look = visit.site.look
    if name == WHOLE:
        return visit.show(visit.site.whole())
    # A service worker may only serve the folder that it comes from.
    if name == "offline.js":
        return HttpResponse(asset(WORKER), content_type="text/javascript; charset=utf-8")
    if name == "theme.css":
        return HttpResponse(theme_css(look), content_type="text/css")
    if name == "logo.png" and look.logo:
        return HttpResponse(look.logo, content_type="image/png")
    if name not in PUBLIC_TYPES:
        raise Http404
    # Conference apps that run in a browser fetch the schedule from their own origin.
    headers = {"Content-Type": PUBLIC_TYPES[name], "Access-Control-Allow-Origin": "*"}
    return HttpResponse(version_file(visit.version, visit.edition, name), headers=headers)
