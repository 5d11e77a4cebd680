"""Deciding on many pairs of similar names at once."""

from __future__ import annotations

from hashlib import sha256

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.planners.programme import storage
from confweb.planners.programme.results import live_facts
from scheduler_core.findings import InputError
from scheduler_core.programme.editing.deciding import Names, decide
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.lookalikes.undecided import Lookalike

# Decided pairs leave the list, and the next ones take their place.
MOST_SHOWN = 200
SAME, DIFFERENT = "same", "different"


def field_name(one: str, other: str) -> str:
    """By the names' keys, so that a form still means the same after someone else's changes."""
    return "pair-" + sha256(" ".join(sorted((one, other))).encode()).hexdigest()[:16]


def _answers(pairs: list[Lookalike], data: QueryDict) -> dict[str, list[Names]]:
    """With "likely", each likely pair that was shown, left open and has no rival is the same."""
    answers: dict[str, list[Names]] = {SAME: [], DIFFERENT: []}
    for pair in pairs:
        answer = data.get(field_name(pair.one.key, pair.other.key))
        if answer == "" and "likely" in data and pair.is_sure:
            answer = SAME
        if answer in answers:
            answers[answer].append((pair.one.spelling, pair.other.spelling))
    return answers


def _save(request: EventRequest, event: Event) -> None:
    with event.changing():
        problem = storage.load_problem(event)
        answers = _answers(Facts(problem).lookalikes.pairs, request.POST)
        storage.save_problem(event, decide(problem, answers[SAME], answers[DIFFERENT]))
    counts = {answer: len(pairs) for answer, pairs in answers.items()}
    text = _("Pairs merged: %(same)s. Pairs marked as different people: %(different)s.")
    messages.success(request, text % counts)


@requires(Role.ORGANISER, "programme")
def spellings(request: EventRequest, event: Event) -> HttpResponse:
    if request.method == "POST":
        try:
            if any(request.POST[key] for key in request.POST if key.startswith("pair-")) or (
                "likely" in request.POST
            ):
                _save(request, event)
            return redirect("programme:spellings", event.pk)
        except InputError as error:
            messages.error(request, str(error))
    facts = live_facts(event)
    pairs = facts.lookalikes.pairs
    rows = [
        {
            "pair": pair,
            "field": (field := field_name(pair.one.key, pair.other.key)),
            "answer": request.POST.get(field, ""),
            "sides": [
                (name, [facts.papers[i].title for i in name.papers])
                for name in (pair.one, pair.other)
            ],
        }
        for pair in pairs[:MOST_SHOWN]
    ]
    context = {
        "rows": rows,
        "hidden": len(pairs) - len(rows),
        "sure": sum(pair.is_sure for pair in pairs[:MOST_SHOWN]),
    }
    return render(request, "programme/spellings.html", context)
