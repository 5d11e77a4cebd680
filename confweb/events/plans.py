"""An event's current plan, kept as numbered revisions."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from confweb.accounts.models import User
from confweb.events.models import Event, Revision


class Outdated(Exception):
    """Someone else has changed the plan since the caller read it."""

    def __str__(self) -> str:
        return _("Someone else changed this in the meantime. Look at it again, then retry.")


def current_revision(event: Event) -> Revision | None:
    return event.revisions.exclude(origin=Revision.Origin.REFERENCE).defer("plan").first()


def current_plan(event: Event) -> Any | None:
    revision = current_revision(event)
    return revision and event.adapter.load_plan(revision.plan)


@transaction.atomic
def store_plan(
    event: Event,
    plan: Any,
    origin: str,
    *,
    author: User | None = None,
    label: str = "",
    problem: Any = None,
    run_number: int | None = None,
    data_version: int | None = None,
    based_on: int | None = None,
) -> Revision:
    """Add a revision. Raises Outdated unless `based_on`, if given, is the current one's number."""
    stored = Event.objects.select_for_update().get(pk=event.pk)
    if based_on is not None and based_on != getattr(current_revision(event), "number", 0):
        raise Outdated
    last = event.revisions.aggregate(last=Max("number", default=0))["last"]
    return event.revisions.create(
        number=last + 1,
        plan=event.adapter.dump(plan),
        problem="" if problem is None else event.adapter.dump(problem),
        origin=origin,
        label=label,
        run_number=run_number,
        data_version=stored.data_version if data_version is None else data_version,
        author=author,
    )


def follow_in_plan(event: Event, change: Callable[[Any], Any]) -> None:
    """Carry a change of the data, such as a new name, into the current plan."""
    revision: Revision | None = current_revision(event)
    if revision and (after := change(before := event.adapter.load_plan(revision.plan))) != before:
        store_plan(
            event, after, revision.origin, label=revision.label, data_version=revision.data_version
        )
