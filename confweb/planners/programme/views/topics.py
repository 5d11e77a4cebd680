"""How topics are used: as a rule or a guide, in detail or by area, or as tracks."""

from __future__ import annotations

from collections import Counter

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.events.plans import follow_in_plan
from confweb.planners.programme import storage
from confweb.planners.programme.results import live_facts
from scheduler_core.programme.check.topic_sizes import too_small, topic_sizes
from scheduler_core.programme.editing import topics as editing
from scheduler_core.programme.problem.areas import rename_session_topics


@requires(Role.ORGANISER, "programme")
def topics(request: EventRequest, event: Event) -> HttpResponse:
    if request.POST.get("use") in ("guide", "rule", "areas") or request.POST.getlist("track"):
        with event.changing():
            messages.success(request, _change(event, request.POST))
        return redirect("programme:topics", event.pk)
    if request.method == "POST":
        messages.error(request, _("Tick the topics that are tracks."))
    facts = live_facts(event)
    areas, papers = editing.areas_of(facts.problem), facts.papers.values()
    tracks = Counter(paper.track for paper in papers if paper.track)
    first = Counter(paper.topics[0] for paper in papers if paper.topics)
    context = {
        "guide": not facts.topics_bind,
        "too_small": too_small(facts),
        "sizes": topic_sizes(facts),
        "topic_count": len(areas),
        "areas": sorted({*areas.values()}) if len({*areas.values()}) < len(areas) else [],
        "tracks": tracks.most_common(),
        "topics": [(name, count) for name, count in first.most_common() if name not in tracks],
    }
    return render(request, "programme/topics.html", context)


def _change(event: Event, asked: QueryDict) -> str:
    problem, use = storage.load_problem(event), asked.get("use")
    if use == "areas":
        areas = editing.areas_of(problem)
        storage.save_problem(event, editing.rolled_up(problem))
        follow_in_plan(event, lambda plan: rename_session_topics(plan, areas))
        return _("The topics are joined into their areas.")
    if use in ("guide", "rule"):
        storage.save_problem(event, editing.with_topics_as_guide(problem, use == "guide"))
        return (
            _("Topics are now a guide.") if use == "guide" else _("Each session now has one topic.")
        )
    storage.save_problem(event, editing.with_tracks(problem, asked.getlist("track")))
    return _("The tracks are saved.")
