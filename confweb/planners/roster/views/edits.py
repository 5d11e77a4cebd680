"""Every hand edit of a roster. An edit may break a rule; the page then marks it."""

from __future__ import annotations

import json
from collections.abc import Iterable

from django.http import QueryDict
from django.utils.translation import gettext as _

from confweb.editing.history import Edit, Update
from confweb.editing.views import edit_view
from confweb.planners.roster import models
from confweb.planners.roster.suggestions import describe
from confweb.planners.roster.wording import job_name, roster_of
from confweb.runs.results import Result
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.roster.editing import Move, hand_over, swap
from scheduler_core.roster.problem import Assignment
from scheduler_core.roster.problem.facts import Roster

GONE = Message("That is no longer in the roster. Reload the page, and try again.")


@edit_view("roster")
def edit(result: Result, data: QueryDict) -> Edit:
    roster, action = roster_of(result), data.get("action")
    job, person = data.get("job", ""), data.get("person", "")
    if action == "move":
        return _drop(roster, data.get("item", ""), data.get("target", ""))
    if action == "hand":
        return _hand(roster, job, data.get("giver", ""), data.get("taker", ""))
    if action == "remove":
        return _hand(roster, job, person, "")
    if action in ("pin", "unpin"):
        return _pin(roster, job, person, action == "pin")
    if action == "withdraw" and person in roster.facts.people:
        label = _("%(name)s has dropped out.") % {"name": roster.facts.people[person]}
        update = Update(models.Person, {"code": person}, {"withdrawn": True})
        return Edit(label, updates=[update], drift=1)
    raise InputError(GONE)


def _place(roster: Roster, key: str) -> Assignment:
    """Its person is "" for an open place."""
    try:
        place = Assignment(*map(str, json.loads(key)))
    except (ValueError, TypeError, RecursionError):
        raise InputError(GONE) from None
    if place.job not in roster.facts.jobs or (place.person and place not in roster.assignments):
        raise InputError(GONE)
    return place


def _drop(roster: Roster, item: str, target: str) -> Edit:
    """A place dropped on a person is handed over; on another place, the two are swapped."""
    one, (kind, _colon, key) = _place(roster, item.partition(":")[2]), target.partition(":")
    if kind == "person":
        return _hand(roster, one.job, one.person, key)
    other = _place(roster, key)
    if not one.person:
        return _hand(roster, one.job, "", other.person)
    people, jobs = roster.facts.people, roster.facts.jobs
    if not other.person:
        text = _("%(name)s moved to “%(job)s”.")
        label = text % {"name": people[one.person], "job": job_name(jobs[other.job])}
        return _apply(roster, Move((one,), (Assignment(other.job, one.person),)), label)
    names = {"one": people[one.person], "other": people[other.person]}
    return _apply(roster, swap(one, other), _("%(one)s and %(other)s swapped jobs.") % names)


def _hand(roster: Roster, job: str, giver: str, taker: str) -> Edit:
    if not (giver or taker):
        raise InputError(Message("Choose a person."))
    known = job in roster.facts.jobs and (not taker or taker in roster.facts.people)
    if not known or (giver and Assignment(job, giver) not in roster.assignments):
        raise InputError(GONE)
    return _apply(roster, hand_over(job, giver, taker), describe(roster, job, giver, taker))


def _apply(roster: Roster, move: Move, label: str) -> Edit:
    """A place that is moved by hand loses its pin."""
    if set(move.taken) == set(move.given):
        return Edit(label)
    for given in move.given:
        if given in roster.assignments and given not in move.taken:
            person = roster.facts.people[given.person]
            raise InputError(Message("%(person)s is already on that job.", person=person))
    return Edit(label, move.applied_to(roster), _pin_updates(roster, move.taken, False))


def _pin(roster: Roster, job: str, person: str, pinned: bool) -> Edit:
    """One place, all of a job's, or all of a person's."""
    pool = roster.assignments if pinned else roster.facts.pins
    places = [a for a in pool if job in ("", a.job) and person in ("", a.person)]
    if not places or not (job or person):
        raise InputError(GONE)
    jobs, people = roster.facts.jobs, roster.facts.people
    names = [str(people[person]) if person else "", job_name(jobs[job]) if job else ""]
    text = _("Pinned: %(name)s.") if pinned else _("No longer pinned: %(name)s.")
    label = text % {"name": " · ".join(filter(None, names))}
    return Edit(label, updates=_pin_updates(roster, places, pinned))


def _pin_updates(roster: Roster, places: Iterable[Assignment], pinned: bool) -> list[Update]:
    chosen = dict.fromkeys(places)
    before = dict.fromkeys(roster.facts.problem.pins)
    after = before | chosen if pinned else [pin for pin in before if pin not in chosen]
    return [
        Update(models.Job, {"code": job}, {"pins": [pin.person for pin in after if pin.job == job]})
        for job in dict.fromkeys(place.job for place in chosen)
    ]
