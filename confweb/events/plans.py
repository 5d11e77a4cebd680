"""An event's current plan, kept as numbered revisions."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from django.db import transaction
from django.db.models import Exists, Max, OuterRef, Q
from django.utils.translation import gettext as _

from confweb.accounts.models import User
from confweb.events.models import Event, Revision

# A page that is being drawn may still read one of these.
RECENT_REVISIONS = 20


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
    revision = event.revisions.create(
        number=last + 1,
        plan=event.adapter.dump(plan),
        problem="" if problem is None else event.adapter.dump(problem),
        origin=origin,
        label=label,
        run_number=run_number,
        data_version=stored.data_version if data_version is None else data_version,
        author=author,
    )
    if revision.number % RECENT_REVISIONS == 0:
        _prune(event, revision.number - RECENT_REVISIONS)
    return revision


def _prune(event: Event, last: int) -> None:
    """Delete the revisions up to `last` to which nothing leads any more.

    The compare page lists uploads and references. Runs and published versions hold their own plans.
    """
    plans = event.revisions.exclude(origin=Revision.Origin.REFERENCE)
    later = plans.filter(number__gt=OuterRef("number"))
    # `follow_in_plan` makes copies with no author. Of a series, the last is worth comparing.
    copies = plans.filter(origin=Revision.Origin.UPLOAD, author=None)
    superseded = Q(pk__in=copies) & Exists(copies.filter(number=OuterRef("number") + 1))
    old = plans.filter(Exists(later), ~Q(origin=Revision.Origin.UPLOAD) | superseded)
    # A run's page says whether its plan has ever been the current one.
    old = old.filter(Q(run_number=None) | Exists(later.filter(run_number=OuterRef("run_number"))))
    for side in ("before", "after"):
        old = old.exclude(number__in=event.steps.values(side))
    old.filter(number__lte=last).delete()


def follow_in_plan(event: Event, change: Callable[[Any], Any]) -> None:
    """Carry a change of the data, such as a new name, into the current plan."""
    revision: Revision | None = current_revision(event)
    if revision and (after := change(before := event.adapter.load_plan(revision.plan))) != before:
        store_plan(
            event, after, revision.origin, label=revision.label, data_version=revision.data_version
        )
