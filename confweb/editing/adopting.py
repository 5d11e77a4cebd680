"""Making a finished run the current plan."""

from __future__ import annotations

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from confweb.editing import history
from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Revision, Role
from confweb.events.plans import Outdated, current_revision
from confweb.runs import lifecycle


@requires(Role.ORGANISER)
@require_POST
def adopt(request: EventRequest, event: Event, number: int) -> HttpResponse:
    run = get_object_or_404(event.runs, number=number)
    if run.active or not run.has_result:
        raise Http404
    current, seen = current_revision(event), request.POST.get("based_on", "")
    based_on = int(seen) if seen.isdecimal() else getattr(current, "number", 0)
    label = _("%(run)s is now the current result.") % {"run": run}
    try:
        if current and current.origin != Revision.Origin.RUN:
            # Undo must be able to restore an edited or uploaded plan.
            history.take_run(event, request.user, based_on, run, label)
        else:
            lifecycle.adopt(run, request.user, based_on)
    except Outdated as conflict:
        messages.error(request, str(conflict))
        return redirect(run)
    messages.success(request, label)
    return redirect(event.adapter.plan_view, event.pk)
