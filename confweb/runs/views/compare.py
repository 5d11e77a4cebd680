"""Any two results side by side, judged by today's data and weights."""

from __future__ import annotations

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from confweb.events.access import EventRequest, requires
from confweb.events.checking import problem_of
from confweb.events.models import Event, Revision, Role
from confweb.events.page_parts import Figure
from confweb.events.plans import current_revision, store_plan
from confweb.runs.models import ACTIVE
from confweb.runs.results import Result, find_result
from confweb.uploads.originals import received_files
from scheduler_core.findings import InputError
from scheduler_core.tables.reading import read_tables


def _choices(event: Event) -> dict[str, str]:
    """Every result by name, the current one first and then the newest."""
    runs = event.runs.filter(has_result=True).exclude(state__in=ACTIVE).defer("history")
    uploaded = (Revision.Origin.UPLOAD, Revision.Origin.REFERENCE)
    revisions = event.revisions.filter(origin__in=uploaded).defer("plan", "problem")
    dated = [(run.created, f"run-{run.number}", str(run)) for run in runs]
    dated += [(r.created, f"revision-{r.number}", str(r)) for r in revisions]
    choices = {name: title for _when, name, title in sorted(dated, reverse=True)}
    if (current := current_revision(event)) is None:
        return choices
    own = f"run-{current.run_number}" if current.run_number else f"revision-{current.number}"
    # An edit's own label says only what was done last.
    title = choices.pop(own, current.get_origin_display())
    return {own: _("%(name)s (current)") % {"name": title}, **choices}


def _judged(event: Event, name: str) -> Result:
    """A plan that was made for other rooms or times keeps its own data."""
    result = find_result(event, name, live=True)
    assert result is not None
    if event.adapter.fits(result.problem, result.plan):
        return result
    return find_result(event, name) or result


def _rule_rows(one: Result, other: Result) -> list[dict[str, Any]]:
    sides = [{row.rule: row for row in result.tally.rules} for result in (one, other)]
    rows = []
    for rule in one.event.adapter.planner.rules:
        if any(totals := [side.get(rule) for side in sides]):
            costs = [(total.cost or total.times) if total else 0 for total in totals]
            better = [cost < max(costs) for cost in costs]
            rows.append({"rule": rule, "sides": list(zip(totals, better, strict=True))})
    return rows


@requires(Role.STAFF)
def compare(request: EventRequest, event: Event) -> HttpResponse:
    choices = _choices(event)
    context: dict[str, Any] = {"choices": choices}
    if len(choices) > 1:
        first = request.GET.get("one", "")
        first = first if first in choices else next(iter(choices))
        second = request.GET.get("other", "")
        second = second if second in choices else next(n for n in choices if n != first)
        one, other = _judged(event, first), _judged(event, second)
        comparison = event.adapter.compare(one, other)
        context |= {
            "sides": [("one", one, choices[first]), ("other", other, choices[second])],
            "own_data": [result for result in (one, other) if not result.live],
            "figures": [
                Figure(_("Hard rules broken"), one.tally.hard, other.tally.hard),
                Figure(_("Total cost"), one.tally.total, other.tally.total),
                *comparison.figures,
            ],
            "rules": _rule_rows(one, other),
            "summary": comparison.summary,
            "page": Paginator(comparison.differences, 50).get_page(request.GET.get("page")),
        }
    return render(request, "runs/compare.html", context)


@requires(Role.ORGANISER)
@require_POST
def upload_reference(request: EventRequest, event: Event) -> HttpResponse:
    """Keep a hand-made plan to be scored and compared. The event's own data stays as it is."""
    page, adapter = reverse("runs:compare", args=[event.pk]), event.adapter
    problem = problem_of(event)
    try:
        files = received_files(request.FILES.getlist("files"))
        document = adapter.read_reference(problem, read_tables(files))
    except InputError as error:
        for finding in error.findings[:10]:
            messages.error(request, str(finding))
        return redirect(page)
    revision = store_plan(
        event,
        document.plan,
        Revision.Origin.REFERENCE,
        author=request.user,
        label=files[0].name,
        problem=None if document.problem is problem else document.problem,
    )
    for finding in document.findings[:10]:
        messages.warning(request, str(finding))
    if len(_choices(event)) > 1:
        return redirect(f"{page}?other=revision-{revision.number}")
    return redirect(f"{reverse(adapter.plan_view, args=[event.pk])}?of=revision-{revision.number}")
