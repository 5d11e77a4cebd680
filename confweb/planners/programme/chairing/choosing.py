"""Making a suggested author the chair of a session."""

from __future__ import annotations

from collections.abc import Iterable

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from confweb.accounts.models import User
from confweb.editing import history
from confweb.events.models import Event
from confweb.events.plans import Outdated
from confweb.events.records import next_number
from confweb.events.rows import to_row
from confweb.planners.programme import models
from confweb.planners.programme.chairing.duties import DECLINED, duties_of, replies
from confweb.planners.programme.results import facts_of
from confweb.preferences.models import PersonalLink
from confweb.runs.results import Result, current_result
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.programme.editing.chair_suggestions import ChairFinder
from scheduler_core.programme.problem import Chair


def finder_of(result: Result) -> ChairFinder:
    cells = {duty.id: duty.cell for duty in duties_of(result)}
    links = PersonalLink.objects.filter(call__event=result.event, call__audience="chairs")
    declined = {
        (key, cells[i])
        for key, answer in links.values_list("key", "answer")
        for i, reply in replies(answer).items()
        if reply == DECLINED and i in cells
    }
    return ChairFinder(facts_of(result), result.plan, declined)


@transaction.atomic
def choose(event: Event, author: User, based_on: int, choice: str) -> str:
    """`choice` is a duty's id, a space and a person's key; or empty, to fill all open sessions.

    Says what was done, in a step that can be undone. Raises Outdated or InputError.
    """
    event.lock()
    result = current_result(event)
    if result is None or result.source.number != based_on:
        raise Outdated
    finder = finder_of(result)
    if choice:
        chosen, _space, key = choice.partition(" ")
        cell = next((own.cell for own in duties_of(result) if own.id == chosen), None)
        if cell is None or cell not in finder.sessions or not finder.can(key, cell):
            raise InputError(Message("That person is no longer free for this session."))
        finder.choose(key, cell)
        count = 1
    elif not (count := finder.fill()):
        raise InputError(Message("Nobody is free for the sessions that have no chair."))
    _add_chairs(event, finder.added, based_on)
    history.apply(event, author, based_on, lambda _now: history.Edit(_("Chairs"), finder.plan))
    text = ngettext("%(count)s session got a chair.", "%(count)s sessions got a chair.", count)
    return text % {"count": count}


def _add_chairs(event: Event, chairs: Iterable[Chair], revision: int) -> None:
    numbered = enumerate(chairs, next_number(models.Chair, event))
    if rows := [models.Chair(event=event, number=n, **to_row(own)) for n, own in numbered]:
        with event.changing():
            models.Chair.objects.bulk_create(rows)
        # More people to choose from do not put the plan out of date.
        event.revisions.filter(number=revision).update(data_version=F("data_version") + 1)
