"""The pages of one talk and of one session."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Revision, Role
from confweb.events.plans import Outdated, store_plan
from confweb.programme.grid.layout import fit_of
from confweb.programme.grid.marks import Mark, marks_of
from confweb.programme.reading import facts_of, live_facts, timetable_of
from confweb.programme.wording import day_name, page_url, place_of
from confweb.runs.results import Result, current_result, find_result
from scheduler_core.programme.people import speaker_of
from scheduler_core.programme.timetable import Sitting, clock

NEAREST = 6


class TitleForm(forms.Form):
    title = forms.CharField(
        label=_("Title of the session"),
        max_length=300,
        required=False,
        help_text=_("Leave it empty to get the suggested title back."),
    )
    based_on = forms.IntegerField(widget=forms.HiddenInput)


def _violations(result: Result, marks: Iterable[Mark]) -> list[tuple[Mark, Any]]:
    return [
        (m, result.report.violations[m.number]) for m in sorted(set(marks), key=lambda m: m.number)
    ]


@requires(Role.STAFF, "programme")
def talk(request: EventRequest, event: Event) -> HttpResponse:
    # SciPy is slow to import, and most pages never need it.
    from scheduler_core.programme.relatedness.insight import nearest

    result = find_result(event, request.GET.get("of"))
    facts = facts_of(result) if result else live_facts(event)
    paper = next((p for p in facts.problem.papers if p.id == request.GET.get("id")), None)
    if paper is None:
        raise Http404
    talks = timetable_of(result).talks if result else {}
    own = talks.get(paper.id)
    context: dict[str, Any] = {
        "result": result,
        "paper": paper,
        "speaker": speaker_of(paper),
        "talk": own,
        "place": place_of(facts, own),
        "nearest": [
            {
                "why": near,
                "title": facts.papers[near.paper].title or near.paper,
                "url": page_url("talk", event.pk, result, id=near.paper),
                "place": place_of(facts, other := talks.get(near.paper)) if result else "",
                "together": own and other and own.session.cell == other.session.cell,
                "parallel": own and other and own.session.block == other.session.block,
            }
            for near in (nearest(facts, paper.id, NEAREST) if paper.id in facts.papers else ())
        ],
    }
    if result:
        context["violations"] = _violations(result, marks_of(result).talks.get(paper.id, ()))
        context["grid_url"] = page_url("grid", event.pk, result, talk=paper.id)
    if own:
        block, room = own.session.cell
        context["session_url"] = page_url("session", event.pk, result, block=block, room=room)
    return render(request, "programme/talk.html", context)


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
            (facts.papers[i], clock(talks[i].start), page_url("talk", event.pk, result, id=i))
            for i in sitting.papers
        ],
        "violations": _violations(result, marked),
        "grid_url": page_url("grid", event.pk, result, talk=sitting.papers[0]),
        "form": TitleForm(initial={"title": own.title, "based_on": result.source.number}),
    }
    return render(request, "programme/session.html", context)


@requires(Role.ORGANISER, "programme")
@require_POST
def retitle(request: EventRequest, event: Event) -> HttpResponse:
    from scheduler_core.programme.relatedness.titles import suggest_titles

    result, sitting = _sitting(request, current_result(event))
    block, room = cell = sitting.session.cell
    form, plan = TitleForm(request.POST), result.plan
    page = redirect(page_url("session", event.pk, None, block=block, room=room))
    if not form.is_valid():
        messages.error(request, " ".join(str(e) for own in form.errors.values() for e in own))
        return page

    def titled(title: str, pinned: bool) -> Any:
        own = replace(sitting.session, title=title, title_pinned=pinned)
        return replace(plan, sessions=tuple(own if s.cell == cell else s for s in plan.sessions))

    if title := form.cleaned_data["title"]:
        edited = titled(title, True)
    else:
        suggested = suggest_titles(facts_of(result), titled("", False)).sessions
        edited = titled(next(s.title for s in suggested if s.cell == cell), False)
    try:
        store_plan(
            event,
            edited,
            Revision.Origin.EDIT,
            author=request.user,
            data_version=result.source.data_version,
            based_on=form.cleaned_data["based_on"],
        )
        messages.success(request, _("The title is saved."))
    except Outdated as conflict:
        lost = _("Your title was “%(title)s”.") % {"title": title}
        messages.error(request, f"{conflict} {lost}")
    return page
