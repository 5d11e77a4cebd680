"""Taking a programme's topics as clusters, and handing the plan back as wishes.

Each page previews what it would do with the chosen programme; a POST does it.
"""

from __future__ import annotations

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.checking import problem_of
from confweb.events.models import Event, Membership, Role
from confweb.planners.rooms.models import Size
from confweb.planners.rooms.results import schedule_of
from confweb.runs.results import current_result
from scheduler_core.findings import InputError
from scheduler_core.rooms.exports.handover import hand_over
from scheduler_core.rooms.workbook.topics import with_topics


def _choice(request: EventRequest, role: Role) -> tuple[Event | None, dict[str, Any]]:
    """The chosen programme, of those in which the user has this role."""
    own = Membership.objects.filter(user=request.user, event__planner="programme")
    events = [m.event for m in own.select_related("event") if Role(m.role).covers(role)]
    wanted = (request.POST or request.GET).get("programme")
    chosen = next((event for event in events if str(event.pk) == wanted), None)
    return chosen, {"programmes": events, "programme": chosen}


@requires(Role.ORGANISER, "rooms")
def take_topics(request: EventRequest, event: Event) -> HttpResponse:
    source, context = _choice(request, Role.STAFF)
    try:
        if source and request.method == "POST":
            with event.changing():
                event.adapter.save(
                    event, with_topics(event.adapter.load(event), problem_of(source))
                )
            messages.success(request, _("The topics are now this plan's clusters."))
            return redirect(event)
        if source:
            now = problem_of(event)
            after = with_topics(now, problem_of(source))
            related = [row for row in after.relatedness if row.level >= after.settings.related_from]
            rows = [
                (c, Size(c.size).label, [r.target for r in related if r.source == c.name])
                for c in after.clusters
            ]
            context |= {"now": now, "after": after, "rows": rows}
    except InputError as error:
        context["fault"] = error
    return render(request, "rooms/topics.html", context)


@requires(Role.ORGANISER, "rooms")
def hand_over_wishes(request: EventRequest, event: Event) -> HttpResponse:
    if (result := current_result(event)) is None:
        return render(request, "runs/no_result.html")
    target, context = _choice(request, Role.ORGANISER)
    if target:
        blocks = "blocks" in (request.POST or request.GET)
        preview = hand_over(schedule_of(result), problem_of(target), blocks)
        context |= {"handover": preview, "with_blocks": blocks}
        if request.method == "POST" and preview.rooms:
            with target.changing():
                made = hand_over(schedule_of(result), target.adapter.load(target), blocks)
                target.adapter.save(target, made.problem)
            messages.success(request, _("The wishes are saved. The next run will follow them."))
            return redirect("events:records", target.pk, "wishes")
    return render(request, "rooms/wishes.html", context)
