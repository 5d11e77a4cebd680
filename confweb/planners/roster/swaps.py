"""Volunteers offering their jobs to each other, and taking them over."""

from __future__ import annotations

import datetime as dt

from django.db import transaction
from django.utils.translation import gettext as _

from confweb.editing import history
from confweb.planners.roster.models import Exchange, Offer
from confweb.planners.roster.suggestions import describe
from confweb.planners.roster.wording import roster_of
from confweb.preferences.models import PersonalLink
from confweb.runs.results import Result, current_result
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.roster.editing import hand_over, is_bound_to, may_take_over
from scheduler_core.roster.problem import Assignment, Job
from scheduler_core.roster.problem.facts import Roster


def may_offer(roster: Roster, person: str, job: Job) -> bool:
    now = dt.datetime.now(roster.facts.zone).replace(tzinfo=None)
    held = Assignment(job.id, person) in roster.assignments
    return held and now < job.start and not is_bound_to(roster, person, job)


def standing_offers(exchange: Exchange, roster: Roster) -> list[tuple[Offer, Job]]:
    """In order of time. An offer lapses when its job starts or changes hands."""
    jobs = roster.facts.jobs
    offers = exchange.offers.filter(link__revoked=False).select_related("link").order_by("pk")
    known = ((own, jobs[own.job]) for own in offers if own.job in jobs)
    standing = [(own, job) for own, job in known if may_offer(roster, own.link.key, job)]
    return sorted(standing, key=lambda pair: pair[1].period)


@transaction.atomic
def act(exchange: Exchange, link: PersonalLink, action: str, key: str) -> str:
    """Returns what to tell the volunteer. Raises InputError."""
    event = exchange.event
    event.lock()
    if (result := current_result(event)) is None:
        raise InputError(Message("That is no longer possible."))
    roster = roster_of(result)
    if action == "withdraw":
        exchange.offers.filter(link=link, job=key).delete()
        return _("The job is no longer on offer.")
    job = roster.facts.jobs.get(key)
    if action == "offer" and job and may_offer(roster, link.key, job):
        exchange.offers.get_or_create(link=link, job=key)
        return _("The job is on offer. It stays yours until someone takes it over.")
    for offer, job in standing_offers(exchange, roster) if action == "take" else ():
        if str(offer.pk) == key and may_take_over(roster, job, offer.link.key, link.key):
            _hand_over(result, job, offer.link.key, link.key)
            offer.delete()
            return _("The job is now yours.")
    raise InputError(Message("That is no longer possible."))


def _hand_over(result: Result, job: Job, giver: str, taker: str) -> None:
    roster = roster_of(result)
    plan = hand_over(job.id, giver, taker).applied_to(roster)
    edit = history.Edit(describe(roster, job.id, giver, taker), plan)
    history.apply(result.event, None, result.source.number, lambda _current: edit)
