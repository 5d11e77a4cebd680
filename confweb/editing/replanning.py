"""Planning again: a run from the current plan, whose changes are shown before they are accepted."""

from __future__ import annotations

from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from confweb.accounts.models import User
from confweb.editing import history
from confweb.editing.feedback import attempt
from confweb.events.access import EventRequest, requires
from confweb.events.checking import errors_of
from confweb.events.models import Event, Role
from confweb.runs import lifecycle
from confweb.runs.forms import LONGEST_SECONDS
from confweb.runs.models import ACTIVE, Run
from confweb.runs.results import Result, current_result
from scheduler_core.effects import effect, violation_key
from scheduler_core.rules import Violation

AMOUNTS = {
    "strong": _("As little as possible: only to mend what is gravely wrong"),
    "medium": _("A little: also where the gain is clear"),
    "weak": _("Freely: also for smaller gains"),
}
MEND = "mend"
MEND_LABEL = _("Mend only what changed: older violations stay as they are")


class ReplanForm(forms.Form):
    stability = forms.ChoiceField(
        label=_("How much may move"), choices=AMOUNTS, initial="strong", widget=forms.RadioSelect
    )
    seconds = forms.IntegerField(
        label=_("Search time in seconds"), min_value=1, max_value=LONGEST_SECONDS, initial=10
    )

    def __init__(self, event: Event, data: Any = None) -> None:
        super().__init__(data)
        if event.adapter.holding:
            field: Any = self.fields["stability"]
            field.choices = {MEND: MEND_LABEL, **AMOUNTS}


def queue_replan(
    event: Event, author: User | None, *, stability: str, seconds: float, seed: int
) -> Run:
    """`stability` is a key of AMOUNTS, or MEND where the planner can hold older violations."""
    problem = None
    if stability == MEND and event.adapter.holding and (result := current_result(event)):
        problem = event.adapter.holding(result.problem, result.plan, *_older_and_newer(result))
    return lifecycle.queue_run(
        event,
        author,
        seconds=seconds,
        seed=seed,
        stability="strong" if stability == MEND else stability,
        problem=problem,
    )


def _older_and_newer(result: Result) -> tuple[list[Violation], list[Violation]]:
    """A violation is older if it is accepted, or was one by the data of the plan's last run too."""
    event, known = result.event, set(result.acceptances)
    last = event.revisions.exclude(run_number=None).values_list("run_number", flat=True).first()
    if run := event.runs.filter(number=last or 0).first():
        then = event.adapter.planner.score(event.adapter.load_problem(run.problem), result.plan)
        known.update(map(violation_key, then.violations))
    split: tuple[list[Violation], list[Violation]] = [], []
    for violation in result.report.violations:
        split[violation_key(violation) not in known].append(violation)
    return split


@requires(Role.ORGANISER)
def replan(request: EventRequest, event: Event) -> HttpResponse:
    result = current_result(event)
    if result is None:
        return redirect("runs:list", event.pk)
    form, errors = ReplanForm(event, request.POST or None), errors_of(event)
    if form.is_valid() and not errors:
        if not lifecycle.has_room(event):
            messages.error(request, lifecycle.QUEUE_FULL)
        else:
            seed = event.runs.count() + 1
            run = queue_replan(event, request.user, seed=seed, **form.cleaned_data)
            return redirect(run)
    context = {"form": form, "errors": errors, "result": result}
    return render(request, "editing/replan.html", context)


def finished_replan(event: Event, number: int) -> Run:
    runs = event.runs.filter(replan=True, has_result=True).exclude(state__in=ACTIVE)
    return get_object_or_404(runs, number=number)


@requires(Role.STAFF)
def proposal(request: EventRequest, event: Event, number: int) -> HttpResponse:
    """Both plans are judged by today's data, as the proposal will be once it is accepted."""
    run, current = finished_replan(event, number), current_result(event)
    assert current is not None
    proposed = Result(event, run, f"run-{run.number}", live=True)
    differences = event.adapter.compare(current, proposed).differences
    context = {
        "run": run,
        "current": current,
        "result": proposed,
        "accepted": getattr(current.source, "run_number", None) == run.number,
        "edited_since": run.start != current.source.plan,
        "effect": effect(current.report, proposed.report),
        "page": Paginator(differences, 100).get_page(request.GET.get("page")),
    }
    return render(request, "editing/proposal.html", context)


@requires(Role.ORGANISER)
@require_POST
def accept_proposal(request: EventRequest, event: Event, number: int) -> HttpResponse:
    run = finished_replan(event, number)
    label = gettext("Accepted the changes of run %(number)s.") % {"number": run.number}
    if attempt(request, lambda seen: history.take_run(event, request.user, seen, run, label)):
        return redirect(event.adapter.plan_view, event.pk)
    return redirect("editing:proposal", event.pk, number)
