"""Asking attendees which talks they want to hear."""

from __future__ import annotations

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from confweb.accounts.limits import GUESSES, Limit, client_of
from confweb.accounts.tokens import secret_address
from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.mail.letters import site_url
from confweb.planners.programme.publishing import marks
from confweb.planners.programme.publishing.models import Ballot, Poll
from confweb.planners.programme.results import live_facts
from confweb.runs.results import current_result

# The search pays for every two marks of a ballot, so each is kept short.
MOST_MARKS, MOST_BALLOTS = 40, 5000
# A university's whole network may share one address.
NEW_BALLOTS = Limit("new ballot", most=30, minutes=24 * 60)
SAVES = Limit("ballot saved", most=120, minutes=60)
_MOST_WITH_ABSTRACTS, _MOST_LISTED = 1000, 30
_COOKIE, _A_YEAR = "ballot", 365 * 24 * 3600


@requires(Role.ORGANISER, planner="programme")
def overview(request: EventRequest, event: Event) -> HttpResponse:
    if request.method == "POST":
        _act(request, event, request.POST.get("action", ""))
        return redirect("publishing:poll", event.pk)
    poll, result = Poll.objects.filter(event=event).first(), current_result(event)
    papers, marked = live_facts(event).papers, marks.marks_of(event)
    counts = [(papers[i].title, len(names)) for i, names in marked.items() if i in papers]
    context = {
        "poll": poll,
        "address": poll and site_url(request) + poll.get_absolute_url(),
        "ballots": poll.ballots.count() if poll else 0,
        "unused": bool(marks.outdated_papers(event)),
        "papers": sorted(counts, key=lambda own: -own[1])[:_MOST_LISTED],
        "audiences": marks.audiences(result) if result and counts else [],
    }
    return render(request, "publishing/poll.html", context)


def _act(request: EventRequest, event: Event, action: str) -> None:
    if action in ("open", "close"):
        Poll.objects.update_or_create(event=event, defaults={"open": action == "open"})
    elif action == "use":
        marks.use_marks(event)
        messages.success(request, _("The next programme that you make will follow the marks."))
    elif action == "discard":
        Ballot.objects.filter(poll__event=event).delete()
        marks.use_marks(event)


@login_not_required
@secret_address
def ballot(request: HttpRequest, token: str) -> HttpResponse:
    client = client_of(request)
    if GUESSES.reached(client):
        return GUESSES.refusal(request)
    if (poll := Poll.objects.select_related("event").filter(token=token).first()) is None:
        GUESSES.count(client)
        raise Http404
    number = request.get_signed_cookie(_COOKIE, "0", salt=token)
    own = poll.ballots.filter(pk=number).first() or Ballot(poll=poll)
    papers = live_facts(poll.event).papers if poll.open else {}
    fault = ""
    if request.method == "POST" and poll.open:
        own.papers = [i for i in dict.fromkeys(request.POST.getlist("paper")) if i in papers]
        if not (fault := _fault(own, client)):
            own.save()
            messages.success(request, _("Thank you. Your marks are saved."))
            saved = redirect(poll)
            saved.set_signed_cookie(
                _COOKIE,
                str(own.pk),
                salt=token,
                max_age=_A_YEAR,
                path=poll.get_absolute_url(),
                secure=request.is_secure(),
                httponly=True,
                samesite="Lax",
            )
            return saved
    by_topic = sorted(papers.values(), key=lambda p: (not p.topics, p.topics[:1], p.title))
    context = {
        "name": poll.event.name,
        "open": poll.open,
        "papers": [{"own": p, "topic": p.topics[0] if p.topics else ""} for p in by_topic],
        "marked": set(own.papers),
        "most": MOST_MARKS,
        "abstracts": len(papers) <= _MOST_WITH_ABSTRACTS,
        "fault": fault,
    }
    return render(request, "publishing/ballot.html", context)


def _fault(own: Ballot, client: str) -> str:
    if len(own.papers) > MOST_MARKS:
        message = _("You have marked %(count)s talks. Please keep to %(most)s.")
        return message % {"count": len(own.papers), "most": MOST_MARKS}
    if not (own.pk or own.papers):
        return _("Mark at least one talk.")
    if not own.pk and own.poll.ballots.count() >= MOST_BALLOTS:
        return _("The organisers have as many answers as they can use.")
    if not SAVES.count(client) or not (own.pk or NEW_BALLOTS.count((own.poll_id, client))):
        return _("Too many answers have come from your network. Please try again tomorrow.")
    return ""
